#include "frond-palette.h"

enum
{
  N_KNOTS = 5,
};

/* Chroma and hue (degrees) in Oklab, at even steps from the light end to the dark. */
typedef struct
{
  double chroma[N_KNOTS];
  double hue[N_KNOTS];
} Path;

static const Path paths[] = {
  [FROND_PALETTE_FOREST] = { { 0.13, 0.17, 0.13, 0.08, 0.06 }, { 108, 132, 156, 195, 250 } },
  [FROND_PALETTE_EMBER] = { { 0.12, 0.16, 0.19, 0.16, 0.10 }, { 92, 60, 22, -22, -62 } },
  [FROND_PALETTE_OCEAN] = { { 0.07, 0.11, 0.13, 0.16, 0.11 }, { 175, 205, 240, 268, 290 } },
};

static double
interpolate (const double knots[N_KNOTS], double position)
{
  double place = position * (N_KNOTS - 1);
  int knot = MIN ((int) place, N_KNOTS - 2);

  return knots[knot] + (place - knot) * (knots[knot + 1] - knots[knot]);
}

static guint8
encode_srgb (double linear)
{
  double value = linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow (linear, 1 / 2.4) - 0.055;

  return (guint8) lround (255 * CLAMP (value, 0, 1));
}

/* With the constants that define Björn Ottosson's Oklab. */
static FrondColour
from_oklab (double lightness, double a, double b)
{
  double l = pow (lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
  double m = pow (lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
  double s = pow (lightness - 0.0894841775 * a - 1.2914855480 * b, 3);

  return (FrondColour){ encode_srgb (4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                        encode_srgb (-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                        encode_srgb (-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s) };
}

/* As in the paper, grey is linear in the weight; it only stops short of the background. */
static FrondColour
sample_grey (const FrondTheme *theme, double position)
{
  double faintest = theme->high_contrast ? 0.4 : theme->dark ? 0.18 : 0.08;
  double strength = faintest + (1 - faintest) * position;
  guint8 level = (guint8) lround (255 * (theme->dark ? strength : 1 - strength));

  return (FrondColour){ level, level, level };
}

FrondColour
frond_palette_sample (FrondPalette palette, const FrondTheme *theme, double position)
{
  double lightest = theme->dark ? 0.96 : theme->high_contrast ? 0.68 : 0.88;
  double darkest = !theme->dark ? 0.24 : theme->high_contrast ? 0.55 : 0.35;
  double darkness = theme->dark ? 1 - position : position;
  double chroma, hue;

  if (palette == FROND_PALETTE_GREY)
    return sample_grey (theme, position);
  chroma = interpolate (paths[palette].chroma, darkness);
  hue = interpolate (paths[palette].hue, darkness) * G_PI / 180;
  return from_oklab (lightest + (darkest - lightest) * darkness, chroma * cos (hue),
                     chroma * sin (hue));
}

FrondColour
frond_palette_sample_diverging (const FrondTheme *theme, double position)
{
  /* From the middle outwards: negative and positive, on a light background and on a dark one. */
  static const Path halves[2][2] = {
    { { { 0, 0.06, 0.11, 0.15, 0.13 }, { 220, 225, 240, 257, 268 } },
      { { 0, 0.08, 0.15, 0.19, 0.14 }, { 80, 70, 50, 30, 15 } } },
    { { { 0, 0.08, 0.14, 0.13, 0.08 }, { 265, 262, 252, 232, 205 } },
      { { 0, 0.09, 0.16, 0.15, 0.10 }, { 20, 25, 38, 58, 88 } } },
  };
  const Path *path = &halves[theme->dark != FALSE][position > 0];
  const double size = fabs (position);
  const double middle =
      theme->dark ? (theme->high_contrast ? 0.5 : 0.36) : (theme->high_contrast ? 0.75 : 0.91);
  const double end = theme->dark ? 0.9 : 0.38;
  const double chroma = interpolate (path->chroma, size);
  const double hue = interpolate (path->hue, size) * G_PI / 180;

  return from_oklab (middle + (end - middle) * size, chroma * cos (hue), chroma * sin (hue));
}

FrondColour
frond_palette_get_diverging_key (const FrondTheme *theme, gboolean positive)
{
  return frond_palette_sample_diverging (theme, positive ? 0.62 : -0.62);
}

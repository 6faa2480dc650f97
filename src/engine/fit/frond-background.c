#include "frond-background.h"

#include "frond-cholesky.h"

#include <math.h>
#include <string.h>

enum
{
  SIDE = 64, /* of the lattice of probes */
  N_PROBES = SIDE * SIDE,
  RIM = 3, /* probes deep */
  N_REFITS = 8,
  N_TERMS = FROND_BACKGROUND_TERMS,
};

typedef struct
{
  double x, y;
  guint32 pixel;
  gboolean on_rim, chosen;
} Probe;

static guint32
get_pixel (const FrondPixels *picture, int column, int row)
{
  guint32 pixel;

  memcpy (&pixel, picture->pixels + (gsize) row * picture->stride + 4 * (gsize) column, 4);
  return pixel;
}

/* Channel 3 is alpha. The others are as seen over white. */
static int
get_channel (guint32 pixel, int channel)
{
  const int value = (int) (pixel >> (8 * channel)) & 0xff;

  return channel == 3 ? value : MIN (value + 0xff - (int) (pixel >> 24), 0xff);
}

static double
to_unit (int index, int count)
{
  return (2 * index + 1.0) / count - 1;
}

static void
place_probes (const FrondPixels *picture, Probe *probes)
{
  for (int i = 0; i < N_PROBES; i++)
    {
      const int u = i % SIDE, v = i / SIDE;
      const int column = u * (picture->width - 1) / (SIDE - 1);
      const int row = v * (picture->height - 1) / (SIDE - 1);

      probes[i] =
          (Probe){ to_unit (column, picture->width), to_unit (row, picture->height),
                   get_pixel (picture, column, row), MIN (u, v) < RIM || MAX (u, v) >= SIDE - RIM };
    }
}

static int
get_median (const guint *histogram)
{
  guint total = 0, below = 0;
  int level = 0;

  for (int i = 0; i < 256; i++)
    total += histogram[i];
  while (level < 255 && 2 * (below += histogram[level]) < total)
    level++;
  return level;
}

static int
get_rim_median (const Probe *probes, int channel)
{
  guint histogram[256] = { 0 };

  for (int i = 0; i < N_PROBES; i++)
    histogram[get_channel (probes[i].pixel, channel)] += probes[i].on_rim;
  return get_median (histogram);
}

/* The cubic in x alone that a channel is at this height. */
static void
get_row_cubic (const double *c, double y, double *cubic)
{
  cubic[0] = c[0] + y * (c[2] + y * (c[5] + y * c[9]));
  cubic[1] = c[1] + y * (c[4] + y * c[8]);
  cubic[2] = c[3] + y * c[7];
  cubic[3] = c[6];
}

/* Shade dims the figure as it does the paper, so contrast on light paper is relative to it. */
static guint8
get_contrast (const FrondBackground *self, double cubics[3][4], double x, guint32 pixel)
{
  double most = 0, light = 0;

  if (self->transparent)
    return (guint8) get_channel (pixel, 3);
  for (int channel = 0; channel < 3; channel++)
    {
      const double *c = cubics[channel];
      const double level = c[0] + x * (c[1] + x * (c[2] + x * c[3]));

      most = MAX (most, fabs (get_channel (pixel, channel) - level));
      light = MAX (light, level);
    }
  return (guint8) MIN (255 * most / MAX (MAX (light, 255 - light), 1) + 0.5, 255);
}

static guint8
get_probe_contrast (const FrondBackground *self, const Probe *probe)
{
  double cubics[3][4];

  for (int channel = 0; channel < 3; channel++)
    get_row_cubic (self->colour[channel], probe->y, cubics[channel]);
  return get_contrast (self, cubics, probe->x, probe->pixel);
}

/* Measures the noise on the rim, and chooses the probes that are within it. */
static void
choose_probes (FrondBackground *self, Probe *probes, gboolean rim_only)
{
  guint histogram[256] = { 0 };

  for (int i = 0; i < N_PROBES; i++)
    histogram[get_probe_contrast (self, &probes[i])] += probes[i].on_rim;
  self->noise = get_median (histogram);
  for (int i = 0; i < N_PROBES; i++)
    probes[i].chosen =
        (probes[i].on_rim || !rim_only) && get_probe_contrast (self, &probes[i]) <= 3 * self->noise;
}

static void
fit_channel (const Probe *probes, int channel, double *colour)
{
  double matrix[N_TERMS * N_TERMS] = { 0 }, sums[N_TERMS] = { 0 };

  for (int i = 0; i < N_PROBES; i++)
    {
      const double x = probes[i].x, y = probes[i].y;
      const double terms[N_TERMS] = { 1,     x,         y,         x * x,     x * y,
                                      y * y, x * x * x, x * x * y, x * y * y, y * y * y };

      for (int j = 0; j < N_TERMS && probes[i].chosen; j++)
        {
          sums[j] += terms[j] * get_channel (probes[i].pixel, channel);
          for (int k = 0; k <= j; k++)
            matrix[j * N_TERMS + k] += terms[j] * terms[k];
        }
    }
  /* Where few probes see the background, it is taken to be level. */
  for (int j = 1; j < N_TERMS; j++)
    matrix[j * N_TERMS + j] += 0.1;
  if (frond_cholesky_solve (matrix, sums, N_TERMS))
    memcpy (colour, sums, sizeof sums);
}

FrondBackground
frond_background_find (const FrondPixels *picture)
{
  g_autofree Probe *probes = g_new (Probe, N_PROBES);
  FrondBackground self = { 0 };

  place_probes (picture, probes);
  self.transparent = get_rim_median (probes, 3) < 0x80;
  if (self.transparent)
    return self;
  for (int channel = 0; channel < 3; channel++)
    self.colour[channel][0] = get_rim_median (probes, channel);
  choose_probes (&self, probes, TRUE);
  for (int i = 1; i <= N_REFITS && self.noise > 0; i++)
    {
      for (int channel = 0; channel < 3; channel++)
        fit_channel (probes, channel, self.colour[channel]);
      choose_probes (&self, probes, i < N_REFITS / 2);
    }
  return self;
}

void
frond_background_get_contrast (const FrondBackground *self,
                               const FrondPixels *picture,
                               int row,
                               guint8 *contrast)
{
  double cubics[3][4];

  for (int channel = 0; channel < 3; channel++)
    get_row_cubic (self->colour[channel], to_unit (row, picture->height), cubics[channel]);
  for (int column = 0; column < picture->width; column++)
    contrast[column] = get_contrast (self, cubics, to_unit (column, picture->width),
                                     get_pixel (picture, column, row));
}

#include "frond-legend.h"

#include "frond-palette.h"
#include "frond-text.h"
#include "frond-ticks.h"

#include <glib/gi18n-lib.h>

/* Lengths, before magnification. */
enum
{
  WIDTH = 104,
  BAR_LENGTH = 180,
  BAR_WIDTH = 10,
  BAR_LEFT = WIDTH - 34,
  MARGIN = 10,
  LINE = 17,
  MOST_LINES = 12,
  MOST_TICKS = 6,
};

FrondPoint
frond_legend_get_size (const FrondPaint *paint)
{
  double size = paint->theme.magnification;

  if (paint->system->look.display == FROND_DISPLAY_ATTRACTOR)
    return (FrondPoint){ 0, 0 };
  if (paint->system->look.display == FROND_DISPLAY_MAPS)
    return (FrondPoint){ WIDTH * size,
                         (MIN (paint->system->n_maps, MOST_LINES) * LINE + 2 * MARGIN) * size };
  return (FrondPoint){ WIDTH * size, (BAR_LENGTH + 2 * MARGIN) * size };
}

cairo_pattern_t *
frond_legend_create_gradient (FrondPalette palette,
                              const FrondTheme *theme,
                              FrondPoint low,
                              FrondPoint high)
{
  const int n_steps = 16;
  cairo_pattern_t *gradient = cairo_pattern_create_linear (low.x, low.y, high.x, high.y);

  for (int i = 0; i <= n_steps; i++)
    {
      FrondColour colour = frond_palette_sample (palette, theme, (double) i / n_steps);

      cairo_pattern_add_color_stop_rgb (gradient, (double) i / n_steps, colour.red / 255.0,
                                        colour.green / 255.0, colour.blue / 255.0);
    }
  return gradient;
}

/* Ticks come from the bottom up. `room` is where the last label was, which this one must clear. */
static void
draw_tick (cairo_t *cr, const FrondPaint *paint, double weight, const char *label, double *room)
{
  const double size = paint->theme.magnification;
  double y = (MARGIN + BAR_LENGTH * (1 - frond_tone_get_position (&paint->tone, weight))) * size;

  if (!(y <= *room - LINE * size))
    return;
  *room = y;
  frond_cairo_set_colour (cr, frond_theme_get_ink (&paint->theme), 1);
  cairo_rectangle (cr, (BAR_LEFT - 4) * size, round (y - 0.5), 4 * size, 1);
  cairo_fill (cr);
  frond_text_draw (cr, &paint->theme, label, (FrondPoint){ (BAR_LEFT - 8) * size, y },
                   (FrondPoint){ 1, 0.5 });
}

static void
draw_ticks (cairo_t *cr, const FrondPaint *paint)
{
  const FrondTone *tone = &paint->tone;
  gboolean by_decades = tone->scale == FROND_SCALE_LOG && tone->measure == FROND_MEASURE_PROBABILITY
                        && tone->range.high >= 100 * tone->range.low;
  FrondTicks ticks = frond_ticks_new (tone->range.low, tone->range.high, MOST_TICKS);
  double room = INFINITY;

  if (by_decades)
    {
      double decades = log10 (tone->range.high) - log10 (tone->range.low);

      ticks = frond_ticks_new (log10 (tone->range.low), log10 (tone->range.high),
                               MIN (decades, MOST_TICKS + 2));
    }
  else if (tone->scale == FROND_SCALE_LOG)
    ticks.count = 5;

  for (guint i = 0; i < ticks.count; i++)
    {
      double value = frond_ticks_get_value (&ticks, i);
      g_autofree char *label = NULL;

      if (by_decades)
        {
          label = frond_format_power_of_ten ((int) value);
          value = pow (10, value);
        }
      else if (tone->scale == FROND_SCALE_LOG)
        {
          value = frond_tone_get_weight (tone, i / (ticks.count - 1.0));
          label = frond_format_value (value, tone->range.high < -10 ? 3 : 2);
        }
      else
        label = frond_ticks_format (&ticks, i);
      draw_tick (cr, paint, value, label, &room);
    }
}

static const char *
get_title (const FrondPaint *paint)
{
  if (paint->tone.measure == FROND_MEASURE_MAX_PLUS)
    return _ ("Max-plus weight");
  return paint->dot_radius > 0 ? _ ("Probability") : _ ("Probability per pixel");
}

static void
draw_scale (cairo_t *cr, const FrondPaint *paint)
{
  const double size = paint->theme.magnification;
  g_autoptr (cairo_pattern_t) gradient = frond_legend_create_gradient (
      paint->system->look.palette, &paint->theme, (FrondPoint){ 0, (MARGIN + BAR_LENGTH) * size },
      (FrondPoint){ 0, MARGIN * size });

  cairo_set_source (cr, gradient);
  cairo_rectangle (cr, BAR_LEFT * size, MARGIN * size, BAR_WIDTH * size, BAR_LENGTH * size);
  cairo_fill (cr);
  draw_ticks (cr, paint);

  cairo_save (cr);
  cairo_translate (cr, (BAR_LEFT + BAR_WIDTH + 4) * size,
                   round ((MARGIN + BAR_LENGTH / 2.0) * size));
  cairo_rotate (cr, -G_PI / 2);
  frond_text_draw (cr, &paint->theme, get_title (paint), (FrondPoint){ 0, 0 },
                   (FrondPoint){ 0.5, 0 });
  cairo_restore (cr);
}

static void
draw_maps (cairo_t *cr, const FrondPaint *paint)
{
  const double size = paint->theme.magnification;
  guint n_maps = paint->system->n_maps;

  for (guint i = 0; i < MIN (n_maps, MOST_LINES); i++)
    {
      gboolean elided = i + 1 == MOST_LINES && n_maps > MOST_LINES;
      g_autofree char *label = elided ? g_strdup ("…") : g_strdup_printf (_ ("Map %u"), i + 1);
      double y = (MARGIN + (i + 0.5) * LINE) * size;

      frond_text_draw (cr, &paint->theme, label, (FrondPoint){ (WIDTH - 2 * MARGIN - 6) * size, y },
                       (FrondPoint){ 1, 0.5 });
      frond_cairo_set_colour (cr, paint->system->maps[i].colour, !elided);
      cairo_arc (cr, (WIDTH - 1.5 * MARGIN) * size, y, 5 * size, 0, 2 * G_PI);
      cairo_fill (cr);
    }
}

void
frond_legend_draw (cairo_t *cr, const FrondPaint *paint)
{
  if (paint->system->look.display == FROND_DISPLAY_MEASURE)
    draw_scale (cr, paint);
  else if (paint->system->look.display == FROND_DISPLAY_MAPS)
    draw_maps (cr, paint);
}

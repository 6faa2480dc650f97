#include "frond-legend.h"

#include "frond-difference.h"
#include "frond-palette.h"
#include "frond-text.h"
#include "frond-ticks.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>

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

/* The maps or the sets that the colours stand for. Returns how many there are, of which `listed`
 * gets the first. */
static guint
list_entries (const FrondSystem *system, guint listed[MOST_LINES])
{
  const gboolean maps = system->look.display == FROND_DISPLAY_MAPS;
  const guint n_sets = system->order == FROND_ORDER_ONE ? system->n_sets : 0;
  guint count = 0;

  for (guint i = 0; i < (maps ? system->n_maps : n_sets); i++)
    if ((n_sets == 0 || system->sets[maps ? system->maps[i].to : i].shown) && count++ < MOST_LINES)
      listed[count - 1] = i;
  return count;
}

FrondPoint
frond_legend_get_size (const FrondPaint *paint)
{
  const double size = paint->theme.magnification;
  guint listed[MOST_LINES];
  const guint count = list_entries (paint->system, listed);

  if (paint->difference || paint->system->look.display == FROND_DISPLAY_MEASURE)
    return (FrondPoint){ WIDTH * size, (BAR_LENGTH + 2 * MARGIN) * size };
  if (paint->system->look.display == FROND_DISPLAY_ATTRACTOR || count == 0)
    return (FrondPoint){ 0, 0 };
  return (FrondPoint){ WIDTH * size, (MIN (count, MOST_LINES) * LINE + 2 * MARGIN) * size };
}

double
frond_legend_get_width (const FrondTheme *theme)
{
  return WIDTH * theme->magnification;
}

gboolean
frond_legend_is_shared (const FrondSystem *system, const FrondSystem *other)
{
  gboolean shared = system->n_maps == other->n_maps && system->n_sets == other->n_sets;

  if (system->look.display == FROND_DISPLAY_MEASURE)
    return system->measure == other->measure;
  for (guint i = 0; shared && i < system->n_maps; i++)
    shared = frond_colour_equal (system->maps[i].colour, other->maps[i].colour);
  for (guint i = 0; shared && i < system->n_sets; i++)
    shared = g_str_equal (system->sets[i].name, other->sets[i].name);
  return shared;
}

static void
add_stop (cairo_pattern_t *gradient, double place, FrondColour colour)
{
  cairo_pattern_add_color_stop_rgb (gradient, place, colour.red / 255.0, colour.green / 255.0,
                                    colour.blue / 255.0);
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
    add_stop (gradient, (double) i / n_steps,
              frond_palette_sample (palette, theme, (double) i / n_steps));
  return gradient;
}

/* `place` is from 0 at the bottom of the bar to 1 at its top. */
static double
get_y (const FrondTheme *theme, double place)
{
  return (MARGIN + BAR_LENGTH * (1 - place)) * theme->magnification;
}

static void
draw_mark (cairo_t *cr, const FrondTheme *theme, double y, const char *label)
{
  const double size = theme->magnification;

  frond_cairo_set_colour (cr, frond_theme_get_foreground (theme), 1);
  cairo_rectangle (cr, (BAR_LEFT - 4) * size, round (y - 0.5), 4 * size, 1);
  cairo_fill (cr);
  frond_text_draw (cr, theme, label, (FrondPoint){ (BAR_LEFT - 8) * size, y },
                   (FrondPoint){ 1, 0.5 });
}

/* Ticks come from the bottom up. `room` is where the last label was, which this one must clear. */
static void
draw_tick (cairo_t *cr, const FrondPaint *paint, double weight, const char *label, double *room)
{
  double y = get_y (&paint->theme, frond_tone_get_position (&paint->tone, weight));

  if (!(y <= *room - LINE * paint->theme.magnification))
    return;
  *room = y;
  draw_mark (cr, &paint->theme, y, label);
}

static void
draw_decades (cairo_t *cr, const FrondPaint *paint, double *room)
{
  const double low = log10 (paint->tone.range.low), high = log10 (paint->tone.range.high);
  const FrondTicks ticks = frond_ticks_new (low, high, MIN (high - low, MOST_TICKS + 2));

  for (guint i = 0; i < ticks.count; i++)
    {
      const double exponent = frond_ticks_get_value (&ticks, i);
      g_autofree char *label = frond_format_power_of_ten ((int) exponent);

      draw_tick (cr, paint, pow (10, exponent), label, room);
    }
}

/* Near even places along the bar. */
static void
draw_round_weights (cairo_t *cr, const FrondPaint *paint, double *room)
{
  const int n_gaps = 4;
  const double leeway = 0.3;

  for (int i = 0; i <= n_gaps; i++)
    {
      const FrondTone *tone = &paint->tone;
      const double low =
          i > 0 ? frond_tone_get_weight (tone, (i - leeway) / n_gaps) : tone->range.low;
      const double high =
          i < n_gaps ? frond_tone_get_weight (tone, (i + leeway) / n_gaps) : tone->range.high;
      const double weight = frond_find_roundest (low, high);
      g_autofree char *label = frond_format_value (weight, 6);

      draw_tick (cr, paint, weight, label, room);
    }
}

static void
draw_even_steps (cairo_t *cr, const FrondPaint *paint, double *room)
{
  const FrondTicks ticks =
      frond_ticks_new (paint->tone.range.low, paint->tone.range.high, MOST_TICKS);

  for (guint i = 0; i < ticks.count; i++)
    {
      g_autofree char *label = frond_ticks_format (&ticks, i);

      draw_tick (cr, paint, frond_ticks_get_value (&ticks, i), label, room);
    }
}

static void
draw_ticks (cairo_t *cr, const FrondPaint *paint)
{
  const FrondTone *tone = &paint->tone;
  double room = INFINITY;

  if (tone->scale == FROND_SCALE_LINEAR)
    draw_even_steps (cr, paint, &room);
  else if (tone->measure == FROND_MEASURE_PROBABILITY && tone->range.high >= 100 * tone->range.low)
    draw_decades (cr, paint, &room);
  else
    draw_round_weights (cr, paint, &room);
}

static const char *
get_title (const FrondPaint *paint)
{
  if (paint->tone.measure == FROND_MEASURE_MAX_PLUS)
    return _ ("Max-plus weight");
  return paint->dot_radius > 0 ? _ ("Probability") : _ ("Probability per pixel");
}

static void
draw_bar (cairo_t *cr, const FrondTheme *theme, cairo_pattern_t *gradient, const char *title)
{
  const double size = theme->magnification;

  cairo_save (cr);
  cairo_set_source (cr, gradient);
  cairo_rectangle (cr, BAR_LEFT * size, MARGIN * size, BAR_WIDTH * size, BAR_LENGTH * size);
  cairo_fill (cr);

  cairo_translate (cr, (BAR_LEFT + BAR_WIDTH + 4) * size, round (get_y (theme, 0.5)));
  cairo_rotate (cr, -G_PI / 2);
  frond_text_draw (cr, theme, title, (FrondPoint){ 0, 0 }, (FrondPoint){ 0.5, 0 });
  cairo_restore (cr);
}

static void
draw_scale (cairo_t *cr, const FrondPaint *paint)
{
  const FrondTheme *theme = &paint->theme;
  g_autoptr (cairo_pattern_t) gradient = frond_legend_create_gradient (
      paint->system->look.palette, theme, (FrondPoint){ 0, get_y (theme, 0) },
      (FrondPoint){ 0, get_y (theme, 1) });

  draw_bar (cr, theme, gradient, get_title (paint));
  draw_ticks (cr, paint);
}

static char *
format_difference (double value, int exponent)
{
  g_autofree char *power = frond_format_power_of_ten (exponent);
  g_autofree char *factor = frond_format_value (value / pow (10, exponent), 2);

  if (abs (exponent) <= 2)
    return frond_format_value (value, 3);
  return g_str_equal (factor, "1") ? g_steal_pointer (&power)
                                   : g_strconcat (factor, "·", power, NULL);
}

/* A round difference whose size on the scale is between `from` and `to`, and its opposite. */
static void
draw_opposite_ticks (
    cairo_t *cr, const FrondTheme *theme, const FrondTone *tone, double from, double to)
{
  const double low = fabs (frond_tone_get_weight (tone, frond_difference_get_size (tone, from)));
  const double high = fabs (frond_tone_get_weight (tone, frond_difference_get_size (tone, to)));
  const int exponent = (int) floor (log10 (high));
  const double value =
      pow (10, exponent) >= low ? pow (10, exponent) : frond_find_roundest (low, high);
  const double size = frond_difference_get_size (
      tone,
      frond_tone_get_position (tone, tone->measure == FROND_MEASURE_MAX_PLUS ? -value : value));
  g_autofree char *digits = format_difference (value, exponent);
  g_autofree char *more = g_strconcat ("+", digits, NULL);
  g_autofree char *less = g_strconcat ("−", digits, NULL);

  draw_mark (cr, theme, get_y (theme, (1 + size) / 2), more);
  draw_mark (cr, theme, get_y (theme, (1 - size) / 2), less);
}

cairo_pattern_t *
frond_legend_create_diverging_gradient (const FrondTheme *theme, FrondPoint low, FrondPoint high)
{
  const int n_steps = 32;
  cairo_pattern_t *gradient = cairo_pattern_create_linear (low.x, low.y, high.x, high.y);

  for (int step = 0; step <= n_steps; step++)
    add_stop (gradient, (double) step / n_steps,
              frond_palette_sample_diverging (theme, 2.0 * step / n_steps - 1));
  return gradient;
}

static void
draw_diverging_scale (cairo_t *cr, const FrondPaint *paint)
{
  const FrondTheme *theme = &paint->theme;
  const FrondTone tone = paint->difference_tone;
  g_autoptr (cairo_pattern_t) gradient = frond_legend_create_diverging_gradient (
      theme, (FrondPoint){ 0, get_y (theme, 0) }, (FrondPoint){ 0, get_y (theme, 1) });

  draw_bar (cr, theme, gradient,
            tone.measure == FROND_MEASURE_MAX_PLUS ? _ ("Difference in weight")
                                                   : _ ("Difference per pixel"));
  draw_mark (cr, theme, get_y (theme, 0.5), "0");
  draw_opposite_ticks (cr, theme, &tone, 0.22, 0.56);
  draw_opposite_ticks (cr, theme, &tone, 0.72, 1);
}

static char *
shorten (cairo_t *cr, const FrondTheme *theme, const char *name, double width)
{
  const glong most_characters = 40;
  char *label = g_strdelimit (g_strdup (name), "\n\r", ' ');

  for (glong length = MIN (g_utf8_strlen (name, -1) - 1, most_characters);
       length > 0 && frond_text_measure (cr, theme, label).x > width; length--)
    {
      g_autofree char *longer = label;

      *g_utf8_offset_to_pointer (longer, length) = '\0';
      label = g_strconcat (longer, "…", NULL);
    }
  return label;
}

static void
draw_entries (cairo_t *cr, const FrondPaint *paint)
{
  const FrondSystem *system = paint->system;
  const gboolean maps = system->look.display == FROND_DISPLAY_MAPS;
  const double size = paint->theme.magnification, right = (WIDTH - 2 * MARGIN - 6) * size;
  guint listed[MOST_LINES];
  const guint count = list_entries (system, listed);

  for (guint line = 0; line < MIN (count, MOST_LINES); line++)
    {
      const guint i = listed[line];
      gboolean elided = line + 1 == MOST_LINES && count > MOST_LINES;
      g_autofree char *label = maps ? g_strdup_printf (_ ("Map %u"), i + 1)
                                    : shorten (cr, &paint->theme, system->sets[i].name, right);
      double y = (MARGIN + (line + 0.5) * LINE) * size;

      frond_text_draw (cr, &paint->theme, elided ? "…" : label, (FrondPoint){ right, y },
                       (FrondPoint){ 1, 0.5 });
      frond_cairo_set_colour (cr, maps ? system->maps[i].colour : frond_colour_for_index (i),
                              !elided);
      cairo_arc (cr, (WIDTH - 1.5 * MARGIN) * size, y, 5 * size, 0, 2 * G_PI);
      cairo_fill (cr);
    }
}

void
frond_legend_draw (cairo_t *cr, const FrondPaint *paint)
{
  if (paint->difference)
    draw_diverging_scale (cr, paint);
  else if (paint->system->look.display == FROND_DISPLAY_MEASURE)
    draw_scale (cr, paint);
  else if (paint->system->look.display != FROND_DISPLAY_ATTRACTOR)
    draw_entries (cr, paint);
}

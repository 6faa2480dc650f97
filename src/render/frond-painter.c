#include "frond-painter.h"

#include "frond-buffer.h"
#include "frond-difference.h"
#include "frond-image.h"
#include "frond-palette.h"
#include "frond-parallel.h"

#include <string.h>

enum
{
  N_LEVELS = 256,
  ROWS_PER_TASK = 32,
  RUN = 64, /* pixels toned at once, or passed over at once if all are empty */

  /* Opacities, out of 256. */
  OPAQUE = 256,
  UNLIT = 96,     /* outside the spotlight */
  LIGHTEST = 150, /* of a map's colour, at the low end of the range */
  WEIGHTLESS = 44,
  FAINT = 52,
};

/* Premultiplied ARGB, as cairo holds it. */
typedef guint32 Pixel;

typedef struct
{
  const FrondPaint *paint;
  const FrondField *field;
  Pixel *pixels;
  FrondTone tone;
  Pixel palette[N_LEVELS];
  Pixel negative[N_LEVELS]; /* of a difference */
  Pixel foreground;
  FrondHistogram *histograms; /* one for each worker */
} Painter;

static Pixel
to_pixel (FrondColour colour)
{
  return 0xff000000U | (Pixel) colour.red << 16 | (Pixel) colour.green << 8 | colour.blue;
}

static inline Pixel
fade (Pixel pixel, guint opacity)
{
  return ((pixel & 0x00ff00ffU) * opacity >> 8 & 0x00ff00ffU)
         | ((pixel >> 8 & 0x00ff00ffU) * opacity & 0xff00ff00U);
}

static double
choose_dot_radius (const FrondField *field,
                   const FrondFieldSummary *summary,
                   const FrondTheme *theme,
                   gboolean discrete)
{
  const gsize handful = 16;
  double unit = MIN (field->viewport.width, field->viewport.height) / 700.0;
  double radius;

  if (summary->n_lit == 0)
    return 0;
  /* Less than half a line's worth of pixels, as of the Cantor set, is easily overlooked. */
  if (!discrete && summary->n_lit > handful)
    return summary->n_lit < 350 * unit ? 1.3 * MAX (unit, 1) * theme->magnification : 0;
  radius = MIN (13 * pow (summary->n_lit, -0.27), 5) * MAX (unit, 0.5) * theme->magnification;
  /* Pixels that run together are many points, however few they are. */
  if (summary->n_lit > handful && summary->n_touching > 0.4 * summary->n_lit)
    return 0;
  return radius < 0.7 ? 0 : radius;
}

FrondPaint
frond_paint_for_field (const FrondField *field,
                       const FrondSystem *system,
                       const FrondTheme *theme,
                       gboolean discrete)
{
  const FrondLook *look = &system->look;
  FrondFieldSummary summary = frond_field_summarise (field, look->scale);

  /* The paper's figures span all the weights. */
  if (look->palette == FROND_PALETTE_GREY && field->measure == FROND_MEASURE_MAX_PLUS)
    summary.range.low = summary.least;
  return (FrondPaint){
    .system = system,
    .theme = *theme,
    .tone = frond_tone_new (field->measure, look->scale,
                            look->range_frozen ? look->range : summary.range),
    .dot_radius = choose_dot_radius (field, &summary, theme, discrete),
    .spotlight = FROND_NO_MAP,
    .empty = summary.n_lit == 0,
  };
}

static inline FrondColour
get_colour (const FrondSystem *system, guint map)
{
  if (system->look.display == FROND_DISPLAY_MAPS)
    return system->maps[map].colour;
  return frond_colour_for_index (system->order == FROND_ORDER_ONE ? system->maps[map].to : 0);
}

static inline Pixel
choose_pixel (const Painter *self, FrondOwner owner, gboolean weightless, guint level)
{
  const FrondPaint *paint = self->paint;
  const FrondSystem *system = paint->system;
  guint map = owner - 1U;
  Pixel pixel = self->foreground;

  if (paint->faint)
    return fade (pixel, FAINT);
  if (paint->difference)
    return owner == FROND_OWNER_PINNED ? self->negative[level] : self->palette[level];
  if (system->look.display == FROND_DISPLAY_MEASURE)
    pixel = weightless ? fade (pixel, WEIGHTLESS) : self->palette[level];
  else if (system->look.display != FROND_DISPLAY_ATTRACTOR && map < system->n_maps)
    pixel = fade (to_pixel (get_colour (system, map)),
                  LIGHTEST + (OPAQUE - LIGHTEST) * (level + 1) / N_LEVELS);

  if (paint->spotlight != FROND_NO_MAP && map != paint->spotlight && owner != FROND_OWNER_START)
    return fade (pixel, UNLIT);
  return pixel;
}

static void
paint_run (const Painter *self, gsize first, gsize count, FrondHistogram *histogram)
{
  const double nothing = frond_measure_zero (self->field->measure);
  const FrondOwner *owners = self->field->owner + first;
  const double *weights = self->field->weight + first;
  Pixel *pixels = self->pixels + first;
  FrondOwner any = FROND_OWNER_NONE;
  guint8 levels[RUN];

  memset (pixels, 0, count * sizeof *pixels);
  for (gsize i = 0; i < count; i++)
    any |= owners[i];
  if (any == FROND_OWNER_NONE)
    return;

  frond_tone_get_levels (&self->tone, weights, count, levels);
  for (gsize i = 0; i < count; i++)
    if (owners[i] != FROND_OWNER_NONE)
      {
        pixels[i] = choose_pixel (self, owners[i], weights[i] == nothing, levels[i]);
        histogram->bins[levels[i] * FROND_HISTOGRAM_BINS / N_LEVELS] += weights[i] != nothing;
      }
}

static void
paint_rows (gsize task, guint worker, gpointer data)
{
  const Painter *self = data;
  gsize task_size = (gsize) ROWS_PER_TASK * self->field->viewport.width;
  gsize end = MIN ((task + 1) * task_size, frond_field_get_size (self->field));

  for (gsize first = task * task_size; first < end; first += RUN)
    paint_run (self, first, MIN (RUN, end - first), &self->histograms[worker]);
}

/* Where dots overlap they blend, but never grow more opaque than one alone. */
static void
stamp_dot (
    Pixel *pixels, const FrondViewport *viewport, int column, int row, double radius, Pixel colour)
{
  int reach = (int) (radius + 0.5);

  for (int y = MAX (row - reach, 0); y <= MIN (row + reach, viewport->height - 1); y++)
    for (int x = MAX (column - reach, 0); x <= MIN (column + reach, viewport->width - 1); x++)
      {
        double cover = radius + 0.5 - sqrt ((x - column) * (x - column) + (y - row) * (y - row));
        guint opacity = (guint) (OPAQUE * CLAMP (cover, 0, 1));
        Pixel *pixel = &pixels[(gsize) y * viewport->width + x];

        *pixel = fade (colour, opacity) + fade (*pixel, OPAQUE - opacity);
      }
}

/* Cairo would take a microsecond or more for each of tens of thousands of discs. */
static gboolean
spread_into_dots (Painter *self, GError **error)
{
  const FrondViewport *viewport = &self->field->viewport;
  gsize size = frond_field_get_size (self->field);
  Pixel *dots = frond_buffer_new_cleared (size, sizeof *dots, error);

  if (dots == NULL)
    return FALSE;
  for (gsize i = 0; i < size; i++)
    if (self->pixels[i] != 0)
      stamp_dot (dots, viewport, (int) (i % viewport->width), (int) (i / viewport->width),
                 self->paint->dot_radius, self->pixels[i]);
  frond_buffer_free (self->pixels);
  self->pixels = dots;
  return TRUE;
}

static void
choose_colours (Painter *self)
{
  const FrondPaint *paint = self->paint;

  self->tone = paint->difference ? paint->difference_tone : paint->tone;
  for (int level = 0; level < N_LEVELS; level++)
    {
      const double position = level / (N_LEVELS - 1.0);
      const double size = frond_difference_get_size (&self->tone, position);

      if (paint->difference)
        self->negative[level] = to_pixel (frond_palette_sample_diverging (&paint->theme, -size));
      self->palette[level] =
          to_pixel (paint->difference ? frond_palette_sample_diverging (&paint->theme, size)
                                      : frond_palette_sample (paint->system->look.palette,
                                                              &paint->theme, position));
    }
}

cairo_surface_t *
frond_paint_field (const FrondPaint *paint,
                   const FrondField *field,
                   const FrondControl *control,
                   FrondHistogram *histogram,
                   GError **error)
{
  guint n_workers = frond_control_get_threads (control);
  g_autofree FrondHistogram *histograms = g_new0 (FrondHistogram, n_workers);
  Painter self = { paint, field,
                   .foreground = to_pixel (frond_theme_get_foreground (&paint->theme)),
                   .histograms = histograms };

  self.pixels = frond_buffer_new (frond_field_get_size (field), sizeof *self.pixels, error);
  if (self.pixels == NULL)
    return NULL;
  choose_colours (&self);

  frond_parallel_for (control, (field->viewport.height + ROWS_PER_TASK - 1) / ROWS_PER_TASK,
                      paint_rows, &self);
  if (!frond_control_proceed (control, error)
      || (paint->dot_radius > 0 && !spread_into_dots (&self, error)))
    {
      frond_buffer_free (self.pixels);
      return NULL;
    }

  for (guint worker = 1; worker < n_workers; worker++)
    for (int bin = 0; bin < FROND_HISTOGRAM_BINS; bin++)
      histograms[0].bins[bin] += histograms[worker].bins[bin];
  if (histogram != NULL)
    *histogram = histograms[0];
  return frond_image_new_take (self.pixels, field->viewport.width, field->viewport.height);
}

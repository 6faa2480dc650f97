#include "frond-projection-plot.h"

#include "frond-palette.h"
#include "frond-text.h"
#include "frond-ticks.h"

/* Lengths, before magnification. */
enum
{
  MARGIN = 4,
  TICK_LENGTH = 4,
  LABEL_HEIGHT = 14,
  STRIP_HEADER = 19,
  LARGE_HEADER = 40,
  LARGE_FOOTER = 20,
  LABEL_SPACING = 48, /* on its scale */
};

static const double FINE_LINE = 0.5;

/* The part of the context that the scale spans. The coordinate runs to the right, also for y, whose
 * context is turned; and values run up. */
typedef struct
{
  const FrondProjectionPlot *plot;
  double left, right, top, bottom;
  FrondRange range;
  FrondTicks ticks;
} Area;

typedef struct
{
  FrondColour line, fill;
  double width, opacity; /* of the line, and of the fill */
} Ink;

static gboolean
is_of_x (const FrondProjectionPlot *self)
{
  return self->curve.projection->coordinate == FROND_COORDINATE_X;
}

static double
get_length (const FrondProjectionPlot *self)
{
  return is_of_x (self) ? self->size.x : self->size.y;
}

/* Of the point `offset` from `origin`: apart, since their sum would be rounded at deep zoom. */
static double
place_coordinate (const FrondProjectionPlot *self, double origin, double offset)
{
  const double centre = is_of_x (self) ? self->view.centre.x : self->view.centre.y;
  const double span = is_of_x (self) ? self->view.width : self->view.height;

  return (0.5 + (origin - centre + offset) / span) * get_length (self);
}

static double
place_value (const Area *area, double value)
{
  const double share = (value - area->range.low) / (area->range.high - area->range.low);

  return area->bottom - fmax (share, 0) * (area->bottom - area->top);
}

/* What a scale must span: never empty, nor a single value. */
static FrondRange
get_span (const FrondCurve *curve)
{
  const gboolean empty = curve->range.low > curve->range.high;
  FrondRange range = empty ? (FrondRange){ 0, 0 } : curve->range;

  if (curve->quantity != FROND_QUANTITY_ENVELOPE)
    return empty ? (FrondRange){ 0, 1 } : range;
  if (range.high - range.low <= 1e-9 * fabs (range.low))
    range.low -= MAX (1, 1e-3 * fabs (range.low));
  /* The axis stands for no weight at all, so the least must be clear of it. */
  range.low -= 0.1 * (range.high - range.low);
  return range;
}

static void
try_scale (Area *area, double n_steps, gboolean rounded)
{
  const FrondRange span = get_span (&area->plot->curve);
  /* The curve may pass the top by this much, rather than begin another step. */
  const double slack = 0.01 * (span.high - span.low);
  double next;

  area->range = span;
  area->ticks = frond_ticks_new (span.low, span.high - slack, n_steps);
  next = frond_ticks_get_value (&area->ticks, area->ticks.count);
  if (rounded || next < span.high + slack)
    {
      area->range.high = next;
      area->ticks.count++;
    }
}

/* With about `n_steps` between its labels, and if `rounded` a label at the top. */
static void
choose_scale (Area *area, double n_steps, gboolean rounded)
{
  try_scale (area, n_steps, rounded);
  /* One label alone gives no scale. */
  if (area->ticks.count < 2)
    try_scale (area, 2 * n_steps, rounded);
}

static void
draw_rule (cairo_t *cr, const FrondTheme *theme, cairo_rectangle_t rule, double alpha)
{
  frond_cairo_set_colour (cr, frond_theme_get_foreground (theme),
                          theme->high_contrast ? MIN (3 * alpha, 1) : alpha);
  cairo_rectangle (cr, rule.x, rule.y, rule.width, rule.height);
  cairo_fill (cr);
}

static void
draw_grid (const Area *area, cairo_t *cr)
{
  cairo_rectangle_t rule = { area->left, area->bottom, area->right - area->left, 1 };

  draw_rule (cr, &area->plot->theme, rule, 0.5);
  for (guint i = 0; i < area->ticks.count; i++)
    {
      rule.y = round (place_value (area, frond_ticks_get_value (&area->ticks, i)) - 0.5);
      if (rule.y < area->bottom - 1)
        draw_rule (cr, &area->plot->theme, rule, 0.12);
    }
}

/* Leaves out the middle of each level stretch, and returns where the path begins and ends. */
static FrondRange
trace_curve (const Area *area, const FrondCurve *curve, cairo_t *cr)
{
  const FrondProjection *projection = curve->projection;
  /* A distribution function reaches a bin's value at its far end. */
  const double shift = curve->quantity == FROND_QUANTITY_DISTRIBUTION ? 1 : 0.5;
  /* Cairo drops a line to a point that is very far away. */
  const double reach = 4 * get_length (area->plot);
  g_autofree double *values = frond_curve_get_values (curve);
  FrondRange ends = FROND_RANGE_EMPTY;

  for (int i = 0; i < projection->count; i++)
    if (i == 0 || i + 1 == projection->count || values[i] != values[i - 1]
        || values[i] != values[i + 1])
      {
        const double x =
            place_coordinate (area->plot, projection->centre,
                              (i + shift - projection->count / 2.0) * projection->step);

        ends.high = CLAMP (x, -reach, reach);
        ends.low = MIN (ends.low, ends.high);
        cairo_line_to (cr, ends.high, fmax (place_value (area, values[i]), -reach));
      }
  return ends;
}

/* Bins much narrower than the line, as in print, would run together wherever the curve is jagged.
 */
static gboolean
is_crowded (const FrondProjectionPlot *self)
{
  return self->curve.quantity != FROND_QUANTITY_DISTRIBUTION
         && self->curve.projection->count > 2.5 * get_length (self);
}

static void
draw_curve (const Area *area, const FrondCurve *plotted, cairo_t *cr, Ink ink)
{
  const FrondProjectionPlot *plot = area->plot;
  const double room = MARGIN * plot->theme.magnification;
  FrondRange ends;
  cairo_path_t *curve;

  cairo_save (cr);
  cairo_rectangle (cr, area->left, area->top - room, area->right - area->left,
                   area->bottom - area->top + room + 1);
  cairo_clip (cr);
  ends = trace_curve (area, plotted, cr);
  curve = cairo_copy_path (cr);

  cairo_line_to (cr, ends.high, area->bottom);
  cairo_line_to (cr, ends.low, area->bottom);
  frond_cairo_set_colour (cr, ink.fill, ink.opacity);
  cairo_fill (cr);

  cairo_append_path (cr, curve);
  cairo_path_destroy (curve);
  frond_cairo_set_colour (cr, ink.line, 1);
  cairo_set_line_width (cr,
                        (is_crowded (plot) ? FINE_LINE : ink.width) * plot->theme.magnification);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static void
draw_curves (const Area *area, cairo_t *cr, double line_width)
{
  const FrondProjectionPlot *plot = area->plot;
  const FrondTheme *theme = &plot->theme;

  if (plot->pinned.projection == NULL)
    draw_curve (area, &plot->curve, cr,
                (Ink){ frond_palette_sample (plot->palette, theme, 0.7),
                       frond_palette_sample (plot->palette, theme, 0.55), line_width, 0.28 });
  for (int live = 0; plot->pinned.projection != NULL && live <= 1; live++)
    {
      const FrondColour key = frond_palette_get_diverging_key (theme, live);

      draw_curve (area, live ? &plot->curve : &plot->pinned, cr,
                  (Ink){ key, key, line_width, 0.14 });
    }
}

/* `anchor` is 0 for labels that begin at `x`, and 1 for those that end there. None goes below
 * `lowest`, or touches the one above it. */
static void
draw_scale (const Area *area, cairo_t *cr, double x, double anchor, double lowest)
{
  double room = -INFINITY;

  for (guint i = area->ticks.count; i-- > 0;)
    {
      const double y = fmin (place_value (area, frond_ticks_get_value (&area->ticks, i)), lowest);
      g_autofree char *label = frond_ticks_format (&area->ticks, i);

      if (y < room)
        continue;
      room = y + LABEL_HEIGHT * area->plot->theme.magnification;
      frond_text_draw (cr, &area->plot->theme, label, (FrondPoint){ x, y },
                       (FrondPoint){ anchor, 0.5 });
    }
}

/* In the middle of the header, and smaller if it would not fit. */
static void
draw_title (const Area *area, cairo_t *cr, double middle)
{
  const FrondTheme *theme = &area->plot->theme;
  g_autofree char *title = frond_curve_get_title (&area->plot->curve);
  const double room = area->right - area->left - 2 * MARGIN * theme->magnification;
  FrondTheme fitted = *theme;

  fitted.transparent = TRUE;
  fitted.magnification *= CLAMP (room / frond_text_measure (cr, theme, title).x, 0.5, 1);
  frond_text_draw (cr, &fitted, title, (FrondPoint){ (area->left + area->right) / 2, middle },
                   (FrondPoint){ 0.5, 0.5 });
}

void
frond_projection_plot_draw_strip (const FrondProjectionPlot *self, cairo_t *cr)
{
  const double size = self->theme.magnification;
  Area area = { self, 0, get_length (self), round (STRIP_HEADER * size),
                round (FROND_STRIP_THICKNESS * size) - 1 };

  cairo_save (cr);
  if (!is_of_x (self))
    {
      cairo_translate (cr, 0, self->size.y);
      cairo_rotate (cr, -G_PI / 2);
    }
  choose_scale (&area, 2.5, FALSE);
  draw_grid (&area, cr);
  draw_curves (&area, cr, 1);
  draw_scale (&area, cr, (MARGIN + 2) * size, 0, area.bottom - 8 * size);
  draw_title (&area, cr, area.top / 2);
  cairo_restore (cr);
}

static void
draw_coordinates (const Area *area, cairo_t *cr)
{
  const FrondProjectionPlot *plot = area->plot;
  const double size = plot->theme.magnification;
  const FrondView view = plot->view;
  const double digits = MAX (log10 (fabs (view.centre.x) / view.width), 0);
  const FrondTicks ticks =
      frond_ticks_new (view.centre.x - view.width / 2, view.centre.x + view.width / 2,
                       plot->size.x / ((56 + 8 * digits) * size));

  for (guint i = 0; i < ticks.count; i++)
    {
      const double x = floor (place_coordinate (plot, frond_ticks_get_value (&ticks, i), 0));
      g_autofree char *label = frond_ticks_format (&ticks, i);

      if (x < area->left - 1 || x > area->right + 1)
        continue;
      draw_rule (cr, &plot->theme, (cairo_rectangle_t){ x, area->bottom, 1, TICK_LENGTH * size },
                 0.5);
      frond_text_draw (cr, &plot->theme, label,
                       (FrondPoint){ x, area->bottom + (TICK_LENGTH + 1) * size },
                       (FrondPoint){ 0.5, 0 });
    }
}

static double
measure_scale (const Area *area, cairo_t *cr)
{
  double width = 0;

  for (guint i = 0; i < area->ticks.count; i++)
    {
      g_autofree char *label = frond_ticks_format (&area->ticks, i);

      width = fmax (width, frond_text_measure (cr, &area->plot->theme, label).x);
    }
  return width;
}

/* A plot keeps half the picture, wherever its line has gone. */
static double
place_line (const FrondProjectionPlot *self, double line_y)
{
  return CLAMP (0.5 + (self->view.centre.y - line_y) / self->view.height, 0.5, 1) * self->size.y;
}

void
frond_projection_plot_draw_large (const FrondProjectionPlot *self,
                                  cairo_t *cr,
                                  double line_y,
                                  FrondPlotMargins margins)
{
  const double size = self->theme.magnification;
  Area area = { self, margins.left, self->size.x - margins.right,
                round (CLAMP (self->size.y / 8, STRIP_HEADER * size, LARGE_HEADER * size)),
                round (place_line (self, line_y) - margins.above_line - LARGE_FOOTER * size) };

  if (area.bottom <= area.top)
    return;
  choose_scale (&area, CLAMP ((area.bottom - area.top) / (LABEL_SPACING * size), 2.5, 10), TRUE);
  area.left = round (fmax (area.left, measure_scale (&area, cr) + 3 * MARGIN * size));
  draw_grid (&area, cr);
  draw_scale (&area, cr, area.left - 2 * MARGIN * size, 1, area.bottom);
  draw_coordinates (&area, cr);
  draw_title (&area, cr, area.top / 2);
  draw_curves (&area, cr, 1.25);
}

void
frond_projection_plot_draw_bare (const FrondProjectionPlot *self, cairo_t *cr, double line_y)
{
  const double margin = self->size.y / 12;
  Area area = { self, 0, self->size.x, 2 * margin, place_line (self, line_y) - margin };

  choose_scale (&area, 1, FALSE);
  draw_curves (&area, cr, 1);
}

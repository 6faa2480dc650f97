#include "frond-plot.h"

#include "frond-drawing.h"
#include "frond-number.h"
#include "frond-text.h"
#include "frond-ticks.h"

enum
{
  X,
  Y,
  FILE_WIDTH = 520,
  FILE_HEIGHT = 380,
  TITLE_HEIGHT = 28,
};

typedef struct
{
  char *label;
  FrondSeriesStyle style;
  GArray *points; /* in the units of the axes: logarithms, where those are logarithmic */
} Series;

struct _FrondPlot
{
  char *title;
  char *labels[2];
  FrondAxisScale scales[2];
  GArray *series;
  FrondRect extent;
};

typedef struct
{
  const FrondPlot *plot;
  cairo_t *cr;
  const FrondTheme *theme;
  double line;    /* the height of a line of text */
  FrondRect span; /* of the values */
  FrondRect box;  /* that they are drawn in, with y down */
} Sheet;

static void
series_clear (gpointer data)
{
  Series *series = data;

  g_free (series->label);
  g_array_unref (series->points);
}

FrondPlot *
frond_plot_new (const char *title, FrondAxis x, FrondAxis y)
{
  FrondPlot *self = g_rc_box_new (FrondPlot);

  *self = (FrondPlot){ g_strdup (title),
                       { g_strdup (x.label), g_strdup (y.label) },
                       { x.scale, y.scale },
                       g_array_new (FALSE, FALSE, sizeof (Series)),
                       FROND_RECT_EMPTY };
  g_array_set_clear_func (self->series, series_clear);
  return self;
}

FrondPlot *
frond_plot_ref (FrondPlot *self)
{
  return g_rc_box_acquire (self);
}

static void
plot_clear (gpointer data)
{
  FrondPlot *self = data;

  g_free (self->title);
  g_free (self->labels[X]);
  g_free (self->labels[Y]);
  g_array_unref (self->series);
}

void
frond_plot_unref (FrondPlot *self)
{
  g_rc_box_release_full (self, plot_clear);
}

const char *
frond_plot_get_title (const FrondPlot *self)
{
  return self->title;
}

void
frond_plot_begin_series (FrondPlot *self, const char *label, FrondSeriesStyle style)
{
  Series series = { g_strdup (label), style, g_array_new (FALSE, FALSE, sizeof (FrondPoint)) };

  g_array_append_val (self->series, series);
}

static double
to_units (FrondAxisScale scale, double value)
{
  if (scale == FROND_AXIS_DECADES)
    return log10 (value);
  return scale == FROND_AXIS_DOUBLING ? log2 (value) : value;
}

void
frond_plot_add (FrondPlot *self, double x, double y)
{
  FrondPoint p = { to_units (self->scales[X], x), to_units (self->scales[Y], y) };

  g_return_if_fail (self->series->len > 0);

  g_array_append_val (g_array_index (self->series, Series, self->series->len - 1).points, p);
  frond_plot_include (self, x, y);
}

void
frond_plot_include (FrondPlot *self, double x, double y)
{
  FrondPoint p = { to_units (self->scales[X], x), to_units (self->scales[Y], y) };

  if (frond_point_is_finite (p))
    self->extent = frond_rect_grow_to (self->extent, p);
}

static FrondRange
choose_span (FrondAxisScale scale, double low, double high)
{
  double margin;

  if (low > high)
    low = high = 0;
  if (scale == FROND_AXIS_WHOLE || scale == FROND_AXIS_LINEAR)
    low = MIN (low, 0);
  else
    low = floor (low + 1e-6);
  if (scale != FROND_AXIS_LINEAR || high == low)
    high = MAX (high, low + 1);
  margin = (high - low) * 0.04;
  return (FrondRange){ low - margin, high + margin };
}

static FrondTicks
choose_ticks (FrondAxisScale scale, double low, double high, double most)
{
  return frond_ticks_new (low, high, scale == FROND_AXIS_LINEAR ? most : MIN (most, high - low));
}

static char *
format_tick (FrondAxisScale scale, const FrondTicks *ticks, guint index)
{
  double value = frond_ticks_get_value (ticks, index);

  if (scale == FROND_AXIS_DECADES)
    return frond_format_power_of_ten ((int) value);
  if (scale == FROND_AXIS_DOUBLING)
    return frond_format_value (exp2 (value), 10);
  return frond_ticks_format (ticks, index);
}

static FrondPoint
place (const Sheet *self, FrondPoint p)
{
  return (FrondPoint){
    self->box.x0
        + (p.x - self->span.x0) / frond_rect_width (self->span) * frond_rect_width (self->box),
    self->box.y1
        - (p.y - self->span.y0) / frond_rect_height (self->span) * frond_rect_height (self->box),
  };
}

static void
draw_rule (const Sheet *self, FrondPoint from, FrondPoint to, double alpha)
{
  frond_cairo_set_colour (self->cr, frond_theme_get_foreground (self->theme), alpha);
  cairo_set_line_width (self->cr, 1);
  cairo_move_to (self->cr, floor (from.x) + 0.5, floor (from.y) + 0.5);
  cairo_line_to (self->cr, floor (to.x) + 0.5, floor (to.y) + 0.5);
  cairo_stroke (self->cr);
}

/* Also moves the left edge of the box clear of the labels. */
static void
draw_y_axis (Sheet *self)
{
  FrondAxisScale scale = self->plot->scales[Y];
  FrondTicks ticks = choose_ticks (scale, self->span.y0, self->span.y1,
                                   frond_rect_height (self->box) / (1.6 * self->line));
  g_autoptr (GPtrArray) labels = g_ptr_array_new_with_free_func (g_free);
  double widest = 0;

  for (guint i = 0; i < ticks.count; i++)
    {
      g_ptr_array_add (labels, format_tick (scale, &ticks, i));
      widest = MAX (widest, frond_text_measure (self->cr, self->theme, labels->pdata[i]).x);
    }
  self->box.x0 = 1.5 * self->line + widest + 4;
  for (guint i = 0; i < ticks.count; i++)
    {
      double y = place (self, (FrondPoint){ 0, frond_ticks_get_value (&ticks, i) }).y;

      draw_rule (self, (FrondPoint){ self->box.x0, y }, (FrondPoint){ self->box.x1, y }, 0.12);
      frond_text_draw (self->cr, self->theme, labels->pdata[i], (FrondPoint){ self->box.x0 - 4, y },
                       (FrondPoint){ 1, 0.5 });
    }
  cairo_save (self->cr);
  cairo_translate (self->cr, 3, round (frond_rect_centre (self->box).y));
  cairo_rotate (self->cr, -G_PI_2);
  frond_text_draw (self->cr, self->theme, self->plot->labels[Y], (FrondPoint){ 0, 0 },
                   (FrondPoint){ 0.5, 0 });
  cairo_restore (self->cr);
}

static void
draw_x_axis (const Sheet *self)
{
  const FrondRect box = self->box;
  FrondAxisScale scale = self->plot->scales[X];
  FrondTicks ticks = choose_ticks (scale, self->span.x0, self->span.x1,
                                   frond_rect_width (box) / (2.3 * self->line));

  for (guint i = 0; i < ticks.count; i++)
    {
      g_autofree char *label = format_tick (scale, &ticks, i);
      double x = place (self, (FrondPoint){ frond_ticks_get_value (&ticks, i), 0 }).x;

      draw_rule (self, (FrondPoint){ x, box.y0 }, (FrondPoint){ x, box.y1 }, 0.12);
      frond_text_draw (self->cr, self->theme, label, (FrondPoint){ x, box.y1 + 3 },
                       (FrondPoint){ 0.5, 0 });
    }
  frond_text_draw (self->cr, self->theme, self->plot->labels[X],
                   (FrondPoint){ frond_rect_centre (box).x, box.y1 + self->line + 4 },
                   (FrondPoint){ 0.5, 0 });
  draw_rule (self, (FrondPoint){ box.x0, box.y0 }, (FrondPoint){ box.x0, box.y1 }, 0.7);
  draw_rule (self, (FrondPoint){ box.x0, box.y1 }, (FrondPoint){ box.x1, box.y1 }, 0.7);
}

/* Series differ in the shape of their marks as well as in colour. `points` are on the sheet. */
static void
draw_points (const Sheet *self, guint index, const FrondPoint *points, gsize count)
{
  const double unit = self->theme->magnification;
  const double dashes[] = { 5 * unit, 3 * unit };
  FrondSeriesStyle style = g_array_index (self->plot->series, Series, index).style;
  FrondPalette palette = index % 2 == 0 ? FROND_PALETTE_EMBER : FROND_PALETTE_OCEAN;
  cairo_t *cr = self->cr;

  frond_cairo_set_colour (cr, frond_theme_get_accent (self->theme, palette), 1);
  cairo_set_line_width (cr, (style == FROND_SERIES_DASHED ? 3 : 1.5) * unit);
  cairo_set_dash (cr, dashes, style == FROND_SERIES_DASHED ? 2 : 0, 0);
  for (gsize i = 0; style != FROND_SERIES_MARKS && i < count; i++)
    if (frond_point_is_finite (points[i]))
      cairo_line_to (cr, points[i].x, points[i].y);
    else
      cairo_new_sub_path (cr);
  cairo_stroke (cr);
  cairo_set_dash (cr, NULL, 0, 0);

  for (gsize i = 0; (style == FROND_SERIES_JOINED || style == FROND_SERIES_MARKS) && i < count; i++)
    if (frond_point_is_finite (points[i]))
      {
        if (index % 2 == 0)
          cairo_arc (cr, points[i].x, points[i].y, 3 * unit, 0, 2 * G_PI);
        else
          cairo_rectangle (cr, points[i].x - 2.5 * unit, points[i].y - 2.5 * unit, 5 * unit,
                           5 * unit);
        cairo_fill (cr);
      }
}

static void
draw_series (const Sheet *self, guint index)
{
  const GArray *values = g_array_index (self->plot->series, Series, index).points;
  g_autofree FrondPoint *points = g_new (FrondPoint, values->len);

  for (guint i = 0; i < values->len; i++)
    points[i] = place (self, g_array_index (values, FrondPoint, i));
  draw_points (self, index, points, values->len);
}

/* Runs along the top, on as many lines as it needs. Returns where it ends. */
static double
draw_key (const Sheet *self, double width)
{
  FrondPoint at = { self->line, 0.9 * self->line };

  if (self->plot->series->len < 2)
    return 0.8 * self->line;
  for (guint i = 0; i < self->plot->series->len; i++)
    {
      const char *label = g_array_index (self->plot->series, Series, i).label;
      double length = 1.6 * self->line + frond_text_measure (self->cr, self->theme, label).x;

      if (i > 0 && at.x + length > width)
        at = (FrondPoint){ self->line, at.y + self->line };
      draw_points (self, i, (const FrondPoint[]){ at, { at.x + self->line, at.y } }, 2);
      frond_text_draw (self->cr, self->theme, label, (FrondPoint){ at.x + 1.5 * self->line, at.y },
                       (FrondPoint){ 0, 0.5 });
      at.x += length + self->line;
    }
  return at.y + self->line;
}

void
frond_plot_draw (const FrondPlot *self, cairo_t *cr, const FrondTheme *theme, FrondPoint size)
{
  FrondRange x = choose_span (self->scales[X], self->extent.x0, self->extent.x1);
  FrondRange y = choose_span (self->scales[Y], self->extent.y0, self->extent.y1);
  Sheet sheet = {
    self, cr, theme, frond_text_measure (cr, theme, "0").y, { x.low, x.high, y.low, y.high }
  };

  frond_cairo_set_colour (cr, frond_theme_get_background (theme), 1);
  cairo_rectangle (cr, 0, 0, size.x, size.y);
  cairo_fill (cr);

  sheet.box =
      (FrondRect){ 0, size.x - sheet.line, draw_key (&sheet, size.x), size.y - 2 * sheet.line - 8 };
  draw_y_axis (&sheet);
  draw_x_axis (&sheet);
  for (guint i = self->series->len; i-- > 0;)
    draw_series (&sheet, i);
}

static gboolean
draw_with_title (cairo_t *cr, gpointer data, GError **error)
{
  const FrondPlot *self = data;
  const FrondTheme theme = FROND_THEME_LIGHT;

  frond_cairo_set_colour (cr, frond_theme_get_background (&theme), 1);
  cairo_paint (cr);
  frond_text_draw (cr, &(FrondTheme){ .magnification = 1.2 }, self->title,
                   (FrondPoint){ FILE_WIDTH / 2.0, TITLE_HEIGHT }, (FrondPoint){ 0.5, 1 });
  cairo_translate (cr, 0, TITLE_HEIGHT);
  frond_plot_draw (self, cr, &theme, (FrondPoint){ FILE_WIDTH, FILE_HEIGHT - TITLE_HEIGHT });
  return TRUE;
}

gboolean
frond_plot_save (const FrondPlot *self, const char *path, GError **error)
{
  FrondDrawing drawing = { FILE_WIDTH,         FILE_HEIGHT,    draw_with_title,
                           (FrondPlot *) self, .png_scale = 3, .opaque = TRUE };

  return frond_drawing_save (&drawing, path, error);
}

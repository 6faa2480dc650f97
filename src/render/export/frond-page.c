#include "frond-page.h"

#include "frond-axes.h"
#include "frond-export-comparison.h"
#include "frond-legend.h"
#include "frond-projection-plot.h"
#include "frond-stops.h"
#include "frond-text.h"

#include <glib/gi18n-lib.h>

struct _FrondPage
{
  const FrondExport *export;
  FrondLayout layout;
  const guint *stops;
  GPtrArray *panels;
  FrondControl control; /* for drawing, whose progress is told by whoever draws */
  FrondPoint scale;
  FrondSharedScales scales;          /* of the projections */
  FrondExportComparison *comparison; /* or NULL */
};

static FrondViewport
get_viewport (const FrondPage *self, const FrondLayoutCell *cell)
{
  return frond_export_get_viewport (self->export, cell->picture.width, cell->picture.height);
}

FrondPage *
frond_page_new (const FrondExportJob *job,
                const FrondLayout *layout,
                const guint *stops,
                const FrondControl *control,
                GError **error)
{
  g_autoptr (FrondPage) self = g_new (FrondPage, 1);

  *self = (FrondPage){ job->export, *layout, stops,
                       g_ptr_array_new_with_free_func ((GDestroyNotify) frond_export_panel_free),
                       *control };
  self->control.progress = NULL;
  self->scales = job->scales;
  if (job->export->pinned != NULL)
    {
      self->comparison = frond_export_comparison_new (job, *stops);
      if (!frond_export_comparison_make_panels (self->comparison, layout, self->panels, control,
                                                error))
        return NULL;
      self->scales = frond_export_comparison_get_scales (self->comparison);
    }
  for (guint i = self->panels->len; i < layout->n_cells; i++)
    {
      const FrondLayoutCell cell = frond_layout_get_cell (layout, i);
      const FrondViewport viewport = get_viewport (self, &cell);
      FrondExportPanel *panel = frond_export_panel_new (
          job, stops[i], layout, &viewport,
          FROND_PHASE (control, (double) i / layout->n_cells, (i + 1.0) / layout->n_cells), error);

      if (panel == NULL)
        return NULL;
      g_ptr_array_add (self->panels, panel);
    }
  return g_steal_pointer (&self);
}

void
frond_page_free (FrondPage *self)
{
  g_ptr_array_unref (self->panels);
  g_clear_pointer (&self->comparison, frond_export_comparison_free);
  g_free (self);
}

static void
enter (cairo_t *cr, const cairo_rectangle_int_t *area)
{
  cairo_translate (cr, area->x, area->y);
  cairo_rectangle (cr, 0, 0, area->width, area->height);
  cairo_clip (cr);
}

/* The rulers count in whole units, so they overshoot at the top and the right, and are clipped. */
static void
draw_axes (const FrondPage *self, cairo_t *cr, const FrondLayoutCell *cell, const FrondTheme *theme)
{
  const FrondViewport picture = get_viewport (self, cell);
  const double zoom = self->layout.zoom;
  const int width = (int) ceil (cell->panel.width / zoom),
            height = (int) ceil (cell->panel.height / zoom);
  const double top = cell->panel.height - height * zoom;
  const FrondPoint middle = { cell->panel.x - cell->picture.x + width * zoom / 2,
                              cell->panel.y - cell->picture.y + top + height * zoom / 2 };
  const FrondViewport units = { frond_viewport_from_pixel (&picture, middle),
                                picture.pixel_width * zoom, picture.pixel_height * zoom, width,
                                height };
  /* This ruler leaves its foot unlabelled, for the other's labels. In a gutter they have room. */
  const int foot = cell->picture.height < cell->panel.height ? 12 : 0;
  const FrondViewport longer = frond_viewport_crop (&units, 0, 0, width, height + foot);

  cairo_save (cr);
  enter (cr, &cell->panel);
  cairo_translate (cr, 0, top);
  cairo_scale (cr, zoom, zoom);
  frond_axes_draw_x (cr, &units, theme);
  if (self->export->projections.placement != FROND_PLACEMENT_LARGE)
    frond_axes_draw_y (cr, &longer, theme);
  cairo_restore (cr);
}

static gboolean
draw_picture (const FrondPage *self,
              cairo_t *cr,
              const FrondExportPanel *panel,
              const FrondLayoutCell *cell,
              GError **error)
{
  gboolean drawn;

  cairo_save (cr);
  enter (cr, &cell->picture);
  drawn = frond_export_panel_draw (panel, cr, &self->control, error);
  cairo_restore (cr);
  if (self->export->system->look.show_axes)
    draw_axes (self, cr, cell, &frond_export_panel_get_paint (panel)->theme);
  return drawn;
}

/* Readies `cr` for it, with the origin at `corner`. */
static FrondProjectionPlot
begin_plot (
    const FrondPage *self, cairo_t *cr, guint index, FrondCoordinate coordinate, FrondPoint corner)
{
  const FrondExportPanel *panel = self->panels->pdata[index];
  const FrondPaint *paint = frond_export_panel_get_paint (panel);
  const FrondLayoutCell cell = frond_layout_get_cell (&self->layout, index);
  const FrondViewport viewport = get_viewport (self, &cell);
  const double zoom = cell.strip_zoom > 0 ? cell.strip_zoom : self->layout.zoom;

  cairo_translate (cr, corner.x, corner.y);
  cairo_scale (cr, zoom, zoom);
  return (FrondProjectionPlot){
    frond_curve_new (frond_export_panel_get_projections (panel), coordinate,
                     self->export->projections.cumulative, &self->scales),
    paint->system->look.palette,
    paint->theme,
    frond_viewport_get_view (&viewport),
    { viewport.width / zoom, viewport.height / zoom },
    self->comparison != NULL
        ? frond_export_comparison_get_pinned_curve (self->comparison, coordinate)
        : (FrondCurve){ 0 },
  };
}

/* Its curve spans the picture, and its labels stand in the gutters. */
static void
draw_large_plot (const FrondPage *self, cairo_t *cr, guint index, const FrondLayoutCell *cell)
{
  const double above_line = 14;
  const double left = (cell->picture.x - cell->panel.x) / self->layout.zoom;
  const double right = (cell->panel.width - cell->picture.width) / self->layout.zoom - left;
  FrondProjectionPlot plot;
  double unit;

  cairo_save (cr);
  plot = begin_plot (self, cr, index, FROND_COORDINATE_X,
                     (FrondPoint){ cell->panel.x, cell->picture.y });
  unit = plot.view.width / plot.size.x;
  plot.view.centre.x += (right - left) / 2 * unit;
  plot.view.width += (left + right) * unit;
  plot.size.x += left + right;
  frond_projection_plot_draw_large (&plot, cr, self->export->projections.line_y,
                                    (FrondPlotMargins){ left, right, above_line });
  cairo_restore (cr);
}

static void
draw_projections (const FrondPage *self, cairo_t *cr, guint index, const FrondLayoutCell *cell)
{
  const double thickness = FROND_STRIP_THICKNESS * cell->strip_zoom;
  const FrondPoint strips[FROND_N_COORDINATES] = { { cell->picture.x, cell->panel.y - thickness },
                                                   { cell->panel.x - thickness, cell->picture.y } };
  FrondProjectionPlot plot;

  if (self->export->projections.placement == FROND_PLACEMENT_LARGE)
    draw_large_plot (self, cr, index, cell);
  for (FrondCoordinate i = 0; thickness > 0 && i < FROND_N_COORDINATES; i++)
    {
      cairo_save (cr);
      plot = begin_plot (self, cr, index, i, strips[i]);
      frond_projection_plot_draw_strip (&plot, cr);
      cairo_restore (cr);
    }
}

static void
draw_legend (cairo_t *cr, const FrondExportPanel *panel, const FrondLayoutCell *cell)
{
  cairo_save (cr);
  cairo_translate (cr, cell->legend.x, cell->legend.y);
  cairo_scale (cr, cell->legend_zoom, cell->legend_zoom);
  frond_legend_draw (cr, frond_export_panel_get_paint (panel));
  cairo_restore (cr);
}

static void
draw_frame_and_caption (const FrondPage *self,
                        cairo_t *cr,
                        guint index,
                        const FrondLayoutCell *cell)
{
  const FrondExportPanel *panel = self->panels->pdata[index];
  const FrondTheme *theme = &frond_export_panel_get_paint (panel)->theme;
  const double zoom = self->layout.zoom;
  g_autofree char *caption =
      frond_export_panel_get_kind (panel) == FROND_SOLUTION_APPROXIMATE
          ? g_strdup_printf (_ ("Iteration %u, approximate"), self->stops[index])
          : frond_stop_get_name (self->stops[index]);

  cairo_save (cr);
  frond_cairo_set_colour (cr, frond_theme_get_foreground (theme), 0.22);
  cairo_set_line_width (cr, zoom);
  cairo_rectangle (cr, cell->panel.x + zoom / 2, cell->panel.y + zoom / 2, cell->panel.width - zoom,
                   cell->panel.height - zoom);
  cairo_stroke (cr);

  cairo_translate (cr, round (cell->caption.x), round (cell->caption.y));
  cairo_scale (cr, zoom, zoom);
  frond_text_draw (cr, theme, caption, (FrondPoint){ 0, 0 }, (FrondPoint){ 0.5, 0 });
  cairo_restore (cr);
}

/* Text must not depend on the screen that happened to be attached. */
static void
set_font_options (cairo_t *cr)
{
  cairo_font_options_t *options = cairo_font_options_create ();

  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_set_font_options (cr, options);
  cairo_font_options_destroy (options);
}

static gboolean
draw (cairo_t *cr, gpointer data, GError **error)
{
  const FrondPage *self = data;

  if (!self->export->transparent)
    {
      frond_cairo_set_colour (cr, frond_theme_get_background (&(FrondTheme){ self->export->dark }),
                              1);
      cairo_paint (cr);
    }
  set_font_options (cr);
  cairo_scale (cr, self->scale.x, self->scale.y);
  for (guint i = 0; i < self->panels->len; i++)
    {
      const FrondLayoutCell cell = frond_layout_get_cell (&self->layout, i);

      if (!draw_picture (self, cr, self->panels->pdata[i], &cell, error))
        return FALSE;
      draw_projections (self, cr, i, &cell);
      if (cell.legend_zoom > 0)
        draw_legend (cr, self->panels->pdata[i], &cell);
      if (self->export->form == FROND_EXPORT_SHEET)
        draw_frame_and_caption (self, cr, i, &cell);
    }
  if (self->comparison != NULL)
    frond_export_comparison_draw_captions (
        self->comparison, cr, &self->layout,
        &frond_export_panel_get_paint (self->panels->pdata[0])->theme);
  return TRUE;
}

FrondDrawing
frond_page_get_drawing (FrondPage *self, int width, int height)
{
  self->scale =
      (FrondPoint){ (double) width / self->layout.width, (double) height / self->layout.height };
  return (FrondDrawing){
    width, height, draw, self, .opaque = !self->export->transparent, .text = self->export->text,
  };
}

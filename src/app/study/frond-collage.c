#include "frond-collage.h"

#include "frond-collage-picture.h"
#include "frond-start-set.h"
#include "frond-study.h"

enum
{
  N_SAMPLES = 12000,
  FAINTEST_INK = 160, /* of 255, so that all of the figure shows */
};

static int
get_stride (const FrondFigure *figure)
{
  return cairo_format_stride_for_width (CAIRO_FORMAT_A8, figure->width);
}

static guint8 *
make_ink (const FrondFigure *figure)
{
  const gsize n_cells = (gsize) figure->width * figure->height, stride = get_stride (figure);
  guint8 *ink = g_new0 (guint8, stride * figure->height);
  double most = 0;

  for (gsize i = 0; i < n_cells; i++)
    most = MAX (most, figure->mass[i]);
  for (gsize i = 0; i < n_cells; i++)
    if (figure->inside[i])
      ink[i / figure->width * stride + i % figure->width] =
          FAINTEST_INK + (guint8) ((255 - FAINTEST_INK) * sqrt (figure->mass[i] / most));
  return ink;
}

/* Cairo does not let two threads read one surface at once, so each use makes its own. */
static cairo_surface_t *
wrap_ink (const FrondTracing *self)
{
  return cairo_image_surface_create_for_data (self->ink, CAIRO_FORMAT_A8, self->figure->width,
                                              self->figure->height, get_stride (self->figure));
}

FrondTracing *
frond_tracing_new (GBytes *png, GError **error)
{
  FrondFigure *figure = frond_collage_picture_read (png, error);
  g_autoptr (cairo_surface_t) mask = NULL;
  FrondTracing *self;

  if (figure == NULL)
    return NULL;
  self = g_atomic_rc_box_new (FrondTracing);
  *self = (FrondTracing){ g_bytes_ref (png), figure, make_ink (figure) };
  mask = wrap_ink (self);
  self->points = frond_start_set_from_mask (
      mask, (FrondRect){ 0, figure->width, 0, figure->height }, N_SAMPLES);
  return self;
}

FrondTracing *
frond_tracing_ref (FrondTracing *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
tracing_clear (gpointer data)
{
  FrondTracing *self = data;

  g_bytes_unref (self->png);
  frond_figure_unref (self->figure);
  g_free (self->ink);
  g_bytes_unref (self->points);
}

void
frond_tracing_unref (FrondTracing *self)
{
  g_atomic_rc_box_release_full (self, tracing_clear);
}

/* From the picture's pixels to the plane. */
static FrondAffine
get_placement (const FrondFigure *figure, FrondRect place)
{
  return (FrondAffine){ .a = frond_rect_width (place) / figure->width,
                        .d = -frond_rect_height (place) / figure->height,
                        .e = place.x0,
                        .f = place.y1 };
}

FrondRect
frond_figure_find_bounds (const FrondFigure *figure, FrondRect place)
{
  const FrondAffine placement = get_placement (figure, place);
  FrondRect bounds = FROND_RECT_EMPTY;

  for (int row = 0; row < figure->height; row++)
    for (int column = 0; column < figure->width; column++)
      if (figure->inside[row * figure->width + column])
        bounds = frond_rect_grow_to (
            bounds, frond_affine_apply (&placement, (FrondPoint){ column + 0.5, row + 0.5 }));
  return frond_rect_pad (bounds, placement.a / 2, -placement.d / 2);
}

FrondRect
frond_figure_find_place (const FrondFigure *figure, FrondRect bounds)
{
  const FrondRect cells =
      frond_figure_find_bounds (figure, (FrondRect){ 0, figure->width, 0, figure->height });
  /* On average, the figure ends in the middle of its outermost cells. */
  const double scale = frond_rect_side (bounds) / (frond_rect_side (cells) - 1);
  const FrondPoint corner =
      frond_point_step (frond_rect_centre (bounds), frond_rect_centre (cells), -scale);

  return (FrondRect){ corner.x, corner.x + scale * figure->width, corner.y,
                      corner.y + scale * figure->height };
}

static GBytes *
place_points (const FrondTracing *self, FrondRect place)
{
  const FrondAffine placement = get_placement (self->figure, place);
  gsize size = g_bytes_get_size (self->points);
  FrondPoint *points = g_memdup2 (g_bytes_get_data (self->points, NULL), size);

  for (gsize i = 0; i < size / sizeof *points; i++)
    points[i] = frond_affine_apply (
        &placement, (FrondPoint){ points[i].x, self->figure->height - points[i].y });
  return g_bytes_new_take (points, size);
}

/* Leaves `cr` as it is, and returns FALSE, where the image would be too flat or too vast
 * for cairo. */
static gboolean
transform (cairo_t *cr, const FrondViewport *viewport, const FrondAffine *placement)
{
  FrondPoint origin =
      frond_viewport_to_pixel (viewport, (FrondPoint){ placement->e, placement->f });
  double scale = 1 / viewport->pixel_width;
  FrondAffine m = { placement->a * scale,
                    placement->b * scale,
                    -placement->c * scale,
                    -placement->d * scale,
                    origin.x,
                    origin.y };
  double norm = frond_affine_norm (&m);

  if (!(fabs (frond_affine_determinant (&m)) > 0.02 * norm && norm < 200 && hypot (m.e, m.f) < 2e5))
    return FALSE;
  cairo_transform (cr, &(cairo_matrix_t){ m.a, m.c, m.b, m.d, m.e, m.f });
  return TRUE;
}

/* For a map that cairo cannot apply to an image. */
static void
stipple (cairo_t *cr, const FrondViewport *viewport, const FrondMap *map, GBytes *samples)
{
  const FrondRect canvas = { 0, viewport->width, 0, viewport->height };
  gsize size;
  const FrondPoint *points = g_bytes_get_data (samples, &size);

  for (gsize i = 0; i < size / sizeof *points; i++)
    {
      FrondPoint p =
          frond_viewport_to_pixel (viewport, frond_map_apply (map, points[i], points[i]));

      if (frond_rect_contains (canvas, p))
        cairo_rectangle (cr, round (p.x) - 1, round (p.y) - 1, 2, 2);
    }
  cairo_fill (cr);
}

static gboolean
paint_ink (const FrondTracing *self,
           const FrondAffine *placement,
           cairo_t *cr,
           const FrondViewport *viewport)
{
  g_autoptr (cairo_surface_t) mask = wrap_ink (self);
  g_autoptr (cairo_pattern_t) ink = cairo_pattern_create_for_surface (mask);
  gboolean painted;

  cairo_pattern_set_filter (ink, CAIRO_FILTER_BILINEAR);
  cairo_save (cr);
  painted = transform (cr, viewport, placement);
  if (painted)
    cairo_mask (cr, ink);
  cairo_restore (cr);
  return painted;
}

void
frond_tracing_paint (const FrondTracing *self,
                     FrondRect place,
                     cairo_t *cr,
                     const FrondViewport *viewport)
{
  const FrondAffine placement = get_placement (self->figure, place);

  paint_ink (self, &placement, cr, viewport);
}

static void
paint_copy (cairo_t *cr,
            const FrondTracing *tracing,
            const FrondMap *map,
            FrondRect place,
            const FrondViewport *viewport)
{
  FrondAffine placement = get_placement (tracing->figure, place);
  FrondCoefficients coefficients = { 0 };
  gboolean affine = frond_map_get_coefficients (map, &coefficients);

  placement = frond_affine_compose (&coefficients.first, &placement);
  frond_cairo_set_colour (cr, map->colour, 0.55);
  if (!affine || !paint_ink (tracing, &placement, cr, viewport))
    {
      g_autoptr (GBytes) samples = place_points (tracing, place);

      stipple (cr, viewport, map, samples);
    }
}

cairo_surface_t *
frond_collage_paint (const FrondTracing *tracing,
                     const FrondSystem *system,
                     const FrondViewport *viewport,
                     const FrondControl *control)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, viewport->width, viewport->height);
  g_autoptr (cairo_t) cr = cairo_create (surface);

  for (guint i = 0; i < system->n_maps && !frond_control_is_cancelled (control); i++)
    if (frond_system_map_is_active (system, i))
      paint_copy (cr, tracing, &system->maps[i], system->collage_place, viewport);
  return surface;
}

gboolean
frond_collage_measure (const FrondTracing *tracing,
                       const FrondSystem *system,
                       const FrondControl *control,
                       double *distance,
                       GError **error)
{
  const FrondIterationPlan plan = { 1, FROND_SEARCH_BULK, system->look.leaf_size,
                                    .distances = TRUE };
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (FrondIterationStats));
  g_autoptr (FrondSystem) started = frond_system_copy (system);
  g_autoptr (FrondModel) model = NULL;

  g_clear_pointer (&started->start_set, g_bytes_unref);
  started->start_set = place_points (tracing, system->collage_place);
  model = frond_model_new (started);
  if (!frond_iteration_stats_collect (model, &plan, control, steps, error))
    return FALSE;
  *distance = g_array_index (steps, FrondIterationStats, 0).distance;
  return TRUE;
}

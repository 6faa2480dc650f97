#include "frond-rendering.h"

#include "frond-tree-overlay.h"

FrondRequest
frond_scene_get_request (const FrondScene *scene)
{
  FrondRequest request = scene->request;

  request.leaf_size = scene->system->look.leaf_size;
  request.tree = scene->system->look.show_quadtree;
  request.approximate = TRUE;
  return request;
}

/* Each pixel of a draft gathers the probability of several of the scene's. */
static double
get_gathering (const FrondScene *scene, const FrondField *field)
{
  if (field->measure == FROND_MEASURE_MAX_PLUS)
    return 1;
  return (double) scene->request.viewport.width * scene->request.viewport.height
         / frond_field_get_size (field);
}

static FrondRange
scale_range (FrondRange range, double factor)
{
  return (FrondRange){ range.low * factor, range.high * factor };
}

static FrondPaint
choose_paint (const FrondScene *scene, const FrondField *field, gboolean discrete)
{
  FrondPaint paint = frond_paint_for_field (field, scene->system, &scene->theme, discrete);

  if (scene->system->look.range_frozen)
    paint.tone.range = scale_range (paint.tone.range, get_gathering (scene, field));
  paint.spotlight = scene->request.spotlight;
  return paint;
}

static void
put_previous_under (FrondRendering *self, cairo_t *cr, const FrondControl *control)
{
  FrondPaint paint = choose_paint (&self->scene, self->solution->previous, TRUE);
  g_autoptr (cairo_surface_t) surface = NULL;

  paint.faint = TRUE;
  surface = frond_paint_field (&paint, self->solution->previous, control, NULL, &self->error);
  if (surface == NULL)
    return;
  cairo_save (cr);
  cairo_set_operator (cr, CAIRO_OPERATOR_DEST_OVER);
  cairo_set_source_surface (cr, surface, 0, 0);
  cairo_paint (cr);
  cairo_restore (cr);
}

static void
add_overlays (FrondRendering *self, const FrondControl *control)
{
  const FrondScene *scene = &self->scene;
  const FrondLook *look = &scene->system->look;
  g_autoptr (cairo_t) cr = cairo_create (self->surface);

  if (self->solution->previous != NULL)
    put_previous_under (self, cr, control);
  if (look->show_quadtree && self->solution->tree != NULL)
    frond_tree_overlay_draw (cr, self->solution->tree, &self->viewport,
                             frond_theme_get_accent (&scene->theme, look->palette),
                             scene->scale * scene->theme.magnification);
  cairo_surface_flush (self->surface);
}

/* So that lines stay as thin on a draft as on the picture that follows it. */
static void
enlarge_to_scene (FrondRendering *self)
{
  const FrondViewport *full = &self->scene.request.viewport;
  g_autoptr (cairo_surface_t) small = self->surface;
  g_autoptr (cairo_t) cr = NULL;

  self->surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, full->width, full->height);
  cr = cairo_create (self->surface);
  cairo_translate (cr, full->width / 2.0, full->height / 2.0);
  cairo_scale (cr, self->viewport.pixel_width / full->pixel_width,
               self->viewport.pixel_height / full->pixel_height);
  cairo_set_source_surface (cr, small, -self->viewport.width / 2.0, -self->viewport.height / 2.0);
  cairo_paint (cr);
  self->viewport = *full;
}

FrondRendering *
frond_rendering_new (const FrondScene *scene,
                     const FrondSolution *solution,
                     const FrondControl *control)
{
  FrondRendering *self = g_atomic_rc_box_new0 (FrondRendering);

  self->scene = *scene;
  frond_system_ref (scene->system);
  if (solution == NULL)
    return self;

  self->viewport = solution->field->viewport;
  self->paint = choose_paint (scene, solution->field, solution->kind == FROND_SOLUTION_EXACT);
  self->surface =
      frond_paint_field (&self->paint, solution->field, control, &self->histogram, &self->error);
  if (self->surface == NULL)
    return self;

  self->solution = frond_solution_ref (solution);
  self->projection_style = frond_projection_style_for_system (scene->system);
  if (self->projection_style.placement != FROND_PLACEMENT_NONE)
    self->projections =
        frond_projection_pair_new (solution->field, solution->kind == FROND_SOLUTION_EXACT);
  if (scene->system->look.show_quadtree && self->viewport.width < scene->request.viewport.width)
    enlarge_to_scene (self);
  add_overlays (self, control);
  return self;
}

FrondRange
frond_rendering_get_range (const FrondRendering *self)
{
  return scale_range (self->paint.tone.range,
                      1 / get_gathering (&self->scene, self->solution->field));
}

FrondRendering *
frond_rendering_ref (const FrondRendering *self)
{
  return g_atomic_rc_box_acquire ((FrondRendering *) self);
}

static void
rendering_clear (gpointer data)
{
  FrondRendering *self = data;

  frond_system_unref (self->scene.system);
  g_clear_error (&self->error);
  g_clear_pointer (&self->solution, frond_solution_unref);
  g_clear_pointer (&self->surface, cairo_surface_destroy);
  g_clear_pointer (&self->projections, frond_projection_pair_unref);
}

void
frond_rendering_unref (FrondRendering *self)
{
  g_atomic_rc_box_release_full (self, rendering_clear);
}

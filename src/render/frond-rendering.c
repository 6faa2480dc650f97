#include "frond-rendering.h"

#include "frond-tree-overlay.h"

FrondScene
frond_scene_copy (const FrondScene *scene)
{
  FrondScene copy = *scene;

  frond_system_ref (scene->system);
  copy.comparison = frond_comparison_copy (&scene->comparison);
  return copy;
}

void
frond_scene_clear (FrondScene *scene)
{
  g_clear_pointer (&scene->system, frond_system_unref);
  frond_comparison_clear (&scene->comparison);
}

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

static void
share_range (FrondRendering *self, const FrondSolution *solution)
{
  const FrondScene *scene = &self->scene;

  self->own_range = self->paint.tone.range;
  if (scene->comparison.has_range && !scene->system->look.range_frozen
      && solution->stop == scene->request.stop)
    self->paint.tone.range =
        scale_range (scene->comparison.range, get_gathering (scene, solution->field));
}

/* The pinned field at the stop and on the pixels of `solution`, which may be a draft or hurried.
 * NULL, with no error, if that is not known. */
static FrondField *
align_pinned (const FrondScene *scene,
              const FrondSolution *solution,
              const FrondControl *control,
              GError **error)
{
  const FrondSolution *pinned = scene->comparison.solution;
  const FrondViewport *viewport = &solution->field->viewport;

  if (pinned == NULL || pinned->field->measure != solution->field->measure
      || pinned->stop != scene->request.stop
      || !frond_viewport_equal (&pinned->field->viewport, &scene->request.viewport))
    return NULL;
  if (pinned->stop != solution->stop)
    return solution->stop < pinned->iterates->len ? frond_iterate_bin (
               pinned->iterates->pdata[solution->stop], viewport, FROND_NO_MAP, control, error)
                                                  : NULL;
  if (frond_field_get_size (solution->field) == frond_field_get_size (pinned->field))
    return frond_field_ref (pinned->field);
  return frond_field_coarsen (pinned->field, viewport, error);
}

/* Returns the field to paint. */
static FrondField *
compare (FrondRendering *self, const FrondSolution *solution, const FrondControl *control)
{
  g_autoptr (FrondField) pinned = align_pinned (&self->scene, solution, control, &self->error);
  FrondField *difference;

  share_range (self, solution);
  if (pinned == NULL)
    return self->error == NULL ? frond_field_ref (solution->field) : NULL;
  self->has_distance = TRUE;
  frond_distance_add (&self->distance, solution->field, pinned,
                      solution->kind == FROND_SOLUTION_EXACT
                          && solution->stop < self->scene.comparison.solution->iterates->len);
  if (self->scene.comparison.mode != FROND_COMPARE_DIFFERENCE)
    return frond_field_ref (solution->field);
  self->paint.difference = TRUE;
  self->paint.empty &= self->distance.n_unshared == 0;
  difference = frond_difference_new (solution->field, pinned, &self->error);
  if (difference != NULL)
    self->paint.difference_tone = frond_difference_choose_tone (
        difference, &self->paint.tone, self->scene.system->look.range_frozen);
  return difference;
}

FrondRendering *
frond_rendering_new (const FrondScene *scene,
                     const FrondSolution *solution,
                     const FrondControl *control)
{
  FrondRendering *self = g_atomic_rc_box_new0 (FrondRendering);
  g_autoptr (FrondField) field = NULL;

  self->scene = frond_scene_copy (scene);
  if (solution == NULL)
    return self;

  self->viewport = solution->field->viewport;
  self->paint = choose_paint (scene, solution->field, solution->kind == FROND_SOLUTION_EXACT);
  field = compare (self, solution, control);
  if (field != NULL)
    self->surface =
        frond_paint_field (&self->paint, field, control, &self->histogram, &self->error);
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
  return scale_range (
      (self->paint.difference ? self->paint.difference_tone : self->paint.tone).range,
      1 / get_gathering (&self->scene, self->solution->field));
}

gboolean
frond_rendering_awaits_pinned (const FrondRendering *self)
{
  return self->scene.comparison.mode == FROND_COMPARE_DIFFERENCE && self->surface != NULL
         && self->error == NULL && !self->has_distance;
}

gboolean
frond_rendering_is_distance_rough (const FrondRendering *self)
{
  return !self->final || frond_report_is_rough (&self->solution->report)
         || frond_report_is_rough (&self->scene.comparison.solution->report);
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

  frond_scene_clear (&self->scene);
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

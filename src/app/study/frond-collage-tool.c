#include "frond-collage-tool.h"

#include "frond-analysis.h"
#include "frond-background-task.h"
#include "frond-bounds.h"
#include "frond-collage-picture.h"
#include "frond-collage-source.h"
#include "frond-collage.h"
#include "frond-error.h"
#include "frond-picture-file.h"
#include "frond-start-set.h"

#include <glib/gi18n-lib.h>

struct _FrondCollageTool
{
  FrondTool parent_instance;

  FrondTracing *tracing; /* of the system's picture, or of one that it had before */
  FrondBackgroundTask *changing;
  char *problem; /* why the picture was not changed */
  gboolean shows_attractor, fitting;
};

typedef struct
{
  FrondToolJob job;
  gboolean wants_copies;
  FrondTracing *tracing;
  cairo_surface_t *copies;
  double distance; /* NAN where there is none */
} Collage;

/* A new picture, or a new place for the system's own. */
typedef struct
{
  GFile *file;
  FrondCollageSource source;

  FrondSystem *system;
  char *target;
  FrondRect place;
} Change;

G_DEFINE_FINAL_TYPE (FrondCollageTool, frond_collage_tool, FROND_TYPE_TOOL)

static FrondDocument *
get_document (FrondCollageTool *self)
{
  return frond_render_controller_get_document (
      frond_tool_get_render_controller (FROND_TOOL (self)));
}

/* NULL unless the picture that has been read is that of `system`. */
static FrondTracing *
get_tracing (const FrondCollageTool *self, const FrondSystem *system)
{
  return self->tracing != NULL && self->tracing->png == system->collage ? self->tracing : NULL;
}

static gboolean
prepare (FrondTool *tool, FrondToolJob *job)
{
  FrondCollageTool *self = FROND_COLLAGE_TOOL (tool);
  Collage *collage = (Collage *) job;

  g_clear_pointer (&self->problem, g_free);
  collage->distance = NAN;
  collage->wants_copies = !self->fitting && job->model->order == FROND_ORDER_ONE
                          && job->model->n_sets == 1 && job->model->n_maps > 0;
  if (get_tracing (self, job->system) != NULL)
    collage->tracing = frond_tracing_ref (self->tracing);
  return job->system->collage != NULL && (collage->wants_copies || collage->tracing == NULL);
}

static gboolean
work (FrondToolJob *job, const FrondControl *control, GError **error)
{
  Collage *self = (Collage *) job;

  if (self->tracing == NULL)
    self->tracing = frond_tracing_new (job->system->collage, error);
  if (self->tracing == NULL)
    {
      g_prefix_error (error, "%s ", _ ("The picture saved with this work cannot be used."));
      return FALSE;
    }
  if (!self->wants_copies)
    return TRUE;
  self->copies = frond_collage_paint (self->tracing, job->system, &job->viewport, control);
  return frond_collage_measure (self->tracing, job->system, control, &self->distance, error);
}

static void
clear (FrondToolJob *job)
{
  Collage *self = (Collage *) job;

  g_clear_pointer (&self->tracing, frond_tracing_unref);
  g_clear_pointer (&self->copies, cairo_surface_destroy);
}

static void
report_theorem (const Collage *self, FrondResultsView *results)
{
  const FrondModel *model = self->job.model;
  double contraction = frond_model_get_contraction (model);

  frond_results_view_add (results, FROND_LINE_FIGURE, "ε ≈ %s",
                          frond_results_view_format (results, self->distance, 2));
  frond_results_view_add (
      results, FROND_LINE_PLAIN,
      _ ("This is the Hausdorff distance between the figure and its copies. Drag "
         "the maps’ frames to make it small."));
  if (model->affine && contraction < 1)
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        _ ("By the collage theorem, the attractor is within ε / (1 − α) ≈ %s of "
           "the figure, where α = %s is the contraction."),
        frond_results_view_format (results, self->distance / (1 - contraction), 2),
        frond_results_view_format (results, contraction, 3));
  else
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        _ ("The collage theorem gives no bound here, since the maps are not all "
           "known to contract."));
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  FrondCollageTool *self = FROND_COLLAGE_TOOL (tool);
  const Collage *collage = (const Collage *) answer;

  if (collage->tracing != NULL)
    {
      g_clear_pointer (&self->tracing, frond_tracing_unref);
      self->tracing = frond_tracing_ref (collage->tracing);
    }
  if (self->problem != NULL)
    frond_results_view_add (results, FROND_LINE_PROBLEM, "%s", self->problem);
  if (answer->system->collage == NULL)
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        _ ("Choose or drop a picture. Cover it with its own copies, one from each map, and the "
           "attractor will look like it. Frond can search for such maps."));
  else if (answer->model->order == FROND_ORDER_TWO)
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            _ ("A two-point map blends pairs of points, so it makes no copy of a "
                               "picture. A collage needs a one-point system."));
  else if (answer->model->n_sets > 1)
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            _ ("With memory or several sets, a map copies one set and not the "
                               "whole picture. A collage needs a system with one set."));
  else if (!isnan (collage->distance))
    report_theorem (collage, results);
}

static void
draw_copies (const Collage *collage, const FrondMarks *marks, double opacity)
{
  const FrondViewport *painted = &collage->job.viewport;
  FrondPoint centre = frond_viewport_to_pixel (marks->viewport, painted->centre);
  double scale = painted->pixel_width / marks->viewport->pixel_width;

  if (!(scale > 0.01 && scale < 100 && hypot (centre.x, centre.y) < 1e5))
    return;
  cairo_translate (marks->cr, centre.x, centre.y);
  cairo_scale (marks->cr, scale, scale);
  cairo_set_source_surface (marks->cr, collage->copies, -painted->width / 2.0,
                            -painted->height / 2.0);
  cairo_paint_with_alpha (marks->cr, opacity);
}

static void
draw (FrondTool *tool, const FrondToolJob *answer, const FrondMarks *marks)
{
  FrondCollageTool *self = FROND_COLLAGE_TOOL (tool);
  const Collage *collage = (const Collage *) answer;
  const FrondSystem *system = frond_document_get_system (get_document (self));

  if (get_tracing (self, system) == NULL)
    return;
  if (!self->shows_attractor)
    frond_marks_dim (marks, 1);
  frond_cairo_set_colour (marks->cr, (FrondColour){ 0x80, 0x86, 0x8c },
                          self->shows_attractor ? 0.35 : 0.5);
  frond_tracing_paint (self->tracing, system->collage_place, marks->cr, marks->viewport);
  if (collage != NULL && collage->copies != NULL)
    draw_copies (collage, marks, self->shows_attractor ? 0.5 : 1);
}

static gboolean
find_place (Change *self, GError **error)
{
  g_autoptr (FrondFigure) figure = frond_collage_picture_read (self->system->collage, error);
  g_autoptr (FrondModel) model = frond_model_new (self->system);
  FrondRect bounds;

  if (figure == NULL)
    return FALSE;
  if (g_str_equal (self->target, "region"))
    self->place = frond_rect_fit (model->region, figure->width, figure->height);
  else if (g_str_equal (self->target, "view"))
    self->place = frond_system_cover_view (self->system, figure->width, figure->height);
  else if (g_str_equal (self->target, "attractor") && frond_model_find_bounds (model, &bounds))
    self->place = frond_figure_find_place (figure, bounds);
  return frond_rect_has_area (self->place)
         || frond_fail (error, FROND_ERROR_INVALID,
                        _ ("There is nothing there to lay the picture on."));
}

static gboolean
prepare_change (gpointer job, const FrondControl *control, GError **error)
{
  Change *self = job;

  return self->file != NULL
             ? frond_collage_source_load (&self->source, self->file, control->cancellable, error)
             : find_place (self, error);
}

static void
change_free (gpointer job)
{
  Change *self = job;

  g_clear_object (&self->file);
  frond_collage_source_clear (&self->source);
  g_clear_pointer (&self->system, frond_system_unref);
  g_free (self->target);
  g_free (self);
}

/* It is a step of its own, whatever was under way. */
static void
commit (FrondCollageTool *self, const FrondSystem *system)
{
  frond_background_task_cancel (&self->changing);
  frond_document_end_drag (get_document (self), TRUE);
  frond_document_commit (get_document (self), system, NULL);
  frond_tool_refresh (FROND_TOOL (self));
}

static void
make_change (gpointer tool, gpointer job, const GError *error)
{
  FrondCollageTool *self = tool;
  const Change *change = job;
  g_autoptr (FrondSystem) system = frond_document_edit (get_document (self));

  if (error != NULL)
    {
      g_free (self->problem);
      self->problem = g_strdup (error->message);
      frond_tool_report_again (tool);
      return;
    }
  if (change->file != NULL)
    frond_collage_source_lay (&change->source, system);
  else if (system->collage == change->system->collage)
    system->collage_place = change->place;
  commit (self, system);
}

/* Takes over what `change` refers to. */
static void
begin_change (FrondCollageTool *self, Change change)
{
  frond_tool_activate (FROND_TOOL (self));
  frond_background_task_start (
      &self->changing, (FrondBackgroundTaskKind){ prepare_change, make_change, change_free }, self,
      g_memdup2 (&change, sizeof change), 0);
}

static void
trace_file (GFile *file, gpointer tool)
{
  begin_change (tool, (Change){ .file = g_object_ref (file) });
}

static void
trace_picture (GSimpleAction *action, GVariant *path, gpointer tool)
{
  frond_picture_file_choose (GTK_WIDGET (frond_tool_get_results (tool)),
                             g_variant_get_string (path, NULL), TRUE, trace_file, tool);
}

static void
trace_leaf (GSimpleAction *action, GVariant *parameter, gpointer tool)
{
  g_auto (FrondCollageSource) leaf = frond_collage_source_get_leaf ();
  g_autoptr (FrondSystem) system = frond_document_edit (get_document (tool));

  frond_tool_activate (tool);
  frond_collage_source_lay (&leaf, system);
  commit (tool, system);
}

static void
place_picture (GSimpleAction *action, GVariant *target, gpointer tool)
{
  const FrondSystem *system = frond_document_get_system (get_document (tool));

  if (system->collage != NULL)
    begin_change (tool, (Change){ .system = frond_system_ref (system),
                                  .target = g_variant_dup_string (target, NULL) });
}

static void
remove_picture (GSimpleAction *action, GVariant *parameter, gpointer tool)
{
  g_autoptr (FrondSystem) system = frond_document_edit (get_document (tool));

  frond_system_set_collage (system, NULL, (FrondRect){ 0 });
  commit (tool, system);
}

static void
show_attractor (GSimpleAction *action, GVariant *state, gpointer tool)
{
  g_simple_action_set_state (action, state);
  FROND_COLLAGE_TOOL (tool)->shows_attractor = g_variant_get_boolean (state);
  frond_layer_queue_draw (tool);
}

void
frond_collage_tool_set_fitting (FrondCollageTool *self, gboolean fitting)
{
  if (self->fitting == fitting)
    return;
  self->fitting = fitting;
  frond_tool_refresh (FROND_TOOL (self));
}

static void
reset (FrondTool *tool)
{
  frond_background_task_cancel (&FROND_COLLAGE_TOOL (tool)->changing);
}

static void
frond_collage_tool_finalize (GObject *object)
{
  FrondCollageTool *self = FROND_COLLAGE_TOOL (object);

  g_clear_pointer (&self->tracing, frond_tracing_unref);
  g_free (self->problem);
  G_OBJECT_CLASS (frond_collage_tool_parent_class)->finalize (object);
}

static void
frond_collage_tool_class_init (FrondCollageToolClass *klass)
{
  static const GActionEntry actions[] = {
    { "collage-picture", trace_picture, "s" },
    { "collage-leaf", trace_leaf },
    { "collage-place", place_picture, "s" },
    { "collage-remove", remove_picture },
    { "collage-attractor", NULL, NULL, "false", show_attractor },
  };
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_collage_tool_finalize;
  kind->name = "collage";
  kind->following = FROND_FOLLOW_EDITS;
  kind->job_size = sizeof (Collage);
  kind->actions = actions;
  kind->n_actions = G_N_ELEMENTS (actions);
  kind->prepare = prepare;
  kind->work = work;
  kind->clear = clear;
  kind->report = report;
  kind->draw = draw;
  kind->reset = reset;
}

static void
frond_collage_tool_init (FrondCollageTool *self)
{
}

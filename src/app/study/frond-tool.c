#include "frond-tool.h"

#include "frond-background-task.h"
#include "frond-sets.h"
#include "frond-snapshot.h"

#include <glib/gi18n-lib.h>

/* An answer outlasts its picture by this much at most, so that a run of quick ones does
 * not blink. */
enum
{
  TICK_MS = 100,
};

typedef struct
{
  FrondRenderController *render;
  FrondResultsView *results;
  GActionMap *actions; /* the window, which outlives any use of the tool */

  FrondBackgroundTask *task;
  const FrondToolJob *asked; /* the task's */
  FrondToolJob *answer;
  gboolean following_up; /* the task adds to the answer, which is still true */
  guint tick_id;
  double progress;

  gboolean has_cursor; /* which the arrow keys move */
  FrondPoint cursor;
} FrondToolPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (FrondTool, frond_tool, FROND_TYPE_LAYER)

static GParamSpec *progress_property;

static void
set_progress (FrondTool *self, double progress)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  if (priv->progress == progress)
    return;
  priv->progress = progress;
  g_object_notify_by_pspec (G_OBJECT (self), progress_property);
}

void
frond_tool_report_again (FrondTool *self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  frond_results_view_clear (priv->results);
  if (priv->answer != NULL)
    {
      FROND_TOOL_GET_CLASS (self)->report (self, priv->answer, priv->results);
      if (priv->answer->error != NULL)
        frond_results_view_add (priv->results, FROND_LINE_PROBLEM, "%s",
                                priv->answer->error->message);
    }
  frond_layer_queue_draw (FROND_LAYER (self));
}

/* Ends any work. `answer` may be NULL. */
static void
set_answer (FrondTool *self, FrondToolJob *answer)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  frond_background_task_cancel (&priv->task);
  g_clear_handle_id (&priv->tick_id, g_source_remove);
  g_clear_pointer (&priv->answer, frond_tool_job_free);
  priv->asked = NULL;
  priv->answer = answer;
  set_progress (self, -1);
  frond_tool_report_again (self);
}

static gboolean
work (gpointer data, const FrondControl *control, GError **error)
{
  FrondToolJob *job = data;

  return job->kind->work (job, control, error);
}

static void
withdraw_answer (FrondTool *self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  if (priv->answer == NULL)
    return;
  g_clear_pointer (&priv->answer, frond_tool_job_free);
  frond_tool_report_again (self);
}

static gboolean
tick (gpointer self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  if (!priv->following_up)
    withdraw_answer (self);
  set_progress (self, frond_background_task_get_progress (priv->task));
  if (priv->asked->kind->report_so_far != NULL)
    priv->asked->kind->report_so_far (self, priv->asked, priv->results);
  return G_SOURCE_CONTINUE;
}

static void start_job (FrondTool *self, FrondToolJob *job, gboolean following_up);

static void
receive (gpointer self, gpointer data, const GError *error)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  FrondToolJob *answer = data, *next;

  answer->error = error != NULL ? g_error_copy (error) : NULL;
  set_answer (self, answer);
  if (answer->kind->follow_up == NULL || error != NULL)
    return;
  next = frond_tool_job_new (answer->kind, priv->render);
  if (next != NULL && answer->kind->follow_up (answer, next))
    start_job (self, next, TRUE);
  else
    g_clear_pointer (&next, frond_tool_job_free);
}

static void
start_job (FrondTool *self, FrondToolJob *job, gboolean following_up)
{
  static const FrondBackgroundTaskKind task_kind = { work, receive, frond_tool_job_free,
                                                     .done_takes_job = TRUE };
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  priv->asked = job;
  priv->following_up = following_up;
  frond_background_task_start (&priv->task, task_kind, self, job,
                               frond_render_controller_get_scene (priv->render).memory_budget);
  if (priv->tick_id == 0)
    priv->tick_id = g_timeout_add (TICK_MS, tick, self);
}

void
frond_tool_refresh (FrondTool *self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  const FrondToolClass *kind = FROND_TOOL_GET_CLASS (self);
  FrondToolJob *job;

  if (!frond_layer_get_visible (FROND_LAYER (self)))
    return;
  job = frond_tool_job_new (kind, priv->render);
  if (job == NULL || kind->prepare == NULL || !kind->prepare (self, job))
    {
      set_answer (self, job);
      if (job == NULL && frond_render_controller_get_rendering (priv->render) != NULL)
        frond_results_view_add (priv->results, FROND_LINE_PLAIN,
                                _ ("There is no picture to study here."));
      return;
    }
  start_job (self, job, FALSE);
}

static void
rendering_changed (FrondTool *self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  const FrondToolJob *latest = priv->asked != NULL ? priv->asked : priv->answer;
  FrondFollowing following = FROND_TOOL_GET_CLASS (self)->following;
  FrondViewport viewport = frond_render_controller_get_viewport (priv->render);

  if (following == FROND_FOLLOW_PICTURE
      || (following == FROND_FOLLOW_EDITS && latest != NULL
          && !frond_viewport_equal (&viewport, &latest->viewport)))
    frond_tool_refresh (self);
}

static gboolean
have_same_colours (const FrondSystem *a, const FrondSystem *b)
{
  for (guint i = 0; i < MIN (a->n_maps, b->n_maps); i++)
    if (!frond_colour_equal (a->maps[i].colour, b->maps[i].colour))
      return FALSE;
  return a->n_maps == b->n_maps;
}

/* The model knows nothing of the sets' names, nor of the sets that it leaves out. */
static gboolean
have_same_sets (const FrondSystem *a, const FrondSystem *b)
{
  g_auto (GStrv) notes = frond_system_describe_sets (a);
  g_auto (GStrv) others = frond_system_describe_sets (b);

  for (guint i = 0; i < MIN (a->n_sets, b->n_sets); i++)
    if (!g_str_equal (a->sets[i].name, b->sets[i].name) || a->sets[i].shown != b->sets[i].shown)
      return FALSE;
  return a->n_sets == b->n_sets
         && g_strv_equal ((const char *const *) notes, (const char *const *) others);
}

static void
document_changed (FrondTool *self, FrondDocument *document)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  const FrondToolJob *latest = priv->asked != NULL ? priv->asked : priv->answer;
  const FrondSystem *system = frond_document_get_system (document);
  g_autoptr (FrondModel) model = NULL;

  if (latest == NULL || latest->kind->following == FROND_FOLLOW_PICTURE)
    return;
  model = frond_model_new (system);
  if (latest->kind->following == FROND_FOLLOW_EDITS || !frond_model_equal (model, latest->model)
      || !have_same_sets (system, latest->system)
      || (latest->kind->draw != NULL && !have_same_colours (system, latest->system))
      || (latest->kind->following == FROND_FOLLOW_STEPS
          && (system->iterations != latest->system->iterations
              || system->look.leaf_size != latest->system->look.leaf_size)))
    frond_tool_refresh (self);
}

static void
start_afresh (FrondTool *self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  priv->has_cursor = FALSE;
  if (FROND_TOOL_GET_CLASS (self)->reset != NULL)
    FROND_TOOL_GET_CLASS (self)->reset (self);
  set_answer (self, NULL);
  frond_tool_refresh (self);
}

static void
document_replaced (FrondTool *self)
{
  if (frond_layer_get_visible (FROND_LAYER (self)))
    start_afresh (self);
}

void
frond_tool_set_in_use (FrondTool *self, gboolean in_use)
{
  frond_layer_set_visible (FROND_LAYER (self), in_use);
  start_afresh (self);
}

void
frond_tool_activate (FrondTool *self)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  g_action_group_change_action_state (G_ACTION_GROUP (priv->actions), "tool",
                                      g_variant_new_string (FROND_TOOL_GET_CLASS (self)->name));
}

void
frond_tool_set_state (FrondTool *self, const char *action, GVariant *state)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  g_autoptr (GVariant) held = g_variant_ref_sink (state);
  GAction *found = g_action_map_lookup_action (priv->actions, action);

  /* A closing window has let go of its actions. */
  if (found != NULL)
    g_simple_action_set_state (G_SIMPLE_ACTION (found), held);
}

FrondTool *
frond_tool_new (GType type,
                FrondRenderController *render,
                FrondResultsView *results,
                GActionMap *actions)
{
  FrondTool *self = g_object_new (type, "visible", FALSE, NULL);
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  FrondDocument *document = frond_render_controller_get_document (render);

  *priv =
      (FrondToolPrivate){ g_object_ref (render), g_object_ref (results), actions, .progress = -1 };
  g_action_map_add_action_entries (actions, FROND_TOOL_GET_CLASS (self)->actions,
                                   FROND_TOOL_GET_CLASS (self)->n_actions, self);
  g_signal_connect_object (render, "rendered", G_CALLBACK (rendering_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (document_replaced), self,
                           G_CONNECT_SWAPPED);
  return self;
}

FrondRenderController *
frond_tool_get_render_controller (FrondTool *self)
{
  return ((FrondToolPrivate *) frond_tool_get_instance_private (self))->render;
}

FrondResultsView *
frond_tool_get_results (FrondTool *self)
{
  return ((FrondToolPrivate *) frond_tool_get_instance_private (self))->results;
}

const FrondToolJob *
frond_tool_get_answer (FrondTool *self)
{
  return ((FrondToolPrivate *) frond_tool_get_instance_private (self))->answer;
}

gboolean
frond_tool_is_busy (FrondTool *self)
{
  return ((FrondToolPrivate *) frond_tool_get_instance_private (self))->task != NULL;
}

static void
frond_tool_snapshot (FrondLayer *layer, const FrondLayerContext *context, GtkSnapshot *snapshot)
{
  FrondTool *self = FROND_TOOL (layer);
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  const FrondSystem *system = frond_render_controller_get_system (priv->render);
  FrondMarks marks = { NULL, &context->viewport, &context->theme,
                       frond_theme_get_foreground (&context->theme),
                       frond_theme_get_accent (&context->theme, system->look.palette) };

  if (FROND_TOOL_GET_CLASS (self)->draw == NULL)
    return;
  marks.cr = frond_snapshot_append_cairo (snapshot, 0, 0, context->viewport.width,
                                          context->viewport.height);
  FROND_TOOL_GET_CLASS (self)->draw (self, priv->answer, &marks);
  if (priv->has_cursor)
    frond_marks_cross (&marks, priv->cursor);
  cairo_destroy (marks.cr);
}

static const char *
frond_tool_hover (FrondLayer *layer, const FrondLayerContext *context, const FrondPointer *pointer)
{
  FrondTool *self = FROND_TOOL (layer);

  if (FROND_TOOL_GET_CLASS (self)->aim != NULL)
    FROND_TOOL_GET_CLASS (self)->aim (self, pointer != NULL ? &pointer->point : NULL);
  return FROND_TOOL_GET_CLASS (self)->pick != NULL ? "crosshair" : NULL;
}

static gboolean
frond_tool_click (FrondLayer *layer, const FrondLayerContext *context, const FrondPointer *pointer)
{
  FrondTool *self = FROND_TOOL (layer);
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);

  if (FROND_TOOL_GET_CLASS (self)->pick == NULL)
    return FALSE;
  priv->has_cursor = FALSE;
  FROND_TOOL_GET_CLASS (self)->pick (self, pointer->point);
  return TRUE;
}

/* The arrows move a cursor, by single pixels with Ctrl, and Enter picks. */
static gboolean
frond_tool_key (FrondLayer *layer,
                const FrondLayerContext *context,
                guint keyval,
                GdkModifierType modifiers)
{
  FrondTool *self = FROND_TOOL (layer);
  FrondToolPrivate *priv = frond_tool_get_instance_private (self);
  const FrondToolClass *kind = FROND_TOOL_GET_CLASS (self);
  const FrondRect view = frond_viewport_get_rect (&context->viewport);
  double stride = (modifiers & GDK_CONTROL_MASK ? 1 : 12) * context->viewport.pixel_width;
  int right = (keyval == GDK_KEY_Right) - (keyval == GDK_KEY_Left);
  int up = (keyval == GDK_KEY_Up) - (keyval == GDK_KEY_Down);
  gboolean enter = keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter;

  if (keyval == GDK_KEY_Escape && kind->takes_canvas
      && !frond_render_controller_is_busy (priv->render))
    {
      g_action_group_change_action_state (G_ACTION_GROUP (priv->actions), "tool",
                                          g_variant_new_string (""));
      return TRUE;
    }
  if (kind->pick == NULL || modifiers & GDK_ALT_MASK || (right == 0 && up == 0 && !enter))
    return FALSE;
  if (!priv->has_cursor)
    priv->cursor = context->viewport.centre;
  priv->has_cursor = TRUE;
  priv->cursor = (FrondPoint){ CLAMP (priv->cursor.x + right * stride, view.x0, view.x1),
                               CLAMP (priv->cursor.y + up * stride, view.y0, view.y1) };
  if (enter)
    kind->pick (self, priv->cursor);
  else if (kind->aim != NULL)
    kind->aim (self, &priv->cursor);
  frond_layer_queue_draw (layer);
  return TRUE;
}

static void
frond_tool_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (FROND_TOOL (object));

  g_value_set_double (value, priv->progress);
}

/* It has been put away by now, and so has nothing under way. */
static void
frond_tool_finalize (GObject *object)
{
  FrondToolPrivate *priv = frond_tool_get_instance_private (FROND_TOOL (object));

  g_object_unref (priv->render);
  g_object_unref (priv->results);
  G_OBJECT_CLASS (frond_tool_parent_class)->finalize (object);
}

static void
frond_tool_class_init (FrondToolClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  FrondLayerClass *layer_class = FROND_LAYER_CLASS (klass);

  object_class->get_property = frond_tool_get_property;
  object_class->finalize = frond_tool_finalize;
  layer_class->snapshot = frond_tool_snapshot;
  layer_class->hover = frond_tool_hover;
  layer_class->click = frond_tool_click;
  layer_class->key = frond_tool_key;
  progress_property = g_param_spec_double ("progress", NULL, NULL, -1, 1, -1,
                                           G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, progress_property);
}

static void
frond_tool_init (FrondTool *self)
{
}

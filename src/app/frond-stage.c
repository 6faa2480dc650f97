#include "frond-stage.h"

#include <float.h>

/* Edits can come faster than frames. Were each to cancel the last, nothing would ever be shown; so
 * an edit waits for the first frame of the one before, though no longer than this. */
static const guint PATIENCE_MS = 200;

struct _FrondStage
{
  GObject parent_instance;

  FrondDocument *document;
  FrondWorker *worker;
  FrondFrame *frame;

  guint stop, search, engine, samples, memory;
  gboolean show_previous, spotlight;
  int width, height;
  double scale;
  FrondTheme theme;
  FrondView home; /* the region's, as loaded: shown while the look has no view of its own */

  gboolean busy;
  gboolean outdated; /* the worker has yet to hear of a change */
  guint submit_id, patience_id;
};

G_DEFINE_FINAL_TYPE (FrondStage, frond_stage, G_TYPE_OBJECT)

typedef enum
{
  PROP_STOP = 1,
  PROP_SEARCH,
  PROP_ENGINE,
  PROP_SAMPLES,
  PROP_MEMORY,
  PROP_SHOW_PREVIOUS,
  PROP_SPOTLIGHT,
  PROP_BUSY,
  N_PROPS,
} Property;

static GParamSpec *props[N_PROPS];
static guint frame_signal;

static const FrondSystem *
get_system (const FrondStage *self)
{
  return frond_document_get_system (self->document);
}

static void
set_busy (FrondStage *self, gboolean busy)
{
  if (self->busy == busy)
    return;
  self->busy = busy;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_BUSY]);
}

static FrondView
get_region_view (const FrondStage *self)
{
  FrondSystem bare = *get_system (self);

  bare.look.has_view = FALSE;
  return frond_system_get_view (&bare);
}

/* An edit of the region must not move the view, now or when the work is saved and opened again. */
static void
pin_view (FrondStage *self)
{
  FrondViewport home = frond_viewport_stretch (self->home, 1, 1);
  FrondViewport now = frond_viewport_stretch (get_region_view (self), 1, 1);

  if (!get_system (self)->look.has_view && !frond_viewport_equal (&home, &now))
    frond_stage_set_view (self, self->home);
}

static void submit_if_outdated (FrondStage *self);

static void
lose_patience (gpointer data)
{
  FrondStage *self = data;

  self->patience_id = 0;
  submit_if_outdated (self);
}

static void
submit_if_outdated (FrondStage *self)
{
  FrondScene scene;

  if (!self->outdated || self->patience_id != 0 || self->width == 0)
    return;
  scene = frond_stage_get_scene (self);
  self->outdated = FALSE;
  self->patience_id = g_timeout_add_once (PATIENCE_MS, lose_patience, self);
  frond_worker_submit (self->worker, &scene);
}

static gboolean
submit_when_idle (gpointer data)
{
  FrondStage *self = data;

  pin_view (self);
  self->submit_id = 0;
  submit_if_outdated (self);
  return G_SOURCE_REMOVE;
}

/* Changes that come together make one scene, which is sent ahead of any drawing. */
static void
queue_scene (FrondStage *self)
{
  self->outdated = TRUE;
  if (self->submit_id == 0)
    self->submit_id = g_idle_add_full (G_PRIORITY_DEFAULT, submit_when_idle, self, NULL);
  set_busy (self, TRUE);
}

/* For a change after which the frame under way is of no use. */
static void
submit_now (FrondStage *self)
{
  g_clear_handle_id (&self->patience_id, g_source_remove);
  self->outdated = TRUE;
  submit_if_outdated (self);
  set_busy (self, TRUE);
}

static void
show_frame (FrondStage *self, const FrondFrame *frame)
{
  g_clear_pointer (&self->frame, frond_frame_unref);
  self->frame = frame != NULL ? frond_frame_ref (frame) : NULL;
  g_signal_emit (self, frame_signal, 0);
}

static void
receive_frame (const FrondFrame *frame, gpointer data)
{
  g_autoptr (FrondStage) self = g_object_ref (data);
  gboolean finished = frame->final && !self->outdated;

  g_clear_handle_id (&self->patience_id, g_source_remove);
  submit_if_outdated (self);
  g_object_freeze_notify (G_OBJECT (self));
  set_busy (self, !finished);
  show_frame (self, frame);
  g_object_thaw_notify (G_OBJECT (self));
}

static void
document_changed (FrondStage *self)
{
  if (self->stop != FROND_STOP_LIMIT && self->stop > get_system (self)->iterations)
    frond_stage_set_stop (self, get_system (self)->iterations);
  queue_scene (self);
}

static void
document_replaced (FrondStage *self)
{
  self->home = get_region_view (self);
  submit_now (self);
  show_frame (self, NULL);
}

FrondStage *
frond_stage_new (FrondDocument *document)
{
  FrondStage *self = g_object_new (FROND_TYPE_STAGE, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (document_replaced), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selected", G_CALLBACK (queue_scene), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::dragging", G_CALLBACK (queue_scene), self,
                           G_CONNECT_SWAPPED);
  document_replaced (self);
  return self;
}

FrondDocument *
frond_stage_get_document (FrondStage *self)
{
  return self->document;
}

guint
frond_stage_get_stop (FrondStage *self)
{
  return self->stop;
}

void
frond_stage_set_stop (FrondStage *self, guint stop)
{
  gboolean abandons_step = stop < frond_worker_get_progress (self->worker).stop;

  if (stop > get_system (self)->iterations)
    stop = FROND_STOP_LIMIT;
  if (self->stop == stop)
    return;
  self->stop = stop;
  if (abandons_step)
    g_clear_handle_id (&self->patience_id, g_source_remove);
  queue_scene (self);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_STOP]);
}

void
frond_stage_set_size (FrondStage *self, int width, int height, double scale)
{
  if (width < 1 || height < 1
      || (self->width == width && self->height == height && self->scale == scale))
    return;
  self->width = width;
  self->height = height;
  self->scale = scale;
  queue_scene (self);
}

void
frond_stage_set_theme (FrondStage *self, const FrondTheme *theme)
{
  if (self->theme.dark == theme->dark && self->theme.high_contrast == theme->high_contrast
      && self->theme.magnification == theme->magnification)
    return;
  self->theme = *theme;
  queue_scene (self);
}

FrondView
frond_stage_get_view (FrondStage *self)
{
  const FrondLook *look = &get_system (self)->look;

  return look->has_view ? look->view : self->home;
}

static FrondViewport
fit (const FrondStage *self, FrondView view, double scale)
{
  return frond_viewport_fit (view, (int) MAX (self->width * scale, 1),
                             (int) MAX (self->height * scale, 1));
}

/* The greatest zoom that leaves neighbouring pixels about `near` a few doubles apart. */
static double
get_zoom_left (const FrondStage *self, FrondView view, FrondPoint near)
{
  double magnitude =
      MAX (MAX (fabs (near.x), fabs (near.y)), MAX (self->home.width, self->home.height) / 16);

  return fit (self, view, self->scale).pixel_width / (magnitude * DBL_EPSILON);
}

FrondView
frond_stage_zoom_view (FrondStage *self, FrondView view, FrondPoint fixed, double factor)
{
  const double farthest = 1e4;
  double most = get_zoom_left (self, view, fixed);
  double least =
      MAX (view.width, view.height) / (farthest * MAX (self->home.width, self->home.height));

  factor = factor > 1 ? MIN (factor, MAX (most, 1)) : MAX (factor, MIN (least, 1));
  return (FrondView){ { fixed.x + (view.centre.x - fixed.x) / factor,
                        fixed.y + (view.centre.y - fixed.y) / factor },
                      view.width / factor,
                      view.height / factor };
}

gboolean
frond_stage_is_at_deepest (FrondStage *self)
{
  FrondView view = frond_stage_get_view (self);

  return get_zoom_left (self, view, view.centre) < 1.01;
}

void
frond_stage_set_view (FrondStage *self, FrondView view)
{
  FrondLook look = get_system (self)->look;

  if (!frond_point_is_finite (view.centre) || !isnormal (view.width) || !isnormal (view.height))
    return;
  look.has_view = TRUE;
  look.view = view;
  frond_document_set_look (self->document, &look);
}

FrondViewport
frond_stage_get_viewport (FrondStage *self)
{
  return fit (self, frond_stage_get_view (self), 1);
}

FrondScene
frond_stage_get_scene (FrondStage *self)
{
  const FrondSystem *system = get_system (self);
  guint selected = frond_document_get_selected (self->document);
  gboolean lit =
      self->spotlight && selected < system->n_maps && frond_system_map_is_active (system, selected);

  return (FrondScene){
    .system = (FrondSystem *) system,
    .stop = self->stop,
    .viewport = fit (self, frond_stage_get_view (self), self->scale),
    .scale = self->scale,
    .theme = self->theme,
    .search = self->search,
    .engine = self->engine,
    .samples = self->samples,
    .spotlight = lit ? selected : FROND_NO_MAP,
    .show_previous = self->show_previous,
    .hurried = frond_document_is_dragging (self->document),
    .memory_budget = (guint64) self->memory * 1000 * 1000,
  };
}

const FrondFrame *
frond_stage_get_frame (FrondStage *self)
{
  return self->frame;
}

gboolean
frond_stage_is_busy (FrondStage *self)
{
  return self->busy;
}

FrondProgress
frond_stage_get_progress (FrondStage *self)
{
  return frond_worker_get_progress (self->worker);
}

static guint *
find_number (FrondStage *self, Property id)
{
  guint *const numbers[N_PROPS] = { [PROP_STOP] = &self->stop,
                                    [PROP_SEARCH] = &self->search,
                                    [PROP_ENGINE] = &self->engine,
                                    [PROP_SAMPLES] = &self->samples,
                                    [PROP_MEMORY] = &self->memory };

  return numbers[id];
}

static gboolean *
find_flag (FrondStage *self, Property id)
{
  gboolean *const flags[N_PROPS] = { [PROP_SHOW_PREVIOUS] = &self->show_previous,
                                     [PROP_SPOTLIGHT] = &self->spotlight,
                                     [PROP_BUSY] = &self->busy };

  return flags[id];
}

static void
frond_stage_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FrondStage *self = FROND_STAGE (object);

  if (G_VALUE_HOLDS_UINT (value))
    g_value_set_uint (value, *find_number (self, id));
  else
    g_value_set_boolean (value, *find_flag (self, id));
}

static void
frond_stage_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  FrondStage *self = FROND_STAGE (object);
  g_auto (GValue) old = G_VALUE_INIT;

  if (id == PROP_STOP)
    {
      frond_stage_set_stop (self, g_value_get_uint (value));
      return;
    }
  frond_stage_get_property (object, id, g_value_init (&old, pspec->value_type), pspec);
  if (g_param_values_cmp (pspec, &old, value) == 0)
    return;
  if (G_VALUE_HOLDS_UINT (value))
    *find_number (self, id) = g_value_get_uint (value);
  else
    *find_flag (self, id) = g_value_get_boolean (value);
  queue_scene (self);
  g_object_notify_by_pspec (object, pspec);
}

static void
frond_stage_finalize (GObject *object)
{
  FrondStage *self = FROND_STAGE (object);

  g_clear_handle_id (&self->submit_id, g_source_remove);
  g_clear_handle_id (&self->patience_id, g_source_remove);
  frond_worker_free (self->worker);
  g_clear_pointer (&self->frame, frond_frame_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (frond_stage_parent_class)->finalize (object);
}

static void
frond_stage_class_init (FrondStageClass *klass)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = frond_stage_get_property;
  object_class->set_property = frond_stage_set_property;
  object_class->finalize = frond_stage_finalize;

  props[PROP_STOP] = g_param_spec_uint ("stop", NULL, NULL, 0, G_MAXUINT, FROND_STOP_LIMIT, flags);
  props[PROP_SEARCH] = g_param_spec_uint ("search", NULL, NULL, 0, FROND_SEARCH_LINEAR, 0, flags);
  props[PROP_ENGINE] = g_param_spec_uint ("engine", NULL, NULL, 0, FROND_ENGINE_CHAOS, 0, flags);
  props[PROP_SAMPLES] = g_param_spec_uint ("samples", NULL, NULL, 0, G_MAXUINT, 0, flags);
  props[PROP_MEMORY] = g_param_spec_uint ("memory", NULL, NULL, 0, G_MAXUINT, 0, flags);
  props[PROP_SHOW_PREVIOUS] = g_param_spec_boolean ("show-previous", NULL, NULL, FALSE, flags);
  props[PROP_SPOTLIGHT] = g_param_spec_boolean ("spotlight", NULL, NULL, TRUE, flags);
  props[PROP_BUSY] = g_param_spec_boolean ("busy", NULL, NULL, FALSE, flags & ~G_PARAM_WRITABLE);
  g_object_class_install_properties (object_class, N_PROPS, props);

  frame_signal = g_signal_new ("frame", FROND_TYPE_STAGE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
frond_stage_init (FrondStage *self)
{
  self->worker = frond_worker_new (receive_frame, self);
  self->stop = FROND_STOP_LIMIT;
  self->spotlight = TRUE;
  self->scale = 1;
  self->theme = FROND_THEME_LIGHT;
}

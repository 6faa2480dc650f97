#include "frond-render-controller.h"

#include "frond-sets.h"

/* Edits can come faster than renderings. Were each to cancel the last, nothing would ever be shown;
 * so an edit waits for the first rendering of the one before, though no longer than this. */
static const guint LONGEST_WAIT_MS = 200;

struct _FrondRenderController
{
  GObject parent_instance;

  FrondDocument *document;
  FrondWorker *worker;
  FrondRendering *rendering;

  guint stop, search, engine, samples, memory;
  gboolean show_previous, spotlight;
  int width, height;
  double scale;
  FrondTheme theme;
  FrondComparison comparison;
  FrondView home; /* the region's, as loaded: shown while the look has no view of its own */

  gboolean busy;
  gboolean outdated; /* the worker has yet to hear of a change */
  guint submit_id, timeout_id;
};

G_DEFINE_FINAL_TYPE (FrondRenderController, frond_render_controller, G_TYPE_OBJECT)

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
static guint rendered_signal, scene_changed_signal;

static const FrondSystem *
get_system (const FrondRenderController *self)
{
  return frond_document_get_system (self->document);
}

const FrondSystem *
frond_render_controller_get_system (FrondRenderController *self)
{
  return get_system (self);
}

static void
set_busy (FrondRenderController *self, gboolean busy)
{
  if (self->busy == busy)
    return;
  self->busy = busy;
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_BUSY]);
}

/* An edit of the region must not move the view, now or when the work is saved and opened again. */
static void
pin_view (FrondRenderController *self)
{
  FrondViewport home = frond_viewport_stretch (self->home, 1, 1);
  FrondViewport now =
      frond_viewport_stretch (frond_projection_style_get_home (get_system (self)), 1, 1);

  if (!get_system (self)->look.has_view && !frond_viewport_equal (&home, &now))
    frond_render_controller_set_view (self, self->home);
}

static void submit_if_outdated (FrondRenderController *self);

static void
stop_waiting (gpointer data)
{
  FrondRenderController *self = data;

  self->timeout_id = 0;
  submit_if_outdated (self);
}

static void
submit_if_outdated (FrondRenderController *self)
{
  FrondScene scene;

  if (!self->outdated || self->timeout_id != 0 || self->width == 0)
    return;
  scene = frond_render_controller_get_scene (self);
  self->outdated = FALSE;
  self->timeout_id = g_timeout_add_once (LONGEST_WAIT_MS, stop_waiting, self);
  frond_worker_submit (self->worker, &scene);
}

static gboolean
submit_when_idle (gpointer data)
{
  FrondRenderController *self = data;

  pin_view (self);
  self->submit_id = 0;
  submit_if_outdated (self);
  return G_SOURCE_REMOVE;
}

/* Changes that come together make one scene, which is sent ahead of any drawing. */
static void
queue_scene (FrondRenderController *self)
{
  self->outdated = TRUE;
  if (self->submit_id == 0)
    self->submit_id = g_idle_add_full (G_PRIORITY_DEFAULT, submit_when_idle, self, NULL);
  set_busy (self, TRUE);
  g_signal_emit (self, scene_changed_signal, 0);
}

/* For a change after which the rendering under way is of no use. */
static void
submit_now (FrondRenderController *self)
{
  g_clear_handle_id (&self->timeout_id, g_source_remove);
  self->outdated = TRUE;
  submit_if_outdated (self);
  set_busy (self, TRUE);
}

static void
show_rendering (FrondRenderController *self, const FrondRendering *rendering)
{
  g_clear_pointer (&self->rendering, frond_rendering_unref);
  self->rendering = rendering != NULL ? frond_rendering_ref (rendering) : NULL;
  g_signal_emit (self, rendered_signal, 0);
}

static void
receive_rendering (const FrondRendering *rendering, gpointer data)
{
  g_autoptr (FrondRenderController) self = g_object_ref (data);
  gboolean finished;

  if (rendering->final && !frond_comparison_equal (&rendering->scene.comparison, &self->comparison))
    self->outdated = TRUE;
  finished = rendering->final && !self->outdated;

  g_clear_handle_id (&self->timeout_id, g_source_remove);
  submit_if_outdated (self);
  g_object_freeze_notify (G_OBJECT (self));
  set_busy (self, !finished);
  show_rendering (self, rendering);
  g_object_thaw_notify (G_OBJECT (self));
}

static void
document_changed (FrondRenderController *self)
{
  if (self->stop != FROND_STOP_LIMIT && self->stop > get_system (self)->iterations)
    frond_render_controller_set_stop (self, get_system (self)->iterations);
  queue_scene (self);
}

static void
document_replaced (FrondRenderController *self)
{
  self->home = frond_projection_style_get_home (get_system (self));
  submit_now (self);
  show_rendering (self, NULL);
}

FrondRenderController *
frond_render_controller_new (FrondDocument *document)
{
  FrondRenderController *self = g_object_new (FROND_TYPE_RENDER_CONTROLLER, NULL);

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
frond_render_controller_get_document (FrondRenderController *self)
{
  return self->document;
}

guint
frond_render_controller_get_stop (FrondRenderController *self)
{
  return self->stop;
}

void
frond_render_controller_set_stop (FrondRenderController *self, guint stop)
{
  gboolean abandons_step = stop < frond_worker_get_progress (self->worker).stop;

  if (stop > get_system (self)->iterations)
    stop = FROND_STOP_LIMIT;
  if (self->stop == stop)
    return;
  self->stop = stop;
  if (abandons_step)
    g_clear_handle_id (&self->timeout_id, g_source_remove);
  queue_scene (self);
  g_object_notify_by_pspec (G_OBJECT (self), props[PROP_STOP]);
}

void
frond_render_controller_set_size (FrondRenderController *self, int width, int height, double scale)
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
frond_render_controller_set_theme (FrondRenderController *self, const FrondTheme *theme)
{
  if (self->theme.dark == theme->dark && self->theme.high_contrast == theme->high_contrast
      && self->theme.magnification == theme->magnification)
    return;
  self->theme = *theme;
  queue_scene (self);
}

/* It takes only paint to apply, so work that is under way is left to finish first. */
void
frond_render_controller_set_comparison (FrondRenderController *self,
                                        const FrondComparison *comparison)
{
  FrondComparison old = self->comparison;

  if (frond_comparison_equal (&old, comparison))
    return;
  self->comparison = frond_comparison_copy (comparison);
  frond_comparison_clear (&old);
  if (self->busy)
    g_signal_emit (self, scene_changed_signal, 0);
  else
    queue_scene (self);
}

FrondView
frond_render_controller_get_view (FrondRenderController *self)
{
  const FrondLook *look = &get_system (self)->look;

  return look->has_view ? look->view : self->home;
}

static FrondViewport
fit (const FrondRenderController *self, FrondView view, double scale)
{
  return frond_viewport_fit (view, (int) MAX (self->width * scale, 1),
                             (int) MAX (self->height * scale, 1));
}

FrondView
frond_render_controller_get_home (FrondRenderController *self)
{
  return self->home;
}

void
frond_render_controller_set_view (FrondRenderController *self, FrondView view)
{
  FrondLook look = get_system (self)->look;

  if (!frond_point_is_finite (view.centre) || !isnormal (view.width) || !isnormal (view.height))
    return;
  look.has_view = TRUE;
  look.view = view;
  frond_document_set_look (self->document, &look);
}

FrondViewport
frond_render_controller_get_viewport (FrondRenderController *self)
{
  return fit (self, frond_render_controller_get_view (self), 1);
}

FrondScene
frond_render_controller_get_scene (FrondRenderController *self)
{
  const FrondSystem *system = get_system (self);
  guint selected = frond_document_get_selected (self->document);
  /* Parts that fade in one picture would pass for a difference between the two. */
  gboolean lit = self->spotlight && self->comparison.pinned == NULL && selected < system->n_maps
                 && (system->order == FROND_ORDER_TWO
                     || frond_system_set_is_shown (system, system->maps[selected].to))
                 && frond_system_map_is_active (system, selected);

  return (FrondScene){
    .system = (FrondSystem *) system,
    .request = { .stop = self->stop,
                 .viewport = fit (self, frond_render_controller_get_view (self), self->scale),
                 .search = self->search,
                 .engine = self->engine,
                 .samples = self->samples,
                 .spotlight = lit ? selected : FROND_NO_MAP,
                 .previous = self->show_previous },
    .scale = self->scale,
    .theme = self->theme,
    .hurried = frond_document_is_dragging (self->document),
    .memory_budget = (guint64) self->memory * 1000 * 1000,
    .comparison = self->comparison,
  };
}

const FrondRendering *
frond_render_controller_get_rendering (FrondRenderController *self)
{
  return self->rendering;
}

gboolean
frond_render_controller_is_busy (FrondRenderController *self)
{
  return self->busy;
}

FrondProgress
frond_render_controller_get_progress (FrondRenderController *self)
{
  return frond_worker_get_progress (self->worker);
}

static guint *
find_number (FrondRenderController *self, Property id)
{
  guint *const numbers[N_PROPS] = { [PROP_STOP] = &self->stop,
                                    [PROP_SEARCH] = &self->search,
                                    [PROP_ENGINE] = &self->engine,
                                    [PROP_SAMPLES] = &self->samples,
                                    [PROP_MEMORY] = &self->memory };

  return numbers[id];
}

static gboolean *
find_flag (FrondRenderController *self, Property id)
{
  gboolean *const flags[N_PROPS] = { [PROP_SHOW_PREVIOUS] = &self->show_previous,
                                     [PROP_SPOTLIGHT] = &self->spotlight,
                                     [PROP_BUSY] = &self->busy };

  return flags[id];
}

static void
frond_render_controller_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FrondRenderController *self = FROND_RENDER_CONTROLLER (object);

  if (G_VALUE_HOLDS_UINT (value))
    g_value_set_uint (value, *find_number (self, id));
  else
    g_value_set_boolean (value, *find_flag (self, id));
}

static void
frond_render_controller_set_property (GObject *object,
                                      guint id,
                                      const GValue *value,
                                      GParamSpec *pspec)
{
  FrondRenderController *self = FROND_RENDER_CONTROLLER (object);
  g_auto (GValue) old = G_VALUE_INIT;

  if (id == PROP_STOP)
    {
      frond_render_controller_set_stop (self, g_value_get_uint (value));
      return;
    }
  frond_render_controller_get_property (object, id, g_value_init (&old, pspec->value_type), pspec);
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
frond_render_controller_finalize (GObject *object)
{
  FrondRenderController *self = FROND_RENDER_CONTROLLER (object);

  g_clear_handle_id (&self->submit_id, g_source_remove);
  g_clear_handle_id (&self->timeout_id, g_source_remove);
  frond_worker_free (self->worker);
  frond_comparison_clear (&self->comparison);
  g_clear_pointer (&self->rendering, frond_rendering_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (frond_render_controller_parent_class)->finalize (object);
}

static void
frond_render_controller_class_init (FrondRenderControllerClass *klass)
{
  const GParamFlags flags = G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS;
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = frond_render_controller_get_property;
  object_class->set_property = frond_render_controller_set_property;
  object_class->finalize = frond_render_controller_finalize;

  props[PROP_STOP] = g_param_spec_uint ("stop", NULL, NULL, 0, G_MAXUINT, FROND_STOP_LIMIT, flags);
  props[PROP_SEARCH] = g_param_spec_uint ("search", NULL, NULL, 0, FROND_SEARCH_LINEAR, 0, flags);
  props[PROP_ENGINE] = g_param_spec_uint ("engine", NULL, NULL, 0, FROND_N_ENGINES - 1, 0, flags);
  props[PROP_SAMPLES] = g_param_spec_uint ("samples", NULL, NULL, 0, G_MAXUINT, 0, flags);
  props[PROP_MEMORY] = g_param_spec_uint ("memory", NULL, NULL, 0, G_MAXUINT, 0, flags);
  props[PROP_SHOW_PREVIOUS] = g_param_spec_boolean ("show-previous", NULL, NULL, FALSE, flags);
  props[PROP_SPOTLIGHT] = g_param_spec_boolean ("spotlight", NULL, NULL, TRUE, flags);
  props[PROP_BUSY] = g_param_spec_boolean ("busy", NULL, NULL, FALSE, flags & ~G_PARAM_WRITABLE);
  g_object_class_install_properties (object_class, N_PROPS, props);

  rendered_signal = g_signal_new ("rendered", FROND_TYPE_RENDER_CONTROLLER, G_SIGNAL_RUN_LAST, 0,
                                  NULL, NULL, NULL, G_TYPE_NONE, 0);
  scene_changed_signal = g_signal_new ("scene-changed", FROND_TYPE_RENDER_CONTROLLER,
                                       G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
frond_render_controller_init (FrondRenderController *self)
{
  self->worker = frond_worker_new (receive_rendering, self);
  self->stop = FROND_STOP_LIMIT;
  self->spotlight = TRUE;
  self->scale = 1;
  self->theme = FROND_THEME_LIGHT;
}

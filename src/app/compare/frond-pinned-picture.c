#include "frond-pinned-picture.h"

/* What a colour range is good for. A pan changes none of it. */
typedef struct
{
  guint stop;
  double pixel_width;
  FrondScale scale;
  FrondMeasure live_measure, pinned_measure;
} RangeKey;

struct _FrondPinnedPicture
{
  GObject parent_instance;

  FrondRenderController *live, *render;
  FrondSystem *system; /* as it was pinned: the one that is drawn has the live look */
  FrondModel *model;
  FrondCompareMode mode;

  gboolean has_range;
  FrondRange range;
  RangeKey range_key;
  gboolean following; /* changes to the pinned side are then not the user's */
};

G_DEFINE_FINAL_TYPE (FrondPinnedPicture, frond_pinned_picture, G_TYPE_OBJECT)

static FrondLook
get_live_look (const FrondPinnedPicture *self)
{
  const FrondSystem *live = frond_render_controller_get_system (self->live);
  const FrondProjectionStyle style = frond_projection_style_for_system (live);
  FrondLook look = live->look;

  /* Left to themselves, two systems on a line might plot different things. */
  if (style.placement == FROND_PLACEMENT_LARGE
      && frond_projection_style_shown (self->system).placement == FROND_PLACEMENT_LARGE)
    look.projections =
        style.cumulative ? FROND_PROJECTIONS_DISTRIBUTION : FROND_PROJECTIONS_DENSITY;

  look.has_view = TRUE;
  look.view = frond_render_controller_get_view (self->live);
  return look;
}

static FrondSystem *
make_drawn_system (const FrondPinnedPicture *self)
{
  FrondSystem *system = frond_system_copy (self->system);

  system->look = get_live_look (self);
  system->iterations = FROND_MAX_ITERATIONS;
  return system;
}

/* None of these does anything unless something differs. */
static void
copy_scene (FrondPinnedPicture *self, const FrondScene *scene)
{
  const FrondLook look = get_live_look (self);
  const FrondViewport logical = frond_render_controller_get_viewport (self->live);

  frond_document_set_look (frond_render_controller_get_document (self->render), &look);
  frond_render_controller_set_stop (self->render, scene->request.stop);
  frond_render_controller_set_theme (self->render, &scene->theme);
  frond_render_controller_set_size (self->render, logical.width, logical.height, scene->scale);
}

/* NULL unless the rendering on show is the last word on this stop and view. */
static const FrondRendering *
get_finished (FrondRenderController *render, const FrondScene *scene)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (render);

  return rendering != NULL && rendering->final && rendering->solution != NULL
                 && rendering->solution->stop == scene->request.stop
                 && rendering->paint.tone.measure == scene->system->measure
                 && rendering->paint.tone.scale == scene->system->look.scale
                 && frond_viewport_equal (&rendering->viewport, &scene->request.viewport)
             ? rendering
             : NULL;
}

static gboolean
keys_equal (const RangeKey *a, const RangeKey *b)
{
  return a->stop == b->stop && a->pixel_width == b->pixel_width && a->scale == b->scale
         && a->live_measure == b->live_measure && a->pinned_measure == b->pinned_measure;
}

/* The range spans both pictures. It stays through a drag, so that the pinned one stands still. */
static void
update_range (FrondPinnedPicture *self, const FrondScene *scene)
{
  const FrondRendering *live = get_finished (self->live, scene);
  const FrondRendering *pinned = get_finished (self->render, scene);
  const RangeKey key = { scene->request.stop, scene->request.viewport.pixel_width,
                         scene->system->look.scale, scene->system->measure, self->system->measure };

  self->has_range &= keys_equal (&key, &self->range_key);
  self->range_key = key;
  if (live == NULL || pinned == NULL || (scene->hurried && self->has_range))
    return;
  self->has_range = TRUE;
  self->range = frond_range_span ((live->paint.empty ? pinned : live)->own_range,
                                  (pinned->paint.empty ? live : pinned)->own_range);
}

static void
update_comparisons (FrondPinnedPicture *self, const FrondScene *scene)
{
  const FrondRendering *shown = frond_render_controller_get_rendering (self->render);
  const FrondRendering *pinned = get_finished (self->render, scene);
  const gboolean has_difference =
      scene->system->measure == self->system->measure && (shown == NULL || shown->error == NULL);
  FrondComparison comparison = { .has_range = self->has_range, .range = self->range };

  frond_render_controller_set_comparison (self->render, &comparison);
  comparison.pinned = self->system;
  comparison.mode = has_difference ? self->mode : FROND_COMPARE_PAIR;
  if (pinned != NULL && frond_model_equal (pinned->solution->model, self->model))
    comparison.solution = pinned->solution;
  frond_render_controller_set_comparison (self->live, &comparison);
}

static void
follow (FrondPinnedPicture *self)
{
  const FrondScene scene = frond_render_controller_get_scene (self->live);

  if (self->following)
    return;
  self->following = TRUE;
  copy_scene (self, &scene);
  update_range (self, &scene);
  update_comparisons (self, &scene);
  self->following = FALSE;
}

static void
lead_view (FrondPinnedPicture *self)
{
  if (!self->following)
    frond_render_controller_set_view (self->live, frond_render_controller_get_view (self->render));
}

static void
keep_system (FrondPinnedPicture *self, const FrondSystem *system)
{
  g_autoptr (FrondSystem) old = self->system;

  self->system = frond_system_ref (system);
  g_clear_pointer (&self->model, frond_model_unref);
  self->model = frond_model_new (system);
}

FrondPinnedPicture *
frond_pinned_picture_new (FrondRenderController *live,
                          const FrondSystem *system,
                          FrondCompareMode mode)
{
  static const char *const methods[] = { "search", "engine", "samples", "memory", "show-previous" };
  FrondPinnedPicture *self = g_object_new (FROND_TYPE_PINNED_PICTURE, NULL);
  g_autoptr (FrondSystem) drawn = NULL;
  g_autoptr (FrondDocument) document = NULL;

  self->live = g_object_ref (live);
  self->mode = mode;
  keep_system (self, system);
  drawn = make_drawn_system (self);
  document = frond_document_new (drawn);
  self->render = frond_render_controller_new (document);
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    g_object_bind_property (live, methods[i], self->render, methods[i], G_BINDING_SYNC_CREATE);

  g_signal_connect_object (live, "scene-changed", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (live, "rendered", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->render, "rendered", G_CALLBACK (follow), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "changed", G_CALLBACK (lead_view), self, G_CONNECT_SWAPPED);
  follow (self);
  return self;
}

const FrondSystem *
frond_pinned_picture_get_system (FrondPinnedPicture *self)
{
  return self->system;
}

/* Committed and not loaded, so that the old picture stays until the new one comes. */
void
frond_pinned_picture_set_system (FrondPinnedPicture *self, const FrondSystem *system)
{
  FrondDocument *document = frond_render_controller_get_document (self->render);
  g_autoptr (FrondSystem) drawn = NULL;

  keep_system (self, system);
  drawn = make_drawn_system (self);
  self->following = TRUE;
  frond_document_commit (document, drawn, NULL);
  frond_document_forget_history (document);
  self->following = FALSE;
  follow (self);
}

void
frond_pinned_picture_set_mode (FrondPinnedPicture *self, FrondCompareMode mode)
{
  self->mode = mode;
  follow (self);
}

FrondRenderController *
frond_pinned_picture_get_render_controller (FrondPinnedPicture *self)
{
  return self->render;
}

static void
frond_pinned_picture_finalize (GObject *object)
{
  FrondPinnedPicture *self = FROND_PINNED_PICTURE (object);

  frond_render_controller_set_comparison (self->live, &(FrondComparison){ 0 });
  g_clear_object (&self->render);
  g_clear_object (&self->live);
  frond_system_unref (self->system);
  frond_model_unref (self->model);
  G_OBJECT_CLASS (frond_pinned_picture_parent_class)->finalize (object);
}

static void
frond_pinned_picture_class_init (FrondPinnedPictureClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_pinned_picture_finalize;
}

static void
frond_pinned_picture_init (FrondPinnedPicture *self)
{
}

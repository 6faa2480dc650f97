#include "frond-handles-layer.h"

#include "frond-handle-drag.h"
#include "frond-handles-drawing.h"
#include "frond-handles-keys.h"
#include "frond-set-facts.h"
#include "frond-settings.h"

/* A press that strays less than this many pixels edits nothing. */
#define CLICK_SLOP 3
/* How much of the pointer's movement counts while Shift is down. */
#define FINE 0.1

typedef struct
{
  FrondTarget target; /* of no kind between drags */
  FrondHandleDrag handle_drag;
  FrondSnap snap;
  FrondPoint pressed; /* in pixels */
  FrondPoint last, shift;
  gboolean was_active, moving;
  gboolean cut_short; /* by an undo, a load or another edit */
} Drag;

struct _FrondHandlesLayer
{
  FrondLayer parent_instance;

  FrondDocument *document;
  guint argument;        /* which frame of the selected map has the handles */
  FrondHitTest hit_test; /* has no frames while it is out of date */
  FrondSystem *boxed;    /* what the boxes of the sets were found for */
  FrondRect *boxes;
  double magnification;
  FrondOverlayCache cache;
  FrondTarget hovered;
  Drag drag;
};

G_DEFINE_FINAL_TYPE (FrondHandlesLayer, frond_handles_layer, FROND_TYPE_LAYER)

/* They stay through a drag, which changes the sets, so that a frame stays under the pointer. */
static const FrondRect *
get_boxes (FrondHandlesLayer *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);

  if (system != self->boxed
      && !(self->drag.moving && !self->drag.cut_short && system->n_sets == self->boxed->n_sets))
    {
      g_clear_pointer (&self->boxed, frond_system_unref);
      g_free (self->boxes);
      self->boxed = frond_system_ref (system);
      self->boxes = frond_system_find_set_boxes (system);
    }
  return self->boxes;
}

static const FrondHitTest *
get_hit_test (FrondHandlesLayer *self, const FrondLayerContext *context)
{
  if (self->hit_test.frames == NULL
      || !frond_viewport_equal (&self->hit_test.viewport, &context->viewport)
      || self->magnification != context->theme.magnification)
    {
      frond_hit_test_clear (&self->hit_test);
      self->magnification = context->theme.magnification;
      self->hit_test = frond_hit_test_new (
          frond_document_get_system (self->document), get_boxes (self), &context->viewport,
          self->magnification, frond_document_get_selected (self->document), self->argument);
    }
  return &self->hit_test;
}

static void
invalidate (FrondHandlesLayer *self)
{
  frond_hit_test_clear (&self->hit_test);
  self->hovered.kind = FROND_TARGET_NONE;
  frond_layer_queue_draw (FROND_LAYER (self));
}

static void
selection_changed (FrondHandlesLayer *self)
{
  self->argument = 0;
  invalidate (self);
}

static void
dragging_changed (FrondHandlesLayer *self)
{
  self->drag.cut_short |= !frond_document_is_dragging (self->document);
}

static void
select_frame (FrondHandlesLayer *self, guint map, guint argument)
{
  frond_document_select (self->document, map);
  self->argument = argument;
  invalidate (self);
}

static void
frond_handles_layer_snapshot (FrondLayer *layer,
                              const FrondLayerContext *context,
                              GtkSnapshot *snapshot)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (layer);
  gboolean dragging = self->drag.moving && !self->drag.cut_short;
  FrondHandlesScene scene = {
    .system = frond_document_get_system (self->document),
    .hit_test = get_hit_test (self, context),
    .theme = context->theme,
    .target = dragging ? self->drag.target : self->hovered,
    .dragging = dragging,
    .show_grid = dragging && self->drag.snap.kinds & FROND_SNAP_GRID,
  };

  frond_handles_snapshot (&scene, context, &self->cache, snapshot);
}

static const char *
get_resize_cursor (const FrondHitTest *hit_test, FrondHandle handle)
{
  static const char *const cursors[] = { "ew-resize", "nwse-resize", "ns-resize", "nesw-resize" };
  FrondPoint outwards = frond_point_step (
      frond_map_frame_place_handle (hit_test->active, &hit_test->viewport, handle),
      frond_viewport_to_pixel (&hit_test->viewport, hit_test->active->centre), -1);

  return cursors[(lround (atan2 (outwards.y, outwards.x) / (G_PI / 4)) + 8) % 4];
}

static const char *
frond_handles_layer_hover (FrondLayer *layer,
                           const FrondLayerContext *context,
                           const FrondPointer *pointer)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (layer);
  const FrondHitTest *hit_test = get_hit_test (self, context);
  FrondTarget target = pointer != NULL ? frond_hit_test_pick (hit_test, pointer->pixel)
                                       : (FrondTarget){ FROND_TARGET_NONE };

  if (memcmp (&target, &self->hovered, sizeof target) != 0)
    frond_layer_queue_draw (layer);
  self->hovered = target;
  if (target.kind == FROND_TARGET_NONE)
    return NULL;
  if (target.handle.kind == FROND_HANDLE_SCALE || target.handle.kind == FROND_HANDLE_STRETCH)
    return get_resize_cursor (hit_test, target.handle);
  return target.handle.kind == FROND_HANDLE_MOVE ? "move" : "grab";
}

static gboolean
frond_handles_layer_press (FrondLayer *layer,
                           const FrondLayerContext *context,
                           const FrondPointer *pointer)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (layer);
  const FrondHitTest *hit_test = get_hit_test (self, context);
  const FrondSystem *system = frond_document_get_system (self->document);
  FrondTarget target = frond_hit_test_pick (hit_test, pointer->pixel);
  Drag *drag = &self->drag;

  if (target.kind == FROND_TARGET_NONE)
    return FALSE;
  frond_snap_clear (&drag->snap);
  *drag = (Drag){ .target = target, .pressed = pointer->pixel, .last = pointer->point };
  drag->snap = frond_snap_new (system, self->boxes,
                               target.kind == FROND_TARGET_FRAME ? target.map : FROND_NO_MAP, 0);
  if (target.kind == FROND_TARGET_FRAME)
    {
      drag->was_active = hit_test->active != NULL && hit_test->active->map == target.map
                         && hit_test->active->argument == target.argument;
      drag->handle_drag = (FrondHandleDrag){ .handle = target.handle, .origin = pointer->point };
      frond_map_frame_init (&drag->handle_drag.frame, system, self->boxes, target.map,
                            target.argument);
      select_frame (self, target.map, target.argument);
    }
  frond_document_begin_drag (self->document);
  drag->cut_short = FALSE;
  return TRUE;
}

static FrondSnapKinds
get_snapping (GdkModifierType modifiers)
{
  GSettings *settings = frond_settings_get ();

  if (modifiers & (GDK_SHIFT_MASK | GDK_CONTROL_MASK))
    return FROND_SNAP_NONE;
  return (g_settings_get_boolean (settings, "snap-corners") ? FROND_SNAP_CORNERS : 0)
         | (g_settings_get_boolean (settings, "snap-angles") ? FROND_SNAP_ANGLES : 0)
         | (g_settings_get_boolean (settings, "snap-grid") ? FROND_SNAP_GRID : 0);
}

static void
frond_handles_layer_drag (FrondLayer *layer,
                          const FrondLayerContext *context,
                          const FrondPointer *pointer)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (layer);
  Drag *drag = &self->drag;
  double rate = pointer->modifiers & GDK_SHIFT_MASK ? FINE : 1;
  g_autoptr (FrondSystem) system = NULL;

  drag->moving |= frond_point_distance (pointer->pixel, drag->pressed) >= CLICK_SLOP;
  if (!drag->moving || drag->cut_short)
    return;
  drag->shift =
      frond_point_step (drag->shift, frond_point_step (pointer->point, drag->last, -1), rate);
  drag->last = pointer->point;
  drag->snap.pixel = context->viewport.pixel_width * rate;
  drag->snap.kinds = get_snapping (pointer->modifiers);

  system = frond_document_edit_again (self->document, NULL);
  if (drag->target.kind == FROND_TARGET_START)
    frond_handle_drag_start_point (drag->shift, &drag->snap, system);
  else if (!frond_handle_drag_apply (&drag->handle_drag, drag->shift, &drag->snap, system))
    return;
  frond_document_commit (self->document, system, NULL);
  frond_layer_queue_draw (layer);
}

static void
end_drag (FrondHandlesLayer *self, gboolean keep)
{
  frond_snap_clear (&self->drag.snap);
  self->drag = (Drag){ 0 };
  frond_document_end_drag (self->document, keep);
  frond_hit_test_clear (&self->hit_test);
  frond_layer_queue_draw (FROND_LAYER (self));
}

/* A click on the active frame goes on to the next one there, which is how to reach a hidden one. */
static void
frond_handles_layer_release (FrondLayer *layer,
                             const FrondLayerContext *context,
                             const FrondPointer *pointer)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (layer);
  gboolean cycles = !self->drag.moving && self->drag.was_active
                    && self->drag.target.handle.kind == FROND_HANDLE_MOVE;
  const FrondMapFrame *next;

  end_drag (self, TRUE);
  next = cycles ? frond_hit_test_pick_next (get_hit_test (self, context), pointer->pixel) : NULL;
  if (next != NULL)
    select_frame (self, next->map, next->argument);
}

static void
frond_handles_layer_cancel (FrondLayer *layer)
{
  end_drag (FROND_HANDLES_LAYER (layer), FALSE);
}

static gboolean
frond_handles_layer_click (FrondLayer *layer,
                           const FrondLayerContext *context,
                           const FrondPointer *pointer)
{
  frond_document_select (FROND_HANDLES_LAYER (layer)->document, FROND_NO_MAP);
  return FALSE;
}

static gboolean
select_neighbour (FrondHandlesLayer *self, const FrondHitTest *hit_test, gboolean forwards)
{
  guint count = hit_test->frames->len;
  guint index = forwards ? 0 : count - 1;

  if (count == 0)
    return FALSE;
  if (hit_test->active != NULL)
    index = (hit_test->active - frond_hit_test_get_frame (hit_test, 0) + (forwards ? 1 : count - 1))
            % count;
  select_frame (self, frond_hit_test_get_frame (hit_test, index)->map,
                frond_hit_test_get_frame (hit_test, index)->argument);
  return TRUE;
}

static gboolean
frond_handles_layer_key (FrondLayer *layer,
                         const FrondLayerContext *context,
                         guint keyval,
                         GdkModifierType modifiers)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (layer);
  const FrondHitTest *hit_test = get_hit_test (self, context);

  if (gdk_keyval_to_lower (keyval) == GDK_KEY_n && (modifiers & ~GDK_SHIFT_MASK) == 0)
    return select_neighbour (self, hit_test, modifiers == 0);
  return frond_handles_answer_key (self->document, hit_test, keyval, modifiers);
}

static void
frond_handles_layer_finalize (GObject *object)
{
  FrondHandlesLayer *self = FROND_HANDLES_LAYER (object);

  frond_hit_test_clear (&self->hit_test);
  frond_snap_clear (&self->drag.snap);
  g_clear_pointer (&self->boxed, frond_system_unref);
  g_free (self->boxes);
  frond_overlay_cache_clear (&self->cache);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (frond_handles_layer_parent_class)->finalize (object);
}

static void
frond_handles_layer_class_init (FrondHandlesLayerClass *klass)
{
  FrondLayerClass *layer_class = FROND_LAYER_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_handles_layer_finalize;
  layer_class->snapshot = frond_handles_layer_snapshot;
  layer_class->hover = frond_handles_layer_hover;
  layer_class->press = frond_handles_layer_press;
  layer_class->drag = frond_handles_layer_drag;
  layer_class->release = frond_handles_layer_release;
  layer_class->cancel = frond_handles_layer_cancel;
  layer_class->click = frond_handles_layer_click;
  layer_class->key = frond_handles_layer_key;
}

static void
frond_handles_layer_init (FrondHandlesLayer *self)
{
}

FrondLayer *
frond_handles_layer_new (FrondDocument *document)
{
  FrondHandlesLayer *self = g_object_new (FROND_TYPE_HANDLES_LAYER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (invalidate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::selected", G_CALLBACK (selection_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "notify::dragging", G_CALLBACK (dragging_changed), self,
                           G_CONNECT_SWAPPED);
  return FROND_LAYER (self);
}

gboolean
frond_handles_layer_show_for_now (FrondLayer *layer, gboolean shown)
{
  gboolean preferred = g_settings_get_boolean (frond_settings_get (), "show-frames");
  gboolean were_shown = frond_layer_get_visible (layer);

  frond_layer_set_visible (layer, shown);
  if (g_settings_get_boolean (frond_settings_get (), "show-frames") != preferred)
    g_settings_set_boolean (frond_settings_get (), "show-frames", preferred);
  return were_shown;
}

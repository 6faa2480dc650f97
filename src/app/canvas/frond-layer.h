/* Something drawn on the canvas besides the picture, which may answer the pointer and the keys.
 * Layers that were added later lie on top, and are asked first. Every method is optional.
 *
 * Signals:
 *   changed    it needs drawing again */
#pragma once

#include "frond-theme.h"

#include <gtk/gtk.h>

#define FROND_TYPE_LAYER (frond_layer_get_type ())
G_DECLARE_DERIVABLE_TYPE (FrondLayer, frond_layer, FROND, LAYER, GObject)

typedef struct
{
  FrondViewport viewport; /* in the widget's logical pixels */
  FrondTheme theme;
  gboolean focused; /* keys come to the canvas, and the user is working by keyboard */
  int scale;        /* the screen's pixels along a logical one */
} FrondLayerContext;

typedef struct
{
  FrondPoint pixel; /* in the widget */
  FrondPoint point; /* in the plane */
  GdkModifierType modifiers;
} FrondPointer;

struct _FrondLayerClass
{
  GObjectClass parent_class;

  void (*snapshot_under) (FrondLayer *self,
                          const FrondLayerContext *context,
                          GtkSnapshot *snapshot);
  void (*snapshot) (FrondLayer *self, const FrondLayerContext *context, GtkSnapshot *snapshot);

  /* Returns the name of a cursor, or NULL. `pointer` is NULL once it has left, or is over something
   * of a higher layer's. */
  const char *(*hover) (FrondLayer *self,
                        const FrondLayerContext *context,
                        const FrondPointer *pointer);

  /* Returning TRUE takes the drag, which ends with a release or, on Escape, with a cancel. */
  gboolean (*press) (FrondLayer *self,
                     const FrondLayerContext *context,
                     const FrondPointer *pointer);
  void (*drag) (FrondLayer *self, const FrondLayerContext *context, const FrondPointer *pointer);
  void (*release) (FrondLayer *self, const FrondLayerContext *context, const FrondPointer *pointer);
  void (*cancel) (FrondLayer *self);

  /* A press that no layer took, and that did not turn into a pan. These return whether handled. */
  gboolean (*click) (FrondLayer *self,
                     const FrondLayerContext *context,
                     const FrondPointer *pointer);
  gboolean (*key) (FrondLayer *self,
                   const FrondLayerContext *context,
                   guint keyval,
                   GdkModifierType modifiers);
};

void frond_layer_queue_draw (FrondLayer *self);

/* The "visible" property. A hidden layer is neither drawn nor asked. */
gboolean frond_layer_get_visible (FrondLayer *self);
void frond_layer_set_visible (FrondLayer *self, gboolean visible);

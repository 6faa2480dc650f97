/* Shows a render controller's renderings, with layers over and under them. */
#pragma once

#include "frond-layer.h"
#include "frond-render-controller.h"

#define FROND_TYPE_CANVAS (frond_canvas_get_type ())
G_DECLARE_FINAL_TYPE (FrondCanvas, frond_canvas, FROND, CANVAS, GtkWidget)

void frond_canvas_set_render_controller (FrondCanvas *self, FrondRenderController *render);
FrondRenderController *frond_canvas_get_render_controller (FrondCanvas *self);

/* On top of those there. Takes a reference. */
void frond_canvas_add_layer (FrondCanvas *self, FrondLayer *layer);
/* Of FrondLayer, from the bottom up. */
const GPtrArray *frond_canvas_get_layers (FrondCanvas *self);
FrondLayerContext frond_canvas_get_context (FrondCanvas *self);

/* Of text, dots and lines. */
void frond_canvas_set_magnification (FrondCanvas *self, double magnification);

/* For a parent that shows the legend itself: at the right edge of an area of this size. */
void frond_canvas_set_legend_shown (FrondCanvas *self, gboolean shown);
void frond_canvas_snapshot_legend (FrondCanvas *self, GtkSnapshot *snapshot, int width, int height);

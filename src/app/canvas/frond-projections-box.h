/* Holds a canvas, its only child, and shows the projections of its picture: in strips above it and
 * to its left, which take their room from it, or large on the canvas itself.
 *
 * Properties:
 *   thickness    of the strips, or 0; what floats over the box can keep clear of them by it */
#pragma once

#include "frond-canvas.h"

#define FROND_TYPE_PROJECTIONS_BOX (frond_projections_box_get_type ())
G_DECLARE_FINAL_TYPE (FrondProjectionsBox, frond_projections_box, FROND, PROJECTIONS_BOX, GtkWidget)

/* The canvas must have its render controller. It becomes the child, unless it is already. */
void frond_projections_box_attach (FrondProjectionsBox *self, FrondCanvas *canvas);

/* Makes the scales hold the projections of another picture too, and leaves room for strips if that
 * has them. Two boxes that are given each other's pictures match. NULL for none. */
void frond_projections_box_set_peer (FrondProjectionsBox *self, FrondRenderController *peer);

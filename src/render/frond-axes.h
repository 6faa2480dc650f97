/* Labelled rulers along the inside of a picture's edges. `cr` is in the viewport's pixels. */
#pragma once

#include "frond-theme.h"

void frond_axes_draw_x (cairo_t *cr, const FrondViewport *viewport, const FrondTheme *theme);
void frond_axes_draw_y (cairo_t *cr, const FrondViewport *viewport, const FrondTheme *theme);

/* How far they can reach from their edges: x for the ruler at the left, y for the one below. */
FrondPoint frond_axes_get_reach (const FrondTheme *theme);

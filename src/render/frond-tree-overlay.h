#pragma once

#include "frond-theme.h"
#include "frond-tree.h"

/* Draws the lines that split a quadtree's nodes, with `cr` in the viewport's pixels. Lines fade as
 * cells shrink, and stop where they would run together: so the cost follows the viewport, not the
 * tree, and zooming in shows the rest. */
void frond_tree_overlay_draw (cairo_t *cr,
                              const FrondTree *tree,
                              const FrondViewport *viewport,
                              FrondColour colour,
                              double line_width);

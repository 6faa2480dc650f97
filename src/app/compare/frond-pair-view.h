/* Holds the box with the live canvas. While a system is pinned, it gives a canvas of
 * the same size to that one too, captions both, and shows the legend that they share.
 *
 * Properties:
 *   covered    how far down from the top right corner a graph reaches */
#pragma once

#include "frond-pin-controller.h"
#include "frond-projections-box.h"

#define FROND_TYPE_PAIR_VIEW (frond_pair_view_get_type ())
G_DECLARE_FINAL_TYPE (FrondPairView, frond_pair_view, FROND, PAIR_VIEW, GtkWidget)

void frond_pair_view_attach (FrondPairView *self,
                             FrondProjectionsBox *box,
                             FrondCanvas *live,
                             FrondPinController *pin);

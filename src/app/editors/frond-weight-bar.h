/* All the weights in one bar. Dragging a divider trades weight between its neighbours. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_WEIGHT_BAR (frond_weight_bar_get_type ())
G_DECLARE_FINAL_TYPE (FrondWeightBar, frond_weight_bar, FROND, WEIGHT_BAR, GtkWidget)

/* Call it whenever the system or the selection changes. */
void frond_weight_bar_show (FrondWeightBar *self, FrondDocument *document);

/* The x of the divider that follows map `index`. */
double frond_weight_bar_locate (FrondWeightBar *self, guint index);

/* The weights' sliders in little room, for tuning them beside the figures that they change. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_WEIGHT_SLIDERS (frond_weight_sliders_get_type ())
G_DECLARE_FINAL_TYPE (FrondWeightSliders, frond_weight_sliders, FROND, WEIGHT_SLIDERS, GtkGrid)

/* Call it once. */
void frond_weight_sliders_set_document (FrondWeightSliders *self, FrondDocument *document);

/* Makes the plots of a picture's projections, and draws the large one. It signals "changed" for
 * the others too. */
#pragma once

#include "frond-layer.h"
#include "frond-projection-plot.h"
#include "frond-render-controller.h"

#define FROND_TYPE_PROJECTIONS_LAYER (frond_projections_layer_get_type ())
G_DECLARE_FINAL_TYPE (
    FrondProjectionsLayer, frond_projections_layer, FROND, PROJECTIONS_LAYER, FrondLayer)

FrondProjectionsLayer *frond_projections_layer_new (FrondRenderController *render);

/* The scales then hold the projections of that picture too. NULL for none. */
void frond_projections_layer_set_peer (FrondProjectionsLayer *self, FrondRenderController *peer);

/* Returns FALSE unless the latest rendering has projections with this placement. The plot lasts
 * until the next rendering. */
gboolean frond_projections_layer_get_plot (FrondProjectionsLayer *self,
                                           FrondPlacement placement,
                                           FrondCoordinate coordinate,
                                           FrondProjectionPlot *plot);

/* Maps on their way from a system to a fit, and back. */
#pragma once

#include "frond-fit.h"
#include "frond-system.h"

/* The active maps, none of them held. Fails with FROND_ERROR_UNSUPPORTED unless they are affine
 * maps of one point, on one set, and few enough. */
gboolean frond_fit_maps_from_system (const FrondSystem *system, FrondFitMaps *maps, GError **error);

/* `system` is the one that the start came from, or any other if none was used. A map with an origin
 * keeps its name and colour, and its text if it has not moved. Maps that took no part are removed
 * by FROND_FIT_FIND, and otherwise stay. The region is left alone. */
void frond_fit_apply (const FrondFit *fit, FrondFitTask task, FrondSystem *system);

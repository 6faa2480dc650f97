#pragma once

#include "frond-model.h"

/* A rectangle around the attractor, which may be flat. It is tight rather than safe: it may
 * miss a sliver, and of an unbounded attractor it holds the bulk. The same model always gives the
 * same rectangle. Returns FALSE if the orbits run away or there are no maps. */
gboolean frond_model_find_bounds (const FrondModel *model, FrondRect *bounds);
/* The same for each of its sets, shown or not. */
gboolean frond_model_find_set_bounds (const FrondModel *model, FrondRect *bounds);
/* About those of the sets that are shown. */
FrondRect frond_model_join_shown (const FrondModel *model, const FrondRect *bounds);

/* Sets the region to round numbers about the attractor, and the start to its centre. Returns FALSE,
 * changing nothing, if no attractor is found. */
gboolean frond_system_fit_region (FrondSystem *self);

/* Questions about the limit, answered from the maps alone by descending through its pieces. Each
 * takes some milliseconds at most. */
#pragma once

#include "frond-model.h"

/* Whether the maps are affine contractions of one point, as the functions below need. */
gboolean frond_limit_can_probe (const FrondModel *model);

/* The invariant measure of a closed rectangle lies in this range. */
FrondRange frond_limit_measure (const FrondModel *model, FrondRect rect);

/* Of guint: indices into the model's maps, the one applied last first, of a piece of the attractor
 * that is within `tolerance` of `point` and a few times as large. Empty if none is found. */
GArray *frond_limit_find_address (const FrondModel *model, FrondPoint point, double tolerance);

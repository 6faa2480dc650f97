/* If S takes a figure to itself, then f∘S does all that f does. A search finds any of these. */
#pragma once

#include "frond-fit-target.h"

/* Gives each new map the form that turns least, and mirrors only if it must. Returns FALSE if none
 * changed. The symmetries are found only roughly, so the maps need settling afterwards. */
gboolean frond_symmetry_straighten (const FrondFitTarget *target, FrondTrial *trial);

/* The values that a textbook would have: 1/3, √3/4, 0.85, a turn by 60°. */
#pragma once

#include "frond-affine.h"

/* These give FALSE, and change nothing, unless one is within the tolerance. */
gboolean frond_round_value (double *value, double tolerance);
/* A similarity with a round ratio and angle, or else four round entries. The translation stays. */
gboolean frond_round_matrix (FrondAffine *map, double tolerance, gboolean similarity);

/* To the fewest decimals that are within the tolerance. */
double frond_round_decimals (double value, double tolerance);

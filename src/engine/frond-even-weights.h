/* The probabilities that spread the measure most evenly over the attractor. */
#pragma once

#include "frond-control.h"
#include "frond-system.h"

/* One for each map of the system, to be freed with g_free(). For similarities they are p = rˢ,
 * times a Perron vector if there are several sets. Otherwise they are sought by drawing small
 * pictures, and raising their entropy. Maps that are locked or take no part keep what they have. */
double *
frond_find_even_weights (const FrondSystem *system, const FrondControl *control, GError **error);

/* Fills in what a file leaves unsaid, the same way for every format. */
#pragma once

#include "frond-system.h"

/* A map whose probability has this value is still to be given one. */
#define FROND_NO_PROBABILITY ((FrondNumber){ .value = NAN })

/* Maps with no probability share, by area, what the others leave. */
void frond_defaults_fill_probabilities (FrondSystem *system, GPtrArray *notices);

/* Normalises both kinds of weight, and says so where that changes them. */
void frond_defaults_normalise (FrondSystem *system, GPtrArray *notices);

/* Fails with FROND_ERROR_DIVERGES, naming the maps that expand, where there is no attractor. */
gboolean frond_defaults_fit_region (FrondSystem *system, GError **error);

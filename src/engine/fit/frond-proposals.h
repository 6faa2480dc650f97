/* New maps for a trial, where its collage leaves a gap. */
#pragma once

#include "frond-objective.h"
#include "frond-random.h"

/* Maps that may suggest a new one. */
typedef struct
{
  const FrondAffine *former; /* the one being replaced, or NULL */
  const FrondTrial *other;   /* a good trial from elsewhere in the search; it may be empty */
} FrondHints;

/* Adds one map, of the `n_missing` that the trial still lacks. */
void frond_propose_map (FrondFitWorkspace *work,
                        FrondRandom *random,
                        const FrondHints *hints,
                        guint n_missing,
                        FrondTrial *trial);

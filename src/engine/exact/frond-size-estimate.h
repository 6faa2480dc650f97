/* Whether a step can fit and finish, known before any of it is done. */
#pragma once

#include "frond-candidates.h"

typedef struct
{
  gsize capacity; /* the most atoms that the budget holds, beside the sets made so far */
  gsize expected; /* the distinct points: a low estimate, or else the number of candidates */
  double bytes_per_atom;
} FrondSizeEstimate;

/* `extra_bytes` is what the search needs for each point, beside the atom itself. */
gboolean frond_size_estimate_make (FrondSizeEstimate *self,
                                   const FrondCandidates *candidates,
                                   double extra_bytes,
                                   FrondContext *context);

/* Whether the sets of a step can all fit, before the first is begun. */
gboolean frond_size_estimate_check_sets (const FrondCandidates *candidates,
                                         guint n_sets,
                                         double extra_bytes,
                                         FrondContext *context);

/* For a step that has run out of room after all. Returns FALSE. */
gboolean frond_size_estimate_refuse (const FrondSizeEstimate *self, FrondContext *context);

/* One line of the search, with a fixed number of maps. A move replaces a map or two, lets all of
 * them settle, and is kept if the collage is better. A walker that stops gaining starts afresh. */
#pragma once

#include "frond-proposals.h"

/* A settled trial, and the errors of its collage. It is empty until there is one. */
typedef struct
{
  FrondTrial trial;
  double coarse, fine;
} FrondSettled;

/* What the search knows, which does not change during a round. */
typedef struct
{
  FrondTrial held;                              /* the maps that every trial begins with */
  FrondSettled leaders[FROND_FIT_MAX_MAPS + 2]; /* the best for each number of maps */
} FrondStandings;

typedef struct
{
  guint n_maps;
  FrondRandom random;
  FrondSettled now;
  FrondSettled found; /* the best end of a line that the search has not yet taken */
  guint idle_moves;
} FrondWalker;

void
frond_walker_move (FrondWalker *self, FrondFitWorkspace *work, const FrondStandings *standings);

static inline gboolean
frond_settled_is_better (const FrondSettled *self, const FrondSettled *other)
{
  return self->trial.count > 0 && (other->trial.count == 0 || self->fine < other->fine);
}

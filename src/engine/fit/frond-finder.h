/* The search for maps, in rounds. In each, some walkers make a few moves, and the most promising
 * collage so far is polished and judged by its attractor. Which walkers run is decided between
 * rounds, and each has its own random numbers, so threads change nothing but the speed. */
#pragma once

#include "frond-objective.h"

/* A trial, judged by its attractor. */
typedef struct
{
  FrondTrial trial;
  FrondMatch match;
} FrondEntrant;

typedef struct _FrondFinder FrondFinder;

/* `workspaces` has one for each thread. `n_maps` counts the held maps, or is 0 to be chosen. */
FrondFinder *frond_finder_new (FrondFitWorkspace *workspaces,
                               const FrondTrial *held,
                               guint n_maps,
                               guint64 seed,
                               GError **error);
void frond_finder_free (FrondFinder *self);

/* The first round is short, and gives a best whatever the deadline. */
gboolean frond_finder_run_round (FrondFinder *self, const FrondDeadline *deadline, GError **error);
/* It is at the same place after each round. */
const FrondEntrant *frond_finder_get_best (const FrondFinder *self);
/* Whether the best is close, and has long stood against trials with fewer maps. */
gboolean frond_finder_is_finished (const FrondFinder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondFinder, frond_finder_free)

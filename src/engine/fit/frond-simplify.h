/* Makes fitted maps plain, as far as the attractor then matches as well. Each step does nothing
 * once the deadline has passed. */
#pragma once

#include "frond-finder.h"
#include "frond-fit-placement.h"

typedef struct
{
  FrondFitWorkspace *work;
  const FrondDeadline *deadline;
  FrondEntrant *entrant;
  FrondMatch before; /* what each step is held to, so that small losses cannot add up */
} FrondSimplifier;

/* Takes out needless turns, and gives matrices round values, which it then holds. */
gboolean
frond_simplify_matrices (FrondSimplifier *self, const FrondFitPlacement *placement, GError **error);
/* Gives the translations of those maps round values too. */
gboolean frond_simplify_translations (FrondSimplifier *self,
                                      const FrondFitPlacement *placement,
                                      GError **error);

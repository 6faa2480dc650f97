/* From a judged trial to what the caller sees. */
#pragma once

#include "frond-finder.h"
#include "frond-fit-placement.h"

/* Fills all of `fit` but its rounds. The maps of the start keep their order, and new ones follow,
 * from the lower left. Their numbers have no more digits than the picture can tell. */
gboolean frond_fit_result_make (FrondFitWorkspace *work,
                                const FrondFitOptions *options,
                                const FrondFitPlacement *placement,
                                const FrondEntrant *entrant,
                                const FrondDeadline *deadline,
                                FrondFit *fit,
                                GError **error);

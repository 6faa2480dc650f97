/* Where a target lies in the plane. */
#pragma once

#include "frond-fit-target.h"

typedef struct
{
  FrondAffine to_plane, to_target;
} FrondFitPlacement;

/* The picture shows `view`. */
FrondFitPlacement frond_fit_placement_from_view (const FrondFitTarget *target, FrondRect view);
/* These bounds, in the target's coordinates, become 1 wide, or 1 high if they are nearly upright
 * lines, with their lower left corner at the origin. */
FrondFitPlacement frond_fit_placement_from_bounds (FrondRect bounds);
FrondRect frond_fit_placement_get_view (const FrondFitPlacement *self,
                                        const FrondFitTarget *target);

FrondAffine frond_fit_placement_map_to_plane (const FrondFitPlacement *self,
                                              const FrondAffine *map);
FrondAffine frond_fit_placement_map_to_target (const FrondFitPlacement *self,
                                               const FrondAffine *map);

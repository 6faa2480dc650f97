/* A point and a regular pentagon about it: the fewest points that show a map's derivative and all
 * of its curvature. */
#pragma once

#include "frond-batch.h"

enum
{
  FROND_STENCIL_POINTS = 6,
};

/* If |D²f| ≤ K, the fitted derivative is off by at most this times K times the radius. */
#define FROND_STENCIL_SLOPE_ERROR 0.65

/* Where each point is, for a radius of 1. The centre comes first. */
extern const FrondPoint frond_stencil[FROND_STENCIL_POINTS];

void frond_stencil_lay (FrondBatch *points, gsize first, FrondPoint centre, double radius);

/* The affine map from offsets to `images`: exact at the centre, and by least squares around it. */
FrondAffine frond_stencil_fit (const FrondPoint *images, double radius);

/* How far `map` puts point `index` from its image; infinity if that is undefined. */
double frond_stencil_get_miss (const FrondAffine *map,
                               const FrondPoint *images,
                               guint index,
                               double radius);
double
frond_stencil_get_worst_miss (const FrondAffine *map, const FrondPoint *images, double radius);

/* The two roots of a square are one smooth map, shared out along a cut. So where a map's image of
 * `point` is not within `reach` of `expected`, another's between the same sets may be. Returns that
 * map, having changed `image`, or else NULL. */
const FrondModelMap *frond_model_continue (const FrondModel *model,
                                           const FrondModelMap *map,
                                           FrondPoint point,
                                           FrondPoint expected,
                                           double reach,
                                           FrondPoint *image);

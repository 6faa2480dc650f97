/* What can be said of a system without drawing it. */
#pragma once

#include "frond-model.h"

/* ‖A‖, or ‖A‖ + ‖B‖ for order two. For a formula it is an estimate: the largest such value of the
 * derivative at sample points of `region`, and infinity if the map is nowhere finite there. */
double frond_map_get_contraction (const FrondMap *map, FrondRect region);
/* The largest of the maps' factors, or 0 with no maps. */
double frond_model_get_contraction (const FrondModel *model);

/* The greatest geometric mean of the factors round a cycle of maps. Below 1, the system contracts.
 * With one set it is the largest factor. */
double frond_model_get_cycle_contraction (const FrondModel *model);

/* The Hausdorff distance from a point to the attractor is at most this, by the collage theorem.
 * NAN unless `contraction` is below 1. */
double frond_model_bound_distance (const FrondModel *model, FrondPoint point, double contraction);

/* The factor by which the map scales areas (order two: of P ↦ φ(P, P)), averaged over `region`. */
double frond_map_get_area_ratio (const FrondMap *map, FrondRect region);

/* The point with φ(P) = P, or φ(P, P) = P. For a formula it is sought from the centre
 * of `region`. */
gboolean frond_map_get_fixed_point (const FrondMap *map, FrondRect region, FrondPoint *point);

/* The s with Σ rˢ = 1: with several sets, at which the matrix of those sums has spectral radius 1.
 * NAN unless the order is one, and the maps on cycles are similarities that contract round each. */
double frond_model_get_similarity_dimension (const FrondModel *model);

/* What the cycles of a model's maps decide. With one set each map is a cycle, and all this comes
 * down to a sum or a maximum over the maps.
 *
 * Arrays of `entries`, `factors` and `ratios` have an item, not negative, for each map of the
 * model. Their matrix has a row for each set, and sums the items of the maps into it by their
 * source. */
#pragma once

#include "frond-model.h"

/* A cycle whose ratio is nearer to 1 than this is a turn whose coefficients were rounded. */
#define FROND_GREATEST_RATIO (1 - 1e-5)

/* How many maps lead into a set, on average. */
static inline double
frond_model_count_choices (const FrondModel *self)
{
  return (double) self->n_maps / self->n_sets;
}

/* The greatest geometric mean of the ratios round a cycle, or 0 with no maps. */
double frond_model_get_cycle_mean (const FrondModel *self, const double *ratios);

/* `vector` is optional, and gets an eigenvector with no negative item and a greatest of 1. */
double
frond_model_get_spectral_radius (const FrondModel *self, const double *entries, double *vector);

/* The t at which the matrix of factor × ratioᵗ has spectral radius 1. The cycle mean of the ratios
 * must be below 1. `factors` is NULL if all are 1, and t is then not negative. */
double
frond_model_find_exponent (const FrondModel *self, const double *factors, const double *ratios);

/* How often a game should apply each map, so that the sets that are shown get points by their
 * shares, and the others as many as are taken from them. `picks` says how often among the maps into
 * each set, in any scale, and gets the result. Unless `by_share` is set, the shown sets get equal
 * numbers. */
void frond_model_spread_picks (const FrondModel *self, gboolean by_share, double *picks);

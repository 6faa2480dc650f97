/* A count is too high by the boxes that the set only grazes, and less so as they shrink, which
 * makes slopes rise towards the dimension. Shifted grids show that without the noise of how one
 * grid happens to lie. Their last slope is too low, since the points found miss the grazed boxes.
 */
#include "frond-box-slopes.h"

enum
{
  FITTED_IF_RISING = 3,
  ENOUGH_LEVELS = 8,
};

/* From one slope to the next. */
static const double LEAST_RISE = 0.012;
/* What the slopes' own spread does not show: sets of known dimension need up to this. */
static const double MARGIN = 0.025;

/* The mean slope over the `span` halvings that end at `level`. */
static double
get_slope (const double *means, guint level, guint span)
{
  return log2 (means[level] / means[level - span]) / span;
}

static void
fit_line (FrondBoxCount *self, guint first)
{
  const double n = self->n_levels - first, mean_x = (first + self->n_levels - 1) / 2.0;
  double mean_y = 0, variance = 0, covariance = 0;

  for (guint level = first; level < self->n_levels; level++)
    {
      mean_y += log2 (self->counts[level]) / n;
      variance += (level - mean_x) * (level - mean_x);
      covariance += (level - mean_x) * log2 ((double) self->counts[level] / self->counts[first]);
    }
  self->first_fitted = first;
  self->dimension = covariance / variance;
  self->intercept = G_LN2 * (mean_y - self->dimension * (mean_x - log2 (self->side)));
}

static double
get_slope_of_counts (const FrondBoxCount *self, guint level)
{
  return log2 ((double) self->counts[level] / self->counts[level - 1]);
}

/* A set that fits its own grid, as a square does, has the right slope there already. */
static gboolean
is_rising (const FrondBoxCount *self, const double *means)
{
  const guint last = self->n_levels - 1;
  const double slope = get_slope (means, last, 1), before = get_slope (means, last - 1, 1);

  for (guint level = MAX (self->n_levels / 2, 2); level < last; level++)
    if (get_slope (means, level, 1) <= get_slope (means, level - 1, 1))
      return FALSE;
  return before - get_slope (means, last - 2, 1) > LEAST_RISE && slope > before - LEAST_RISE
         && get_slope_of_counts (self, last) > get_slope_of_counts (self, last - 1);
}

/* The slopes might go on rising at this rate for as many levels again. */
static FrondRange
range_rising (const FrondBoxCount *self, const double *means)
{
  const guint last = self->n_levels - 1;
  const double slope = get_slope (means, last, 1);
  const double rate = (get_slope (means, last - 1, 1) - get_slope (means, last - 3, 1)) / 2;

  return (FrondRange){ MIN (self->dimension, slope),
                       MAX (self->dimension, slope) + MAX (rate, LEAST_RISE) * self->n_levels };
}

static FrondRange
range_settled (const FrondBoxCount *self, const double *means, double margin)
{
  const guint last = self->n_levels - 1;
  FrondRange range = { self->dimension, self->dimension };

  for (guint span = 2; span <= MAX (last - 1 - self->first_fitted, 2); span++)
    {
      range.low = MIN (range.low, get_slope (means, last - 1, span));
      range.high = MAX (range.high, get_slope (means, last - 1, span));
    }
  /* A fall in the last slope may be real, in part. */
  range.low = CLAMP (get_slope (means, last, 1), range.low - margin, range.low);
  range.high = MAX (range.high, get_slope (means, last, 1));
  return (FrondRange){ range.low - margin, range.high + margin };
}

void
frond_box_count_fit (FrondBoxCount *self, const double *means)
{
  const double margin = MARGIN * MAX (ENOUGH_LEVELS + 1.0 - self->n_levels, 1);
  FrondRange range;

  self->rising = is_rising (self, means);
  /* Large boxes see only the outline, so no more than the finer half is fitted. */
  fit_line (self, self->rising ? self->n_levels - FITTED_IF_RISING : self->n_levels / 2);
  range = self->rising ? range_rising (self, means) : range_settled (self, means, margin);
  self->range = (FrondRange){ CLAMP (floor (100 * range.low) / 100, 0, 2),
                              CLAMP (ceil (100 * range.high) / 100, 0, 2) };
}

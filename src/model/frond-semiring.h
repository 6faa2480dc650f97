/* The arithmetic of weights: (+, ×) for probabilities and (max, +) for max-plus weights.
 *
 * The switches have no default, so a third kind of measure does not compile until it has its
 * arithmetic. It must then be taught to each place that compares a measure with one of these. */
#pragma once

#include <glib.h>
#include <math.h>

typedef enum
{
  FROND_MEASURE_PROBABILITY,
  FROND_MEASURE_MAX_PLUS,
} FrondMeasure;

/* The weight of nothing. */
static inline double
frond_measure_zero (FrondMeasure measure)
{
  switch (measure)
    {
    case FROND_MEASURE_MAX_PLUS:
      return -INFINITY;
    case FROND_MEASURE_PROBABILITY:
      break;
    }
  return 0;
}

/* The weight of everything. */
static inline double
frond_measure_one (FrondMeasure measure)
{
  switch (measure)
    {
    case FROND_MEASURE_MAX_PLUS:
      return 0;
    case FROND_MEASURE_PROBABILITY:
      break;
    }
  return 1;
}

/* The weight of two things that land on one place. */
static inline double
frond_measure_merge (FrondMeasure measure, double a, double b)
{
  switch (measure)
    {
    case FROND_MEASURE_MAX_PLUS:
      return a > b ? a : b;
    case FROND_MEASURE_PROBABILITY:
      break;
    }
  return a + b;
}

/* The weight of one thing after another. */
static inline double
frond_measure_chain (FrondMeasure measure, double a, double b)
{
  switch (measure)
    {
    case FROND_MEASURE_MAX_PLUS:
      return a + b;
    case FROND_MEASURE_PROBABILITY:
      break;
    }
  return a * b;
}

/* One of `count` weights that merge to `total`, scaled so that they merge to the weight of
 * everything. Weights that cannot be scaled become equal. */
static inline double
frond_measure_normalise (FrondMeasure measure, double weight, double total, guint count)
{
  switch (measure)
    {
    case FROND_MEASURE_MAX_PLUS:
      return isfinite (total) ? weight - total : 0;
    case FROND_MEASURE_PROBABILITY:
      break;
    }
  return isfinite (total) && total != 0 ? weight / total : 1.0 / count;
}

/* Weights that are normalised already keep their bits, so that results match the numbers typed. */
static inline void
frond_measure_normalise_all (FrondMeasure measure, double *weights, guint count)
{
  double total = frond_measure_zero (measure);

  for (guint i = 0; i < count; i++)
    total = frond_measure_merge (measure, total, weights[i]);
  if (measure == FROND_MEASURE_PROBABILITY && fabs (total - 1) <= 1e-14)
    return;
  for (guint i = 0; i < count; i++)
    weights[i] = frond_measure_normalise (measure, weights[i], total, count);
}

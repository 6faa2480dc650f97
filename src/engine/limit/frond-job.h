/* What every engine is asked for, and the conventions that they share. */
#pragma once

#include "frond-limit.h"

/* Compiles a function for AVX2 as well, to be chosen at run time. ThreadSanitizer cannot run the
 * code that chooses. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)                     \
    && !defined(__clang__)
#define FROND_VECTORISED __attribute__ ((target_clones ("avx2", "default")))
#else
#define FROND_VECTORISED
#endif

/* One picture to draw. */
typedef struct
{
  const FrondModel *model;
  FrondViewport viewport;
  FrondOwner spotlit; /* or FROND_OWNER_NONE */
  double effort;      /* scales every cap on work: 1 for a finished picture, less for a draft */
  guint64 samples;    /* for the chaos game, or 0 to let it choose */
  const FrondControl *control;
} FrondJob;

static inline FrondOwner
frond_owner_of (const FrondModelMap *map)
{
  return (FrondOwner) (map->index + 1);
}

/* The shorter side of a pixel. */
static inline double
frond_job_get_pixel (const FrondJob *self)
{
  return MIN (self->viewport.pixel_width, self->viewport.pixel_height);
}

/* How many items of `size` bytes one list may hold. A job has a handful of lists at once. */
static inline gsize
frond_job_get_room (const FrondJob *self, gsize size)
{
  return frond_control_get_budget (self->control) / 8 / size;
}

/* A weightless part of the attractor must still be told from an empty place. So inside the engines
 * no weight falls below the faintest, and weights near that come out as nothing. Two faintest
 * weights can be chained without underflow. */
static inline double
frond_faintest (FrondMeasure measure)
{
  return measure == FROND_MEASURE_MAX_PLUS ? -1e150 : 1e-150;
}

static inline double
frond_at_least_faintest (FrondMeasure measure, double weight)
{
  return MAX (weight, frond_faintest (measure));
}

static inline double
frond_unless_faint (FrondMeasure measure, double weight)
{
  double threshold = measure == FROND_MEASURE_MAX_PLUS ? -1e140 : 1e-140;

  return weight < threshold ? frond_measure_zero (measure) : weight;
}

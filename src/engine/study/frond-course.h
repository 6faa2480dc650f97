/* What happens from one iteration to the next: the figures behind the plots. */
#pragma once

#include "frond-iterate.h"

typedef struct
{
  FrondStepStats stats;
  /* These two are NAN unless asked for. */
  double distance; /* Hausdorff, from the iterate before */
  double bound;    /* on it: αⁿ⁻¹ times the first, plus rounding. NAN for formulas. */
} FrondCourseStep;

typedef struct
{
  guint n_iterations;
  FrondSearch search;
  guint leaf_size;
  gboolean distances;
} FrondCoursePlan;

/* Appends a FrondCourseStep to `steps` for each iteration from 1 on. Those before an error stay. */
gboolean frond_course_run (const FrondModel *model,
                           const FrondCoursePlan *plan,
                           const FrondControl *control,
                           GArray *steps,
                           GError **error);

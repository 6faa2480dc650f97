/* The normal equations of a least-squares problem in some maps, and the damped Gauss–Newton step
 * that they give. */
#pragma once

#include "frond-fit-target.h"

/* The unknowns of one map, in their order. The last is there only where weights are fitted. */
typedef enum
{
  FROND_UNKNOWN_A,
  FROND_UNKNOWN_B,
  FROND_UNKNOWN_E,
  FROND_UNKNOWN_C,
  FROND_UNKNOWN_D,
  FROND_UNKNOWN_F,
  FROND_UNKNOWN_LOG_P,
} FrondUnknown;

enum
{
  FROND_SHAPE_UNKNOWNS = FROND_UNKNOWN_LOG_P,
  FROND_MASS_UNKNOWNS = FROND_UNKNOWN_LOG_P + 1,
  FROND_MAX_UNKNOWNS = FROND_FIT_MAX_MAPS * FROND_MASS_UNKNOWNS + 2,
};

/* The unknowns of each map in turn, and then any others. */
typedef struct
{
  guint size;
  double
      matrix[FROND_MAX_UNKNOWNS * FROND_MAX_UNKNOWNS]; /* JᵀJ: the lower triangle, size² in all */
  double gradient[FROND_MAX_UNKNOWNS];                 /* Jᵀr */
  double factor[FROND_MAX_UNKNOWNS * FROND_MAX_UNKNOWNS];
  double step[FROND_MAX_UNKNOWNS];
} FrondEquations;

void frond_equations_begin (FrondEquations *self, guint size);
/* `columns` holds a column of J for each unknown, and then the residuals r. Each has `n_rows`
 * numbers, which must be a multiple of FROND_FLOAT_LANES. */
void frond_equations_add_rows (FrondEquations *self, const float *columns, guint n_rows);

/* Moves the maps as far as they are free to, and leaves the changes to all unknowns in `step`. The
 * equations stay, to be tried with another damping. */
void frond_equations_step (FrondEquations *self,
                           const FrondFitTarget *target,
                           double damping,
                           FrondTrialMap *maps,
                           guint count);

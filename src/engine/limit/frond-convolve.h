/* One step of an affine two-point system, from one grid to another. */
#pragma once

#include "frond-limit-job.h"

/* A measure on a grid. Its weights may be faint. */
typedef struct
{
  FrondField *field;
  FrondRect box; /* of the centres of its occupied cells */
  double error;  /* the Hausdorff distance from those centres to what they stand for, at most */
  double work;   /* that the step to it took, in multiplications */
} FrondRung;

/* The next step, on the job's viewport. */
gboolean frond_convolve (const FrondRung *source,
                         const FrondLimitJob *job,
                         FrondRung *result,
                         GError **error);

/* Holds the images of all pairs of points of `box`. */
FrondRect frond_convolve_get_reach (const FrondModel *model, FrondRect box);

void frond_rung_clear (FrondRung *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondRung, frond_rung_clear)

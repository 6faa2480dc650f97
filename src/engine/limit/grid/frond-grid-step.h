/* One step of any system, from spots to spots. */
#pragma once

#include "frond-spots.h"

typedef struct
{
  const FrondSpots *sources; /* of each set */
  double source_pitch;
  const FrondModelMap *maps;
  guint n_maps;
  FrondRect box;  /* where most images are expected */
  FrondRect clip; /* images outside it are dropped */
  double pitch;
  gboolean scatter; /* order two, probability: take points from all over each spot, not only its
                       centre */
} FrondGridStep;

/* Replaces `images`, which may be a source. */
gboolean frond_grid_step_run (const FrondGridStep *self,
                              const FrondLimitJob *job,
                              FrondSpots *images,
                              GError **error);

/* What a step from that many spots costs, in evaluations of an affine map. */
double frond_grid_step_get_work (const FrondModel *model, double n_spots);

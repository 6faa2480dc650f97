/* The box-counting estimate of an attractor's dimension. */
#pragma once

#include "frond-control.h"
#include "frond-model.h"

enum
{
  FROND_BOXES_MAX_LEVELS = 28,
  FROND_BOXES_THOROUGH = 200000, /* an effort that takes a fraction of a second */
};

/* Level k cuts the attractor's bounding square into boxes of side `side` / 2ᵏ. */
typedef struct
{
  double side;
  guint n_levels;
  gsize counts[FROND_BOXES_MAX_LEVELS]; /* of the boxes that the attractor meets */

  /* The least-squares line log count = intercept + dimension × log (1 / side of a box), through
   * the levels from `first_fitted` on. */
  guint first_fitted;
  double dimension, intercept;
} FrondBoxCount;

/* Refines the boxes until about `effort` of them are occupied. Weights play no part, and the same
 * arguments give the same result. Fails with FROND_ERROR_DIVERGES where no attractor is found. */
gboolean frond_count_boxes (const FrondModel *model,
                            gsize effort,
                            const FrondControl *control,
                            FrondBoxCount *result,
                            GError **error);

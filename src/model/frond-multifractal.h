/* The dimensions of the invariant probability of similarities, if their pieces do not overlap. */
#pragma once

#include "frond-model.h"

enum
{
  FROND_SPECTRUM_MAX_POINTS = 96,
};

typedef struct
{
  double information, correlation; /* D₁ and D₂ */
  FrondRange local;                /* of the local dimensions α */
  /* (α, f(α)) with α rising, where f(α) is the dimension of the points whose local dimension is α.
   * There is a single point if the measure is even, and none if there are over 40 sets. */
  FrondPoint spectrum[FROND_SPECTRUM_MAX_POINTS];
  guint n_points;
} FrondMultifractal;

/* For contracting similarities of one point. The error says why not. */
gboolean
frond_model_find_multifractal (const FrondModel *model, FrondMultifractal *result, GError **error);

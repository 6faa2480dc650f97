/* Entropy, Lyapunov exponents and Lyapunov dimension of an invariant probability. */
#pragma once

#include "frond-model.h"

/* Logarithms are natural, and rates are for one map applied. */
typedef struct
{
  double entropy;
  double exponents[2]; /* the greater first; -INFINITY if a flat map has weight */
  double dimension;    /* at least the measure's own; above 2 only where pieces must overlap */
  gboolean sampled;    /* the exponents have no closed form, and are good to about 0.001 */
} FrondLyapunov;

/* For affine maps of one point that contract on average. The error says why not. The same model
 * always gives the same figures. */
gboolean frond_model_find_lyapunov (const FrondModel *model, FrondLyapunov *result, GError **error);

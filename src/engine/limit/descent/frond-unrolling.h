/* Turns and mirrors never contract, but if they make a small group, a run of them is one of its
 * elements. The system is then the same as one whose maps are those elements after the others. */
#pragma once

#include "frond-model.h"

/* That system, behind a set that has the model's own maps, so that pixels keep their owners. NULL
 * unless the model is one set of affine maps in probability, with such a group. `mismatch` gets how
 * far, in the coefficients, products are from the elements that they are taken for. */
FrondModel *frond_model_unroll (const FrondModel *self, double *mismatch);

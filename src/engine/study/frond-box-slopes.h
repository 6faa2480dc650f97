/* From the counts of boxes to an estimate of the dimension, and its range. */
#pragma once

#include "frond-study.h"

/* Fills in all of `self` that follows its counts. `means` are the counts averaged over shifted
 * grids. */
void frond_box_count_fit (FrondBoxCount *self, const double *means);

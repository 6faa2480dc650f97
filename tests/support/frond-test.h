/* Systems for tests, written in a line. */
#pragma once

#include "frond-model.h"

/* Maps are parted by "|", and a map is "X @ Y" or "X @ Y @ weight". The region is the unit square,
 * the start its centre, and weights that are left out are equal. */
FrondSystem *frond_test_system (FrondMeasure measure, const char *maps);
FrondModel *frond_test_model (FrondMeasure measure, const char *maps);

#define FROND_TEST_SIERPINSKI "x/2 @ y/2 | x/2 + 1/2 @ y/2 | x/2 @ y/2 + 1/2"
#define FROND_TEST_CANTOR "x/3 @ y/3 | x/3 + 2/3 @ y/3"
#define FROND_TEST_KOCH                                                                            \
  "x/3 @ y/3 | x/6 - sqrt(3)/6 y + 1/3 @ sqrt(3)/6 x + y/6"                                        \
  "| x/6 + sqrt(3)/6 y + 1/2 @ -sqrt(3)/6 x + y/6 + sqrt(3)/6 | x/3 + 2/3 @ y/3"

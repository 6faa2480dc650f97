/* Systems with memory or several sets, for tests. Maps are numbered from 1, and sets are letters.
 */
#pragma once

#include "frond-random.h"
#include "frond-sets.h"
#include "frond-test.h"

/* Lower left, lower right, upper left and upper right. The weights are 1, 2, 3 and 4 tenths, or 0,
 * −1, −2 and −3. */
FrondSystem *frond_directed_square (FrondMeasure measure);

/* `pairs` is such as "11 41": 1 may not follow 1, or 4. */
void frond_directed_forbid (FrondSystem *system, const char *pairs);
/* `ends` has each map's source and target, such as "AA AB". `hidden` lists sets, such as "A". */
void frond_directed_name_sets (FrondSystem *system, const char *ends, const char *hidden);

/* Up to six maps that halve the unit square and put it on a grid of quarters, so that arithmetic is
 * exact in both precisions and points merge. There may be named sets, hidden sets, memory with
 * factors, a muted map, and a map with the weight of nothing. */
FrondSystem *frond_directed_draw (FrondRandom *random, FrondMeasure measure);

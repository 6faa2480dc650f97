/* A comparison in words: the same for the window and for exports. */
#pragma once

#include "frond-difference.h"

/* What tells `system` from `other`, such as "p = 0.5, 0.3, 0.2". It may be empty. */
char *frond_comparison_describe (const FrondSystem *system, const FrondSystem *other);

/* One line with the figure, and what it is of. `rough` is for a distance from a draft, or from
 * pictures that are sampled or soft. */
char *frond_distance_describe (const FrondDistance *self, gboolean rough);
/* Sentences on what that figure is, and is not. */
const char *frond_distance_explain (const FrondDistance *self);

/* The systems on a straight path between two. Weights, parameters, the factors of memory and the
 * coefficients of affine maps each move at an even pace, so a blend of affine contractions is one
 * too. */
#pragma once

#include "frond-system.h"

/* Rounded, so that the middle of 0.1 and 0.2 is the 0.15 that a person would type. */
double frond_interpolate (double from, double to, double t);

/* Fails with a sentence on the first difference that no such path can bridge. */
gboolean frond_blend_check (const FrondSystem *from, const FrondSystem *to, GError **error);

/* Makes `system` what lies at `t` on the way from `from`, at 0, to itself, at 1. Its name and its
 * look stay. Whatever is the same in both keeps its text. */
gboolean frond_blend_apply (FrondSystem *system, const FrondSystem *from, double t, GError **error);

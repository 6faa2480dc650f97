/* Changes to the list of maps and to their order, each leaving a sound system. */
#pragma once

#include "frond-system.h"

/* These two need fewer maps than frond_system_get_max_maps(), and return the index of the new one.
 * An added map is a half-size copy of the region, where the other maps leave most room. */
guint frond_edit_add_map (FrondSystem *system);
/* The copy follows the original and takes half its probability, its sets and its place in the
 * memory, so the picture stays. */
guint frond_edit_duplicate_map (FrondSystem *system, guint index);
void frond_edit_delete_map (FrondSystem *system, guint index);

/* A map of one point φ(P) and a map of two ψ(P, Q) stand for each other when φ(P) = ψ(P, P).
 * Switching back gives the formulas as they were typed. If an affine map was edited meanwhile, the
 * edit goes to its first point, and its second keeps its part. A complex formula, or one with
 * parameters, only has its variables renamed. */
void frond_edit_set_order (FrondSystem *system, FrondOrder order);

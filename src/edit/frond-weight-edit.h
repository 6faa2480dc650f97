/* Tuning weights so that they stay normalised. Each function works on the weights of the system's
 * own measure, and leaves the probabilities of locked maps alone. Weights are normalised among the
 * maps into each set, so only those make up for each other.
 *
 * Once a weight names a parameter, the weights are relative: each is set on its own, and the others
 * stay. Only setting them all at once, as frond_weight_edit_set_equal() does, replaces a letter. */
#pragma once

#include "frond-system.h"

/* The weights that a map can be given, which is just one if no other map can make up for it, or
 * if it names a parameter. */
FrondRange frond_weight_edit_get_range (const FrondSystem *system, guint index);

/* Other probabilities are scaled to make up the difference, or share it evenly if all are 0.
 * Max-plus weights are shifted together so that the greatest is 0. A weight that is out of range
 * gets an error, and changes nothing. */
gboolean
frond_weight_edit_set (FrondSystem *system, guint index, const FrondNumber *weight, GError **error);

/* A place on a slider, from 0 to 1, which for max-plus is from -inf to 0. */
double frond_weight_edit_to_position (FrondMeasure measure, double weight);
FrondNumber frond_weight_edit_from_position (FrondMeasure measure, double position);

/* Each map's part of its set: p, or e^q scaled to sum to 1. Free the array with g_free(). */
double *frond_weight_edit_get_shares (const FrondSystem *system);
/* Moves `share` across the divider that follows map `index`, from the nearest unlocked map after it
 * to the nearest before it, as far as they allow. FALSE if either side has none. */
gboolean frond_weight_edit_move_divider (FrondSystem *system, guint index, double share);

void frond_weight_edit_set_equal (FrondSystem *system);
void frond_weight_edit_set_by_area (FrondSystem *system);
/* `parts` has a number for each map, none below 0. */
void frond_weight_edit_set_in_proportion (FrondSystem *system, const double *parts);
/* Sets q = log p, shifted, or p in proportion to e^q, and switches to that measure. */
void frond_weight_edit_convert (FrondSystem *system, FrondMeasure measure);

/* These mend the weights of both measures: after a map has been added, by giving it an even share,
 * and after a set has lost maps or been merged. Locks give way only if they must. */
void frond_weight_edit_map_added (FrondSystem *system, guint index);
void frond_weight_edit_mend_set (FrondSystem *system, guint set);

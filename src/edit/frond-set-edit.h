/* Changes to a system's named sets and its memory, each leaving the weights normalised. */
#pragma once

#include "frond-system.h"

/* Adds an empty set, named by a letter that is free. If there were no named sets, the one that the
 * maps had gets a name too. There must be fewer than FROND_MAX_SETS. */
void frond_edit_add_set (FrondSystem *system);
/* Its maps pass to the first of the other sets. If just one is left, it loses its name. */
void frond_edit_remove_set (FrondSystem *system, guint set);
/* Refuses a name that is empty or taken. */
gboolean frond_edit_rename_set (FrondSystem *system, guint set, const char *name, GError **error);
/* The map gets an even share of its new set. */
void frond_edit_set_target (FrondSystem *system, guint index, guint set);

/* Whether the memory has a say in the pair: the first map leads to the source of the second. */
gboolean frond_system_maps_meet (const FrondSystem *system, guint last, guint next);
/* Forbids the pair, or allows it if it is forbidden. FROND_NO_MAP stands for every map: those pairs
 * are all forbidden, unless they are already. There must be at most FROND_MAX_SETS maps. */
void frond_edit_toggle_pairs (FrondSystem *system, guint last, guint next);

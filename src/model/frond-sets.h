/* A system's named sets and its memory. Without either, it has one set that every map takes into
 * itself. The functions that change a system are for whoever made or copied it. */
#pragma once

#include "frond-system.h"

/* Whether it has named sets or memory. They have no effect on a two-point system. */
gboolean frond_system_is_directed (const FrondSystem *self);

/* The first set that is added is the one that the maps already had. There must be fewer than
 * FROND_MAX_SETS. Returns its index. */
guint frond_system_add_set (FrondSystem *self, const char *name);
/* Its maps pass to the first of the other sets. */
void frond_system_remove_set (FrondSystem *self, guint index);
/* Or FROND_NO_SET. */
guint frond_system_find_set (const FrondSystem *self, const char *name);
gboolean frond_system_set_is_shown (const FrondSystem *self, guint index);

/* What multiplies the probability of map `next` right after map `last`. 0 forbids the pair. */
double frond_system_get_factor (const FrondSystem *self, guint last, guint next);
/* The factor is finite and not negative, and there are at most FROND_MAX_SETS maps. */
void frond_system_set_factor (FrondSystem *self, guint last, guint next, double factor);
/* Whether both the sets and the memory allow it. */
gboolean frond_system_may_follow (const FrondSystem *self, guint last, guint next);

/* For frond-system.c: the map now at each place was at `places[i]` among `n_before`, or is new if
 * that is FROND_NO_MAP. */
void frond_system_rearrange_memory (FrondSystem *self, const guint *places, guint n_before);

/* Sentences on what is empty or unused, and on each choice that the weights needed. */
GStrv frond_system_describe_sets (const FrondSystem *self);

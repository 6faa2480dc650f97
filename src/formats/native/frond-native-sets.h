/* The keys of a .frond file for named sets and for memory. */
#pragma once

#include "frond-key-reader.h"

/* The set of a map that names none, among maps that do. */
#define FROND_DEFAULT_SET "main"

typedef struct
{
  guint64 number; /* in its header */
  FrondKeyGroup *group;
} FrondMapGroup;

/* `maps` has a group for each map of the system, by rising number. `system_group` may be NULL. */
void frond_native_read_sets (FrondKeyReader *keys,
                             FrondKeyGroup *system_group,
                             const FrondMapGroup *maps,
                             FrondSystem *system,
                             GPtrArray *notices);
void
frond_native_read_memory (FrondKeyReader *keys, const FrondMapGroup *maps, FrondSystem *system);

/* Lines for [System], and for the group of one map. There are none for a system of one set. */
void frond_native_write_sets (GString *out, const FrondSystem *system);
void frond_native_write_map_sets (GString *out, const FrondSystem *system, guint index);
void frond_native_write_memory (GString *out, const FrondSystem *system, guint next);

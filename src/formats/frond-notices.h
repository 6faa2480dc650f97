/* How readers and writers tell the user what they assumed, and where they failed. */
#pragma once

#include "frond-error.h"
#include "frond-system.h"

/* Adds a sentence to `notices`, which may be NULL. Past a screenful, one last notice says that
 * there are more. */
void frond_notice (GPtrArray *notices, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* On sets that are empty or unused, and on what the chain of a memory leaves open. */
void frond_notice_sets (GPtrArray *notices, const FrondSystem *system);

/* These return FALSE. A `line` of 0 stands for none. */
gboolean frond_fail_at (GError **error, FrondError code, guint line, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
gboolean frond_fail_too_many_maps (GError **error, guint line);

/* Such as "1, 3, 4", for maps counted from 1. Frees `list`, which is NULL at first. */
char *frond_list_append (char *list, guint index);

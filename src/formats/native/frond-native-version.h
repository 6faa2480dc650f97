/* What version 2 of the format added. In a file of version 1 these are unknown names, which are
 * kept without effect. */
#pragma once

#include "frond-key-file.h"
#include "frond-system.h"

#define FROND_GROUP_PARAMETERS "Parameters"
#define FROND_GROUP_RANGES "Parameter Ranges"

gboolean frond_native_is_new_group (const char *name);
gboolean frond_native_is_new_key (const char *group, const char *name);

/* The earliest version that can hold the system. */
guint frond_native_get_version (const FrondSystem *system);

/* The [Collage] group of a .frond file: the Collage tool's picture, and its place in the plane.
 * It changes no result, so it needs no new version of the format. */
#pragma once

#include "frond-key-file.h"
#include "frond-system.h"

#define FROND_GROUP_COLLAGE "Collage"

/* Gives the system the group's picture. If that cannot be used, the error says why, and no key
 * counts as taken. */
gboolean frond_native_take_collage (FrondKeyGroup *group, FrondSystem *system, GError **error);

/* Writes a system to a .frond file, whole or not at all, off the main thread. */
#pragma once

#include "frond-system.h"

#include <gio/gio.h>

#define FROND_SUFFIX ".frond"

/* Refuses to replace a file of another format. The task has no source object, and cancelling only
 * silences it: a save that has begun is finished. */
void frond_save_async (const FrondSystem *system,
                       GFile *file,
                       GCancellable *cancellable,
                       GAsyncReadyCallback callback,
                       gpointer data);
gboolean frond_save_finish (GAsyncResult *result, GError **error);

/* Whether the name ends in FROND_SUFFIX, in either case. */
gboolean frond_save_has_suffix (GFile *file);

#pragma once

#include <gio/gio.h>

/* The preferences and the window's state, shared by the whole program. Not a new reference. */
GSettings *frond_settings_get (void);

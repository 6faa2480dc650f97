/* The files that were last opened or saved, which all windows share. */
#pragma once

#include <gtk/gtk.h>

void frond_recent_add (GFile *file);
void frond_recent_remove (GFile *file);
void frond_recent_clear (void);

/* The folder of the newest, or NULL. */
GFile *frond_recent_get_folder (void);

/* Makes the button list them, as items that activate win.open-file. */
void frond_recent_attach (GtkMenuButton *button);

/* What belongs to the whole system: its name, its region and its start point. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_SYSTEM_EDITOR (frond_system_editor_get_type ())
G_DECLARE_FINAL_TYPE (FrondSystemEditor, frond_system_editor, FROND, SYSTEM_EDITOR, GtkBox)

void frond_system_editor_bind (FrondSystemEditor *self, FrondDocument *document);
/* Call it whenever the system changes. */
void frond_system_editor_show (FrondSystemEditor *self);

/* Sets the region about the attractor, or says that there is none. */
void frond_system_editor_fit_region (FrondSystemEditor *self);

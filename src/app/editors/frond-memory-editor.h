/* The table of which map may follow which, its graph, and a field for the factor at its cursor. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_MEMORY_EDITOR (frond_memory_editor_get_type ())
G_DECLARE_FINAL_TYPE (FrondMemoryEditor, frond_memory_editor, FROND, MEMORY_EDITOR, GtkBox)

void frond_memory_editor_bind (FrondMemoryEditor *self, FrondDocument *document);
void frond_memory_editor_show (FrondMemoryEditor *self);

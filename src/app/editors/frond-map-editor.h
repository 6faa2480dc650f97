/* The selected map: its name and colour, and three views of what it does. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_MAP_EDITOR (frond_map_editor_get_type ())
G_DECLARE_FINAL_TYPE (FrondMapEditor, frond_map_editor, FROND, MAP_EDITOR, GtkBox)

void frond_map_editor_bind (FrondMapEditor *self, FrondDocument *document);
/* Call it whenever the system or the selection changes. With nothing selected, the editor hides. */
void frond_map_editor_show (FrondMapEditor *self);

void frond_map_editor_focus_name (FrondMapEditor *self);
void frond_map_editor_offer_colours (FrondMapEditor *self);

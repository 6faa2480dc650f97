/* The part of the Maps page for memory and named sets. Each shows only while the system uses it, or
 * the user has asked for it. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_SETS_PANEL (frond_sets_panel_get_type ())
G_DECLARE_FINAL_TYPE (FrondSetsPanel, frond_sets_panel, FROND, SETS_PANEL, GtkBox)

/* Adds the action memory-and-sets (state), by which the user asks. */
void frond_sets_panel_bind (FrondSetsPanel *self, FrondDocument *document, GActionMap *actions);

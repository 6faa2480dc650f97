/* The "Maps" page of the sidebar. Its document is set once. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_MAPS_PANEL (frond_maps_panel_get_type ())
G_DECLARE_FINAL_TYPE (FrondMapsPanel, frond_maps_panel, FROND, MAPS_PANEL, GtkBox)

void frond_maps_panel_set_document (FrondMapsPanel *self, FrondDocument *document);

/* The group "maps", for the window to offer as well. To those of frond-maps-actions.h it adds
 * rename (u), choose-colour (u), view (s, state), fit-region, even-weights, previous-page,
 * next-page, memory-and-sets (state), and the settings snap-corners, snap-angles and snap-grid. */
GActionGroup *frond_maps_panel_get_actions (FrondMapsPanel *self);

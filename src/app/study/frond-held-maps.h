/* A button for each map of a document, up to FROND_FIT_MAX_MAPS, that holds it still in a fit. A
 * choice follows its map through edits, and ends when other work is loaded.
 *
 * Signals:
 *   changed    the choice is another */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_HELD_MAPS (frond_held_maps_get_type ())
G_DECLARE_FINAL_TYPE (FrondHeldMaps, frond_held_maps, FROND, HELD_MAPS, GtkGrid)

void frond_held_maps_attach (FrondHeldMaps *self, FrondDocument *document);
gboolean frond_held_maps_contains (FrondHeldMaps *self, guint index);
/* Does nothing for a map that has no button. */
void frond_held_maps_toggle (FrondHeldMaps *self, guint index);

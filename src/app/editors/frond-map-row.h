/* A line in the list of maps: number, name, contraction, weight, lock and menu. */
#pragma once

#include "frond-document.h"
#include "frond-set-facts.h"

#include <gtk/gtk.h>

#define FROND_TYPE_MAP_ROW (frond_map_row_get_type ())
G_DECLARE_FINAL_TYPE (FrondMapRow, frond_map_row, FROND, MAP_ROW, GtkBox)

FrondMapRow *frond_map_row_new (FrondDocument *document);

/* Call it whenever the system or the selection changes. Past the last map, the row hides. */
void frond_map_row_show (FrondMapRow *self, guint index, FrondExemption exemption);

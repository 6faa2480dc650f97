/* One named set: its colour, its name, and whether it is shown. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_SET_ROW (frond_set_row_get_type ())
G_DECLARE_FINAL_TYPE (FrondSetRow, frond_set_row, FROND, SET_ROW, GtkBox)

FrondSetRow *frond_set_row_new (FrondDocument *document, guint set);
/* It hides while the system has no such set. */
void frond_set_row_show (FrondSetRow *self);

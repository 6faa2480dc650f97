/* The source and the target of the selected map. It shows only while there are sets to choose. */
#pragma once

#include "frond-system.h"

#include <gtk/gtk.h>

#define FROND_TYPE_SET_CHOOSER (frond_set_chooser_get_type ())
G_DECLARE_FINAL_TYPE (FrondSetChooser, frond_set_chooser, FROND, SET_CHOOSER, GtkBox)

void frond_set_chooser_show (FrondSetChooser *self, const FrondSystem *system, guint index);

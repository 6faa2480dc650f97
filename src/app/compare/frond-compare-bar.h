/* Under the pictures while a system is pinned: how far apart the two are, and the ways between
 * them. */
#pragma once

#include "frond-pin-controller.h"

#include <gtk/gtk.h>

#define FROND_TYPE_COMPARE_BAR (frond_compare_bar_get_type ())
G_DECLARE_FINAL_TYPE (FrondCompareBar, frond_compare_bar, FROND, COMPARE_BAR, GtkWidget)

void frond_compare_bar_attach (FrondCompareBar *self, FrondPinController *pin);

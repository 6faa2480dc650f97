/* Chores of controls that stand for one map after another, and are updated at every edit. */
#pragma once

#include "frond-widgets.h"

/* For screen readers. */
void frond_name_control (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* These do no work if nothing changes. */
void frond_set_label (GtkLabel *label, const char *text);
void frond_set_icon (GtkImage *image, const char *name);
void frond_set_css_class (GtkWidget *widget, const char *name, gboolean set);

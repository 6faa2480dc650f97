/* Small things that the editors' widgets have in common. */
#pragma once

#include <gtk/gtk.h>

/* For a widget whose template, in the file of this name, is a column of children. */
void
frond_set_column_template (GtkWidgetClass *widget_class, const char *file, const char *css_name);
void frond_init_column (GtkWidget *widget);
void frond_dispose_template (GtkWidget *widget);
void frond_dispose_children (GtkWidget *widget);

/* Gives a control, and the parts that GTK makes it of, a name for screen readers. */
void frond_name_control (GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* These do no work if nothing changes. */
void frond_set_label (GtkLabel *label, const char *text);
void frond_set_css_class (GtkWidget *widget, const char *name, gboolean set);

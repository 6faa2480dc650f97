/* Functions that many widgets share. */
#pragma once

#include <gtk/gtk.h>

/* Builds the class from a file of ui/, and gives it frond_widget_dispose(). */
void frond_widget_class_set_template (GtkWidgetClass *klass, const char *name);
/* Disposes of a final type that is built from a template: lets go of all its children, and chains
 * up. */
void frond_widget_dispose (GObject *object);

/* Gives a name for screen readers to the widget, and to the part of it that takes the focus: GTK
 * does not pass a drop-down's or a text field's name on. */
void frond_widget_set_accessible_name (GtkWidget *widget, const char *name);
void frond_widget_format_accessible_name (GtkWidget *widget, const char *format, ...)
    G_GNUC_PRINTF (2, 3);

/* These do no work if nothing changes. */
void frond_label_update (GtkLabel *label, const char *text);
void frond_image_update (GtkImage *image, const char *name);
/* Setting a tooltip, even the same one, makes GTK wait for the display to say where the pointer is.
 */
void frond_widget_update_tooltip (GtkWidget *widget, const char *text);
void frond_widget_set_css_class (GtkWidget *widget, const char *name, gboolean set);

/* Before a widget goes, this hands the focus to what comes before it. GTK would send it to the
 * start of the window, and leaks the widget if that happens twice in a frame. */
void frond_widget_give_up_focus (GtkWidget *widget);
/* Does that as it hides. */
void frond_widget_set_shown (GtkWidget *widget, gboolean shown);

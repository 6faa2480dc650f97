#include "frond-widgets.h"

void
frond_set_column_template (GtkWidgetClass *widget_class, const char *file, const char *css_name)
{
  g_autofree char *path = g_strconcat ("/app/frond/Frond/", file, NULL);

  gtk_widget_class_set_template_from_resource (widget_class, path);
  gtk_widget_class_set_css_name (widget_class, css_name);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

void
frond_init_column (GtkWidget *widget)
{
  gtk_widget_set_layout_manager (widget, gtk_box_layout_new (GTK_ORIENTATION_VERTICAL));
  gtk_widget_init_template (widget);
}

void
frond_dispose_template (GtkWidget *widget)
{
  gtk_widget_dispose_template (widget, G_OBJECT_TYPE (widget));
  frond_dispose_children (widget);
}

void
frond_dispose_children (GtkWidget *widget)
{
  while (gtk_widget_get_first_child (widget) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (widget));
}

static void
name_parts (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  for (GtkWidget *part = gtk_widget_get_first_child (widget); part != NULL;
       part = gtk_widget_get_next_sibling (part))
    if (!GTK_IS_POPOVER (part) && !GTK_IS_LABEL (part))
      name_parts (part, name);
}

void
frond_name_control (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *name = NULL;
  va_list arguments;

  va_start (arguments, format);
  name = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  name_parts (widget, name);
}

void
frond_set_label (GtkLabel *label, const char *text)
{
  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
}

void
frond_set_css_class (GtkWidget *widget, const char *name, gboolean set)
{
  if (set == gtk_widget_has_css_class (widget, name))
    return;
  if (set)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

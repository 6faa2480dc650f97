#include "frond-widgets.h"

void
frond_widget_dispose (GObject *object)
{
  GtkWidget *widget = GTK_WIDGET (object);

  gtk_widget_dispose_template (widget, G_OBJECT_TYPE (object));
  while (gtk_widget_get_first_child (widget) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (widget));
  G_OBJECT_CLASS (g_type_class_peek_parent (G_OBJECT_GET_CLASS (object)))->dispose (object);
}

void
frond_widget_set_accessible_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (GTK_IS_TEXT (child) || (GTK_IS_TOGGLE_BUTTON (child) && GTK_IS_DROP_DOWN (widget)))
      gtk_accessible_update_property (GTK_ACCESSIBLE (child), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                      -1);
}

void
frond_widget_format_accessible_name (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *name = NULL;
  va_list arguments;

  va_start (arguments, format);
  name = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  frond_widget_set_accessible_name (widget, name);
}

void
frond_label_update (GtkLabel *label, const char *text)
{
  if (!g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
}

void
frond_image_update (GtkImage *image, const char *name)
{
  if (g_strcmp0 (name, gtk_image_get_icon_name (image)) != 0)
    gtk_image_set_from_icon_name (image, name);
}

void
frond_widget_set_css_class (GtkWidget *widget, const char *name, gboolean set)
{
  if (set == gtk_widget_has_css_class (widget, name))
    return;
  if (set)
    gtk_widget_add_css_class (widget, name);
  else
    gtk_widget_remove_css_class (widget, name);
}

void
frond_widget_give_up_focus (GtkWidget *widget)
{
  GtkRoot *root = gtk_widget_get_root (widget);
  GtkWidget *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (focus == NULL || (focus != widget && !gtk_widget_is_ancestor (focus, widget)))
    return;
  gtk_root_set_focus (root, NULL);
  for (GtkWidget *level = widget; level != NULL; level = gtk_widget_get_parent (level))
    for (GtkWidget *other = gtk_widget_get_prev_sibling (level); other != NULL;
         other = gtk_widget_get_prev_sibling (other))
      if (gtk_widget_get_mapped (other) && gtk_widget_child_focus (other, GTK_DIR_TAB_FORWARD))
        return;
}

void
frond_widget_set_shown (GtkWidget *widget, gboolean shown)
{
  if (!shown && gtk_widget_get_visible (widget))
    frond_widget_give_up_focus (widget);
  gtk_widget_set_visible (widget, shown);
}

void
frond_widget_class_set_template (GtkWidgetClass *klass, const char *name)
{
  g_autofree char *path = g_strconcat ("/app/frond/Frond/", name, NULL);

  gtk_widget_class_set_template_from_resource (klass, path);
  G_OBJECT_CLASS (klass)->dispose = frond_widget_dispose;
}

void
frond_widget_update_tooltip (GtkWidget *widget, const char *text)
{
  if (g_strcmp0 (text, gtk_widget_get_tooltip_text (widget)) != 0)
    gtk_widget_set_tooltip_text (widget, text);
}

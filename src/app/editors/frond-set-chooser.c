#include "frond-set-chooser.h"

#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondSetChooser
{
  GtkBox parent_instance;

  guint index;
  gboolean showing; /* a change of the menus is our own */

  GtkStringList *names;
  GtkDropDown *source, *target;
};

G_DEFINE_FINAL_TYPE (FrondSetChooser, frond_set_chooser, GTK_TYPE_BOX)

static void
chosen (GtkDropDown *menu, GParamSpec *cause, FrondSetChooser *self)
{
  if (!self->showing)
    gtk_widget_activate_action (GTK_WIDGET (self),
                                menu == self->source ? "maps.source" : "maps.target", "(uu)",
                                self->index, gtk_drop_down_get_selected (menu));
}

static void
list_names (GtkStringList *list, const FrondSystem *system)
{
  const guint count = g_list_model_get_n_items (G_LIST_MODEL (list));
  const char *names[FROND_MAX_SETS + 1] = { NULL };
  gboolean same = count == system->n_sets;

  for (guint set = 0; set < system->n_sets; set++)
    {
      names[set] = system->sets[set].name;
      same = same && g_str_equal (names[set], gtk_string_list_get_string (list, set));
    }
  if (!same)
    gtk_string_list_splice (list, 0, count, names);
}

static void
frond_set_chooser_dispose (GObject *object)
{
  FROND_SET_CHOOSER (object)->showing = TRUE;
  frond_widget_dispose (object);
}

static void
frond_set_chooser_class_init (FrondSetChooserClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  frond_widget_class_set_template (widget_class, "frond-set-chooser.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_set_chooser_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondSetChooser, names);
  gtk_widget_class_bind_template_child (widget_class, FrondSetChooser, source);
  gtk_widget_class_bind_template_child (widget_class, FrondSetChooser, target);
  gtk_widget_class_bind_template_callback (widget_class, chosen);
}

/* A long name must not widen the sidebar. */
static void
set_up_item (GtkListItemFactory *factory, GtkListItem *item)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "max-width-chars", 30, NULL);

  gtk_expression_bind (
      gtk_property_expression_new (GTK_TYPE_STRING_OBJECT,
                                   gtk_property_expression_new (GTK_TYPE_LIST_ITEM, NULL, "item"),
                                   "string"),
      label, "label", item);
  gtk_list_item_set_child (item, label);
}

static void
frond_set_chooser_init (FrondSetChooser *self)
{
  g_autoptr (GtkListItemFactory) factory = gtk_signal_list_item_factory_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (factory, "setup", G_CALLBACK (set_up_item), NULL);
  gtk_drop_down_set_factory (self->source, factory);
  gtk_drop_down_set_factory (self->target, factory);
  frond_widget_set_accessible_name (GTK_WIDGET (self->source), _ ("Source set"));
  frond_widget_set_accessible_name (GTK_WIDGET (self->target), _ ("Target set"));
}

void
frond_set_chooser_show (FrondSetChooser *self, const FrondSystem *system, guint index)
{
  frond_widget_set_shown (GTK_WIDGET (self),
                          system->n_sets > 1 && system->order == FROND_ORDER_ONE);
  self->index = index;
  self->showing = TRUE;
  list_names (self->names, system);
  gtk_drop_down_set_selected (self->source, system->maps[index].from);
  gtk_drop_down_set_selected (self->target, system->maps[index].to);
  self->showing = FALSE;
}

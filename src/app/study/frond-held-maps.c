#include "frond-held-maps.h"

#include "frond-fit.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  N_COLUMNS = 8,
};

struct _FrondHeldMaps
{
  GtkGrid parent_instance;

  GtkToggleButton *buttons[FROND_FIT_MAX_MAPS]; /* made as they are needed */
  FrondSystem *system;                          /* that they stand for */
};

G_DEFINE_FINAL_TYPE (FrondHeldMaps, frond_held_maps, GTK_TYPE_GRID)

static guint changed_signal;

static guint
count_buttons (const FrondSystem *system)
{
  return MIN (system->n_maps, FROND_FIT_MAX_MAPS);
}

gboolean
frond_held_maps_contains (FrondHeldMaps *self, guint index)
{
  return index < FROND_FIT_MAX_MAPS && self->buttons[index] != NULL
         && gtk_toggle_button_get_active (self->buttons[index]);
}

void
frond_held_maps_toggle (FrondHeldMaps *self, guint index)
{
  if (index < count_buttons (self->system))
    gtk_toggle_button_set_active (self->buttons[index], !frond_held_maps_contains (self, index));
}

static void
toggled (FrondHeldMaps *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
add_button (FrondHeldMaps *self, guint index)
{
  g_autofree char *number = g_strdup_printf ("%u", index + 1);
  GtkWidget *button = gtk_toggle_button_new_with_label (number);

  frond_widget_format_accessible_name (button, _ ("Hold map %u still"), index + 1);
  gtk_widget_set_hexpand (button, TRUE);
  g_signal_connect_swapped (button, "toggled", G_CALLBACK (toggled), self);
  gtk_grid_attach (GTK_GRID (self), button, (int) index % N_COLUMNS, (int) index / N_COLUMNS, 1, 1);
  self->buttons[index] = GTK_TOGGLE_BUTTON (button);
}

/* Where map `index` of `before` is in `after`: moved in the list, or else edited in its place. */
static guint
follow_map (const FrondSystem *before, guint index, const FrondSystem *after)
{
  guint found = frond_system_find_map (after, &before->maps[index]);

  return found == FROND_NO_MAP && before->n_maps == after->n_maps ? index : found;
}

static void
show_system (FrondHeldMaps *self, const FrondSystem *system, gboolean keeps_choice)
{
  g_autoptr (FrondSystem) before = self->system;
  gboolean chosen[FROND_FIT_MAX_MAPS] = { FALSE };

  self->system = frond_system_ref (system);
  for (guint i = 0; keeps_choice && i < count_buttons (before); i++)
    {
      guint now =
          frond_held_maps_contains (self, i) ? follow_map (before, i, system) : FROND_NO_MAP;

      if (now < FROND_FIT_MAX_MAPS)
        chosen[now] = TRUE;
    }
  for (guint i = 0; i < FROND_FIT_MAX_MAPS; i++)
    {
      if (self->buttons[i] == NULL && i < system->n_maps)
        add_button (self, i);
      if (self->buttons[i] == NULL)
        break;
      gtk_toggle_button_set_active (self->buttons[i], chosen[i]);
      frond_widget_set_shown (GTK_WIDGET (self->buttons[i]), i < system->n_maps);
    }
}

static void
document_changed (FrondHeldMaps *self, FrondDocument *document)
{
  show_system (self, frond_document_get_system (document), TRUE);
}

static void
document_replaced (FrondHeldMaps *self, FrondDocument *document)
{
  show_system (self, frond_document_get_system (document), FALSE);
}

void
frond_held_maps_attach (FrondHeldMaps *self, FrondDocument *document)
{
  g_signal_connect_object (document, "changed", G_CALLBACK (document_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (document_replaced), self,
                           G_CONNECT_SWAPPED);
  document_replaced (self, document);
}

static void
frond_held_maps_finalize (GObject *object)
{
  g_clear_pointer (&FROND_HELD_MAPS (object)->system, frond_system_unref);
  G_OBJECT_CLASS (frond_held_maps_parent_class)->finalize (object);
}

static void
frond_held_maps_class_init (FrondHeldMapsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_held_maps_finalize;
  changed_signal = g_signal_new ("changed", FROND_TYPE_HELD_MAPS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
frond_held_maps_init (FrondHeldMaps *self)
{
  g_object_set (self, "column-homogeneous", TRUE, "column-spacing", 2, "row-spacing", 2, NULL);
}

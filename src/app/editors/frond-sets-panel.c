#include "frond-sets-panel.h"

#include "frond-memory-editor.h"
#include "frond-set-row.h"
#include "frond-sets.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_SETS_OPEN = 6, /* a longer list would push the maps out of sight */
};

struct _FrondSetsPanel
{
  GtkBox parent_instance;

  FrondDocument *document;
  GSimpleAction *action;
  gboolean asked, had_memory;
  guint n_sets;
  FrondSetRow *rows[FROND_MAX_SETS]; /* made as they are needed */

  GtkExpander *memory_expander, *sets_expander;
  FrondMemoryEditor *memory_editor;
  GtkBox *set_list;
  GtkLabel *notes;
};

G_DEFINE_FINAL_TYPE (FrondSetsPanel, frond_sets_panel, GTK_TYPE_BOX)

static gboolean
is_open (GtkExpander *expander)
{
  return gtk_widget_get_visible (GTK_WIDGET (expander)) && gtk_expander_get_expanded (expander);
}

static void
show_contents (FrondSetsPanel *self)
{
  const guint n_sets = frond_document_get_system (self->document)->n_sets;

  if (is_open (self->memory_expander))
    frond_memory_editor_show (self->memory_editor);
  for (guint set = 0; set < FROND_MAX_SETS && is_open (self->sets_expander); set++)
    {
      if (self->rows[set] == NULL && set < n_sets)
        {
          self->rows[set] = frond_set_row_new (self->document, set);
          gtk_box_append (self->set_list, GTK_WIDGET (self->rows[set]));
        }
      if (self->rows[set] != NULL)
        frond_set_row_show (self->rows[set]);
    }
}

static void
show_notes (FrondSetsPanel *self, const FrondSystem *system)
{
  g_auto (GStrv) notes = frond_system_describe_sets (system);
  g_autofree char *text = g_strjoinv ("\n", notes);

  if (self->asked && system->order == FROND_ORDER_TWO && *text == '\0')
    frond_label_update (self->notes,
                        _ ("Memory and named sets do not apply to a two-point system."));
  else
    frond_label_update (self->notes, text);
  /* Below what it speaks of, so that a cell stays under the pointer when a note appears. */
  gtk_box_reorder_child_after (
      GTK_BOX (self), GTK_WIDGET (self->notes),
      GTK_WIDGET (system->n_sets > 0 ? self->sets_expander : self->memory_expander));
  gtk_widget_set_visible (GTK_WIDGET (self->notes), *gtk_label_get_text (self->notes) != '\0');
}

static gboolean
is_worked_in (GtkExpander *expander)
{
  return gtk_widget_get_focus_child (GTK_WIDGET (expander)) != NULL;
}

static void
update (FrondSetsPanel *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  const gboolean applies = system->order == FROND_ORDER_ONE, has_memory = system->memory != NULL;

  /* Allowing the last pair, or removing the last set, must not take the controls away. */
  self->asked |= (self->had_memory && !has_memory && is_worked_in (self->memory_expander))
                 || (self->n_sets > 0 && system->n_sets == 0 && is_worked_in (self->sets_expander));
  if (has_memory && !self->had_memory)
    gtk_expander_set_expanded (self->memory_expander, TRUE);
  if (system->n_sets > 0 && self->n_sets == 0)
    gtk_expander_set_expanded (self->sets_expander, system->n_sets <= MOST_SETS_OPEN);
  self->had_memory = has_memory;
  self->n_sets = system->n_sets;

  g_simple_action_set_state (self->action, g_variant_new_boolean (self->asked));
  frond_widget_set_shown (GTK_WIDGET (self->memory_expander),
                          applies && (self->asked || has_memory));
  frond_widget_set_shown (GTK_WIDGET (self->sets_expander),
                          applies && (self->asked || system->n_sets > 0));
  gtk_widget_set_visible (GTK_WIDGET (self), self->asked || frond_system_is_directed (system));
  show_contents (self);
  show_notes (self, system);
}

static void
system_replaced (FrondSetsPanel *self)
{
  self->asked = self->had_memory = FALSE;
  self->n_sets = 0;
  update (self);
}

static void
ask (FrondSetsPanel *self, GVariant *asked)
{
  self->asked = g_variant_get_boolean (asked);
  update (self);
  if (!self->asked)
    return;
  gtk_expander_set_expanded (self->memory_expander, TRUE);
  gtk_expander_set_expanded (self->sets_expander, TRUE);
}

static void
frond_sets_panel_dispose (GObject *object)
{
  FrondSetsPanel *self = FROND_SETS_PANEL (object);

  if (self->document != NULL)
    g_signal_handlers_disconnect_by_data (self->document, self);
  frond_widget_dispose (object);
  g_clear_object (&self->action);
  g_clear_object (&self->document);
}

static void
frond_sets_panel_class_init (FrondSetsPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_MEMORY_EDITOR);
  frond_widget_class_set_template (widget_class, "frond-sets-panel.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_sets_panel_dispose;
  gtk_widget_class_set_css_name (widget_class, "setspanel");
  gtk_widget_class_bind_template_child (widget_class, FrondSetsPanel, memory_expander);
  gtk_widget_class_bind_template_child (widget_class, FrondSetsPanel, sets_expander);
  gtk_widget_class_bind_template_child (widget_class, FrondSetsPanel, memory_editor);
  gtk_widget_class_bind_template_child (widget_class, FrondSetsPanel, set_list);
  gtk_widget_class_bind_template_child (widget_class, FrondSetsPanel, notes);
  gtk_widget_class_bind_template_callback (widget_class, show_contents);
}

static void
frond_sets_panel_init (FrondSetsPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
frond_sets_panel_bind (FrondSetsPanel *self, FrondDocument *document, GActionMap *actions)
{
  self->document = g_object_ref (document);
  self->action =
      g_simple_action_new_stateful ("memory-and-sets", NULL, g_variant_new_boolean (FALSE));
  g_action_map_add_action (actions, G_ACTION (self->action));
  frond_memory_editor_bind (self->memory_editor, document);
  g_signal_connect_object (self->action, "change-state", G_CALLBACK (ask), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (system_replaced), self);
  update (self);
}

#include "frond-set-row.h"

#include "frond-badge.h"
#include "frond-live-entry.h"
#include "frond-set-edit.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondSetRow
{
  GtkBox parent_instance;

  FrondDocument *document;
  guint set, n_sets;

  FrondBadge *badge;
  FrondLiveEntry *set_name;
  GtkCheckButton *shown;
  GtkWidget *remove;
  GtkLabel *explanation;
};

G_DEFINE_FINAL_TYPE (FrondSetRow, frond_set_row, GTK_TYPE_BOX)

static gboolean
apply_name (GtkWidget *owner, FrondTyping *typing, GError **error)
{
  const guint set = FROND_SET_ROW (owner)->set;

  return set >= typing->system->n_sets
         || frond_edit_rename_set (typing->system, set, typing->text, error);
}

static void
shown_toggled (FrondSetRow *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);

  if (self->set < system->n_sets
      && gtk_check_button_get_active (self->shown) != system->sets[self->set].shown)
    gtk_widget_activate_action (GTK_WIDGET (self), "maps.toggle-set", "u", self->set);
}

static void
frond_set_row_dispose (GObject *object)
{
  frond_widget_dispose (object);
  g_clear_object (&FROND_SET_ROW (object)->document);
}

static void
frond_set_row_class_init (FrondSetRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_BADGE);
  g_type_ensure (FROND_TYPE_LIVE_ENTRY);
  frond_widget_class_set_template (widget_class, "frond-set-row.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_set_row_dispose;
  gtk_widget_class_set_css_name (widget_class, "setrow");
  gtk_widget_class_bind_template_child (widget_class, FrondSetRow, badge);
  gtk_widget_class_bind_template_child (widget_class, FrondSetRow, set_name);
  gtk_widget_class_bind_template_child (widget_class, FrondSetRow, shown);
  gtk_widget_class_bind_template_child (widget_class, FrondSetRow, remove);
  gtk_widget_class_bind_template_child (widget_class, FrondSetRow, explanation);
  gtk_widget_class_bind_template_callback (widget_class, shown_toggled);
}

static void
frond_set_row_init (FrondSetRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

FrondSetRow *
frond_set_row_new (FrondDocument *document, guint set)
{
  FrondSetRow *self = g_object_new (FROND_TYPE_SET_ROW, NULL);

  self->document = g_object_ref (document);
  self->set = set;
  frond_badge_set (self->badge, frond_colour_for_index (set), 0);
  frond_live_entry_bind (self->set_name,
                         &(FrondForm){ document, GTK_WIDGET (self), apply_name, self->explanation },
                         0);
  frond_widget_format_accessible_name (GTK_WIDGET (self->set_name), _ ("Name of set %u"), set + 1);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->remove), "u", set);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->remove), "maps.remove-set");
  return self;
}

void
frond_set_row_show (FrondSetRow *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  const FrondSet *set;

  /* After a removal the same index may stand for another set. */
  if (system->n_sets != self->n_sets)
    frond_live_entry_reset (self->set_name);
  self->n_sets = system->n_sets;
  frond_widget_set_shown (GTK_WIDGET (self), self->set < system->n_sets);
  if (self->set >= system->n_sets)
    return;
  set = &system->sets[self->set];
  frond_live_entry_show (self->set_name, set->name);
  gtk_check_button_set_active (self->shown, set->shown);
  frond_widget_format_accessible_name (GTK_WIDGET (self->shown), _ ("Show set “%s”"), set->name);
  frond_widget_format_accessible_name (self->remove, _ ("Remove set “%s”"), set->name);
}

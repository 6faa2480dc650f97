#include "frond-memory-editor.h"

#include "frond-live-entry.h"
#include "frond-set-edit.h"
#include "frond-sets.h"
#include "frond-tidy.h"
#include "frond-transition-graph.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_MAPS_BESIDE = 5, /* with more, the graph goes below the table */
  SIZE_BESIDE = 130,    /* of the graph, in pixels */
  SIZE_BELOW = 190,
};

struct _FrondMemoryEditor
{
  GtkBox parent_instance;

  FrondDocument *document;
  FrondPair pair; /* that the field stands for */

  GtkWidget *content;
  GtkBox *beside;
  FrondMemoryTable *table;
  FrondTransitionGraph *graph;
  FrondLiveEntry *factor;
  GtkLabel *refusal, *pair_label, *explanation;
};

G_DEFINE_FINAL_TYPE (FrondMemoryEditor, frond_memory_editor, GTK_TYPE_BOX)

static gboolean
has_table (const FrondSystem *system)
{
  return system->n_maps > 0 && system->n_maps <= FROND_MAX_SETS;
}

static gboolean
apply_factor (GtkWidget *owner, FrondTyping *typing, GError **error)
{
  const FrondPair pair = FROND_MEMORY_EDITOR (owner)->pair;
  const double largest = 1e100; /* so that sums of factors are finite */
  FrondNumber factor;

  if (!frond_typing_read_number (typing, &factor, error))
    return FALSE;
  if (factor.value < 0)
    return frond_typing_refuse (typing, _ ("A factor cannot be negative"), error);
  if (factor.value > largest)
    return frond_typing_refuse (typing, _ ("This number is too large"), error);
  if (has_table (typing->system) && MAX (pair.last, pair.next) < typing->system->n_maps)
    frond_system_set_factor (typing->system, pair.last, pair.next, fabs (factor.value));
  return TRUE;
}

static void
show_pair (FrondMemoryEditor *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  const FrondPair pair = frond_memory_table_get_cursor (self->table);
  const gboolean meet = frond_system_maps_meet (system, pair.last, pair.next);
  const FrondNumber factor =
      frond_tidy_number (meet ? frond_system_get_factor (system, pair.last, pair.next) : 0, 0);
  /* Translators: each %u is the number of a map */
  g_autofree char *label =
      g_strdup_printf (_ ("Factor of %u after %u"), pair.next + 1, pair.last + 1);

  if (pair.last != self->pair.last || pair.next != self->pair.next)
    frond_live_entry_reset (self->factor);
  self->pair = pair;
  frond_label_update (self->pair_label, label);
  frond_widget_set_accessible_name (GTK_WIDGET (self->factor), label);
  frond_live_entry_show (self->factor, factor.text);
  if (!meet)
    frond_widget_give_up_focus (GTK_WIDGET (self->factor));
  gtk_widget_set_sensitive (GTK_WIDGET (self->factor), meet);
  frond_transition_graph_show (self->graph, system, pair);
}

static void
edit_factor (FrondMemoryEditor *self)
{
  if (gtk_widget_get_sensitive (GTK_WIDGET (self->factor)))
    gtk_widget_grab_focus (GTK_WIDGET (self->factor));
}

static void
factor_activated (FrondMemoryEditor *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (self->explanation)))
    gtk_widget_grab_focus (GTK_WIDGET (self->table));
}

static void
place_graph (FrondMemoryEditor *self, guint n_maps)
{
  g_autoptr (GtkWidget) graph = g_object_ref (GTK_WIDGET (self->graph));
  GtkBox *parent = n_maps <= MOST_MAPS_BESIDE ? self->beside : GTK_BOX (self->content);
  const int size = parent == self->beside ? SIZE_BESIDE : SIZE_BELOW;

  gtk_widget_set_size_request (graph, size, size);
  if (gtk_widget_get_parent (graph) == GTK_WIDGET (parent))
    return;
  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (graph)), graph);
  gtk_box_append (parent, graph);
}

static void
frond_memory_editor_dispose (GObject *object)
{
  frond_widget_dispose (object);
  g_clear_object (&FROND_MEMORY_EDITOR (object)->document);
}

static void
frond_memory_editor_class_init (FrondMemoryEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_LIVE_ENTRY);
  g_type_ensure (FROND_TYPE_MEMORY_TABLE);
  g_type_ensure (FROND_TYPE_TRANSITION_GRAPH);
  frond_widget_class_set_template (widget_class, "frond-memory-editor.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_memory_editor_dispose;
  gtk_widget_class_set_css_name (widget_class, "memoryeditor");
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, content);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, beside);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, table);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, graph);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, factor);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, refusal);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, pair_label);
  gtk_widget_class_bind_template_child (widget_class, FrondMemoryEditor, explanation);
  gtk_widget_class_bind_template_callback (widget_class, show_pair);
  gtk_widget_class_bind_template_callback (widget_class, edit_factor);
  gtk_widget_class_bind_template_callback (widget_class, factor_activated);
}

static void
frond_memory_editor_init (FrondMemoryEditor *self)
{
  g_autofree char *refusal =
      g_strdup_printf (_ ("Memory needs from 1 to %d maps."), FROND_MAX_SETS);

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_label_set_text (self->refusal, refusal);
}

void
frond_memory_editor_bind (FrondMemoryEditor *self, FrondDocument *document)
{
  self->document = g_object_ref (document);
  frond_live_entry_bind (
      self->factor, &(FrondForm){ document, GTK_WIDGET (self), apply_factor, self->explanation },
      0);
}

void
frond_memory_editor_show (FrondMemoryEditor *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);

  frond_widget_set_shown (self->content, has_table (system));
  gtk_widget_set_visible (GTK_WIDGET (self->refusal), !has_table (system));
  if (!has_table (system))
    return;
  place_graph (self, system->n_maps);
  frond_memory_table_show (self->table, system);
  show_pair (self);
}

#include "frond-display-panel.h"

#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondDisplayPanel
{
  GtkWidget parent_instance;

  GtkWidget *by_set;
  GtkDropDown *palette, *graphs, *search, *engine;
  GtkSpinButton *iterations, *leaf_size, *memory;

  FrondDocument *document;
};

G_DEFINE_FINAL_TYPE (FrondDisplayPanel, frond_display_panel, GTK_TYPE_WIDGET)

static void
update (FrondDisplayPanel *self)
{
  g_autoptr (FrondSystem) system = frond_system_ref (frond_document_get_system (self->document));

  frond_widget_set_shown (self->by_set, (system->n_sets > 1 && system->order == FROND_ORDER_ONE)
                                            || system->look.display == FROND_DISPLAY_SETS);
  gtk_drop_down_set_selected (self->palette, system->look.palette);
  gtk_widget_set_sensitive (GTK_WIDGET (self->palette),
                            system->look.display == FROND_DISPLAY_MEASURE);
  gtk_drop_down_set_selected (self->graphs, system->look.projections);
  gtk_spin_button_set_value (self->iterations, system->iterations);
  gtk_spin_button_set_value (self->leaf_size, system->look.leaf_size);
}

static void
palette_chosen (FrondDisplayPanel *self)
{
  FrondLook look = frond_document_get_system (self->document)->look;

  look.palette = gtk_drop_down_get_selected (self->palette);
  frond_document_set_look (self->document, &look);
}

static void
graphs_chosen (FrondDisplayPanel *self)
{
  FrondLook look = frond_document_get_system (self->document)->look;

  look.projections = gtk_drop_down_get_selected (self->graphs);
  frond_document_set_look (self->document, &look);
}

static void
leaf_size_chosen (FrondDisplayPanel *self)
{
  FrondLook look = frond_document_get_system (self->document)->look;

  look.leaf_size = gtk_spin_button_get_value_as_int (self->leaf_size);
  frond_document_set_look (self->document, &look);
}

static void
iterations_chosen (FrondDisplayPanel *self)
{
  g_autoptr (FrondSystem) system = frond_document_edit (self->document);

  system->iterations = gtk_spin_button_get_value_as_int (self->iterations);
  frond_document_commit (self->document, system, self->iterations);
}

/* The buttons about halve and double n_max, as the paper's experiment does. */
static void
fit_leaf_steps (GtkSpinButton *spin)
{
  int value = gtk_spin_button_get_value_as_int (spin);

  gtk_spin_button_set_increments (spin, MAX ((1 << (g_bit_storage (value) - 1)) / 2, 1), value);
}

void
frond_display_panel_attach (FrondDisplayPanel *self, FrondRenderController *render)
{
  const GBindingFlags both_ways = G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE;

  self->document = g_object_ref (frond_render_controller_get_document (render));
  g_object_bind_property (render, "search", self->search, "selected", both_ways);
  g_object_bind_property (render, "engine", self->engine, "selected", both_ways);
  g_object_bind_property (render, "memory", self->memory, "value", both_ways);

  g_signal_connect (self->leaf_size, "value-changed", G_CALLBACK (fit_leaf_steps), NULL);
  update (self);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->palette, "notify::selected", G_CALLBACK (palette_chosen), self);
  g_signal_connect_swapped (self->graphs, "notify::selected", G_CALLBACK (graphs_chosen), self);
  g_signal_connect_swapped (self->leaf_size, "value-changed", G_CALLBACK (leaf_size_chosen), self);
  g_signal_connect_swapped (self->iterations, "value-changed", G_CALLBACK (iterations_chosen),
                            self);
}

static gboolean
write_memory (GtkSpinButton *spin)
{
  if (gtk_spin_button_get_value (spin) > 0)
    return FALSE;
  gtk_editable_set_text (GTK_EDITABLE (spin), _ ("Automatic"));
  return TRUE;
}

static int
read_memory (GtkSpinButton *spin, double *value)
{
  *value = 0;
  return g_str_equal (gtk_editable_get_text (GTK_EDITABLE (spin)), _ ("Automatic"));
}

static void
frond_display_panel_dispose (GObject *object)
{
  FrondDisplayPanel *self = FROND_DISPLAY_PANEL (object);

  frond_widget_dispose (object);
  g_clear_object (&self->document);
}

static void
frond_display_panel_class_init (FrondDisplayPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-display-panel.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_display_panel_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, palette);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, by_set);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, graphs);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, search);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, engine);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, iterations);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, leaf_size);
  gtk_widget_class_bind_template_child (widget_class, FrondDisplayPanel, memory);
  gtk_widget_class_bind_template_callback (widget_class, read_memory);
  gtk_widget_class_bind_template_callback (widget_class, write_memory);
}

static void
list_engines (GtkDropDown *menu)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);

  for (FrondEngine engine = 0; engine < FROND_N_ENGINES; engine++)
    gtk_string_list_append (labels, _ (frond_engine_get_info (engine)->label));
  gtk_drop_down_set_model (menu, G_LIST_MODEL (labels));
}

static void
frond_display_panel_init (FrondDisplayPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  list_engines (self->engine);
  frond_widget_set_accessible_name (GTK_WIDGET (self->palette), _ ("Colours"));
  frond_widget_set_accessible_name (GTK_WIDGET (self->graphs), _ ("Graphs"));
  frond_widget_set_accessible_name (GTK_WIDGET (self->search), _ ("Search"));
  frond_widget_set_accessible_name (GTK_WIDGET (self->engine), _ ("Engine"));
  gtk_spin_button_set_range (self->iterations, 0, FROND_MAX_ITERATIONS);
  gtk_spin_button_set_range (self->leaf_size, 1, FROND_MAX_LEAF_SIZE);
}

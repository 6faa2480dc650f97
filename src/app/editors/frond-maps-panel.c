#include "frond-maps-panel.h"

#include "frond-map-editor.h"
#include "frond-map-row.h"
#include "frond-maps-actions.h"
#include "frond-parameter-row.h"
#include "frond-sets-panel.h"
#include "frond-settings.h"
#include "frond-system-editor.h"
#include "frond-weight-bar.h"
#include "frond-weight-edit.h"
#include "frond-weights-notice.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  /* A longer list comes a page at a time, so that an edit costs the same with 1,000 maps. */
  PAGE_SIZE = 20,
};

struct _FrondMapsPanel
{
  GtkBox parent_instance;

  FrondDocument *document;
  GSimpleActionGroup *actions;
  FrondMapRow *rows[PAGE_SIZE];                            /* made as they are needed */
  FrondParameterRow *parameter_rows[FROND_MAX_PARAMETERS]; /* likewise */
  FrondParameterPlayer *player;
  guint page, selected;
  FrondSystem *shown;

  /* What is to be scrolled to once it has its place, and what is to happen then. */
  GtkWidget *revealed;
  gboolean laid_out;
  void (*when_revealed) (FrondMapEditor *editor);

  FrondWeightBar *bar;
  FrondWeightsNotice *notice;
  GtkScrolledWindow *scroller;
  FrondSetsPanel *sets_panel;
  GtkBox *parameters, *list;
  GtkWidget *empty, *pager, *show_measure;
  GtkLabel *page_label;
  FrondMapEditor *editor;
  FrondSystemEditor *system_editor;
};

G_DEFINE_FINAL_TYPE (FrondMapsPanel, frond_maps_panel, GTK_TYPE_BOX)

/* The editor is shown together with its row. */
static void
scroll_to (FrondMapsPanel *self, GtkWidget *widget)
{
  GtkWidget *content = gtk_widget_get_parent (GTK_WIDGET (self->list));
  GtkWidget *heading = FROND_IS_MAP_EDITOR (widget) ? gtk_widget_get_prev_sibling (widget) : widget;
  graphene_rect_t top, bottom;

  if (gtk_widget_compute_bounds (heading, content, &top)
      && gtk_widget_compute_bounds (widget, content, &bottom))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (self->scroller),
                               top.origin.y - 6, bottom.origin.y + bottom.size.height + 6);
}

/* Ticks come before layout, so it is the second that finds a widget in its place. */
static gboolean
reveal_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  FrondMapsPanel *self = FROND_MAPS_PANEL (widget);

  if (!self->laid_out)
    {
      self->laid_out = TRUE;
      return G_SOURCE_CONTINUE;
    }
  if (gtk_widget_get_mapped (self->revealed))
    {
      scroll_to (self, self->revealed);
      if (self->when_revealed != NULL)
        self->when_revealed (self->editor);
    }
  self->revealed = NULL;
  self->when_revealed = NULL;
  return G_SOURCE_REMOVE;
}

static void
reveal (GtkWidget *widget, GParamSpec *cause, FrondMapsPanel *self)
{
  if (self->revealed == NULL)
    gtk_widget_add_tick_callback (GTK_WIDGET (self), reveal_tick, NULL, NULL);
  self->revealed = widget;
  self->laid_out = FALSE;
  self->when_revealed = NULL;
}

static void
set_enabled (FrondMapsPanel *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled (
      G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (self->actions), name)), enabled);
}

static void
show_pager (FrondMapsPanel *self, guint n_maps)
{
  guint first = self->page * PAGE_SIZE, end = MIN (first + PAGE_SIZE, n_maps);
  /* Translators: such as "Maps 21–40 of 100" */
  g_autofree char *text = g_strdup_printf (_ ("Maps %u–%u of %u"), first + 1, end, n_maps);

  frond_label_update (self->page_label, text);
  frond_widget_set_shown (self->pager, n_maps > PAGE_SIZE);
  set_enabled (self, "previous-page", first > 0);
  set_enabled (self, "next-page", end < n_maps);
}

static void
show_rows (FrondMapsPanel *self, guint n_maps)
{
  g_autofree FrondExemption *exemptions =
      frond_system_find_exemptions (frond_document_get_system (self->document));

  for (guint i = 0; i < PAGE_SIZE; i++)
    {
      guint index = self->page * PAGE_SIZE + i;

      if (self->rows[i] == NULL && index < n_maps)
        {
          self->rows[i] = frond_map_row_new (self->document);
          gtk_box_append (self->list, GTK_WIDGET (self->rows[i]));
        }
      if (self->rows[i] != NULL)
        frond_map_row_show (self->rows[i], index,
                            index < n_maps ? exemptions[index] : FROND_EXEMPTION_NONE);
    }
}

static void
show_parameters (FrondMapsPanel *self)
{
  const guint count = frond_document_get_system (self->document)->parameters.count;

  frond_widget_set_shown (GTK_WIDGET (self->parameters), count > 0);
  for (guint i = 0; i < FROND_MAX_PARAMETERS; i++)
    {
      if (self->parameter_rows[i] == NULL && i < count)
        {
          self->parameter_rows[i] = frond_parameter_row_new (self->document, self->player);
          gtk_box_append (self->parameters, GTK_WIDGET (self->parameter_rows[i]));
        }
      if (self->parameter_rows[i] != NULL)
        frond_parameter_row_show (self->parameter_rows[i], i);
    }
}

static gboolean
weights_differ (const FrondSystem *a, const FrondSystem *b)
{
  for (guint i = 0; a->n_maps == b->n_maps && i < a->n_maps; i++)
    if (a->maps[i].x == b->maps[i].x
        && frond_system_get_weight (a, i)->value != frond_system_get_weight (b, i)->value)
      return TRUE;
  return FALSE;
}

/* In the other displays, tuning a weight would seem to do nothing. */
static void
offer_measure (FrondMapsPanel *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  g_autoptr (FrondSystem) before = self->shown;

  self->shown = frond_system_ref (system);
  if (system->look.display == FROND_DISPLAY_MEASURE)
    frond_widget_set_shown (self->show_measure, FALSE);
  else if (before != NULL && weights_differ (before, system))
    gtk_widget_set_visible (self->show_measure, TRUE);
}

static void
update (FrondMapsPanel *self)
{
  guint n_maps = frond_document_get_system (self->document)->n_maps;
  guint selected = frond_document_get_selected (self->document);
  GtkWidget *editor = GTK_WIDGET (self->editor);

  self->page = selected != FROND_NO_MAP ? selected / PAGE_SIZE
                                        : MIN (self->page, (MAX (n_maps, 1) - 1) / PAGE_SIZE);
  frond_weight_bar_show (self->bar, self->document);
  show_pager (self, n_maps);
  show_parameters (self);
  show_rows (self, n_maps);
  offer_measure (self);
  gtk_widget_set_visible (self->empty, n_maps == 0);
  frond_map_editor_show (self->editor);
  frond_system_editor_show (self->system_editor);
  if (selected != self->selected && selected != FROND_NO_MAP)
    {
      gtk_box_reorder_child_after (self->list, editor,
                                   GTK_WIDGET (self->rows[selected % PAGE_SIZE]));
      reveal (editor, NULL, self);
    }
  self->selected = selected;
}

static void
show_page (FrondMapsPanel *self, guint page)
{
  frond_document_select (self->document, FROND_NO_MAP);
  self->page = page;
  update (self);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
system_replaced (FrondMapsPanel *self)
{
  show_page (self, 0);
  frond_widget_set_shown (self->show_measure, FALSE);
}

static void
turn_page (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondMapsPanel *self = data;

  show_page (self, g_str_equal (g_action_get_name (G_ACTION (action)), "next-page")
                       ? self->page + 1
                       : self->page - 1);
}

static void
open_editor (GSimpleAction *action, GVariant *index, gpointer data)
{
  FrondMapsPanel *self = data;

  frond_document_select (self->document, g_variant_get_uint32 (index));
  reveal (GTK_WIDGET (self->editor), NULL, self);
  self->when_revealed = g_str_equal (g_action_get_name (G_ACTION (action)), "rename")
                            ? frond_map_editor_focus_name
                            : frond_map_editor_offer_colours;
}

static void
fit_region (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  frond_system_editor_fit_region (FROND_MAPS_PANEL (data)->system_editor);
}

/* The user has asked for it, perhaps from far down the list. */
static void
reveal_sets (FrondMapsPanel *self, const char *action, GVariant *asked)
{
  if (g_variant_get_boolean (asked))
    reveal (GTK_WIDGET (self->sets_panel), NULL, self);
}

static void
add_actions (FrondMapsPanel *self)
{
  static const GActionEntry entries[] = {
    { "rename", open_editor, "u" }, { "choose-colour", open_editor, "u" },
    { "fit-region", fit_region },   { "previous-page", turn_page },
    { "next-page", turn_page },
  };
  static const char *const settings[] = { "snap-corners", "snap-angles", "snap-grid" };
  g_autoptr (GPropertyAction) view = g_property_action_new ("view", self->editor, "view");

  self->actions = frond_maps_actions_new (self->document);
  g_action_map_add_action_entries (G_ACTION_MAP (self->actions), entries, G_N_ELEMENTS (entries),
                                   self);
  g_action_map_add_action (G_ACTION_MAP (self->actions), G_ACTION (view));
  frond_sets_panel_bind (self->sets_panel, self->document, G_ACTION_MAP (self->actions));
  g_signal_connect_object (self->actions, "action-state-changed::memory-and-sets",
                           G_CALLBACK (reveal_sets), self, G_CONNECT_SWAPPED);
  for (gsize i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autoptr (GAction) action = g_settings_create_action (frond_settings_get (), settings[i]);

      g_action_map_add_action (G_ACTION_MAP (self->actions), action);
    }
  frond_weights_notice_bind (self->notice, self->document, G_ACTION_MAP (self->actions));
  gtk_widget_insert_action_group (GTK_WIDGET (self), "maps", G_ACTION_GROUP (self->actions));
}

static void
frond_maps_panel_dispose (GObject *object)
{
  FrondMapsPanel *self = FROND_MAPS_PANEL (object);

  if (self->document != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->document, self);
      g_signal_handlers_disconnect_by_data (self->player, self);
      frond_parameter_player_pause (self->player);
    }
  gtk_widget_insert_action_group (GTK_WIDGET (self), "maps", NULL);
  gtk_widget_dispose_template (GTK_WIDGET (self), FROND_TYPE_MAPS_PANEL);
  g_clear_object (&self->actions);
  g_clear_object (&self->player);
  g_clear_pointer (&self->shown, frond_system_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (frond_maps_panel_parent_class)->dispose (object);
}

static void
frond_maps_panel_class_init (FrondMapsPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_MAP_EDITOR);
  g_type_ensure (FROND_TYPE_SETS_PANEL);
  g_type_ensure (FROND_TYPE_SYSTEM_EDITOR);
  g_type_ensure (FROND_TYPE_WEIGHT_BAR);
  g_type_ensure (FROND_TYPE_WEIGHTS_NOTICE);
  frond_widget_class_set_template (widget_class, "frond-maps-panel.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_maps_panel_dispose;
  gtk_widget_class_set_css_name (widget_class, "mapspanel");
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, bar);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, notice);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, pager);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, page_label);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, scroller);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, parameters);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, sets_panel);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, list);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, empty);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, editor);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, system_editor);
  gtk_widget_class_bind_template_child (widget_class, FrondMapsPanel, show_measure);
  gtk_widget_class_bind_template_callback (widget_class, reveal);
}

static void
frond_maps_panel_init (FrondMapsPanel *self)
{
  self->selected = FROND_NO_MAP;
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
frond_maps_panel_set_document (FrondMapsPanel *self, FrondDocument *document)
{
  g_return_if_fail (self->document == NULL);

  self->document = g_object_ref (document);
  self->player = frond_parameter_player_new (document);
  frond_map_editor_bind (self->editor, document);
  frond_system_editor_bind (self->system_editor, document);
  add_actions (self);
  g_signal_connect_swapped (self->player, "changed", G_CALLBACK (show_parameters), self);
  g_signal_connect_swapped (document, "changed", G_CALLBACK (update), self);
  g_signal_connect_swapped (document, "notify::selected", G_CALLBACK (update), self);
  g_signal_connect_swapped (document, "replaced", G_CALLBACK (system_replaced), self);
  update (self);
}

GActionGroup *
frond_maps_panel_get_actions (FrondMapsPanel *self)
{
  return G_ACTION_GROUP (self->actions);
}

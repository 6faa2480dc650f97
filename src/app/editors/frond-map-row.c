#include "frond-map-row.h"

#include "frond-badge.h"
#include "frond-contraction-proof.h"
#include "frond-live-entry.h"
#include "frond-weight-slider.h"
#include "frond-weights.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondMapRow
{
  GtkBox parent_instance;

  FrondDocument *document;
  guint index;
  FrondColour colour;
  /* What the contraction was worked out from. For a formula that takes a while. */
  FrondFormula *x, *y;
  FrondRect region;
  FrondExemption exemption;

  GtkWidget *opener, *warning, *lock, *menu;
  GtkLabel *title, *sets, *state, *contraction, *explanation;
  GtkImage *arrow;
  GtkButton *offer;
  FrondBadge *badge;
  FrondWeightSlider *slider;
  FrondLiveEntry *weight;
};

G_DEFINE_FINAL_TYPE (FrondMapRow, frond_map_row, GTK_TYPE_BOX)

static gboolean
apply_weight (GtkWidget *owner, FrondTyping *typing, GError **error)
{
  return frond_edit_set_slot (typing->system, FROND_MAP_ROW (owner)->index, FROND_SLOT_WEIGHT,
                              typing->text, &typing->where, error);
}

static char *
offer_parameters (GtkWidget *owner, FrondTyping *typing)
{
  return frond_typing_make_parameters (typing, FROND_MAP_ROW (owner)->index, FROND_SLOT_WEIGHT);
}

static void
append_item (GMenu *section, const char *label, const char *action, guint index)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target (item, action, "u", index);
  g_menu_append_item (section, item);
}

static GMenu *
append_section (GMenu *menu)
{
  g_autoptr (GMenu) section = g_menu_new ();

  g_menu_append_section (menu, NULL, G_MENU_MODEL (section));
  return section;
}

static void
create_menu (GtkMenuButton *button, gpointer data)
{
  FrondMapRow *self = data;
  const FrondSystem *system = frond_document_get_system (self->document);
  const FrondMap *map = &system->maps[self->index];
  g_autoptr (GMenu) menu = g_menu_new ();
  GMenu *section = append_section (menu);

  append_item (section, _ ("_Rename…"), "maps.rename", self->index);
  append_item (section, _ ("Change _Colour…"), "maps.choose-colour", self->index);
  section = append_section (menu);
  append_item (section, map->muted ? _ ("Un_mute") : _ ("_Mute"), "maps.mute", self->index);
  append_item (section, map->solo ? _ ("End _Solo") : _ ("_Solo"), "maps.solo", self->index);
  section = append_section (menu);
  if (self->index > 0)
    append_item (section, _ ("Move _Up"), "maps.move-up", self->index);
  if (self->index + 1 < system->n_maps)
    append_item (section, _ ("Move Do_wn"), "maps.move-down", self->index);
  section = append_section (menu);
  append_item (section, _ ("Du_plicate"), "maps.duplicate", self->index);
  append_item (section, _ ("_Delete"), "maps.delete", self->index);
  gtk_menu_button_set_menu_model (button, G_MENU_MODEL (menu));
}

static void
heading_clicked (FrondMapRow *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "maps.select", "u", self->index);
}

static void
set_index (FrondMapRow *self, guint index)
{
  self->index = index;
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->opener), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->opener), "maps.select");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->lock), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->lock), "maps.lock");
  frond_widget_format_accessible_name (self->opener, _ ("Edit map %u"), index + 1);
  frond_widget_format_accessible_name (GTK_WIDGET (self->slider), _ ("Weight of map %u"),
                                       index + 1);
  frond_widget_format_accessible_name (GTK_WIDGET (self->weight), _ ("Exact weight of map %u"),
                                       index + 1);
  frond_widget_format_accessible_name (self->lock, _ ("Lock the probability of map %u"), index + 1);
  frond_widget_format_accessible_name (self->menu, _ ("Menu of map %u"), index + 1);
}

static char *
explain_contraction (const FrondMap *map,
                     double contraction,
                     const char *factor,
                     FrondExemption exemption)
{
  FrondCoefficients coefficients;

  if (contraction >= 1 && exemption == FROND_EXEMPTION_NO_CYCLE)
    return g_strdup (_ ("This map need not contract, since it is on no cycle of maps."));
  if (contraction >= 1 && exemption == FROND_EXEMPTION_CYCLES_CONTRACT)
    return g_strdup (_ ("This map need not contract, since every cycle of maps does."));
  if (contraction >= 1)
    return g_strdup (_ ("This map does not shrink every distance. The picture may still settle, if "
                        "the other maps make up for it."));
  if (frond_map_get_coefficients (map, &coefficients))
    /* Translators: %s is a number */
    return g_strdup_printf (
        _ ("Contraction factor: distances shrink to %s of their length, or less"), factor);
  /* Translators: %s is a number */
  return g_strdup_printf (_ ("Contraction factor: about %s, estimated within the region"), factor);
}

static void
show_contraction (FrondMapRow *self, const FrondMap *map, FrondRect region, guint n_maps)
{
  double contraction = frond_map_bound_contraction (map, region, n_maps).factor;
  /* A factor just under 1 must not be rounded up to it, and an exact turn must not slip under. */
  gboolean warns = !(contraction < 1 - 1e-12);
  g_autofree char *factor = frond_format_value (warns ? contraction : MIN (contraction, 0.999), 3);
  g_autofree char *text = g_strconcat ("×", factor, NULL);
  g_autofree char *explanation =
      explain_contraction (map, warns ? 1 : contraction, factor, self->exemption);

  gtk_label_set_text (self->contraction, text);
  frond_widget_update_tooltip (gtk_widget_get_parent (self->warning), explanation);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->opener),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, explanation, -1);
  gtk_widget_set_visible (self->warning, warns && self->exemption == FROND_EXEMPTION_NONE);
}

static void
update_contraction (FrondMapRow *self,
                    const FrondMap *map,
                    FrondRect region,
                    guint n_maps,
                    FrondExemption exemption)
{
  if (map->x == self->x && map->y == self->y && frond_rect_equal (region, self->region)
      && exemption == self->exemption)
    return;
  g_clear_pointer (&self->x, frond_formula_unref);
  g_clear_pointer (&self->y, frond_formula_unref);
  self->x = frond_formula_ref (map->x);
  self->y = frond_formula_ref (map->y);
  self->region = region;
  self->exemption = exemption;
  show_contraction (self, map, region, n_maps);
}

static void
show_heading (FrondMapRow *self, const FrondSystem *system)
{
  const FrondMap *map = &system->maps[self->index];
  g_autofree char *unnamed = g_strdup_printf (_ ("Map %u"), self->index + 1);
  gboolean selected = frond_document_get_selected (self->document) == self->index;

  frond_badge_set (self->badge, map->colour, self->index + 1);
  frond_label_update (self->title, map->name != NULL ? map->name : unnamed);
  frond_label_update (self->state, map->muted ? _ ("muted") : _ ("solo"));
  gtk_widget_set_visible (GTK_WIDGET (self->state), map->muted || map->solo);
  frond_widget_set_css_class (GTK_WIDGET (self), "inactive",
                              !frond_system_map_is_active (system, self->index));
  frond_widget_set_css_class (GTK_WIDGET (self), "open", selected);
  frond_image_update (self->arrow, selected ? "pan-down-symbolic" : "pan-end-symbolic");
  gtk_accessible_update_state (GTK_ACCESSIBLE (self->opener), GTK_ACCESSIBLE_STATE_EXPANDED,
                               selected, -1);
}

static void
show_sets (FrondMapRow *self, const FrondSystem *system)
{
  const FrondMap *map = &system->maps[self->index];
  g_autofree char *text = NULL;

  if (system->n_sets > 1 && system->order == FROND_ORDER_ONE)
    text = g_strdup_printf ("%s → %s", system->sets[map->from].name, system->sets[map->to].name);
  frond_label_update (self->sets, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (self->sets), text != NULL);
}

static void
show_weight (FrondMapRow *self, const FrondSystem *system)
{
  const FrondNumber *weight = frond_system_get_weight (system, self->index);
  gboolean locked = system->maps[self->index].locked;

  frond_weight_slider_show (self->slider, self->document, self->index);
  frond_live_entry_show (self->weight, isinf (weight->value) ? "−∞" : weight->text);
  frond_widget_set_shown (self->lock,
                          system->measure == FROND_MEASURE_PROBABILITY
                              && !frond_weights_have_parameters (system, system->measure));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->lock), locked);
  frond_image_update (GTK_IMAGE (gtk_button_get_child (GTK_BUTTON (self->lock))),
                      locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
}

static void
frond_map_row_dispose (GObject *object)
{
  FrondMapRow *self = FROND_MAP_ROW (object);

  gtk_widget_dispose_template (GTK_WIDGET (self), FROND_TYPE_MAP_ROW);
  g_clear_pointer (&self->x, frond_formula_unref);
  g_clear_pointer (&self->y, frond_formula_unref);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (frond_map_row_parent_class)->dispose (object);
}

static void
frond_map_row_class_init (FrondMapRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_BADGE);
  g_type_ensure (FROND_TYPE_LIVE_ENTRY);
  g_type_ensure (FROND_TYPE_WEIGHT_SLIDER);
  frond_widget_class_set_template (widget_class, "frond-map-row.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_map_row_dispose;
  gtk_widget_class_set_css_name (widget_class, "maprow");
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, opener);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, badge);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, arrow);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, title);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, state);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, sets);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, warning);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, contraction);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, slider);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, weight);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, lock);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, menu);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, explanation);
  gtk_widget_class_bind_template_child (widget_class, FrondMapRow, offer);
  gtk_widget_class_bind_template_callback (widget_class, heading_clicked);
}

static void
frond_map_row_init (FrondMapRow *self)
{
  self->index = FROND_NO_MAP;
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (self->menu), create_menu, self, NULL);
}

FrondMapRow *
frond_map_row_new (FrondDocument *document)
{
  FrondMapRow *self = g_object_new (FROND_TYPE_MAP_ROW, NULL);

  self->document = g_object_ref (document);
  frond_live_entry_bind (self->weight,
                         &(FrondForm){ document, GTK_WIDGET (self), apply_weight, self->explanation,
                                       offer_parameters, self->offer },
                         0);
  return self;
}

void
frond_map_row_show (FrondMapRow *self, guint index, FrondExemption exemption)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  gboolean exists = index < system->n_maps;

  if (!exists || index != self->index
      || !frond_colour_equal (self->colour, system->maps[index].colour))
    frond_live_entry_reset (self->weight);
  frond_widget_set_shown (GTK_WIDGET (self), exists);
  if (!exists)
    return;
  if (index != self->index)
    set_index (self, index);
  self->colour = system->maps[index].colour;
  show_heading (self, system);
  show_sets (self, system);
  update_contraction (self, &system->maps[index], frond_system_get_region (system), system->n_maps,
                      exemption);
  show_weight (self, system);
}

#include "frond-map-editor.h"

#include "frond-badge.h"
#include "frond-geometry-view.h"
#include "frond-map-rewrite.h"
#include "frond-matrix-view.h"
#include "frond-parameter-edit.h"
#include "frond-set-chooser.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  SWATCHES_ACROSS = 6,
  N_SWATCHES = 2 * SWATCHES_ACROSS,
};

struct _FrondMapEditor
{
  GtkBox parent_instance;

  FrondDocument *document;
  char *view; /* "formulas", "matrix" or "geometry" */
  guint index;
  guint n_maps;

  FrondLiveEntry *name, *x, *y, *z, *colour_code;
  FrondSetChooser *set_chooser;
  GtkButton *offer;
  GtkToggleButton *complex_button;
  FrondBadge *swatch;
  GtkMenuButton *colour_button;
  GtkGrid *swatches;
  GtkStack *views;
  FrondMatrixView *matrix;
  FrondGeometryView *geometry;
  GtkLabel *explanation, *colour_explanation, *refusal;
};

G_DEFINE_FINAL_TYPE (FrondMapEditor, frond_map_editor, GTK_TYPE_BOX)

enum
{
  PROP_VIEW = 1,
};

static GParamSpec *view_property;

static FrondMap *
get_map (GtkWidget *owner, const FrondTyping *typing)
{
  guint index = FROND_MAP_EDITOR (owner)->index;

  return index < typing->system->n_maps ? &typing->system->maps[index] : NULL;
}

static gboolean
apply_name (GtkWidget *owner, FrondTyping *typing, GError **error)
{
  FrondMap *map = get_map (owner, typing);
  g_autofree char *name = g_strstrip (g_strdup (typing->text));

  if (map != NULL)
    {
      g_free (map->name);
      map->name = *name != '\0' ? g_steal_pointer (&name) : NULL;
    }
  return TRUE;
}

static gboolean
apply_formula (GtkWidget *owner, FrondTyping *typing, GError **error)
{
  return get_map (owner, typing) == NULL
         || frond_edit_set_slot (typing->system, FROND_MAP_EDITOR (owner)->index, typing->slot,
                                 typing->text, &typing->where, error);
}

/* A formula in z that is typed for x′ or y′ is most likely meant for the whole map. */
static char *
offer_formula (GtkWidget *owner, FrondTyping *typing)
{
  const guint index = FROND_MAP_EDITOR (owner)->index;
  char *words = frond_typing_make_parameters (typing, index, typing->slot);

  if (words != NULL || typing->slot == FROND_SLOT_Z || get_map (owner, typing) == NULL
      || strpbrk (typing->text, "zZ") == NULL)
    return words;
  if (frond_edit_set_slot (typing->system, index, FROND_SLOT_Z, typing->text, NULL, NULL)
      || frond_edit_set_slot_with_parameters (typing->system, index, FROND_SLOT_Z, typing->text))
    return g_strdup (_ ("Make This a Complex Map"));
  return NULL;
}

static void
complex_clicked (FrondMapEditor *self)
{
  g_autoptr (FrondSystem) system = NULL;
  g_autoptr (GError) error = NULL;
  FrondMap *map;

  frond_document_end_drag (self->document, TRUE);
  system = frond_document_edit (self->document);
  if (self->index >= system->n_maps)
    return;
  map = &system->maps[self->index];
  frond_live_entries_reset (GTK_WIDGET (self));
  if (frond_map_set_complex (map, !frond_map_is_complex (map), &system->parameters, system->order,
                             &error))
    frond_document_commit (self->document, system, NULL);
  frond_map_editor_show (self);
  gtk_label_set_text (self->refusal, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->refusal), error != NULL);
}

static guint8
to_byte (float level)
{
  return (guint8) lroundf (255 * level);
}

static gboolean
apply_colour (GtkWidget *owner, FrondTyping *typing, GError **error)
{
  FrondMap *map = get_map (owner, typing);
  g_autofree char *code = g_strstrip (g_strdup (typing->text));
  GdkRGBA colour;

  if (!gdk_rgba_parse (&colour, code))
    return frond_typing_refuse (typing, _ ("Write a colour like #3584e4"), error);
  if (map != NULL)
    map->colour =
        (FrondColour){ to_byte (colour.red), to_byte (colour.green), to_byte (colour.blue) };
  return TRUE;
}

static void
show_page (FrondMapEditor *self, const char *name)
{
  const gboolean typing = gtk_widget_get_focus_child (GTK_WIDGET (self->views)) != NULL;

  if (g_strcmp0 (name, gtk_stack_get_visible_child_name (self->views)) == 0)
    return;
  frond_widget_give_up_focus (GTK_WIDGET (self->views));
  gtk_stack_set_visible_child_name (self->views, name);
  if (typing && g_str_equal (name, "complex"))
    {
      gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->z));
      gtk_editable_set_position (GTK_EDITABLE (self->z), -1);
    }
}

static void
show_map (FrondMapEditor *self, const FrondMap *map, FrondOrder order)
{
  g_autofree char *code =
      g_strdup_printf ("#%02x%02x%02x", map->colour.red, map->colour.green, map->colour.blue);
  FrondCoefficients coefficients;
  gboolean affine = frond_map_get_coefficients (map, &coefficients);

  frond_live_entry_show (self->name, map->name != NULL ? map->name : "");
  frond_live_entry_show (self->colour_code, code);
  frond_badge_set (self->swatch, map->colour, 0);
  frond_live_entry_show (self->x, frond_formula_get_text (map->x));
  frond_live_entry_show (self->y, frond_formula_get_text (map->y));
  frond_live_entry_show (self->z, frond_formula_get_source (map->x));
  gtk_toggle_button_set_active (self->complex_button, frond_map_is_complex (map));
  gtk_widget_set_visible (GTK_WIDGET (self->refusal), FALSE);
  if (affine)
    {
      frond_matrix_view_show (self->matrix, &coefficients, order);
      frond_geometry_view_show (self->geometry, &coefficients, order);
    }
  if (g_str_equal (self->view, "formulas"))
    show_page (self, frond_map_is_complex (map) ? "complex" : "formulas");
  else
    show_page (self, affine ? self->view : "not-affine");
}

static void
set_view (FrondMapEditor *self, const char *view)
{
  if (view == NULL || g_str_equal (view, self->view)
      || gtk_stack_get_child_by_name (self->views, view) == NULL)
    return;
  g_free (self->view);
  self->view = g_strdup (view);
  frond_live_entries_reset (GTK_WIDGET (self));
  frond_map_editor_show (self);
  g_object_notify_by_pspec (G_OBJECT (self), view_property);
}

static void
add_swatches (FrondMapEditor *self)
{
  for (int i = 0; i < N_SWATCHES; i++)
    {
      FrondBadge *swatch = g_object_new (FROND_TYPE_BADGE, NULL);
      GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", swatch, "has-frame", FALSE, NULL);

      frond_badge_set (swatch, frond_colour_for_index (i), 0);
      frond_widget_format_accessible_name (button, _ ("Colour %d"), i + 1);
      gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", i);
      gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "maps.recolour");
      gtk_grid_attach (self->swatches, button, i % SWATCHES_ACROSS, i / SWATCHES_ACROSS, 1, 1);
    }
}

static void
frond_map_editor_dispose (GObject *object)
{
  gtk_widget_dispose_template (GTK_WIDGET (object), FROND_TYPE_MAP_EDITOR);
  g_clear_object (&FROND_MAP_EDITOR (object)->document);
  g_clear_pointer (&FROND_MAP_EDITOR (object)->view, g_free);
  G_OBJECT_CLASS (frond_map_editor_parent_class)->dispose (object);
}

static void
frond_map_editor_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  if (id == PROP_VIEW)
    g_value_set_string (value, FROND_MAP_EDITOR (object)->view);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
frond_map_editor_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  if (id == PROP_VIEW)
    set_view (FROND_MAP_EDITOR (object), g_value_get_string (value));
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, pspec);
}

static void
frond_map_editor_class_init (FrondMapEditorClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = frond_map_editor_get_property;
  object_class->set_property = frond_map_editor_set_property;
  view_property =
      g_param_spec_string ("view", NULL, NULL, "formulas",
                           G_PARAM_READWRITE | G_PARAM_EXPLICIT_NOTIFY | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, PROP_VIEW, view_property);

  g_type_ensure (FROND_TYPE_BADGE);
  g_type_ensure (FROND_TYPE_GEOMETRY_VIEW);
  g_type_ensure (FROND_TYPE_LIVE_ENTRY);
  g_type_ensure (FROND_TYPE_MATRIX_VIEW);
  g_type_ensure (FROND_TYPE_SET_CHOOSER);
  frond_widget_class_set_template (widget_class, "frond-map-editor.ui");
  object_class->dispose = frond_map_editor_dispose;
  gtk_widget_class_set_css_name (widget_class, "mapeditor");
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, name);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, set_chooser);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, colour_button);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, swatch);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, swatches);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, colour_code);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, colour_explanation);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, views);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, x);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, y);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, z);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, offer);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, refusal);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, complex_button);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, matrix);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, geometry);
  gtk_widget_class_bind_template_child (widget_class, FrondMapEditor, explanation);
  gtk_widget_class_bind_template_callback (widget_class, complex_clicked);
}

static void
frond_map_editor_init (FrondMapEditor *self)
{
  self->view = g_strdup ("formulas");
  self->index = FROND_NO_MAP;
  gtk_widget_init_template (GTK_WIDGET (self));
  add_swatches (self);
}

void
frond_map_editor_bind (FrondMapEditor *self, FrondDocument *document)
{
  GtkWidget *owner = GTK_WIDGET (self);
  FrondForm formulas = { document,          owner,         apply_formula,
                         self->explanation, offer_formula, self->offer };

  self->document = g_object_ref (document);
  frond_live_entry_bind (self->x, &formulas, FROND_SLOT_X);
  frond_live_entry_bind (self->y, &formulas, FROND_SLOT_Y);
  frond_live_entry_bind (self->z, &formulas, FROND_SLOT_Z);
  frond_live_entry_bind (self->name, &(FrondForm){ document, owner, apply_name, self->explanation },
                         0);
  frond_live_entry_bind (self->colour_code,
                         &(FrondForm){ document, owner, apply_colour, self->colour_explanation },
                         0);
  frond_matrix_view_bind (self->matrix, document, self->explanation);
  frond_geometry_view_bind (self->geometry, document, self->explanation);
}

void
frond_map_editor_show (FrondMapEditor *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  guint index = frond_document_get_selected (self->document);

  /* After a deletion the same index may stand for another map. */
  if (index != self->index || system->n_maps != self->n_maps)
    frond_live_entries_reset (GTK_WIDGET (self));
  self->index = index;
  self->n_maps = system->n_maps;
  frond_widget_set_shown (GTK_WIDGET (self), index != FROND_NO_MAP);
  if (index == FROND_NO_MAP)
    return;
  frond_set_chooser_show (self->set_chooser, system, index);
  show_map (self, &system->maps[index], system->order);
}

void
frond_map_editor_focus_name (FrondMapEditor *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->name));
}

void
frond_map_editor_offer_colours (FrondMapEditor *self)
{
  gtk_menu_button_popup (self->colour_button);
}

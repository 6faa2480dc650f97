#include "frond-export-window.h"

#include "frond-export-preview.h"
#include "frond-layout.h"
#include "frond-parameter-edit.h"
#include "frond-stops.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

/* The three enumerations are in the order of their drop-downs. */
typedef enum
{
  KIND_PICTURE,
  KIND_FIGURE,
  KIND_SHEET,
  KIND_FRAMES,
  KIND_POINTS,
  KIND_MEASURE,
  KIND_GRAPHS,
  KIND_ANIMATION, /* on offer only while there is a parameter to move, or a blend */
  N_KINDS,
} Kind;

typedef enum
{
  SHAPE_WINDOW,
  SHAPE_TRIMMED,
  SHAPE_FREE,
} Shape;

typedef enum
{
  GROUND_WHITE,
  GROUND_DARK,
  GROUND_CLEAR,
  GROUND_CLEAR_DARK,
} Ground;

/* What each kind starts with. */
static const struct
{
  const char *name;
  FrondExportForm form;
  FrondFileType type;
  Shape shape;
  const char *hint;
} kinds[N_KINDS] = {
  { "picture", FROND_EXPORT_SINGLE, FROND_FILE_PNG, SHAPE_WINDOW,
    N_ ("The system is stored inside, so opening this PNG in Frond restores your work.") },
  { "figure", FROND_EXPORT_SINGLE, FROND_FILE_PDF, SHAPE_TRIMMED,
    N_ ("For papers and slides: axes, legend and quadtree stay sharp at any size.") },
  { "sheet", FROND_EXPORT_SHEET, FROND_FILE_PDF, SHAPE_TRIMMED,
    N_ ("The iterations side by side, each with a caption.") },
  { "frames", FROND_EXPORT_SEQUENCE, FROND_FILE_PNG, SHAPE_WINDOW,
    N_ ("A numbered file for each iteration, to make a film or slides from.") },
  { "points", FROND_EXPORT_SINGLE, FROND_FILE_CSV, SHAPE_TRIMMED,
    N_ ("Every point of an exact iteration, in or out of view, as x, y and weight.") },
  { "measure", FROND_EXPORT_SINGLE, FROND_FILE_NPY, SHAPE_TRIMMED,
    N_ ("The weight of each pixel, as a NumPy array with row 0 on top.") },
  { "graphs", FROND_EXPORT_SINGLE, FROND_FILE_CSV, SHAPE_TRIMMED,
    N_ ("The measure in view, projected on x and on y: a line for each column and each row of "
        "pixels.") },
  { "animation", FROND_EXPORT_SINGLE, FROND_FILE_GIF, SHAPE_TRIMMED,
    N_ ("A parameter moves along its slider. All the frames have one view and one colour range.") },
};

struct _FrondExportWindow
{
  GtkWindow parent_instance;

  FrondExportPreview *preview;
  GtkLabel *summary, *hint, *problem, *unit;
  GtkDropDown *kind, *parameter, *shape, *ground;
  GtkStringList *kind_names, *parameter_names;
  GtkToggleButton *png, *svg, *pdf, *gif;
  GtkEditable *stops;
  GtkSpinButton *width, *height, *count;
  GtkCheckButton *compare;
  GtkMenuButton *presets;
  GMenuModel *pixel_presets, *point_presets;
  GtkCheckButton *axes, *legend, *quadtree, *graphs;
  GtkWidget *format_row, *stops_row, *animation_rows, *size_rows, *look_rows, *cancel, *confirm;

  FrondRenderController *render;
  FrondPlanFunc chosen;
  gpointer data;
  gboolean updating;  /* the controls are being set, and not by the user */
  gboolean by_height; /* it was set last, so the width gives way */
  gboolean vector;    /* the size is in points */
};

G_DEFINE_FINAL_TYPE (FrondExportWindow, frond_export_window, GTK_TYPE_WINDOW)

static Kind
get_kind (FrondExportWindow *self)
{
  return MIN (gtk_drop_down_get_selected (self->kind), N_KINDS - 1);
}

static gboolean
has_formats (Kind kind)
{
  return kind == KIND_FIGURE || kind == KIND_ANIMATION || kinds[kind].form != FROND_EXPORT_SINGLE;
}

static FrondFileType
get_type (FrondExportWindow *self)
{
  if (!has_formats (get_kind (self)))
    return kinds[get_kind (self)].type;
  if (gtk_toggle_button_get_active (self->gif))
    return FROND_FILE_GIF;
  if (gtk_toggle_button_get_active (self->png))
    return FROND_FILE_PNG;
  return gtk_toggle_button_get_active (self->svg) ? FROND_FILE_SVG : FROND_FILE_PDF;
}

static void
read_look (FrondExportWindow *self, FrondExportPlan *plan)
{
  const Ground ground = gtk_drop_down_get_selected (self->ground);
  const gboolean picture = frond_file_type_is_picture (plan->export.type);

  plan->system->look.show_axes = picture && gtk_check_button_get_active (self->axes);
  plan->system->look.show_quadtree = picture && gtk_check_button_get_active (self->quadtree);
  plan->export.legend = picture && gtk_check_button_get_active (self->legend);
  plan->export.projections = (FrondProjectionStyle){ 0 };
  if (get_kind (self) == KIND_GRAPHS || (picture && gtk_check_button_get_active (self->graphs)))
    plan->export.projections = frond_projection_style_shown (plan->system);
  plan->export.dark = picture && (ground == GROUND_DARK || ground == GROUND_CLEAR_DARK);
  plan->export.transparent = picture && (ground == GROUND_CLEAR || ground == GROUND_CLEAR_DARK);
}

static void
read_size (FrondExportWindow *self, FrondExport *export)
{
  const Shape shape = gtk_drop_down_get_selected (self->shape);

  export->width = gtk_spin_button_get_value_as_int (self->width);
  export->height = gtk_spin_button_get_value_as_int (self->height);
  if (shape != SHAPE_WINDOW)
    export->view = frond_export_get_own_view (export);
  if (shape != SHAPE_FREE)
    (self->by_height ? frond_export_match_width : frond_export_match_height) (export);
}

/* It is listed among the parameters, none of whose names has a space. */
static const char *
get_blend_name (void)
{
  /* Translators: this must hold a space, so that it is not the name of a parameter */
  return _ ("Blend from the pinned system");
}

static gboolean
is_blend (FrondExportWindow *self)
{
  return get_kind (self) == KIND_ANIMATION
         && g_strcmp0 (get_blend_name (),
                       gtk_string_list_get_string (self->parameter_names,
                                                   gtk_drop_down_get_selected (self->parameter)))
                == 0;
}

static gboolean
can_compare (FrondExportWindow *self)
{
  return (get_kind (self) == KIND_PICTURE || get_kind (self) == KIND_FIGURE)
         && frond_render_controller_get_scene (self->render).comparison.pinned != NULL;
}

static void
read_comparison (FrondExportWindow *self, FrondExportPlan *plan)
{
  const FrondComparison comparison = frond_render_controller_get_scene (self->render).comparison;

  if (can_compare (self) && gtk_check_button_get_active (self->compare))
    frond_export_plan_compare (plan, &comparison);
  else if (is_blend (self) && comparison.pinned != NULL)
    frond_export_plan_blend (plan, comparison.pinned,
                             gtk_spin_button_get_value_as_int (self->count));
}

static void
read_animation (FrondExportWindow *self, FrondExportPlan *plan)
{
  const char *name = gtk_string_list_get_string (self->parameter_names,
                                                 gtk_drop_down_get_selected (self->parameter));
  const FrondParameter *parameter =
      name != NULL ? frond_parameters_find (&plan->system->parameters, name) : NULL;

  if (parameter != NULL)
    frond_export_plan_animate (plan, parameter, gtk_spin_button_get_value_as_int (self->count));
  if (plan->export.type != FROND_FILE_GIF)
    plan->export.form = FROND_EXPORT_SEQUENCE;
}

/* There is a plan even if there is an error. */
static FrondExportPlan *
read_plan (FrondExportWindow *self, GError **error)
{
  FrondExportPlan *plan = frond_export_plan_new (self->render);
  GArray *stops = NULL;

  plan->export.type = get_type (self);
  plan->export.form = kinds[get_kind (self)].form;
  if (plan->export.form != FROND_EXPORT_SINGLE)
    stops = frond_stops_parse (gtk_editable_get_text (self->stops), error);
  else if (get_kind (self) == KIND_POINTS)
    stops = frond_stops_new_one (
        MIN (frond_render_controller_get_stop (self->render), plan->system->iterations));
  if (stops != NULL)
    frond_export_plan_set_stops (plan, stops);
  if (get_kind (self) == KIND_ANIMATION)
    read_animation (self, plan);
  read_comparison (self, plan);
  read_look (self, plan);
  read_size (self, &plan->export);
  if (error != NULL && *error == NULL)
    frond_export_check (&plan->export, error);
  return plan;
}

static void
set_size (FrondExportWindow *self, int width, int height)
{
  self->updating = TRUE;
  /* Setting even the same value would wipe out what is being typed. */
  if (width != gtk_spin_button_get_value_as_int (self->width))
    gtk_spin_button_set_value (self->width, width);
  if (height != gtk_spin_button_get_value_as_int (self->height))
    gtk_spin_button_set_value (self->height, height);
  self->updating = FALSE;
}

static void
show_rows (FrondExportWindow *self, const FrondExport *export)
{
  const Kind kind = get_kind (self);

  gtk_label_set_text (self->hint, is_blend (self)
                                      ? _ ("The pinned system turns into the live one. All the "
                                           "frames have one view and one colour range.")
                                      : _ (kinds[kind].hint));
  gtk_widget_set_visible (GTK_WIDGET (self->compare), can_compare (self));
  gtk_widget_set_visible (self->format_row, has_formats (kind));
  gtk_widget_set_visible (GTK_WIDGET (self->png), kind != KIND_FIGURE);
  gtk_widget_set_visible (self->stops_row, kinds[kind].form != FROND_EXPORT_SINGLE);
  gtk_widget_set_visible (GTK_WIDGET (self->gif), kind == KIND_ANIMATION);
  gtk_widget_set_visible (self->animation_rows, kind == KIND_ANIMATION);
  gtk_widget_set_visible (self->size_rows, !frond_export_is_of_points (export));
  gtk_widget_set_visible (self->look_rows, frond_file_type_is_picture (export->type));
  gtk_widget_set_sensitive (GTK_WIDGET (self->legend),
                            export->system->look.display != FROND_DISPLAY_ATTRACTOR
                                || export->compare == FROND_COMPARE_DIFFERENCE);
}

static void
update (FrondExportWindow *self)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondExportPlan) plan = NULL;
  g_autofree char *summary = NULL;

  if (self->updating || !gtk_widget_get_visible (GTK_WIDGET (self)))
    return;
  plan = read_plan (self, &error);
  summary = error == NULL ? frond_export_plan_summarise (plan) : NULL;
  set_size (self, plan->export.width, plan->export.height);
  show_rows (self, &plan->export);
  gtk_label_set_text (self->summary, summary);
  gtk_label_set_text (self->problem, error != NULL ? error->message : "");
  gtk_widget_set_visible (GTK_WIDGET (self->problem), error != NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "export.confirm", error == NULL);
  frond_export_preview_show (self->preview, error == NULL ? plan : NULL);
}

/* `side` is as for frond_export_choose_size(). */
static void
choose_size (FrondExportWindow *self, int side)
{
  g_autoptr (FrondExportPlan) plan = read_plan (self, NULL);

  self->vector = frond_file_type_is_vector (plan->export.type);
  gtk_menu_button_set_menu_model (self->presets,
                                  self->vector ? self->point_presets : self->pixel_presets);
  gtk_label_set_label (self->unit, self->vector ? _ ("_Size in points") : _ ("_Size in pixels"));
  frond_export_choose_size (&plan->export, side);
  self->by_height = plan->export.height > plan->export.width;
  set_size (self, plan->export.width, plan->export.height);
  update (self);
}

static void
start_kind (FrondExportWindow *self)
{
  const FrondSystem *system = frond_render_controller_get_system (self->render);
  const Kind kind = get_kind (self);
  const FrondPlacement graphs = frond_projection_style_for_system (system).placement;
  /* A large plot has labels of its own. */
  const gboolean labelled = kind == KIND_FIGURE && graphs != FROND_PLACEMENT_LARGE;
  g_autofree char *stops = frond_stops_suggest (system->iterations, kind == KIND_SHEET);

  self->updating = TRUE;
  gtk_toggle_button_set_active (kinds[kind].type == FROND_FILE_PDF ? self->pdf
                                : kind == KIND_ANIMATION           ? self->gif
                                                                   : self->png,
                                TRUE);
  gtk_drop_down_set_selected (self->shape, kinds[kind].shape);
  gtk_check_button_set_active (self->axes, labelled || system->look.show_axes);
  gtk_check_button_set_active (self->legend, labelled);
  gtk_check_button_set_active (self->quadtree, system->look.show_quadtree);
  gtk_check_button_set_active (self->graphs, graphs != FROND_PLACEMENT_NONE);
  gtk_editable_set_text (self->stops, stops);
  self->updating = FALSE;
  choose_size (self, kind == KIND_PICTURE ? 2048 : 0);
}

static void
format_toggled (FrondExportWindow *self, GtkToggleButton *button)
{
  if (self->updating || !gtk_toggle_button_get_active (button))
    return;
  if (frond_file_type_is_vector (get_type (self)) != self->vector)
    choose_size (self, 0);
  else
    update (self);
}

static void
side_changed (FrondExportWindow *self, GtkSpinButton *side)
{
  if (!self->updating)
    self->by_height = side == self->height;
  update (self);
}

static void
use_side (GtkWidget *widget, const char *action, GVariant *side)
{
  choose_size (FROND_EXPORT_WINDOW (widget), MAX (g_variant_get_int32 (side), 1));
}

/* A height of 0 follows from the width. */
static void
use_size (GtkWidget *widget, const char *action, GVariant *size)
{
  FrondExportWindow *self = FROND_EXPORT_WINDOW (widget);
  g_autoptr (FrondExportPlan) plan = read_plan (self, NULL);

  g_variant_get (size, "(ii)", &plan->export.width, &plan->export.height);
  self->by_height = FALSE;
  if (plan->export.height > 0)
    gtk_drop_down_set_selected (self->shape, SHAPE_FREE);
  else
    frond_export_match_height (&plan->export);
  set_size (self, plan->export.width, plan->export.height);
  update (self);
}

static void
confirm (GtkWidget *widget, const char *action, GVariant *parameter)
{
  FrondExportWindow *self = FROND_EXPORT_WINDOW (widget);
  g_autoptr (FrondExportPlan) plan = NULL;

  gtk_spin_button_update (self->width);
  gtk_spin_button_update (self->height);
  gtk_spin_button_update (self->count);
  plan = read_plan (self, NULL);
  self->chosen (plan, self->data);
}

static gboolean
list_equals (GtkStringList *list, GStrv names)
{
  guint i = 0;

  while (names[i] != NULL && g_strcmp0 (names[i], gtk_string_list_get_string (list, i)) == 0)
    i++;
  return names[i] == NULL && gtk_string_list_get_string (list, i) == NULL;
}

static GStrv
list_animations (FrondExportWindow *self)
{
  g_autoptr (GStrvBuilder) all = g_strv_builder_new ();
  g_auto (GStrv) names = frond_parameters_list_independent (
      &frond_render_controller_get_system (self->render)->parameters);

  g_strv_builder_addv (all, (const char **) names);
  if (frond_export_plan_can_blend (self->render))
    g_strv_builder_add (all, get_blend_name ());
  return g_strv_builder_end (all);
}

static void
list_parameters (FrondExportWindow *self)
{
  g_auto (GStrv) names = list_animations (self);
  const gboolean offered = g_list_model_get_n_items (G_LIST_MODEL (self->kind_names)) == N_KINDS;

  if (list_equals (self->parameter_names, names))
    return;
  if (names[0] == NULL && get_kind (self) == KIND_ANIMATION)
    gtk_drop_down_set_selected (self->kind, KIND_PICTURE);
  gtk_string_list_splice (self->parameter_names, 0,
                          g_list_model_get_n_items (G_LIST_MODEL (self->parameter_names)),
                          (const char *const *) names);
  if (names[0] == NULL)
    gtk_string_list_remove (self->kind_names, KIND_ANIMATION);
  else if (!offered)
    gtk_string_list_append (self->kind_names, _ ("Animation"));
}

static void
follow_render (FrondExportWindow *self)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (self->render);

  if (rendering != NULL && rendering->final)
    update (self);
}

FrondExportWindow *
frond_export_window_new (GtkWindow *parent,
                         FrondRenderController *render,
                         FrondPlanFunc chosen,
                         gpointer data)
{
  FrondExportWindow *self = g_object_new (FROND_TYPE_EXPORT_WINDOW, "transient-for", parent, NULL);
  FrondDocument *document = frond_render_controller_get_document (render);

  self->render = g_object_ref (render);
  self->chosen = chosen;
  self->data = data;
  g_signal_connect_object (render, "rendered", G_CALLBACK (follow_render), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (document, "replaced", G_CALLBACK (start_kind), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (render, "scene-changed", G_CALLBACK (list_parameters), self,
                           G_CONNECT_SWAPPED);
  list_parameters (self);
  start_kind (self);
  return self;
}

void
frond_export_window_present (FrondExportWindow *self, const char *kind)
{
  g_autofree char *blend = g_strconcat ("animation:", get_blend_name (), NULL);
  g_auto (GStrv) parts = g_strsplit (g_str_equal (kind, "blend") ? blend : kind, ":", 2);
  const char *parameter = parts[0] != NULL ? parts[1] : NULL;

  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->kind_names)); i++)
    if (g_strcmp0 (parts[0], kinds[i].name) == 0)
      gtk_drop_down_set_selected (self->kind, i);
  for (guint i = 0; i < g_list_model_get_n_items (G_LIST_MODEL (self->parameter_names)); i++)
    if (g_strcmp0 (parameter, gtk_string_list_get_string (self->parameter_names, i)) == 0)
      gtk_drop_down_set_selected (self->parameter, i);
  gtk_window_present (GTK_WINDOW (self));
  update (self);
}

static void
frond_export_window_hide (GtkWidget *widget)
{
  frond_export_preview_show (FROND_EXPORT_WINDOW (widget)->preview, NULL);
  GTK_WIDGET_CLASS (frond_export_window_parent_class)->hide (widget);
}

static void
frond_export_window_dispose (GObject *object)
{
  FrondExportWindow *self = FROND_EXPORT_WINDOW (object);

  /* A field that loses the focus may commit its text. */
  self->updating = TRUE;
  G_OBJECT_CLASS (frond_export_window_parent_class)->dispose (object);
  g_clear_object (&self->render);
}

static void
frond_export_window_class_init (FrondExportWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_EXPORT_PREVIEW);
  widget_class->hide = frond_export_window_hide;

  gtk_widget_class_install_action (widget_class, "export.confirm", NULL, confirm);
  gtk_widget_class_install_action (widget_class, "export.side", "i", use_side);
  gtk_widget_class_install_action (widget_class, "export.size", "(ii)", use_size);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);

  frond_widget_class_set_template (widget_class, "frond-export-window.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_export_window_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, preview);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, summary);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, hint);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, problem);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, unit);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, kind);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, shape);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, ground);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, png);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, svg);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, pdf);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, stops);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, width);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, height);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, presets);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, pixel_presets);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, point_presets);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, axes);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, legend);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, quadtree);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, graphs);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, format_row);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, stops_row);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, animation_rows);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, kind_names);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, parameter);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, parameter_names);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, count);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, compare);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, gif);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, size_rows);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, look_rows);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, cancel);
  gtk_widget_class_bind_template_child (widget_class, FrondExportWindow, confirm);
  gtk_widget_class_bind_template_callback (widget_class, format_toggled);
  gtk_widget_class_bind_template_callback (widget_class, side_changed);
  gtk_widget_class_bind_template_callback (widget_class, start_kind);
  gtk_widget_class_bind_template_callback (widget_class, update);
}

/* In place of the name that GTK makes, which repeats the label and reads out its underscore. */
static void
rename_control (gpointer control, const char *name)
{
  gtk_accessible_reset_relation (control, GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  frond_widget_set_accessible_name (control, name);
}

static void
frond_export_window_init (FrondExportWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  rename_control (self->cancel, _ ("Cancel"));
  rename_control (self->confirm, _ ("Export"));
  rename_control (self->kind, _ ("What to export"));
  rename_control (self->compare, _ ("Compare with the pinned system"));
  rename_control (self->shape, _ ("Shape"));
  rename_control (self->ground, _ ("Background"));
  rename_control (self->stops, _ ("Iterations"));
  rename_control (self->parameter, _ ("Parameter"));
  rename_control (self->count, _ ("Frames"));
  rename_control (self->width, _ ("Width"));
  rename_control (self->height, _ ("Height"));
  rename_control (self->presets, _ ("Common Sizes"));
  rename_control (self->axes, _ ("Axes"));
  rename_control (self->legend, _ ("Legend"));
  rename_control (self->quadtree, _ ("Quadtree"));
  rename_control (self->graphs, _ ("Graphs of the measure"));
}

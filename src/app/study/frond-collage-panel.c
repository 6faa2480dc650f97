#include "frond-collage-panel.h"

#include "frond-fit-system.h"
#include "frond-fit-text.h"
#include "frond-fitter.h"
#include "frond-handles-layer.h"
#include "frond-held-maps.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondCollagePanel
{
  GtkWidget parent_instance;

  GtkButton *fit;
  GtkProgressBar *progress;
  GtkLabel *verdict, *note;
  GtkDropDown *n_maps;
  GtkCheckButton *similarities, *weights;
  FrondHeldMaps *held;

  GActionMap *window;
  FrondCollageTool *tool;
  FrondDocument *document;
  FrondLayer *handles;
  FrondFitter *fitter;
  guint rounds;  /* 0 to go by the clock */
  guint n_tries; /* each has a seed of its own */
};

G_DEFINE_FINAL_TYPE (FrondCollagePanel, frond_collage_panel, GTK_TYPE_WIDGET)

/* The maps that a fit can start from, and how many of them are held. There are none, and `why_none`
 * may be set, if the system is not of the kind that a fit gives. */
static guint
get_start (FrondCollagePanel *self, FrondFitMaps *start, GError **why_none)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  guint n_held = 0;

  if (system->n_maps == 0 || !frond_fit_maps_from_system (system, start, why_none))
    start->count = 0;
  for (FrondFitMap *map = start->maps; map < start->maps + start->count; map++)
    {
      map->held = frond_held_maps_contains (self->held, map->origin - 1);
      n_held += map->held;
    }
  return n_held;
}

static void
enable (FrondCollagePanel *self, const char *name, gboolean enabled)
{
  GAction *action = g_action_map_lookup_action (self->window, name);

  /* A closing window has let go of its actions. */
  if (action != NULL)
    g_simple_action_set_enabled (G_SIMPLE_ACTION (action), enabled);
}

static void
show_text (GtkLabel *label, const char *text)
{
  frond_label_update (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

static void
show_verdict (FrondCollagePanel *self)
{
  const FrondFit *fit = frond_fitter_get_fit (self->fitter);
  const char *problem = frond_fitter_get_problem (self->fitter);
  g_autofree char *text = NULL;

  if (frond_fitter_is_running (self->fitter))
    text = fit != NULL ? frond_fit_summarise (fit) : g_strdup (_ ("Searching…"));
  else if (fit != NULL)
    text = frond_fit_describe (fit);
  show_text (self->verdict, problem != NULL ? problem : text);
  frond_widget_set_css_class (GTK_WIDGET (self->verdict), "problem", problem != NULL);
}

/* What is not plain while the options are folded away. */
static char *
describe_start (guint n_held, const GError *why_none)
{
  if (why_none != NULL)
    /* Translators: %s is a sentence that says why */
    return g_strdup_printf (
        _ ("%s. Fitting replaces these maps with affine ones, of one point and on "
           "one set; Undo brings them back."),
        why_none->message);
  if (n_held > 0)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "%u map is held still.", "%u maps are held still.", n_held),
        n_held);
  return NULL;
}

static void
update (FrondCollagePanel *self)
{
  const gboolean has_picture = frond_document_get_system (self->document)->collage != NULL;
  const gboolean running = frond_fitter_is_running (self->fitter);
  g_autoptr (GError) why_none = NULL;
  FrondFitMaps start = { 0 };
  guint n_held = has_picture ? get_start (self, &start, &why_none) : 0;
  g_autofree char *note = describe_start (n_held, why_none);

  enable (self, "collage-fit", has_picture);
  enable (self, "collage-polish", start.count > 0);
  enable (self, "collage-weights-alone", start.count > 0);
  enable (self, "collage-place", has_picture);
  enable (self, "collage-remove", has_picture);
  gtk_widget_set_sensitive (GTK_WIDGET (self->held), start.count > 0);

  /* One button, so that it keeps the focus. */
  gtk_button_set_label (self->fit, running ? _ ("Stop") : _ ("Fit Maps"));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->fit),
                                  running ? "win.collage-stop" : "win.collage-fit");
  gtk_widget_set_visible (GTK_WIDGET (self->progress), running);
  gtk_progress_bar_set_fraction (self->progress, frond_fitter_get_progress (self->fitter));
  show_verdict (self);
  show_text (self->note, note);
  frond_collage_tool_set_fitting (self->tool, running);
}

static void
show_frames_and_attractor (FrondCollagePanel *self)
{
  GActionGroup *window = G_ACTION_GROUP (self->window);

  frond_tool_activate (FROND_TOOL (self->tool));
  frond_handles_layer_show_for_now (self->handles, TRUE);
  frond_document_select (self->document, FROND_NO_MAP);
  g_action_group_change_action_state (window, "collage-attractor", g_variant_new_boolean (TRUE));
  g_action_group_activate_action (window, "go-to", g_variant_new_int32 (-1));
}

static void
start_task (FrondCollagePanel *self, FrondFitTask task)
{
  FrondFitOptions options = {
    .task = task,
    .n_maps = task == FROND_FIT_FIND ? gtk_drop_down_get_selected (self->n_maps) : 0,
    .similarities = gtk_check_button_get_active (self->similarities),
    .weights = task == FROND_FIT_WEIGHTS || gtk_check_button_get_active (self->weights),
    .seed = self->n_tries++,
    .rounds = self->rounds,
  };

  show_frames_and_attractor (self);
  if (get_start (self, &options.start, NULL) == 0 && task == FROND_FIT_FIND)
    options.start.count = 0;
  frond_fitter_start (self->fitter, &options);
}

static void
fit (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  start_task (self, FROND_FIT_FIND);
}

static void
polish (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  start_task (self, FROND_FIT_POLISH);
}

static void
fit_weights (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  start_task (self, FROND_FIT_WEIGHTS);
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  frond_fitter_stop (FROND_COLLAGE_PANEL (self)->fitter);
}

static void
hold (GSimpleAction *action, GVariant *number, gpointer self)
{
  frond_held_maps_toggle (FROND_COLLAGE_PANEL (self)->held,
                          (guint) g_variant_get_int32 (number) - 1);
}

static void
set_n_maps (GSimpleAction *action, GVariant *count, gpointer self)
{
  gtk_drop_down_set_selected (FROND_COLLAGE_PANEL (self)->n_maps,
                              CLAMP (g_variant_get_int32 (count), 0, FROND_FIT_MAX_MAPS));
}

static void
set_rounds (GSimpleAction *action, GVariant *count, gpointer data)
{
  FrondCollagePanel *self = data;

  self->rounds = MAX (g_variant_get_int32 (count), 0);
  self->n_tries = 0;
}

static void
add_check_action (FrondCollagePanel *self, const char *name, GtkCheckButton *button)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, button, "active");

  g_action_map_add_action (self->window, G_ACTION (action));
}

static void
tool_use_changed (FrondCollagePanel *self)
{
  if (!frond_layer_get_visible (FROND_LAYER (self->tool)))
    frond_fitter_stop (self->fitter);
}

void
frond_collage_panel_attach (FrondCollagePanel *self,
                            GActionMap *window,
                            FrondCollageTool *tool,
                            FrondLayer *handles)
{
  static const GActionEntry entries[] = {
    { "collage-fit", fit },
    { "collage-polish", polish },
    { "collage-weights-alone", fit_weights },
    { "collage-stop", stop },
    { "collage-hold", hold, "i" },
    { "collage-maps", set_n_maps, "i" },
    { "collage-rounds", set_rounds, "i" },
  };
  FrondRenderController *render = frond_tool_get_render_controller (FROND_TOOL (tool));

  self->window = window;
  self->tool = g_object_ref (tool);
  self->document = frond_render_controller_get_document (render);
  self->handles = handles;
  frond_held_maps_attach (self->held, self->document);
  self->fitter = frond_fitter_new (render);
  g_action_map_add_action_entries (window, entries, G_N_ELEMENTS (entries), self);
  add_check_action (self, "collage-similarities", self->similarities);
  add_check_action (self, "collage-weights", self->weights);

  g_signal_connect_object (self->fitter, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->held, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (tool, "notify::visible", G_CALLBACK (tool_use_changed), self,
                           G_CONNECT_SWAPPED);
  update (self);
}

static void
frond_collage_panel_dispose (GObject *object)
{
  FrondCollagePanel *self = FROND_COLLAGE_PANEL (object);

  g_clear_object (&self->fitter);
  g_clear_object (&self->tool);
  frond_widget_dispose (object);
}

static void
frond_collage_panel_class_init (FrondCollagePanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_HELD_MAPS);
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-collage-panel.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_collage_panel_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, fit);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, progress);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, verdict);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, note);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, n_maps);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, similarities);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, weights);
  gtk_widget_class_bind_template_child (widget_class, FrondCollagePanel, held);
}

static void
frond_collage_panel_init (FrondCollagePanel *self)
{
  /* Each count stands at its own position. */
  g_autoptr (GtkStringList) counts =
      gtk_string_list_new ((const char *const[]){ _ ("As few as will do"), NULL });

  gtk_widget_init_template (GTK_WIDGET (self));
  for (guint count = 1; count <= FROND_FIT_MAX_MAPS; count++)
    gtk_string_list_take (counts, g_strdup_printf ("%u", count));
  gtk_drop_down_set_model (self->n_maps, G_LIST_MODEL (counts));
  frond_widget_set_accessible_name (GTK_WIDGET (self->n_maps), _ ("Number of maps to find"));
}

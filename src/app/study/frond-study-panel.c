#include "frond-study-panel.h"

#include "frond-collage-panel.h"
#include "frond-handles-layer.h"
#include "frond-lesson.h"
#include "frond-picture-file.h"
#include "frond-tools.h"
#include "frond-weight-sliders.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondStudyPanel
{
  GtkWidget parent_instance;

  GtkStack *controls;
  GtkBox *lessons;
  GtkEditable *letter;
  GtkButton *use_letter;
  FrondCollagePanel *collage;
  GtkButton *run;
  FrondWeightSliders *sliders;
  GtkProgressBar *progress;
  FrondResultsView *results;
  GtkWidget *keys;

  GActionMap *window;
  FrondDocument *document;
  FrondLayer *handles;
  FrondBanner *banner;
  GPtrArray *tools;
  FrondTool *tool;
  gboolean hid_frames;
};

G_DEFINE_FINAL_TYPE (FrondStudyPanel, frond_study_panel, GTK_TYPE_WIDGET)

static GParamSpec *unattended_property;

static void
show_progress (FrondStudyPanel *self, GParamSpec *pspec, FrondTool *tool)
{
  double progress;

  g_object_get (tool, "progress", &progress, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->progress), progress >= 0);
  if (progress == 0)
    gtk_progress_bar_pulse (self->progress);
  else
    gtk_progress_bar_set_fraction (self->progress, MAX (progress, 0));
}

static void
show_running (FrondStudyPanel *self, const char *action, GVariant *running)
{
  gtk_button_set_label (self->run, running != NULL && g_variant_get_boolean (running)
                                       ? _ ("Cancel")
                                       : _ ("Run the Experiment"));
}

static void
show_sliders (FrondStudyPanel *self, const char *action, GVariant *subject)
{
  frond_widget_set_shown (GTK_WIDGET (self->sliders),
                          g_str_equal (g_variant_get_string (subject, NULL), "measure"));
}

static void
update_tool_in_use (FrondStudyPanel *self)
{
  gboolean in_use = self->tool != NULL
                    && (!FROND_TOOL_GET_CLASS (self->tool)->needs_page
                        || gtk_widget_get_mapped (GTK_WIDGET (self)));

  if (self->tool != NULL && in_use != frond_layer_get_visible (FROND_LAYER (self->tool)))
    frond_tool_set_in_use (self->tool, in_use);
  g_object_notify_by_pspec (G_OBJECT (self), unattended_property);
}

static void
clear_canvas_for (FrondStudyPanel *self, const FrondToolClass *kind)
{

  if (self->hid_frames)
    frond_handles_layer_show_for_now (self->handles, TRUE);
  self->hid_frames = FALSE;
  if (kind == NULL || !kind->takes_canvas)
    return;
  self->hid_frames = frond_handles_layer_show_for_now (self->handles, FALSE);
  frond_document_select (self->document, FROND_NO_MAP);
}

static void
use_tool (FrondStudyPanel *self, FrondTool *tool)
{
  const FrondToolClass *kind = tool != NULL ? FROND_TOOL_GET_CLASS (tool) : NULL;
  const char *page = kind != NULL ? kind->name : "lessons";

  if (self->tool != NULL)
    frond_tool_set_in_use (self->tool, FALSE);
  self->tool = tool;
  gtk_stack_set_visible_child_name (
      self->controls, gtk_stack_get_child_by_name (self->controls, page) != NULL ? page : "none");
  gtk_widget_set_visible (self->keys, kind != NULL && kind->pick != NULL);
  clear_canvas_for (self, kind);
  update_tool_in_use (self);
}

static void
choose_tool (GSimpleAction *action, GVariant *name, gpointer data)
{
  FrondStudyPanel *self = data;
  FrondTool *tool = NULL;

  for (guint i = 0; i < self->tools->len; i++)
    if (g_str_equal (FROND_TOOL_GET_CLASS (self->tools->pdata[i])->name,
                     g_variant_get_string (name, NULL)))
      tool = self->tools->pdata[i];
  if (tool == self->tool)
    return;
  if (tool != NULL)
    {
      g_action_group_change_action_state (G_ACTION_GROUP (self->window), "page",
                                          g_variant_new_string ("study"));
      g_action_group_change_action_state (G_ACTION_GROUP (self->window), "sidebar",
                                          g_variant_new_boolean (TRUE));
    }
  use_tool (self, tool);
  g_simple_action_set_state (action, tool != NULL ? name : g_variant_new_string (""));
}

static void
pick (GSimpleAction *action, GVariant *place, gpointer data)
{
  FrondStudyPanel *self = data;
  FrondPoint point;

  g_variant_get (place, "(dd)", &point.x, &point.y);
  if (self->tool != NULL && FROND_TOOL_GET_CLASS (self->tool)->pick != NULL
      && frond_point_is_finite (point))
    FROND_TOOL_GET_CLASS (self->tool)->pick (self->tool, point);
}

static void
save_plot (GFile *file, gpointer data)
{
  FrondStudyPanel *self = data;
  FrondBanner *banner = self->banner;
  const FrondPlot *plot = frond_results_view_get_plot (self->results);
  g_autofree char *name = g_file_get_parse_name (file);
  g_autofree char *done = g_strdup_printf (_ ("The plot was exported to “%s”."), name);
  g_autoptr (GError) error = NULL;

  if (plot == NULL)
    frond_banner_show (banner, FROND_MESSAGE_ERROR, _ ("There is no plot on show to export."));
  else if (g_file_peek_path (file) == NULL)
    frond_banner_show (banner, FROND_MESSAGE_ERROR,
                       _ ("A plot can be exported only to a local file."));
  else if (!frond_plot_save (plot, g_file_peek_path (file), &error))
    frond_banner_show (banner, FROND_MESSAGE_ERROR, error->message);
  else
    frond_banner_show (banner, FROND_MESSAGE_DONE, done);
}

static void
export_plot (GSimpleAction *action, GVariant *path, gpointer self)
{
  /* Translators: the name of a file, before its extension */
  g_autofree char *name = g_strconcat (_ ("plot"), ".pdf", NULL);

  frond_file_choose_unless_named (
      self, g_variant_get_string (path, NULL),
      &(FrondFileRequest){ _ ("Export the Plot as PDF, SVG or PNG"), name }, save_plot, self);
}

static void
start_from_letter (FrondStudyPanel *self)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "win.start-from", "s",
                              gtk_editable_get_text (self->letter));
}

static GtkWidget *
make_lesson_button (const char *name, guint number)
{
  g_autoptr (FrondLesson) lesson = frond_lesson_load (name);
  g_autofree char *title = g_strdup_printf ("%u. %s", number, frond_lesson_get_title (lesson));
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0F, "wrap", TRUE, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE,
                                    "tooltip-text", frond_lesson_get_summary (lesson), NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", name);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.lesson");
  frond_widget_set_accessible_name (button, title);
  return button;
}

static void
list_lessons (FrondStudyPanel *self)
{
  GtkWidget *note =
      g_object_new (GTK_TYPE_LABEL, "label",
                    _ ("A lesson opens in a window of its own, and leaves your work as it is."),
                    "xalign", 0.0F, "wrap", TRUE, "margin-top", 6, NULL);

  for (guint i = 0; frond_lesson_names[i] != NULL; i++)
    gtk_box_append (self->lessons, make_lesson_button (frond_lesson_names[i], i + 1));
  gtk_widget_add_css_class (note, "hint");
  gtk_box_append (self->lessons, note);
}

void
frond_study_panel_attach (FrondStudyPanel *self,
                          GActionMap *window,
                          FrondCanvas *canvas,
                          FrondLayer *handles,
                          FrondBanner *banner)
{
  static const GActionEntry entries[] = {
    { "tool", NULL, "s", "''", choose_tool },
    { "pick", pick, "(dd)" },
    { "export-plot", export_plot, "s" },
  };
  const GType types[] = { frond_inspect_tool_get_type (),   frond_search_tool_get_type (),
                          frond_region_tool_get_type (),    frond_start_tool_get_type (),
                          frond_collage_tool_get_type (),   frond_chaos_tool_get_type (),
                          frond_facts_tool_get_type (),     frond_plots_tool_get_type (),
                          frond_experiment_tool_get_type () };
  FrondRenderController *render = frond_canvas_get_render_controller (canvas);

  self->window = window;
  self->document = frond_render_controller_get_document (render);
  self->handles = handles;
  self->banner = banner;
  g_action_map_add_action_entries (window, entries, G_N_ELEMENTS (entries), self);
  for (gsize i = 0; i < G_N_ELEMENTS (types); i++)
    {
      FrondTool *tool = frond_tool_new (types[i], render, self->results, window);

      g_ptr_array_add (self->tools, tool);
      frond_canvas_add_layer (canvas, FROND_LAYER (tool));
      if (FROND_IS_COLLAGE_TOOL (tool))
        frond_collage_panel_attach (self->collage, window, FROND_COLLAGE_TOOL (tool), handles);
      g_signal_connect_object (tool, "notify::progress", G_CALLBACK (show_progress), self,
                               G_CONNECT_SWAPPED);
    }
  g_signal_connect_object (window, "action-state-changed::experiment", G_CALLBACK (show_running),
                           self, G_CONNECT_SWAPPED);
  g_signal_connect_object (window, "action-state-changed::facts", G_CALLBACK (show_sliders), self,
                           G_CONNECT_SWAPPED);
  frond_weight_sliders_set_document (self->sliders, self->document);
  use_tool (self, NULL);
}

FrondTool *
frond_study_panel_get_tool (FrondStudyPanel *self)
{
  return self->tool;
}

static void
frond_study_panel_map (GtkWidget *widget)
{
  FrondStudyPanel *self = FROND_STUDY_PANEL (widget);

  if (gtk_widget_get_first_child (GTK_WIDGET (self->lessons)) == NULL)
    list_lessons (self);
  GTK_WIDGET_CLASS (frond_study_panel_parent_class)->map (widget);
  update_tool_in_use (self);
}

static void
frond_study_panel_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (frond_study_panel_parent_class)->unmap (widget);
  update_tool_in_use (FROND_STUDY_PANEL (widget));
}

static void
frond_study_panel_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  FrondStudyPanel *self = FROND_STUDY_PANEL (object);
  const FrondToolClass *kind = self->tool != NULL ? FROND_TOOL_GET_CLASS (self->tool) : NULL;

  g_value_set_boolean (value, kind != NULL && !kind->needs_page
                                  && (kind->draw != NULL || kind->takes_canvas)
                                  && !gtk_widget_get_mapped (GTK_WIDGET (self)));
}

static void
frond_study_panel_dispose (GObject *object)
{
  FrondStudyPanel *self = FROND_STUDY_PANEL (object);

  if (self->tool != NULL)
    frond_tool_set_in_use (g_steal_pointer (&self->tool), FALSE);
  g_clear_pointer (&self->tools, g_ptr_array_unref);
  frond_widget_dispose (object);
}

static void
frond_study_panel_class_init (FrondStudyPanelClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_COLLAGE_PANEL);
  g_type_ensure (FROND_TYPE_RESULTS_VIEW);
  g_type_ensure (FROND_TYPE_WEIGHT_SLIDERS);
  object_class->get_property = frond_study_panel_get_property;
  widget_class->map = frond_study_panel_map;
  widget_class->unmap = frond_study_panel_unmap;
  unattended_property = g_param_spec_boolean ("tool-unattended", NULL, NULL, FALSE,
                                              G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, unattended_property);

  gtk_widget_class_set_css_name (widget_class, "study");
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BIN_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-study-panel.ui");
  object_class->dispose = frond_study_panel_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, controls);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, lessons);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, letter);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, use_letter);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, collage);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, run);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, sliders);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, progress);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, results);
  gtk_widget_class_bind_template_child (widget_class, FrondStudyPanel, keys);
}

static void
frond_study_panel_init (FrondStudyPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->tools = g_ptr_array_new_with_free_func (g_object_unref);
  frond_widget_set_accessible_name (GTK_WIDGET (self->letter), _ ("Letter to start from"));
  g_signal_connect_swapped (self->letter, "activate", G_CALLBACK (start_from_letter), self);
  g_signal_connect_swapped (self->use_letter, "clicked", G_CALLBACK (start_from_letter), self);
  show_running (self, NULL, NULL);
}

#include "frond-window.h"

#include "frond-actions.h"
#include "frond-canvas-input.h"
#include "frond-compare-bar.h"
#include "frond-dialogs.h"
#include "frond-display-names.h"
#include "frond-display-panel.h"
#include "frond-examples.h"
#include "frond-export-button.h"
#include "frond-handles-layer.h"
#include "frond-maps-panel.h"
#include "frond-pair-view.h"
#include "frond-parameters-layer.h"
#include "frond-presenter.h"
#include "frond-projections-box.h"
#include "frond-range-editor.h"
#include "frond-recent.h"
#include "frond-report-text.h"
#include "frond-sets.h"
#include "frond-settings.h"
#include "frond-status.h"
#include "frond-templates.h"
#include "frond-timeline.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondWindow
{
  GtkApplicationWindow parent_instance;

  FrondRecoveryBar *recovery_bar;
  GtkStack *stack;
  GtkPaned *paned;
  GtkWidget *sidebar;
  GtkStack *pages;
  FrondMapsPanel *maps_panel;
  FrondDisplayPanel *display_panel;
  GtkExpander *range_expander;
  FrondRangeEditor *range;
  FrondPairView *pair_view;
  FrondCanvas *canvas;
  FrondProjectionsBox *projections_box;
  FrondCompareBar *compare_bar;
  FrondBanner *banner;
  FrondBanner *picture_banner; /* on what is wrong with the picture, for as long as it is */
  FrondCaptionBar *caption_bar;
  FrondReadingsBar *readings_bar;
  GtkMenuButton *recent_button;
  GMenu *templates_menu;
  FrondTimeline *timeline;
  FrondStatus *status;
  FrondStudyPanel *study_panel;
  FrondLessonBar *lesson_bar;
  GtkWidget *stop_presenting;
  FrondExportButton *export_button;

  FrondDocument *document;
  FrondRenderController *render;
  FrondPlayer *player;
  FrondPinController *pin;
  FrondMainStack *main_stack;
  FrondFileController *files; /* until the window closes */
};

G_DEFINE_FINAL_TYPE (FrondWindow, frond_window, GTK_TYPE_APPLICATION_WINDOW)

static void
update_title (FrondWindow *self)
{
  const char *name = frond_document_get_system (self->document)->name;
  GFile *file = frond_document_get_file (self->document);
  g_autofree char *file_name = file != NULL ? frond_name_for_file (file) : g_strdup ("");
  g_autofree char *title =
      g_strconcat (frond_name_for_title (*name != '\0' ? name : file_name),
                   frond_document_is_modified (self->document) ? " •" : "", NULL);

  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);
}

static void
explain_nothing (FrondWindow *self, const FrondSystem *system)
{
  g_auto (GStrv) notes = frond_system_describe_sets (system);

  frond_banner_show (self->picture_banner, FROND_MESSAGE_NOTICE,
                     notes[0] != NULL && system->order == FROND_ORDER_ONE
                         ? notes[0]
                         : _ ("There is nothing to draw. Add a map, or unmute one."));
}

static void
explain_rendering (FrondWindow *self)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (self->render);

  if (rendering != NULL && rendering->error != NULL)
    frond_banner_show (self->picture_banner, FROND_MESSAGE_ERROR, rendering->error->message);
  else if (rendering != NULL && rendering->solution->kind == FROND_SOLUTION_APPROXIMATE)
    {
      /* Translators: %s is a sentence that says why a step is too large */
      g_autofree char *text =
          g_strdup_printf (_ ("%s. From there on, iterations are approximated on a grid."),
                           rendering->solution->refusal);

      frond_banner_show (self->picture_banner, FROND_MESSAGE_NOTICE, text);
    }
  else if (rendering != NULL && rendering->solution->model->n_maps == 0)
    explain_nothing (self, rendering->scene.system);
  else if (rendering != NULL && rendering->paint.empty)
    {
      g_autofree char *text = frond_report_describe_empty (
          rendering->solution, &rendering->solution->report, &rendering->viewport);

      frond_banner_show (self->picture_banner, FROND_MESSAGE_NOTICE, text);
      frond_banner_offer (self->picture_banner, _ ("Fit"), "win.fit");
    }
  else
    frond_banner_dismiss (self->picture_banner);
}

/* Each window starts as the last was left, and then goes its own way. */
static void
remember (const char *key, gpointer object, const char *property)
{
  g_autoptr (GVariant) value = g_settings_get_value (frond_settings_get (), key);
  g_auto (GValue) stored = G_VALUE_INIT;

  g_dbus_gvariant_to_gvalue (value, &stored);
  g_object_set_property (object, property, &stored);
  g_settings_bind (frond_settings_get (), key, object, property,
                   G_SETTINGS_BIND_SET | G_SETTINGS_BIND_NO_SENSITIVITY);
}

static void
add_property_action (FrondWindow *self, const char *name, gpointer object, const char *property)
{
  g_autoptr (GPropertyAction) action = g_property_action_new (name, object, property);

  g_action_map_add_action (G_ACTION_MAP (self), G_ACTION (action));
}

static void
focus_picture (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  gtk_widget_grab_focus (GTK_WIDGET (FROND_WINDOW (window)->canvas));
}

static void
show_shortcuts (GSimpleAction *action, GVariant *parameter, gpointer window)
{
  frond_dialogs_show_shortcuts (window);
}

static void
add_actions (FrondWindow *self)
{
  static const GActionEntry entries[] = { { "focus-picture", focus_picture },
                                          { "shortcuts", show_shortcuts } };
  GActionMap *map = G_ACTION_MAP (self);

  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), self);
  frond_actions_add_view (map, self->render);
  frond_actions_add_look (map, self->render);
  frond_actions_add_timeline (map, self->render, self->player);
  frond_actions_add_history (map, self->document);
  add_property_action (self, "previous", self->render, "show-previous");
  add_property_action (self, "sidebar", self->sidebar, "visible");
  add_property_action (self, "page", self->pages, "visible-child-name");
}

/* The Study page needs the histogram's room. Away from the Maps page, nothing would explain why a
 * selected map has made the others fade. */
static void
page_changed (FrondWindow *self)
{
  const char *page = gtk_stack_get_visible_child_name (self->pages);
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  /* A stack gives the focus back to where it last was, even if that has since been hidden. */
  if (focus != NULL && gtk_widget_get_mapped (GTK_WIDGET (self)) && !gtk_widget_is_visible (focus))
    {
      gtk_window_set_focus (GTK_WINDOW (self), NULL);
      gtk_widget_child_focus (gtk_stack_get_visible_child (self->pages), GTK_DIR_TAB_FORWARD);
    }
  gtk_widget_set_visible (gtk_widget_get_parent (GTK_WIDGET (self->range_expander)),
                          g_strcmp0 (page, "study") != 0);
  if (g_strcmp0 (page, "maps") != 0 && self->document != NULL)
    frond_document_select (self->document, FROND_NO_MAP);
}

static void
restore_state (FrondWindow *self)
{
  remember ("window-width", self, "default-width");
  remember ("window-height", self, "default-height");
  remember ("window-maximized", self, "maximized");
  remember ("sidebar-width", self->paned, "position");
  remember ("show-histogram", self->range_expander, "expanded");
  remember ("memory-budget", self->render, "memory");
}

static void
add_editors (FrondWindow *self, FrondLayer *handles)
{
  g_autoptr (FrondLayer) parameters = frond_parameters_layer_new (self->document);

  frond_maps_panel_set_document (self->maps_panel, self->document);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "maps",
                                  frond_maps_panel_get_actions (self->maps_panel));
  frond_canvas_add_layer (self->canvas, handles);
  frond_canvas_add_layer (self->canvas, parameters);
  add_property_action (self, "frames", handles, "visible");
  remember ("show-frames", handles, "visible");
}

static void
add_comparison (FrondWindow *self)
{
  self->pin = frond_pin_controller_new (self->render, G_ACTION_MAP (self));
  frond_pair_view_attach (self->pair_view, self->projections_box, self->canvas, self->pin);
  frond_compare_bar_attach (self->compare_bar, self->pin);
}

static FrondLessonBar *
new_lesson_window (GtkApplication *application, const FrondSystem *system)
{
  return frond_window_new (application, system)->lesson_bar;
}

static void
add_study (FrondWindow *self, FrondLayer *handles)
{
  GtkWindow *window = GTK_WINDOW (self);

  frond_study_panel_attach (self->study_panel, G_ACTION_MAP (self), self->canvas, handles,
                            self->banner);
  frond_lesson_bar_attach (self->lesson_bar,
                           &(FrondLessonParts){ window, self->document, self->pin, handles,
                                                self->banner, new_lesson_window });
  frond_presenter_attach (&(FrondPresenterParts){ window, self->document, self->canvas,
                                                  self->study_panel, self->lesson_bar, self->paned,
                                                  self->stop_presenting });
}

static FrondFileController *
new_file_window (GtkApplication *application, const FrondSystem *system)
{
  return frond_window_new (application, system)->files;
}

/* Not left to the window's disposal, which may never come before the program ends. */
static void
remove_files (GtkApplication *application, FrondWindow *removed, FrondWindow *self)
{
  if (removed == self)
    g_clear_pointer (&self->files, frond_file_controller_free);
}

static void
add_files (FrondWindow *self, GtkApplication *application)
{
  self->main_stack = frond_main_stack_new (self->stack, GTK_WIDGET (self->canvas));
  self->files = frond_file_controller_new (
      &(FrondFileParts){ GTK_WINDOW (self), self->document, self->player, self->banner,
                         GTK_WIDGET (self->canvas), self->main_stack, self->caption_bar,
                         self->readings_bar },
      self->recovery_bar, new_file_window);
  g_signal_connect_object (application, "window-removed", G_CALLBACK (remove_files), self, 0);
  frond_caption_bar_attach (self->caption_bar, self->document);
  frond_recent_attach (self->recent_button);
  frond_widget_set_accessible_name (GTK_WIDGET (self->recent_button), _ ("Recent Files"));
  for (const char *const *name = frond_templates_get_names (); *name != NULL; name++)
    {
      g_autofree char *action = g_strconcat ("win.new::", *name, NULL);

      g_menu_append (self->templates_menu, frond_templates_get_title (*name), action);
    }
}

FrondWindow *
frond_window_new (GtkApplication *application, const FrondSystem *system)
{
  FrondWindow *self = g_object_new (FROND_TYPE_WINDOW, "application", application, NULL);
  g_autoptr (FrondSystem) first = system != NULL
                                      ? frond_system_ref (system)
                                      : frond_example_load (frond_examples_get_names ()[0], NULL);
  g_autoptr (FrondLayer) handles = NULL;

  self->document = frond_document_new (first);
  self->render = frond_render_controller_new (self->document);
  self->player = frond_player_new (self->render);

  frond_canvas_set_render_controller (self->canvas, self->render);
  frond_canvas_input_attach (self->canvas);
  frond_projections_box_attach (self->projections_box, self->canvas);
  handles = frond_handles_layer_new (self->document);
  add_comparison (self);
  add_study (self, handles);
  frond_display_panel_attach (self->display_panel, self->render);
  frond_range_editor_attach (self->range, self->render);
  frond_timeline_attach (self->timeline, self->render, self->player);
  frond_status_attach (self->status, self->render);
  frond_export_button_attach (self->export_button, self->render, self->banner);
  add_files (self, application);
  add_editors (self, handles); /* after the tools, to lie over them */
  add_actions (self);
  restore_state (self);

  g_signal_connect_object (self->document, "changed", G_CALLBACK (update_title), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->document, "notify", G_CALLBACK (update_title), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->render, "rendered", G_CALLBACK (explain_rendering), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->pages, "notify::visible-child", G_CALLBACK (page_changed), self,
                           G_CONNECT_SWAPPED);
  update_title (self);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->canvas));
  return self;
}

FrondWindow *
frond_window_open (GtkApplication *application, const FrondSource *source)
{
  FrondWindow *self = frond_window_new (application, NULL);

  frond_file_controller_start (self->files, source);
  return self;
}

FrondFileController *
frond_window_get_files (FrondWindow *self)
{
  return self->files;
}

FrondDocument *
frond_window_get_document (FrondWindow *self)
{
  return self->document;
}

FrondRenderController *
frond_window_get_render_controller (FrondWindow *self)
{
  return self->render;
}

FrondPlayer *
frond_window_get_player (FrondWindow *self)
{
  return self->player;
}

FrondPinController *
frond_window_get_pin_controller (FrondWindow *self)
{
  return self->pin;
}

FrondCanvas *
frond_window_get_canvas (FrondWindow *self)
{
  return self->canvas;
}

FrondBanner *
frond_window_get_banner (FrondWindow *self)
{
  return self->banner;
}

gboolean
frond_window_hold_for_export (FrondWindow *self)
{
  return frond_export_button_hold_window (self->export_button);
}

/* GTK keeps the group alive past the window, and with it whatever the actions refer to. */
static void
remove_actions (FrondWindow *self)
{
  g_auto (GStrv) names = g_action_group_list_actions (G_ACTION_GROUP (self));

  for (guint i = 0; names != NULL && names[i] != NULL; i++)
    g_action_map_remove_action (G_ACTION_MAP (self), names[i]);
}

static void
frond_window_dispose (GObject *object)
{
  FrondWindow *self = FROND_WINDOW (object);

  /* Before the widgets go: a field that loses the focus may commit its text. */
  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  remove_actions (self);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "maps", NULL);
  G_OBJECT_CLASS (frond_window_parent_class)->dispose (object);
  g_clear_object (&self->main_stack);
  g_clear_object (&self->pin);
  g_clear_object (&self->player);
  g_clear_object (&self->render);
  g_clear_object (&self->document);
}

static void
frond_window_class_init (FrondWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  g_type_ensure (FROND_TYPE_BANNER);
  g_type_ensure (FROND_TYPE_CANVAS);
  g_type_ensure (FROND_TYPE_CAPTION_BAR);
  g_type_ensure (FROND_TYPE_COMPARE_BAR);
  g_type_ensure (FROND_TYPE_PAIR_VIEW);
  g_type_ensure (FROND_TYPE_READINGS_BAR);
  g_type_ensure (FROND_TYPE_DISPLAY_PANEL);
  g_type_ensure (FROND_TYPE_EXPORT_BUTTON);
  g_type_ensure (FROND_TYPE_LESSON_BAR);
  g_type_ensure (FROND_TYPE_MAPS_PANEL);
  g_type_ensure (FROND_TYPE_PROJECTIONS_BOX);
  g_type_ensure (FROND_TYPE_RANGE_EDITOR);
  g_type_ensure (FROND_TYPE_RECOVERY_BAR);
  g_type_ensure (FROND_TYPE_STATUS);
  g_type_ensure (FROND_TYPE_STUDY_PANEL);
  g_type_ensure (FROND_TYPE_TIMELINE);

  frond_widget_class_set_template (widget_class, "frond-window.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_window_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, recovery_bar);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, stack);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, paned);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, maps_panel);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, display_panel);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, range_expander);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, range);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, canvas);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, projections_box);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, pair_view);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, compare_bar);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, banner);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, picture_banner);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, caption_bar);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, readings_bar);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, recent_button);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, templates_menu);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, timeline);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, status);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, study_panel);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, lesson_bar);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, stop_presenting);
  gtk_widget_class_bind_template_child (widget_class, FrondWindow, export_button);
}

/* GTK 4.8 leaves the focus inside a menu that closed on a submenu, and then no key works. */
static void
rescue_focus (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);
  GtkWidget *menu = focus != NULL ? gtk_widget_get_ancestor (focus, GTK_TYPE_POPOVER) : NULL;

  if (menu != NULL && !gtk_widget_get_visible (menu))
    gtk_widget_grab_focus (gtk_widget_get_parent (menu));
}

static void
frond_window_init (FrondWindow *self)
{
  g_signal_connect (self, "notify::focus-widget", G_CALLBACK (rescue_focus), NULL);
  gtk_widget_init_template (GTK_WIDGET (self));
}

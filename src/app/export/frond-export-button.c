#include "frond-export-button.h"

#include "frond-dialogs.h"
#include "frond-display-names.h"
#include "frond-export-task.h"
#include "frond-export-window.h"
#include "frond-parameter-edit.h"
#include "frond-recent.h"
#include "frond-snapshot.h"
#include "frond-widgets.h"
#include "frond-writers.h"

#include <glib/gi18n-lib.h>

enum
{
  REFRESH_MILLISECONDS = 150, /* an export quicker than this shows no progress */
};

struct _FrondExportButton
{
  GtkWidget parent_instance;

  GtkWidget *menu, *activity;
  GtkLabel *name;
  GtkProgressBar *progress;

  FrondRenderController *render;
  FrondBanner *banner;
  FrondExportWindow *window;
  GFile *folder;          /* of the last export */
  FrondExportPlan *asked; /* which the file chooser is open for */

  GPtrArray *tasks; /* of Running; the newest is on show */
  guint refresh_id;
  FrondExportPlan *refused; /* since it would have replaced a file */
  char *refused_path;
};

G_DEFINE_FINAL_TYPE (FrondExportButton, frond_export_button, GTK_TYPE_WIDGET)

typedef struct
{
  FrondExportButton *button;
  FrondBackgroundTask *task;
  const FrondExportTask *export; /* the task's */
  double progress;               /* never falling */
} Running;

/* A file that is half written must be cleared away first, since the program may be about to end. */
static void
running_free (gpointer data)
{
  g_autofree Running *running = data;

  if (running->export->path != NULL)
    frond_background_task_cancel_and_wait (&running->task);
  else
    frond_background_task_cancel (&running->task);
}

static Running *
get_newest (FrondExportButton *self)
{
  return self->tasks->len > 0 ? self->tasks->pdata[self->tasks->len - 1] : NULL;
}

static gboolean
refresh (gpointer data)
{
  FrondExportButton *self = data;
  Running *newest = get_newest (self);
  const char *path = newest->export->path;
  g_autofree char *name =
      path != NULL ? g_filename_display_basename (path) : g_strdup (_ ("Clipboard"));

  gtk_label_set_text (self->name, name);
  newest->progress = fmax (newest->progress, frond_background_task_get_progress (newest->task));
  gtk_progress_bar_set_fraction (self->progress, newest->progress);
  gtk_widget_set_visible (self->activity, TRUE);
  return G_SOURCE_CONTINUE;
}

static void
remove_task (FrondExportButton *self, Running *running)
{
  g_ptr_array_remove (self->tasks, running);
  if (self->tasks->len == 0)
    {
      g_clear_handle_id (&self->refresh_id, g_source_remove);
      gtk_widget_set_visible (self->activity, FALSE);
    }
}

static void
report_error (FrondExportButton *self, const GError *error)
{
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    frond_banner_show (self->banner, FROND_MESSAGE_DONE, _ ("The export was cancelled."));
  else
    frond_banner_show (self->banner, FROND_MESSAGE_ERROR, error->message);
}

static void
report_files (FrondExportButton *self, const FrondExportTask *result)
{
  const FrondExport *export = &result->plan->export;
  const guint count = frond_export_count_files (export);
  g_autofree char *name = g_filename_display_basename (result->path);
  g_autofree char *first = frond_export_get_path (export, name, 0);
  g_autofree char *last = frond_export_get_path (export, name, count - 1);
  g_autoptr (GString) text = g_string_new (NULL);

  if (count > 1)
    /* Translators: the names of the first and the last of a series of files */
    g_string_printf (text, _ ("Exported the files from “%s” to “%s”."), first, last);
  else
    g_string_printf (text, _ ("Exported “%s”."), first);
  for (guint i = 0; i < result->notes->len; i++)
    g_string_append_printf (text, " %s", (const char *) result->notes->pdata[i]);
  frond_banner_show (self->banner,
                     result->notes->len > 0 ? FROND_MESSAGE_NOTICE : FROND_MESSAGE_DONE, text->str);
}

static void
finish (gpointer owner, gpointer job, const GError *error)
{
  FrondExportButton *self = ((Running *) owner)->button;
  const FrondExportTask *result = job;

  remove_task (self, owner);
  if (error != NULL)
    report_error (self, error);
  else if (result->path != NULL)
    report_files (self, result);
  else
    {
      g_autoptr (GdkTexture) texture = frond_texture_new_for_surface (result->image);

      gdk_clipboard_set_texture (gtk_widget_get_clipboard (GTK_WIDGET (self)), texture);
      frond_banner_show (self->banner, FROND_MESSAGE_DONE, _ ("The picture was copied."));
    }

  g_clear_pointer (&self->refused, frond_export_plan_free);
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_EXISTS) && result->plan->export.keep_existing)
    {
      self->refused = frond_export_plan_copy (result->plan);
      g_free (self->refused_path);
      self->refused_path = g_strdup (result->path);
      frond_banner_offer (self->banner, _ ("_Replace"), "win.export-replace");
    }
}

static void
add_task (FrondExportButton *self, const FrondExportTask *request)
{
  Running *running = g_new0 (Running, 1);

  running->button = self;
  running->export = frond_export_task_start (&running->task, request, finish, running);
  g_ptr_array_add (self->tasks, running);
  if (self->refresh_id == 0)
    self->refresh_id = g_timeout_add (REFRESH_MILLISECONDS, refresh, self);
}

/* NULL, with a message, for a file that is not on this computer. */
static const char *
accept_file (FrondExportButton *self, GFile *file)
{
  g_clear_object (&self->folder);
  self->folder = g_file_get_parent (file);
  if (g_file_peek_path (file) == NULL)
    frond_banner_show (self->banner, FROND_MESSAGE_ERROR,
                       _ ("Choose a folder on this computer to export to."));
  return g_file_peek_path (file);
}

static void
save (GFile *file, gpointer data)
{
  FrondExportButton *self = data;
  g_autoptr (FrondExportPlan) plan = g_steal_pointer (&self->asked);
  const char *typed = accept_file (self, file);
  g_autofree char *path = NULL;

  gtk_widget_set_visible (GTK_WIDGET (self->window), FALSE);
  if (plan == NULL || typed == NULL)
    return;
  path = frond_export_plan_accept_path (plan, typed);
  add_task (self, &(FrondExportTask){ plan, path });
}

static void
save_fractint (GFile *file, gpointer data)
{
  FrondExportButton *self = data;
  g_autoptr (FrondExportPlan) plan = frond_export_plan_new (self->render);
  const char *path = accept_file (self, file);

  if (path != NULL)
    add_task (self, &(FrondExportTask){ plan, path, .fractint = TRUE });
}

static void
choose_file (FrondExportButton *self, GtkWidget *owner, const char *extension, FrondFileFunc chosen)
{
  GFile *document = frond_document_get_file (frond_render_controller_get_document (self->render));
  g_autoptr (GFile) beside =
      document != NULL ? g_file_get_parent (document) : frond_recent_get_folder ();
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_autofree char *name =
      frond_name_for_export (frond_render_controller_get_system (self->render)->name, extension);
  g_autofree char *type = g_ascii_strup (extension, -1);
  const FrondFileRequest request = { _ ("Export"), name,
                                     self->folder != NULL ? self->folder : beside, filter };

  gtk_file_filter_set_name (filter, type);
  gtk_file_filter_add_suffix (filter, extension);
  frond_dialogs_choose_file (owner, &request, chosen, self);
}

static void
ask_where (const FrondExportPlan *plan, gpointer data)
{
  FrondExportButton *self = data;

  g_clear_pointer (&self->asked, frond_export_plan_free);
  self->asked = frond_export_plan_copy (plan);
  choose_file (self, GTK_WIDGET (self->window), frond_file_extensions[plan->export.type], save);
}

static void
open_window (GSimpleAction *action, GVariant *kind, gpointer data)
{
  FrondExportButton *self = data;

  if (self->window == NULL)
    self->window = frond_export_window_new (GTK_WINDOW (gtk_widget_get_root (data)), self->render,
                                            ask_where, self);
  /* The picture that the user means is the one on show now. */
  gtk_widget_activate_action (data, "win.stop", NULL);
  frond_document_end_drag (frond_render_controller_get_document (self->render), TRUE);
  frond_export_window_present (self->window, g_variant_get_string (kind, NULL));
}

static void
export_animation (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_widget_activate_action (data, "win.export", "s", "animation");
}

static void
export_blend (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  gtk_widget_activate_action (data, "win.export", "s", "blend");
}

static void
offer_animation (GSimpleAction *action, FrondRenderController *render)
{
  g_auto (GStrv) names =
      frond_parameters_list_independent (&frond_render_controller_get_system (render)->parameters);

  g_simple_action_set_enabled (action, names[0] != NULL || frond_export_plan_can_blend (render));
}

static void
offer_blend (GSimpleAction *action, FrondRenderController *render)
{
  g_simple_action_set_enabled (action, frond_export_plan_can_blend (render));
}

/* `offer` enables the action or not, whenever the scene changes. */
static void
add_offer (FrondExportButton *self,
           const char *name,
           void (*offer) (GSimpleAction *, FrondRenderController *))
{
  GAction *action =
      g_action_map_lookup_action (G_ACTION_MAP (gtk_widget_get_root (GTK_WIDGET (self))), name);

  g_signal_connect_object (self->render, "scene-changed", G_CALLBACK (offer), action,
                           G_CONNECT_SWAPPED);
  offer (G_SIMPLE_ACTION (action), self->render);
}

static void
export_fractint (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondExportButton *self = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
      frond_write_fractint (frond_render_controller_get_system (self->render), NULL, &error);

  if (text != NULL)
    choose_file (data, data, "ifs", save_fractint);
  else
    report_error (data, error);
}

static void
cancel (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  if (get_newest (data) != NULL)
    frond_background_task_interrupt (get_newest (data)->task);
}

static void
replace (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondExportButton *self = data;
  g_autoptr (FrondExportPlan) refused = g_steal_pointer (&self->refused);

  if (refused == NULL)
    return;
  refused->export.keep_existing = FALSE;
  frond_banner_dismiss (self->banner);
  add_task (self, &(FrondExportTask){ refused, self->refused_path });
}

static void
copy_picture (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondExportButton *self = data;
  g_autoptr (FrondExportPlan) plan = frond_export_plan_new (self->render);
  const FrondScene scene = frond_render_controller_get_scene (self->render);

  frond_export_plan_compare (plan, &scene.comparison);
  add_task (self, &(FrondExportTask){ plan, .side = FROND_MAX_PICTURE_SIDE });
}

static void
copy_system (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  FrondExportButton *self = data;
  const gboolean latex = g_str_equal (g_action_get_name (G_ACTION (action)), "copy-latex");
  g_autoptr (GError) error = NULL;
  g_autofree char *text = (latex ? frond_write_latex : frond_write_text) (
      frond_render_controller_get_system (self->render), &error);

  if (text == NULL)
    {
      report_error (self, error);
      return;
    }
  gdk_clipboard_set_text (gtk_widget_get_clipboard (data), text);
  frond_banner_show (self->banner, FROND_MESSAGE_DONE,
                     latex ? _ ("The system was copied as LaTeX.")
                           : _ ("The system was copied as text."));
}

static void
drop_tasks (FrondExportButton *self)
{
  g_clear_handle_id (&self->refresh_id, g_source_remove);
  g_ptr_array_set_size (self->tasks, 0);
}

/* On the window, so that they work in full screen too, where the header bar is hidden. */
static void
add_shortcuts (GtkWidget *window)
{
  static const struct
  {
    const char *keys, *action, *kind;
  } shortcuts[] = {
    { "<Control>e", "win.export", "picture" },   { "<Control><Shift>e", "win.export", "figure" },
    { "<Control><Shift>c", "win.copy-picture" }, { "<Control><Shift>t", "win.copy-text" },
    { "<Control><Shift>l", "win.copy-latex" },
  };
  GtkEventController *controller = gtk_shortcut_controller_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (controller),
        gtk_shortcut_new_with_arguments (gtk_shortcut_trigger_parse_string (shortcuts[i].keys),
                                         gtk_named_action_new (shortcuts[i].action),
                                         shortcuts[i].kind != NULL ? "s" : NULL,
                                         shortcuts[i].kind));
  gtk_widget_add_controller (window, controller);
}

gboolean
frond_export_button_hold_window (FrondExportButton *self)
{
  for (guint i = 0; i < self->tasks->len; i++)
    if (((Running *) self->tasks->pdata[i])->export->path != NULL)
      {
        frond_banner_show (
            self->banner, FROND_MESSAGE_NOTICE,
            _ ("An export is still running. Wait for it, or cancel it, before closing."));
        frond_banner_offer (self->banner, _ ("Cancel the Export"), "win.export-cancel");
        return TRUE;
      }
  return FALSE;
}

void
frond_export_button_attach (FrondExportButton *self,
                            FrondRenderController *render,
                            FrondBanner *banner)
{
  static const GActionEntry entries[] = {
    { "export", open_window, "s" },   { "export-fractint", export_fractint },
    { "export-cancel", cancel },      { "export-replace", replace },
    { "copy-picture", copy_picture }, { "copy-text", copy_system },
    { "copy-latex", copy_system },    { "export-animation", export_animation },
    { "export-blend", export_blend },
  };
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (GTK_WIDGET (self)));

  self->render = g_object_ref (render);
  self->banner = banner;
  g_action_map_add_action_entries (G_ACTION_MAP (window), entries, G_N_ELEMENTS (entries), self);
  add_offer (self, "export-animation", offer_animation);
  add_offer (self, "export-blend", offer_blend);
  add_shortcuts (GTK_WIDGET (window));
  g_signal_connect_object (window, "close-request", G_CALLBACK (frond_export_button_hold_window),
                           self, G_CONNECT_SWAPPED);
  /* Quitting does not close the windows. */
  g_signal_connect_object (gtk_window_get_application (window), "shutdown", G_CALLBACK (drop_tasks),
                           self, G_CONNECT_SWAPPED);
}

/* At once when the window closes, whoever may still hold it. */
static void
frond_export_button_unrealize (GtkWidget *widget)
{
  FrondExportButton *self = FROND_EXPORT_BUTTON (widget);

  drop_tasks (self);
  if (self->window != NULL)
    gtk_window_destroy (GTK_WINDOW (g_steal_pointer (&self->window)));
  GTK_WIDGET_CLASS (frond_export_button_parent_class)->unrealize (widget);
}

static void
frond_export_button_dispose (GObject *object)
{
  FrondExportButton *self = FROND_EXPORT_BUTTON (object);

  drop_tasks (self);
  g_clear_pointer (&self->refused, frond_export_plan_free);
  g_clear_pointer (&self->asked, frond_export_plan_free);
  g_clear_pointer (&self->refused_path, g_free);
  g_clear_object (&self->folder);
  g_clear_object (&self->render);
  frond_widget_dispose (object);
}

static void
frond_export_button_finalize (GObject *object)
{
  g_ptr_array_unref (FROND_EXPORT_BUTTON (object)->tasks);
  G_OBJECT_CLASS (frond_export_button_parent_class)->finalize (object);
}

static void
frond_export_button_class_init (FrondExportButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_export_button_finalize;
  widget_class->unrealize = frond_export_button_unrealize;
  gtk_widget_class_set_layout_manager_type (widget_class, GTK_TYPE_BOX_LAYOUT);
  frond_widget_class_set_template (widget_class, "frond-export-button.ui");
  G_OBJECT_CLASS (klass)->dispose = frond_export_button_dispose;
  gtk_widget_class_bind_template_child (widget_class, FrondExportButton, menu);
  gtk_widget_class_bind_template_child (widget_class, FrondExportButton, activity);
  gtk_widget_class_bind_template_child (widget_class, FrondExportButton, name);
  gtk_widget_class_bind_template_child (widget_class, FrondExportButton, progress);
}

static void
frond_export_button_init (FrondExportButton *self)
{
  self->tasks = g_ptr_array_new_with_free_func (running_free);
  gtk_widget_init_template (GTK_WIDGET (self));
  frond_widget_set_accessible_name (self->menu, _ ("Export"));
}

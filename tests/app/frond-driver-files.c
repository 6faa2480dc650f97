#include "frond-driver-files.h"

#include "frond-library.h"

#include <string.h>

GFile *
frond_driver_file (const char *name, const char *text)
{
  GFile *file = g_file_new_build_filename (g_get_home_dir (), name, NULL);

  if (text != NULL)
    g_assert_true (g_file_set_contents (g_file_peek_path (file), text, -1, NULL));
  return file;
}

char *
frond_driver_read (GFile *file)
{
  char *text = NULL;

  g_assert_true (g_file_load_contents (file, NULL, &text, NULL, NULL, NULL));
  return text;
}

FrondSystem *
frond_driver_read_system (GFile *file)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondLibrary) library = frond_library_load (file, NULL, &error);

  g_assert_no_error (error);
  g_assert_cmpuint (library->n_entries, ==, 1);
  return frond_system_ref (library->entries[0].system);
}

const FrondSystem *
frond_driver_get_system (FrondWindow *window)
{
  return frond_document_get_system (frond_window_get_document (window));
}

gboolean
frond_driver_is_modified (FrondWindow *window)
{
  return frond_document_is_modified (frond_window_get_document (window));
}

void
frond_driver_edit (FrondWindow *window)
{
  g_autoptr (FrondSystem) system = frond_document_edit (frond_window_get_document (window));

  system->maps[0].max_plus = frond_number_from_value (system->maps[0].max_plus.value - 1);
  frond_document_commit (frond_window_get_document (window), system, NULL);
}

void
frond_driver_open_file (FrondWindow *window, GFile *file)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), "open-file",
                                  g_variant_new_string (g_file_peek_path (file)));
}

void
frond_driver_expect_name (FrondWindow *window, const char *name)
{
  FROND_WAIT_UNTIL (g_str_equal (frond_driver_get_system (window)->name, name));
}

void
frond_driver_expect_message (FrondWindow *window, const char *part)
{
  FrondBanner *banner = frond_window_get_banner (window);

  FROND_WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (banner))
                    && strstr (frond_banner_get_text (banner), part) != NULL);
}

GtkWindow *
frond_driver_find_dialog (void)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (GList *link = windows; link != NULL; link = link->next)
    if (gtk_widget_get_mapped (link->data) && gtk_window_get_transient_for (link->data) != NULL)
      return link->data;
  return NULL;
}

static GtkWindow *
await_dialog (void)
{
  FROND_WAIT_UNTIL (frond_driver_find_dialog () != NULL);
  frond_driver_focus (frond_driver_find_dialog ());
  return frond_driver_find_dialog ();
}

void
frond_driver_answer (const char *button)
{
  g_autoptr (GtkWindow) dialog = g_object_ref (await_dialog ());
  g_autoptr (GtkWindow) parent = g_object_ref (gtk_window_get_transient_for (dialog));

  frond_driver_click (frond_driver_find (dialog, button));
  FROND_WAIT_UNTIL (!gtk_widget_get_mapped (GTK_WIDGET (dialog)));
  if (!g_str_equal (button, "Save") && gtk_widget_get_mapped (GTK_WIDGET (parent)))
    frond_driver_focus (parent);
}

/* The chooser ignores Enter until it has caught up with the typing, and asks before replacing. */
void
frond_driver_choose (GFile *file)
{
  g_autoptr (GtkWindow) dialog = g_object_ref (await_dialog ());
  g_autoptr (GtkWindow) parent = g_object_ref (gtk_window_get_transient_for (dialog));
  gboolean saving =
      gtk_file_chooser_get_action (GTK_FILE_CHOOSER (dialog)) == GTK_FILE_CHOOSER_ACTION_SAVE;
  gboolean replacing = saving && g_file_query_exists (file, NULL);

  if (!saving)
    frond_driver_xdotool ("key ctrl+l");
  FROND_WAIT_UNTIL (GTK_IS_TEXT (gtk_window_get_focus (dialog)));
  gtk_editable_set_text (GTK_EDITABLE (gtk_window_get_focus (dialog)), g_file_peek_path (file));
  for (guint tries = 0; gtk_widget_get_mapped (GTK_WIDGET (dialog)); tries++)
    {
      g_autoptr (GList) windows = gtk_window_list_toplevels ();
      GtkWindow *question = NULL;

      g_assert_cmpuint (tries, <, 100);
      for (GList *link = windows; replacing && link != NULL; link = link->next)
        if (gtk_window_get_transient_for (link->data) == dialog)
          question = link->data;
      if (question != NULL)
        frond_driver_focus (question);
      frond_driver_xdotool ("key Return");
      frond_driver_run_for (300);
    }
  if (gtk_widget_get_mapped (GTK_WIDGET (parent)) && !saving)
    frond_driver_focus (parent);
}

guint
frond_driver_count_windows (void)
{
  return g_list_length (gtk_application_get_windows (frond_driver_get_application ()));
}

static FrondWindow *
find_other_window (FrondWindow *known)
{
  for (GList *link = gtk_application_get_windows (frond_driver_get_application ()); link != NULL;
       link = link->next)
    if (FROND_IS_WINDOW (link->data) && link->data != known && gtk_widget_get_mapped (link->data))
      return link->data;
  return NULL;
}

FrondWindow *
frond_driver_await_other_window (FrondWindow *known)
{
  FrondWindow *window;

  FROND_WAIT_UNTIL (find_other_window (known) != NULL);
  window = find_other_window (known);
  frond_driver_focus (GTK_WINDOW (window));
  return window;
}

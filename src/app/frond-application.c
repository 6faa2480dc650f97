#include "frond-application.h"

#include "frond-appearance.h"
#include "frond-examples.h"
#include "frond-settings.h"
#include "frond-window.h"

#include <glib/gi18n-lib.h>
#include <string.h>

struct _FrondApplication
{
  GtkApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (FrondApplication, frond_application, GTK_TYPE_APPLICATION)

static FrondSystem *
load_argument (GApplicationCommandLine *command_line, const char *argument, GError **error)
{
  g_autoptr (GFile) file = g_application_command_line_create_file_for_arg (command_line, argument);
  g_autoptr (FrondLibrary) library = NULL;

  if (g_str_has_prefix (argument, FROND_EXAMPLE_PREFIX))
    return frond_example_load (argument + strlen (FROND_EXAMPLE_PREFIX), error);
  library = frond_library_load (file, NULL, error);
  return library != NULL && library->entries[0].system != NULL
             ? frond_system_ref (library->entries[0].system)
             : NULL;
}

static int
frond_application_command_line (GApplication *application, GApplicationCommandLine *command_line)
{
  g_auto (GStrv) arguments = g_application_command_line_get_arguments (command_line, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondSystem) system =
      arguments[1] != NULL ? load_argument (command_line, arguments[1], &error) : NULL;
  FrondWindow *window;

  if (system == NULL)
    system = frond_example_load (frond_examples_get_names ()[0], NULL);
  window = frond_window_new (GTK_APPLICATION (application), system);
  if (error != NULL)
    frond_banner_show (frond_window_get_banner (window), FROND_MESSAGE_ERROR, error->message);
  frond_player_play (frond_window_get_player (window));
  gtk_window_present (GTK_WINDOW (window));
  return 0;
}

static void
frond_application_startup (GApplication *application)
{
  g_autoptr (GAction) colour_scheme =
      g_settings_create_action (frond_settings_get (), "colour-scheme");

  G_APPLICATION_CLASS (frond_application_parent_class)->startup (application);
  frond_appearance_init (frond_settings_get ());
  g_action_map_add_action (G_ACTION_MAP (application), colour_scheme);
  gtk_window_set_default_icon_name (FROND_APP_ID);
}

FrondApplication *
frond_application_new (void)
{
  return g_object_new (FROND_TYPE_APPLICATION, "application-id", FROND_APP_ID, "flags",
                       G_APPLICATION_HANDLES_COMMAND_LINE, NULL);
}

static void
frond_application_class_init (FrondApplicationClass *klass)
{
  G_APPLICATION_CLASS (klass)->startup = frond_application_startup;
  G_APPLICATION_CLASS (klass)->command_line = frond_application_command_line;
}

static void
frond_application_init (FrondApplication *self)
{
}

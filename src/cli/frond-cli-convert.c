#include "frond-cli.h"

#include "frond-atomic-file.h"
#include "frond-native.h"
#include "frond-writers.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef enum
{
  TARGET_FROND,
  TARGET_IFS,
  TARGET_TXT,
  TARGET_TEX,
} Target;

static const char *const target_names[] = { "frond", "ifs", "txt", "tex", NULL };

static gboolean
choose_target (const char *path, const char *format, int *target, GError **error)
{
  const char *dot = path != NULL ? strrchr (path, '.') : NULL;

  if (path == NULL)
    return frond_cli_fail_usage (error, _ ("A file to write is needed: -o OUT.frond"));
  if (format != NULL || g_str_equal (path, "-"))
    return frond_cli_parse_choice ("--format", format, target_names, target, error);
  return (dot != NULL && frond_cli_parse_choice ("", dot + 1, target_names, target, NULL))
         || frond_cli_fail_usage (error, _ ("The name to write must end in .frond, .ifs, .txt or "
                                            ".tex, unless --format is given"));
}

static char *
write_system (const FrondSystem *system, Target target, GPtrArray *notices, GError **error)
{
  switch (target)
    {
    case TARGET_IFS:
      return frond_write_fractint (system, notices, error);
    case TARGET_TXT:
      return frond_write_text (system, error);
    case TARGET_TEX:
      return frond_write_latex (system, error);
    default:
      return frond_native_write (system);
    }
}

static gboolean
save (const char *path, const char *text, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);

  if (g_str_equal (path, "-"))
    return frond_atomic_file_save_text ("/dev/stdout", text, error);
  return frond_library_check_overwrite (file, error)
         && frond_atomic_file_save_text (path, text, error);
}

gboolean
frond_cli_convert (FrondCli *cli, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *format = NULL;
  const GOptionEntry options[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &path,
      N_ ("The file to write, or “-” for standard output"), N_ ("FILE") },
    { "format", 0, 0, G_OPTION_ARG_STRING, &format,
      N_ ("Frond, Fractint, plain text or LaTeX (default: by the file’s name)"),
      "frond|ifs|txt|tex" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GPtrArray) notices = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (FrondSystem) system = NULL;
  g_autofree char *text = NULL;
  int target = TARGET_FROND;

  if (!frond_cli_parse (cli, options, error) || !choose_target (path, format, &target, error))
    return FALSE;
  system = frond_cli_load_system (cli, error);
  text = system != NULL ? write_system (system, target, notices, error) : NULL;
  if (text == NULL || !frond_control_proceed (&cli->control, error) || !save (path, text, error))
    return FALSE;
  for (guint i = 0; i < notices->len; i++)
    frond_cli_notice ("%s", (const char *) g_ptr_array_index (notices, i));
  return TRUE;
}

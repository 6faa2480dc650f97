#include "frond-cli.h"

#include "frond-native.h"
#include "frond-output.h"

#include <glib/gi18n-lib.h>

gboolean
frond_cli_convert (FrondCli *cli, GError **error)
{
  g_autofree char *path = NULL;
  const GOptionEntry options[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &path, N_("The file to write"), N_("FILE") },
      G_OPTION_ENTRY_NULL,
    };
  g_autoptr (FrondSystem) system = NULL;
  g_autofree char *text = NULL;

  if (!frond_cli_parse (cli, options, error))
    return FALSE;
  if (path == NULL || !g_str_has_suffix (path, ".frond"))
    return frond_cli_fail_usage (error, _("A file to write is needed: -o OUT.frond"));
  system = frond_cli_load_system (cli, error);
  if (system == NULL)
    return FALSE;
  text = frond_native_write (system);
  return frond_output_save_text (path, text, error);
}

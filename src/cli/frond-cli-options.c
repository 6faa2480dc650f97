#include "frond-cli.h"

#include <glib/gi18n-lib.h>
#include <stdlib.h>
#include <string.h>

enum
{
  MAX_THREADS = 256,
};

/* The shared options as typed. */
typedef struct
{
  char *measure, *precision, *threads, *memory, *iterations, *reading;
  char **sources;
  gboolean version;
} Texts;

static void
clear_texts (Texts *texts)
{
  g_free (texts->measure);
  g_free (texts->precision);
  g_free (texts->threads);
  g_free (texts->memory);
  g_free (texts->iterations);
  g_free (texts->reading);
  g_strfreev (texts->sources);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Texts, clear_texts)

gboolean
frond_cli_fail_usage (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error,
                     g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_FAILED, format, arguments));
  va_end (arguments);
  return FALSE;
}

gboolean
frond_cli_parse_choice (
    const char *option, const char *text, const char *const *words, int *choice, GError **error)
{
  g_autofree char *list = NULL;

  if (text == NULL)
    return TRUE;
  for (int i = 0; words[i] != NULL; i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      {
        *choice = i;
        return TRUE;
      }
  list = g_strjoinv (", ", (char **) words);
  /* Translators: an option such as --measure, what was given for it, and a list of words */
  return frond_cli_fail_usage (error, _ ("%s cannot be “%s”: it is one of %s"), option, text, list);
}

gboolean
frond_cli_parse_count (
    const char *option, const char *text, int min, int max, int *count, GError **error)
{
  gint64 value;

  if (text == NULL)
    return TRUE;
  if (!g_ascii_string_to_signed (text, 10, min, max, &value, NULL))
    /* Translators: an option such as --threads, and what was given for it */
    return frond_cli_fail_usage (error, _ ("%s cannot be “%s”: it is a whole number from %d to %d"),
                                 option, text, min, max);
  *count = (int) value;
  return TRUE;
}

gboolean
frond_cli_parse_view (const char *text, FrondRect *rect, GError **error)
{
  g_auto (GStrv) parts = text != NULL ? g_strsplit (text, ",", -1) : NULL;
  FrondNumber edges[4] = { 0 };
  gboolean readable;

  if (text == NULL)
    return TRUE;
  readable = g_strv_length (parts) == G_N_ELEMENTS (edges);
  for (gsize i = 0; readable && i < G_N_ELEMENTS (edges); i++)
    readable = frond_number_parse (parts[i], &edges[i], NULL, NULL);
  *rect = (FrondRect){ edges[0].value, edges[1].value, edges[2].value, edges[3].value };
  return (readable && frond_rect_has_area (*rect))
         || frond_cli_fail_usage (
             error,
             _ ("--view cannot be “%s”: it is four numbers x0,x1,y0,y1, with x0 < x1 and y0 < y1"),
             text);
}

static void
add_shared_options (FrondCli *self, GOptionContext *context, Texts *texts)
{
  const GOptionEntry iterations[] = {
    { "iterations", 'n', 0, G_OPTION_ARG_STRING, &texts->iterations,
      N_ ("The number of iterations, in place of the file’s"), "N" },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry system[] = {
    { "entry", 0, 0, G_OPTION_ARG_STRING, &self->entry,
      N_ ("The entry of a file of several: its name, or #3 for the third"), N_ ("NAME") },
    /* A file name is taken as it comes, so that λ gets through in any locale. */
    { "set", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &self->settings,
      N_ ("Give a parameter another value; may be repeated"), N_ ("NAME=VALUE") },
    { "reading", 0, 0, G_OPTION_ARG_STRING, &texts->reading,
      N_ ("Another way to read the text, by the name that a notice gives"), N_ ("NAME") },
    { "measure", 0, 0, G_OPTION_ARG_STRING, &texts->measure, N_ ("The kind of weights"),
      "probability|max-plus" },
    { "precision", 0, 0, G_OPTION_ARG_STRING, &texts->precision,
      N_ ("The precision of the points’ coordinates"), "single|double" },
    { "memory", 0, 0, G_OPTION_ARG_STRING, &texts->memory,
      N_ ("The memory budget (default: a quarter of the machine’s)"), "MB" },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry threads[] = {
    { "threads", 0, 0, G_OPTION_ARG_STRING, &texts->threads,
      N_ ("The number of threads (default: one per core)"), "T" },
    G_OPTION_ENTRY_NULL,
  };
  const GOptionEntry always[] = {
    { "version", 0, 0, G_OPTION_ARG_NONE, &texts->version, N_ ("Print the version"), NULL },
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &texts->sources, NULL, NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (self->command->takes & FROND_CLI_TAKES_ITERATIONS)
    g_option_context_add_main_entries (context, iterations, GETTEXT_PACKAGE);
  if (self->command->takes & FROND_CLI_TAKES_SYSTEM)
    g_option_context_add_main_entries (context, system, GETTEXT_PACKAGE);
  if (self->command->takes != FROND_CLI_TAKES_NOTHING)
    g_option_context_add_main_entries (context, threads, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, always, GETTEXT_PACKAGE);
}

static gboolean
take_source (FrondCli *self, char **sources, GError **error)
{
  guint wanted = self->command->takes != FROND_CLI_TAKES_NOTHING ? 1 : 0;
  guint given = sources != NULL ? g_strv_length (sources) : 0;

  if (given < wanted && self->command->takes & FROND_CLI_TAKES_PICTURE)
    return frond_cli_fail_usage (error, _ ("A picture is needed: a PNG, JPEG or NPY file"));
  if (given < wanted)
    return frond_cli_fail_usage (error, _ ("A system is needed: a file, or example:NAME"));
  if (given > wanted)
    return frond_cli_fail_usage (error, _ ("“%s” is one argument too many"), sources[wanted]);
  self->source = given > 0 ? g_strdup (sources[0]) : NULL;
  return TRUE;
}

static gboolean
take_values (FrondCli *self, const Texts *texts, GError **error)
{
  int threads = 0, megabytes = 0;

  for (char **setting = self->settings; setting != NULL && *setting != NULL; setting++)
    if (!g_utf8_validate (*setting, -1, NULL) || strchr (*setting, '=') == NULL)
      return frond_cli_fail_usage (error, _ ("--set takes NAME=VALUE, such as c=-0.8+0.2i"));
  if (!frond_cli_parse_choice ("--measure", texts->measure, frond_measure_names, &self->measure,
                               error)
      || !frond_cli_parse_choice ("--precision", texts->precision, frond_precision_names,
                                  &self->precision, error)
      || !frond_cli_parse_choice ("--reading", texts->reading, frond_reading_names, &self->reading,
                                  error)
      || !frond_cli_parse_count ("-n", texts->iterations, 0, FROND_MAX_ITERATIONS,
                                 &self->iterations, error)
      || !frond_cli_parse_count ("--threads", texts->threads, 1, MAX_THREADS, &threads, error)
      || !frond_cli_parse_count ("--memory", texts->memory, 1, G_MAXINT, &megabytes, error))
    return FALSE;
  self->control.threads = threads;
  self->control.memory_budget = (guint64) megabytes * 1000 * 1000;
  return TRUE;
}

gboolean
frond_cli_parse (FrondCli *self, const GOptionEntry *options, GError **error)
{
  g_autofree char *program = g_strconcat ("frond-cli ", self->command->name, NULL);
  g_autoptr (GOptionContext) context =
      g_option_context_new (self->command->takes & FROND_CLI_TAKES_SYSTEM    ? _ ("SYSTEM")
                            : self->command->takes & FROND_CLI_TAKES_PICTURE ? _ ("PICTURE")
                                                                             : NULL);
  g_auto (GStrv) arguments = g_strdupv (self->arguments);
  g_auto (Texts) texts = { 0 };

  g_set_prgname (program);
  g_option_context_set_summary (context, _ (self->command->summary));
  if (options != NULL)
    g_option_context_add_main_entries (context, options, GETTEXT_PACKAGE);
  add_shared_options (self, context, &texts);
  if (!g_option_context_parse_strv (context, &arguments, error))
    return FALSE;
  if (texts.version)
    {
      frond_cli_print ("frond-cli %s", FROND_VERSION);
      exit (EXIT_SUCCESS);
    }
  return take_values (self, &texts, error) && take_source (self, texts.sources, error);
}

#include "frond-cli.h"

#include "frond-atomic-file.h"
#include "frond-cli-json.h"
#include "frond-cli-table.h"
#include "frond-query.h"

#include <glib/gi18n-lib.h>
#include <stdio.h>

typedef struct
{
  int search, leaf_size; /* the latter is 0 if not given */
  gboolean json;
  char *points_path;
} Options;

static void
options_clear (Options *self)
{
  g_free (self->points_path);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

static gboolean
parse_options (Options *self, FrondCli *cli, GError **error)
{
  g_autofree char *search = NULL, *leaf_size = NULL;
  const GOptionEntry entries[] = {
    { "search", 0, 0, G_OPTION_ARG_STRING, &search,
      N_ ("How equal points are found: bulk (the default), quadtree or linear"), N_ ("SEARCH") },
    { "leaf-size", 0, 0, G_OPTION_ARG_STRING, &leaf_size,
      N_ ("The most points in a leaf of the quadtree (n_max)"), "K" },
    { "points", 0, 0, G_OPTION_ARG_FILENAME, &self->points_path,
      N_ ("Write the last iterate to a CSV file"), N_ ("FILE") },
    { "json", 0, 0, G_OPTION_ARG_NONE, &self->json,
      N_ ("Print a line of JSON for each iteration") },
    G_OPTION_ENTRY_NULL,
  };

  return frond_cli_parse (cli, entries, error)
         && frond_cli_parse_choice ("--search", search, frond_search_names, &self->search, error)
         && frond_cli_parse_count ("--leaf-size", leaf_size, 1, FROND_MAX_LEAF_SIZE,
                                   &self->leaf_size, error);
}

static void
print_json (const FrondStepStats *stats, FrondSearch search)
{
  GString *json = frond_json_begin ();

  frond_json_add_count (json, "iteration", stats->iteration);
  frond_json_add_count (json, "points", stats->points);
  if (stats->hidden_points > 0)
    frond_json_add_count (json, "hidden_points", stats->hidden_points);
  frond_json_add_count (json, "merged", stats->merged);
  frond_json_add_count (json, "height", stats->height);
  if (search != FROND_SEARCH_BULK)
    frond_json_add_count (json, "comparisons", stats->comparisons);
  frond_json_add_count (json, "bytes", stats->bytes);
  frond_json_add_number (json, "seconds", stats->seconds);
  frond_json_print (json);
}

static void
print_row (const FrondStepStats *stats)
{
  const FrondTableColumn columns[] = {
    { _ ("Iteration"), 9, (double) stats->iteration },
    { _ ("Points"), 14, (double) stats->points },
    { _ ("Merged"), 14, (double) stats->merged },
    { _ ("Height"), 6, stats->height },
    { _ ("Seconds"), 10, stats->seconds, .decimals = 4 },
    /* Translators: a column with the number of points in hidden sets */
    { _ ("Hidden points"), 14, (double) stats->hidden_points },
  };

  frond_table_print_row (columns, G_N_ELEMENTS (columns) - (stats->hidden_points == 0),
                         stats->iteration == 1);
}

/* Whether the points go there, in place of the table. */
static gboolean
takes_stdout (const Options *self)
{
  return g_strcmp0 (self->points_path, "-") == 0;
}

static FrondIterate *
run_steps (const Options *options, const FrondSystem *system, FrondCli *cli, GError **error)
{
  const guint leaf_size =
      options->leaf_size > 0 ? (guint) options->leaf_size : system->look.leaf_size;
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondIterate *iterate = frond_iterate_new_start (model, error);

  /* Nobody is listening once stdout has failed, unless there are points to save. */
  for (guint i = 1; i <= system->iterations && iterate != NULL
                    && (!ferror (stdout) || options->points_path != NULL);
       i++)
    {
      g_autoptr (FrondIterate) previous = iterate;

      frond_cli_set_activity (_ ("Iteration %u"), i);
      iterate =
          frond_iterate_step (previous, model, options->search, leaf_size, &cli->control, error);
      if (iterate == NULL || takes_stdout (options))
        continue;
      if (options->json)
        print_json (frond_iterate_get_stats (iterate), options->search);
      else
        print_row (frond_iterate_get_stats (iterate));
    }
  return iterate;
}

gboolean
frond_cli_iterate (FrondCli *cli, GError **error)
{
  g_auto (Options) options = { FROND_SEARCH_BULK };
  g_autoptr (FrondSystem) system = NULL;
  g_autoptr (FrondAtomicFile) output = NULL;
  g_autoptr (FrondIterate) last = NULL;

  if (!parse_options (&options, cli, error))
    return FALSE;
  system = frond_cli_load_system (cli, error);
  if (system == NULL)
    return FALSE;
  /* Before the work, which a wrong path would waste. */
  if (options.points_path != NULL)
    {
      const char *path = takes_stdout (&options) ? "/dev/stdout" : options.points_path;

      output =
          frond_cli_check_output (cli, path, error) ? frond_atomic_file_open (path, error) : NULL;
      if (output == NULL)
        return FALSE;
    }

  last = run_steps (&options, system, cli, error);
  if (last == NULL || output == NULL)
    return last != NULL;
  frond_cli_set_activity ("%s", _ ("Writing the points"));
  return frond_iterate_write_csv (last, system, G_OUTPUT_STREAM (output), &cli->control, error)
         && frond_atomic_file_commit (output, error);
}

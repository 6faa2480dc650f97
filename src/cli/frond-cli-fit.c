#include "frond-cli.h"

#include "frond-atomic-file.h"
#include "frond-bounds.h"
#include "frond-cli-json.h"
#include "frond-collage-picture.h"
#include "frond-figure-file.h"
#include "frond-fit-system.h"
#include "frond-fit-text.h"
#include "frond-native.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_SECONDS = 1000000,
};

/* The options as typed. */
typedef struct
{
  char *path, *maps, *from, *hold, *seconds, *rounds, *seed, *view;
  gboolean weights, weights_only, similarities, json;
} Options;

static void
clear_options (Options *self)
{
  char *texts[] = { self->path,    self->maps,   self->from, self->hold,
                    self->seconds, self->rounds, self->seed, self->view };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, clear_options)

static gboolean
parse (FrondCli *cli, Options *self, GError **error)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &self->path,
      N_ ("The .frond file to write, or “-” for standard output"), N_ ("FILE") },
    { "maps", 0, 0, G_OPTION_ARG_STRING, &self->maps,
      N_ ("The number of maps to find (default: as few as will do)"), "N" },
    { "from", 0, 0, G_OPTION_ARG_FILENAME, &self->from, N_ ("Polish the maps of this system"),
      N_ ("SYSTEM") },
    { "hold", 0, 0, G_OPTION_ARG_STRING, &self->hold,
      N_ ("Maps of that system to hold still, such as 1,3"), N_ ("LIST") },
    { "similarities", 0, 0, G_OPTION_ARG_NONE, &self->similarities,
      N_ ("Keep the maps to similarities"), NULL },
    { "weights", 0, 0, G_OPTION_ARG_NONE, &self->weights,
      N_ ("Take the picture’s tones for a density, and fit the probabilities too"), NULL },
    { "weights-only", 0, 0, G_OPTION_ARG_NONE, &self->weights_only,
      N_ ("Fit the probabilities of the system’s maps, and nothing else"), NULL },
    { "view", 0, 0, G_OPTION_ARG_STRING, &self->view,
      N_ ("The part of the plane that the picture shows"), "x0,x1,y0,y1" },
    { "seconds", 0, 0, G_OPTION_ARG_STRING, &self->seconds,
      N_ ("The most time to take (default: 20)"), "S" },
    { "rounds", 0, 0, G_OPTION_ARG_STRING, &self->rounds,
      N_ ("The most rounds of the search, in place of a time: the result is repeatable"), "R" },
    { "seed", 0, 0, G_OPTION_ARG_STRING, &self->seed,
      N_ ("The seed of the search’s random numbers (default: 0)"), "K" },
    { "json", 0, 0, G_OPTION_ARG_NONE, &self->json, N_ ("Print the outcome as a line of JSON"),
      NULL },
    G_OPTION_ENTRY_NULL,
  };

  if (!frond_cli_parse (cli, entries, error))
    return FALSE;
  if (self->path == NULL)
    return frond_cli_fail_usage (error, _ ("A file to write is needed: -o OUT.frond"));
  if (!g_str_equal (self->path, "-") && !g_str_has_suffix (self->path, ".frond"))
    return frond_cli_fail_usage (error, _ ("The name to write must end in .frond"));
  if (g_str_equal (self->path, "-") && self->json)
    return frond_cli_fail_usage (error, _ ("--json and “-o -” cannot share standard output"));
  if (self->from == NULL && (self->weights_only || self->hold != NULL))
    return frond_cli_fail_usage (error, _ ("--weights-only and --hold need maps: --from SYSTEM"));
  if (self->weights_only && self->maps != NULL)
    return frond_cli_fail_usage (error, _ ("--weights-only cannot change the number of maps"));
  return TRUE;
}

static gboolean
read_seconds (const char *text, double *seconds, GError **error)
{
  FrondNumber number;

  if (text == NULL)
    return TRUE;
  if (!frond_number_parse (text, &number, NULL, NULL) || number.value <= 0
      || number.value > MAX_SECONDS)
    return frond_cli_fail_usage (
        error, _ ("--seconds cannot be “%s”: it is a number above 0, and at most %d"), text,
        MAX_SECONDS);
  *seconds = number.value;
  return TRUE;
}

static gboolean
read_options (const Options *self, FrondFitOptions *options, GError **error)
{
  int maps = 0, rounds = 0, seed = 0;

  if (!frond_cli_parse_count ("--maps", self->maps, 1, FROND_FIT_MAX_MAPS, &maps, error)
      || !frond_cli_parse_count ("--rounds", self->rounds, 1, G_MAXINT, &rounds, error)
      || !frond_cli_parse_count ("--seed", self->seed, 0, G_MAXINT, &seed, error)
      || !read_seconds (self->seconds, &options->seconds, error)
      || !frond_cli_parse_view (self->view, &options->view, error))
    return FALSE;
  options->n_maps = maps;
  options->rounds = rounds;
  options->seed = seed;
  options->similarities = self->similarities;
  options->weights = self->weights;
  return TRUE;
}

static gboolean
read_held (const char *text, FrondFitMaps *start, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (text != NULL ? text : "", ",", -1);

  for (char **part = parts; *part != NULL; part++)
    {
      int number = 0;
      guint index = 0;

      if (!frond_cli_parse_count ("--hold", g_strstrip (*part), 1, FROND_MAX_MAPS, &number, error))
        return FALSE;
      while (index < start->count && start->maps[index].origin != (guint) number)
        index++;
      if (index == start->count)
        return frond_cli_fail_usage (
            error, _ ("--hold names map %d, which the system lacks or has switched off"), number);
      start->maps[index].held = TRUE;
    }
  return TRUE;
}

static FrondFigure *
load_figure (FrondCli *cli, GError **error)
{
  g_autoptr (GBytes) bytes = frond_cli_load_bytes (cli, error);
  g_autofree char *name = g_filename_display_name (cli->source);
  FrondFigure *figure = bytes != NULL ? frond_figure_file_read (bytes, error) : NULL;

  if (bytes != NULL && figure == NULL)
    g_prefix_error (error, "%s: ", name);
  return figure;
}

/* The system of --from, whose maps become the start. With another number of maps, only the held
 * ones are of use. */
static FrondSystem *
load_start (const FrondCli *cli, const Options *self, FrondFitOptions *options, GError **error)
{
  FrondCli other = *cli;
  g_autoptr (FrondSystem) system = NULL;

  other.source = self->from;
  system = frond_cli_load_system (&other, error);
  if (system == NULL || !frond_fit_maps_from_system (system, &options->start, error)
      || !read_held (self->hold, &options->start, error))
    return NULL;
  if (self->weights_only)
    options->task = FROND_FIT_WEIGHTS;
  else if (options->n_maps == 0 || options->n_maps == options->start.count)
    options->task = FROND_FIT_POLISH;
  return g_steal_pointer (&system);
}

static FrondSystem *
name_after (const char *path)
{
  FrondSystem *system = frond_system_new ();
  char *name = g_filename_display_basename (g_str_equal (path, "-") ? "fit" : path);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  g_free (system->name);
  system->name = name;
  return system;
}

static void
show_best (const FrondFit *best, gpointer data)
{
  g_autofree char *summary = frond_fit_summarise (best);

  frond_cli_set_activity ("%s", summary);
}

static void
print_json (const FrondFit *fit, double seconds)
{
  static const char *const verdicts[] = {
    [FROND_FIT_POOR] = "poor", [FROND_FIT_ROUGH] = "rough", [FROND_FIT_CLOSE] = "close"
  };
  const double view[] = { fit->view.x0, fit->view.x1, fit->view.y0, fit->view.y1 };
  GString *json = frond_json_begin ();

  frond_json_add_count (json, "maps", fit->maps.count);
  frond_json_add_string (json, "verdict", verdicts[fit->verdict]);
  frond_json_add_number (json, "figure_matched", fit->figure_matched);
  frond_json_add_number (json, "attractor_matched", fit->attractor_matched);
  frond_json_add_number (json, "tolerance", fit->tolerance);
  frond_json_add_number (json, "mean_distance", fit->mean_distance);
  frond_json_add_number (json, "greatest_distance", fit->greatest_distance);
  frond_json_add_number (json, "misplaced_mass", fit->misplaced_mass);
  frond_json_add_numbers (json, "view", view, G_N_ELEMENTS (view));
  frond_json_add_count (json, "rounds", fit->rounds);
  frond_json_add_number (json, "seconds", seconds);
  frond_json_print (json);
}

/* A poor fit is a notice, so that a script's user sees it too. */
static void
report (const Options *self, const FrondFit *fit, double seconds)
{
  g_autofree char *summary = frond_fit_summarise (fit);
  g_autofree char *description = frond_fit_describe (fit);

  if (self->json)
    print_json (fit, seconds);
  if (!self->json && !g_str_equal (self->path, "-"))
    frond_cli_print ("%s\n%s", summary, description);
  else if (fit->verdict != FROND_FIT_CLOSE)
    frond_cli_notice ("%s", description);
}

/* The figure goes with the maps, for the Collage tool. */
static gboolean
save (const char *path,
      const FrondFigure *figure,
      const FrondFit *fit,
      FrondFitTask task,
      FrondSystem *system,
      GError **error)
{
  g_autoptr (GBytes) picture = frond_collage_picture_write (figure, error);
  g_autofree char *text = NULL;

  if (picture == NULL)
    return FALSE;
  frond_system_set_collage (system, picture, fit->view);
  frond_fit_apply (fit, task, system);
  if (task == FROND_FIT_FIND)
    {
      frond_system_fit_region (system);
      system->iterations = frond_system_suggest_iterations (system);
    }
  text = frond_native_write (system);
  return frond_atomic_file_save_text (g_str_equal (path, "-") ? "/dev/stdout" : path, text, error);
}

/* Ctrl-C ends the search, and the best so far is still written. */
gboolean
frond_cli_fit (FrondCli *cli, GError **error)
{
  g_autoptr (GTimer) timer = g_timer_new ();
  g_auto (Options) self = { 0 };
  g_autoptr (FrondFigure) figure = NULL;
  g_autoptr (FrondSystem) system = NULL;
  FrondFitOptions options = { .improved = show_best };
  FrondFit fit;

  if (!parse (cli, &self, error) || !read_options (&self, &options, error)
      || (!g_str_equal (self.path, "-") && !frond_cli_check_output (cli, self.path, error)))
    return FALSE;
  system = self.from != NULL ? load_start (cli, &self, &options, error) : name_after (cli->source);
  figure = system != NULL ? load_figure (cli, error) : NULL;
  if (figure == NULL || !frond_control_proceed (&cli->control, error))
    return FALSE;
  if (self.from != NULL && self.view == NULL)
    {
      const FrondViewport viewport = frond_viewport_fit (
          frond_system_get_view (system), figure->picture_width, figure->picture_height);

      options.view = frond_viewport_get_rect (&viewport);
    }
  options.weights |= figure->kind == FROND_FIGURE_DENSITY;
  if (options.seconds > 0)
    options.seconds = MAX (options.seconds - g_timer_elapsed (timer, NULL), 1e-3);
  if (!frond_fit_run (figure, &options, &cli->control, &fit, error)
      || !save (self.path, figure, &fit, options.task, system, error))
    return FALSE;
  report (&self, &fit, g_timer_elapsed (timer, NULL));
  return frond_control_proceed (&cli->control, error);
}

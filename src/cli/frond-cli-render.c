#include "frond-cli.h"

#include "frond-blend.h"
#include "frond-cli-json.h"
#include "frond-layout.h"
#include "frond-native.h"
#include "frond-parameter-edit.h"
#include "frond-stops.h"
#include "frond-system-parameters.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  NOT_GIVEN = -1,
};

/* The options as typed. */
typedef struct
{
  char *path, *size, *view, *stops, *columns, *samples, *animate, *count;
  char *search, *leaf_size, *engine, *display, *palette, *scale, *graphs;
  gboolean limit, approximate, sheet, frames, legend, transparent, dark, json, to_and_fro;
  gboolean quadtree, axes; /* or NOT_GIVEN */
  char *pinned;
  gboolean difference, blend;
} Options;

static void
options_clear (Options *self)
{
  char *texts[] = { self->path,   self->size,      self->view,    self->stops,   self->columns,
                    self->search, self->leaf_size, self->engine,  self->display, self->palette,
                    self->scale,  self->samples,   self->animate, self->count,   self->graphs };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  g_free (self->pinned);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Options, options_clear)

#define TEXT(name, field, help, form)                                                              \
  {                                                                                                \
    name, 0, 0, G_OPTION_ARG_STRING, &self->field, help, form                                      \
  }
#define FLAG(name, field, help)                                                                    \
  {                                                                                                \
    name, 0, 0, G_OPTION_ARG_NONE, &self->field, help                                              \
  }
#define NO_FLAG(name, field, help)                                                                 \
  {                                                                                                \
    name, 0, G_OPTION_FLAG_REVERSE, G_OPTION_ARG_NONE, &self->field, help                          \
  }

static gboolean
parse_options (Options *self, FrondCli *cli, GError **error)
{
  const GOptionEntry entries[] = {
    { "output", 'o', 0, G_OPTION_ARG_FILENAME, &self->path,
      N_ ("The file to write: .png, .svg, .pdf, .npy, .csv or .gif"), N_ ("FILE") },
    FLAG ("limit", limit, N_ ("Draw the limit instead of an iteration")),
    TEXT ("size", size,
          N_ ("In pixels, or in points for SVG and PDF; W alone keeps the view’s shape"), "WxH"),
    TEXT ("view", view, N_ ("Show exactly this part of the plane"), "x0,x1,y0,y1"),
    FLAG ("quadtree", quadtree, N_ ("Draw the quadtree")),
    NO_FLAG ("no-quadtree", quadtree, N_ ("Leave it out, whatever the file says")),
    FLAG ("axes", axes, N_ ("Draw the axes")),
    NO_FLAG ("no-axes", axes, N_ ("Leave them out, whatever the file says")),
    FLAG ("legend", legend, N_ ("Put a legend beside the picture")),
    TEXT ("graphs", graphs, N_ ("Draw the graphs of the measure, or write them to a .csv"),
          "automatic|none|density|distribution"),
    TEXT ("display", display, N_ ("What the colours show"), "measure|attractor|maps|sets"),
    TEXT ("palette", palette, N_ ("The colours of the measure"), "forest|ember|ocean|grey"),
    TEXT ("scale", scale, N_ ("How weights become colours"), "log|linear"),
    FLAG ("transparent", transparent, N_ ("Leave the background transparent")),
    FLAG ("dark", dark, N_ ("Use the colours for a dark background")),
    FLAG ("sheet", sheet, N_ ("Put iterations 0 to N side by side")),
    FLAG ("frames", frames, N_ ("Write iterations 0 to N, or an animation, to numbered files")),
    /* Translators: keep the word “limit” as it is */
    TEXT ("stops", stops, N_ ("The iterations of a sheet or of frames, such as 1-3,8,limit"),
          N_ ("LIST")),
    TEXT ("columns", columns, N_ ("The number of columns of a sheet"), "C"),
    /* A file name is taken as it comes, so that λ gets through in any locale. */
    { "animate", 0, 0, G_OPTION_ARG_FILENAME, &self->animate,
      N_ ("Move a parameter from one value to another, in a GIF or in numbered frames"),
      N_ ("NAME=FROM:TO") },
    TEXT ("count", count, N_ ("The number of frames of an animation (default: 50)"), "N"),
    FLAG ("to-and-fro", to_and_fro,
          N_ ("Make the GIF go back through its frames before it repeats")),
    { "compare", 0, 0, G_OPTION_ARG_FILENAME, &self->pinned,
      N_ ("Pin this system, and draw it beside SYSTEM"), N_ ("PINNED") },
    FLAG ("difference", difference, N_ ("Draw the difference of the two instead")),
    FLAG ("blend", blend,
          N_ ("Animate from PINNED to SYSTEM instead, in a GIF or in numbered frames")),
    FLAG ("approximate", approximate,
          N_ ("Take a step that is too large on a grid, instead of failing")),
    TEXT ("engine", engine,
          N_ ("How the limit is found: automatic (the default), descent, convolution, pairs, "
              "graph, grid "
              "or chaos"),
          N_ ("ENGINE")),
    TEXT ("samples", samples, N_ ("Draw the limit by the chaos game, with this many points"), "S"),
    TEXT ("search", search,
          N_ ("How equal points are found: bulk (the default), quadtree or linear"), N_ ("SEARCH")),
    TEXT ("leaf-size", leaf_size, N_ ("The most points in a leaf of the quadtree (n_max)"), "K"),
    FLAG ("json", json, N_ ("Print a line of JSON on how far the picture can be trusted")),
    G_OPTION_ENTRY_NULL,
  };

  return frond_cli_parse (cli, entries, error);
}

/* Leaves the height 0 if there is only a width. */
static gboolean
read_size (const char *text, FrondExport *export, GError **error)
{
  g_auto (GStrv) sides = text != NULL ? g_regex_split_simple ("[xX×]", text, 0, 0) : NULL;

  if (text == NULL
      || (sides[0] != NULL && g_strv_length (sides) <= 2
          && frond_cli_parse_count ("", sides[0], 1, FROND_MAX_PICTURE_SIDE, &export->width, NULL)
          && frond_cli_parse_count ("", sides[1], 1, FROND_MAX_PICTURE_SIDE, &export->height,
                                    NULL)))
    return TRUE;
  return frond_cli_fail_usage (
      error, _ ("--size cannot be “%s”: it is a width and a height from 1 to %d, such as 800x600"),
      text, FROND_MAX_PICTURE_SIDE);
}

static gboolean
read_view (const char *text, FrondExport *export, GError **error)
{
  FrondRect rect;

  if (text == NULL)
    return TRUE;
  if (!frond_cli_parse_view (text, &rect, error))
    return FALSE;
  export->view = frond_view_from_rect (rect);
  export->stretch = TRUE;
  return TRUE;
}

static gboolean
is_animated (const Options *options)
{
  return options->animate != NULL || options->blend;
}

static gboolean
shows_several_stops (const Options *options)
{
  return options->sheet || (options->frames && !is_animated (options));
}

static gboolean
check_combination (const Options *options, const FrondCli *cli, GError **error)
{
  const gboolean several = shows_several_stops (options);

  if (options->sheet && options->frames)
    return frond_cli_fail_usage (error, _ ("Choose either --sheet or --frames"));
  if (options->pinned == NULL && (options->difference || options->blend))
    return frond_cli_fail_usage (error, _ ("--difference and --blend go with --compare"));
  if (options->blend && (options->difference || options->animate != NULL))
    return frond_cli_fail_usage (error, _ ("Choose one of --blend, --difference and --animate"));
  if (options->blend && (options->sheet || options->stops != NULL))
    return frond_cli_fail_usage (error, _ ("--blend shows one iteration, or the limit"));
  if (!is_animated (options) && (options->count != NULL || options->to_and_fro))
    return frond_cli_fail_usage (error,
                                 _ ("--count and --to-and-fro go with --animate or --blend"));
  if (options->animate != NULL && (options->sheet || options->stops != NULL))
    return frond_cli_fail_usage (error, _ ("--animate shows one iteration, or the limit"));
  if (options->to_and_fro && options->frames)
    return frond_cli_fail_usage (error, _ ("--to-and-fro goes with a GIF"));
  if (options->limit && cli->iterations != NOT_GIVEN && !several)
    return frond_cli_fail_usage (error, _ ("Choose either -n or --limit"));
  if (options->stops != NULL && (!several || options->limit || cli->iterations != NOT_GIVEN))
    return frond_cli_fail_usage (
        error, _ ("--stops goes with --sheet or --frames, in place of -n and --limit"));
  if ((options->engine != NULL || options->samples != NULL) && !options->limit
      && options->stops == NULL)
    return frond_cli_fail_usage (error, _ ("--engine and --samples go with --limit"));
  if (options->columns != NULL && !options->sheet)
    return frond_cli_fail_usage (error, _ ("--columns goes with --sheet"));
  return TRUE;
}

static gboolean
read_export (const Options *options, FrondExport *export, GError **error)
{
  int search = FROND_SEARCH_BULK, engine = FROND_ENGINE_AUTOMATIC, columns = 0, samples = 0;
  int n_frames = FROND_USUAL_FRAMES;
  const char *engine_names[FROND_N_ENGINES + 1] = { NULL };

  for (FrondEngine i = 0; i < FROND_N_ENGINES; i++)
    engine_names[i] = frond_engine_get_info (i)->name;

  if (options->path == NULL)
    return frond_cli_fail_usage (
        error, _ ("A file to write is needed: -o OUT.png, .svg, .pdf, .gif, .npy or .csv"));
  if (!frond_file_type_from_path (options->path, &export->type))
    return frond_cli_fail_usage (
        error, _ ("The name to write must end in .png, .svg, .pdf, .npy, .csv or .gif"));
  if (!frond_cli_parse_choice ("--search", options->search, frond_search_names, &search, error)
      || !frond_cli_parse_choice ("--engine", options->engine, engine_names, &engine, error)
      || !frond_cli_parse_count ("--samples", options->samples, 1, G_MAXINT, &samples, error)
      || !frond_cli_parse_count ("--columns", options->columns, 1, FROND_MAX_SHEET_PICTURES,
                                 &columns, error)
      || !frond_cli_parse_count ("--count", options->count, 2, FROND_MAX_FRAMES, &n_frames, error))
    return FALSE;
  export->n_frames = n_frames;
  export->to_and_fro = options->to_and_fro;
  if (options->sheet || options->frames)
    export->form = options->sheet ? FROND_EXPORT_SHEET : FROND_EXPORT_SEQUENCE;
  export->columns = columns;
  export->legend = options->legend;
  export->dark = options->dark;
  export->transparent = options->transparent;
  export->request.search = search;
  export->request.engine = samples > 0 ? FROND_ENGINE_CHAOS : engine;
  export->request.samples = samples;
  export->request.approximate = options->approximate;
  return read_size (options->size, export, error) && read_view (options->view, export, error);
}

static gboolean
read_look (const Options *options, FrondLook *look, GError **error)
{
  int display = look->display, palette = look->palette, scale = look->scale;
  int leaf_size = (int) look->leaf_size;

  if (!frond_cli_parse_choice ("--display", options->display, frond_display_names, &display, error)
      || !frond_cli_parse_choice ("--palette", options->palette, frond_palette_names, &palette,
                                  error)
      || !frond_cli_parse_choice ("--scale", options->scale, frond_scale_names, &scale, error)
      || !frond_cli_parse_count ("--leaf-size", options->leaf_size, 1, FROND_MAX_LEAF_SIZE,
                                 &leaf_size, error))
    return FALSE;
  look->display = display;
  look->palette = palette;
  look->scale = scale;
  look->leaf_size = leaf_size;
  if (options->quadtree != NOT_GIVEN)
    look->show_quadtree = options->quadtree;
  if (options->axes != NOT_GIVEN)
    look->show_axes = options->axes;
  return TRUE;
}

/* Like the legend, they are drawn only when asked for. "automatic" leaves to the file which. */
static gboolean
read_graphs (const char *text, FrondSystem *system, FrondExport *export, GError **error)
{
  int choice = FROND_PROJECTIONS_NONE;

  if (!frond_cli_parse_choice ("--graphs", text, frond_projections_names, &choice, error))
    return FALSE;
  if (choice == FROND_PROJECTIONS_NONE)
    return TRUE;
  if (export->type == FROND_FILE_NPY)
    return frond_cli_fail_usage (error, _ ("--graphs goes with a picture or a CSV file"));
  if (choice != FROND_PROJECTIONS_AUTOMATIC)
    system->look.projections = choice;
  export->projections = frond_projection_style_shown (system);
  return TRUE;
}

static gboolean
blame_usage (GError *cause, GError **error)
{
  frond_cli_fail_usage (error, "%s", cause->message);
  g_error_free (cause);
  return FALSE;
}

static GArray *
choose_stops (const Options *options, const FrondSystem *system, GError **error)
{
  GError *cause = NULL;
  GArray *stops;

  if (options->stops == NULL && shows_several_stops (options))
    return frond_stops_new_run (0, system->iterations, options->limit);
  if (options->stops == NULL)
    return frond_stops_new_one (options->limit ? FROND_STOP_LIMIT : system->iterations);
  stops = frond_stops_parse (options->stops, &cause);
  if (stops == NULL)
    blame_usage (cause, error);
  return stops;
}

/* NAME alone stands for the path of the parameter's slider, as in the window. */
static FrondAnimation *
read_animation (const char *text, const FrondSystem *system, GError **error)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) sides = g_strsplit (valid, "=", 2);
  g_auto (GStrv) ends = g_strsplit (*valid != '\0' && sides[1] != NULL ? sides[1] : "", ":", -1);
  g_autoptr (GError) cause = NULL;
  const FrondParameter *parameter =
      frond_system_find_parameter (system, *valid != '\0' ? g_strstrip (sides[0]) : "", &cause);
  FrondConstant from, to;

  if (parameter != NULL && strchr (valid, '=') == NULL)
    {
      frond_parameter_get_path (parameter, &from, &to);
      return frond_animation_new_for_parameter (parameter->name, from.value, to.value);
    }
  if (parameter != NULL && g_strv_length (ends) == 2
      && frond_constant_parse (ends[0], &system->parameters, &from, NULL, &cause)
      && frond_constant_parse (ends[1], &system->parameters, &to, NULL, &cause))
    return frond_animation_new_for_parameter (parameter->name, from.value, to.value);
  if (cause != NULL)
    frond_cli_fail_usage (error, "--animate: %s", cause->message);
  else
    frond_cli_fail_usage (error, _ ("--animate takes NAME=FROM:TO, such as λ=0.5:0.8"));
  return NULL;
}

/* It takes --measure and --precision, but not --set: so a file can be compared with itself. */
static FrondSystem *
load_pinned (const Options *options, const FrondCli *cli, GError **error)
{
  FrondCli other = *cli;

  other.source = options->pinned;
  other.entry = NULL;
  other.settings = NULL;
  other.reading = NOT_GIVEN;
  return frond_cli_check_output (&other, options->path, error)
             ? frond_cli_load_system (&other, error)
             : NULL;
}

/* A view that was given or widened goes into the system, so that a PNG opens as it was drawn. */
static void
complete_export (FrondExport *export, FrondSystem *system)
{
  export->system = system;
  if (export->stretch)
    {
      system->look.has_view = TRUE;
      system->look.view = export->view;
    }
  else if (export->animation != NULL && !system->look.has_view)
    {
      system->look.view = frond_animation_widen_view (export->animation, system,
                                                      frond_export_get_own_view (export));
      system->look.has_view = TRUE;
    }
  else if (export->pinned != NULL && !system->look.has_view)
    {
      system->look.view = frond_view_widen_for (frond_export_get_own_view (export), export->pinned);
      system->look.has_view = TRUE;
    }
  export->view = frond_export_get_own_view (export);
  if (export->width == 0)
    frond_export_choose_size (export, 0);
  else if (export->height == 0)
    frond_export_match_height (export);
}

static gboolean
save (FrondExport export, const char *path, FrondCli *cli, GError **error)
{
  g_autofree char *text = frond_native_write (export.system);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GPtrArray) notes = g_ptr_array_new_with_free_func (g_free);
  GError *cause = NULL;

  export.text = (FrondPngText){ FROND_PNG_KEYWORD, text };
  export.spell_system = frond_native_write;
  if (!frond_export_check (&export, &cause))
    return blame_usage (cause, error);
  frond_cli_set_activity ("%s", name);
  if (!frond_cli_check_output (cli, path, error)
      || !frond_export_save (&export, path, &cli->control, notes, error))
    return FALSE;
  for (guint i = 0; i < notes->len; i++)
    frond_cli_notice ("%s", (const char *) notes->pdata[i]);
  return TRUE;
}

static void
add_distance (GString *json, const FrondExport *export)
{
  const FrondDistance *distance = export->distance;

  if (export->pinned == NULL || export->pinned->measure != export->system->measure)
    return;
  if (export->system->measure == FROND_MEASURE_PROBABILITY)
    frond_json_add_number (json, "total_variation", distance->value);
  else
    frond_json_add_number (json, "greatest_gap", distance->n_shared > 0 ? distance->value : NAN);
  frond_json_add_count (json, "unshared_pixels", distance->n_unshared);
}

static void
print_report (const FrondExport *export)
{
  const FrondLimitReport *report = export->report;
  GString *json = frond_json_begin ();

  frond_json_add_string (json, "engine",
                         report->engine == FROND_ENGINE_AUTOMATIC
                             ? "exact"
                             : frond_engine_get_info (report->engine)->name);
  frond_json_add_number (json, "error_bound", report->error_bound);
  frond_json_add_count (json, "samples", report->samples);
  frond_json_add_boolean (json, "too_coarse", report->too_coarse);
  frond_json_add_boolean (json, "complete", report->complete);
  add_distance (json, export);
  frond_json_print (json);
}

gboolean
frond_cli_render (FrondCli *cli, GError **error)
{
  g_auto (Options) options = { .quadtree = NOT_GIVEN, .axes = NOT_GIVEN };
  g_autoptr (FrondSystem) system = NULL;
  g_autoptr (GArray) stops = NULL;
  g_autoptr (FrondAnimation) animation = NULL;
  FrondLimitReport report = FROND_REPORT_OF_NOTHING;
  g_autoptr (FrondSystem) pinned = NULL;
  FrondDistance distance = { 0 };
  FrondExport export = { .note_engine = TRUE, .report = &report, .distance = &distance };

  if (!parse_options (&options, cli, error) || !check_combination (&options, cli, error)
      || !read_export (&options, &export, error))
    return FALSE;
  system = frond_cli_load_system (cli, error);
  if (system == NULL || !read_look (&options, &system->look, error)
      || !read_graphs (options.graphs, system, &export, error))
    return FALSE;
  export.stops = stops = choose_stops (&options, system, error);
  if (stops == NULL)
    return FALSE;
  if (options.animate != NULL)
    {
      animation = read_animation (options.animate, system, error);
      if (animation == NULL)
        return FALSE;
    }
  if (options.pinned != NULL)
    {
      pinned = load_pinned (&options, cli, error);
      if (pinned == NULL || (options.blend && !frond_blend_check (pinned, system, error)))
        return FALSE;
      if (options.blend)
        animation = frond_animation_new_for_blend (pinned);
      export.pinned = options.blend ? NULL : pinned;
      export.compare = options.difference ? FROND_COMPARE_DIFFERENCE : FROND_COMPARE_PAIR;
    }
  export.animation = animation;
  complete_export (&export, system);
  if (!save (export, options.path, cli, error))
    return FALSE;
  if (options.json)
    print_report (&export);
  return TRUE;
}

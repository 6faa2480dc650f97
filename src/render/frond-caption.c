#include "frond-caption.h"

#include "frond-report-text.h"
#include "frond-ticks.h"

#include <glib/gi18n-lib.h>

static void add (GString *line, const char *format, ...) G_GNUC_PRINTF (2, 3);

static void
add (GString *line, const char *format, ...)
{
  va_list arguments;

  if (line->len > 0)
    g_string_append (line, " · ");
  va_start (arguments, format);
  g_string_append_vprintf (line, format, arguments);
  va_end (arguments);
}

static void
add_step (GString *line, const FrondRendering *rendering)
{
  const FrondStepStats *stats = &rendering->solution->stats;
  g_autofree char *points = frond_format_count (stats->points);
  g_autofree char *merged = frond_format_count (stats->merged);
  g_autofree char *hidden = frond_format_count (stats->hidden_points);

  add (line, _ ("Iteration %u"), rendering->solution->stop);
  add (line, g_dngettext (GETTEXT_PACKAGE, "%s point", "%s points", stats->points), points);
  if (stats->hidden_points > 0)
    /* Translators: %s is a number of points */
    add (line, _ ("%s more in hidden sets"), hidden);
  /* Translators: %s is how many points were equal to others */
  add (line, _ ("%s merged"), merged);
  if (rendering->solution->tree != NULL)
    add (line, _ ("tree height %u"), stats->height);
}

/* What a draft lacks is about to come, and saying so would only flicker. */
static FrondReportText
describe_report (const FrondRendering *rendering)
{
  FrondLimitReport report = rendering->solution->report;

  report.too_coarse &= rendering->final;
  report.complete |= !rendering->final;
  return frond_report_describe (&report, &rendering->scene.request.viewport);
}

static void
add_report (GString *line, const FrondRendering *rendering)
{
  const FrondSolution *solution = rendering->solution;
  g_auto (FrondReportText) text = describe_report (rendering);

  if (solution->kind == FROND_SOLUTION_APPROXIMATE)
    add (line, _ ("Iteration %u, approximate (on a grid)"), solution->stop);
  else
    add (line, "%s", _ (frond_engine_get_info (solution->report.engine)->title));
  add (line, "%s", text.phrases);
  if (solution->tree != NULL)
    add (line, _ ("quadtree of occupied cells, height %u"), frond_tree_get_height (solution->tree));
}

static void
add_zoom (GString *line, const FrondRendering *rendering)
{
  FrondRect region = frond_system_get_region (rendering->scene.system);
  FrondViewport whole =
      frond_viewport_fit (frond_view_from_rect (region), rendering->scene.request.viewport.width,
                          rendering->scene.request.viewport.height);
  double zoom = whole.pixel_width / rendering->scene.request.viewport.pixel_width;
  g_autofree char *factor = NULL;

  if (!(zoom >= 5) || !isfinite (zoom))
    return;
  factor = zoom < 1e4 ? frond_format_value (zoom, 2)
                      : frond_format_power_of_ten ((int) floor (log10 (zoom)));
  add (line, _ ("zoom ×%s"), factor);
}

static void
add_time (GString *line, double seconds)
{
  g_autofree char *amount =
      frond_format_value (seconds < 1 ? seconds * 1000 : seconds, seconds < 0.1 ? 2 : 3);

  if (seconds < 1)
    add (line, _ ("%s ms"), amount);
  else
    add (line, _ ("%s s"), amount);
}

char *
frond_caption_for_rendering (const FrondRendering *rendering, gboolean deepest)
{
  const FrondSolution *solution = rendering->solution;
  GString *line = g_string_new (NULL);

  if (solution == NULL)
    return g_string_free (line, FALSE);
  if (solution->kind == FROND_SOLUTION_EXACT)
    add_step (line, rendering);
  else
    add_report (line, rendering);
  add_zoom (line, rendering);
  if (deepest)
    add (line, "%s", _ ("the numbers have no more digits"));
  if (solution->seconds > 0)
    add_time (line, solution->seconds);
  return g_string_free (line, FALSE);
}

char *
frond_caption_explain (const FrondRendering *rendering)
{
  g_auto (FrondReportText) text = { 0 };

  if (rendering->solution == NULL || rendering->solution->kind == FROND_SOLUTION_EXACT)
    return NULL;
  text = describe_report (rendering);
  return g_strjoin ("\n", text.accuracy, text.shortfall, NULL);
}

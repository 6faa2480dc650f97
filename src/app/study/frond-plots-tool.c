#include "frond-analysis.h"
#include "frond-study.h"
#include "frond-tools.h"

#include <glib/gi18n-lib.h>

typedef enum
{
  POINTS,
  DISTANCE,
  COMPARISONS,
  N_SUBJECTS,
} Subject;

struct _FrondPlotsTool
{
  FrondTool parent_instance;

  Subject subject;
};

typedef struct
{
  FrondToolJob job;
  Subject subject;
  GArray *steps; /* of FrondIterationStats */
} PlotsJob;

typedef struct
{
  const char *name, *title, *axis, *series[2];
} Wording;

G_DEFINE_FINAL_TYPE (FrondPlotsTool, frond_plots_tool, FROND_TYPE_TOOL)

static const Wording WORDINGS[N_SUBJECTS] = {
  { "points", N_ ("Points and Merges"), N_ ("Count"), { N_ ("Points"), N_ ("Merged") } },
  { "distance",
    N_ ("Distance Between Iterates"),
    N_ ("Hausdorff distance"),
    { N_ ("Distance"), N_ ("Bound") } },
  { "comparisons",
    N_ ("Cost of Searching"),
    N_ ("Comparisons"),
    { N_ ("Quadtree"), N_ ("Linear") } },
};

static gboolean
prepare (FrondTool *tool, FrondToolJob *job)
{
  PlotsJob *self = (PlotsJob *) job;

  self->subject = FROND_PLOTS_TOOL (tool)->subject;
  self->steps = g_array_new (FALSE, FALSE, sizeof (FrondIterationStats));
  return job->model->n_maps > 0;
}

static gboolean
work (FrondToolJob *job, const FrondControl *control, GError **error)
{
  PlotsJob *self = (PlotsJob *) job;
  FrondIterationPlan plan = { job->system->iterations,
                              self->subject == COMPARISONS ? FROND_SEARCH_QUADTREE
                                                           : FROND_SEARCH_BULK,
                              job->system->look.leaf_size, self->subject == DISTANCE };

  return frond_iteration_stats_collect (job->model, &plan, control, self->steps, error);
}

static void
clear (FrondToolJob *job)
{
  g_array_unref (((PlotsJob *) job)->steps);
}

static double
get_value (const PlotsJob *self, guint index, guint series)
{
  const FrondIterationStats *step = &g_array_index (self->steps, FrondIterationStats, index);
  const double values[N_SUBJECTS][2] = {
    [POINTS] = { step->stats.points, step->stats.merged },
    [DISTANCE] = { step->distance, step->bound },
    [COMPARISONS] = { step->stats.comparisons, step->stats.linear_comparisons },
  };

  return values[self->subject][series];
}

static const char *
format_value (const PlotsJob *self, guint index, guint series, FrondResultsView *results)
{
  double value = get_value (self, index, series);

  if (isnan (value))
    return "–";
  return self->subject == DISTANCE ? frond_results_view_format (results, value, 4)
                                   : frond_results_view_format_count (results, (guint64) value);
}

static void
explain (const PlotsJob *self, FrondResultsView *results)
{
  const FrondModel *model = self->job.model;

  if (self->subject == POINTS)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("A merge is an image that falls exactly on an earlier one. The scale is "
           "logarithmic, so a count of 0 has no mark."));
  else if (self->subject == COMPARISONS)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("Comparisons of one point with another in each iteration, with n_max = "
           "%u. Both counts are exact."),
        self->job.system->look.leaf_size);
  else if (!model->affine)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("The distance from each iterate to the one before. No bound is shown, "
           "since the contraction of a formula is only an estimate."));
  else if (model->n_sets > 1)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("The distance from each iterate to the one before. The bound multiplies the maps’ "
           "factors from set to set, so it falls if every cycle contracts."));
  else
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("The distance from each iterate to the one before. Each step multiplies "
           "it by α = %s at most, which gives the bound."),
        frond_results_view_format (results, frond_model_get_contraction (model), 4));
}

static void
report_plot (const PlotsJob *self, FrondResultsView *results)
{
  const Wording *wording = &WORDINGS[self->subject];
  g_autoptr (FrondPlot) plot =
      frond_plot_new (_ (wording->title), (FrondAxis){ _ ("Iteration"), FROND_AXIS_WHOLE },
                      (FrondAxis){ _ (wording->axis), FROND_AXIS_DECADES });

  for (guint series = 0; series < 2 && !isnan (get_value (self, 0, series)); series++)
    {
      frond_plot_begin_series (plot, _ (wording->series[series]),
                               self->subject == DISTANCE && series == 1 ? FROND_SERIES_DASHED
                                                                        : FROND_SERIES_JOINED);
      for (guint i = 0; i < self->steps->len; i++)
        frond_plot_add (plot, i + 1, get_value (self, i, series));
    }
  frond_results_view_add_plot (results, plot);
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  const guint max_rows = 40;
  const PlotsJob *self = (const PlotsJob *) answer;
  const Wording *wording = &WORDINGS[self->subject];

  if (self->steps->len == 0)
    {
      frond_results_view_add (results, FROND_LINE_PLAIN,
                              _ ("A plot needs at least one map and one iteration."));
      return;
    }
  report_plot (self, results);
  explain (self, results);
  frond_results_view_add_row (results, (const char *[]){ _ ("Iteration"), _ (wording->series[0]),
                                                         _ (wording->series[1]), NULL });
  for (guint i = 0; i < self->steps->len; i++)
    if (i < max_rows || i + 1 == self->steps->len)
      frond_results_view_add_row (
          results, (const char *[]){ frond_results_view_format_count (results, i + 1),
                                     format_value (self, i, 0, results),
                                     format_value (self, i, 1, results), NULL });
}

static void
choose_subject (GSimpleAction *action, GVariant *name, gpointer tool)
{
  for (Subject subject = 0; subject < N_SUBJECTS; subject++)
    if (g_str_equal (WORDINGS[subject].name, g_variant_get_string (name, NULL)))
      {
        g_simple_action_set_state (action, name);
        FROND_PLOTS_TOOL (tool)->subject = subject;
        frond_tool_activate (tool);
        frond_tool_refresh (tool);
      }
}

static void
frond_plots_tool_class_init (FrondPlotsToolClass *klass)
{
  static const GActionEntry actions[] = { { "plot", NULL, "s", "'points'", choose_subject } };
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  kind->name = "plots";
  kind->following = FROND_FOLLOW_STEPS;
  kind->needs_page = TRUE;
  kind->job_size = sizeof (PlotsJob);
  kind->actions = actions;
  kind->n_actions = G_N_ELEMENTS (actions);
  kind->prepare = prepare;
  kind->work = work;
  kind->clear = clear;
  kind->report = report;
}

static void
frond_plots_tool_init (FrondPlotsTool *self)
{
}

#include "frond-attractor-facts.h"

#include "frond-analysis.h"
#include "frond-contraction-proof.h"
#include "frond-set-summary.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_LISTED = 50,
  DIGITS = 4,
};

typedef struct
{
  guint index;
  gboolean affine;
  FrondContraction contraction;
  gboolean has_fixed_point;
  FrondPoint fixed_point;
} MapFacts;

struct _FrondAttractorFacts
{
  FrondSystem *system;
  FrondModel *model;
  MapFacts maps[MAX_LISTED];
  guint n_listed, n_used;
  FrondContraction contraction;
  FrondSetSummary sets;
  double similarity_dimension;
};

static MapFacts
describe_map (const FrondSystem *system, guint index, FrondRect region)
{
  const FrondMap *map = &system->maps[index];
  FrondCoefficients coefficients;
  MapFacts facts = { index, frond_map_get_coefficients (map, &coefficients),
                     frond_map_bound_contraction (map, region, system->n_maps) };

  facts.has_fixed_point = frond_map_get_fixed_point (map, region, &facts.fixed_point);
  return facts;
}

FrondAttractorFacts *
frond_attractor_facts_new (const FrondSystem *system, const FrondModel *model)
{
  FrondAttractorFacts *self = g_atomic_rc_box_new0 (FrondAttractorFacts);
  g_autofree gboolean *used = g_new0 (gboolean, system->n_maps);

  self->system = frond_system_ref (system);
  self->model = frond_model_ref (model);
  for (guint i = 0; i < model->n_maps; i++)
    used[model->maps[i].index] = TRUE;
  for (guint i = 0; i < system->n_maps; i++)
    if (used[i] && self->n_used++ < MAX_LISTED)
      self->maps[self->n_listed++] = describe_map (system, i, model->region);
  self->contraction = frond_model_bound_contraction (model);
  self->sets = frond_set_summary_new (system);
  self->similarity_dimension = frond_model_get_similarity_dimension (model);
  return self;
}

FrondAttractorFacts *
frond_attractor_facts_ref (FrondAttractorFacts *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
facts_clear (gpointer data)
{
  FrondAttractorFacts *self = data;

  frond_system_unref (self->system);
  frond_model_unref (self->model);
  frond_set_summary_clear (&self->sets);
}

void
frond_attractor_facts_unref (FrondAttractorFacts *self)
{
  g_atomic_rc_box_release_full (self, facts_clear);
}

/* Without the rounding error that would make 0 read as 1e−17. */
static FrondPoint
tidy (FrondPoint p, FrondRect region)
{
  double noise = 1e-12 * frond_rect_side (region);

  return (FrondPoint){ fabs (p.x) < noise ? 0 : p.x, fabs (p.y) < noise ? 0 : p.y };
}

/* An affine map's is exact. */
static char *
format_factor (FrondContraction contraction, gboolean affine)
{
  g_autofree char *number =
      contraction.proved && !affine
          ? frond_format_bound (contraction.factor, DIGITS - 1)
          : frond_format_value (contraction.factor, affine ? DIGITS : DIGITS - 1);

  return g_strconcat (affine ? "" : contraction.proved ? "≤ " : "≈ ", number, NULL);
}

static void
report_cycles (const FrondAttractorFacts *self, FrondResultsView *results)
{
  const gboolean affine = self->model->affine;
  g_autofree char *factor =
      format_factor ((FrondContraction){ self->sets.cycle_contraction }, affine);

  frond_results_view_add (
      results, FROND_LINE_PLAIN,
      !affine
          ? _ ("Only cycles of maps need contract. On the worst one, the mean factor found is %s.")
      : self->sets.cycle_contraction < 1
          ? _ ("Only cycles of maps need contract, and all do: on the worst one, the mean factor "
               "is %s.")
          : _ ("Only cycles of maps need contract. On the worst one, the mean factor is %s, which "
               "is not below 1, so it does not guarantee an attractor."),
      factor);
}

static void
report_contraction (const FrondAttractorFacts *self, FrondResultsView *results)
{
  const gboolean affine = self->model->affine;
  g_autofree char *factor = format_factor (self->contraction, affine);

  if (self->sets.directed && (affine || !self->contraction.proved))
    report_cycles (self, results);
  else if (affine)
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            self->contraction.factor < 1
                                ? _ ("The system contracts by α = %s, the largest factor.")
                                : _ ("The largest factor is %s, which is not below 1, so it does "
                                     "not guarantee an attractor."),
                            factor);
  else
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        self->contraction.proved
            /* Translators: %s is a bound, such as “≤ 0.66” */
            ? _ ("Near its attractor, the system is proved to contract by α %s.")
            /* Translators: %s is an estimate, such as “≈ 1.2” */
            : _ ("The system is not proved to contract. The largest factor found is %s."),
        factor);
  if (!affine)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("A formula’s factor is for the region: ≤ marks a proved bound, and ≈ an estimate."));
}

/* The fixed point of a map that cannot follow itself says nothing about the attractor. */
static gboolean
may_repeat (const FrondAttractorFacts *self, const MapFacts *map)
{
  return !self->sets.directed || frond_system_may_follow (self->system, map->index, map->index);
}

static const char *
format_fixed_point (const FrondAttractorFacts *self, const MapFacts *map, FrondResultsView *results)
{
  if (!may_repeat (self, map))
    return "–";
  if (!map->has_fixed_point)
    return _ ("none found");
  return frond_results_view_format_point (results, tidy (map->fixed_point, self->model->region),
                                          DIGITS);
}

static void
report_maps (const FrondAttractorFacts *self, FrondResultsView *results)
{
  const FrondModel *model = self->model;

  frond_results_view_add_row (
      results, (const char *[]){ _ ("Map"), _ ("Contraction"), _ ("Fixed point"), NULL });
  for (guint i = 0; i < self->n_listed; i++)
    {
      const MapFacts *map = &self->maps[i];
      g_autofree char *factor = format_factor (map->contraction, map->affine);

      frond_results_view_add_row (
          results, (const char *[]){ frond_results_view_format_count (results, map->index + 1),
                                     factor, format_fixed_point (self, map, results), NULL });
    }
  if (self->n_listed < self->n_used)
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("The other maps are listed by “frond-cli info”."));

  report_contraction (self, results);
  if (model->order == FROND_ORDER_TWO)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("A two-point map’s factor is the sum of those of its two arguments. Its "
           "fixed point has φ(P, P) = P."));
}

static void
report_similarity (const FrondAttractorFacts *self, FrondResultsView *results)
{
  if (isnan (self->similarity_dimension))
    {
      frond_results_view_add (results, FROND_LINE_HEADING, _ ("No Similarity Dimension"));
      frond_results_view_add (results, FROND_LINE_HINT,
                              _ ("It needs one-point maps that shrink all directions alike."));
      return;
    }
  frond_results_view_add (results, FROND_LINE_HEADING, _ ("Similarity Dimension: %s"),
                          frond_results_view_format (results, self->similarity_dimension, DIGITS));
  frond_results_view_add (
      results, FROND_LINE_HINT,
      self->sets.directed
          ? _ ("The s at which the matrix of Σ rˢ, for the factors r from set to set, has spectral "
               "radius 1. It is the attractor’s dimension if the pieces do not overlap.")
          : _ ("The s with Σ rˢ = 1, for the factors r. It is the attractor’s dimension "
               "if the pieces do not overlap."));
}

static void
report_sets (const FrondAttractorFacts *self, FrondResultsView *results)
{
  const double *weights = self->sets.set_weights;

  frond_results_view_add (results, FROND_LINE_HEADING, _ ("Sets"));
  frond_results_view_add_row (
      results, (const char *[]){ C_ ("noun", "Set"), _ ("Shown"),
                                 weights != NULL ? _ ("Stationary weight") : NULL, NULL });
  for (guint i = 0; i < self->system->n_sets; i++)
    frond_results_view_add_row (
        results,
        (const char *[]){
            self->system->sets[i].name, self->system->sets[i].shown ? _ ("yes") : _ ("no"),
            weights != NULL ? frond_results_view_format (results, weights[i], DIGITS) : NULL,
            NULL });
}

static void
report_memory (const FrondAttractorFacts *self, FrondResultsView *results)
{
  frond_results_view_add (results, FROND_LINE_HEADING, _ ("Memory"));
  frond_results_view_add_row (results,
                              (const char *[]){ _ ("Map"), _ ("Stationary weight"), NULL });
  for (const MapFacts *map = self->maps; map < self->maps + self->n_listed; map++)
    frond_results_view_add_row (
        results, (const char *[]){ frond_results_view_format_count (results, map->index + 1),
                                   frond_results_view_format (
                                       results, self->sets.map_weights[map->index], DIGITS),
                                   NULL });
}

static void
report_directed (const FrondAttractorFacts *self, FrondResultsView *results)
{
  if (self->system->n_sets > 0)
    report_sets (self, results);
  if (self->sets.map_weights == NULL)
    return;
  if (self->system->memory != NULL)
    report_memory (self, results);
  frond_results_view_add (
      results, FROND_LINE_HINT,
      self->system->measure == FROND_MEASURE_PROBABILITY
          ? _ ("Stationary weights are shares of a typical long address.")
          : _ ("A map’s stationary weight is the greatest weight in its piece."));
}

void
frond_attractor_facts_report (const FrondAttractorFacts *self, FrondResultsView *results)
{
  for (guint i = 0; self->sets.notes[i] != NULL; i++)
    frond_results_view_add (results, FROND_LINE_PLAIN, "%s", self->sets.notes[i]);
  if (self->n_listed == 0)
    {
      frond_results_view_add (results, FROND_LINE_PLAIN, _ ("There are no maps to describe."));
      return;
    }
  report_maps (self, results);
  report_similarity (self, results);
  if (self->sets.directed)
    report_directed (self, results);
}

void
frond_attractor_facts_draw (const FrondAttractorFacts *self, const FrondMarks *marks)
{
  for (const MapFacts *map = self->maps; map < self->maps + self->n_listed; map++)
    if (map->has_fixed_point && may_repeat (self, map))
      {
        g_autofree char *number = frond_format_count (map->index + 1);

        frond_marks_dot (marks, map->fixed_point, self->system->maps[map->index].colour, 6);
        frond_marks_ring (marks, map->fixed_point, marks->ink, 6);
        frond_marks_label (marks, map->fixed_point, number);
      }
}

void
frond_box_count_report (const FrondBoxCount *boxes, FrondResultsView *results)
{
  const char *dimension = frond_results_view_format (results, boxes->dimension, 3);
  g_autofree char *title = g_strdup_printf (_ ("Box-Counting Estimate: %s"), dimension);
  g_autofree char *slope = g_strdup_printf (_ ("Slope %s"), dimension);
  g_autoptr (FrondPlot) plot =
      frond_plot_new (title, (FrondAxis){ _ ("1 / side of a box"), FROND_AXIS_DECADES },
                      (FrondAxis){ _ ("Boxes met"), FROND_AXIS_DECADES });

  frond_plot_begin_series (plot, _ ("Counted"), FROND_SERIES_MARKS);
  for (guint level = 0; level < boxes->n_levels; level++)
    frond_plot_add (plot, exp2 (level) / boxes->side, boxes->counts[level]);
  frond_plot_begin_series (plot, slope, FROND_SERIES_DASHED);
  for (guint level = boxes->first_fitted; level < boxes->n_levels; level++)
    frond_plot_add (plot, exp2 (level) / boxes->side,
                    exp (boxes->intercept) * pow (exp2 (level) / boxes->side, boxes->dimension));
  frond_results_view_add (results, FROND_LINE_HEADING, _ ("Box Dimension: Likely %s to %s"),
                          frond_results_view_format (results, boxes->range.low, 3),
                          frond_results_view_format (results, boxes->range.high, 3));
  if (boxes->rising)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("The slopes are still rising at the smallest boxes, so the estimate runs low."));
  frond_results_view_add_plot (results, plot);
}

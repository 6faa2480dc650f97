#include "frond-inspection.h"

#include "frond-query.h"
#include "frond-set-facts.h"
#include "frond-study.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_FRAMES = 64,
  MAX_LISTED = 12,
  DIGITS = 4,
};

gboolean
frond_inspection_locate (FrondInspection *self, const FrondControl *control)
{
  const FrondIterate *iterate = frond_tool_job_get_iterate (&self->job);
  double reach = frond_tool_job_get_reach (&self->job);

  if (iterate != NULL)
    self->found = frond_iterate_find_nearest (iterate, self->target, reach, control, &self->atom);
  else
    self->found =
        frond_field_find_nearest (self->job.solution->field, self->target, reach, &self->atom);
  return self->found;
}

static const FrondModelMap *
get_address_map (const FrondInspection *self, guint place)
{
  return &self->job.model->maps[g_array_index (self->address, guint, place)];
}

/* Once, as `turn` goes from 0 to 4. */
static FrondPoint
walk_round (FrondRect box, double turn)
{
  double x = CLAMP (1.5 - fabs (turn - 1.5), 0, 1);
  double y = CLAMP (1.5 - fabs (turn - 2.5), 0, 1);

  return (FrondPoint){ box.x0 + x * frond_rect_width (box), box.y0 + y * frond_rect_height (box) };
}

static void
nest_frames (FrondInspection *self)
{
  const FrondModel *model = self->job.model;
  g_autofree FrondRect *boxes = frond_system_find_set_boxes (self->job.system);

  for (guint depth = 0; depth < MIN (self->address->len, MAX_FRAMES); depth++)
    {
      FrondNestedFrame frame = { get_address_map (self, depth)->index,
                                 model->affine ? 4 : FROND_OUTLINE_POINTS };
      const FrondRect box = frond_system_get_source_box (self->job.system, boxes, frame.map);

      for (guint i = 0; i < frame.n_points; i++)
        {
          FrondPoint p = walk_round (box, 4.0 * i / frame.n_points);

          for (guint place = depth + 1; place-- > 0;)
            p = frond_model_map_apply (get_address_map (self, place), p, p);
          frame.points[i] = p;
        }
      g_array_append_val (self->frames, frame);
    }
}

static gboolean
trace_back (FrondInspection *self, const FrondControl *control, GError **error)
{
  const FrondSolution *solution = self->job.solution;
  const FrondIterate *const *iterates = (const FrondIterate *const *) solution->iterates->pdata;
  g_autoptr (GArray) steps = NULL;

  self->origin = frond_origin_find (iterates[solution->stop - 1], solution->model, self->atom.set,
                                    self->atom.point, MAX_LISTED, control, error);
  if (self->origin == NULL || solution->model->order == FROND_ORDER_TWO)
    return self->origin != NULL;

  steps = frond_address_find (iterates, solution->stop, solution->model, self->atom.set,
                              self->atom.point, control, error);
  for (guint i = 0; steps != NULL && i < steps->len; i++)
    g_array_append_val (self->address, g_array_index (steps, FrondContribution, i).model_map);
  return steps != NULL;
}

gboolean
frond_inspection_work (FrondToolJob *job, const FrondControl *control, GError **error)
{
  FrondInspection *self = (FrondInspection *) job;
  const FrondSolution *solution = job->solution;

  if (!frond_inspection_locate (self, control))
    return TRUE;
  self->frames = g_array_new (FALSE, FALSE, sizeof (FrondNestedFrame));
  self->address = solution->kind == FROND_SOLUTION_LIMIT && frond_limit_can_query (job->model)
                      ? frond_limit_find_address (job->model, self->atom.point,
                                                  solution->field->viewport.pixel_width)
                      : g_array_new (FALSE, FALSE, sizeof (guint));
  if (solution->kind == FROND_SOLUTION_EXACT && solution->stop > 0
      && !trace_back (self, control, error))
    return FALSE;
  nest_frames (self);
  return TRUE;
}

void
frond_inspection_clear (FrondToolJob *job)
{
  FrondInspection *self = (FrondInspection *) job;

  g_clear_pointer (&self->address, g_array_unref);
  g_clear_pointer (&self->frames, g_array_unref);
  g_clear_pointer (&self->origin, frond_origin_free);
}

static gboolean
is_max_plus (const FrondInspection *self)
{
  return self->job.model->measure == FROND_MEASURE_MAX_PLUS;
}

/* Such as 0.5 × 0.25, or −1 + (−2). */
static void
append_term (GString *text, const char *operator, double value)
{
  g_autofree char *number = frond_format_value (value, DIGITS);

  if (text->len == 0)
    g_string_append (text, number);
  else
    g_string_append_printf (text, value < 0 && *operator!= ',' ? "%s(%s)" : "%s%s", operator,
                            number);
}

static void
report_address (const FrondInspection *self, FrondResultsView *results)
{
  g_autoptr (GString) digits = g_string_new (NULL);
  gboolean endless = self->job.solution->kind == FROND_SOLUTION_LIMIT;

  for (guint place = 0; place < self->address->len; place++)
    g_string_append_printf (digits, "%s%u", place > 0 ? " " : "",
                            get_address_map (self, place)->index + 1);
  frond_results_view_add (results, FROND_LINE_HEADING, _ ("Address"));
  frond_results_view_add (results, FROND_LINE_FIGURE, "%s%s", digits->str, endless ? " …" : "");
  frond_results_view_add (
      results, FROND_LINE_HINT, "%s",
      endless ? _ ("The largest frame comes first. The address goes on for ever: zoom in for more "
                   "of it. Where pieces touch or overlap, a point has other addresses too.")
              : _ ("The map applied last comes first, and has the largest frame."));
}

static void
report_contribution (const FrondInspection *self,
                     const FrondContribution *part,
                     FrondResultsView *results)
{
  g_autoptr (GString) working = g_string_new (NULL);
  const char *first = frond_results_view_format_point (results, part->parents[0].point, DIGITS);
  const char *weight = frond_results_view_format (results, part->weight, DIGITS);

  append_term (working, "", part->map_weight);
  for (guint i = 0; i < self->job.model->order; i++)
    append_term (working, is_max_plus (self) ? " + " : " × ", part->parents[i].weight);
  if (self->job.model->order == FROND_ORDER_ONE)
    /* Translators: a map's number, a point, a product or sum such as 0.5 × 0.25, and its value */
    frond_results_view_add (results, FROND_LINE_PLAIN, _ ("Map %u of %s\n%s = %s"), part->map + 1,
                            first, working->str, weight);
  else
    /* Translators: a map's number, two points, a product or sum such as 0.5 × 0.5 × 0.25, and its
     * value */
    frond_results_view_add (
        results, FROND_LINE_PLAIN, _ ("Map %u of P = %s and Q = %s\n%s = %s"), part->map + 1, first,
        frond_results_view_format_point (results, part->parents[1].point, DIGITS), working->str,
        weight);
}

static void
report_merge (const FrondInspection *self, FrondResultsView *results)
{
  const FrondOrigin *origin = self->origin;
  const char *comma_or_plus = is_max_plus (self) ? ", " : " + ";
  g_autoptr (GString) terms = g_string_new (NULL);

  for (guint i = 0; i < origin->listed->len; i++)
    append_term (terms, comma_or_plus, g_array_index (origin->listed, FrondContribution, i).weight);
  if (origin->n_contributions > origin->listed->len)
    g_string_append_printf (terms, "%s…", comma_or_plus);
  frond_results_view_add (results, FROND_LINE_FIGURE,
                          is_max_plus (self) ? "max(%s) = %s" : "%s = %s", terms->str,
                          frond_results_view_format (results, origin->weight, DIGITS));
}

/* The contributions are weights within the point's set. */
static void
report_share (const FrondInspection *self, FrondResultsView *results)
{
  g_autoptr (GString) working = g_string_new (NULL);

  append_term (working, "", self->origin->weight);
  append_term (working, is_max_plus (self) ? " + " : " × ", self->origin->share);
  frond_results_view_add (
      results, FROND_LINE_HINT, "%s",
      self->job.model->memory
          ? _ ("These are weights among the points that one map made last, so the map’s own comes "
               "from the chain, read backwards. With that map’s share of the picture:")
          : _ ("These are weights within each set. With the set’s share of the picture:"));
  frond_results_view_add (results, FROND_LINE_PLAIN, "%s = %s", working->str,
                          frond_results_view_format (results, self->atom.weight, DIGITS));
}

static void
report_origin (const FrondInspection *self, FrondResultsView *results)
{
  const FrondOrigin *origin = self->origin;

  if (origin->n_contributions > 1)
    {
      frond_results_view_add (results, FROND_LINE_HEADING,
                              g_dngettext (GETTEXT_PACKAGE, "Merged from %s Contribution",
                                           "Merged from %s Contributions", origin->n_contributions),
                              frond_results_view_format_count (results, origin->n_contributions));
      report_merge (self, results);
    }
  else
    frond_results_view_add (results, FROND_LINE_HEADING, _ ("Last Step"));
  for (guint i = 0; i < origin->listed->len; i++)
    report_contribution (self, &g_array_index (origin->listed, FrondContribution, i), results);
  if (self->job.model->n_sets > 1
      && (self->job.model->memory || origin->share != frond_measure_one (self->job.model->measure)))
    report_share (self, results);
}

static void
report_limits (const FrondInspection *self, FrondResultsView *results)
{
  if (self->atom.owner != FROND_OWNER_START)
    frond_results_view_add (results, FROND_LINE_PLAIN, _ ("Map %u was applied last."),
                            self->atom.owner);
  frond_results_view_add (
      results, FROND_LINE_PLAIN, "%s",
      self->job.model->order == FROND_ORDER_TWO
          ? _ ("Only a point of an exact iteration has two parents to show.")
          : _ ("No address can be found from this picture. The points of an exact "
               "iteration all have one."));
  frond_tool_job_offer_iteration (&self->job, results);
}

static void
report_set (const FrondInspection *self, FrondResultsView *results)
{
  const char *name = NULL;

  if (self->address->len > 0)
    name = frond_tool_job_name_set (&self->job, get_address_map (self, 0)->to);
  else if (self->job.solution->kind == FROND_SOLUTION_EXACT)
    name = frond_tool_job_name_set (&self->job, self->atom.set);
  if (name != NULL)
    frond_results_view_add (results, FROND_LINE_PLAIN, _ ("It is in the set “%s”."), name);
}

void
frond_inspection_report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  const FrondInspection *self = (const FrondInspection *) answer;
  gboolean exact = answer->solution->kind == FROND_SOLUTION_EXACT;

  if (!self->found)
    {
      frond_results_view_add (results, FROND_LINE_PLAIN, "%s",
                              self->has_target
                                  ? _ ("There is no point here. Click nearer to one.")
                                  : _ ("Point at the picture to read a weight. Click a "
                                       "point to see where it came from."));
      return;
    }
  /* Translators: a place such as (0.5, 0.25), and a number */
  frond_results_view_add (
      results, FROND_LINE_PLAIN,
      exact ? _ ("The point %s has weight %s.") : _ ("The pixel at %s has weight %s."),
      frond_results_view_format_point (results, self->atom.point,
                                       frond_viewport_count_digits (&answer->viewport)),
      frond_results_view_format (results, self->atom.weight, DIGITS));
  report_set (self, results);
  if (self->address->len > 0)
    report_address (self, results);
  if (self->origin != NULL)
    report_origin (self, results);
  else if (exact && answer->error == NULL)
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            _ ("It belongs to the start, so no map has been applied yet."));
  else if (!exact && self->address->len == 0)
    report_limits (self, results);
}

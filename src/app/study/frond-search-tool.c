#include "frond-query.h"
#include "frond-tools.h"

#include <glib/gi18n-lib.h>

enum
{
  PACE_MS = 600,
  MAX_LISTED = 16,
  MAX_RINGED = 256,
};

struct _FrondSearchTool
{
  FrondTool parent_instance;

  gboolean has_target;
  FrondPoint target;
  guint shown;    /* how many quadrants have been entered, and then 1 more for the leaf's search */
  guint timer_id; /* steps on until the user does */
};

typedef struct
{
  FrondToolJob job;
  FrondPoint target;
  FrondTrace *trace;
} Search;

G_DEFINE_FINAL_TYPE (FrondSearchTool, frond_search_tool, FROND_TYPE_TOOL)

static const char *const CODES[] = { "00", "01", "10", "11" };

static gboolean
prepare (FrondTool *tool, FrondToolJob *job)
{
  FrondSearchTool *self = FROND_SEARCH_TOOL (tool);

  ((Search *) job)->target = self->target;
  return self->has_target && frond_tool_job_get_iterate (job) != NULL;
}

static gboolean
work (FrondToolJob *job, const FrondControl *control, GError **error)
{
  Search *search = (Search *) job;
  const FrondIterate *iterate = frond_tool_job_get_iterate (job);
  g_autoptr (FrondTree) tree =
      job->solution->tree != NULL
          ? frond_tree_ref (job->solution->tree)
          : frond_iterate_get_tree (iterate, job->system->look.leaf_size, control, error);
  FrondAtom atom;

  if (tree == NULL)
    return FALSE;
  if (frond_iterate_find_nearest (iterate, search->target, frond_tool_job_get_reach (job) / 2,
                                  control, &atom))
    search->target = atom.point;
  search->trace = frond_trace_new (iterate, tree, search->target, control, error);
  return search->trace != NULL;
}

static void
clear (FrondToolJob *job)
{
  g_clear_pointer (&((Search *) job)->trace, frond_trace_free);
}

static const FrondTrace *
get_trace (const FrondToolJob *answer)
{
  return answer != NULL ? ((const Search *) answer)->trace : NULL;
}

static const FrondNode *
get_node (const FrondTrace *trace, guint depth)
{
  return &g_array_index (trace->nodes, FrondNode, depth);
}

static gboolean
is_match (const FrondTrace *trace, guint comparison)
{
  return trace->found && comparison + 1 == trace->comparisons;
}

static void
report_leaf (const FrondTrace *trace, FrondResultsView *results)
{
  frond_results_view_add (results, FROND_LINE_HEADING, "%s",
                          trace->found ? _ ("Found: the weights would merge")
                                       : _ ("Not found: the point would be added"));
  frond_results_view_add_row (results, (const char *[]){ _ ("Search"), _ ("Comparisons"), NULL });
  frond_results_view_add_row (
      results,
      (const char *[]){ _ ("Quadtree"),
                        frond_results_view_format_count (results, trace->comparisons), NULL });
  frond_results_view_add_row (
      results, (const char *[]){
                   _ ("Linear"),
                   frond_results_view_format_count (results, trace->linear_comparisons), NULL });
  if (trace->comparisons == 0)
    return;

  frond_results_view_add (results, FROND_LINE_HEADING, _ ("Compared in the Leaf"));
  frond_results_view_add_row (results, (const char *[]){ "", _ ("Point"), _ ("Equal?"), NULL });
  for (guint i = 0; i < MIN (trace->comparisons, trace->atoms->len); i++)
    if (i < MAX_LISTED || i + 1 == trace->comparisons)
      frond_results_view_add_row (
          results,
          (const char *[]){ frond_results_view_format_count (results, i + 1),
                            frond_results_view_format_point (
                                results, g_array_index (trace->atoms, FrondAtom, i).point, 4),
                            is_match (trace, i) ? _ ("yes") : _ ("no"), NULL });
    else if (i == MAX_LISTED)
      frond_results_view_add_row (results, (const char *[]){ "…", NULL });
}

static void
report_path (const FrondTrace *trace, guint shown, FrondResultsView *results)
{
  guint depth = MIN (shown, trace->nodes->len - 1);
  const FrondNode *node = get_node (trace, depth);
  const char *count = frond_results_view_format_count (results, node->n_points);
  g_autoptr (GString) path = g_string_new (_ ("root"));

  for (guint i = 1; i <= depth; i++)
    g_string_append_printf (path, " → %s", CODES[get_node (trace, i)->quadrant]);
  frond_results_view_add (results, FROND_LINE_FIGURE, "%s", path->str);
  frond_results_view_add (
      results, FROND_LINE_PLAIN,
      node->is_leaf
          ? g_dngettext (GETTEXT_PACKAGE, "This node is a leaf, with %s point.",
                         "This node is a leaf, with %s points.", node->n_points)
          : g_dngettext (GETTEXT_PACKAGE, "This node has %s point below it, so it is split.",
                         "This node has %s points below it, so it is split.", node->n_points),
      count);
  if (shown >= trace->nodes->len)
    report_leaf (trace, results);
}

static void
report_set (const FrondToolJob *answer, guint set, FrondResultsView *results)
{
  const FrondModel *model = answer->model;

  if (model->memory)
    frond_results_view_add (
        results, FROND_LINE_HINT,
        _ ("The points that each map made last have their own tree. This is that of map %u."),
        frond_model_begin (model, set)->index + 1);
  else if (model->n_sets > 1)
    frond_results_view_add (results, FROND_LINE_HINT,
                            _ ("Each set has its own tree. This is that of “%s”."),
                            frond_tool_job_name_set (answer, set));
}

static void
report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results)
{
  const FrondTrace *trace = get_trace (answer);

  if (frond_tool_job_get_iterate (answer) == NULL)
    {
      frond_results_view_add (results, FROND_LINE_PLAIN,
                              _ ("A search looks through the points of an exact iteration. This "
                                 "picture is made of pixels instead."));
      frond_tool_job_offer_iteration (answer, results);
      return;
    }
  if (trace == NULL)
    frond_results_view_add (results, FROND_LINE_PLAIN,
                            _ ("Click anywhere to look for that point in the quadtree."));
  else if (trace->nodes->len == 0)
    frond_results_view_add (
        results, FROND_LINE_PLAIN,
        _ ("That point is outside the root of the tree, so it is none of the points."));
  else
    {
      /* Translators: %s is a place such as (0.5, 0.25) */
      frond_results_view_add (
          results, FROND_LINE_PLAIN, _ ("Looking for %s:"),
          frond_results_view_format_point (results, ((const Search *) answer)->target,
                                           frond_viewport_count_digits (&answer->viewport)));
      report_set (answer, trace->set, results);
      report_path (trace, FROND_SEARCH_TOOL (tool)->shown, results);
    }
  frond_results_view_add (
      results, FROND_LINE_HINT,
      _ ("A code’s first bit is 1 in the upper half, and its second is 1 in the "
         "right half. A node is split when it holds more than n_max = %u points."),
      answer->system->look.leaf_size);
}

/* The quadrant that the search enters next is left bare, for its own four codes. */
static void
draw_quadrants (const FrondNode *node, const FrondNode *entered, const FrondMarks *marks)
{
  FrondRect r = node->rect;
  FrondPoint middle = frond_rect_centre (r);

  for (guint code = 0; code < G_N_ELEMENTS (CODES); code++)
    {
      FrondRect quadrant = { code & 1 ? middle.x : r.x0, code & 1 ? r.x1 : middle.x,
                             code & 2 ? middle.y : r.y0, code & 2 ? r.y1 : middle.y };

      frond_marks_outline (marks, quadrant, marks->ink, 1);
      if (entered == NULL || entered->quadrant != code || entered->is_leaf)
        frond_marks_title (marks, quadrant, CODES[code]);
    }
}

static void
draw_comparisons (const FrondTrace *trace, FrondPoint target, const FrondMarks *marks)
{
  for (guint i = 0; i < MIN (MIN (trace->comparisons, trace->atoms->len), MAX_RINGED); i++)
    {
      FrondPoint point = g_array_index (trace->atoms, FrondAtom, i).point;

      if (trace->comparisons <= MAX_LISTED)
        frond_marks_line (marks, target, point, marks->ink, 0.75);
      frond_marks_ring (marks, point, marks->ink, trace->comparisons <= MAX_LISTED ? 7 : 3);
    }
}

static void
draw (FrondTool *tool, const FrondToolJob *answer, const FrondMarks *marks)
{
  const FrondTrace *trace = get_trace (answer);
  guint shown = FROND_SEARCH_TOOL (tool)->shown;
  FrondPoint target;
  guint depth;

  if (trace == NULL || trace->nodes->len == 0)
    return;
  target = ((const Search *) answer)->target;
  depth = MIN (shown, trace->nodes->len - 1);
  for (guint i = 1; i <= depth; i++)
    frond_marks_shade (marks, get_node (trace, i)->rect, marks->ink,
                       0.25 / MAX (trace->nodes->len, 3));
  for (guint i = 0; i <= depth && !get_node (trace, i)->is_leaf; i++)
    draw_quadrants (get_node (trace, i), i < depth ? get_node (trace, i + 1) : NULL, marks);
  frond_marks_outline (marks, get_node (trace, depth)->rect, marks->accent, 2.5);
  if (shown >= trace->nodes->len)
    draw_comparisons (trace, target, marks);
  frond_marks_cross (marks, target);
}

/* Returns whether there is further to go. */
static gboolean
step (FrondSearchTool *self, int steps)
{
  const FrondTrace *trace = get_trace (frond_tool_get_answer (FROND_TOOL (self)));
  gint64 last = trace != NULL ? trace->nodes->len : G_MAXINT;

  self->shown = (guint) CLAMP (MIN (self->shown, last) + steps, 0, last);
  frond_tool_report_again (FROND_TOOL (self));
  return self->shown < last;
}

static gboolean
step_by_itself (gpointer data)
{
  FrondSearchTool *self = data;

  if (frond_tool_is_busy (data)
      || (get_trace (frond_tool_get_answer (data)) != NULL && step (self, 1)))
    return G_SOURCE_CONTINUE;
  self->timer_id = 0;
  return G_SOURCE_REMOVE;
}

static void
reset (FrondTool *tool)
{
  FrondSearchTool *self = FROND_SEARCH_TOOL (tool);

  g_clear_handle_id (&self->timer_id, g_source_remove);
  self->has_target = FALSE;
  self->shown = 0;
}

static void
pick (FrondTool *tool, FrondPoint point)
{
  FrondSearchTool *self = FROND_SEARCH_TOOL (tool);

  reset (tool);
  self->has_target = TRUE;
  self->target = point;
  self->timer_id = g_timeout_add (PACE_MS, step_by_itself, self);
  frond_tool_refresh (tool);
}

static void
step_by_hand (GSimpleAction *action, GVariant *steps, gpointer data)
{
  FrondSearchTool *self = data;

  frond_tool_activate (data);
  g_clear_handle_id (&self->timer_id, g_source_remove);
  step (self, g_variant_get_int32 (steps));
}

static void
frond_search_tool_class_init (FrondSearchToolClass *klass)
{
  static const GActionEntry actions[] = { { "search-step", step_by_hand, "i" } };
  FrondToolClass *kind = FROND_TOOL_CLASS (klass);

  kind->name = "search";
  kind->takes_canvas = TRUE;
  kind->job_size = sizeof (Search);
  kind->actions = actions;
  kind->n_actions = G_N_ELEMENTS (actions);
  kind->prepare = prepare;
  kind->work = work;
  kind->clear = clear;
  kind->report = report;
  kind->draw = draw;
  kind->pick = pick;
  kind->reset = reset;
}

static void
frond_search_tool_init (FrondSearchTool *self)
{
}

/* A step makes one set after another, each by a search among its own candidates. The start, and the
 * sorting of an iterate, are steps too, of maps that leave the points where they are. */
#include "frond-error.h"
#include "frond-iterate-private.h"
#include "frond-size-estimate.h"
#include "frond-tree-private.h"

#include <glib/gi18n-lib.h>

enum
{
  /* For trees that nobody has chosen an n_max for. */
  USUAL_LEAF_SIZE = 64,
  /* A set whose gaps are more than one part in this many gives them up to the other sets. */
  MAX_GAP_SHARE = 16,
};

const char *const frond_search_names[] = { "bulk", "quadtree", "linear", NULL };

typedef struct
{
  const FrondModel *model;
  const FrondSetIterate *sources;
  FrondSearch search;
  guint leaf_size;
} Step;

static void
make_set (const Step *step,
          FrondSetIterate *set,
          const FrondCandidates *candidates,
          FrondContext *context)
{
  FrondAtoms *atoms = &set->atoms;
  FrondStepStats *stats = &set->stats;

  if (step->search == FROND_SEARCH_BULK)
    frond_search_in_bulk (set, candidates, step->leaf_size, context);
  else
    frond_paper_step (set, candidates, step->search, step->leaf_size, context);
  if (step->model->n_sets > 1 && frond_context_is_alive (context)
      && atoms->room - atoms->count > atoms->room / MAX_GAP_SHARE)
    frond_atoms_trim (atoms, context->control);

  stats->points = atoms->count;
  stats->merged = candidates->count - atoms->count;
  stats->bytes = (guint64) atoms->room * frond_atom_size (atoms->columns.single)
                 + atoms->n_buckets * sizeof (FrondBucket);
  if (set->tree != NULL)
    {
      stats->height = set->tree->height;
      stats->bytes += set->tree->n_nodes * sizeof (FrondTreeNode);
    }
}

static void
add_stats (FrondStepStats *total, const FrondSetIterate *set)
{
  total->comparisons += set->stats.comparisons;
  total->linear_comparisons += set->stats.linear_comparisons;
  total->bytes += set->stats.bytes;
  if (set->shown)
    {
      total->points += set->stats.points;
      total->merged += set->stats.merged;
      total->height = MAX (total->height, set->stats.height);
    }
  else
    total->hidden_points += set->stats.points;
}

static void
make_sets (const Step *step,
           FrondIterate *result,
           const FrondCandidates *candidates,
           FrondContext *context)
{
  const FrondControl *whole = context->control;
  const double total = (double) MAX (context->n_candidates, 1);
  double done = 0;

  for (guint i = 0; i < result->n_sets && frond_context_is_alive (context); i++)
    {
      const double count = (double) candidates[i].count;
      const FrondControl phase =
          result->n_sets > 1
              ? frond_control_begin_phase (whole, done / total, (done + count) / total)
              : *whole;

      context->control = &phase;
      make_set (step, &result->sets[i], &candidates[i], context);
      context->control = whole;
      add_stats (&result->stats, &result->sets[i]);
      context->spent = context->held = result->stats.bytes;
      done += count;
    }
}

static FrondIterate *
take_step (const Step *step, FrondContext *context, GError **error)
{
  const guint n_sets = step->model->n_sets;
  g_autoptr (FrondIterate) result = frond_iterate_new (step->model);
  g_autofree FrondCandidates *candidates = g_new (FrondCandidates, n_sets);
  const double tree_bytes =
      step->search != FROND_SEARCH_LINEAR ? frond_tree_estimate_bytes (step->leaf_size) : 0;

  for (guint i = 0; i < n_sets; i++)
    {
      candidates[i] = frond_candidates_new (step->model, i, step->sources);
      context->n_candidates = frond_add_counts (context->n_candidates, candidates[i].count);
    }
  result->stats.iteration = context->step;
  result->stats.candidates = context->n_candidates;
  if (n_sets == 1 || frond_size_estimate_check_sets (candidates, n_sets, tree_bytes, context))
    make_sets (step, result, candidates, context);
  for (guint i = 0; i < n_sets; i++)
    frond_candidates_clear (&candidates[i]);
  return frond_context_finish (context, error) ? g_steal_pointer (&result) : NULL;
}

FrondIterate *
frond_iterate_step (const FrondIterate *self,
                    const FrondModel *model,
                    FrondSearch search,
                    guint leaf_size,
                    const FrondControl *control,
                    GError **error)
{
  const gint64 start_time = g_get_monotonic_time ();
  FrondIterate *next;
  FrondContext context;

  g_return_val_if_fail (leaf_size > 0 || search == FROND_SEARCH_LINEAR, NULL);
  g_return_val_if_fail (model->measure == self->measure && model->n_sets == self->n_sets, NULL);

  frond_context_init (&context, control, self->stats.iteration + 1);
  next = take_step (&(Step){ model, self->sets, search, leaf_size }, &context, error);
  if (next == NULL)
    return NULL;
  next->stats.seconds = (double) (g_get_monotonic_time () - start_time) / G_USEC_PER_SEC;
  frond_control_report (control, 1);
  return next;
}

guint64
frond_iterate_count_candidates (const FrondIterate *self, const FrondModel *model)
{
  guint64 count = 0;

  for (guint set = 0; set < model->n_sets; set++)
    {
      g_auto (FrondCandidates) candidates = frond_candidates_new (model, set, self->sets);

      count = frond_add_counts (count, candidates.count);
    }
  return count;
}

static FrondModelMap
make_identity (FrondMeasure measure, guint from)
{
  return (FrondModelMap){ .index = FROND_OWNER_START - 1,
                          .from = from,
                          .weight = frond_measure_one (measure),
                          .affine = TRUE,
                          .coefficients = { FROND_AFFINE_IDENTITY } };
}

static gboolean
load_start (FrondAtoms *atoms, const FrondModel *model, FrondContext *context)
{
  const gboolean single = model->precision == FROND_PRECISION_SINGLE;

  if (!frond_atoms_allocate (atoms, single, model->n_start, context))
    return FALSE;
  for (gsize i = 0; i < model->n_start; i++)
    {
      frond_points_set (single, atoms->columns.points, i, model->start[i]);
      atoms->columns.weights[i] =
          model->measure == FROND_MEASURE_MAX_PLUS ? 0 : 1 / (double) model->n_start;
      if (!frond_point_is_finite (frond_points_get (single, atoms->columns.points, i)))
        return frond_context_fail (
            context, g_error_new_literal (FROND_ERROR, FROND_ERROR_NOT_FINITE,
                                          _ ("The start is too far out for this precision")));
    }
  atoms->count = atoms->buckets[0].count = model->n_start;
  return TRUE;
}

FrondIterate *
frond_iterate_new_start (const FrondModel *model, GError **error)
{
  const FrondControl control = { 0 };
  FrondModelMap identity = make_identity (model->measure, 0);
  g_autofree FrondModelSet *sets = g_memdup2 (model->sets, model->n_sets * sizeof *sets);
  const FrondModel copying = { FROND_ORDER_ONE,        model->measure, .region = model->region,
                               .maps = &identity,      .n_maps = 1,    .sets = sets,
                               .n_sets = model->n_sets };
  g_auto (FrondSetIterate) start = { 0 };
  FrondContext context;

  for (guint i = 0; i < model->n_sets; i++)
    {
      sets[i].first_map = 0;
      sets[i].n_maps = 1;
    }
  frond_context_init (&context, &control, 0);
  if (load_start (&start.atoms, model, &context))
    return take_step (&(Step){ &copying, &start, FROND_SEARCH_BULK, USUAL_LEAF_SIZE }, &context,
                      error);
  frond_context_finish (&context, error);
  return NULL;
}

FrondIterate *
frond_iterate_sort (const FrondIterate *self,
                    guint set,
                    const FrondControl *control,
                    GError **error)
{
  g_autofree FrondModelMap *maps = g_new (FrondModelMap, self->n_sets);
  FrondModelSet whole = { .shown = TRUE, .share = frond_measure_one (self->measure) };
  FrondModel joining = { FROND_ORDER_ONE, self->measure, .maps = maps, .sets = &whole,
                         .n_sets = 1 };
  FrondContext context;

  if (self->n_sets == 1 && self->sets->in_tree_order)
    return frond_iterate_ref (self);
  for (guint i = 0; i < self->n_sets; i++)
    if (set == FROND_NO_SET ? self->sets[i].shown : i == set)
      {
        maps[whole.n_maps++] = make_identity (self->measure, i);
        joining.region = self->sets[i].atoms.root.rect;
      }
  joining.n_maps = whole.n_maps;
  frond_context_init (&context, control, self->stats.iteration);
  return take_step (&(Step){ &joining, self->sets, FROND_SEARCH_BULK, USUAL_LEAF_SIZE }, &context,
                    error);
}

#include "frond-candidates.h"

#include "frond-error.h"
#include "frond-parallel.h"

#include <glib/gi18n-lib.h>

enum
{
  CANDIDATES_PER_TASK = 1 << 17,
};

/* With Kahan's compensation, so that the error does not grow with the number of atoms. */
static double
sum_weights (const FrondAtoms *atoms)
{
  double sum = 0, lost = 0;

  for (gsize i = 0; i < atoms->n_buckets; i++)
    for (gsize j = 0; j < atoms->buckets[i].count; j++)
      {
        double term = atoms->columns.weights[atoms->buckets[i].start + j] - lost;
        double next = sum + term;

        lost = (next - sum) - term;
        sum = next;
      }
  return sum;
}

FrondCandidates
frond_candidates_new (const FrondModel *model, guint set, const FrondSetIterate *sources)
{
  /* A model of order two has no other set. */
  const FrondAtoms *first = &sources[0].atoms;
  const guint n_maps = model->sets[set].n_maps;
  FrondCandidates self = {
    .model = model,
    .maps = n_maps > 0 ? frond_model_begin (model, set) : NULL,
    .n_maps = n_maps,
    .sources = sources,
    .single = first->columns.single,
    .firsts = g_new (guint64, n_maps),
    .rows_per_map = model->order == FROND_ORDER_TWO ? first->count : 1,
    .rescale = frond_measure_one (model->measure),
  };

  for (guint j = 0; j < n_maps; j++)
    {
      const guint64 n_parents = frond_candidates_get_parents (&self, &self.maps[j])->count;

      self.firsts[j] = self.count;
      self.count = frond_add_counts (self.count, n_parents * self.rows_per_map);
    }

  /* Taking pairs squares the total, and would double its rounding error at every step. */
  if (model->order == FROND_ORDER_TWO && model->measure == FROND_MEASURE_PROBABILITY
      && first->count <= FROND_MAX_PAIRED)
    {
      double total = sum_weights (first);

      self.rescale = total > 0 ? 1 / (total * total) : 1;
    }
  return self;
}

void
frond_candidates_clear (FrondCandidates *self)
{
  g_clear_pointer (&self->firsts, g_free);
}

/* The last map that begins at or before the candidate. */
static guint
find_map (const FrondCandidates *self, guint64 index)
{
  guint j = 0;

  for (guint n = self->n_maps; n > 1; n -= n / 2)
    if (self->firsts[j + n / 2] <= index)
      j += n / 2;
  return j;
}

static void
fill_block (const FrondCandidates *self, FrondBlock *block, gsize most)
{
  const guint j = find_map (self, block->first);
  const guint64 place = block->first - self->firsts[j];
  const FrondAtoms *parents = frond_candidates_get_parents (self, &self->maps[j]);
  FrondArguments arguments = { self->single, .same_fixed = TRUE };
  gsize one = 1;

  block->map = &self->maps[j];
  block->fixed_index = place / parents->count;
  block->running_index = place % parents->count;
  block->row = (guint64) j * self->rows_per_map + block->fixed_index;
  block->count = most;
  block->running = frond_atoms_view (parents, block->running_index, &block->count);
  if (self->model->order == FROND_ORDER_TWO)
    {
      block->fixed = frond_atoms_view (parents, block->fixed_index, &one);
      arguments.fixed = block->fixed.points;
    }

  arguments.running = block->running.points;
  arguments.count = block->count;
  block->points.doubles = block->storage;
  frond_images_compute (block->map, &arguments, block->points);
}

gboolean
frond_candidates_next (const FrondCandidates *self, FrondBlock *block, guint64 end)
{
  block->first += block->count;
  if (block->first >= end)
    return FALSE;
  fill_block (self, block, MIN (end - block->first, FROND_BLOCK_SIZE));
  return TRUE;
}

void
frond_candidates_pick (const FrondCandidates *self, FrondBlock *block, guint64 index)
{
  frond_block_seek (block, index);
  fill_block (self, block, 1);
}

FROND_KERNEL static void
chain_weights (
    FrondMeasure measure, double factor, const double *from, gsize count, double *restrict to)
{
  for (gsize i = 0; i < count; i++)
    to[i] = frond_measure_chain (measure, factor, from[i]);
}

void
frond_candidates_weigh (const FrondCandidates *self, FrondBlock *block)
{
  const FrondMeasure measure = self->model->measure;
  double factor = frond_candidates_get_factor (self, block->map);

  if (self->model->order == FROND_ORDER_TWO)
    factor = frond_measure_chain (measure, factor, block->fixed.weights[0]);
  chain_weights (measure, factor, block->running.weights, block->count, block->weights);
}

typedef struct
{
  const FrondCandidates *candidates;
  const FrondControl *control;
  GMutex lock;
  FrondRect bounds;
  _Atomic guint64 first_bad;
} BoundsSearch;

/* Returns how many of the points come before the first that is not finite. */
static gsize
grow_to_block (FrondRect *bounds, const FrondBlock *block)
{
  if (frond_block_count_inside (block, *bounds) == block->count)
    return block->count;
  for (gsize i = 0; i < block->count; i++)
    {
      FrondPoint p = frond_points_get (block->running.single, block->points, i);

      if (!frond_point_is_finite (p))
        return i;
      *bounds = frond_rect_grow_to (*bounds, p);
    }
  return block->count;
}

static void
find_bounds (gsize task, guint worker, gpointer data)
{
  BoundsSearch *search = data;
  const guint64 first = (guint64) task * CANDIDATES_PER_TASK;
  const guint64 end = MIN (first + CANDIDATES_PER_TASK, search->first_bad);
  FrondRect bounds = search->candidates->model->region;
  guint64 bad = G_MAXUINT64;
  FrondBlock block;

  frond_block_seek (&block, first);
  while (bad > end && frond_candidates_next (search->candidates, &block, end)
         && !frond_control_is_cancelled (search->control))
    {
      gsize n_finite = grow_to_block (&bounds, &block);

      if (n_finite < block.count)
        bad = block.first + n_finite;
    }

  g_mutex_lock (&search->lock);
  search->first_bad = MIN (search->first_bad, bad);
  search->bounds = frond_rect_grow_to (search->bounds, (FrondPoint){ bounds.x0, bounds.y0 });
  search->bounds = frond_rect_grow_to (search->bounds, (FrondPoint){ bounds.x1, bounds.y1 });
  g_mutex_unlock (&search->lock);
}

static char *
describe_point (FrondColumns atom)
{
  FrondPoint p = frond_points_get (atom.single, atom.points, 0);
  g_autofree char *x = frond_format_value (p.x, 6);
  g_autofree char *y = frond_format_value (p.y, 6);

  return g_strdup_printf ("(%s, %s)", x, y);
}

static GError *
explain_bad_candidate (const FrondCandidates *self, guint64 index, guint step)
{
  g_autofree char *fixed = NULL, *running = NULL;
  FrondBlock block;

  frond_candidates_pick (self, &block, index);
  running = describe_point (block.running);
  if (self->model->order == FROND_ORDER_ONE)
    return g_error_new (FROND_ERROR, FROND_ERROR_NOT_FINITE,
                        /* Translators: %s is a point, such as "(0.5, 0)" */
                        _ ("Map %u gives a result that is not finite at %s, in iteration %u"),
                        block.map->index + 1, running, step);
  fixed = describe_point (block.fixed);
  return g_error_new (FROND_ERROR, FROND_ERROR_NOT_FINITE,
                      /* Translators: each %s is a point, such as "(0.5, 0)" */
                      _ ("Map %u gives a result that is not finite at %s and %s, in iteration %u"),
                      block.map->index + 1, fixed, running, step);
}

gboolean
frond_candidates_find_root (const FrondCandidates *self, FrondRoot *root, FrondContext *context)
{
  BoundsSearch search = { self, context->control, .bounds = FROND_RECT_EMPTY,
                          .first_bad = self->count };
  gboolean finished;

  g_mutex_init (&search.lock);
  finished = frond_parallel_for (context->control, self->count / CANDIDATES_PER_TASK + 1,
                                 find_bounds, &search);
  g_mutex_clear (&search.lock);
  if (!finished)
    return FALSE;
  if (search.first_bad < self->count)
    return frond_context_fail (context,
                               explain_bad_candidate (self, search.first_bad, context->step));
  *root = frond_root_new (self->model->region, search.bounds);
  return TRUE;
}

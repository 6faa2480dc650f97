#include "frond-partition.h"

#include "frond-bucket-trees.h"
#include "frond-locator.h"
#include "frond-parallel.h"
#include "frond-random.h"
#include "frond-select.h"

enum
{
  /* With its scratch, a bucket of this many fits a core's own cache. */
  BUCKET_SIZE = 16384,
  /* Pairs make short runs, and longer ones are worth more than the cache. */
  PAIRED_BUCKET_SIZE = 32768,
  SAMPLES_PER_BUCKET = 16,
  MAX_SAMPLES = 1 << 17,
  MAX_GRID_DEPTH = 9,
  CANDIDATES_PER_CELL = 32,
  LEAST_STRIPE = 1 << 13,
  USUAL_STRIPE = 1 << 17,
  STRIPES_PER_THREAD = 8,
  MAX_STRIPES = 256,
  /* Runs of one stripe. The processor sees a longer sequence coming by itself. */
  MAX_PREFETCHED = 64,
};

static gboolean
draw_sample (const FrondPartition *self, FrondAtoms *sample, gsize count)
{
  const FrondCandidates *candidates = self->candidates;
  const gboolean single = candidates->single;
  const guint64 spacing = candidates->count / MAX (count, 1);
  FrondRandom random = { 0 };
  FrondBlock block;

  if (!frond_atoms_allocate (sample, single, count, self->context))
    return FALSE;
  sample->root = self->atoms->root;
  sample->count = sample->buckets[0].count = count;
  for (gsize i = 0; i < count; i++)
    {
      frond_candidates_pick (candidates, &block,
                             i * spacing + frond_random_next (&random) % spacing);
      if (!frond_context_is_alive (self->context)
          || !frond_rect_contains (sample->root.rect, frond_points_get (single, block.points, 0)))
        return FALSE;
      frond_points_copy (single, sample->columns.points, i, block.points, 0);
    }
  return TRUE;
}

/* Each leaf of the sample's tree becomes a bucket, as far as the grid can tell them apart. */
static void
add_buckets (FrondPartition *self,
             GArray *buckets,
             const FrondTree *tree,
             const FrondCursor *cursor)
{
  const FrondBucket bucket = { cursor->cell };
  const guint levels = self->depth - cursor->cell.depth;
  const gsize side = (gsize) 1 << levels;
  guint16 *corner = (guint16 *) self->grid.data
                    + (((cursor->cell.row << self->depth) + cursor->cell.column) << levels);
  FrondCursor children[4];

  if (cursor->node.children != 0 && levels > 0 && buckets->len < G_MAXUINT16 - 4 * MAX_GRID_DEPTH)
    {
      frond_tree_get_children (tree, cursor, children);
      for (guint quadrant = 0; quadrant < 4; quadrant++)
        add_buckets (self, buckets, tree, &children[quadrant]);
      return;
    }
  for (gsize row = 0; row < side; row++)
    for (gsize column = 0; column < side; column++)
      corner[(row << self->depth) + column] = buckets->len;
  g_array_append_val (buckets, bucket);
}

gboolean
frond_partition_plan (FrondPartition *self, gsize slab_size)
{
  /* One slab of several covers just part of the picture. */
  const guint64 load = MIN (self->candidates->count, 4 * (guint64) slab_size);
  const gsize bucket_size =
      self->candidates->model->order == FROND_ORDER_TWO ? PAIRED_BUCKET_SIZE : BUCKET_SIZE;
  g_auto (FrondAtoms) sample = { 0 };
  g_autoptr (FrondTree) tree = NULL;
  GArray *buckets;
  FrondCursor top;

  self->depth = MIN (g_bit_storage (slab_size / CANDIDATES_PER_CELL) / 2, MAX_GRID_DEPTH);
  if (draw_sample (self, &sample, MIN (load * SAMPLES_PER_BUCKET / bucket_size, MAX_SAMPLES)))
    tree = frond_bucket_trees_build (&sample, SAMPLES_PER_BUCKET,
                                     FROND_PHASE (self->context->control, 0, 0), self->context);
  if (tree == NULL
      || !frond_workspace_borrow (&self->grid, self->context, sizeof (guint16) << 2 * self->depth))
    return FALSE;

  buckets = g_array_new (FALSE, FALSE, sizeof (FrondBucket));
  top = frond_tree_get_top (tree);
  add_buckets (self, buckets, tree, &top);
  g_free (self->atoms->buckets);
  self->atoms->n_buckets = buckets->len;
  self->atoms->buckets = (FrondBucket *) g_array_free (buckets, FALSE);
  return TRUE;
}

void
frond_partition_clear (FrondPartition *self)
{
  frond_workspace_clear (&self->grid);
  frond_workspace_clear (&self->workspace);
}

double
frond_partition_get_cost (const FrondPartition *self)
{
  return sizeof (FrondRun)
         + (double) (self->atoms->n_buckets + 1) * sizeof (guint32) / LEAST_STRIPE;
}

/* One sorting of a slab. */
typedef struct
{
  FrondPartition *partition;
  const FrondControl *phase;
  FrondWorkspace scratch;
  gsize scratch_per_worker;
  gsize longest_stripe;
  _Atomic gsize n_runs;
  atomic_bool escaped;
} Sorting;

/* The runs of one stripe, in the order of their candidates. */
typedef struct
{
  FrondRun *runs;
  guint16 *buckets;
  gsize count;
  guint64 *counts;   /* for each bucket: its runs in the low half, its candidates in the high */
  guint32 *arrivals; /* of all the stripes that this worker has done */
} Stripe;

FROND_KERNEL static void
find_runs (const FrondPartition *self, const FrondBlock *block, Stripe *stripe)
{
  const FrondLocator locator =
      frond_locator_new (&self->atoms->root, (FrondCell){ 0 }, self->depth);
  const guint16 *grid = (const guint16 *) self->grid.data;
  const FrondRun whole = frond_block_get_run (block, self->candidates);
  const guint depth = self->depth;
  guint16 *restrict buckets = stripe->buckets + stripe->count;
  FrondRun *restrict runs = stripe->runs + stripe->count;
  FrondPackedCell cells[FROND_BLOCK_SIZE];
  guint32 bucket_of[FROND_BLOCK_SIZE + 1], starts[FROND_BLOCK_SIZE + 1];
  const gsize length = block->count;
  gsize count;

  frond_locator_locate (&locator, block->running.single, block->points, length, cells);
  for (gsize i = 0; i < length; i++)
    cells[i] =
        frond_packed_cell_get_row (cells[i]) << depth | frond_packed_cell_get_column (cells[i]);
  /* A run starts where a candidate's bucket is not that of the one before. */
  bucket_of[0] = G_MAXUINT32;
#pragma GCC unroll 8
  for (gsize i = 0; i < length; i++)
    bucket_of[i + 1] = grid[cells[i]];
  count = frond_select_unequal (bucket_of, bucket_of + 1, (FrondChunk){ 0, length }, starts);
  starts[count] = length;
  for (gsize i = 0; i < count; i++)
    buckets[i] = bucket_of[starts[i] + 1];
  for (gsize i = 0; i < count; i++)
    runs[i] = frond_run_cut (whole, starts[i], starts[i + 1]);
  stripe->count += count;
}

/* A counting sort by bucket, into the slab's list. */
static void
sort_runs (Sorting *sorting, const Stripe *stripe, guint32 *restrict edges)
{
  const FrondPartition *self = sorting->partition;
  const gsize n_buckets = self->atoms->n_buckets;
  const FrondRun *runs = stripe->runs;
  const guint16 *buckets = stripe->buckets;
  const gsize count = stripe->count;
  guint64 *restrict counts = stripe->counts;
  guint32 *cursors = edges + 1;
  FrondRun *restrict sorted = self->runs;
  guint32 place = atomic_fetch_add (&sorting->n_runs, count);

  memset (counts, 0, n_buckets * sizeof *counts);
#pragma GCC unroll 4
  for (gsize i = 0; i < count; i++)
    counts[buckets[i]] += (guint64) frond_run_get_length (runs[i]) << 32 | 1;
  edges[0] = place;
  for (gsize i = 0; i < n_buckets; i++)
    {
      cursors[i] = place;
      place += (guint32) counts[i];
      stripe->arrivals[i] += counts[i] >> 32;
    }
#pragma GCC unroll 4
  for (gsize i = 0; i < count; i++)
    sorted[cursors[buckets[i]]++] = runs[i];
}

static Stripe
get_stripe (const Sorting *sorting, guint worker)
{
  guint8 *rest = sorting->scratch.data + worker * sorting->scratch_per_worker;
  Stripe stripe = { 0 };

  stripe.arrivals =
      frond_arena_take (&rest, sorting->partition->atoms->n_buckets, sizeof (guint32));
  stripe.counts = frond_arena_take (&rest, sorting->partition->atoms->n_buckets, sizeof (guint64));
  stripe.buckets = frond_arena_take (&rest, sorting->longest_stripe, sizeof (guint16));
  stripe.runs = frond_arena_take (&rest, sorting->longest_stripe, sizeof (FrondRun));
  return stripe;
}

static void
sort_stripe (gsize index, guint worker, gpointer data)
{
  Sorting *sorting = data;
  const FrondPartition *self = sorting->partition;
  const guint64 end = self->first + (guint64) self->count * (index + 1) / self->n_stripes;
  Stripe stripe = get_stripe (sorting, worker);
  FrondBlock block;

  frond_block_seek (&block, self->first + (guint64) self->count * index / self->n_stripes);
  while (!sorting->escaped && frond_candidates_next (self->candidates, &block, end))
    if (frond_control_is_cancelled (self->context->control))
      return;
    else if (frond_block_count_inside (&block, self->atoms->root.rect) == block.count)
      find_runs (self, &block, &stripe);
    else
      sorting->escaped = TRUE;
  sort_runs (sorting, &stripe, self->edges + index * (self->atoms->n_buckets + 1));
  frond_control_report (sorting->phase, (double) index / (double) self->n_stripes);
}

static gboolean
reserve_slab (FrondPartition *self)
{
  const gsize n_buckets = self->atoms->n_buckets, n_edges = self->n_stripes * (n_buckets + 1);
  guint8 *rest;

  if (!frond_workspace_borrow (&self->workspace, self->context,
                               (n_edges + n_buckets) * sizeof (guint32)
                                   + self->count * sizeof (FrondRun) + FROND_ARENA_PADDING))
    return FALSE;
  rest = self->workspace.data;
  self->arrivals = frond_arena_take (&rest, n_buckets, sizeof (guint32));
  self->edges = frond_arena_take (&rest, n_edges, sizeof (guint32));
  self->runs = frond_arena_take (&rest, self->count, sizeof (FrondRun));
  memset (self->arrivals, 0, n_buckets * sizeof (guint32));
  return TRUE;
}

/* Enough to share out evenly. Each more costs every bucket a look at it. */
static gsize
count_stripes (const FrondPartition *self)
{
  const gsize most = MIN (self->count / LEAST_STRIPE, MAX_STRIPES);
  const gsize threads = frond_control_get_threads (self->context->control);

  return MAX (MIN (most, self->count / USUAL_STRIPE + STRIPES_PER_THREAD * threads), 1);
}

gboolean
frond_partition_sort (FrondPartition *self, guint64 first, gsize count, const FrondControl *phase)
{
  const gsize n_buckets = self->atoms->n_buckets;
  Sorting sorting = { self, phase };
  FrondControl control = *self->context->control;

  self->first = first;
  self->count = count;
  self->n_stripes = count_stripes (self);
  sorting.longest_stripe = count / self->n_stripes + 1;
  sorting.scratch_per_worker = frond_round_to_line (
      sorting.longest_stripe * (sizeof (FrondRun) + sizeof (guint16))
      + n_buckets * (sizeof (guint32) + sizeof (guint64)) + FROND_ARENA_PADDING);
  if (!reserve_slab (self))
    return FALSE;
  control.threads = frond_workspace_borrow_per_thread (&sorting.scratch, self->context,
                                                       sorting.scratch_per_worker, self->n_stripes);

  for (guint worker = 0; worker < control.threads; worker++)
    memset (get_stripe (&sorting, worker).arrivals, 0, n_buckets * sizeof (guint32));
  if (control.threads > 0)
    frond_parallel_for (&control, self->n_stripes, sort_stripe, &sorting);
  for (guint worker = 0; worker < control.threads; worker++)
    {
      const Stripe stripe = get_stripe (&sorting, worker);

      for (gsize i = 0; i < n_buckets; i++)
        self->arrivals[i] += stripe.arrivals[i];
    }
  frond_workspace_clear (&sorting.scratch);
  return frond_context_is_alive (self->context) && !sorting.escaped;
}

void
frond_partition_fetch (const FrondPartition *self, gsize bucket, FrondColumns to)
{
  const guint32 *edges = self->edges + bucket;
  const gsize stride = self->atoms->n_buckets + 1;

  for (gsize i = 0; i < self->n_stripes; i++)
    for (gsize j = edges[i * stride], end = MIN (edges[i * stride + 1], j + MAX_PREFETCHED);
         j < end; j += FROND_CACHE_LINE / sizeof (FrondRun))
      __builtin_prefetch (self->runs + j);
  for (gsize i = 0; i < self->n_stripes; i++, edges += stride)
    if (edges[0] < edges[1])
      to = frond_columns_skip (to,
                               frond_runs_recompute (self->runs + edges[0], edges[1] - edges[0],
                                                     self->candidates, to, self->context->control));
}

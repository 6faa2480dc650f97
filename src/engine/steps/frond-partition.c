#include "frond-partition.h"

#include "frond-parallel.h"

enum
{
  MAX_GRID_DEPTH = 8,
  CANDIDATES_PER_CELL = 256,
  /* With its scratch, a bucket of this many fits a core's own cache. */
  BUCKET_SIZE = 8192,
  EVEN_BUCKET_DEPTH = 6,
  LEAST_STRIPE = 1 << 13,
  STRIPES_PER_THREAD = 4,
  REPORT_INTERVAL = 1 << 18,
  LONGEST_FILL = 1 << 22,
};

static gsize
get_tables_size (gsize n_cells, gsize n_stripes)
{
  return n_cells * ((n_stripes + 1) * sizeof (guint32) + sizeof (guint16)) + 3 * 64;
}

gboolean
frond_partition_init (FrondPartition *self,
                      const FrondCandidates *candidates,
                      gsize slab_size,
                      FrondAtoms *atoms,
                      FrondJob *job)
{
  const guint threads = frond_control_get_threads (job->control);
  const double allowance = (double) job->budget * FROND_PARTITION_SHARE;
  guint8 *rest;

  *self = (FrondPartition){ candidates, atoms, job, .n_cells = 1 };
  while (self->depth < MAX_GRID_DEPTH && self->n_cells * CANDIDATES_PER_CELL < slab_size
         && (double) get_tables_size (4 * self->n_cells, 1) < allowance)
    {
      self->depth++;
      self->n_cells *= 4;
    }
  self->n_stripes =
      threads > 1 ? CLAMP (slab_size / LEAST_STRIPE, 1, threads * STRIPES_PER_THREAD) : 1;
  while (self->n_stripes > 1
         && (double) get_tables_size (self->n_cells, self->n_stripes) > allowance)
    self->n_stripes--;

  if (!frond_store_reserve (&self->store, job, get_tables_size (self->n_cells, self->n_stripes)))
    return FALSE;
  rest = self->store.data;
  self->counts = frond_carve (&rest, self->n_stripes * self->n_cells, sizeof (guint32));
  self->arrivals = frond_carve (&rest, self->n_cells, sizeof (guint32));
  self->bucket_of_cell = frond_carve (&rest, self->n_cells, sizeof (guint16));
  return TRUE;
}

void
frond_partition_clear (FrondPartition *self)
{
  frond_store_clear (&self->store);
}

FROND_TEMPLATE void
locate_points (gboolean single,
               FrondLocator locator,
               guint depth,
               const FrondBlock *block,
               guint32 *restrict cells)
{
  const FrondPoints points = block->points;

  for (gsize i = 0, count = block->count; i < count; i++)
    {
      FrondPoint p = frond_points_get (single, points, i);

      cells[i] =
          frond_locator_get_row (&locator, p.y) << depth | frond_locator_get_column (&locator, p.x);
    }
}

FROND_KERNEL static void
locate_block (const FrondPartition *self, const FrondBlock *block, guint32 *cells)
{
  FROND_SPECIALISE (block->running.single, locate_points,
                    frond_locator_new (&self->atoms->root, (FrondCell){ 0 }, self->depth),
                    self->depth, block, cells);
}

static guint64
get_stripe_start (const FrondPartition *self, gsize stripe)
{
  return self->first + (guint64) self->count * stripe / self->n_stripes;
}

/* Moves on to the stripe's next block, and reports now and then. */
static gboolean
next_block (FrondPartition *self, gsize stripe, FrondBlock *block)
{
  if ((block->first + block->count) / REPORT_INTERVAL != block->first / REPORT_INTERVAL)
    {
      gsize n_done = atomic_fetch_add (&self->n_done, REPORT_INTERVAL);

      frond_share_report (self->share, (double) n_done / (double) self->count, self->job->control);
    }
  return !frond_control_is_cancelled (self->job->control)
         && frond_candidates_next (self->candidates, block, get_stripe_start (self, stripe + 1));
}

static void
count_stripe (gsize stripe, guint worker, gpointer data)
{
  FrondPartition *self = data;
  guint32 *restrict counts = self->counts + stripe * self->n_cells;
  guint32 cells[FROND_BLOCK_SIZE];
  FrondBlock block;

  memset (counts, 0, self->n_cells * sizeof *counts);
  frond_block_seek (&block, get_stripe_start (self, stripe));
  while (!self->escaped && next_block (self, stripe, &block))
    {
      if (frond_block_count_inside (&block, self->atoms->root.rect) < block.count)
        {
          self->escaped = TRUE;
          return;
        }
      locate_block (self, &block, cells);
      for (gsize i = 0; i < block.count; i++)
        counts[cells[i]]++;
    }
}

static gboolean
run_stripes (FrondPartition *self, FrondTaskFunc func, FrondShare share)
{
  self->share = share;
  self->n_done = 0;
  return frond_parallel_for (self->job->control, self->n_stripes, func, self);
}

gboolean
frond_partition_count (FrondPartition *self, guint64 first, gsize count, FrondShare share)
{
  self->first = first;
  self->count = count;
  self->escaped = FALSE;
  if (!run_stripes (self, count_stripe, share) || self->escaped)
    return FALSE;

  memset (self->arrivals, 0, self->n_cells * sizeof *self->arrivals);
  for (gsize stripe = 0; stripe < self->n_stripes; stripe++)
    for (gsize cell = 0; cell < self->n_cells; cell++)
      self->arrivals[cell] += self->counts[stripe * self->n_cells + cell];
  return TRUE;
}

/* The squares of the grid that make up a cell. */
typedef struct
{
  gsize corner, side, stride;
} Square;

static Square
get_square (const FrondPartition *self, FrondCell cell)
{
  const guint levels = self->depth - cell.depth;

  return (Square){ ((cell.row << self->depth) + cell.column) << levels, (gsize) 1 << levels,
                   (gsize) 1 << self->depth };
}

static gsize
sum_over_cell (const FrondPartition *self, const guint32 *counts, FrondCell cell)
{
  const Square square = get_square (self, cell);
  guint32 sum = 0;

  for (gsize row = 0; row < square.side; row++)
    for (gsize column = 0; column < square.side; column++)
      sum += counts[square.corner + row * square.stride + column];
  return sum;
}

static void
add_buckets (FrondPartition *self, GArray *buckets, FrondCell cell, gboolean only)
{
  const Square square = get_square (self, cell);
  const FrondBucket bucket = { cell };

  if (cell.depth < self->depth
      && (only ? sum_over_cell (self, self->arrivals, cell) > BUCKET_SIZE
               : cell.depth < EVEN_BUCKET_DEPTH))
    {
      for (guint quadrant = 0; quadrant < 4; quadrant++)
        add_buckets (self, buckets, frond_cell_get_child (cell, quadrant), only);
      return;
    }
  for (gsize row = 0; row < square.side; row++)
    for (gsize column = 0; column < square.side; column++)
      self->bucket_of_cell[square.corner + row * square.stride + column] = buckets->len;
  g_array_append_val (buckets, bucket);
}

void
frond_partition_choose_buckets (FrondPartition *self, gboolean only)
{
  GArray *buckets = g_array_new (FALSE, FALSE, sizeof (FrondBucket));

  add_buckets (self, buckets, (FrondCell){ 0 }, only);
  g_free (self->atoms->buckets);
  self->atoms->n_buckets = buckets->len;
  self->atoms->buckets = (FrondBucket *) g_array_free (buckets, FALSE);
}

gsize
frond_partition_get_largest (const FrondPartition *self)
{
  gsize largest = 0;

  for (gsize i = 0; i < self->atoms->n_buckets; i++)
    {
      const FrondBucket *bucket = &self->atoms->buckets[i];
      gsize count = bucket->count + sum_over_cell (self, self->arrivals, bucket->cell);

      largest = MAX (largest, count);
    }
  return largest;
}

/* Turns a stripe's count for each cell into a count for each bucket, in the same memory. */
static void
total_stripe (FrondPartition *self, gsize stripe)
{
  const FrondAtoms *atoms = self->atoms;
  guint32 *counts = self->counts + stripe * self->n_cells;
  g_autofree guint32 *totals = g_new (guint32, atoms->n_buckets);

  for (gsize i = 0; i < atoms->n_buckets; i++)
    totals[i] = sum_over_cell (self, counts, atoms->buckets[i].cell);
  memcpy (counts, totals, atoms->n_buckets * sizeof *totals);
}

/* Moves the buckets apart, last first, and turns each count into the place where it will begin. */
static void
make_room (FrondPartition *self)
{
  FrondAtoms *atoms = self->atoms;
  const FrondControl *control = self->job->control;
  gsize end = atoms->count + self->count;

  frond_atoms_close_gaps (atoms, control);
  for (gsize i = atoms->n_buckets; i-- > 0 && !frond_control_is_cancelled (control);)
    {
      FrondBucket *bucket = &atoms->buckets[i];
      gsize place = end;

      for (gsize stripe = self->n_stripes; stripe-- > 0;)
        {
          guint32 *count = &self->counts[stripe * self->n_cells + i];

          place -= *count;
          *count = place;
        }
      place -= bucket->count;
      frond_columns_move (frond_columns_skip (atoms->columns, place),
                          frond_columns_skip (atoms->columns, bucket->start), bucket->count,
                          control);
      bucket->start = place;
      bucket->count = end - place;
      end = place;
    }
  frond_atoms_recount (atoms);
}

FROND_TEMPLATE void
scatter_block (gboolean single,
               const FrondPartition *self,
               const FrondBlock *block,
               const guint32 *cells,
               guint32 *restrict cursors)
{
  const FrondColumns to = self->atoms->columns;
  const FrondPoints points = block->points;
  const guint16 *bucket_of_cell = self->bucket_of_cell;

  for (gsize i = 0, count = block->count; i < count; i++)
    {
      const gsize place = cursors[bucket_of_cell[cells[i]]]++;

      frond_points_copy (single, to.points, place, points, i);
      to.weights[place] = block->weights[i];
    }
}

/* Owners come in long runs, so they are filled in afterwards: from `filled` up to the cursors. */
static void
fill_owners (const FrondAtoms *atoms, FrondOwner owner, guint32 *filled, const guint32 *cursors)
{
  FrondOwner *restrict owners = atoms->columns.owners;

  for (gsize i = 0; i < atoms->n_buckets; i++)
    {
      for (gsize place = filled[i], end = cursors[i]; place < end; place++)
        owners[place] = owner;
      filled[i] = cursors[i];
    }
}

static void
scatter_stripe (gsize stripe, guint worker, gpointer data)
{
  FrondPartition *self = data;
  guint32 *cursors = self->counts + stripe * self->n_cells;
  g_autofree guint32 *filled = g_memdup2 (cursors, self->atoms->n_buckets * sizeof *cursors);
  const guint64 end = get_stripe_start (self, stripe + 1);
  guint32 cells[FROND_BLOCK_SIZE];
  gsize n_unfilled = 0;
  FrondBlock block;

  frond_block_seek (&block, get_stripe_start (self, stripe));
  while (next_block (self, stripe, &block))
    {
      const guint64 next = block.first + block.count;

      frond_candidates_weigh (self->candidates, &block);
      locate_block (self, &block, cells);
      FROND_SPECIALISE (block.running.single, scatter_block, self, &block, cells, cursors);
      n_unfilled += block.count;
      if (next == end || next % self->candidates->per_map == 0 || n_unfilled > LONGEST_FILL)
        {
          fill_owners (self->atoms, frond_block_get_owner (&block), filled, cursors);
          n_unfilled = 0;
        }
    }
}

void
frond_partition_scatter (FrondPartition *self, FrondShare share)
{
  for (gsize stripe = 0; stripe < self->n_stripes; stripe++)
    total_stripe (self, stripe);
  make_room (self);
  run_stripes (self, scatter_stripe, share);
}

/* The bulk search. Candidates are sorted into buckets, which are then merged and split. Where many
 * candidates are equal, that is done a slab at a time in one buffer, each slab joining the distinct
 * points found so far. The slabs do not depend on the number of threads. */
#include "frond-bucket-trees.h"
#include "frond-iterate-private.h"
#include "frond-partition.h"
#include "frond-size-estimate.h"

enum
{
  LEAST_SLAB = 1 << 22,
  /* A slab that is a smaller part than this of the atoms so far is not worth moving them for. */
  MAX_ATOMS_PER_CANDIDATE = 64,
  /* An iterate keeps its gaps unless they make it this many times as large. */
  MAX_WASTE = 3,
  MAX_FINELY_ORDERED = 1 << 14,
  FINE_LEAF_SIZE = 2,
  /* Bytes of the budget for each candidate: more than the deepest fine tree can take. */
  FINE_ALLOWANCE = 4096,
};

/* Of the time of a slab. */
#define SORTING_SHARE 0.25

typedef struct
{
  const FrondCandidates *candidates;
  FrondAtoms *atoms;
  FrondContext *context;
  FrondSizeEstimate estimate;
  FrondPartition partition;
  guint64 n_done;
  gsize slab_size;
  guint64 wanted;  /* the bytes that the last slab needed */
  gsize paid_room; /* the part of the atoms' room that has been used */
} Bulk;

/* For the part between two fractions of the work on the next `count` candidates. */
static FrondControl
begin_phase (const Bulk *self, gsize count, double from, double to)
{
  const double total = (double) MAX (self->candidates->count, 1), done = (double) self->n_done;

  return frond_control_begin_phase (self->context->control, (done + from * (double) count) / total,
                                    (done + to * (double) count) / total);
}

/* Sorts as much of what is left as there is room for. */
static gboolean
sort_next_slab (Bulk *self)
{
  const guint64 n_left = self->candidates->count - self->n_done;
  const double atom_cost = self->estimate.bytes_per_atom;
  const double share = atom_cost / (atom_cost + frond_partition_get_cost (&self->partition));
  const gsize room = (gsize) ((double) (self->estimate.capacity - self->atoms->count) * share);
  const gsize count = MIN (MIN (self->slab_size, room), n_left);
  FrondControl phase;

  if (count < n_left && count <= self->atoms->count / MAX_ATOMS_PER_CANDIDATE)
    return self->wanted > self->context->budget
               ? frond_context_refuse (self->context, self->wanted)
               : frond_size_estimate_refuse (&self->estimate, self->context);
  phase = begin_phase (self, count, 0, SORTING_SHARE);
  return frond_partition_sort (&self->partition, self->n_done, count, &phase);
}

static gboolean
sort_first_slab (Bulk *self)
{
  return frond_partition_plan (&self->partition, self->slab_size) && sort_next_slab (self);
}

/* Most systems stay in their region, so a step of one slab tries that before it looks
 * for bounds. */
static gboolean
begin (Bulk *self)
{
  self->atoms->root = frond_root_new (self->candidates->model->region, FROND_RECT_EMPTY);
  if (self->slab_size == self->candidates->count && sort_first_slab (self)
      && self->partition.count == self->slab_size)
    return TRUE;
  return frond_context_is_alive (self->context)
         && frond_candidates_find_root (self->candidates, &self->atoms->root, self->context)
         && sort_first_slab (self);
}

/* Whether the slab that was sorted leaves room to work on its fullest bucket. */
static gboolean
slab_fits (Bulk *self)
{
  const FrondAtoms *atoms = self->atoms;
  const gsize room = MAX (self->paid_room, atoms->count + self->partition.count);
  gsize largest = 0;

  for (gsize i = 0; i < atoms->n_buckets; i++)
    largest = MAX (largest, atoms->buckets[i].count + self->partition.arrivals[i]);
  self->wanted = self->context->held + (guint64) ((double) room * self->estimate.bytes_per_atom)
                 + self->partition.grid.size + self->partition.workspace.size
                 + frond_bucket_trees_get_scratch_size (atoms->columns.single, largest);
  return self->wanted <= self->context->budget;
}

static void
fetch_arrivals (gsize bucket, FrondColumns to, gconstpointer partition)
{
  frond_partition_fetch (partition, bucket, to);
}

/* Returns the tree, after the last slab. */
static FrondTree *
add_slab (Bulk *self, guint leaf_size)
{
  FrondAtoms *atoms = self->atoms;
  const gsize count = self->partition.count;
  const gsize room = MAX (self->paid_room, atoms->count + count);
  const FrondArrivals arrivals = { self->candidates->model->measure, self->partition.arrivals,
                                   fetch_arrivals, &self->partition };
  const FrondControl phase = begin_phase (self, count, SORTING_SHARE, 1);

  if (!frond_context_spend (self->context,
                            (room - self->paid_room) * frond_atom_size (atoms->columns.single)))
    return NULL;
  self->paid_room = room;
  self->n_done += count;
  frond_atoms_make_room (atoms, arrivals.counts, self->context->control);
  return frond_bucket_trees_merge (atoms, &arrivals,
                                   self->n_done == self->candidates->count ? leaf_size : 0, &phase,
                                   self->context);
}

static FrondTree *
add_slabs (Bulk *self, guint leaf_size)
{
  FrondTree *tree = NULL;

  do
    if (slab_fits (self))
      {
        tree = add_slab (self, leaf_size);
        self->slab_size = MAX (self->slab_size, self->atoms->count);
      }
    else
      self->slab_size = self->partition.count / 2;
  while (tree == NULL && frond_context_is_alive (self->context) && sort_next_slab (self));
  return tree;
}

static gboolean
is_worth_trimming (const Bulk *self)
{
  const gboolean took_slabs = self->partition.count < self->candidates->count;

  return took_slabs || self->atoms->count < self->atoms->room / MAX_WASTE
         || self->atoms->count <= FROND_MAX_PAIRED;
}

static void
search (FrondSetIterate *result,
        const FrondCandidates *candidates,
        guint leaf_size,
        FrondContext *context)
{
  FrondAtoms *atoms = &result->atoms;
  Bulk self = { candidates, atoms, context, .partition = { candidates, atoms, context } };
  gsize room;

  if (!frond_size_estimate_make (&self.estimate, candidates, frond_tree_estimate_bytes (leaf_size),
                                 context))
    return;
  room = MIN (candidates->count, self.estimate.capacity);
  self.slab_size = MIN (room, MAX (LEAST_SLAB, (guint64) MAX_WASTE * self.estimate.expected));

  if (frond_atoms_allocate (atoms, candidates->single, room, context) && begin (&self))
    result->tree = add_slabs (&self, leaf_size);
  frond_partition_clear (&self.partition);

  if (result->tree != NULL && is_worth_trimming (&self))
    frond_atoms_trim (atoms, context->control);
  result->in_tree_order = TRUE;
}

/* The closer that neighbours in the order lie, the longer are the runs of the next step. Where
 * that step takes pairs, it is so much the larger that a second tree costs nothing beside it. */
static gboolean
is_worth_fine_order (const FrondCandidates *candidates, guint leaf_size, guint64 budget)
{
  return candidates->model->order == FROND_ORDER_TWO
         && candidates->count <= MIN (MAX_FINELY_ORDERED, budget / FINE_ALLOWANCE)
         && leaf_size > FINE_LEAF_SIZE;
}

void
frond_search_in_bulk (FrondSetIterate *result,
                      const FrondCandidates *candidates,
                      guint leaf_size,
                      FrondContext *context)
{
  const gboolean fine = is_worth_fine_order (candidates, leaf_size, context->budget);

  search (result, candidates, fine ? FINE_LEAF_SIZE : leaf_size, context);
  if (fine && result->tree != NULL)
    {
      frond_tree_unref (result->tree);
      result->tree = frond_bucket_trees_build (&result->atoms, leaf_size,
                                               FROND_PHASE (context->control, 1, 1), context);
    }
}

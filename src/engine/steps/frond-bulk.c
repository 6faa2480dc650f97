/* The bulk search. Candidates are sorted into buckets, which are then merged and split. Where many
 * candidates are equal, that is done a slab at a time in one buffer, each slab joining the distinct
 * points found so far. The slabs do not depend on the number of threads. */
#include "frond-forecast.h"
#include "frond-iterate-private.h"
#include "frond-partition.h"

enum
{
  LEAST_SLAB = 1 << 22,
  /* A slab that is a smaller part than this of the atoms so far is not worth moving them for. */
  MAX_ATOMS_PER_CANDIDATE = 64,
  /* An iterate keeps its gaps unless they make it this many times as large. */
  MAX_WASTE = 3,
};

typedef struct
{
  const FrondCandidates *candidates;
  FrondAtoms *atoms;
  FrondJob *job;
  FrondForecast forecast;
  FrondPartition partition;
  guint64 n_done;
  gsize slab_size;
  gsize paid_room; /* the part of the atoms' room that has been used */
} Bulk;

static FrondShare
get_share (const Bulk *self, double from, double to)
{
  const double total = (double) self->candidates->count;
  const double first = (double) self->partition.first, count = (double) self->partition.count;

  return frond_share_divide ((FrondShare){ first / total, (first + count) / total }, from, to);
}

static gboolean
count_slab (Bulk *self, gsize count)
{
  const double total = (double) self->candidates->count;
  const FrondShare share = { (double) self->n_done / total,
                             (double) (self->n_done + count) / total };

  return frond_partition_count (&self->partition, self->n_done, count,
                                frond_share_divide (share, 0, 0.15));
}

/* Settles the root and the buckets, and counts the first slab. Most systems stay in their region,
 * so a step of one slab tries that before it looks for bounds. */
static gboolean
begin (Bulk *self)
{
  const gboolean only = self->slab_size == self->candidates->count;

  self->atoms->root = frond_root_new (self->candidates->model->region, FROND_RECT_EMPTY);
  if (!only || !count_slab (self, self->slab_size))
    if (!frond_candidates_find_root (self->candidates, &self->atoms->root, self->job)
        || !count_slab (self, self->slab_size))
      return FALSE;
  frond_partition_choose_buckets (&self->partition, only);
  return TRUE;
}

/* Whether the slab that was counted leaves room to work on its fullest bucket. */
static gboolean
slab_fits (const Bulk *self)
{
  const gsize room = MAX (self->paid_room, self->atoms->count + self->partition.count);
  const gsize scratch = frond_forest_get_scratch_size (
      self->atoms->columns.single, frond_partition_get_largest (&self->partition));

  return (double) room * self->forecast.bytes_per_atom + (double) scratch
         <= (double) self->job->budget * (1 - FROND_PARTITION_SHARE);
}

/* Counts as much of what is left as there is room for. */
static gboolean
count_next_slab (Bulk *self)
{
  const guint64 n_left = self->candidates->count - self->n_done;
  const gsize count = MIN (MIN (self->slab_size, self->atoms->room - self->atoms->count), n_left);

  if (count < n_left && count <= self->atoms->count / MAX_ATOMS_PER_CANDIDATE)
    return frond_forecast_refuse (&self->forecast, self->candidates, self->job);
  return count_slab (self, count);
}

/* Returns the tree, after the last slab. */
static FrondTree *
add_slab (Bulk *self, guint leaf_size)
{
  FrondAtoms *atoms = self->atoms;
  const gsize room = MAX (self->paid_room, atoms->count + self->partition.count);

  if (!frond_job_spend (self->job,
                        (room - self->paid_room) * frond_atom_size (atoms->columns.single)))
    return NULL;
  self->paid_room = room;
  frond_partition_scatter (&self->partition, get_share (self, 0.15, 0.5));
  if (!frond_job_is_alive (self->job))
    return NULL;

  self->n_done += self->partition.count;
  return frond_forest_merge (atoms, self->candidates->model->measure,
                             self->n_done == self->candidates->count ? leaf_size : 0,
                             get_share (self, 0.5, 1), self->job);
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
  while (tree == NULL && frond_job_is_alive (self->job) && count_next_slab (self));
  return tree;
}

void
frond_search_in_bulk (FrondIterate *result,
                      const FrondCandidates *candidates,
                      guint leaf_size,
                      FrondJob *job)
{
  FrondAtoms *atoms = &result->atoms;
  Bulk self = { candidates, atoms, job };
  gsize room;

  if (!frond_forecast_make (&self.forecast, candidates, frond_tree_estimate_bytes (leaf_size), job))
    return;
  room = MIN (candidates->count, self.forecast.capacity);
  self.slab_size = MIN (room, MAX (LEAST_SLAB, (guint64) MAX_WASTE * self.forecast.expected));

  if (frond_atoms_allocate (atoms, candidates->parents->columns.single, room, job)
      && frond_partition_init (&self.partition, candidates, self.slab_size, atoms, job)
      && begin (&self))
    result->tree = add_slabs (&self, leaf_size);
  frond_partition_clear (&self.partition);

  if (result->tree != NULL
      && (atoms->count < room / MAX_WASTE || room < candidates->count || self.paid_room < room))
    frond_atoms_trim (atoms, job->control);
  result->in_tree_order = TRUE;
}

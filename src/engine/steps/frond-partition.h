/* Sorts a slab of candidates into buckets, in two passes: one counts them on a coarse grid, and the
 * other works them out again and writes each to its place. Within a bucket they keep their order,
 * however many threads take part. */
#pragma once

#include "frond-candidates.h"
#include "frond-forest.h"

typedef struct
{
  const FrondCandidates *candidates;
  FrondAtoms *atoms;
  FrondJob *job;

  guint depth; /* of the grid */
  gsize n_cells;
  gsize n_stripes; /* of the slab; each is one thread's task */
  FrondStore store;
  guint32 *counts;   /* for each stripe and cell, row by row */
  guint32 *arrivals; /* for each cell, of all stripes */
  guint16 *bucket_of_cell;

  guint64 first; /* of the slab */
  gsize count;
  FrondShare share;
  _Atomic gsize n_done;
  atomic_bool escaped;
} FrondPartition;

/* The part of the budget that a partition may take, whatever the number of threads. */
#define FROND_PARTITION_SHARE (1.0 / 16)

/* Start from all zeros. Slabs will hold about `slab_size` candidates. */
gboolean frond_partition_init (FrondPartition *self,
                               const FrondCandidates *candidates,
                               gsize slab_size,
                               FrondAtoms *atoms,
                               FrondJob *job);
void frond_partition_clear (FrondPartition *self);

/* Takes up a slab. Returns FALSE if a candidate is not inside the root, or once cancelled. */
gboolean frond_partition_count (FrondPartition *self, guint64 first, gsize count, FrondShare share);

/* Gives the atoms their buckets, once: to suit the slab if it is the `only` one, or else evenly. */
void frond_partition_choose_buckets (FrondPartition *self, gboolean only);
/* How many atoms the fullest bucket would hold with the slab in it. */
gsize frond_partition_get_largest (const FrondPartition *self);

/* Adds the slab to the buckets, after the atoms that they hold. */
void frond_partition_scatter (FrondPartition *self, FrondShare share);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondPartition, frond_partition_clear)

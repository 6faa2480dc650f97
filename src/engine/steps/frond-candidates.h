/* The images of an iterate's atoms, before equal ones are merged. They are never stored, but worked
 * out a block at a time, and numbered in the paper's order: by map, then by first parent, then by
 * second. */
#pragma once

#include "frond-atoms.h"
#include "frond-model.h"

enum
{
  FROND_BLOCK_SIZE = 512,
};

typedef struct
{
  const FrondModel *model;
  const FrondAtoms *parents;
  guint64 per_map;
  guint64 count;  /* G_MAXUINT64 if there are more than that */
  double rescale; /* chained to each map's weight, to keep the total at 1 */
} FrondCandidates;

/* Consecutive candidates of one map. The last parent runs; in order two the other is fixed. */
typedef struct
{
  guint64 first;
  gsize count;
  const FrondModelMap *map;
  FrondColumns fixed, running;
  gsize fixed_index, running_index;

  FrondPoints points;
  double weights[FROND_BLOCK_SIZE];
  FrondPoint storage[FROND_BLOCK_SIZE];
} FrondBlock;

FrondCandidates frond_candidates_new (const FrondModel *model, const FrondAtoms *parents);

/* Makes the next block begin at candidate `first`. */
static inline void
frond_block_seek (FrondBlock *self, guint64 first)
{
  self->first = first;
  self->count = 0;
}

static inline FrondOwner
frond_block_get_owner (const FrondBlock *self)
{
  return (FrondOwner) (self->map->index + 1);
}

/* Works out the points of the next block, or returns FALSE on reaching candidate `end`. */
gboolean frond_candidates_next (const FrondCandidates *self, FrondBlock *block, guint64 end);
/* Works out its weights too. */
void frond_candidates_weigh (const FrondCandidates *self, FrondBlock *block);

/* A point that is not finite is inside no rectangle. */
gsize frond_block_count_inside (const FrondBlock *self, FrondRect rect);

/* Grows the region to hold them all. Fails at the first that is not finite. */
gboolean frond_candidates_find_root (const FrondCandidates *self, FrondRoot *root, FrondJob *job);

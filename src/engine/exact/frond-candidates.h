/* The images of an iterate's atoms under the maps into one set, before equal ones are merged. They
 * are never stored, but worked out a block at a time, and numbered in the paper's order: by map,
 * then by first parent, then by second. */
#pragma once

#include "frond-images.h"
#include "frond-set-iterate.h"

/* A few minutes' work for the bulk search. */
#define FROND_MAX_CANDIDATES G_GUINT64_CONSTANT (10000000000)
/* The most parents that a step of order two can then have. So few are kept without gaps. */
#define FROND_MAX_PAIRED 100000

/* A row of candidates has one for each running parent. A map has one row, or in order two a row for
 * each fixed parent. */
typedef struct
{
  const FrondModel *model;
  const FrondModelMap *maps; /* those into the set */
  guint n_maps;
  const FrondSetIterate *sources; /* one for each set that a map takes from */
  gboolean single;
  guint64 *firsts; /* for each map: the number of its first candidate */
  guint32 rows_per_map;
  guint64 count;  /* G_MAXUINT64 if there are more than that */
  double rescale; /* chained to each map's weight, to keep the total at 1 */
} FrondCandidates;

/* Consecutive candidates of one row. */
typedef struct
{
  guint64 first;
  gsize count;
  guint64 row;
  const FrondModelMap *map;
  FrondColumns fixed, running;
  gsize fixed_index, running_index;

  FrondPoints points;
  double weights[FROND_BLOCK_SIZE];
  FrondPoint storage[FROND_BLOCK_SIZE];
} FrondBlock;

FrondCandidates
frond_candidates_new (const FrondModel *model, guint set, const FrondSetIterate *sources);
void frond_candidates_clear (FrondCandidates *self);

/* G_MAXUINT64 if the sum is more than that. */
static inline guint64
frond_add_counts (guint64 a, guint64 b)
{
  return a + MIN (b, G_MAXUINT64 - a);
}

static inline const FrondAtoms *
frond_candidates_get_parents (const FrondCandidates *self, const FrondModelMap *map)
{
  return &self->sources[map->from].atoms;
}

/* What the weights of the parents are chained to. */
static inline double
frond_candidates_get_factor (const FrondCandidates *self, const FrondModelMap *map)
{
  return frond_measure_chain (self->model->measure, map->weight, self->rescale);
}

/* Makes the next block begin at candidate `first`. */
static inline void
frond_block_seek (FrondBlock *self, guint64 first)
{
  self->first = first;
  self->count = 0;
}

static inline gsize
frond_block_count_inside (const FrondBlock *self, FrondRect rect)
{
  return frond_images_count_inside (self->running.single, self->points, self->count, rect);
}

/* Works out the points of the next block, or returns FALSE on reaching candidate `end`. */
gboolean frond_candidates_next (const FrondCandidates *self, FrondBlock *block, guint64 end);
/* A block of just one. */
void frond_candidates_pick (const FrondCandidates *self, FrondBlock *block, guint64 index);
/* Works out a block's weights too. */
void frond_candidates_weigh (const FrondCandidates *self, FrondBlock *block);

/* One of them: the paper's (u, v, r). */
typedef struct
{
  FrondPoints point;
  double weight;
  FrondOwner owner;
} FrondCandidate;

/* The image under map `j` of atom `k`, or in order two of atoms `k` and `l`; in order one `l` is 0.
 * It lives in `block`, which keeps the candidates after it for the next calls. */
static inline FrondCandidate
frond_candidates_get (const FrondCandidates *self, FrondBlock *block, guint j, gsize k, gsize l)
{
  const guint64 index = self->firsts[j] + (guint64) k * self->rows_per_map + l;

  if (index - block->first >= block->count)
    {
      frond_block_seek (block, index);
      frond_candidates_next (self, block, self->count);
      frond_candidates_weigh (self, block);
    }
  return (FrondCandidate){
    { .bytes =
          block->points.bytes + (index - block->first) * frond_point_size (block->running.single) },
    block->weights[index - block->first],
    frond_owner_of (block->map),
  };
}

/* Grows the region to hold them all. Fails at the first that is not finite. */
gboolean
frond_candidates_find_root (const FrondCandidates *self, FrondRoot *root, FrondContext *context);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondCandidates, frond_candidates_clear)

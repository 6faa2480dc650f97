/* The paper's algorithms, which take one point at a time.
 *
 *   frond-paper-step.c       Algorithms 1 and 3 (IFS), 4 and 5 (GIFS): one iteration
 *   frond-search-linear.c    the search of Algorithms 1 and 4
 *   frond-search-quadtree.c  Algorithm 2, the search of Algorithms 3 and 5
 *   frond-paper-storage.c    the memory behind them, and its budget
 *
 * Their comments give the paper's line numbers. Indices count from 0, not 1. A function that
 * returns a gboolean without answering a question returns FALSE once the step has failed or is
 * cancelled. */
#pragma once

#include "frond-iterate-private.h"
#include "frond-size-estimate.h"
#include "frond-tree-private.h"

/* T: the array of triplets (x, y, p) that an iteration fills. */
typedef struct
{
  FrondAtoms *atoms; /* T.n is their count */
  FrondStepStats *stats;
  const FrondCandidates *candidates;
  FrondContext *context;
  FrondSizeEstimate estimate;
  gsize reserved;
} FrondTriplets;

FROND_DEFINE_LIST (FrondIndices, frond_indices, guint32)

/* A quadtree whose leaves hold indices into T. A node is a number, and the root R is 0. */
typedef struct
{
  FrondTriplets *T;
  guint n_max;
  FrondNodeList nodes; /* only leaves know their counts, until the end */
  FrondIndices starts; /* for each node: where its indices begin in the pool */
  FrondIndices pool;
  guint32 first_room;  /* of a leaf: a power of two, which doubles when it is full */
  guint32 spare_start; /* of the room that was given up last */
} FrondQuadtree;

gboolean frond_linear_search_and_insert (FrondTriplets *T, const FrondCandidate *uvr);
gboolean frond_quadtree_search_and_insert (FrondQuadtree *tree, const FrondCandidate *uvr);

/* T.n ← 0. `n_max` is that of the tree to leave memory for, or 0 for none. */
gboolean frond_triplets_init (FrondTriplets *T,
                              FrondSetIterate *result,
                              const FrondCandidates *candidates,
                              guint n_max,
                              FrondContext *context);
/* Pays for the next few triplets. */
gboolean frond_triplets_reserve (FrondTriplets *T);
void frond_triplets_finish (FrondTriplets *T);

/* T.n ← T.n + 1; T[T.n] ← (u, v, r) */
static inline gboolean
frond_triplets_append (FrondTriplets *T, const FrondCandidate *uvr)
{
  const FrondColumns *columns = &T->atoms->columns;
  const gsize n = T->atoms->count;

  if (G_UNLIKELY (n == T->reserved) && !frond_triplets_reserve (T))
    return FALSE;
  FROND_SPECIALISE (columns->single, frond_points_copy, columns->points, n, uvr->point, 0);
  columns->weights[n] = uvr->weight;
  columns->owners[n] = uvr->owner;
  T->atoms->count = n + 1;
  T->stats->linear_comparisons += n;
  return TRUE;
}

/* Updates p in T[m], using r: their sum, or in max-plus the greater. */
static inline void
frond_triplets_update (FrondTriplets *T, gsize m, const FrondCandidate *uvr)
{
  double *p = &T->atoms->columns.weights[m];

  *p = frond_measure_merge (T->candidates->model->measure, *p, uvr->weight);
  T->stats->linear_comparisons += m + 1;
}

/* Creates the root R. Whatever it returns, call frond_quadtree_finish(). */
gboolean frond_quadtree_init (FrondQuadtree *self, FrondTriplets *T, guint n_max);
/* Moves Q.I to more room. */
gboolean frond_quadtree_grow_leaf (FrondQuadtree *self, guint32 Q);
/* Gives Q, which is at `depth`, four empty sons. */
gboolean frond_quadtree_add_sons (FrondQuadtree *self, guint32 Q, guint depth);
/* Frees its memory, and returns its shape unless the step has ended. */
FrondTree *frond_quadtree_finish (FrondQuadtree *self);

/* Q.sons[0], which the other three follow; or 0 if Q is a leaf. */
static inline guint32
frond_quadtree_get_sons (const FrondQuadtree *self, guint32 Q)
{
  return frond_node_list_get (&self->nodes, Q)->children;
}

/* Q.I.n */
static inline guint32
frond_quadtree_count_indices (const FrondQuadtree *self, guint32 Q)
{
  return frond_node_list_get (&self->nodes, Q)->count;
}

/* Q.I, which moves whenever any leaf grows. Q must have indices. */
static inline guint32 *
frond_quadtree_get_indices (const FrondQuadtree *self, guint32 Q)
{
  return self->pool.items + self->starts.items[Q];
}

/* Q.I.n ← Q.I.n + 1; Q.I[Q.I.n] ← index */
static inline gboolean
frond_quadtree_add_index (FrondQuadtree *self, guint32 Q, guint32 index)
{
  const guint32 n = frond_quadtree_count_indices (self, Q);
  const gboolean full = n == 0 || (n >= self->first_room && (n & (n - 1)) == 0);

  if (G_UNLIKELY (full) && !frond_quadtree_grow_leaf (self, Q))
    return FALSE;
  frond_quadtree_get_indices (self, Q)[n] = index;
  frond_node_list_get (&self->nodes, Q)->count = n + 1;
  return TRUE;
}

/* Gives up the room of Q.I, once the sons of Q hold the indices. */
static inline void
frond_quadtree_drop_indices (FrondQuadtree *self, guint32 Q)
{
  self->spare_start = self->starts.items[Q];
}

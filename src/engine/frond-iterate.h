/* One of the paper's exact iterates D₀, D₁, …: distinct points, each with a weight.
 * Immutable, so threads may share it.
 *
 * It holds the points of each set of the model apart, so two sets may have a point in common. Its
 * atoms are those of the sets that are shown, each weighing its set's share chained with its weight
 * within the set. Hidden sets are only carried, for the next step. */
#pragma once

#include "frond-field.h"
#include "frond-model.h"
#include "frond-request.h"
#include "frond-tree.h"

typedef struct _FrondIterate FrondIterate;

/* The words for the searches on the command line, indexed by value, NULL at the end. */
extern const char *const frond_search_names[];

typedef struct
{
  FrondPoint point;
  double weight;
  FrondOwner owner; /* of points that merged, the first in the paper's order of maps */
  guint set;        /* of the model; 0 for a pixel */
} FrondAtom;

typedef struct
{
  guint iteration;
  guint64 points;
  guint64 merged;      /* candidates that were equal to an earlier one */
  guint64 comparisons; /* of one point with another; 0 for the bulk search, which counts none */
  guint height;        /* of the tree, or 0 for the linear search, which has none */
  double seconds;      /* all the work of this step, its tree included */
  guint64 bytes;       /* held by this iterate */
  /* What the linear search makes, or would have made, in this step; 0 for the bulk search. */
  guint64 linear_comparisons;
  /* `points`, `merged` and `height` are of the sets that are shown, and the rest are of all. */
  guint64 hidden_points;
  guint64 candidates;
} FrondStepStats;

/* D₀ */
FrondIterate *frond_iterate_new_start (const FrondModel *model, GError **error);

/* The next iterate. The budget in `control` is for this step, on top of what `self` holds. Fails at
 * once with FROND_ERROR_TOO_LARGE where the step cannot fit or finish. */
FrondIterate *frond_iterate_step (const FrondIterate *self,
                                  const FrondModel *model,
                                  FrondSearch search,
                                  guint leaf_size,
                                  const FrondControl *control,
                                  GError **error);

/* Of the next step, or G_MAXUINT64 if there are more than that. */
guint64 frond_iterate_count_candidates (const FrondIterate *self, const FrondModel *model);

FrondIterate *frond_iterate_ref (const FrondIterate *self);
void frond_iterate_unref (FrondIterate *self);

const FrondStepStats *frond_iterate_get_stats (const FrondIterate *self);
/* Copies out `count` of its atoms, from `first` on. They come set by set, in an order that depends
 * on the search. */
void frond_iterate_read (const FrondIterate *self, gsize first, gsize count, FrondAtom *atoms);

/* Its tree for any n_max: the one that the step built if that fits, or else a new one. */
FrondTree *frond_iterate_get_tree (const FrondIterate *self,
                                   guint leaf_size,
                                   const FrondControl *control,
                                   GError **error);

/* Gathers it into pixels. `spotlight` is the index of a map in the system, or FROND_NO_MAP. */
FrondField *frond_iterate_bin (const FrondIterate *self,
                               const FrondViewport *viewport,
                               guint spotlight,
                               const FrondControl *control,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondIterate, frond_iterate_unref)

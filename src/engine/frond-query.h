/* Questions about an iterate. Each section names its file in exact/query. */
#pragma once

#include "frond-iterate.h"

/* --- Where its atoms lie: frond-spatial-queries.c --- */

/* The nearest atom that is within `radius` of `point`, which may be INFINITY. Returns FALSE if
 * there is none, or once cancelled. An iterate of the bulk search answers in microseconds; any
 * other is read from end to end. */
gboolean frond_iterate_find_nearest (const FrondIterate *self,
                                     FrondPoint point,
                                     double radius,
                                     const FrondControl *control,
                                     FrondAtom *nearest);

typedef struct
{
  double weight; /* their total probability, or their greatest max-plus weight */
  gsize n_points;
} FrondPortion;

/* The atoms in a rectangle, its edges included. */
gboolean frond_iterate_measure (const FrondIterate *self,
                                FrondRect rect,
                                const FrondControl *control,
                                FrondPortion *portion,
                                GError **error);

/* The Hausdorff distance between their sets of points: infinite if just one is empty. */
gboolean frond_iterate_get_distance (const FrondIterate *a,
                                     const FrondIterate *b,
                                     const FrondControl *control,
                                     double *distance,
                                     GError **error);
/* The same for one set of their model, shown or not. */
gboolean frond_iterate_get_set_distance (const FrondIterate *a,
                                         const FrondIterate *b,
                                         guint set,
                                         const FrondControl *control,
                                         double *distance,
                                         GError **error);

/* --- Where a point came from: frond-origin.c --- */

/* One way in which a step made a point. All these weights are within a set, without its share. */
typedef struct
{
  guint map;       /* its index in the system */
  guint model_map; /* and among the maps of the model */
  double map_weight;
  FrondAtom parents[2]; /* the second only in order two */
  double weight;        /* the map's weight chained with those of the parents */
} FrondContribution;

typedef struct
{
  GArray *listed;          /* the first FrondContributions, in the paper's order */
  guint64 n_contributions; /* listed or not; 0 if the step does not make the point */
  double weight;           /* the sum, or the greatest, of them all */
  double share;            /* of the set: chained with `weight`, it gives the atom's */
} FrondOrigin;

/* How the step from `previous` makes exactly `point` in that set of the model. It goes over all the
 * set's candidates, which is several times as quick as the step. */
FrondOrigin *frond_origin_find (const FrondIterate *previous,
                                const FrondModel *model,
                                guint set,
                                FrondPoint point,
                                guint max_listed,
                                const FrondControl *control,
                                GError **error);
void frond_origin_free (FrondOrigin *self);

/* An address of `point`, as FrondContributions with the map applied last first. `earlier` holds
 * consecutive iterates, oldest first, that end just before the point's own. Where points have
 * merged the address follows the first contribution, and in order two the first parent. It is empty
 * if the point is not in that set of that iterate. */
GArray *frond_address_find (const FrondIterate *const *earlier,
                            gsize n_earlier,
                            const FrondModel *model,
                            guint set,
                            FrondPoint point,
                            const FrondControl *control,
                            GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondOrigin, frond_origin_free)

/* --- One search, as in the paper's worked example: frond-search-trace.c --- */

typedef struct
{
  GArray *nodes; /* FrondNodes, from the root down to the leaf; none if the point is outside */
  GArray *atoms; /* the leaf's FrondAtoms in the order compared: the first FROND_TRACE_MAX_ATOMS */
  gboolean found;
  gsize comparisons;        /* made in the leaf; if found, the last of them succeeds */
  gsize linear_comparisons; /* that a search along the whole set makes */
  guint set;                /* of the model: the one searched, which is that of the nearest atom */
} FrondTrace;

#define FROND_TRACE_MAX_ATOMS 4096

/* `tree` is one that frond_iterate_get_tree() gave for `iterate`. */
FrondTrace *frond_trace_new (const FrondIterate *iterate,
                             const FrondTree *tree,
                             FrondPoint point,
                             const FrondControl *control,
                             GError **error);
void frond_trace_free (FrondTrace *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondTrace, frond_trace_free)

/* --- Its atoms as a table: frond-points-csv.c --- */

/* Writes the header "x,y,weight" and a line for each atom, in digits that read back, as doubles, to
 * exactly the same values. A max-plus weight of nothing is "-inf". The stream stays open.
 *
 * `system` is the one that the iterate is of. If it has several sets, a column "set" gives their
 * names; if it has memory, a column "last_map" gives the number of the map that came last. */
gboolean frond_iterate_write_csv (const FrondIterate *self,
                                  const FrondSystem *system,
                                  GOutputStream *stream,
                                  const FrondControl *control,
                                  GError **error);

/* The figures behind the study tools and plots. Each section names its file in study. */
#pragma once

#include "frond-iterate.h"

/* --- From one iteration to the next: frond-iteration-stats.c --- */

typedef struct
{
  FrondStepStats stats;
  /* These two are NAN unless asked for. */
  double distance; /* Hausdorff, from the iterate before; of all the shown sets together */
  /* On it: αⁿ⁻¹ times the first, plus rounding. With several sets it is the largest product of the
   * factors of n − 1 maps in a row and the first distance of the set that they start from. NAN for
   * formulas. */
  double bound;
} FrondIterationStats;

typedef struct
{
  guint n_iterations;
  FrondSearch search;
  guint leaf_size;
  gboolean distances;
} FrondIterationPlan;

/* Appends a FrondIterationStats to `steps` for each iteration from 1 on. Those before an error
 * stay. */
gboolean frond_iteration_stats_collect (const FrondModel *model,
                                        const FrondIterationPlan *plan,
                                        const FrondControl *control,
                                        GArray *steps,
                                        GError **error);

/* --- The paper's experiment, for one n_max after another: frond-sweep.c --- */

/* The FrondStepStats of iterations 1 to `n_iterations`, made by the quadtree search. They hold the
 * exact comparisons of the linear search too, since the tree finds the place in the list at which
 * that search would stop. Progress is that of the whole run. */
GArray *frond_count_comparisons (const FrondModel *model,
                                 guint n_iterations,
                                 guint leaf_size,
                                 const FrondControl *control,
                                 GError **error);

enum
{
  FROND_SWEEP_ROWS = 10, /* n_max = 2, 4, …, 1024 */
};

typedef struct
{
  guint leaf_size;
  guint height;   /* of the last tree */
  guint64 points; /* of the last iterate */
  /* These three are of all iterations together. */
  guint64 comparisons, linear_comparisons;
  double seconds;
} FrondSweepRow;

/* Called on the sweep's own thread, as soon as a row is known. */
typedef void (*FrondSweepFunc) (const FrondSweepRow *row, gpointer data);

/* Progress is that of the whole sweep. */
gboolean frond_sweep_run (const FrondModel *model,
                          guint n_iterations,
                          const FrondControl *control,
                          FrondSweepFunc func,
                          gpointer data,
                          GError **error);

/* --- The box-counting estimate of an attractor's dimension: frond-box-count.c --- */

enum
{
  FROND_BOXES_MAX_LEVELS = 28,
  FROND_BOXES_THOROUGH = 200000, /* an effort that takes a fraction of a second */
};

/* Level k cuts the attractor's bounding square into boxes of side `side` / 2ᵏ. */
typedef struct
{
  double side;
  guint n_levels;
  gsize counts[FROND_BOXES_MAX_LEVELS]; /* of the boxes that the attractor meets */

  /* The least-squares line log count = intercept + dimension × log (1 / side of a box), through
   * the levels from `first_fitted` on. */
  guint first_fitted;
  double dimension, intercept;

  /* Where the dimension should be, by how the slopes from level to level behave. It is no proof. */
  FrondRange range;
  gboolean rising; /* the slopes still are, so the estimate runs low */
} FrondBoxCount;

/* Of the sets that are shown. Refines the boxes until about `effort` of them are occupied. Weights
 * play no part, and the same arguments give the same result. Fails with FROND_ERROR_DIVERGES where
 * no attractor is found. */
gboolean frond_count_boxes (const FrondModel *model,
                            gsize effort,
                            const FrondControl *control,
                            FrondBoxCount *result,
                            GError **error);

/* --- Questions about a picture's pixels: frond-field-queries.c --- */

/* The occupied pixel nearest to `point`, within `radius` in the plane, as an atom at its centre. */
gboolean frond_field_find_nearest (const FrondField *field,
                                   FrondPoint point,
                                   double radius,
                                   FrondAtom *nearest);

/* The weight of the pixels whose centres are in `rect`. */
double frond_field_measure (const FrondField *field, FrondRect rect);

/* --- Questions about the limit, answered from the maps in milliseconds: frond-limit-queries.c ---
 */

/* Whether the maps are affine, take one point, and contract round every cycle, as the functions
 * below need. */
gboolean frond_limit_can_query (const FrondModel *model);

/* The invariant measure of a closed rectangle lies in this range. */
FrondRange frond_limit_measure (const FrondModel *model, FrondRect rect);

/* Of guint: indices into the model's maps, the one applied last first, of a piece of the attractor
 * that is within `tolerance` of `point` and a few times as large. Empty if none is found. */
GArray *frond_limit_find_address (const FrondModel *model, FrondPoint point, double tolerance);

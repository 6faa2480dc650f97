/* A figure made ready for fitting, and the maps that are tried on it.
 *
 * Within this folder, the unit of length is a cell of the figure, y runs down, and the origin is
 * the centre of the target's samples. */
#pragma once

#include "frond-ellipse.h"
#include "frond-figure-cells.h"
#include "frond-fit.h"
#include "frond-nearest.h"

enum
{
  FROND_TARGET_SAMPLES = 512,
  FROND_TARGET_REACH = 50, /* radii: the farthest that a map may take the origin */
};

typedef enum
{
  FROND_FREEDOM_FULL,
  FROND_FREEDOM_SHIFT, /* only its translation may change */
  FROND_FREEDOM_NONE,  /* but its probability may, as any map's */
} FrondFreedom;

typedef struct
{
  FrondAffine affine;
  double probability;
  FrondFreedom freedom;
  guint start; /* 1 + its index among the maps of the start, or 0 */
} FrondTrialMap;

typedef struct
{
  guint count;
  FrondTrialMap maps[FROND_FIT_MAX_MAPS];
} FrondTrial;

/* Never changed once made, so threads share it. */
typedef struct
{
  const FrondFigure *figure;
  gboolean weights, similarities;
  double aspect;     /* a cell's width over its height, in the plane */
  double most_norm;  /* of a map that moves, in the plane */
  FrondPoint origin; /* from the figure's top left corner */

  /* Spread over the shape, and closest on its edges; or drawn by mass, where weights are fitted.
   * The first so many of them are a fair sample too. */
  float x[FROND_TARGET_SAMPLES], y[FROND_TARGET_SAMPLES];
  FrondEllipse ellipse;  /* of the samples */
  double radius;         /* their root mean square distance from the origin */
  FrondAffine to_circle; /* takes the ellipse to the unit circle */

  FrondFigureRange grid;  /* the figure, with a margin that may pass the picture's edge */
  FrondPoint corner;      /* the grid's top left one */
  FrondGridCell *nearest; /* for each cell of the grid, the nearest of the figure */
} FrondFitTarget;

FrondFitTarget *frond_fit_target_new (const FrondFigure *figure,
                                      const FrondFitOptions *options,
                                      double aspect,
                                      GError **error);
void frond_fit_target_free (FrondFitTarget *self);

/* The centre of the figure's nearest cell; beyond the grid, of one that is near. */
FrondPoint frond_fit_target_find_nearest (const FrondFitTarget *self, FrondPoint point);

/* Moves a map to the nearest that is allowed: one within reach that contracts, and a similarity if
 * need be. */
void frond_fit_target_constrain (const FrondFitTarget *self, FrondAffine *map);

/* Makes the probabilities sum to 1. */
void frond_trial_normalise (FrondTrial *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondFitTarget, frond_fit_target_free)

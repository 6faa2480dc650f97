/* The measure of each set of an affine one-point system, as clouds on finer and finer grids. */
#pragma once

#include "frond-cloud.h"

#define FROND_COARSEST_CELL_SIZE 1.0

typedef struct _FrondPyramid FrondPyramid;

/* The measure on one grid. */
typedef struct
{
  guint cells;  /* along the set's longer side */
  double reach; /* how far from a spot its part of the attractor can be */
  FrondSpots spots;
  FrondCloud *cloud;
} FrondPyramidLevel;

/* How to draw at one size of pixel. */
typedef struct
{
  guint cells;      /* of the finest level to use */
  double cell_size; /* the largest that a cell may be drawn, in pixels */
  double work;      /* expected for the whole attractor, in spots drawn */
} FrondPyramidPlan;

/* Fails with FROND_ERROR_UNSUPPORTED unless long products of the maps all contract, and are few
 * enough to go through. There must be a map. */
FrondPyramid *
frond_pyramid_new (const FrondModel *model, const FrondControl *control, GError **error);
void frond_pyramid_free (FrondPyramid *self);

/* One that holds each set. */
const FrondRect *frond_pyramid_get_boxes (const FrondPyramid *self);

/* For an attractor that is `span` pixels across. `budget` is in spots drawn, and `room` in spots
 * of one level. */
FrondPyramidPlan
frond_pyramid_plan (const FrondPyramid *self, double span, double budget, gsize room);

/* Makes the levels up to that many cells, if they are not there yet. */
gboolean
frond_pyramid_extend (FrondPyramid *self, guint cells, const FrondControl *control, GError **error);
/* The coarsest level with at least `wanted` cells, or else the one with `most`. */
const FrondPyramidLevel *
frond_pyramid_get_level (const FrondPyramid *self, guint set, double wanted, guint most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondPyramid, frond_pyramid_free)

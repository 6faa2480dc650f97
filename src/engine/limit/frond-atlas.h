/* The whole measure of an affine one-point system, as clouds on finer and finer grids. */
#pragma once

#include "frond-cloud.h"

#define FROND_COARSEST_GRAIN 1.0

typedef struct _FrondAtlas FrondAtlas;

/* The measure on one grid. */
typedef struct
{
  guint cells;  /* along the attractor's longer side */
  double reach; /* how far from a spot its part of the attractor can be */
  FrondSpots spots;
  FrondCloud *cloud;
} FrondSheet;

/* How to draw at one size of pixel. */
typedef struct
{
  guint cells;  /* of the finest sheet to use */
  double grain; /* the largest that a cell may be drawn, in pixels */
  double work;  /* expected for the whole attractor, in spots drawn */
} FrondAtlasPlan;

/* Fails with FROND_ERROR_UNSUPPORTED unless long products of the maps all contract, and are few
 * enough to go through. There must be a map. */
FrondAtlas *frond_atlas_new (const FrondModel *model, const FrondControl *control, GError **error);
void frond_atlas_free (FrondAtlas *self);

/* Holds the attractor. */
FrondRect frond_atlas_get_box (const FrondAtlas *self);

/* For an attractor that is `span` pixels across. `budget` is in spots drawn, and `room` in spots
 * of one sheet. */
FrondAtlasPlan frond_atlas_plan (const FrondAtlas *self, double span, double budget, gsize room);

/* Makes the sheets up to that many cells, if they are not there yet. */
gboolean
frond_atlas_extend (FrondAtlas *self, guint cells, const FrondControl *control, GError **error);
/* The coarsest sheet with at least `wanted` cells, or else the one with `most`. */
const FrondSheet *frond_atlas_get_sheet (const FrondAtlas *self, double wanted, guint most);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondAtlas, frond_atlas_free)

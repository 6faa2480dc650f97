/* The innermost loops: a run of a cloud's spots onto the slots of a tile. */
#pragma once

#include "frond-cloud.h"
#include "frond-lanes.h"

/* A pixel includes its first edges and not its last. So that rounding agrees, placements move spots
 * on by this much, and a box that overhangs by twice as much is taken not to. */
#define FROND_SPLAT_BIAS 1e-4F

enum
{
  FROND_TILE_SIDE = 64,
  FROND_TILE_MARGIN = 2, /* before the first row and column; what misses the tile falls outside */
  FROND_TILE_STRIDE = FROND_TILE_MARGIN + FROND_TILE_SIDE + 1,
  FROND_TILE_SLOTS = FROND_TILE_STRIDE * FROND_TILE_STRIDE,
};

/* What spots give a pixel and those to the right, below, and both: one addition for all four. */
typedef double FrondQuad __attribute__ ((vector_size (4 * sizeof (double))));

/* A copy of a cloud as one tile sees it. Spots are placed relative to a whole pixel that does not
 * depend on the tile, so that neighbouring tiles round alike and no spot is lost or drawn twice. */
typedef struct
{
  const FrondCloud *cloud;
  double weight;
  float a, b, c, d, e, f; /* to positive coordinates from the anchor */
  int anchor_x, anchor_y; /* in slots */
} FrondPlacement;

void frond_splat_add (FrondQuad *quads, const FrondPlacement *placement, const FrondPatch *patch);
/* `patch` has no children. */
void frond_splat_raise (double *peaks, const FrondPlacement *placement, const FrondPatch *patch);

/* A square of a picture, small enough to stay in the cache while stamps are drawn on it. */
#pragma once

#include "frond-stamps.h"

enum
{
  FROND_TILE_BLOCK = 8, /* a tile has 8 × 8 blocks, so that a set of them is one word */
  FROND_TILE_SIDE = 8 * FROND_TILE_BLOCK,
  FROND_TILE_MARGIN = 2, /* before the first row and column; what misses the tile falls there */
  FROND_TILE_STRIDE = FROND_TILE_MARGIN + FROND_TILE_SIDE + 1,
};

/* What a spot gives its pixel and those to the right, below, and both: one addition for all four.
 */
typedef double FrondQuad __attribute__ ((vector_size (4 * sizeof (double))));

/* Must be all zeros before its first use. */
typedef struct
{
  /* Drawn, but not yet credited to a map. */
  union
  {
    FrondQuad quads[FROND_TILE_STRIDE * FROND_TILE_STRIDE];
    double peaks[FROND_TILE_STRIDE * FROND_TILE_STRIDE];
  };
  guint64 touched_blocks;
  FrondOwner owner;

  double weights[FROND_TILE_SIDE][FROND_TILE_SIDE];
  double claims[FROND_TILE_SIDE][FROND_TILE_SIDE]; /* what each pixel's owner gave it */
  FrondOwner owners[FROND_TILE_SIDE][FROND_TILE_SIDE];
  double floors[8][8]; /* in max-plus, the least weight in each block */

  FrondField *field;
  int left, top;
  FrondOwner spotlit;
} FrondTile;

void frond_tile_begin (FrondTile *self, FrondField *field, int left, int top, FrondOwner spotlit);
void frond_tile_draw (FrondTile *self, const FrondStamp *stamp);
/* Writes it to the field. */
void frond_tile_end (FrondTile *self);

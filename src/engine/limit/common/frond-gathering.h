/* Merging many spots on a grid, on several threads. */
#pragma once

#include "frond-spots.h"

typedef struct
{
  gsize index, count;
} FrondSlice;

/* Adds that slice of the spots to the grid. */
typedef gboolean (*FrondSliceFunc) (FrondSpotGrid *grid,
                                    FrondSlice slice,
                                    gconstpointer data,
                                    GError **error);

typedef struct
{
  FrondRect box; /* where most spots are expected */
  double pitch;
  FrondMeasure measure;
  gsize n_cells; /* expected */
  double work;   /* in evaluations of an affine map; little is not worth slicing */
  FrondSliceFunc fill;
  gconstpointer data;
} FrondGathering;

/* Replaces `spots` by one for each cell, once all the slices are added. */
gboolean frond_gathering_run (const FrondGathering *self,
                              const FrondControl *control,
                              FrondSpots *spots,
                              GError **error);

/* It borrows the items. */
static inline FrondSpots
frond_spots_get_slice (const FrondSpots *self, FrondSlice slice)
{
  const gsize from = self->count * slice.index / slice.count;

  return (FrondSpots){ .items = self->items + from,
                       .count = self->count * (slice.index + 1) / slice.count - from };
}

/* A field's measure, projected on x and on y. Only what is in the field's view is counted. The
 * window and the manual call these the graphs of the measure. */
#pragma once

#include "frond-field.h"

typedef enum
{
  FROND_COORDINATE_X,
  FROND_COORDINATE_Y,
  FROND_N_COORDINATES,
} FrondCoordinate;

/* A weight for each column of pixels, or each row, in the order of the coordinate. */
typedef struct
{
  FrondCoordinate coordinate;
  FrondMeasure measure;
  double centre; /* of all the bins */
  double step;   /* the width of one */
  int count;
  double *weight;
} FrondProjection;

/* Never changed once shared. */
typedef struct
{
  FrondProjection on[FROND_N_COORDINATES];
  gboolean discrete; /* of an exact iterate, which has no density */
} FrondProjectionPair;

FrondProjectionPair *frond_projection_pair_new (const FrondField *field, gboolean discrete);
/* For a picture that is seen a band at a time. `top` is the band's first row. */
FrondProjectionPair *frond_projection_pair_new_empty (const FrondViewport *viewport,
                                                      FrondMeasure measure);
void frond_projection_pair_add_band (FrondProjectionPair *self, const FrondField *band, int top);

FrondProjectionPair *frond_projection_pair_ref (const FrondProjectionPair *self);
void frond_projection_pair_unref (FrondProjectionPair *self);

/* The weight of all the bins. */
double frond_projection_get_total (const FrondProjection *self);

static inline const char *
frond_coordinate_get_name (FrondCoordinate coordinate)
{
  return coordinate == FROND_COORDINATE_X ? "x" : "y";
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondProjectionPair, frond_projection_pair_unref)

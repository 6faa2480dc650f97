/* A measure as a list of spots, one for each occupied cell of a grid. */
#pragma once

#include "frond-box.h"
#include "frond-limit-job.h"
#include "frond-list.h"

typedef struct
{
  double xx, xy, yy;
} FrondCovariance;

static inline FrondCovariance
frond_covariance_transform (FrondCovariance s, const FrondAffine *m)
{
  FrondPoint upper = { m->a * s.xx + m->b * s.xy, m->a * s.xy + m->b * s.yy };
  FrondPoint lower = { m->c * s.xx + m->d * s.xy, m->c * s.xy + m->d * s.yy };

  return (FrondCovariance){ upper.x * m->a + upper.y * m->b, upper.x * m->c + upper.y * m->d,
                            lower.x * m->c + lower.y * m->d };
}

/* A small part of a measure. It keeps its place within its cell, so cells add little error. */
typedef struct
{
  FrondPoint at;          /* its centre of mass, or in max-plus its heaviest point */
  FrondCovariance spread; /* unused in max-plus */
  FrondRect box;          /* holds all of it */
  double weight;
} FrondSpot;

FROND_DEFINE_LIST (FrondSpots, frond_spots, FrondSpot)

static inline FrondSpot
frond_spot_from_point (FrondPoint at, double weight)
{
  return (FrondSpot){ .at = at, .box = { at.x, at.x, at.y, at.y }, .weight = weight };
}

/* The image of a spot, with its weight chained to the map's. */
static inline FrondSpot
frond_spot_transform (const FrondSpot *self,
                      const FrondAffine *m,
                      double weight,
                      FrondMeasure measure)
{
  return (FrondSpot){
    .at = frond_affine_apply (m, self->at),
    .spread = frond_covariance_transform (self->spread, m),
    .box = frond_box_transform (self->box, m),
    .weight = frond_measure_chain (measure, self->weight, weight),
  };
}

FrondRect frond_spots_get_box (const FrondSpots *self);

/* Merges the spots that fall in each cell. */
typedef struct _FrondSpotGrid FrondSpotGrid;

/* Cells are `pitch` wide and have a corner at the lower left of `box`. Spots may fall outside it,
 * at some cost in speed. */
FrondSpotGrid *frond_spot_grid_new (
    FrondRect box, double pitch, FrondMeasure measure, const FrondControl *control, GError **error);
/* Makes room for that many cells, which saves moving them as they grow. */
gboolean frond_spot_grid_reserve (FrondSpotGrid *self, gsize count, GError **error);
void frond_spot_grid_free (FrondSpotGrid *self);

/* Spots that are not finite are left out. */
gboolean
frond_spot_grid_add (FrondSpotGrid *self, const FrondSpot *spots, gsize count, GError **error);
/* Adds the images of the spots under an affine map with a weight. */
gboolean frond_spot_grid_add_images (FrondSpotGrid *self,
                                     const FrondSpots *spots,
                                     const FrondAffine *map,
                                     double weight,
                                     GError **error);
/* Adds all that a grid with the same cells holds. */
gboolean frond_spot_grid_merge (FrondSpotGrid *self, const FrondSpotGrid *other, GError **error);
/* Replaces `spots` by one for each cell, in an order that keeps neighbours together. */
gboolean frond_spot_grid_finish (const FrondSpotGrid *self, FrondSpots *spots, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondSpotGrid, frond_spot_grid_free)

/* Points of the attractor of a trial, all over it whatever the weights, each with its address. */
#pragma once

#include "frond-fit-target.h"

/* The image of an earlier point under a map. A map's fixed point is its own parent. */
typedef struct
{
  float x, y;
  guint32 parent, map;
} FrondAttractorPoint;

typedef struct
{
  FrondAttractorPoint *points;
  guint count;
  double spacing; /* about half a cell, or more if the attractor is vast */
  guint8 *taken;
} FrondAttractorPoints;

gboolean frond_attractor_points_init (FrondAttractorPoints *self, GError **error);
void frond_attractor_points_clear (FrondAttractorPoints *self);
void frond_attractor_points_find (FrondAttractorPoints *self, const FrondTrial *trial);

/* Adds how the place of a point along `direction` changes with each unknown of each map, to every
 * `stride`-th number of `derivatives`. */
void frond_attractor_points_differentiate (const FrondAttractorPoints *self,
                                           const FrondTrial *trial,
                                           guint index,
                                           FrondPoint direction,
                                           float *derivatives,
                                           gsize stride);

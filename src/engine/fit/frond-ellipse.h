/* The mean and the covariance of some points, which an affine map carries along with them. */
#pragma once

#include "frond-affine.h"

typedef struct
{
  FrondPoint centre;
  double xx, xy, yy;
} FrondEllipse;

/* Sums that make one. Start from all zeros. */
typedef struct
{
  double weight, x, y, xx, xy, yy;
} FrondMoments;

static inline void
frond_moments_add (FrondMoments *self, double x, double y, double weight)
{
  self->weight += weight;
  self->x += weight * x;
  self->y += weight * y;
  self->xx += weight * x * x;
  self->xy += weight * x * y;
  self->yy += weight * y * y;
}

/* Each point counts as a cell, so that the ellipse is never flat. The weight must be positive. */
static inline FrondEllipse
frond_moments_get_ellipse (const FrondMoments *self)
{
  const double x = self->x / self->weight, y = self->y / self->weight;

  return (FrondEllipse){ { x, y },
                         self->xx / self->weight - x * x + 1.0 / 12,
                         self->xy / self->weight - x * y,
                         self->yy / self->weight - y * y + 1.0 / 12 };
}

/* The symmetric map that takes the unit circle to it. */
static inline FrondAffine
frond_ellipse_get_map (const FrondEllipse *self)
{
  const double root = sqrt (MAX (self->xx * self->yy - self->xy * self->xy, 0));
  const double scale = 1 / sqrt (self->xx + self->yy + 2 * root);

  return (FrondAffine){ (self->xx + root) * scale, self->xy * scale, self->xy * scale,
                        (self->yy + root) * scale, self->centre.x,   self->centre.y };
}

/* A rotation, after a reflection if `mirrored`: these are the maps that keep the unit circle. */
static inline FrondAffine
frond_turn_new (double angle, gboolean mirrored)
{
  const double c = cos (angle), s = sin (angle);

  return mirrored ? (FrondAffine){ c, s, s, -c } : (FrondAffine){ c, -s, s, c };
}

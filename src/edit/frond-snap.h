/* What a dragged point or angle is drawn to when it comes near. */
#pragma once

#include "frond-map-frame.h"

typedef enum
{
  FROND_SNAP_NONE = 0,
  FROND_SNAP_GRID = 1 << 0,
  FROND_SNAP_ANGLES = 1 << 1,  /* multiples of 15° */
  FROND_SNAP_CORNERS = 1 << 2, /* of the region and of other frames */
} FrondSnapKinds;

typedef struct
{
  FrondSnapKinds kinds;
  double pixel;    /* the size of one, in the plane */
  GArray *corners; /* of FrondPoint */
} FrondSnap;

/* Collects the corners of the region and of the frames of all maps but `except`. */
FrondSnap
frond_snap_new (const FrondSystem *system, const FrondRect *boxes, guint except, double pixel);
void frond_snap_clear (FrondSnap *self);

/* The distance between lines of the grid: a round number, some dozens of pixels long. */
double frond_snap_get_grid_step (double pixel);

/* The least shift that puts one of the points on a corner, or else lines them up with the grid. A
 * coordinate is NAN where nothing is near. */
FrondPoint frond_snap_points (const FrondSnap *self, const FrondPoint *points, guint n_points);
/* For a point that can only slide: how many times `direction` to add to it, or NAN. */
double frond_snap_along (const FrondSnap *self, FrondPoint point, FrondPoint direction);
/* The angle, or one to snap to if that is near. */
double frond_snap_angle (const FrondSnap *self, double degrees);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondSnap, frond_snap_clear)

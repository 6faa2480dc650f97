#include "frond-snap.h"

enum
{
  CORNER_REACH = 8, /* pixels */
  LINE_REACH = 5,
  MIN_GRID_STEP = 24,
  ANGLE_STEP = 15, /* degrees */
  ANGLE_REACH = 3,
};

static void
add_corners (FrondSnap *self, const FrondMapFrame *frame)
{
  for (int i = 0; i < 4; i++)
    {
      FrondPoint corner = frond_map_frame_get_point (frame, i % 2 ? 1 : -1, i / 2 ? 1 : -1);

      g_array_append_val (self->corners, corner);
    }
}

FrondSnap
frond_snap_new (const FrondSystem *system, const FrondRect *boxes, guint except, double pixel)
{
  g_autoptr (GArray) frames = frond_map_frames_new (system, boxes);
  FrondRect r = frond_system_get_region (system);
  FrondPoint region[] = { { r.x0, r.y0 }, { r.x1, r.y0 }, { r.x0, r.y1 }, { r.x1, r.y1 } };
  FrondSnap self = { FROND_SNAP_NONE, pixel, g_array_new (FALSE, FALSE, sizeof (FrondPoint)) };

  g_array_append_vals (self.corners, region, G_N_ELEMENTS (region));
  for (guint i = 0; i < frames->len; i++)
    if (g_array_index (frames, FrondMapFrame, i).map != except)
      add_corners (&self, &g_array_index (frames, FrondMapFrame, i));
  return self;
}

void
frond_snap_clear (FrondSnap *self)
{
  g_clear_pointer (&self->corners, g_array_unref);
}

double
frond_snap_get_grid_step (double pixel)
{
  double least = MIN_GRID_STEP * pixel;
  double power = pow (10, ceil (log10 (least)));

  if (power / 4 >= least)
    return power / 4;
  return power / 2 >= least ? power / 2 : power;
}

static guint
count_corners (const FrondSnap *self)
{
  return self->kinds & FROND_SNAP_CORNERS ? self->corners->len : 0;
}

/* Replaces `best`, which starts as NAN, by a shift that is shorter and within `reach`. */
static void
consider (double *best, double shift, double reach)
{
  if (fabs (shift) <= reach && !(fabs (*best) <= fabs (shift)))
    *best = shift;
}

static FrondPoint
shift_to_corner (const FrondSnap *self, const FrondPoint *points, guint n_points)
{
  FrondPoint best = { NAN, NAN };
  double reach = CORNER_REACH * self->pixel;

  for (guint i = 0; i < count_corners (self); i++)
    for (guint j = 0; j < n_points; j++)
      {
        FrondPoint shift =
            frond_point_step (g_array_index (self->corners, FrondPoint, i), points[j], -1);

        if (fabs (shift.x) < reach && hypot (shift.x, shift.y) < reach)
          {
            reach = hypot (shift.x, shift.y);
            best = shift;
          }
      }
  return best;
}

static FrondPoint
shift_to_grid (const FrondSnap *self, FrondPoint point)
{
  double step = frond_snap_get_grid_step (self->pixel);

  if (!(self->kinds & FROND_SNAP_GRID))
    return (FrondPoint){ NAN, NAN };
  return (FrondPoint){ -remainder (point.x, step), -remainder (point.y, step) };
}

FrondPoint
frond_snap_points (const FrondSnap *self, const FrondPoint *points, guint n_points)
{
  FrondPoint best = shift_to_corner (self, points, n_points);

  if (!isnan (best.x))
    return best;
  for (guint i = 0; i < n_points; i++)
    {
      FrondPoint shift = shift_to_grid (self, points[i]);

      consider (&best.x, shift.x, LINE_REACH * self->pixel);
      consider (&best.y, shift.y, LINE_REACH * self->pixel);
    }
  return best;
}

double
frond_snap_along (const FrondSnap *self, FrondPoint point, FrondPoint direction)
{
  double length = hypot (direction.x, direction.y);
  FrondPoint corner = shift_to_corner (self, &point, 1);
  FrondPoint grid = shift_to_grid (self, point);
  double best = NAN;

  if (!isnan (corner.x))
    return frond_point_dot (corner, direction) / (length * length);
  consider (&best, grid.x / direction.x, LINE_REACH * self->pixel / length);
  consider (&best, grid.y / direction.y, LINE_REACH * self->pixel / length);
  return best;
}

double
frond_snap_angle (const FrondSnap *self, double degrees)
{
  if (self->kinds & FROND_SNAP_ANGLES && fabs (remainder (degrees, ANGLE_STEP)) <= ANGLE_REACH)
    return ANGLE_STEP * round (degrees / ANGLE_STEP);
  return degrees;
}

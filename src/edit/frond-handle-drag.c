#include "frond-handle-drag.h"

#include "frond-map-rewrite.h"
#include "frond-tidy.h"

/* A new shape for a frame, and the point of its box whose image is to stay where it is. */
typedef struct
{
  FrondShape shape;
  int anchor_x, anchor_y;
  gboolean exact;
} Reshaping;

static double
get_noise (const FrondMapFrame *frame, double pixel)
{
  FrondPoint reach = { fabs (frame->centre.x) + hypot (frame->x_side.x, frame->x_side.y),
                       fabs (frame->centre.y) + hypot (frame->y_side.x, frame->y_side.y) };

  return MIN (FROND_TIDY_NOISE * (reach.x + reach.y), pixel / 20);
}

/* Adds `shift` and what snapping asks for, or else rounds to the pixel. */
static void
slide (double *value, double shift, double snapping, double pixel, double noise)
{
  double target = *value + shift;

  if (!isnan (snapping))
    frond_coefficient_tidy (value, target + snapping, noise);
  else if (fabs (shift) > pixel / 2)
    *value = isfinite (target) ? frond_tidy_number (target, pixel / 2).value : target;
}

static gboolean
translate (const FrondMapFrame *frame,
           FrondPoint shift,
           FrondPoint snapping,
           double pixel,
           FrondSystem *system)
{
  FrondMap *map = &system->maps[frame->map];
  double noise = get_noise (frame, pixel);
  FrondCoefficients coefficients;

  frond_map_get_coefficients (map, &coefficients);
  slide (&coefficients.first.e, shift.x, snapping.x, pixel, noise);
  slide (&coefficients.first.f, shift.y, snapping.y, pixel, noise);
  return frond_map_set_coefficients (map, &coefficients, system->order);
}

static gboolean
move (const FrondMapFrame *frame, FrondPoint shift, const FrondSnap *snap, FrondSystem *system)
{
  FrondPoint corners[4];

  for (int i = 0; i < 4; i++)
    corners[i] = frond_point_step (
        frond_map_frame_get_point (frame, i % 2 ? 1 : -1, i / 2 ? 1 : -1), shift, 1);
  return translate (frame, shift, frond_snap_points (snap, corners, G_N_ELEMENTS (corners)),
                    snap->pixel, system);
}

gboolean
frond_handle_drag_nudge (const FrondMapFrame *frame,
                         FrondPoint shift,
                         double pixel,
                         FrondSystem *system)
{
  return translate (frame, shift, (FrondPoint){ 0, 0 }, pixel, system);
}

/* Exact if that is short, or asked for; otherwise right to a small part of a pixel. */
static void
hold (double *value, double shift, gboolean exact, double pixel, double noise)
{
  double target = *value + shift, before = *value;

  frond_coefficient_tidy (value, target, noise);
  if (!exact && *value != before && isfinite (target)
      && strlen (frond_tidy_number (target, noise).text) > 8)
    *value = frond_tidy_number (target, pixel / 20).value;
}

static gboolean
reshape (const FrondMapFrame *frame, const Reshaping *to, double pixel, FrondSystem *system)
{
  FrondMap *map = &system->maps[frame->map];
  FrondPoint anchor = frond_rect_centre (frame->box), before, after;
  double noise = get_noise (frame, pixel);
  FrondCoefficients coefficients;
  FrondAffine *affine = frond_coefficients_get_affine (&coefficients, frame->argument);

  anchor.x += to->anchor_x * frond_rect_width (frame->box) / 2;
  anchor.y += to->anchor_y * frond_rect_height (frame->box) / 2;
  frond_map_get_coefficients (map, &coefficients);
  before = frond_affine_apply (affine, anchor);
  frond_shape_apply (&to->shape, affine);
  after = frond_affine_apply (affine, anchor);
  hold (&coefficients.first.e, before.x - after.x, to->exact, pixel, noise);
  hold (&coefficients.first.f, before.y - after.y, to->exact, pixel, noise);
  return frond_map_set_coefficients (map, &coefficients, system->order);
}

/* How far the handle moves from its anchor for each unit that `rates` adds to the scales. */
static FrondPoint
get_travel (const FrondHandleDrag *self, const Reshaping *to, FrondPoint rates)
{
  double x = (self->handle.x - to->anchor_x) * rates.x * frond_rect_width (self->frame.box) / 2;
  double y = (self->handle.y - to->anchor_y) * rates.y * frond_rect_height (self->frame.box) / 2;
  FrondPoint travel =
      frond_point_step ((FrondPoint){ 0, 0 }, frond_shape_get_x_axis (&to->shape), x);

  return frond_point_step (travel, frond_shape_get_y_axis (&to->shape), y);
}

/* A corner and an edge work alike: each has one size to change, and scales that follow it. */
static void
resize (const FrondHandleDrag *self, FrondPoint shift, const FrondSnap *snap, Reshaping *to)
{
  FrondPoint scales = { self->handle.x != 0 ? to->shape.scale_x : 0,
                        self->handle.y != 0 ? to->shape.scale_y : 0 };
  double size = MAX (fabs (scales.x), fabs (scales.y));
  FrondPoint rates =
      size > 0 ? (FrondPoint){ scales.x / size, scales.y / size } : (FrondPoint){ 1, 1 };
  FrondPoint travel = get_travel (self, to, rates);
  FrondPoint handle = frond_map_frame_get_point (&self->frame, self->handle.x, self->handle.y);
  double length = hypot (travel.x, travel.y);
  double growth, snapping;

  if (!(length > 0))
    return;
  growth = frond_point_dot (shift, travel) / (length * length);
  snapping = frond_snap_along (snap, frond_point_step (handle, travel, growth), travel);
  to->exact = !isnan (snapping);
  slide (&size, growth, snapping, snap->pixel / length, FROND_TIDY_NOISE * (size + fabs (growth)));
  if (self->handle.x != 0)
    to->shape.scale_x = size * rates.x;
  if (self->handle.y != 0)
    to->shape.scale_y = size * rates.y;
}

/* Adds to `angle` what the pointer has swept about the anchor: anticlockwise if `sense` is 1. */
static double
sweep (const FrondHandleDrag *self,
       FrondPoint shift,
       const FrondSnap *snap,
       const Reshaping *to,
       double angle,
       int sense)
{
  FrondPoint anchor = frond_map_frame_get_point (&self->frame, to->anchor_x, to->anchor_y);
  FrondPoint from = frond_point_step (self->origin, anchor, -1);
  FrondPoint now = frond_point_step (from, shift, 1);
  double swept = atan2 (frond_point_cross (from, now), frond_point_dot (from, now)) * 180 / G_PI;
  double step = MIN (2 * snap->pixel / hypot (now.x, now.y) * 180 / G_PI, 1);
  double snapped = frond_snap_angle (snap, angle + sense * swept);

  if (!isfinite (snapped))
    return angle;
  /* Whole degrees, unless a pixel is a good deal less than one. */
  return frond_tidy_number (snapped, step > 0.2 ? 0.5 : step / 2).value;
}

gboolean
frond_handle_drag_apply (const FrondHandleDrag *self,
                         FrondPoint shift,
                         const FrondSnap *snap,
                         FrondSystem *system)
{
  Reshaping to = { frond_shape_from_affine (&self->frame.affine), -self->handle.x, -self->handle.y,
                   FALSE };

  /* The two frames of a two-point map share their centre, so neither may move it by reshaping. */
  if (self->handle.kind == FROND_HANDLE_TURN || system->order == FROND_ORDER_TWO)
    to.anchor_x = to.anchor_y = 0;
  switch (self->handle.kind)
    {
    case FROND_HANDLE_MOVE:
      return move (&self->frame, shift, snap, system);
    case FROND_HANDLE_SCALE:
    case FROND_HANDLE_STRETCH:
      resize (self, shift, snap, &to);
      break;
    case FROND_HANDLE_TURN:
      to.shape.rotation = sweep (self, shift, snap, &to, to.shape.rotation, 1);
      break;
    case FROND_HANDLE_SHEAR:
      to.shape.shear = sweep (self, shift, snap, &to, to.shape.shear, -1);
      break;
    }
  return reshape (&self->frame, &to, snap->pixel, system);
}

gboolean
frond_handle_drag_reshape (const FrondMapFrame *frame,
                           const FrondShape *shape,
                           double pixel,
                           FrondSystem *system)
{
  return reshape (frame, &(Reshaping){ .shape = *shape }, pixel, system);
}

void
frond_handle_drag_start_point (FrondPoint shift, const FrondSnap *snap, FrondSystem *system)
{
  FrondPoint start = frond_system_get_start (system);
  FrondPoint target = frond_point_step (start, shift, 1);
  FrondPoint snapping = frond_snap_points (snap, &target, 1);
  double noise = MIN (FROND_TIDY_NOISE * hypot (target.x, target.y), snap->pixel / 20);

  slide (&start.x, shift.x, snapping.x, snap->pixel, noise);
  slide (&start.y, shift.y, snapping.y, snap->pixel, noise);
  if (!frond_point_is_finite (start))
    return;
  if (start.x != system->start[0].value)
    system->start[0] = frond_tidy_number (start.x, 0);
  if (start.y != system->start[1].value)
    system->start[1] = frond_tidy_number (start.y, 0);
}

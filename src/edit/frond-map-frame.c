#include "frond-map-frame.h"

#include "frond-set-facts.h"

/* In pixels. */
enum
{
  MIN_HALF_SIDE = 20,
  STALK = 24,
};

const FrondHandle frond_handles[FROND_N_HANDLES] = {
  { FROND_HANDLE_TURN, 1, 0 },     { FROND_HANDLE_SHEAR, 0, 1 },   { FROND_HANDLE_SCALE, 1, 1 },
  { FROND_HANDLE_SCALE, -1, 1 },   { FROND_HANDLE_SCALE, -1, -1 }, { FROND_HANDLE_SCALE, 1, -1 },
  { FROND_HANDLE_STRETCH, 1, 0 },  { FROND_HANDLE_STRETCH, 0, 1 }, { FROND_HANDLE_STRETCH, -1, 0 },
  { FROND_HANDLE_STRETCH, 0, -1 },
};

gboolean
frond_map_frame_init (FrondMapFrame *self,
                      const FrondSystem *system,
                      const FrondRect *boxes,
                      guint map,
                      guint argument)
{
  FrondRect box;
  double half_width, half_height;
  FrondCoefficients coefficients;
  FrondAffine diagonal;
  const FrondAffine *affine;

  if (map >= system->n_maps || !frond_map_get_coefficients (&system->maps[map], &coefficients))
    return FALSE;
  box = frond_system_get_source_box (system, boxes, map);
  half_width = frond_rect_width (box) / 2;
  half_height = frond_rect_height (box) / 2;
  affine = frond_coefficients_get_affine (&coefficients, argument);
  diagonal = frond_affine_add (&coefficients.first, &coefficients.second);
  *self = (FrondMapFrame){ map,
                           argument,
                           box,
                           *affine,
                           frond_affine_apply (&diagonal, frond_rect_centre (box)),
                           { affine->a * half_width, affine->c * half_width },
                           { affine->b * half_height, affine->d * half_height } };
  return frond_point_is_finite (self->centre) && frond_point_is_finite (self->x_side)
         && frond_point_is_finite (self->y_side);
}

GArray *
frond_map_frames_new (const FrondSystem *system, const FrondRect *boxes)
{
  GArray *frames = g_array_new (FALSE, FALSE, sizeof (FrondMapFrame));
  FrondMapFrame frame;

  for (guint map = 0; map < system->n_maps; map++)
    for (guint argument = 0; argument < system->order; argument++)
      if (frond_map_frame_init (&frame, system, boxes, map, argument))
        g_array_append_val (frames, frame);
  return frames;
}

FrondPoint
frond_map_frame_get_point (const FrondMapFrame *self, double x, double y)
{
  return frond_point_step (frond_point_step (self->centre, self->x_side, x), self->y_side, y);
}

void
frond_map_frame_get_corners (const FrondMapFrame *self,
                             const FrondViewport *viewport,
                             FrondPoint corners[4])
{
  for (int i = 0; i < 4; i++)
    corners[i] = frond_viewport_to_pixel (
        viewport, frond_map_frame_get_point (self, i == 1 || i == 2 ? 1 : -1, i >= 2 ? 1 : -1));
}

/* A side in pixels, as a unit vector and a length. */
static FrondPoint
measure_side (
    const FrondViewport *viewport, FrondPoint side, FrondPoint axis, double scale, double *length)
{
  *length = MAX (hypot (side.x, side.y) / viewport->pixel_width, MIN_HALF_SIDE);
  return scale < 0 ? (FrondPoint){ -axis.x, axis.y } : (FrondPoint){ axis.x, -axis.y };
}

FrondPoint
frond_map_frame_place_handle (const FrondMapFrame *self,
                              const FrondViewport *viewport,
                              FrondHandle handle)
{
  FrondShape shape = frond_shape_from_affine (&self->affine);
  double width, height, thickness;
  FrondPoint x_axis =
      measure_side (viewport, self->x_side, frond_shape_get_x_axis (&shape), shape.scale_x, &width);
  FrondPoint y_axis = measure_side (viewport, self->y_side, frond_shape_get_y_axis (&shape),
                                    shape.scale_y, &height);
  FrondPoint across = { x_axis.y, -x_axis.x };
  FrondPoint place = frond_viewport_to_pixel (viewport, self->centre);
  FrondPoint outwards = handle.x != 0 ? x_axis : y_axis;
  FrondRect inside =
      frond_rect_pad ((FrondRect){ 0, viewport->width, 0, viewport->height }, -8, -8);

  place = frond_point_step (frond_point_step (place, x_axis, handle.x * width), y_axis,
                            handle.y * height);
  if (handle.kind == FROND_HANDLE_TURN || handle.kind == FROND_HANDLE_SHEAR)
    {
      /* At the edge of the view, a stalk points inwards if the frame has room for it. */
      gboolean inwards =
          MIN (width, height) * fabs (frond_point_cross (x_axis, y_axis)) > 2 * STALK
          && !frond_rect_contains (inside, frond_point_step (place, outwards, STALK));

      place = frond_point_step (place, outwards, inwards ? -STALK : STALK);
    }

  /* A frame that is sheared flat has long sides, but no room between them. */
  thickness = height * frond_point_dot (y_axis, across);
  if (fabs (thickness) < MIN_HALF_SIDE)
    place = frond_point_step (place, across,
                              handle.y * (copysign (MIN_HALF_SIDE, thickness) - thickness));
  return place;
}

static double
get_distance_to_line (FrondPoint p, FrondPoint from, FrondPoint to)
{
  FrondPoint line = frond_point_step (to, from, -1);
  double length2 = frond_point_dot (line, line);
  double along = length2 > 0 ? frond_point_dot (frond_point_step (p, from, -1), line) / length2 : 0;

  return frond_point_distance (p, frond_point_step (from, line, CLAMP (along, 0, 1)));
}

double
frond_map_frame_get_distance (const FrondMapFrame *self,
                              const FrondViewport *viewport,
                              FrondPoint pixel)
{
  FrondPoint corners[4];
  double distance = INFINITY;

  frond_map_frame_get_corners (self, viewport, corners);
  for (int i = 0; i < 4; i++)
    distance = fmin (distance, get_distance_to_line (pixel, corners[i], corners[(i + 1) % 4]));
  return distance;
}

gboolean
frond_map_frame_contains (const FrondMapFrame *self,
                          const FrondViewport *viewport,
                          FrondPoint pixel)
{
  FrondPoint p = frond_point_step (frond_viewport_from_pixel (viewport, pixel), self->centre, -1);
  double area = fabs (frond_point_cross (self->x_side, self->y_side));

  return fabs (frond_point_cross (p, self->y_side)) < area
         && fabs (frond_point_cross (p, self->x_side)) < area;
}

/* Moves `end` along the line to where it crosses x = `edge`, if it lies beyond. */
static gboolean
clip_to_edge (FrondPoint *end, FrondPoint other, double edge, double outwards)
{
  if ((end->x - edge) * outwards <= 0)
    return TRUE;
  if ((other.x - edge) * outwards > 0)
    return FALSE;
  *end =
      (FrondPoint){ edge, other.y + (end->y - other.y) * ((edge - other.x) / (end->x - other.x)) };
  return TRUE;
}

static gboolean
clip_and_transpose (double low, double high, FrondPoint *from, FrondPoint *to)
{
  gboolean shows = clip_to_edge (from, *to, low, -1) && clip_to_edge (from, *to, high, 1)
                   && clip_to_edge (to, *from, low, -1) && clip_to_edge (to, *from, high, 1);

  *from = (FrondPoint){ from->y, from->x };
  *to = (FrondPoint){ to->y, to->x };
  return shows;
}

gboolean
frond_clip_line (FrondRect rect, FrondPoint *from, FrondPoint *to)
{
  return clip_and_transpose (rect.x0, rect.x1, from, to)
         && clip_and_transpose (rect.y0, rect.y1, from, to) && frond_point_is_finite (*from)
         && frond_point_is_finite (*to);
}

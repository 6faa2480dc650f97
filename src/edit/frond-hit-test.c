#include "frond-hit-test.h"

/* In pixels. */
enum
{
  BADGE_RADIUS = 9,
  HANDLE_REACH = 9,
  OUTLINE_REACH = 5,
};

/* With more frames than this, their numbers would hide the picture if all were found room. */
enum
{
  CROWD = 40,
};

static const FrondPoint nowhere = { NAN, NAN };

static gboolean
has_room (const FrondHitTest *self, FrondPoint place)
{
  double room = 2 * self->badge_radius + 1;

  if (frond_point_distance (place, self->start) < room)
    return FALSE;
  for (guint i = 0; i < self->frames->len; i++)
    if (fabs (place.x - self->badges[i].x) < room
        && frond_point_distance (place, self->badges[i]) < room)
      return FALSE;
  return TRUE;
}

/* In the middle of the frame, or else as near beside it as there is room. */
static void
place_badge (FrondHitTest *self, const FrondMapFrame *frame)
{
  static const FrondPoint tries[] = { { 0, 0 }, { 1, 0 },  { -1, 0 }, { 0, 1 },  { 0, -1 },
                                      { 1, 1 }, { -1, 1 }, { 1, -1 }, { -1, -1 } };
  FrondPoint centre = frond_viewport_to_pixel (&self->viewport, frame->centre);
  FrondPoint *badge = &self->badges[frame - frond_hit_test_get_frame (self, 0)];

  if (!isnan (badge->x)
      || !frond_rect_contains ((FrondRect){ 0, self->viewport.width, 0, self->viewport.height },
                               centre))
    return;
  for (gsize i = 0; i < (self->frames->len <= CROWD ? G_N_ELEMENTS (tries) : 2) && isnan (badge->x);
       i++)
    {
      FrondPoint place = frond_point_step (centre, tries[i], 2 * self->badge_radius + 2);

      if (has_room (self, place))
        *badge = place;
    }
}

FrondHitTest
frond_hit_test_new (const FrondSystem *system,
                    const FrondRect *boxes,
                    const FrondViewport *viewport,
                    double magnification,
                    guint map,
                    guint argument)
{
  FrondHitTest self = { .viewport = *viewport,
                        .frames = frond_map_frames_new (system, boxes),
                        .badge_radius = BADGE_RADIUS * magnification };

  self.start = system->start_set == NULL
                   ? frond_viewport_to_pixel (viewport, frond_system_get_start (system))
                   : nowhere;
  self.badges = g_new (FrondPoint, self.frames->len + 1);
  for (guint i = 0; i < self.frames->len; i++)
    {
      const FrondMapFrame *frame = frond_hit_test_get_frame (&self, i);

      self.badges[i] = nowhere;
      if (frame->map == map && frame->argument <= argument)
        self.active = frame;
    }
  /* In a crowd, the active frame is sure of its number. Otherwise numbers keep their places. */
  if (self.active != NULL && self.frames->len > CROWD)
    place_badge (&self, self.active);
  for (guint i = 0; i < self.frames->len; i++)
    place_badge (&self, frond_hit_test_get_frame (&self, i));
  return self;
}

void
frond_hit_test_clear (FrondHitTest *self)
{
  g_clear_pointer (&self->frames, g_array_unref);
  g_clear_pointer (&self->badges, g_free);
}

static const FrondHandle *
find_handle (const FrondHitTest *self, FrondPoint pixel)
{
  const FrondHandle *nearest = NULL;
  double reach = HANDLE_REACH;

  for (int i = 0; i < FROND_N_HANDLES && self->active != NULL; i++)
    {
      double distance = frond_point_distance (
          pixel, frond_map_frame_place_handle (self->active, &self->viewport, frond_handles[i]));

      if (distance < reach)
        {
          reach = distance;
          nearest = &frond_handles[i];
        }
    }
  return nearest;
}

/* Small enough that the view has some of the plane outside it, to pan by. */
static gboolean
fits_in_view (const FrondHitTest *self, const FrondMapFrame *frame)
{
  FrondView view = frond_viewport_get_view (&self->viewport);

  return 4 * fabs (frond_point_cross (frame->x_side, frame->y_side)) < view.width * view.height;
}

/* How good a target the frame is: lower is better, and infinity is a miss. */
static double
rank (const FrondHitTest *self, guint index, FrondPoint pixel)
{
  const FrondMapFrame *frame = frond_hit_test_get_frame (self, index);
  FrondView view = frond_viewport_get_view (&self->viewport);
  double distance = frond_map_frame_get_distance (frame, &self->viewport, pixel);
  gboolean active = self->active != NULL && frame == self->active;

  if (frond_point_distance (pixel, self->badges[index]) <= self->badge_radius + 1)
    return 0;
  if (distance <= OUTLINE_REACH)
    return active ? 1 : 2 + distance / OUTLINE_REACH;
  if (!fits_in_view (self, frame) || !frond_map_frame_contains (frame, &self->viewport, pixel))
    return INFINITY;
  return active ? 4
                : 5
                      + fabs (frond_point_cross (frame->x_side, frame->y_side))
                            / (view.width * view.height);
}

FrondTarget
frond_hit_test_pick (const FrondHitTest *self, FrondPoint pixel)
{
  const FrondHandle *handle = find_handle (self, pixel);
  FrondTarget target = { FROND_TARGET_NONE };
  double best = INFINITY;

  if (handle != NULL)
    return (FrondTarget){ FROND_TARGET_FRAME, self->active->map, self->active->argument, *handle };
  if (frond_point_distance (pixel, self->start) <= HANDLE_REACH)
    return (FrondTarget){ FROND_TARGET_START };
  for (guint i = 0; i < self->frames->len; i++)
    {
      const FrondMapFrame *frame = frond_hit_test_get_frame (self, i);
      double ranking = rank (self, i, pixel);

      if (ranking < best)
        {
          best = ranking;
          target = (FrondTarget){ FROND_TARGET_FRAME, frame->map, frame->argument };
        }
    }
  return target;
}

const FrondMapFrame *
frond_hit_test_pick_next (const FrondHitTest *self, FrondPoint pixel)
{
  guint active =
      self->active != NULL ? self->active - frond_hit_test_get_frame (self, 0) : G_MAXUINT;

  for (guint i = 1; i <= self->frames->len; i++)
    {
      guint index = (active + i) % self->frames->len;
      double ranking = rank (self, index, pixel);

      /* A number belongs to one frame alone. */
      if (index != active && isfinite (ranking)
          && (self->active == NULL || rank (self, active, pixel) > 0))
        return frond_hit_test_get_frame (self, index);
    }
  return NULL;
}

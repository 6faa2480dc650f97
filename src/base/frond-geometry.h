/* Points and rectangles of the plane, with y pointing up. */
#pragma once

#include <glib.h>
#include <math.h>

typedef struct
{
  double x, y;
} FrondPoint;

/* Closed, with x0 <= x1 and y0 <= y1. */
typedef struct
{
  double x0, x1, y0, y1;
} FrondRect;

/* Holds nothing, and becomes the first point that it is grown to. */
#define FROND_RECT_EMPTY ((FrondRect){ INFINITY, -INFINITY, INFINITY, -INFINITY })

static inline gboolean
frond_point_is_finite (FrondPoint p)
{
  return isfinite (p.x) && isfinite (p.y);
}

static inline double
frond_point_distance (FrondPoint p, FrondPoint q)
{
  return hypot (p.x - q.x, p.y - q.y);
}

static inline FrondPoint
frond_point_step (FrondPoint from, FrondPoint direction, double times)
{
  return (FrondPoint){ from.x + times * direction.x, from.y + times * direction.y };
}

static inline double
frond_point_dot (FrondPoint p, FrondPoint q)
{
  return p.x * q.x + p.y * q.y;
}

static inline double
frond_point_cross (FrondPoint p, FrondPoint q)
{
  return p.x * q.y - p.y * q.x;
}

static inline double
frond_rect_width (FrondRect r)
{
  return r.x1 - r.x0;
}

static inline double
frond_rect_height (FrondRect r)
{
  return r.y1 - r.y0;
}

static inline FrondPoint
frond_rect_centre (FrondRect r)
{
  return (FrondPoint){ r.x0 / 2 + r.x1 / 2, r.y0 / 2 + r.y1 / 2 };
}

static inline gboolean
frond_rect_contains (FrondRect r, FrondPoint p)
{
  return p.x >= r.x0 && p.x <= r.x1 && p.y >= r.y0 && p.y <= r.y1;
}

static inline gboolean
frond_rect_overlaps (FrondRect r, FrondRect s)
{
  return r.x0 <= s.x1 && s.x0 <= r.x1 && r.y0 <= s.y1 && s.y0 <= r.y1;
}

static inline FrondRect
frond_rect_grow_to (FrondRect r, FrondPoint p)
{
  return (FrondRect){ MIN (r.x0, p.x), MAX (r.x1, p.x), MIN (r.y0, p.y), MAX (r.y1, p.y) };
}

static inline FrondRect
frond_rect_pad (FrondRect r, double dx, double dy)
{
  return (FrondRect){ r.x0 - dx, r.x1 + dx, r.y0 - dy, r.y1 + dy };
}

/* Whether it has a finite, positive width and height. */
static inline gboolean
frond_rect_has_area (FrondRect r)
{
  return r.x0 < r.x1 && r.y0 < r.y1 && isfinite (frond_rect_width (r))
         && isfinite (frond_rect_height (r));
}

static inline gboolean
frond_rect_equal (FrondRect r, FrondRect s)
{
  return r.x0 == s.x0 && r.x1 == s.x1 && r.y0 == s.y0 && r.y1 == s.y1;
}

static inline FrondRect
frond_rect_join (FrondRect r, FrondRect s)
{
  return (FrondRect){ MIN (r.x0, s.x0), MAX (r.x1, s.x1), MIN (r.y0, s.y0), MAX (r.y1, s.y1) };
}

/* The longer one. */
static inline double
frond_rect_side (FrondRect box)
{
  return MAX (frond_rect_width (box), frond_rect_height (box));
}

static inline FrondRect
frond_rect_around (const FrondPoint *points, gsize count)
{
  FrondRect box = FROND_RECT_EMPTY;

  for (gsize i = 0; i < count; i++)
    box = frond_rect_grow_to (box, points[i]);
  return box;
}

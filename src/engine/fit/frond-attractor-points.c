/* Starting from the fixed points, each point goes through each map, and an image is kept if its
 * square is new. The squares wrap round, so the attractor's bounds need only be guessed. */
#include "frond-attractor-points.h"

#include "frond-buffer.h"
#include "frond-equations.h"
#include "frond-random.h"

#include <string.h>

enum
{
  WRAP = 1024,        /* squares a side */
  MOST_SQUARES = 700, /* across the guessed bounds */
  CAPACITY = 600000,
  ORBIT_LENGTH = 1000,
  MAX_DEPTH = 100,
};

gboolean
frond_attractor_points_init (FrondAttractorPoints *self, GError **error)
{
  self->points = frond_buffer_new (CAPACITY, sizeof *self->points, error);
  self->taken = self->points != NULL ? frond_buffer_new (WRAP, WRAP / 8, error) : NULL;
  return self->taken != NULL;
}

void
frond_attractor_points_clear (FrondAttractorPoints *self)
{
  frond_buffer_free (self->points);
  frond_buffer_free (self->taken);
}

static double
guess_extent (const FrondAttractorPoints *self, const FrondTrial *trial)
{
  FrondRandom random = { 0 };
  FrondRect bounds = FROND_RECT_EMPTY;
  FrondPoint p = { 0, 0 };

  for (guint i = 0; i < ORBIT_LENGTH; i++)
    {
      if (i < self->count)
        p = (FrondPoint){ self->points[i].x, self->points[i].y };
      else
        p = frond_affine_apply (&trial->maps[frond_random_below (&random, trial->count)].affine, p);
      bounds = frond_rect_grow_to (bounds, p);
    }
  return frond_rect_side (bounds);
}

/* Adding 1.5 × 2⁵² leaves the nearest whole number in the low bits. */
static inline guint
get_square (FrondPoint p, double scale)
{
  const double shifted[2] = { p.x * scale + 0x1.8p52, p.y * scale + 0x1.8p52 };
  guint64 bits[2];

  memcpy (bits, shifted, sizeof bits);
  return (guint) (bits[1] % WRAP * WRAP + bits[0] % WRAP);
}

/* Near the fixed point of a map that barely contracts, an orbit must run on inside its square. */
static inline gboolean
is_creeping (const FrondAttractorPoint *from, guint map, FrondPoint to, double scale)
{
  return from->map == map && (fabs (to.x - from->x) + fabs (to.y - from->y)) * scale > 0.05;
}

void
frond_attractor_points_find (FrondAttractorPoints *self, const FrondTrial *trial)
{
  FrondAttractorPoint *restrict points = self->points;
  guint8 *restrict taken = self->taken;
  guint count = self->count = trial->count;
  double scale;

  for (guint i = 0; i < count; i++)
    {
      FrondPoint p = { 0, 0 };

      frond_affine_get_fixed_point (&trial->maps[i].affine, &p);
      points[i] = (FrondAttractorPoint){ (float) p.x, (float) p.y, i, i };
    }
  self->spacing = MAX (0.5, guess_extent (self, trial) / MOST_SQUARES);
  scale = 1 / self->spacing;
  memset (taken, 0, WRAP * WRAP / 8);
  for (guint i = 0; i < count && count + trial->count <= CAPACITY; i++)
    {
      const FrondAttractorPoint from = points[i];
      const guint own = get_square ((FrondPoint){ from.x, from.y }, scale);

      for (guint map = 0; map < trial->count; map++)
        {
          const FrondPoint p =
              frond_affine_apply (&trial->maps[map].affine, (FrondPoint){ from.x, from.y });
          const guint square = get_square (p, scale);

          points[count] = (FrondAttractorPoint){ (float) p.x, (float) p.y, i, map };
          if (G_UNLIKELY (square == own) && is_creeping (&from, map, p, scale))
            count++;
          else
            count += (taken[square / 8] >> square % 8 & 1) ^ 1;
          taken[square / 8] |= (guint8) (1 << square % 8);
        }
    }
  self->count = count;
}

void
frond_attractor_points_differentiate (const FrondAttractorPoints *self,
                                      const FrondTrial *trial,
                                      guint index,
                                      FrondPoint direction,
                                      float *derivatives,
                                      gsize stride)
{
  const double negligible = 1e-3 * frond_point_dot (direction, direction);
  FrondPoint g = direction;

  for (guint depth = 0; depth < MAX_DEPTH && frond_point_dot (g, g) > negligible; depth++)
    {
      const FrondAttractorPoint *point = &self->points[index];
      const FrondAffine *m = &trial->maps[point->map].affine;
      const float terms[3] = { self->points[point->parent].x, self->points[point->parent].y, 1 };
      float *own = derivatives + point->map * stride * FROND_SHAPE_UNKNOWNS;

      for (guint i = 0; i < 3; i++)
        {
          own[(FROND_UNKNOWN_A + i) * stride] += (float) g.x * terms[i];
          own[(FROND_UNKNOWN_C + i) * stride] += (float) g.y * terms[i];
        }
      g = (FrondPoint){ m->a * g.x + m->c * g.y, m->b * g.x + m->d * g.y };
      index = point->parent;
    }
}

#include "frond-images.h"

#include <float.h>

/* A vector holds whole points, x and y side by side, so nothing is taken apart or put together.
 * Terms are added left to right, in the precision of the system. The constant comes last and is
 * never −0, so neither is the result. */
#define DEFINE_APPLY_AFFINE(name, Real, PAIRS, X_LANES, Y_LANES)                                   \
  FROND_KERNEL static void name (const FrondCoefficients *map, FrondArguments from,                \
                                 FrondPoints to)                                                   \
  {                                                                                                \
    typedef __typeof__ (Real) Vector __attribute__ ((vector_size (32), aligned (4), may_alias));   \
    const FrondAffine *f = &map->first, *r = from.fixed.bytes != NULL ? &map->second : f;          \
    const Vector fx = PAIRS (f->a, f->c), fy = PAIRS (f->b, f->d);                                 \
    const Vector rx = PAIRS (r->a, r->c), ry = PAIRS (r->b, r->d);                                 \
    const Vector shift = (Vector) PAIRS (f->e, f->f) + 0;                                          \
    const Vector *p = (const Vector *) from.fixed.bytes, *q = (const Vector *) from.running.bytes; \
    const gboolean varies = p != NULL && !from.same_fixed;                                         \
    Vector head = { 0 };                                                                           \
                                                                                                   \
    if (p != NULL)                                                                                 \
      head = fx * (*p)[0] + fy * (*p)[1];                                                          \
    for (gsize i = 0; i * sizeof (Vector) < from.count * 2 * sizeof (Real); i++)                   \
      {                                                                                            \
        if (varies)                                                                                \
          head = fx * X_LANES (p[i]) + fy * Y_LANES (p[i]);                                        \
        ((Vector *) to.bytes)[i] = head + rx * X_LANES (q[i]) + ry * Y_LANES (q[i]) + shift;       \
      }                                                                                            \
  }

#define SINGLE_PAIR(x, y) (float) (x), (float) (y)
#define SINGLE_PAIRS(x, y)                                                                         \
  {                                                                                                \
    SINGLE_PAIR (x, y), SINGLE_PAIR (x, y), SINGLE_PAIR (x, y), SINGLE_PAIR (x, y)                 \
  }
#define SINGLE_XS(v) __builtin_shufflevector (v, v, 0, 0, 2, 2, 4, 4, 6, 6)
#define SINGLE_YS(v) __builtin_shufflevector (v, v, 1, 1, 3, 3, 5, 5, 7, 7)
DEFINE_APPLY_AFFINE (apply_affine_single, float, SINGLE_PAIRS, SINGLE_XS, SINGLE_YS)

#define DOUBLE_PAIRS(x, y)                                                                         \
  {                                                                                                \
    x, y, x, y                                                                                     \
  }
#define DOUBLE_XS(v) __builtin_shufflevector (v, v, 0, 0, 2, 2)
#define DOUBLE_YS(v) __builtin_shufflevector (v, v, 1, 1, 3, 3)
DEFINE_APPLY_AFFINE (apply_affine_double, double, DOUBLE_PAIRS, DOUBLE_XS, DOUBLE_YS)

/* Formulas are evaluated in double precision, and the results rounded. */
FROND_TEMPLATE void
apply_formulas (gboolean single, const FrondModelMap *map, FrondArguments from, FrondPoints to)
{
  double values[FROND_N_VARIABLES][FROND_BLOCK_SIZE], x[FROND_BLOCK_SIZE], y[FROND_BLOCK_SIZE];
  const double *const variables[] = { values[0], values[1], values[2], values[3] };

  for (gsize i = 0; i < from.count; i++)
    {
      FrondPoint q = frond_points_get (single, from.running, i), p = q;

      if (from.fixed.bytes != NULL)
        p = frond_points_get (single, from.fixed, from.same_fixed ? 0 : i);
      values[FROND_VARIABLE_X1][i] = p.x;
      values[FROND_VARIABLE_Y1][i] = p.y;
      values[FROND_VARIABLE_X2][i] = q.x;
      values[FROND_VARIABLE_Y2][i] = q.y;
    }
  frond_formula_evaluate_many (map->x, variables, from.count, x);
  frond_formula_evaluate_many (map->y, variables, from.count, y);
  for (gsize i = 0; i < from.count; i++)
    frond_points_set (single, to, i, (FrondPoint){ x[i], y[i] });
}

void
frond_images_compute (const FrondModelMap *map, const FrondArguments *arguments, FrondPoints images)
{
  if (!map->affine)
    FROND_SPECIALISE (arguments->single, apply_formulas, map, *arguments, images);
  else if (arguments->single)
    apply_affine_single (&map->coefficients, *arguments, images);
  else
    apply_affine_double (&map->coefficients, *arguments, images);
}

/* The least float that is not below `value`. */
static float
round_up (double value)
{
  float rounded = (float) CLAMP (value, -FLT_MAX, FLT_MAX);

  return rounded < value ? nextafterf (rounded, INFINITY) : rounded;
}

#define DEFINE_COUNT_INSIDE(name, Real, Point)                                                     \
  FROND_KERNEL static gsize name (const Point *points, gsize count, Real x0, Real x1, Real y0,     \
                                  Real y1)                                                         \
  {                                                                                                \
    guint32 inside = 0;                                                                            \
                                                                                                   \
    for (gsize i = 0; i < count; i++)                                                              \
      inside +=                                                                                    \
          (points[i].x >= x0) & (points[i].x <= x1) & (points[i].y >= y0) & (points[i].y <= y1);   \
    return inside;                                                                                 \
  }

DEFINE_COUNT_INSIDE (count_inside_single, float, FrondSinglePoint)
DEFINE_COUNT_INSIDE (count_inside_double, double, FrondPoint)

gsize
frond_images_count_inside (gboolean single, FrondPoints points, gsize count, FrondRect r)
{
  if (single)
    return count_inside_single (points.singles, count, round_up (r.x0), -round_up (-r.x1),
                                round_up (r.y0), -round_up (-r.y1));
  return count_inside_double (points.doubles, count, r.x0, r.x1, r.y0, r.y1);
}

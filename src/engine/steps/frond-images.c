#include "frond-images.h"

#include <float.h>

/* A vector holds whole points, x and y side by side, so nothing is taken apart or put together.
 * The two kinds have the same operations, under names that end in the kind. */
typedef float Singles __attribute__ ((vector_size (32), aligned (4), may_alias));
typedef gint32 SinglesMask __attribute__ ((vector_size (32)));
#define REPEAT_Singles(x, y) ((Singles){ x, y, x, y, x, y, x, y })
#define PICK_Singles(v, i, j)                                                                      \
  __builtin_shufflevector (v, v, i, j, 2 + (i), 2 + (j), 4 + (i), 4 + (j), 6 + (i), 6 + (j))

typedef double Doubles __attribute__ ((vector_size (32), aligned (8), may_alias));
typedef gint64 DoublesMask __attribute__ ((vector_size (32)));
#define REPEAT_Doubles(x, y) ((Doubles){ x, y, x, y })
#define PICK_Doubles(v, i, j) __builtin_shufflevector (v, v, i, j, 2 + (i), 2 + (j))

/* Terms are added left to right, in the precision of the system. The constant comes last and is
 * never −0, so neither is the result. */
#define DEFINE_APPLY_AFFINE(name, Real, Vector)                                                    \
  FROND_KERNEL static void name (const FrondCoefficients *map, FrondArguments from,                \
                                 FrondPoints to)                                                   \
  {                                                                                                \
    const FrondAffine *f = &map->first, *r = from.fixed.bytes != NULL ? &map->second : f;          \
    const Vector fx = REPEAT_##Vector ((Real) f->a, (Real) f->c);                                  \
    const Vector fy = REPEAT_##Vector ((Real) f->b, (Real) f->d);                                  \
    const Vector rx = REPEAT_##Vector ((Real) r->a, (Real) r->c);                                  \
    const Vector ry = REPEAT_##Vector ((Real) r->b, (Real) r->d);                                  \
    const Vector shift = REPEAT_##Vector ((Real) f->e, (Real) f->f) + 0;                           \
    const Vector *p = (const Vector *) from.fixed.bytes, *q = (const Vector *) from.running.bytes; \
    const gboolean varies = p != NULL && !from.same_fixed;                                         \
    Vector head = { 0 };                                                                           \
                                                                                                   \
    if (p != NULL)                                                                                 \
      head = fx * (*p)[0] + fy * (*p)[1];                                                          \
    for (gsize i = 0; i * sizeof (Vector) < from.count * 2 * sizeof (Real); i++)                   \
      {                                                                                            \
        if (varies)                                                                                \
          head = fx * PICK_##Vector (p[i], 0, 0) + fy * PICK_##Vector (p[i], 1, 1);                \
        ((Vector *) to.bytes)[i] =                                                                 \
            head + rx * PICK_##Vector (q[i], 0, 0) + ry * PICK_##Vector (q[i], 1, 1) + shift;      \
      }                                                                                            \
  }

DEFINE_APPLY_AFFINE (apply_affine_single, float, Singles)
DEFINE_APPLY_AFFINE (apply_affine_double, double, Doubles)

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

/* Of whole vectors. A comparison gives −1 in each lane where it holds. */
#define DEFINE_COUNT_INSIDE(name, Real, Vector)                                                    \
  FROND_KERNEL static gsize name (FrondPoints points, gsize n_vectors, FrondRect r)                \
  {                                                                                                \
    const Vector low = REPEAT_##Vector ((Real) r.x0, (Real) r.y0);                                 \
    const Vector high = REPEAT_##Vector ((Real) r.x1, (Real) r.y1);                                \
    const Vector *p = (const Vector *) points.bytes;                                               \
    Vector##Mask counts = { 0 };                                                                   \
    gsize count = 0;                                                                               \
                                                                                                   \
    for (gsize i = 0; i < n_vectors; i++)                                                          \
      {                                                                                            \
        const Vector##Mask between = (p[i] >= low) & (p[i] <= high);                               \
                                                                                                   \
        counts -= between & PICK_##Vector (between, 1, 0);                                         \
      }                                                                                            \
    for (gsize lane = 0; lane < sizeof (Vector) / sizeof (Real); lane += 2)                        \
      count += counts[lane];                                                                       \
    return count;                                                                                  \
  }

DEFINE_COUNT_INSIDE (count_inside_single, float, Singles)
DEFINE_COUNT_INSIDE (count_inside_double, double, Doubles)

gsize
frond_images_count_inside (gboolean single, FrondPoints points, gsize count, FrondRect r)
{
  const gsize per_vector = sizeof (Singles) / frond_point_size (single);
  gsize inside;

  if (single)
    inside = count_inside_single (
        points, count / per_vector,
        (FrondRect){ round_up (r.x0), -round_up (-r.x1), round_up (r.y0), -round_up (-r.y1) });
  else
    inside = count_inside_double (points, count / per_vector, r);
  for (gsize i = count - count % per_vector; i < count; i++)
    inside += frond_rect_contains (r, frond_points_get (single, points, i));
  return inside;
}

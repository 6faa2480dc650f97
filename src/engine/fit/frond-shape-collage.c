/* The collage of a shape, matched both ways as iterated closest points are: each image of a sample
 * with the nearest cell of the figure, and each sample with the nearest image of a cell. The loss
 * is logarithmic, so that some maps exactly right beat all of them roughly right. */
#include "frond-fit-lanes.h"
#include "frond-objective.h"

#include <string.h>

enum
{
  LANES = FROND_FLOAT_LANES,
  MAX_GROUPS = FROND_TARGET_SAMPLES / LANES,
  N_MONOMIALS = 6, /* xx, xy, yy, x, y, 1 */
};

/* The squared distance that cells alone account for. */
#define SLACK 0.5F
/* Nearest points understate how far a map has to go. */
#define OVERSHOOT 1.5
#define DAMPING 0.1

/* How closely to look. */
typedef struct
{
  guint n_sources, n_goals; /* samples that are mapped, and that are to be covered */
  guint steps;
  double first_scale, last_scale; /* of distances that count as small, in radii */
} Schedule;

/* Points of the figure, and how far their images are from where they should be. */
typedef struct
{
  FrondFloats x, y, dx, dy;
  FrondFloats miss; /* the squared distance beyond the slack, times the map's gain */
} Pairs;

/* For the normal equations of one map. */
typedef struct
{
  FrondFloats matrix[3][N_MONOMIALS]; /* by the monomials of the direction, then of the point */
  FrondFloats gradient[FROND_SHAPE_UNKNOWNS];
  FrondFloats by_gain;
} Sums;

typedef struct
{
  float a, b, c, d, e, f;
} Map;

static inline Map
narrow (const FrondAffine *m)
{
  return (
      Map){ (float) m->a, (float) m->b, (float) m->c, (float) m->d, (float) m->e, (float) m->f };
}

/* By the collage theorem, the attractor's error is up to 1/(1 − s) times the collage's. */
static inline float
get_gain (const FrondAffine *m)
{
  const double factor = 0.5 / (1 - MIN (sqrt (frond_get_square_scale (m)), 0.95));

  return (float) (factor * factor);
}

/* A larger image weighs more. */
static inline float
get_share (const FrondAffine *m)
{
  return (float) (0.6 * sqrt (frond_get_square_scale (m)) + 0.02);
}

/* The inverse, except that across an image that is nearly flat it keeps near the middle. */
static inline Map
invert (const FrondAffine *m)
{
  const double xx = m->a * m->a + m->c * m->c + 1e-9, yy = m->b * m->b + m->d * m->d + 1e-9;
  const double xy = m->a * m->b + m->c * m->d;
  const double gap = sqrt ((xx - yy) * (xx - yy) + 4 * xy * xy), major = (xx + yy + gap) / 2;
  const double lack = 0.03 * major - (major - gap);
  const double lift = lack > 0 ? lack / gap : 0;
  const double p = xx + lift * (major - xx), q = xy - lift * xy, r = yy + lift * (major - yy);
  const double scale = 1 / (p * r - q * q);
  FrondAffine inverse = { (r * m->a - q * m->b) * scale, (r * m->c - q * m->d) * scale,
                          (p * m->b - q * m->a) * scale, (p * m->d - q * m->c) * scale };

  inverse.e = -inverse.a * m->e - inverse.b * m->f;
  inverse.f = -inverse.c * m->e - inverse.d * m->f;
  return narrow (&inverse);
}

/* The cells of the figure that are nearest to the images of the first `count` samples. Three loops
 * run faster than one, in which each lookup would wait for its index. */
FROND_TEMPLATE void
find_nearest (const FrondFitTarget *target, Map m, guint count, FrondFloats *x, FrondFloats *y)
{
  const FrondFloats zero = { 0 }, *u = (const FrondFloats *) target->x;
  const FrondFloats *v = (const FrondFloats *) target->y;
  const FrondFloats right = zero + (float) (target->grid.width - 1);
  const FrondFloats bottom = zero + (float) (target->grid.height - 1);
  const float left = (float) target->corner.x, top = (float) target->corner.y;
  gint32 cells[FROND_TARGET_SAMPLES];

  for (guint i = 0; i < count / LANES; i++)
    {
      FrondFloats column = m.a * u[i] + m.b * v[i] + (m.e - left);
      FrondFloats row = m.c * u[i] + m.d * v[i] + (m.f - top);

      column = FROND_LANES_MAX (column, zero);
      row = FROND_LANES_MAX (row, zero);
      ((FrondInts *) cells)[i] = FROND_TRUNCATE (FROND_LANES_MIN (row, bottom)) * target->grid.width
                                 + FROND_TRUNCATE (FROND_LANES_MIN (column, right));
    }
  for (guint i = 0; i < count; i++)
    cells[i] = target->nearest[cells[i]];
  for (guint i = 0; i < count / LANES; i++)
    {
      x[i] = FROND_TO_FLOATS (FROND_GRID_COLUMN (((FrondInts *) cells)[i])) + (left + 0.5F);
      y[i] = FROND_TO_FLOATS (FROND_GRID_ROW (((FrondInts *) cells)[i])) + (top + 0.5F);
    }
}

/* Going forward, the samples are mapped; going back, they are what is to be reached. */
FROND_TEMPLATE void
pair_up (
    gboolean back, const FrondFitTarget *target, const FrondAffine *map, guint count, Pairs *pairs)
{
  const FrondFloats zero = { 0 }, *u = (const FrondFloats *) target->x;
  const FrondFloats *v = (const FrondFloats *) target->y;
  const Map m = narrow (map);
  const float gain = get_gain (map);
  FrondFloats x[MAX_GROUPS], y[MAX_GROUPS];

  find_nearest (target, back ? invert (map) : m, count, x, y);
  for (guint i = 0; i < count / LANES; i++)
    {
      Pairs *p = &pairs[i];

      p->x = back ? x[i] : u[i];
      p->y = back ? y[i] : v[i];
      p->dx = m.a * p->x + m.b * p->y + m.e - (back ? u[i] : x[i]);
      p->dy = m.c * p->x + m.d * p->y + m.f - (back ? v[i] : y[i]);
      p->miss = p->dx * p->dx + p->dy * p->dy - SLACK;
      p->miss = gain * FROND_LANES_MAX (p->miss, zero);
    }
}

/* Only the distance counts, so a point may slide across its direction. Pairs whose miss is greater
 * than in `least`, which may be NULL, are left to another map. */
FROND_TEMPLATE void
add_pairs (
    Sums *sums, const Pairs *pairs, const FrondFloats *least, guint count, float share, float small)
{
  const FrondFloats zero = { 0 };

  for (guint i = 0; i < count / LANES; i++)
    {
      const Pairs *p = &pairs[i];
      const FrondInts counts = (p->miss > zero) & (p->miss <= (least != NULL ? least[i] : p->miss));
      const FrondFloats weight = FROND_SELECT (counts, share / (small + p->miss), zero);
      const FrondFloats along = weight / (p->dx * p->dx + p->dy * p->dy + 1e-6F);
      const FrondFloats direction[3] = { along * p->dx * p->dx, along * p->dx * p->dy,
                                         along * p->dy * p->dy };
      const FrondFloats point[N_MONOMIALS] = { p->x * p->x, p->x * p->y, p->y * p->y,
                                               p->x,        p->y,        zero + 1 };

      for (guint j = 0; j < 3; j++)
        {
          for (guint k = 0; k < N_MONOMIALS; k++)
            sums->matrix[j][k] += direction[j] * point[k];
          sums->gradient[FROND_UNKNOWN_A + j] += weight * p->dx * point[3 + j];
          sums->gradient[FROND_UNKNOWN_C + j] += weight * p->dy * point[3 + j];
        }
      sums->by_gain += weight * p->miss;
    }
}

/* The slope of the gain, at half strength, keeps the map from drifting to the identity. */
FROND_TEMPLATE void
step_map (FrondFitWorkspace *work, const Sums *sums, FrondTrialMap *map)
{
  static const guint monomial[3][3] = { { 0, 1, 3 }, { 1, 2, 4 }, { 3, 4, 5 } };
  FrondEquations *equations = &work->equations;
  const FrondAffine *m = &map->affine;
  const double scale = sqrt (frond_get_square_scale (m)) + 1e-9;
  const double by_scale =
      0.5 * FROND_LANES_SUM (sums->by_gain) / get_gain (m) / (2 * scale * (1 - MIN (scale, 0.95)));
  float totals[3][N_MONOMIALS];

  for (guint j = 0; j < 3; j++)
    for (guint k = 0; k < N_MONOMIALS; k++)
      totals[j][k] = FROND_LANES_SUM (sums->matrix[j][k]);
  equations->size = FROND_SHAPE_UNKNOWNS;
  for (guint i = 0; i < FROND_SHAPE_UNKNOWNS; i++)
    {
      for (guint j = 0; j <= i; j++)
        equations->matrix[i * FROND_SHAPE_UNKNOWNS + j] =
            totals[i / 3 + j / 3][monomial[i % 3][j % 3]];
      equations->gradient[i] = FROND_LANES_SUM (sums->gradient[i]);
    }
  equations->gradient[FROND_UNKNOWN_A] += by_scale * m->a;
  equations->gradient[FROND_UNKNOWN_B] += by_scale * m->b;
  equations->gradient[FROND_UNKNOWN_C] += by_scale * m->c;
  equations->gradient[FROND_UNKNOWN_D] += by_scale * m->d;
  for (guint i = 0; i < FROND_SHAPE_UNKNOWNS; i++)
    equations->gradient[i] *= OVERSHOOT;
  frond_equations_step (equations, work->target, DAMPING, map, 1);
}

/* The mean of log₂(1 + miss/small). A float's bits are near enough to its logarithm. */
FROND_TEMPLATE float
get_loss (const FrondFloats *miss, gsize stride, guint count, float small)
{
  const gint32 one = 0x3f800000;
  FrondFloats sum = { 0 };

  for (guint i = 0; i < count / LANES; i++)
    sum += FROND_TO_FLOATS ((FrondInts) (1 + miss[i * stride] * (1 / small)) - one);
  return FROND_LANES_SUM (sum) * 0x1p-23F / (float) count;
}

/* Lowers each of `least` to the miss of the map that comes nearest. */
FROND_TEMPLATE void
cover (const FrondFitTarget *target,
       const FrondTrialMap *maps,
       guint count,
       guint n_goals,
       Pairs *pairs,
       FrondFloats *least)
{
  for (guint i = 0; i < count; i++, pairs += n_goals / LANES)
    {
      pair_up (TRUE, target, &maps[i].affine, n_goals, pairs);
      for (guint j = 0; j < n_goals / LANES; j++)
        least[j] = FROND_LANES_MIN (least[j], pairs[j].miss);
    }
}

G_STATIC_ASSERT (sizeof (Pairs) * MAX_GROUPS * FROND_FIT_MAX_MAPS
                 <= sizeof ((FrondFitWorkspace *) NULL)->columns);

/* Covers the workspace's remainder, and returns the error. */
FROND_KERNEL static double
follow (FrondFitWorkspace *work, const Schedule *schedule, FrondTrialMap *maps, guint count)
{
  const FrondFitTarget *target = work->target;
  const guint n_goals = schedule->n_goals, n_sources = schedule->n_sources;
  Pairs *back = (Pairs *) work->columns, forward[MAX_GROUPS];
  FrondFloats least[MAX_GROUPS];
  double loss = 0;

  for (guint step = 0; step <= schedule->steps; step++)
    {
      const double left = step + 1 < schedule->steps ? 1 - step / (schedule->steps - 1.0) : 0;
      const double scale =
          target->radius
          * (schedule->last_scale + left * left * (schedule->first_scale - schedule->last_scale));
      const float small = (float) MAX (scale * scale, 1);

      memcpy (least, work->remainder, sizeof (float) * n_goals);
      cover (target, maps, count, n_goals, back, least);
      if (step == schedule->steps)
        loss = get_loss (least, 1, n_goals, small);
      for (guint i = 0; i < count; i++)
        {
          const float share = get_share (&maps[i].affine);

          pair_up (FALSE, target, &maps[i].affine, n_sources, forward);
          if (step == schedule->steps)
            loss += share
                    * get_loss (&forward->miss, sizeof *forward / sizeof forward->miss, n_sources,
                                small);
          else if (maps[i].freedom != FROND_FREEDOM_NONE)
            {
              Sums sums = { 0 };

              add_pairs (&sums, forward, NULL, n_sources, share / (float) n_sources, small);
              add_pairs (&sums, back + i * n_goals / LANES, least, n_goals, 1 / (float) n_goals,
                         small);
              step_map (work, &sums, &maps[i]);
            }
        }
    }
  return loss;
}

FROND_KERNEL static void
find_gap (FrondFitWorkspace *work, const FrondTrial *rest, float *gap)
{
  const double radius = work->target->radius;
  const float small = (float) MAX (pow (0.04 * radius, 2), 1);

  for (guint i = 0; i < FROND_GAP_SAMPLES; i++)
    work->remainder[i] = (float) (radius * radius);
  cover (work->target, rest->maps, rest->count, FROND_GAP_SAMPLES, (Pairs *) work->columns,
         (FrondFloats *) work->remainder);
  for (guint i = 0; i < FROND_GAP_SAMPLES; i++)
    gap[i] = work->remainder[i] / (work->remainder[i] + small);
}

static double
rate_map (FrondFitWorkspace *work, FrondTrialMap *map)
{
  const Schedule glance = { 32, 64, 0, 0, 0.06 };

  return follow (work, &glance, map, 1);
}

static double
settle_map (FrondFitWorkspace *work, FrondTrialMap *map)
{
  const Schedule alone = { 64, 128, 6, 0.1, 0.03 };

  return follow (work, &alone, map, 1);
}

static double
settle (FrondFitWorkspace *work, FrondTrial *trial, FrondDetail detail)
{
  const Schedule schedules[] = {
    [FROND_DETAIL_COARSE] = { 64, 192, 5, 0.06, 0.02 },
    [FROND_DETAIL_FINE] = { 256, FROND_TARGET_SAMPLES, 5, 0.03, 0.02 },
  };

  for (guint i = 0; i < FROND_TARGET_SAMPLES; i++)
    work->remainder[i] = 1e9F;
  return follow (work, &schedules[detail], trial->maps, trial->count);
}

const FrondObjective frond_shape_objective = { find_gap, rate_map, settle_map, settle };

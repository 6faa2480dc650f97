#include "frond-bounds.h"

#include "frond-analysis.h"
#include "frond-random.h"

#include <stdlib.h>

enum
{
  N_DIRECTIONS = 16,
  MAX_ROUNDS = 60,
  WARM_UP = 200,
  N_SAMPLES = 6000,
  MEMORY = 16, /* recent points, for the second argument */
};

static const double FAR_AWAY = 1e12;

/* The points found so far that reach farthest in each direction. */
typedef struct
{
  FrondPoint directions[N_DIRECTIONS];
  FrondPoint points[N_DIRECTIONS];
  double reach[N_DIRECTIONS];
} Hull;

static gboolean
hull_add (Hull *hull, FrondPoint p)
{
  gboolean grew = FALSE;

  for (int i = 0; i < N_DIRECTIONS; i++)
    {
      double reach = hull->directions[i].x * p.x + hull->directions[i].y * p.y;

      if (reach > hull->reach[i])
        {
          hull->reach[i] = reach;
          hull->points[i] = p;
          grew = TRUE;
        }
    }
  return grew;
}

/* Images of points of the attractor are points of it, so the hull grows from within. */
static gboolean
hull_add_images (Hull *hull, const FrondModel *model)
{
  const Hull before = *hull;
  int n_partners = model->order == FROND_ORDER_TWO ? N_DIRECTIONS : 1;
  gboolean grew = FALSE;

  for (guint j = 0; j < model->n_maps; j++)
    for (int i = 0; i < N_DIRECTIONS; i++)
      for (int k = 0; k < n_partners; k++)
        grew |= hull_add (
            hull, frond_model_map_apply (&model->maps[j], before.points[i], before.points[k]));
  return grew;
}

static gboolean
get_fixed_point (const FrondModelMap *map, FrondPoint *point)
{
  FrondAffine both = frond_affine_add (&map->coefficients.first, &map->coefficients.second);

  return frond_affine_get_fixed_point (&both, point);
}

static gboolean
bound_by_hull (const FrondModel *model, FrondRect *bounds)
{
  Hull hull = { 0 };
  FrondPoint fixed;

  for (int i = 0; i < N_DIRECTIONS; i++)
    {
      hull.directions[i] =
          (FrondPoint){ cos (2 * G_PI * i / N_DIRECTIONS), sin (2 * G_PI * i / N_DIRECTIONS) };
      hull.reach[i] = -INFINITY;
    }
  for (guint j = 0; j < model->n_maps; j++)
    {
      if (!get_fixed_point (&model->maps[j], &fixed))
        return FALSE;
      hull_add (&hull, fixed);
    }
  for (int round = 0; round < MAX_ROUNDS && hull_add_images (&hull, model); round++)
    ;

  *bounds = FROND_RECT_EMPTY;
  for (int i = 0; i < N_DIRECTIONS; i++)
    *bounds = frond_rect_grow_to (*bounds, hull.points[i]);
  return isfinite (frond_rect_width (*bounds)) && isfinite (frond_rect_height (*bounds));
}

static const FrondModelMap *
pick_map (const FrondModel *model, FrondRandom *random)
{
  double left = frond_random_unit (random);

  for (guint j = 0; j + 1 < model->n_maps; j++)
    {
      left -=
          model->measure == FROND_MEASURE_PROBABILITY ? model->maps[j].weight : 1.0 / model->n_maps;
      if (left < 0)
        return &model->maps[j];
    }
  return &model->maps[model->n_maps - 1];
}

/* Plays the chaos game, starting over when the orbit is lost. Fails if that keeps happening. */
static gboolean
sample_orbit (const FrondModel *model, double *xs, double *ys)
{
  FrondRandom random = { 1 };
  FrondPoint recent[MEMORY];
  guint age = 0;
  guint losses = 0;

  for (guint count = 0; count < N_SAMPLES; age++)
    {
      FrondPoint p;

      for (guint i = 0; age == 0 && i < MEMORY; i++)
        recent[i] = (FrondPoint){ frond_random_unit (&random), frond_random_unit (&random) };
      p = frond_model_map_apply (pick_map (model, &random), recent[age % MEMORY],
                                 recent[frond_random_below (&random, MEMORY)]);
      recent[(age + 1) % MEMORY] = p;

      if (!(fabs (p.x) + fabs (p.y) < FAR_AWAY))
        {
          if (++losses > (model->affine ? 1 : 100))
            return FALSE;
          age = G_MAXUINT;
        }
      else if (age >= WARM_UP)
        {
          xs[count] = p.x;
          ys[count++] = p.y;
        }
    }
  return TRUE;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* All of the samples, unless a few lie far from the rest. */
static void
find_extent (double *samples, double *low, double *high)
{
  const guint few = N_SAMPLES / 50;
  double spread;

  qsort (samples, N_SAMPLES, sizeof *samples, compare_doubles);
  spread = samples[N_SAMPLES - 1 - few] - samples[few];
  *low = MAX (samples[0], samples[few] - spread / 2);
  *high = MIN (samples[N_SAMPLES - 1], samples[N_SAMPLES - 1 - few] + spread / 2);
}

gboolean
frond_model_find_bounds (const FrondModel *model, FrondRect *bounds)
{
  g_autofree double *xs = NULL;
  g_autofree double *ys = NULL;

  if (model->n_maps == 0)
    return FALSE;
  if (model->affine && frond_model_get_contraction (model) < 1 - 1e-6)
    return bound_by_hull (model, bounds);

  xs = g_new (double, N_SAMPLES);
  ys = g_new (double, N_SAMPLES);
  if (!sample_orbit (model, xs, ys))
    return FALSE;
  find_extent (xs, &bounds->x0, &bounds->x1);
  find_extent (ys, &bounds->y0, &bounds->y1);
  return TRUE;
}

#include "frond-symmetry.h"

enum
{
  N_ANGLES = 360,
  N_TESTED = 256, /* samples */
  MAX_SYMMETRIES = 48,
};

static FrondEllipse
measure_cells (const FrondFitTarget *target)
{
  const FrondFigure *figure = target->figure;
  FrondMoments moments = { 0 };

  for (int row = 0; row < figure->height; row++)
    for (int column = 0; column < figure->width; column++)
      frond_moments_add (&moments, column + 0.5 - target->origin.x, row + 0.5 - target->origin.y,
                         target->weights ? figure->mass[row * figure->width + column]
                                         : (float) frond_figure_contains (figure, column, row));
  return frond_moments_get_ellipse (&moments);
}

static double
get_mean_miss (const FrondFitTarget *target, const FrondAffine *map)
{
  double sum = 0;

  for (guint i = 0; i < N_TESTED; i++)
    {
      const FrondPoint p = frond_affine_apply (map, (FrondPoint){ target->x[i], target->y[i] });
      const FrondPoint q = frond_fit_target_find_nearest (target, p);

      sum += (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y);
    }
  return sqrt (sum / N_TESTED);
}

/* Any symmetry keeps the figure's ellipse, so it is one of the turns of that. */
static guint
find_symmetries (const FrondFitTarget *target, FrondAffine *symmetries)
{
  const FrondEllipse ellipse = measure_cells (target);
  const FrondAffine from_circle = frond_ellipse_get_map (&ellipse);
  const double tolerance = 0.7 + 0.015 * target->radius;
  FrondAffine to_circle, maps[N_ANGLES];
  double misses[N_ANGLES];
  guint count = 0;

  if (!frond_affine_invert (&from_circle, &to_circle))
    return 0;
  for (int mirrored = 0; mirrored < 2; mirrored++)
    {
      for (int i = 0; i < N_ANGLES; i++)
        {
          const FrondAffine turn = frond_turn_new (2 * G_PI * i / N_ANGLES, mirrored);
          const FrondAffine round = frond_affine_compose (&turn, &to_circle);

          maps[i] = frond_affine_compose (&from_circle, &round);
          misses[i] = get_mean_miss (target, &maps[i]);
        }
      for (int i = 0; i < N_ANGLES && count < MAX_SYMMETRIES; i++)
        if (misses[i] < tolerance && misses[i] < misses[(i + 1) % N_ANGLES]
            && misses[i] <= misses[(i + N_ANGLES - 1) % N_ANGLES])
          symmetries[count++] = maps[i];
    }
  return count;
}

/* 0 for a plain scaling. Shear is worse than a mirror, which is worse than any turn. */
static double
get_oddness (const FrondAffine *m)
{
  const double turn = hypot (m->a + m->d, m->c - m->b), mirror = hypot (m->a - m->d, m->c + m->b);
  const double size = turn + mirror + 1e-9;

  return 30 * MIN (turn, mirror) / size + (mirror > turn ? 2 : 0) + 1 - (m->a + m->d) / size;
}

gboolean
frond_symmetry_straighten (const FrondFitTarget *target, FrondTrial *trial)
{
  FrondAffine symmetries[MAX_SYMMETRIES];
  const guint count = find_symmetries (target, symmetries);
  gboolean changed = FALSE;

  for (guint i = 0; i < trial->count; i++)
    {
      FrondTrialMap *map = &trial->maps[i];
      const FrondAffine found = map->affine;

      for (guint j = 0; j < count && map->start == 0; j++)
        {
          FrondAffine other = frond_affine_compose (&found, &symmetries[j]);

          if (get_oddness (&other) < get_oddness (&map->affine) - 0.1)
            {
              frond_fit_target_constrain (target, &other);
              map->affine = other;
              changed = TRUE;
            }
        }
    }
  return changed;
}

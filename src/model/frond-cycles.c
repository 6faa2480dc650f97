#include "frond-cycles.h"

#include <float.h>

enum
{
  HALVINGS = 64,
  INVERSE_STEPS = 3,
  FEEDING_STEPS = 16,
};

/* Karp's algorithm, on logarithms. */
double
frond_model_get_cycle_mean (const FrondModel *self, const double *ratios)
{
  const gsize n = self->n_sets;
  g_autofree double *logs = g_new (double, self->n_maps);
  g_autofree double *heaviest = g_new0 (double, (n + 1) * n); /* path of each length to each set */
  double mean = -INFINITY, largest = 0;

  for (guint i = 0; i < self->n_maps; i++)
    {
      logs[i] = log (CLAMP (ratios[i], DBL_MIN, DBL_MAX));
      largest = MAX (largest, ratios[i]);
    }
  if (n == 1)
    return largest;
  for (gsize i = n; i < (n + 1) * n; i++)
    heaviest[i] = -INFINITY;
  for (gsize length = 1; length <= n; length++)
    for (guint i = 0; i < self->n_maps; i++)
      {
        double *path = &heaviest[length * n + self->maps[i].to];

        *path = MAX (*path, heaviest[(length - 1) * n + self->maps[i].from] + logs[i]);
      }
  for (gsize set = 0; set < n; set++)
    {
      double least = INFINITY;

      for (gsize length = 0; length < n; length++)
        least = MIN (least,
                     (heaviest[n * n + set] - heaviest[length * n + set]) / (double) (n - length));
      mean = MAX (mean, least);
    }
  return exp (mean);
}

/* Factorises bound·I − M in `lu`. All its pivots are positive just if the spectral radius is below
 * the bound, and that holds for reducible and periodic matrices too. */
static gboolean
radius_is_below (const FrondModel *self, const double *entries, double bound, double *lu)
{
  const gsize n = self->n_sets;

  for (gsize i = 0; i < n * n; i++)
    lu[i] = 0;
  for (guint i = 0; i < self->n_maps; i++)
    lu[self->maps[i].to * n + self->maps[i].from] -= entries[i];
  for (gsize k = 0; k < n; k++)
    {
      lu[k * n + k] += bound;
      if (!(lu[k * n + k] > 0))
        return FALSE;
      for (gsize i = k + 1; i < n; i++)
        {
          const double multiple = lu[i * n + k] /= lu[k * n + k];

          for (gsize j = k + 1; j < n && multiple != 0; j++)
            lu[i * n + j] -= multiple * lu[k * n + j];
        }
    }
  return TRUE;
}

/* Inverse iteration, with the factors for a bound just above the radius. */
static void
find_vector (const double *lu, gsize n, double *vector)
{
  for (gsize i = 0; i < n; i++)
    vector[i] = 1;
  for (guint step = 0; step < INVERSE_STEPS; step++)
    {
      double greatest = 0;

      for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j < i; j++)
          vector[i] -= lu[i * n + j] * vector[j];
      for (gsize i = n; i-- > 0;)
        {
          for (gsize j = i + 1; j < n; j++)
            vector[i] -= lu[i * n + j] * vector[j];
          vector[i] /= lu[i * n + i];
          greatest = MAX (greatest, vector[i]);
        }
      for (gsize i = 0; i < n; i++)
        vector[i] /= greatest;
    }
}

double
frond_model_get_spectral_radius (const FrondModel *self, const double *entries, double *vector)
{
  g_autofree double *lu = g_new0 (double, (gsize) self->n_sets * self->n_sets);
  /* One cycle's mean is a lower bound, and no path has more than n_maps choices at a step. */
  double low = frond_model_get_cycle_mean (self, entries) / 2, high = 4 * low * self->n_maps;

  for (guint halving = 0; halving < HALVINGS; halving++)
    *(radius_is_below (self, entries, (low + high) / 2, lu) ? &high : &low) = (low + high) / 2;
  if (vector != NULL)
    {
      radius_is_below (self, entries, MAX (high * (1 + 1e-12), 1e-100), lu);
      find_vector (lu, self->n_sets, vector);
    }
  return high;
}

static gboolean
exponent_is_too_large (const FrondModel *self,
                       const double *factors,
                       const double *ratios,
                       double t)
{
  g_autofree double *entries = g_new (double, self->n_maps);
  g_autofree double *lu = g_new (double, (gsize) self->n_sets * self->n_sets);

  for (guint i = 0; i < self->n_maps; i++)
    {
      const double factor = factors != NULL ? factors[i] : 1;

      entries[i] = factor > 0 ? factor * pow (ratios[i], t) : 0;
    }
  return radius_is_below (self, entries, 1, lu);
}

double
frond_model_find_exponent (const FrondModel *self, const double *factors, const double *ratios)
{
  double low = factors != NULL ? -1 : 0, high = 1;

  if (factors == NULL && exponent_is_too_large (self, NULL, ratios, 1e-15))
    return 0;
  while (low < 0 && low > -1e18 && exponent_is_too_large (self, factors, ratios, low))
    low *= 2;
  while (high < 1e18 && !exponent_is_too_large (self, factors, ratios, high))
    high *= 2;
  for (guint halving = 0; halving < HALVINGS; halving++)
    {
      const double middle = (low + high) / 2;

      *(exponent_is_too_large (self, factors, ratios, middle) ? &high : &low) = middle;
    }
  return high;
}

void
frond_model_spread_picks (const FrondModel *self, gboolean by_share, double *picks)
{
  g_autofree double *wanted = g_new0 (double, self->n_sets);
  g_autofree double *demand = g_new0 (double, self->n_sets);
  g_autofree double *taken = g_new (double, self->n_sets);
  const guint n_steps = FEEDING_STEPS + self->n_sets;

  if (self->n_sets == 1)
    return;
  for (guint i = 0; i < self->n_sets; i++)
    {
      const FrondModelSet *set = &self->sets[i];

      frond_measure_normalise_all (FROND_MEASURE_PROBABILITY, &picks[set->first_map], set->n_maps);
      if (set->shown)
        wanted[i] = demand[i] = by_share ? set->share : 1;
    }
  /* A hidden set gets the most that is asked of it at any remove. */
  for (guint step = 0; step < n_steps; step++)
    {
      for (guint i = 0; i < self->n_sets; i++)
        taken[i] = 0;
      for (guint i = 0; i < self->n_maps; i++)
        taken[self->maps[i].from] += demand[self->maps[i].to] * picks[i];
      for (guint i = 0; i < self->n_sets; i++)
        {
          demand[i] = taken[i];
          if (!self->sets[i].shown)
            wanted[i] = MAX (wanted[i], taken[i]);
        }
    }
  for (guint i = 0; i < self->n_maps; i++)
    picks[i] *= wanted[self->maps[i].to];
  frond_measure_normalise_all (FROND_MEASURE_PROBABILITY, picks, self->n_maps);
}

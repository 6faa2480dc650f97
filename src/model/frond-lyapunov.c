#include "frond-lyapunov.h"

#include "frond-address-chain.h"
#include "frond-error.h"
#include "frond-random.h"

#include <glib/gi18n-lib.h>

enum
{
  WARM_UP = 500,
  LEAST_STEPS = 4000,
  SAMPLES = 400000,
};

static double
get_determinant (const FrondAffine *m)
{
  const double determinant = frond_affine_determinant (m);

  /* Rounding must not make a flat map look merely thin. */
  return fabs (determinant) <= 4 * DBL_EPSILON * fabs (m->a * m->d) ? 0 : determinant;
}

static double
get_top_left (const FrondAffine *m)
{
  return m->a;
}

static double
get_bottom_right (const FrondAffine *m)
{
  return m->d;
}

static double
average_logarithm (const FrondAddressChain *chain, double (*get) (const FrondAffine *m))
{
  double sum = 0;

  for (guint i = 0; i < chain->part.n_maps; i++)
    sum += chain->frequencies[i] * log (fabs (get (&chain->part.maps[i].coefficients.first)));
  return sum;
}

static gboolean
is_triangular (const FrondModel *part)
{
  gboolean upper = TRUE, lower = TRUE;

  for (guint i = 0; i < part->n_maps; i++)
    {
      upper = upper && part->maps[i].coefficients.first.c == 0;
      lower = lower && part->maps[i].coefficients.first.b == 0;
    }
  return upper || lower;
}

static FrondPoint
multiply_row (FrondPoint row, const FrondModelMap *map)
{
  const FrondAffine *m = &map->coefficients.first;

  return (FrondPoint){ row.x * m->a + row.y * m->c, row.x * m->b + row.y * m->d };
}

static const FrondModelMap *
pick_map (const FrondModel *part, guint set, FrondRandom *random)
{
  const FrondModelMap *map = frond_model_begin (part, set);
  double left = frond_random_unit (random);

  for (; map + 1 < frond_model_end (part, set) && left >= map->weight; map++)
    left -= map->weight;
  return map;
}

/* Averaging over the next map, in place of taking the one drawn, removes most of the noise. */
static double
average_growth (const FrondModel *part, guint set, FrondPoint row)
{
  double sum = 0;

  for (const FrondModelMap *map = frond_model_begin (part, set); map < frond_model_end (part, set);
       map++)
    {
      FrondPoint image = multiply_row (row, map);

      sum += map->weight * log (image.x * image.x + image.y * image.y) / 2;
    }
  return sum;
}

/* The mean growth of a row vector under the matrices of a long random address. */
static double
sample_greater_exponent (const FrondModel *part)
{
  const guint n_steps = MAX (SAMPLES / (part->n_maps / part->n_sets), LEAST_STEPS);
  FrondRandom random = { 1 };
  FrondPoint row = { cos (1), sin (1) };
  guint set = 0;
  double sum = 0;

  for (guint step = 0; step < WARM_UP + n_steps; step++)
    {
      const FrondModelMap *map = pick_map (part, set, &random);
      FrondPoint image = multiply_row (row, map);
      double length = sqrt (image.x * image.x + image.y * image.y);

      if (length == 0)
        return -INFINITY;
      if (step >= WARM_UP)
        sum += average_growth (part, set, row);
      row = (FrondPoint){ image.x / length, image.y / length };
      set = map->from;
    }
  return sum / n_steps;
}

static void
find_exponents (const FrondAddressChain *chain, FrondLyapunov *self)
{
  const double sum = average_logarithm (chain, get_determinant);

  if (frond_address_chain_has_only_similarities (chain))
    self->exponents[0] = self->exponents[1] = sum / 2;
  else if (is_triangular (&chain->part))
    {
      double x = average_logarithm (chain, get_top_left);
      double y = average_logarithm (chain, get_bottom_right);

      self->exponents[0] = MAX (x, y);
      self->exponents[1] = MIN (x, y);
    }
  else
    {
      self->sampled = TRUE;
      self->exponents[0] = fmax (sample_greater_exponent (&chain->part), sum / 2);
      self->exponents[1] = isinf (sum) ? sum : sum - self->exponents[0];
    }
}

/* Kaplan and Yorke's: the directions are filled in turn, the least contracted first. */
static double
find_dimension (double entropy, double first, double second)
{
  if (entropy <= -first)
    return entropy / -first;
  if (entropy <= -first - second)
    return 1 + (entropy + first) / -second;
  return 2 * entropy / (-first - second);
}

gboolean
frond_model_find_lyapunov (const FrondModel *model, FrondLyapunov *result, GError **error)
{
  g_autoptr (FrondAddressChain) chain = frond_address_chain_new (model, error);
  FrondLyapunov found = { 0 };

  if (chain == NULL)
    return FALSE;
  found.entropy = frond_address_chain_get_entropy (chain);
  find_exponents (chain, &found);
  if (!(found.exponents[0] < -1e-12))
    return frond_fail (error, FROND_ERROR_DIVERGES,
                       _ ("With these weights the maps do not contract on average"));
  found.dimension = find_dimension (found.entropy, found.exponents[0], found.exponents[1]);
  *result = found;
  return TRUE;
}

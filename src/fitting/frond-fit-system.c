#include "frond-fit-system.h"

#include "frond-error.h"
#include "frond-map-rewrite.h"
#include "frond-sets.h"
#include "frond-tidy.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

gboolean
frond_fit_maps_from_system (const FrondSystem *system, FrondFitMaps *maps, GError **error)
{
  maps->count = 0;
  if (system->order != FROND_ORDER_ONE || frond_system_is_directed (system))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("Only maps of one point, with one set and no memory, can be fitted"));
  for (guint i = 0; i < system->n_maps; i++)
    {
      FrondCoefficients coefficients;

      if (!frond_system_map_is_active (system, i))
        continue;
      if (!frond_map_get_coefficients (&system->maps[i], &coefficients))
        return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                           _ ("Map %u is not affine, so it cannot be fitted"), i + 1);
      if (maps->count == FROND_FIT_MAX_MAPS)
        return frond_fail (error, FROND_ERROR_UNSUPPORTED, _ ("At most %d maps can be fitted"),
                           FROND_FIT_MAX_MAPS);
      maps->maps[maps->count++] =
          (FrondFitMap){ coefficients.first, system->maps[i].probability.value, .origin = i + 1 };
    }
  return TRUE;
}

static void
set_map (FrondSystem *system, guint index, const FrondAffine *m)
{
  frond_map_set_coefficients (&system->maps[index], &(FrondCoefficients){ *m }, FROND_ORDER_ONE);
}

static guint
add_map (FrondSystem *system, const FrondAffine *m)
{
  g_autoptr (FrondFormula) x =
      frond_tidy_formula (&(FrondTerms){ { m->a, m->b }, m->e }, FROND_ORDER_ONE);
  g_autoptr (FrondFormula) y =
      frond_tidy_formula (&(FrondTerms){ { m->c, m->d }, m->f }, FROND_ORDER_ONE);

  frond_system_add_map (system, x, y);
  return system->n_maps - 1;
}

static gboolean
takes_part (const FrondFit *fit, guint index)
{
  for (guint i = 0; i < fit->maps.count; i++)
    if (fit->maps.maps[i].origin == index + 1)
      return TRUE;
  return FALSE;
}

/* Leaves the maps with an origin, whose order the fit keeps, as a plain system of one set. */
static void
make_room (const FrondFit *fit, FrondSystem *system)
{
  for (guint i = system->n_maps; i-- > 0;)
    if (takes_part (fit, i))
      system->maps[i].solo = FALSE;
    else
      frond_system_remove_map (system, i);
  while (system->n_sets > 0)
    frond_system_remove_set (system, system->n_sets - 1);
  system->order = FROND_ORDER_ONE;
}

/* Shares that are even, or all but, are exactly so. Others get four decimals, and the greatest
 * takes up the rounding. */
static void
set_probabilities (const FrondFit *fit, const guint *indices, FrondSystem *system)
{
  const double unit = 1e-4;
  const FrondFitMap *maps = fit->maps.maps;
  double rounded[FROND_FIT_MAX_MAPS] = { 0 }, rest = 1, total = 0;
  gboolean even = TRUE;
  guint greatest = 0;

  for (guint i = 0; i < fit->maps.count; i++)
    {
      even = even && fabs (maps[i].probability * fit->maps.count - 1) < 0.002;
      greatest = maps[i].probability > maps[greatest].probability ? i : greatest;
      rest -= rounded[i] = MAX (round (maps[i].probability / unit), 1) * unit;
      total += system->maps[indices[i]].probability.value;
    }
  rounded[greatest] += rest;
  /* Beside maps that took no part, they keep the share that they had. */
  if (fit->maps.count == system->n_maps || !(total > 0))
    total = 1;
  for (guint i = 0; i < fit->maps.count; i++)
    system->maps[indices[i]].probability =
        frond_tidy_exact (total * (even ? 1.0 / fit->maps.count : rounded[i]));
}

void
frond_fit_apply (const FrondFit *fit, FrondFitTask task, FrondSystem *system)
{
  guint indices[FROND_FIT_MAX_MAPS] = { 0 };

  if (task == FROND_FIT_FIND)
    make_room (fit, system);
  for (guint i = 0; i < fit->maps.count; i++)
    {
      const FrondFitMap *map = &fit->maps.maps[i];

      if (map->origin == 0)
        indices[i] = add_map (system, &map->affine);
      else
        set_map (system, indices[i] = task == FROND_FIT_FIND ? i : map->origin - 1, &map->affine);
    }
  if (task == FROND_FIT_FIND || fit->has_weights)
    {
      set_probabilities (fit, indices, system);
      frond_weights_normalise (system, FROND_MEASURE_PROBABILITY);
      frond_weights_normalise (system, FROND_MEASURE_MAX_PLUS);
    }
  if (fit->has_weights)
    system->measure = FROND_MEASURE_PROBABILITY;
}

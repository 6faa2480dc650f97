#include "frond-simplify.h"

#include "frond-round-values.h"
#include "frond-symmetry.h"

enum
{
  POLISH_STEPS = 6,
};

/* A shape may shift by a part of a cell, but no more of it may be missed. */
static gboolean
is_as_good (const FrondFitTarget *target, const FrondMatch *match, const FrondMatch *before)
{
  return match->verdict >= before->verdict
         && match->error <= hypot (1.02 * before->error, target->weights ? 0.006 : 0.25)
         && match->plain_error <= hypot (1.02 * before->plain_error, 0.07);
}

/* Takes `trial` in place of the entrant's if, once polished, it matches as well. */
static gboolean
attempt (
    FrondSimplifier *self, const FrondTrial *trial, guint steps, gboolean *taken, GError **error)
{
  FrondEntrant other = { *trial };

  *taken = FALSE;
  if (frond_deadline_has_passed (self->deadline))
    return TRUE;
  if (!frond_polish (self->work, &other.trial, steps, self->deadline, &other.match, error))
    return FALSE;
  *taken = is_as_good (self->work->target, &other.match, &self->before);
  if (*taken)
    *self->entrant = other;
  return TRUE;
}

static gboolean
round_matrix (const FrondFitTarget *target, const FrondFitPlacement *placement, FrondTrialMap *map)
{
  /* About what moves the figure's image by a cell. */
  const double tolerance = MIN (0.004 + 0.8 / target->radius, 0.03);
  FrondAffine m = frond_fit_placement_map_to_plane (placement, &map->affine);

  if (map->freedom != FROND_FREEDOM_FULL
      || !frond_round_matrix (&m, tolerance, target->similarities)
      || frond_affine_norm (&m) > target->most_norm)
    return FALSE;
  m = frond_fit_placement_map_to_target (placement, &m);
  map->affine = (FrondAffine){ m.a, m.b, m.c, m.d, map->affine.e, map->affine.f };
  map->freedom = FROND_FREEDOM_SHIFT;
  return TRUE;
}

static gboolean
round_translation (const FrondFitTarget *target,
                   const FrondFitPlacement *placement,
                   FrondTrialMap *map)
{
  const double cells = 1.2;
  FrondAffine m = frond_fit_placement_map_to_plane (placement, &map->affine);

  if (map->freedom != FROND_FREEDOM_SHIFT
      || !frond_round_value (&m.e, cells * placement->to_plane.a)
      || !frond_round_value (&m.f, -cells * placement->to_plane.d))
    return FALSE;
  map->affine = frond_fit_placement_map_to_target (placement, &m);
  map->freedom = FROND_FREEDOM_NONE;
  return TRUE;
}

typedef gboolean (*RoundFunc) (const FrondFitTarget *target,
                               const FrondFitPlacement *placement,
                               FrondTrialMap *map);

/* All the maps at once and, failing that, one by one. */
static gboolean
round_maps (FrondSimplifier *self,
            const FrondFitPlacement *placement,
            RoundFunc round_map,
            GError **error)
{
  FrondTrial trial = self->entrant->trial;
  gboolean taken = FALSE, one_taken;
  guint count = 0;

  for (guint i = 0; i < trial.count; i++)
    count += round_map (self->work->target, placement, &trial.maps[i]);
  if (count > 0 && !attempt (self, &trial, POLISH_STEPS, &taken, error))
    return FALSE;
  for (guint i = 0; i < trial.count && count > 1 && !taken; i++)
    {
      trial = self->entrant->trial;
      if (round_map (self->work->target, placement, &trial.maps[i])
          && !attempt (self, &trial, POLISH_STEPS / 2, &one_taken, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
frond_simplify_matrices (FrondSimplifier *self, const FrondFitPlacement *placement, GError **error)
{
  FrondTrial trial = self->entrant->trial;
  gboolean taken;

  if (!frond_deadline_has_passed (self->deadline)
      && frond_symmetry_straighten (self->work->target, &trial))
    {
      frond_objective_for (self->work->target)->settle (self->work, &trial, FROND_DETAIL_FINE);
      if (!attempt (self, &trial, 2 * POLISH_STEPS, &taken, error))
        return FALSE;
    }
  return round_maps (self, placement, round_matrix, error);
}

gboolean
frond_simplify_translations (FrondSimplifier *self,
                             const FrondFitPlacement *placement,
                             GError **error)
{
  return round_maps (self, placement, round_translation, error);
}

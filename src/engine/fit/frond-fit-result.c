#include "frond-fit-result.h"

#include "frond-round-values.h"

#include <stdlib.h>

/* In cells: rounding moves no point of an image by more than a few times this. */
#define UNSEEN 0.004

static FrondAffine
get_plain_map (const FrondFitTarget *target,
               const FrondFitPlacement *placement,
               const FrondTrialMap *map)
{
  const double cell = MIN (placement->to_plane.a, -placement->to_plane.d);
  const double fine = UNSEEN / target->radius;
  FrondTrialMap plain = *map;
  FrondAffine *m = &plain.affine;

  /* Each row is rounded about the figure's centre, however far that is from the plane's origin. */
  if (map->freedom == FROND_FREEDOM_FULL)
    *m = (FrondAffine){ frond_round_decimals (m->a, fine),
                        frond_round_decimals (m->b, fine),
                        frond_round_decimals (m->c, fine),
                        frond_round_decimals (m->d, fine),
                        m->e,
                        m->f };
  *m = frond_fit_placement_map_to_plane (placement, m);
  if (map->freedom == FROND_FREEDOM_FULL || !frond_round_value (&m->e, 1e-9 * cell))
    m->e = frond_round_decimals (m->e, UNSEEN * cell);
  if (map->freedom == FROND_FREEDOM_FULL || !frond_round_value (&m->f, 1e-9 * cell))
    m->f = frond_round_decimals (m->f, UNSEEN * cell);
  /* Going to the target and back may have changed the last bits. */
  if (!frond_round_value (&m->b, 1e-12))
    m->b = frond_round_decimals (m->b, map->freedom == FROND_FREEDOM_FULL ? fine / 2 : 0);
  if (!frond_round_value (&m->c, 1e-12))
    m->c = frond_round_decimals (m->c, map->freedom == FROND_FREEDOM_FULL ? fine / 2 : 0);
  return *m;
}

/* With a small share for a map that is nearly flat. */
static void
weigh_by_area (FrondTrial *trial)
{
  for (guint i = 0; i < trial->count; i++)
    trial->maps[i].probability = fabs (frond_affine_determinant (&trial->maps[i].affine)) + 1e-9;
  frond_trial_normalise (trial);
  for (guint i = 0; i < trial->count; i++)
    trial->maps[i].probability = MAX (trial->maps[i].probability, 0.01);
}

/* By rows of the images' centres, of which an eighth of the figure's radius makes one. */
static int
compare_places (gconstpointer a, gconstpointer b, gpointer data)
{
  const FrondTrialMap *m = a, *n = b;
  const double row = ((const FrondFitTarget *) data)->radius / 8;
  const double rise = n->affine.f - m->affine.f;

  if (m->start != n->start)
    return m->start - 1 < n->start - 1 ? -1 : 1; /* 0 wraps round to the end */
  if (fabs (rise) > row)
    return rise > 0 ? 1 : -1;
  return (m->affine.e > n->affine.e) - (m->affine.e < n->affine.e);
}

static void
set_maps (const FrondFitTarget *target,
          const FrondFitOptions *options,
          const FrondFitPlacement *placement,
          FrondTrial trial,
          FrondFitMaps *maps)
{
  if (!target->weights)
    weigh_by_area (&trial);
  frond_trial_normalise (&trial);
  g_qsort_with_data (trial.maps, (int) trial.count, sizeof *trial.maps, compare_places,
                     (gpointer) target);
  maps->count = trial.count;
  for (guint i = 0; i < trial.count; i++)
    {
      const FrondTrialMap *map = &trial.maps[i];
      FrondFitMap *own = &maps->maps[i];

      *own = map->start > 0 ? options->start.maps[map->start - 1] : (FrondFitMap){ 0 };
      own->probability = map->probability;
      if (!own->held && options->task != FROND_FIT_WEIGHTS)
        own->affine = get_plain_map (target, placement, map);
    }
}

gboolean
frond_fit_result_make (FrondFitWorkspace *work,
                       const FrondFitOptions *options,
                       const FrondFitPlacement *placement,
                       const FrondEntrant *entrant,
                       const FrondDeadline *deadline,
                       FrondFit *fit,
                       GError **error)
{
  const FrondFitTarget *target = work->target;
  const double pixels = target->figure->reduction;
  FrondEntrant shape = *entrant;

  if (target->weights && !frond_shape_polish (work, &shape.trial, 0, deadline, &shape.match, error))
    return FALSE;
  *fit = (FrondFit){
    .view = frond_rect_has_area (options->view) ? options->view
                                                : frond_fit_placement_get_view (placement, target),
    .has_weights = target->weights,
    .verdict = entrant->match.verdict,
    .tolerance = FROND_FIT_TOLERANCE * pixels,
    .figure_matched = shape.match.figure_matched,
    .attractor_matched = shape.match.attractor_matched,
    .mean_distance = shape.match.mean_distance * pixels,
    .greatest_distance = shape.match.greatest_distance * pixels,
    .misplaced_mass = entrant->match.misplaced_mass,
  };
  set_maps (target, options, placement, entrant->trial, &fit->maps);
  return TRUE;
}

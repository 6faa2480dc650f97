#include "frond-bounds.h"

#include "frond-analysis.h"
#include "frond-hull.h"
#include "frond-orbit.h"

#include <stdlib.h>

enum
{
  MAX_ROUNDS = 60,
  WARM_UP = 200,
  N_SAMPLES = 4096,
  N_RANKED = 512, /* of the samples, for finding where the bulk lies */
  /* Images of the hull's points, over all rounds. */
  MAX_AFFINE_IMAGES = 2000000,
  MAX_FORMULA_IMAGES = 50000,
};

static const double FAR_AWAY = 1e12;
/* A hull that grows by less than this share of its size in a round is taken as complete. */
static const double SETTLED = 1e-6;

static double
get_size (FrondRect rect)
{
  return frond_rect_width (rect) + frond_rect_height (rect);
}

/* Images of points of the attractor are points of it, so the hulls of its sets grow from within.
 * Returns by how much. */
static double
hulls_add_images (FrondHull *hulls, const FrondModel *model, int n_partners)
{
  g_autofree FrondHull *before = g_memdup2 (hulls, model->n_sets * sizeof *hulls);
  double growth = 0;

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    {
      const FrondPoint *points = before[map->from].points;

      for (int i = 0; i < FROND_HULL_DIRECTIONS; i++)
        for (int k = 0; k < n_partners; k++)
          frond_hull_add (&hulls[map->to], frond_model_map_apply (map, points[i], points[k]));
    }
  for (guint set = 0; set < model->n_sets; set++)
    growth = MAX (growth, frond_hull_get_growth (&hulls[set], &before[set]));
  return growth;
}

static double
get_joint_size (const FrondModel *model, const FrondRect *bounds)
{
  FrondRect all = bounds[0];

  for (guint set = 1; set < model->n_sets; set++)
    all = frond_rect_join (all, bounds[set]);
  return get_size (all);
}

/* Fails as soon as the hulls are larger than `max_size`. */
static gboolean
hulls_grow (FrondHull *hulls, const FrondModel *model, double max_size, FrondRect *bounds)
{
  int n_partners = model->order == FROND_ORDER_TWO ? FROND_HULL_DIRECTIONS : 1;
  guint max_images = model->affine ? MAX_AFFINE_IMAGES : MAX_FORMULA_IMAGES;
  guint n_rounds =
      CLAMP (max_images / (model->n_maps * FROND_HULL_DIRECTIONS * n_partners), 1, MAX_ROUNDS);

  for (guint round = 0; round < n_rounds; round++)
    {
      double growth = hulls_add_images (hulls, model, n_partners);

      for (guint set = 0; set < model->n_sets; set++)
        bounds[set] = frond_rect_around (hulls[set].points, FROND_HULL_DIRECTIONS);
      if (!(get_joint_size (model, bounds) <= max_size))
        return FALSE;
      if (growth <= SETTLED * get_joint_size (model, bounds))
        break;
    }
  return TRUE;
}

static gboolean
bound_contraction (const FrondModel *model, FrondRect *bounds)
{
  FrondHull hull = frond_hull_new ();

  for (guint j = 0; j < model->n_maps; j++)
    {
      const FrondCoefficients *map = &model->maps[j].coefficients;
      FrondAffine both = frond_affine_add (&map->first, &map->second);
      FrondPoint fixed;

      if (!frond_affine_get_fixed_point (&both, &fixed))
        return FALSE;
      frond_hull_add (&hull, fixed);
    }
  return hulls_grow (&hull, model, G_MAXDOUBLE, bounds);
}

/* Gives each set N_SAMPLES in a row. Starts over when the orbit is lost, and fails if that keeps
 * happening. */
static gboolean
sample_orbit (const FrondModel *model, FrondPoint *samples)
{
  g_autoptr (FrondOrbit) orbit = frond_orbit_new (model, 1);
  guint age = 0, losses = 0;

  for (guint count = 0; count < N_SAMPLES;)
    {
      gboolean lost = FALSE;

      if (age++ == 0)
        frond_orbit_restart (orbit);
      for (gsize set = 0; set < model->n_sets; set++)
        {
          FrondOrbitMove move;

          frond_orbit_move_into (orbit, set, &move);
          samples[set * N_SAMPLES + count] = move.to;
          lost |= !(fabs (move.to.x) + fabs (move.to.y) < FAR_AWAY);
        }
      if (lost && ++losses > (model->affine ? 1 : 100))
        return FALSE;
      age = lost ? 0 : age;
      count += age > WARM_UP;
    }
  return TRUE;
}

/* Whether long runs of affine maps of one point shrink the plane. */
static gboolean
contracts_on_average (const FrondModel *model)
{
  g_autoptr (FrondOrbit) orbit = frond_orbit_new (model, 1);
  FrondAffine runs[FROND_MAX_SETS];
  double total = 1;

  for (guint set = 0; set < model->n_sets; set++)
    runs[set] = FROND_AFFINE_IDENTITY;
  for (guint i = 0; i < N_SAMPLES && !(total < 0.5); i++)
    {
      total = 0;
      for (guint set = 0; set < model->n_sets; set++)
        {
          FrondOrbitMove move;
          FrondAffine *run = &runs[set];

          frond_orbit_move_into (orbit, set, &move);
          *run = frond_affine_compose (&move.map->coefficients.first, &runs[move.map->from]);
          total += fabs (run->a) + fabs (run->b) + fabs (run->c) + fabs (run->d);
        }
    }
  return total < 0.5;
}

/* Under shifts, or a stretch of 1.001, an orbit leaves too slowly to be lost. */
static gboolean
drifts (const FrondModel *model, const FrondPoint *samples)
{
  if (!model->affine || model->order != FROND_ORDER_ONE || contracts_on_average (model))
    return FALSE;
  for (guint set = 0; set < model->n_sets; set++, samples += N_SAMPLES)
    if (get_size (frond_rect_around (samples, N_SAMPLES))
        > 2 * get_size (frond_rect_around (samples, N_SAMPLES / 32)))
      return TRUE;
  return FALSE;
}

static int
compare_doubles (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Draws the ends in, if a few of the values lie far from the rest. */
static void
trim_tails (double values[N_RANKED], double *low, double *high)
{
  const guint few = N_RANKED / 50;
  double spread;

  qsort (values, N_RANKED, sizeof *values, compare_doubles);
  spread = values[N_RANKED - 1 - few] - values[few];
  *low = MAX (*low, values[few] - spread / 2);
  *high = MIN (*high, values[N_RANKED - 1 - few] + spread / 2);
}

static FrondRect
find_bulk (const FrondPoint *samples)
{
  FrondRect bulk = frond_rect_around (samples, N_SAMPLES);
  double xs[N_RANKED], ys[N_RANKED];

  for (guint i = 0; i < N_RANKED; i++)
    {
      /* An even stride would see only one side of an orbit that alternates. */
      FrondPoint p = samples[i * (N_SAMPLES / N_RANKED - 1)];

      xs[i] = p.x;
      ys[i] = p.y;
    }
  trim_tails (xs, &bulk.x0, &bulk.x1);
  trim_tails (ys, &bulk.y0, &bulk.y1);
  return bulk;
}

/* Samples miss the tips that little weight reaches, and a hull finds those. But an attractor that
 * is unbounded, or nearly so, is better framed by its bulk. */
static gboolean
bound_by_samples (const FrondModel *model, gboolean contracts, FrondRect *bounds)
{
  const double max_tips = 2.5;
  g_autofree FrondPoint *samples = g_new (FrondPoint, (gsize) model->n_sets * N_SAMPLES);
  g_autofree FrondHull *hulls = g_new (FrondHull, model->n_sets);
  FrondRect wholes[FROND_MAX_SETS];

  if (!sample_orbit (model, samples) || (!contracts && drifts (model, samples)))
    return FALSE;
  for (gsize set = 0; set < model->n_sets; set++)
    {
      bounds[set] = find_bulk (&samples[set * N_SAMPLES]);
      hulls[set] = frond_hull_new ();
      for (guint i = 0; i < N_RANKED; i++)
        frond_hull_add (&hulls[set], samples[set * N_SAMPLES + i]);
    }
  if (hulls_grow (hulls, model, contracts ? G_MAXDOUBLE : max_tips * get_joint_size (model, bounds),
                  wholes))
    for (guint set = 0; set < model->n_sets; set++)
      bounds[set] = frond_rect_join (wholes[set], bounds[set]);
  return TRUE;
}

gboolean
frond_model_find_set_bounds (const FrondModel *model, FrondRect *bounds)
{
  const gboolean contracts = model->affine && frond_model_get_cycle_contraction (model) < 1 - 1e-6;

  if (model->n_maps == 0)
    return FALSE;
  if (contracts && model->n_sets == 1)
    return bound_contraction (model, bounds);
  return bound_by_samples (model, contracts, bounds);
}

FrondRect
frond_model_join_shown (const FrondModel *model, const FrondRect *bounds)
{
  FrondRect all = FROND_RECT_EMPTY;

  for (guint set = 0; set < model->n_sets; set++)
    if (model->sets[set].shown)
      all = frond_rect_join (all, bounds[set]);
  return all;
}

gboolean
frond_model_find_bounds (const FrondModel *model, FrondRect *bounds)
{
  FrondRect of_sets[FROND_MAX_SETS];

  if (!frond_model_find_set_bounds (model, of_sets))
    return FALSE;
  *bounds = frond_model_join_shown (model, of_sets);
  return TRUE;
}

/* Printing clears the rounding error that multiplying by a power of ten leaves. */
static double
tidy (double value)
{
  return frond_number_from_rounded (value, 14).value;
}

/* Widens a flat rectangle, then moves its edges out to round numbers. */
static FrondRect
round_outwards (FrondRect r)
{
  const double slack = 1e-3;
  FrondPoint centre = frond_rect_centre (r);
  double distance = MAX (fabs (centre.x), fabs (centre.y));
  double size = frond_rect_side (r);
  double step;

  if (size <= 1e-9 * MAX (distance, 1e-9))
    {
      size = MAX (1, distance);
      r = frond_rect_pad (r, size / 2, size / 2);
    }
  r = frond_rect_pad (r, MAX (0, size / 10 - frond_rect_width (r) / 2),
                      MAX (0, size / 10 - frond_rect_height (r) / 2));
  step = pow (10, floor (log10 (size / 25)));
  return (FrondRect){ tidy (floor (r.x0 / step + slack) * step),
                      tidy (ceil (r.x1 / step - slack) * step),
                      tidy (floor (r.y0 / step + slack) * step),
                      tidy (ceil (r.y1 / step - slack) * step) };
}

gboolean
frond_system_fit_region (FrondSystem *self)
{
  g_autoptr (FrondModel) model = frond_model_new (self);
  FrondRect bounds;
  FrondPoint centre;

  if (!frond_model_find_bounds (model, &bounds))
    return FALSE;
  bounds = round_outwards (bounds);
  if (!frond_rect_has_area (bounds))
    return FALSE;
  centre = frond_rect_centre (bounds);
  frond_system_set_region (self, bounds);
  frond_system_set_start (self, (FrondPoint){ tidy (centre.x), tidy (centre.y) });
  return TRUE;
}

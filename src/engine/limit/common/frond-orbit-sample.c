#include "frond-orbit-sample.h"

#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-buffer.h"
#include "frond-quick-maps.h"
#include "frond-random.h"

#define SUSPECT_GROWTH 2

enum
{
  STEPS_PER_SAMPLE = 2,
  EXPLORING_STEPS = 512,
  ORBITS_PER_SET = 32,
  PAIRED_ORBITS = 128,
};

typedef struct
{
  const FrondModel *model;
  const FrondControl *control;
  FrondRandom random;
  guint count;
  FrondBatch points;
} Orbits;

/* A lost point starts again near the bounds: anywhere, since a formula may fail at the start. */
static FrondPoint
pick_restart (FrondRect bounds, FrondRandom *random)
{
  double x = bounds.x0 + frond_random_unit (random) * frond_rect_width (bounds);

  return (FrondPoint){ x, bounds.y0 + frond_random_unit (random) * frond_rect_height (bounds) };
}

static void
step_among_sets (const FrondOrbitSample *self, Orbits *orbits, const FrondAliasTable *table)
{
  guint16 choices[FROND_BATCH_SIZE];
  double weights[FROND_BATCH_SIZE];

  frond_alias_table_pick_many (table, &orbits->random, orbits->count, choices);
  frond_set_points_take (self->sets, orbits->model, choices, orbits->count, &orbits->points,
                         weights);
  frond_batch_apply_chosen (&orbits->points, orbits->count, NULL, orbits->model, self->maps,
                            choices);
  for (guint i = 0; i < orbits->count; i++)
    {
      const guint set = orbits->model->maps[choices[i]].to;
      const FrondPoint image = frond_batch_get (&orbits->points, i);

      frond_set_points_put (&self->sets[set],
                            frond_orbit_sample_is_lost (self, image)
                                ? pick_restart (self->set_bounds[set], &orbits->random)
                                : image,
                            0);
    }
}

static void
step (const FrondOrbitSample *self, Orbits *orbits, const FrondAliasTable *table)
{
  guint16 choices[FROND_BATCH_SIZE];

  if (self->sets != NULL)
    {
      step_among_sets (self, orbits, table);
      return;
    }
  for (guint i = 0; i < orbits->count; i++)
    if (frond_orbit_sample_is_lost (self, frond_batch_get (&orbits->points, i)))
      frond_batch_set (&orbits->points, i, pick_restart (self->bounds, &orbits->random));
  frond_batch_move (&orbits->points, orbits->count, NULL, orbits->model, self->maps, table,
                    &orbits->random, choices);
}

/* Takes `n_steps` steps, and gives the distance from the start that most orbits are within. */
static double
run (const FrondOrbitSample *self, Orbits *orbits, guint n_steps)
{
  double distances[FROND_BATCH_SIZE], quartile = self->escape_radius;

  for (guint n = 0; n < n_steps && !frond_control_is_cancelled (orbits->control); n++)
    step (self, orbits, self->settle);
  for (guint i = 0; i < orbits->count; i++)
    distances[i] =
        frond_point_distance (frond_batch_get (&orbits->points, i), orbits->model->start[0]);
  for (guint i = 0; i < orbits->count; i++)
    {
      guint n_within = 0;

      for (guint other = 0; other < orbits->count; other++)
        n_within += distances[other] <= distances[i];
      if (4 * n_within >= 3 * orbits->count)
        quartile = MIN (quartile, distances[i]);
    }
  return quartile;
}

/* Returns FALSE if the orbits keep getting further away, however slowly. Even a random walk goes
 * four times as far in sixteen times as long. Only suspects are given the longer trial. */
static gboolean
settle (const FrondOrbitSample *self, Orbits *orbits)
{
  /* Formulas get less time, since the first picture waits for this. */
  const guint n_steps =
      (orbits->model->affine ? 2048 : 512)
      / (orbits->model->order == FROND_ORDER_TWO ? PAIRED_ORBITS : ORBITS_PER_SET);
  double early = run (self, orbits, n_steps), late = run (self, orbits, 15 * n_steps);

  if (late <= SUSPECT_GROWTH * early)
    return TRUE;
  return run (self, orbits, 15 * 16 * n_steps) <= SUSPECT_GROWTH * late
         || (orbits->model->affine && frond_model_get_cycle_contraction (orbits->model) < 1 - 1e-9);
}

/* Returns FALSE if there is nothing to fill it with. */
static gboolean
fill_pool (FrondOrbitSample *self, Orbits *orbits)
{
  guint n_pooled = 0;

  for (guint n = 1; n_pooled < FROND_BATCH_SIZE && n < FROND_BATCH_SIZE; n++)
    {
      step (self, orbits, self->settle);
      for (guint i = 0;
           n % STEPS_PER_SAMPLE == 0 && i < orbits->count && n_pooled < FROND_BATCH_SIZE; i++)
        if (!frond_orbit_sample_is_lost (self, frond_batch_get (&orbits->points, i)))
          frond_batch_set (&self->pool, n_pooled++, frond_batch_get (&orbits->points, i));
    }
  for (guint i = n_pooled; n_pooled > 0 && i < FROND_BATCH_SIZE; i++)
    frond_batch_set (&self->pool, i, frond_batch_get (&self->pool, i % n_pooled));
  return n_pooled > 0;
}

/* One-point orbits may be slow to settle, and two-point ones need many to pair from. */
static gboolean
find_pool (FrondOrbitSample *self, const FrondModel *model, const FrondControl *control)
{
  Orbits orbits = { model,
                    control,
                    { 1 },
                    model->order == FROND_ORDER_TWO
                        ? PAIRED_ORBITS
                        : MIN (ORBITS_PER_SET * model->n_sets, FROND_BATCH_SIZE) };

  for (guint i = 0; i < orbits.count; i++)
    frond_batch_set (&orbits.points, i, model->start[i % model->n_start]);
  /* Beside turns and mirrors, the maps that contract may be so rare that the start is never left.
   */
  if (model->affine && fabs (frond_model_get_cycle_contraction (model) - 1) < 1e-4)
    for (guint n = 0; n < EXPLORING_STEPS; n++)
      step (self, &orbits, self->explore);
  return settle (self, &orbits) && fill_pool (self, &orbits);
}

static FrondOrbitSample *
take_sample (const FrondModel *model, const FrondControl *control, GError **error)
{
  g_autoptr (FrondOrbitSample) self = g_new0 (FrondOrbitSample, 1);
  gboolean max_plus = model->measure == FROND_MEASURE_MAX_PLUS;
  gboolean settles = frond_model_find_set_bounds (model, self->set_bounds);

  if (model->n_sets > 1
      && (self->sets = frond_set_points_new (model, model->start[0], error)) == NULL)
    return NULL;
  self->all_bounds = self->bounds = frond_model_join_shown (model, self->set_bounds);
  for (guint set = 0; set < model->n_sets; set++)
    self->all_bounds = frond_rect_join (self->all_bounds, self->set_bounds[set]);
  self->escape_radius = 1e10 * (1 + frond_box_get_magnitude (self->all_bounds));
  self->maps = frond_quick_maps_new (model);
  self->explore = frond_alias_table_new_for_maps (model, FROND_PICK_BY_AREA);
  self->settle = frond_alias_table_new_for_maps (model, max_plus ? FROND_PICK_THE_HEAVIEST
                                                                 : FROND_PICK_BY_PROBABILITY);
  settles = settles && find_pool (self, model, control);
  if (!frond_control_proceed (control, error))
    return NULL;
  if (!settles)
    frond_divergence_explain (model, error);
  return settles ? g_steal_pointer (&self) : NULL;
}

void
frond_orbit_sample_free (FrondOrbitSample *self)
{
  g_clear_pointer (&self->maps, frond_quick_maps_free);
  g_free (self->settle);
  g_free (self->explore);
  frond_buffer_free (self->sets);
  g_free (self);
}

const FrondOrbitSample *
frond_limit_job_get_sample (const FrondLimitJob *job, GError **error)
{
  if (job->shared->sample == NULL)
    job->shared->sample = take_sample (job->model, job->control, error);
  return job->shared->sample;
}

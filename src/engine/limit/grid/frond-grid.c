/* The engine for approximate steps of any system: it iterates on a grid, merging the images that
 * share a cell. Its limit is a step so late that the start is forgotten. */

#include "frond-analysis.h"
#include "frond-cycles.h"
#include "frond-engine-class.h"
#include "frond-grid-schedule.h"
#include "frond-grid-step.h"
#include "frond-orbit-sample.h"
#include "frond-resample.h"
#include "frond-stamps.h"
#include "frond-start-points.h"
#include "frond-word-picture.h"

#include <glib/gi18n-lib.h>

#define BUDGET 2.5e8 /* for all the steps, in evaluations of an affine map */
/* How many times finer than its source the image of all pairs is. In max-plus a spot is a bare
 * point, which fills less. */
#define PAIR_SHARPNESS(measure) ((measure) == FROND_MEASURE_MAX_PLUS ? 3 : 6)
#define EVERYWHERE ((FrondRect){ -INFINITY, INFINITY, -INFINITY, INFINITY })

enum
{
  MAX_CELLS = 1024,
  MAX_WORDS = 64,
};

/* An iterate on a grid. */
typedef struct
{
  FrondSpots spots[FROND_MAX_SETS];
  gsize count; /* in all sets */
  FrondRect box;
  double pitch;
  FrondRect clip;
  FrondGridHistory history;
} Level;

/* The steps to take. */
typedef struct
{
  const FrondPoint *start;
  gsize n_start, stride; /* of points: for each set, and from one set's to the next's */
  guint steps, depth;    /* on grids, and then straight to the pixels */
  double contraction;    /* an estimate will do */
  double least_span;
  FrondRect clip;
} Plan;

static void
level_clear (Level *self)
{
  for (guint set = 0; set < FROND_MAX_SETS; set++)
    frond_spots_clear (&self->spots[set]);
  g_clear_pointer (&self->history.pitches, g_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Level, level_clear)

static double
get_coarsest_cells (const FrondModel *model)
{
  return model->order == FROND_ORDER_TWO ? 6 : 16;
}

/* Makes up for rounding, and for points that were dropped. */
static void
normalise (FrondSpots *spots)
{
  double total = 0;

  for (gsize i = 0; i < spots->count; i++)
    total += spots->items[i].weight;
  for (gsize i = 0; isfinite (1 / total) && i < spots->count; i++)
    spots->items[i].weight *= 1 / total;
}

static gboolean
finish_level (Level *self, const FrondModel *model, double pitch, GError **error)
{
  self->box = FROND_RECT_EMPTY;
  self->count = 0;
  for (FrondSpots *spots = self->spots; spots < self->spots + model->n_sets; spots++)
    {
      const FrondRect box = frond_spots_get_box (spots);

      if (!frond_box_check_finite (box, error))
        return FALSE;
      if (model->measure == FROND_MEASURE_PROBABILITY)
        normalise (spots);
      self->box = frond_rect_join (self->box, box);
      self->count += spots->count;
    }
  self->pitch = pitch;
  self->history.box = frond_rect_join (self->history.box, self->box);
  g_array_append_val (self->history.pitches, pitch);
  return TRUE;
}

static gboolean
start_level (Level *self, const Plan *plan, const FrondLimitJob *job, double pitch, GError **error)
{
  const FrondMeasure measure = job->model->measure;

  if (!frond_box_check_finite (self->box, error))
    return FALSE;
  pitch = MAX (pitch, frond_box_get_finest_pitch (self->box));
  for (guint set = 0; set < job->model->n_sets; set++)
    {
      g_autoptr (FrondSpotGrid) grid =
          frond_spot_grid_new (self->box, pitch, measure, job->control, error);

      for (gsize i = 0; grid != NULL && i < plan->n_start; i++)
        {
          FrondSpot spot = frond_spot_from_point (plan->start[set * plan->stride + i],
                                                  frond_measure_one (measure));

          if (!frond_spot_grid_add (grid, &spot, 1, error))
            return FALSE;
        }
      if (grid == NULL || !frond_spot_grid_finish (grid, &self->spots[set], error))
        return FALSE;
    }
  return finish_level (self, job->model, pitch, error);
}

static FrondGridStep
describe_step (const Level *self, const FrondModel *model, double pitch)
{
  return (FrondGridStep){ .sources = self->spots,
                          .source_pitch = self->pitch,
                          .maps = model->maps,
                          .n_maps = model->n_maps,
                          .box = frond_rect_pad (self->box, 4 * pitch, 4 * pitch),
                          .clip = self->clip,
                          .pitch = MAX (pitch, frond_box_get_finest_pitch (self->box)) };
}

/* After a failure the level must not be used again. */
static gboolean
advance (Level *self, const FrondLimitJob *job, double pitch, GError **error)
{
  const FrondModel *model = job->model;
  FrondGridStep step = describe_step (self, model, pitch);
  g_auto (Level) next = { 0 };

  for (guint set = 0; set < model->n_sets; set++)
    {
      step.maps = frond_model_begin (model, set);
      step.n_maps = model->sets[set].n_maps;
      if (!frond_grid_step_run (&step, job, &next.spots[set], error))
        return FALSE;
    }
  for (guint set = 0; set < model->n_sets; set++)
    FROND_SWAP (self->spots[set], next.spots[set]);
  return finish_level (self, model, step.pitch, error);
}

/* The most spots that a step may start from. */
static double
count_affordable_spots (const FrondLimitJob *job, double growth)
{
  double share = 1 - pow (growth, -2.0 * job->model->order);
  double count = pow (BUDGET * job->effort * share / frond_grid_step_get_work (job->model, 1),
                      1.0 / job->model->order);

  return MIN (count, (double) frond_limit_job_get_room (job, 4 * sizeof (FrondSpot)));
}

/* The last step of order two: the image of all pairs, map by map. */
static gboolean
stamp_pairs (const FrondLimitJob *job,
             const FrondLimitJob *coarse,
             FrondGridStep step,
             GPtrArray *clouds,
             FrondStamps *stamps,
             GError **error)
{
  const FrondViewport *viewport = &coarse->viewport;
  FrondAffine to_pixels = frond_viewport_get_transform (viewport);
  g_auto (FrondSpots) images = { 0 };

  step.scatter = job->model->measure == FROND_MEASURE_PROBABILITY;
  step.n_maps = 1;
  step.clip = frond_rect_pad (frond_viewport_get_rect (viewport), 4 * step.pitch, 4 * step.pitch);
  for (guint i = 0; i < job->model->n_maps; i++)
    {
      FrondStamp stamp = { .weight = frond_measure_one (job->model->measure) };

      step.maps = &job->model->maps[i];
      if (!frond_grid_step_run (&step, job, &images, error))
        return FALSE;
      frond_control_report (job->control, (i + 1.0) / job->model->n_maps);
      if (images.count == 0)
        continue;
      if ((stamp.cloud = frond_cloud_new (&images, job->control, error)) == NULL)
        return FALSE;
      g_ptr_array_add (clouds, (FrondCloud *) stamp.cloud);
      stamp.patch = stamp.cloud->patches.items[0];
      stamp.to_pixels = frond_affine_compose (&to_pixels, &stamp.cloud->to_plane);
      stamp.owner = frond_owner_of (step.maps);
      if (!frond_stamps_append (stamps, &stamp, error))
        return FALSE;
    }
  return TRUE;
}

static FrondField *
draw_pairs (const FrondLimitJob *job,
            const Level *level,
            const FrondGridProof *proof,
            FrondLimitReport *report,
            GError **error)
{
  FrondLimitJob coarse = frond_limit_job_coarsen (
      job, frond_rect_centre (level->box), level->pitch / PAIR_SHARPNESS (job->model->measure));
  FrondGridStep step = describe_step (level, job->model, frond_limit_job_get_pixel (&coarse) * 0.7);
  g_autoptr (GPtrArray) clouds = g_ptr_array_new_with_free_func ((GDestroyNotify) frond_cloud_free);
  g_auto (FrondStamps) stamps = { 0 };

  if (!stamp_pairs (job, &coarse, step, clouds, &stamps, error))
    return NULL;
  report->error_bound =
      proof->contraction
          * (frond_grid_get_error (proof, &level->history, NULL) + G_SQRT2 * level->pitch)
      + G_SQRT2 * step.pitch + frond_stamps_get_blur (&coarse);
  return frond_resample (frond_stamps_draw (&stamps, &coarse, error), job, report, error);
}

static FrondField *
draw_level (const FrondLimitJob *job,
            const Level *level,
            guint depth,
            FrondGridProof proof,
            FrondLimitReport *report,
            GError **error)
{
  const FrondRootMeasure root = { level->spots, level->pitch,
                                  frond_grid_get_error (&proof, &level->history, NULL), proof,
                                  depth };

  if (job->model->order == FROND_ORDER_TWO)
    return draw_pairs (job, level, &proof, report, error);
  return frond_word_picture_draw (job, &root, report, error);
}

/* The last steps of order one are taken as words, since drawing costs far less than gathering. */
static guint
choose_depth (const FrondModel *model, guint steps)
{
  double depth =
      log ((double) MAX_WORDS / model->n_sets) / log (MAX (frond_model_count_choices (model), 2));

  return model->order == FROND_ORDER_TWO ? 1 : (guint) CLAMP (depth, 1, steps);
}

/* The most cells across that can be afforded, judging by how many of a level's are occupied. */
static double
count_affordable_cells (const FrondLimitJob *job, const Plan *plan, const Level *level)
{
  const double spots = count_affordable_spots (job, frond_schedule_get_growth (plan->contraction));
  const double across = level->count > 0 ? frond_rect_side (level->box) / level->pitch : 0;
  const double emptiness = across * across / (double) MAX (level->count, 1);

  /* The first few iterates are far sparser than the next. */
  return MIN (sqrt (spots
                    * CLAMP (emptiness, 1.0 / job->model->n_sets,
                             job->model->order == FROND_ORDER_TWO ? 4 : 1)),
              MAX_CELLS);
}

/* By how much the last steps shrink a cell. A map between two sets may undo what the cycles do. */
static double
get_word_stretch (const FrondModel *model, const Plan *plan)
{
  const double usual = CLAMP (pow (plan->contraction, plan->depth), 0.05, 1);

  if (model->n_sets == 1 || !model->affine)
    return usual;
  return usual * MAX (frond_model_get_contraction (model) / MAX (plan->contraction, 0.05), 1);
}

static gboolean
iterate (Level *level, const Plan *plan, const FrondLimitJob *job, GError **error)
{
  const double last_pitch =
      frond_limit_job_get_pixel (job) * FROND_WORD_CELL_SIZE / get_word_stretch (job->model, plan);

  *level = (Level){ .box = frond_rect_around (plan->start, (job->model->n_sets - 1) * plan->stride
                                                               + plan->n_start),
                    .clip = plan->clip,
                    .history = { FROND_RECT_EMPTY, g_array_new (FALSE, FALSE, sizeof (double)) } };
  for (guint n = 0; n <= plan->steps; n++)
    {
      const double pitch = frond_schedule_get_pitch (
          last_pitch, plan->contraction, plan->steps - n,
          MAX (frond_rect_side (level->box), plan->least_span), get_coarsest_cells (job->model),
          count_affordable_cells (job, plan, level));

      if (n == 0 ? !start_level (level, plan, job, pitch, error)
                 : !advance (level, job, pitch, error))
        return FALSE;
      frond_control_report (job->control, (double) n / (plan->steps + plan->depth));
    }
  return TRUE;
}

/* A proof for formulas takes longer than a draft. */
static gboolean
wants_proof (const FrondLimitJob *job)
{
  return job->model->affine || job->effort >= 1;
}

static FrondField *
draw_step (const FrondLimitJob *job, gpointer state, FrondLimitReport *report, GError **error)
{
  const FrondModel *model = job->model;
  const guint depth = choose_depth (model, job->steps);
  const double reach = 2 * frond_rect_side (model->region);
  Plan plan = { model->start,
                model->n_start,
                0,
                job->steps - depth,
                depth,
                frond_model_get_cycle_contraction (model),
                0,
                EVERYWHERE };
  const gboolean clipped = !model->affine && !(plan.contraction < 1);
  g_auto (Level) level = { 0 };

  /* Without a clip, the few points that an expanding formula throws far would set the pitch. */
  if (clipped)
    plan.clip = frond_rect_pad (model->region, reach, reach);
  if (!iterate (&level, &plan, job, error))
    return NULL;
  *report = (FrondLimitReport){ .engine = FROND_ENGINE_GRID, .complete = !clipped };
  return draw_level (job, &level, depth,
                     !clipped && wants_proof (job)
                         ? frond_grid_prove_steps (model, &level.history, depth)
                         : FROND_GRID_NO_PROOF,
                     report, error);
}

/* Of a system that is not proved to contract, it keeps what lies near the orbits. */
static FrondField *
draw (const FrondLimitJob *job, gpointer state, FrondLimitReport *report, GError **error)
{
  const FrondOrbitSample *sample = state;
  const FrondModel *model = job->model;
  const double span = frond_rect_side (sample->all_bounds);
  const double reach = span + frond_limit_job_get_pixel (job);
  const gsize count = (gsize) model->n_sets * FROND_BATCH_SIZE;
  g_autofree FrondPoint *pool = g_new0 (FrondPoint, count);
  Plan plan = { pool,
                FROND_BATCH_SIZE,
                FROND_BATCH_SIZE,
                .depth = choose_depth (model, G_MAXUINT),
                .least_span = span,
                .clip = EVERYWHERE };
  FrondGridProof proof = FROND_GRID_NO_PROOF;
  FrondRect box;
  g_auto (Level) level = { 0 };

  for (gsize i = 0; i < count; i++)
    pool[i] = frond_batch_get (frond_orbit_sample_get_pool (sample, i / FROND_BATCH_SIZE),
                               i % FROND_BATCH_SIZE);
  box = frond_rect_around (pool, count);
  if (wants_proof (job))
    proof = frond_grid_prove_limit (model, sample->all_bounds, pool[0]);
  if (isnan (proof.contraction))
    plan.clip = frond_rect_pad (frond_rect_join (sample->all_bounds, box), reach, reach);
  proof.start_error += G_SQRT2 * frond_rect_side (box);
  plan.contraction = fmin (proof.contraction, frond_model_get_cycle_contraction (model));
  plan.steps = frond_schedule_count_settling_steps (plan.contraction) + 2
               + (guint) (log (MAX_CELLS / get_coarsest_cells (model))
                          / log (frond_schedule_get_growth (plan.contraction)));
  if (!iterate (&level, &plan, job, error))
    return NULL;
  *report =
      (FrondLimitReport){ .engine = FROND_ENGINE_GRID, .complete = !isnan (proof.contraction) };
  return draw_level (job, &level, plan.depth, proof, report, error);
}

static gpointer
prepare (const FrondLimitJob *job, GError **error)
{
  return (gpointer) frond_limit_job_get_sample (job, error);
}

/* Another engine draws each limit better. */
static gboolean
suits (const FrondLimitJob *job, gpointer state, GError **error)
{
  return FALSE;
}

const FrondEngineClass frond_grid_engine = {
  .info = { "grid", N_ ("Grid"), N_ ("Limit on a grid"), N_ ("The limit was found on a grid.") },
  .prepare = prepare,
  .suits = suits,
  .draw = draw,
  .draw_step = draw_step,
};

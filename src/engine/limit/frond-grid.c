#include "frond-grid.h"

#include "frond-analysis.h"
#include "frond-branches.h"
#include "frond-ladder.h"
#include "frond-push.h"
#include "frond-resample.h"
#include "frond-stamps.h"
#include "frond-start.h"

#define BUDGET 2.5e8 /* for all the steps, in evaluations of an affine map */
#define TAME_RATE 0.97
#define PAIR_SHARPNESS 6 /* how many times finer than its source the image of all pairs is */
#define EVERYWHERE ((FrondRect){ -INFINITY, INFINITY, -INFINITY, INFINITY })

enum
{

  MAX_STEP_CELLS = 1024,
  MAX_STEP_WORDS = 64,
};

/* An iterate on a grid. */
typedef struct
{
  FrondSpots spots;
  FrondRect box;
  double pitch;
  double error;       /* on the Hausdorff distance */
  double contraction; /* NAN where no bound holds */
  FrondRect fence;
} Stage;

struct _FrondGrid
{
  double growth;
  double coarseness; /* the pitch to aim for, in pixels */
  Stage base;        /* settled on the coarsest grid */
  Stage top;
  double below_pitch; /* of the stage before the top, or 0 */
  gsize below_count;
};

static void
stage_clear (Stage *self)
{
  frond_spots_clear (&self->spots);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Stage, stage_clear)

static double
get_coarsest_cells (const FrondModel *model)
{
  return model->order == FROND_ORDER_TWO ? 6 : 16;
}

/* Makes up for rounding, and for points that were dropped. */
static void
normalise (FrondSpots *spots, FrondMeasure measure)
{
  double total = frond_measure_zero (measure), factor;

  for (gsize i = 0; i < spots->count; i++)
    total = frond_measure_merge (measure, total, spots->items[i].weight);
  factor = measure == FROND_MEASURE_MAX_PLUS ? -total : 1 / total;
  for (gsize i = 0; isfinite (factor) && i < spots->count; i++)
    spots->items[i].weight = frond_measure_chain (measure, spots->items[i].weight, factor);
}

static gboolean
finish_stage (Stage *self, FrondMeasure measure, double pitch, GError **error)
{
  normalise (&self->spots, measure);
  self->box = frond_spots_get_box (&self->spots);
  self->pitch = pitch;
  self->error += G_SQRT2 * pitch;
  return frond_start_check_box (self->box, error);
}

static gboolean
start_stage (Stage *self,
             const FrondPoint *points,
             gsize count,
             const FrondLimitJob *job,
             double pitch,
             GError **error)
{
  const FrondMeasure measure = job->model->measure;
  FrondRect box = frond_points_get_box (points, count);
  g_autoptr (FrondGather) gather = NULL;

  if (!frond_start_check_box (box, error))
    return FALSE;
  pitch = MAX (pitch, frond_box_get_finest_pitch (box));
  gather = frond_gather_new (box, pitch, measure, job->control, error);
  for (gsize i = 0; gather != NULL && i < count; i++)
    {
      FrondSpot spot = frond_spot_from_point (points[i], frond_measure_one (measure));

      if (!frond_gather_add (gather, &spot, 1, error))
        return FALSE;
    }
  return gather != NULL && frond_gather_finish (gather, &self->spots, error)
         && finish_stage (self, measure, pitch, error);
}

static FrondPush
describe_push (const Stage *self, const FrondModel *model, double pitch)
{
  return (FrondPush){ .source = &self->spots,
                      .source_pitch = self->pitch,
                      .maps = model->maps,
                      .n_maps = model->n_maps,
                      .box = frond_rect_pad (self->box, 4 * pitch, 4 * pitch),
                      .fence = self->fence,
                      .pitch = MAX (pitch, frond_box_get_finest_pitch (self->box)) };
}

/* After a failure the stage must not be used again. */
static gboolean
advance (Stage *self, const FrondLimitJob *job, double pitch, GError **error)
{
  FrondPush push = describe_push (self, job->model, pitch);

  self->error *= self->contraction;
  return frond_push_run (&push, job, &self->spots, error)
         && finish_stage (self, job->model->measure, push.pitch, error);
}

/* The most spots that a step may start from. */
static double
count_affordable_spots (const FrondLimitJob *job, double growth)
{
  double share = 1 - pow (growth, -2.0 * job->model->order);
  double count = pow (BUDGET * job->effort * share / frond_push_get_work (job->model, 1),
                      1.0 / job->model->order);

  return MIN (count, (double) frond_limit_job_get_room (job, 4 * sizeof (FrondSpot)));
}

gboolean
frond_grid_suits (const FrondModel *model, const FrondTameness *tameness)
{
  double fewest = 16 * get_coarsest_cells (model) * get_coarsest_cells (model);

  if (!(tameness->rate < TAME_RATE))
    return FALSE;
  /* Where the copies pile up, the grid itself must be nearly as fine as the pixels. */
  if (model->order == FROND_ORDER_ONE)
    fewest = MAX (fewest, pow (FROND_GRID_SPAN * tameness->reduction / 2, 2)
                              / (1 - pow (frond_ladder_get_growth (tameness->rate), -2)) / 8);
  return frond_push_get_work (model, fewest) < BUDGET / 4;
}

FrondGrid *
frond_grid_new (const FrondLimitJob *job,
                const FrondSurvey *survey,
                const FrondTameness *tameness,
                GError **error)
{
  g_autoptr (FrondGrid) self = g_new0 (FrondGrid, 1);
  const double side = frond_box_get_side (tameness->box), cells = get_coarsest_cells (job->model);
  const gboolean contracts = tameness->contraction < 1 && tameness->rate < 1;
  FrondPoint pool[FROND_BATCH_SIZE];

  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    pool[i] = frond_batch_get (&survey->pool, i);
  self->growth = frond_ladder_get_growth (tameness->rate);
  self->coarseness =
      job->model->order == FROND_ORDER_TWO ? 4 : 1 / MAX (tameness->reduction, 1.0 / 3);
  self->base.contraction = contracts ? tameness->contraction : NAN;
  self->base.fence = contracts ? EVERYWHERE : frond_rect_pad (tameness->box, side, side);
  /* The collage theorem, since a step from the pool stays within the box. */
  self->base.error = G_SQRT2 * side / (1 - self->base.contraction);
  if (!start_stage (&self->base, pool, FROND_BATCH_SIZE, job, side / cells, error))
    return NULL;
  for (guint n = frond_ladder_count_settling_steps (tameness->rate) + 2; n > 0; n--)
    if (!advance (&self->base, job, MAX (side, frond_box_get_side (self->base.box)) / cells, error))
      return NULL;
  return g_steal_pointer (&self);
}

void
frond_grid_free (FrondGrid *self)
{
  stage_clear (&self->base);
  stage_clear (&self->top);
  g_free (self);
}

/* The last step of order two: the image of all pairs, map by map. */
static gboolean
stamp_pairs (const FrondLimitJob *job,
             const FrondLimitJob *coarse,
             FrondPush push,
             GPtrArray *clouds,
             FrondStamps *stamps,
             GError **error)
{
  const FrondViewport *viewport = &coarse->viewport;
  FrondAffine to_pixels = frond_viewport_get_transform (viewport);
  g_auto (FrondSpots) images = { 0 };

  push.scatter = TRUE;
  push.n_maps = 1;
  push.fence = frond_rect_pad (frond_viewport_get_rect (viewport), 4 * push.pitch, 4 * push.pitch);
  for (guint i = 0; i < job->model->n_maps; i++)
    {
      FrondStamp stamp = { .weight = frond_measure_one (job->model->measure) };

      push.maps = &job->model->maps[i];
      if (!frond_push_run (&push, job, &images, error))
        return FALSE;
      frond_control_report (job->control, (i + 1.0) / job->model->n_maps);
      if (images.count == 0)
        continue;
      if ((stamp.cloud = frond_cloud_new (&images, job->control, error)) == NULL)
        return FALSE;
      g_ptr_array_add (clouds, (FrondCloud *) stamp.cloud);
      stamp.patch = stamp.cloud->patches.items[0];
      stamp.to_pixels = frond_affine_compose (&to_pixels, &stamp.cloud->frame);
      stamp.owner = frond_owner_of (push.maps);
      if (!frond_stamps_append (stamps, &stamp, error))
        return FALSE;
    }
  return TRUE;
}

static FrondField *
draw_pairs (const FrondLimitJob *job, const Stage *stage, FrondLimitReport *report, GError **error)
{
  FrondLimitJob coarse =
      frond_limit_job_coarsen (job, frond_rect_centre (stage->box), stage->pitch / PAIR_SHARPNESS);
  FrondPush push = describe_push (stage, job->model, frond_limit_job_get_pixel (&coarse) * 0.7);
  g_autoptr (GPtrArray) clouds = g_ptr_array_new_with_free_func ((GDestroyNotify) frond_cloud_free);
  g_auto (FrondStamps) stamps = { 0 };

  if (!stamp_pairs (job, &coarse, push, clouds, &stamps, error))
    return NULL;
  *report = (FrondLimitReport){
    .engine = FROND_ENGINE_GRID,
    .error_bound = stage->contraction * (stage->error + G_SQRT2 * stage->pitch)
                   + G_SQRT2 * push.pitch + frond_stamps_get_blur (&coarse),
  };
  return frond_resample (frond_stamps_draw (&stamps, &coarse, error), job, report, error);
}

static FrondField *
draw_stage (const FrondLimitJob *job,
            const Stage *stage,
            guint depth,
            FrondLimitReport *report,
            GError **error)
{
  FrondRootMeasure root = { &stage->spots, stage->pitch, stage->error, depth };

  if (job->model->order == FROND_ORDER_TWO)
    return draw_pairs (job, stage, report, error);
  return frond_branches_draw (job, &root, report, error);
}

static gboolean
is_high_enough (const FrondGrid *self, const FrondLimitJob *job, double pitch, gsize count)
{
  double smallest_pixel =
      frond_box_get_side (self->base.box) / (FROND_GRID_SPAN * sqrt (job->effort));
  double finest = self->coarseness * MAX (frond_limit_job_get_pixel (job), smallest_pixel);

  return pitch <= MAX (finest, 2 * frond_box_get_finest_pitch (self->base.box))
         || (double) count * self->growth * self->growth
                > count_affordable_spots (job, self->growth);
}

static gboolean
climb (FrondGrid *self, const FrondLimitJob *job, GError **error)
{
  /* A finer grid than this picture calls for would make it depend on the pictures before. */
  if (self->top.spots.count == 0
      || (self->below_pitch > 0
          && is_high_enough (self, job, self->below_pitch, self->below_count)))
    {
      stage_clear (&self->top);
      self->top = self->base;
      self->top.spots = (FrondSpots){ 0 };
      self->below_pitch = 0;
      self->below_count = 0;
      if (!frond_spots_append_all (&self->top.spots, &self->base.spots, error))
        return FALSE;
    }
  while (!is_high_enough (self, job, self->top.pitch, self->top.spots.count))
    {
      self->below_pitch = self->top.pitch;
      self->below_count = MAX (self->top.spots.count, self->below_count);
      if (!advance (&self->top, job, self->top.pitch / self->growth, error))
        return FALSE;
    }
  return TRUE;
}

FrondField *
frond_grid_draw (const FrondLimitJob *job,
                 FrondGrid *self,
                 FrondLimitReport *report,
                 GError **error)
{
  if (climb (self, job, error))
    return draw_stage (job, &self->top, 0, report, error);
  stage_clear (&self->top);
  return NULL;
}

/* The last steps of order one are taken as words, since drawing costs far less than gathering. */
static guint
choose_depth (const FrondModel *model, guint steps)
{
  double depth = log (MAX_STEP_WORDS) / log (MAX (model->n_maps, 2));

  return model->order == FROND_ORDER_TWO ? 1 : (guint) CLAMP (depth, 1, steps);
}

FrondField *
frond_grid_draw_step (const FrondLimitJob *job,
                      guint steps,
                      FrondLimitReport *report,
                      GError **error)
{
  const FrondModel *model = job->model;
  const double contraction = frond_model_get_contraction (model);
  const double growth = frond_ladder_get_growth (contraction), fewest = get_coarsest_cells (model);
  const double most = MIN (sqrt (count_affordable_spots (job, growth)), MAX_STEP_CELLS);
  const guint depth = choose_depth (model, steps);
  const double last_pitch = frond_limit_job_get_pixel (job) * FROND_BRANCH_GRAIN
                            / CLAMP (pow (contraction, depth), 0.05, 1);
  double side = frond_box_get_side (frond_points_get_box (model->start, model->n_start));
  g_auto (Stage) stage = { .contraction = model->affine || contraction < 1 ? contraction : NAN,
                           .fence = EVERYWHERE };

  /* Without a fence, the few points that a wild formula throws far would set the pitch. */
  if (isnan (stage.contraction))
    {
      stage.error = NAN;
      stage.fence = frond_rect_pad (model->region, 2 * frond_box_get_side (model->region),
                                    2 * frond_box_get_side (model->region));
    }
  if (!start_stage (
          &stage, model->start, model->n_start, job,
          frond_ladder_get_pitch (last_pitch, contraction, steps - depth, side, fewest, most),
          error))
    return NULL;
  for (guint left = steps - depth; left > 0; left--)
    {
      side = frond_box_get_side (stage.box);
      if (!advance (&stage, job,
                    frond_ladder_get_pitch (last_pitch, contraction, left - 1, side, fewest, most),
                    error))
        return NULL;
      frond_control_report (job->control, 1 - (double) left / steps);
    }
  return draw_stage (job, &stage, depth, report, error);
}

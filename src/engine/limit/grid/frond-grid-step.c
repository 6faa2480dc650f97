#include "frond-grid-step.h"

#include "frond-batch.h"
#include "frond-cycles.h"
#include "frond-gathering.h"

#define GRID_WORK 3
#define DIFFERENCE_STEP 1e-3 /* in cells of the source */
#define WIDEST_IMAGE 3       /* in cells. A jump in a formula looks like a huge derivative. */

enum
{

  GROUP = FROND_BATCH_SIZE / 4, /* spots at a time */
};

typedef struct
{
  const FrondGridStep *step;
  const FrondLimitJob *job;

} Stepping;

double
frond_grid_step_get_work (const FrondModel *model, double n_spots)
{
  double cost = frond_batch_get_cost (model);

  if (model->order == FROND_ORDER_TWO)
    return model->n_maps * n_spots * n_spots * (cost + GRID_WORK);
  return frond_model_count_choices (model) * n_spots * (3 * cost + 2 * GRID_WORK);
}

/* The map near point `i` of `count`, from the images of it and of its two neighbours. */
static FrondAffine
linearise (const FrondGridStep *step, const FrondBatch *images, gsize i, gsize count, FrondPoint at)
{
  double per_step = 1 / (DIFFERENCE_STEP * step->source_pitch);
  FrondPoint image = frond_batch_get (images, i);
  FrondAffine m = { (images->x[count + i] - image.x) * per_step,
                    (images->x[2 * count + i] - image.x) * per_step,
                    (images->y[count + i] - image.y) * per_step,
                    (images->y[2 * count + i] - image.y) * per_step };

  if (!((fabs (m.a) + fabs (m.b) + fabs (m.c) + fabs (m.d)) * step->source_pitch
        < 2 * WIDEST_IMAGE * step->pitch))
    m = (FrondAffine){ 0 };
  m.e = image.x - m.a * at.x - m.b * at.y;
  m.f = image.y - m.c * at.x - m.d * at.y;
  return m;
}

static gboolean
map_singles (const Stepping *self,
             FrondSpotGrid *grid,
             guint set,
             const FrondSpot *spots,
             gsize count,
             GError **error)
{
  const FrondGridStep *step = self->step;
  const FrondMeasure measure = self->job->model->measure;
  const double offset = DIFFERENCE_STEP * step->source_pitch;
  FrondBatch points, images;
  FrondSpot results[GROUP];

  for (gsize i = 0; i < count; i++)
    {
      frond_batch_set (&points, i, spots[i].at);
      frond_batch_set (&points, count + i, (FrondPoint){ spots[i].at.x + offset, spots[i].at.y });
      frond_batch_set (&points, 2 * count + i,
                       (FrondPoint){ spots[i].at.x, spots[i].at.y + offset });
    }
  for (const FrondModelMap *map = step->maps; map < step->maps + step->n_maps; map++)
    {
      gsize n_results = 0;

      if (map->from != set)
        continue;
      if (!map->affine)
        frond_batch_apply (map, &points, NULL, 0, 3 * count, &images);
      for (gsize i = 0; i < count; i++)
        {
          FrondAffine m = map->affine ? map->coefficients.first
                                      : linearise (step, &images, i, count, spots[i].at);

          results[n_results] = frond_spot_transform (&spots[i], &m, map->weight, measure);
          n_results += frond_rect_contains (step->clip, results[n_results].at);
        }
      if (!frond_spot_grid_add (grid, results, n_results, error)
          || !frond_control_proceed (self->job->control, error))
        return FALSE;
    }
  return TRUE;
}

/* The nth of a well spread sequence of points of the spot. */
static inline FrondPoint
pick_within (const FrondSpot *spot, guint32 n)
{
  double u = (gint32) (n * 3242174889U) * 0x1p-31, v = (gint32) (n * 2447445414U) * 0x1p-31;

  return (FrondPoint){ spot->at.x + u * sqrt (3 * spot->spread.xx),
                       spot->at.y + v * sqrt (3 * spot->spread.yy) };
}

static gboolean
map_pairs (const Stepping *self,
           FrondSpotGrid *grid,
           const FrondSpot *spots,
           gsize count,
           gsize other,
           GError **error)
{
  const FrondGridStep *step = self->step;
  const FrondMeasure measure = self->job->model->measure;
  const FrondSpot *partner = &step->sources->items[other];
  const gsize first = spots - step->sources->items;
  FrondBatch p, q, images;
  FrondSpot results[GROUP];

  for (gsize i = 0; i < count; i++)
    {
      frond_batch_set (
          &p, i, step->scatter ? pick_within (&spots[i], other + 7 * (first + i)) : spots[i].at);
      frond_batch_set (&q, i,
                       step->scatter ? pick_within (partner, first + i + 5 * other) : partner->at);
    }
  for (const FrondModelMap *map = step->maps; map < step->maps + step->n_maps; map++)
    {
      double weight = frond_measure_chain (measure, map->weight, partner->weight);
      gsize n_results = 0;

      frond_batch_apply (map, &p, &q, 0, count, &images);
      for (gsize i = 0; i < count; i++)
        {
          results[n_results] = frond_spot_from_point (
              frond_batch_get (&images, i), frond_measure_chain (measure, weight, spots[i].weight));
          n_results += frond_rect_contains (step->clip, results[n_results].at);
        }
      if (!frond_spot_grid_add (grid, results, n_results, error)
          || !frond_control_proceed (self->job->control, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_source (const FrondGridStep *step, guint set)
{
  for (guint i = 0; i < step->n_maps; i++)
    if (step->maps[i].from == set)
      return TRUE;
  return FALSE;
}

static gsize
count_spots (const FrondGridStep *step, const FrondModel *model)
{
  gsize count = 0;

  for (guint set = 0; set < model->n_sets; set++)
    count += step->sources[set].count;
  return count / MAX (model->n_sets, 1);
}

static gboolean
map_set (const Stepping *self, FrondSpotGrid *grid, FrondSlice slice, guint set, GError **error)
{
  const FrondSpots *source = &self->step->sources[set];
  const FrondSpots part = frond_spots_get_slice (source, slice);
  gboolean ok = TRUE;

  if (self->job->model->order == FROND_ORDER_ONE)
    for (gsize i = 0; ok && i < part.count; i += GROUP)
      ok = map_singles (self, grid, set, part.items + i, MIN (GROUP, part.count - i), error);
  else
    for (const FrondSpot *other = part.items; other < part.items + part.count; other++)
      for (gsize i = 0; ok && i < source->count; i += GROUP)
        ok = map_pairs (self, grid, source->items + i, MIN (GROUP, source->count - i),
                        other - source->items, error);
  return ok;
}

static gboolean
map_slice (FrondSpotGrid *grid, FrondSlice slice, gconstpointer data, GError **error)
{
  const Stepping *self = data;

  for (guint set = 0; set < self->job->model->n_sets; set++)
    if (is_source (self->step, set) && !map_set (self, grid, slice, set, error))
      return FALSE;
  return TRUE;
}

/* Boxes that are turned again and again would grow without end. */
static void
trim_boxes (FrondSpots *spots, double pitch)
{
  for (FrondSpot *spot = spots->items; spot < spots->items + spots->count; spot++)
    spot->box =
        (FrondRect){ MAX (spot->box.x0, spot->at.x - pitch), MIN (spot->box.x1, spot->at.x + pitch),
                     MAX (spot->box.y0, spot->at.y - pitch),
                     MIN (spot->box.y1, spot->at.y + pitch) };
}

gboolean
frond_grid_step_run (const FrondGridStep *self,
                     const FrondLimitJob *job,
                     FrondSpots *images,
                     GError **error)
{
  const gsize n_spots = count_spots (self, job->model);
  const FrondGathering gathering = { self->box,
                                     self->pitch,
                                     job->model->measure,
                                     3 * n_spots / 2,
                                     frond_grid_step_get_work (job->model, (double) n_spots),
                                     map_slice,
                                     &(Stepping){ self, job } };

  if (!frond_gathering_run (&gathering, job->control, images, error))
    return FALSE;
  trim_boxes (images, self->pitch);
  return TRUE;
}

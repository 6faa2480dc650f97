#include "frond-candidate-runs.h"

#include "frond-lane-map.h"

G_STATIC_ASSERT (FROND_BLOCK_SIZE < 1 << FROND_RUN_LENGTH_BITS);
#define MAX_ROWS (G_GUINT64_CONSTANT (1) << (32 - FROND_RUN_LENGTH_BITS))
/* In order two, rows² = maps × candidates. */
G_STATIC_ASSERT (FROND_MAX_CANDIDATES / MAX_ROWS < MAX_ROWS / FROND_MAX_MAPS);

/* Some runs of one map, and where their candidates go. */
typedef struct
{
  const FrondCandidates *candidates;
  const FrondModelMap *map;
  guint32 first_row;
  const FrondRun *next, *end;
  FrondColumns to;
} Recomputation;

enum
{
  /* Candidates between two looks at whether to stop. */
  POLL_INTERVAL = 1 << 16,
};

/* Of the fixed parent. It is past the last if the run has another map. */
static inline gsize
get_row (const Recomputation *self, FrondRun run)
{
  return (run.row_and_length >> FROND_RUN_LENGTH_BITS) - self->first_row;
}

FROND_TEMPLATE void
weigh_overrun (FrondMeasure measure, double factor, const double *from, double *to)
{
  for (gsize i = 0; i < FROND_OVERRUN; i += FROND_DOUBLE_LANES)
    {
      const FrondDoubles parent = *(const FrondDoubles *) (from + i);

      *(FrondDoubles *) (to + i) =
          measure == FROND_MEASURE_MAX_PLUS ? factor + parent : factor * parent;
    }
}

/* Goes straight from the parents to the result. It takes FROND_OVERRUN at a time, which is enough
 * for most runs, so that the inner loop is seldom mispredicted. */
FROND_TEMPLATE gsize
recompute_lanes (gboolean single, gboolean paired, Recomputation *self)
{
  const Recomputation r = *self;
  const FrondMeasure measure = r.candidates->model->measure;
  const FrondColumns parents = frond_candidates_get_parents (r.candidates, r.map)->columns;
  const FrondLaneMap map = frond_lane_map_new (single, paired, &r.map->coefficients);
  const double map_factor = frond_candidates_get_factor (r.candidates, r.map);
  const gsize size = frond_point_size (single), n_rows = r.candidates->rows_per_map;
  const FrondRun *run = r.next;
  gsize count = 0;

  for (; run < r.end && get_row (&r, *run) < n_rows && count < POLL_INTERVAL; run++)
    {
      const gsize row = get_row (&r, *run), end = count + frond_run_get_length (*run);
      const FrondLanes head =
          paired ? frond_lane_map_begin (single, &map, parents.points, row) : (FrondLanes){ 0 };
      const double factor =
          paired ? frond_measure_chain (measure, map_factor, parents.weights[row]) : map_factor;

      for (gsize from = run->running; count < end; from += FROND_OVERRUN, count += FROND_OVERRUN)
        {
          for (gsize i = 0; i < FROND_OVERRUN * size; i += sizeof (FrondLanes))
            frond_lane_map_finish (single, &map, &head, parents.points.bytes + from * size + i,
                                   r.to.points.bytes + count * size + i);
          weigh_overrun (measure, factor, parents.weights + from, r.to.weights + count);
        }
      count = end;
    }
  self->next = run;
  return count;
}

FROND_TEMPLATE gsize
recompute_in_order (gboolean paired, Recomputation *self)
{
  return FROND_SPECIALISE (self->to.single, recompute_lanes, paired, self);
}

/* Formulas are quick only on many points at once, so this collects a block of parents first. */
static gsize
recompute_formulas (Recomputation *self)
{
  const FrondCandidates *candidates = self->candidates;
  const FrondMeasure measure = candidates->model->measure;
  const FrondColumns parents = frond_candidates_get_parents (candidates, self->map)->columns;
  const gboolean single = parents.single, paired = candidates->model->order == FROND_ORDER_TWO;
  FrondPoint fixed[FROND_BLOCK_SIZE], running[FROND_BLOCK_SIZE];
  FrondArguments arguments = { single, { paired ? fixed : NULL }, FALSE, { running } };

  for (; self->next < self->end; self->next++)
    {
      const gsize row = get_row (self, *self->next), length = frond_run_get_length (*self->next);
      double factor = frond_candidates_get_factor (candidates, self->map);

      if (row >= candidates->rows_per_map || arguments.count + length > FROND_BLOCK_SIZE)
        break;
      if (paired)
        factor = frond_measure_chain (measure, factor, parents.weights[row]);
      for (gsize i = self->next->running, end = i + length; i < end; i++, arguments.count++)
        {
          if (paired)
            frond_points_copy (single, arguments.fixed, arguments.count, parents.points, row);
          frond_points_copy (single, arguments.running, arguments.count, parents.points, i);
          self->to.weights[arguments.count] =
              frond_measure_chain (measure, factor, parents.weights[i]);
        }
    }
  frond_images_compute (self->map, &arguments, self->to.points);
  return arguments.count;
}

FROND_KERNEL gsize
frond_runs_recompute (const FrondRun *runs,
                      gsize n_runs,
                      const FrondCandidates *candidates,
                      FrondColumns to,
                      const FrondControl *control)
{
  const gboolean paired = candidates->model->order == FROND_ORDER_TWO;
  Recomputation self = { candidates, .next = runs, runs + n_runs, to };

  while (self.next < self.end && !frond_control_is_cancelled (control))
    {
      const guint32 map =
          (self.next->row_and_length >> FROND_RUN_LENGTH_BITS) / candidates->rows_per_map;
      const FrondOwner owner = frond_owner_of (&candidates->maps[map]);
      gsize count;

      self.map = &candidates->maps[map];
      self.first_row = map * candidates->rows_per_map;
      count = self.map->affine ? FROND_SPECIALISE (paired, recompute_in_order, &self)
                               : recompute_formulas (&self);
      for (gsize i = 0; i < count; i++)
        self.to.owners[i] = owner;
      self.to = frond_columns_skip (self.to, count);
    }
  return self.to.weights - to.weights;
}

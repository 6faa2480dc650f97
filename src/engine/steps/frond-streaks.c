#include "frond-streaks.h"

G_STATIC_ASSERT (FROND_BLOCK_SIZE < 1 << FROND_STREAK_LENGTH_BITS);
/* In order two, rows² = maps × candidates. */
G_STATIC_ASSERT (FROND_MAX_CANDIDATES *FROND_MAX_MAPS < G_GUINT64_CONSTANT (1)
                                                            << 2 * (32 - FROND_STREAK_LENGTH_BITS));

/* The parents of some streaks of one map, side by side. */
typedef struct
{
  const FrondCandidates *candidates;
  const FrondModelMap *map;
  guint32 first_row;
  gsize count;
  FrondPoint fixed[FROND_BLOCK_SIZE + FROND_OVERRUN], running[FROND_BLOCK_SIZE + FROND_OVERRUN];
} Batch;

typedef double Lanes __attribute__ ((vector_size (32), aligned (8), may_alias));

/* Collects the parents of as many streaks as fit, writes their weights, and returns the next
 * streak. It copies FROND_OVERRUN at a time, which is enough for most, so that the inner loop is
 * seldom mispredicted. */
FROND_TEMPLATE const FrondStreak *
collect (gboolean single,
         gboolean paired,
         Batch *batch,
         const FrondStreak *streak,
         const FrondStreak *end,
         double *weights)
{
  const FrondMeasure measure = batch->candidates->model->measure;
  const FrondColumns parents = batch->candidates->parents->columns;
  const gsize size = frond_point_size (single), n_rows = batch->candidates->rows_per_map;
  const double map_factor = frond_candidates_get_factor (batch->candidates, batch->map);
  const guint32 first_row = batch->first_row;
  gsize count = 0;

  for (; streak < end; streak++)
    {
      const gsize row = (streak->row_and_length >> FROND_STREAK_LENGTH_BITS) - first_row;
      const gsize length = frond_streak_get_length (*streak), running = streak->running;
      FrondWords fixed = { 0 };
      double factor = map_factor;
      gsize i = 0;

      if (row >= n_rows || count + length > FROND_BLOCK_SIZE)
        break;
      if (paired)
        {
          factor = frond_measure_chain (measure, factor, parents.weights[row]);
          fixed = *(const FrondWords *) (parents.points.bytes + row * size);
          fixed = single ? __builtin_shufflevector (fixed, fixed, 0, 0, 0, 0)
                         : __builtin_shufflevector (fixed, fixed, 0, 1, 0, 1);
        }
      do
        {
          for (gsize j = 0; j < FROND_OVERRUN * size; j += sizeof (FrondWords))
            *(FrondWords *) ((guint8 *) batch->running + (count + i) * size + j) =
                *(const FrondWords *) (parents.points.bytes + (running + i) * size + j);
          for (gsize j = 0; paired && j < FROND_OVERRUN * size; j += sizeof (FrondWords))
            *(FrondWords *) ((guint8 *) batch->fixed + (count + i) * size + j) = fixed;
          for (gsize j = 0; j < FROND_OVERRUN; j += 4)
            {
              const Lanes parent = *(const Lanes *) (parents.weights + running + i + j);

              *(Lanes *) (weights + count + i + j) =
                  measure == FROND_MEASURE_MAX_PLUS ? factor + parent : factor * parent;
            }
          i += FROND_OVERRUN;
        }
      while (i < length);
      count += length;
    }
  batch->count = count;
  return streak;
}

FROND_TEMPLATE const FrondStreak *
collect_in_order (gboolean paired,
                  Batch *batch,
                  const FrondStreak *streak,
                  const FrondStreak *end,
                  FrondColumns to)
{
  return FROND_SPECIALISE (to.single, collect, paired, batch, streak, end, to.weights);
}

FROND_KERNEL gsize
frond_streaks_recall (const FrondStreak *streaks,
                      gsize n_streaks,
                      const FrondCandidates *candidates,
                      FrondColumns to,
                      const FrondControl *control)
{
  const gboolean paired = candidates->model->order == FROND_ORDER_TWO;
  const FrondStreak *end = streaks + n_streaks;
  gsize count = 0;
  Batch batch;

  batch.candidates = candidates;
  while (streaks < end && !frond_control_is_cancelled (control))
    {
      const guint32 map =
          (streaks->row_and_length >> FROND_STREAK_LENGTH_BITS) / candidates->rows_per_map;
      const FrondOwner owner = frond_map_get_owner (&candidates->model->maps[map]);
      FrondArguments arguments = {
        to.single, { paired ? batch.fixed : NULL }, FALSE, { batch.running }
      };

      batch.map = &candidates->model->maps[map];
      batch.first_row = map * candidates->rows_per_map;
      streaks = FROND_SPECIALISE (paired, collect_in_order, &batch, streaks, end, to);
      arguments.count = batch.count;
      frond_images_compute (batch.map, &arguments, to.points);
      for (gsize i = 0; i < arguments.count; i++)
        to.owners[i] = owner;
      to = frond_columns_skip (to, arguments.count);
      count += arguments.count;
    }
  return count;
}

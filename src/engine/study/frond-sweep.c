#include "frond-study.h"

/* The share of the work that is done once `n_left` steps remain, if no points merge. */
static double
guess_progress (const FrondModel *model, guint n_left, guint n_steps)
{
  const double growth = (double) model->n_maps / model->n_sets;

  if (growth <= 1 || n_left == n_steps)
    return 1 - (double) n_left / n_steps;
  return pow (model->order == FROND_ORDER_TWO ? 1000 : growth, -(double) n_left);
}

GArray *
frond_count_comparisons (const FrondModel *model,
                         guint n_iterations,
                         guint leaf_size,
                         const FrondControl *control,
                         GError **error)
{
  g_autoptr (GArray) steps = g_array_new (FALSE, FALSE, sizeof (FrondStepStats));
  g_autoptr (FrondIterate) iterate = frond_iterate_new_start (model, error);

  for (guint n_left = n_iterations; n_left > 0 && iterate != NULL; n_left--)
    {
      g_autoptr (FrondIterate) previous = iterate;
      const FrondControl *phase =
          FROND_PHASE (control, guess_progress (model, n_left, n_iterations),
                       guess_progress (model, n_left - 1, n_iterations));

      iterate =
          frond_iterate_step (previous, model, FROND_SEARCH_QUADTREE, leaf_size, phase, error);
      if (iterate != NULL)
        g_array_append_vals (steps, frond_iterate_get_stats (iterate), 1);
    }
  return iterate != NULL ? g_steal_pointer (&steps) : NULL;
}

static FrondSweepRow
sum_up (const GArray *steps, guint leaf_size)
{
  FrondSweepRow row = { leaf_size };

  for (guint i = 0; i < steps->len; i++)
    {
      const FrondStepStats *step = &g_array_index (steps, FrondStepStats, i);

      row.height = step->height;
      row.points = step->points;
      row.comparisons += step->comparisons;
      row.linear_comparisons += step->linear_comparisons;
      row.seconds += step->seconds;
    }
  return row;
}

gboolean
frond_sweep_run (const FrondModel *model,
                 guint n_iterations,
                 const FrondControl *control,
                 FrondSweepFunc func,
                 gpointer data,
                 GError **error)
{
  for (guint i = 0; i < FROND_SWEEP_ROWS; i++)
    {
      const guint leaf_size = 2U << i;
      const FrondControl *phase =
          FROND_PHASE (control, (double) i / FROND_SWEEP_ROWS, (i + 1.0) / FROND_SWEEP_ROWS);
      g_autoptr (GArray) steps =
          frond_count_comparisons (model, n_iterations, leaf_size, phase, error);
      FrondSweepRow row;

      if (steps == NULL)
        return FALSE;
      row = sum_up (steps, leaf_size);
      func (&row, data);
    }
  return TRUE;
}

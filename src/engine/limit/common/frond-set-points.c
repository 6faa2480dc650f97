#include "frond-set-points.h"

#include "frond-buffer.h"

FrondSetPoints *
frond_set_points_new (const FrondModel *model, FrondPoint point, GError **error)
{
  FrondSetPoints *sets = frond_buffer_new_cleared (model->n_sets, sizeof *sets, error);

  for (guint set = 0; sets != NULL && set < model->n_sets; set++)
    for (guint i = 0; i < FROND_BATCH_SIZE; i++)
      frond_set_points_put (&sets[set], point, 0);
  return sets;
}

FrondSetPoints *
frond_set_points_copy (const FrondSetPoints *sets, const FrondModel *model, GError **error)
{
  FrondSetPoints *copy = frond_buffer_new (model->n_sets, sizeof *copy, error);

  for (guint set = 0; copy != NULL && set < model->n_sets; set++)
    copy[set] = sets[set];
  return copy;
}

void
frond_set_points_take (FrondSetPoints *sets,
                       const FrondModel *model,
                       const guint16 *choices,
                       guint count,
                       FrondBatch *points,
                       double *weights)
{
  for (guint set = 0; set < model->n_sets; set++)
    sets[set].n_taken[0] = sets[set].n_taken[1] = 0;
  for (guint i = 0; i < count; i++)
    {
      const FrondModelMap *map = &model->maps[choices[i]];
      FrondSetPoints *source = &sets[map->from];
      const guint age = ++source->n_taken[frond_model_is_on_cycle (model, map)];
      const guint place = (source->n_put - age) % FROND_BATCH_SIZE;

      frond_batch_set (points, i, frond_batch_get (&source->points, place));
      weights[i] = source->weights[place];
    }
}

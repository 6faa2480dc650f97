#include "frond-shuffler.h"

#include "frond-loops.h"
#include "frond-quick-maps.h"

enum
{
  MAX_AFFINE_MAPS = 64, /* with more, the runs are too short to gain by */
};

struct _FrondShuffler
{
  const FrondModel *model;
  const FrondQuickMaps *maps;
  guint16 order[FROND_BATCH_SIZE]; /* a random permutation */
  double ends[];                   /* of each map's run, on average */
};

FrondShuffler *
frond_shuffler_new (const FrondModel *model,
                    const FrondQuickMaps *maps,
                    const FrondAliasTable *table,
                    FrondRandom *random)
{
  FrondShuffler *self;
  double total = 0;

  if (model->n_sets > 1 || model->order != FROND_ORDER_ONE
      || (model->affine && model->n_maps > MAX_AFFINE_MAPS))
    return NULL;
  self = g_malloc0 (sizeof *self + table->count * sizeof *self->ends);
  self->model = model;
  self->maps = maps;
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    {
      const guint other = frond_random_below (random, i + 1);

      self->order[i] = self->order[other];
      self->order[other] = i;
    }
  frond_alias_table_get_shares (table, self->ends);
  for (guint i = 0; i < table->count; i++)
    self->ends[i] = total += self->ends[i];
  for (guint i = 0; i < table->count; i++)
    self->ends[i] = self->ends[i] / total * FROND_BATCH_SIZE;
  return self;
}

FROND_KERNEL void
frond_shuffler_move (const FrondShuffler *self,
                     FrondBatch *points,
                     FrondRandom *random,
                     guint16 *choices)
{
  /* Rounding the ends at random keeps each run's mean length, however short. */
  const double rounding = (guint32) frond_random_next (random) * 0x1p-32;
  const guint shift = frond_random_below (random, FROND_BATCH_SIZE);
  guint16 maps[FROND_BATCH_SIZE] = { 0 };
  FrondBatch images;

  for (guint map = 0, first = 0; first < FROND_BATCH_SIZE; map++)
    {
      const guint end = (guint) (self->ends[map] + rounding);

      if (end > first)
        frond_quick_maps_apply (self->maps, &self->model->maps[map], points, NULL, first,
                                end - first, &images);
      for (guint i = first; i < end; i++)
        maps[i] = map;
      first = end;
    }
#pragma GCC unroll 4
  for (guint i = 0; i < FROND_BATCH_SIZE; i++)
    {
      const guint place = self->order[i] ^ shift;

      frond_batch_set (points, i, frond_batch_get (&images, place));
      choices[i] = maps[place];
    }
}

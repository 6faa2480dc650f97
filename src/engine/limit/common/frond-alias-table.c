#include "frond-alias-table.h"

#include "frond-analysis.h"
#include "frond-cycles.h"

/* The part of all picks by area that is shared evenly, so that flat maps get some. */
#define EVEN_PART 0.2

static void
scale_to_sum (double *shares, guint count, double sum)
{
  double total = 0;

  for (guint i = 0; i < count; i++)
    total += shares[i];
  for (guint i = 0; i < count; i++)
    shares[i] = total > 0 ? shares[i] / total * sum : sum / count;
}

FrondAliasTable *
frond_alias_table_new (const double *shares, guint count)
{
  FrondAliasTable *self = g_malloc (sizeof *self + count * sizeof *self->slots);
  g_autofree double *left = g_memdup2 (shares, count * sizeof *shares);
  g_autofree guint *waiting = g_new (guint, count);
  guint n_small = 0, first_large = count;

  self->count = count;
  scale_to_sum (left, count, count);
  for (guint i = 0; i < count; i++)
    {
      self->slots[i] = (FrondAliasSlot){ G_MAXUINT32, i };
      waiting[left[i] < 1 ? n_small++ : --first_large] = i;
    }
  while (n_small > 0 && first_large < count)
    {
      guint small = waiting[--n_small], large = waiting[first_large];

      self->slots[small] =
          (FrondAliasSlot){ (guint32) (MAX (left[small], 0) * G_MAXUINT32), large };
      left[large] -= 1 - left[small];
      if (left[large] < 1)
        waiting[n_small++] = waiting[first_large++];
    }
  return self;
}

void
frond_alias_table_get_shares (const FrondAliasTable *self, double *shares)
{
  for (guint i = 0; i < self->count; i++)
    shares[i] = self->slots[i].threshold * 0x1p-32 / self->count;
  for (guint i = 0; i < self->count; i++)
    shares[self->slots[i].alias] += (1 - self->slots[i].threshold * 0x1p-32) / self->count;
}

static double
get_area_share (const FrondModel *model, const FrondModelMap *map)
{
  FrondMap formulas = { .x = map->x, .y = map->y };
  double ratio = frond_map_get_area_ratio (&formulas, model->region);

  return ratio < 1 ? ratio : 1;
}

static void
share_among_maps (const FrondModel *model, guint set, FrondPickRule rule, double *shares)
{
  const FrondModelMap *maps = frond_model_begin (model, set);
  const guint count = model->sets[set].n_maps;

  for (guint i = 0; i < count; i++)
    if (rule == FROND_PICK_BY_AREA)
      shares[i] = i > 0 && maps[i].index == maps[i - 1].index ? shares[i - 1]
                                                              : get_area_share (model, &maps[i]);
    else
      shares[i] = rule == FROND_PICK_THE_HEAVIEST ? maps[i].weight >= 0 : maps[i].weight;
  if (rule == FROND_PICK_BY_AREA)
    {
      scale_to_sum (shares, count, 1 - EVEN_PART);
      for (guint i = 0; i < count; i++)
        shares[i] += EVEN_PART / count;
    }
  else if (rule == FROND_PICK_THE_HEAVIEST)
    scale_to_sum (shares, count, 1);
}

static double *
share_in_each_set (const FrondModel *model, FrondPickRule rule)
{
  double *shares = g_new (double, model->n_maps);

  for (guint set = 0; set < model->n_sets; set++)
    share_among_maps (model, set, rule, &shares[model->sets[set].first_map]);
  return shares;
}

FrondAliasTable *
frond_alias_table_new_for_maps (const FrondModel *model, FrondPickRule rule)
{
  g_autofree double *shares = share_in_each_set (model, rule);

  return frond_alias_table_new (shares, model->n_maps);
}

FrondAliasTable *
frond_alias_table_new_for_picture (const FrondModel *model, FrondPickRule rule)
{
  g_autofree double *shares = share_in_each_set (model, rule);

  frond_model_spread_picks (model, rule == FROND_PICK_BY_PROBABILITY, shares);
  return frond_alias_table_new (shares, model->n_maps);
}

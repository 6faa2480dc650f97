#include "frond-batch.h"

#include "frond-limit-job.h"
#include "frond-quick-maps.h"

#include <string.h>

FROND_KERNEL static void
apply_affine (FrondCoefficients map,
              const FrondBatch *p,
              const FrondBatch *q,
              gsize first,
              gsize count,
              FrondBatch *restrict images)
{
  for (gsize i = first; i < first + count; i++)
    frond_batch_set (images, i, frond_affine_apply (&map.first, frond_batch_get (p, i)));
  for (gsize i = first; q != NULL && i < first + count; i++)
    {
      images->x[i] += map.second.a * q->x[i] + map.second.b * q->y[i];
      images->y[i] += map.second.c * q->x[i] + map.second.d * q->y[i];
    }
}

void
frond_batch_apply (const FrondModelMap *map,
                   const FrondBatch *p,
                   const FrondBatch *q,
                   gsize first,
                   gsize count,
                   FrondBatch *images)
{
  const double *const variables[FROND_N_VARIABLES] = { p->x + first, p->y + first,
                                                       q != NULL ? q->x + first : NULL,
                                                       q != NULL ? q->y + first : NULL };

  if (map->affine)
    apply_affine (map->coefficients, p, q, first, count, images);
  else
    {
      frond_formula_evaluate_many (map->x, variables, count, images->x + first);
      frond_formula_evaluate_many (map->y, variables, count, images->y + first);
    }
}

static void
apply_chosen_affine (const FrondModelMap *maps,
                     const guint16 *choices,
                     FrondBatch *restrict p,
                     const FrondBatch *q,
                     gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      const FrondCoefficients *map = &maps[choices[i]].coefficients;
      FrondPoint image = frond_affine_apply (&map->first, frond_batch_get (p, i));

      if (q != NULL)
        {
          FrondPoint more = frond_affine_apply (&map->second, frond_batch_get (q, i));

          image = (FrondPoint){ image.x + more.x, image.y + more.y };
        }
      frond_batch_set (p, i, image);
    }
}

/* A formula is quick only on many points, so they are first sorted by the system's map. */
static void
apply_chosen_formulas (const FrondModel *model,
                       const FrondQuickMaps *maps,
                       const guint16 *choices,
                       FrondBatch *p,
                       const FrondBatch *q,
                       gsize count)
{
  guint16 ends[FROND_MAX_MAPS + 1] = { 0 }, copies[FROND_MAX_MAPS], places[FROND_BATCH_SIZE];
  FrondBatch sorted_p, sorted_q, images;
  guint n_indices = 0;

  if (count == 0)
    return;
  for (gsize i = 0; i < count; i++)
    {
      const guint index = model->maps[choices[i]].index;

      ends[index + 1]++;
      copies[index] = choices[i];
      n_indices = MAX (n_indices, index + 1);
    }
  for (guint index = 0; index < n_indices; index++)
    ends[index + 1] += ends[index];
  for (gsize i = 0; i < count; i++)
    {
      places[i] = ends[model->maps[choices[i]].index]++;
      frond_batch_set (&sorted_p, places[i], frond_batch_get (p, i));
      if (q != NULL)
        frond_batch_set (&sorted_q, places[i], frond_batch_get (q, i));
    }

  for (guint index = 0, first = 0; index < n_indices; first = ends[index++])
    if (ends[index] > first)
      frond_quick_maps_apply (maps, &model->maps[copies[index]], &sorted_p,
                              q != NULL ? &sorted_q : NULL, first, ends[index] - first, &images);
  for (gsize i = 0; i < count; i++)
    frond_batch_set (p, i, frond_batch_get (&images, places[i]));
}

void
frond_batch_apply_chosen (FrondBatch *points,
                          guint count,
                          const FrondBatch *partners,
                          const FrondModel *model,
                          const FrondQuickMaps *maps,
                          const guint16 *choices)
{
  if (model->affine)
    apply_chosen_affine (model->maps, choices, points, partners, count);
  else
    apply_chosen_formulas (model, maps, choices, points, partners, count);
}

void
frond_batch_move (FrondBatch *points,
                  guint count,
                  const FrondBatch *partners,
                  const FrondModel *model,
                  const FrondQuickMaps *maps,
                  const FrondAliasTable *table,
                  FrondRandom *random,
                  guint16 *choices)
{
  FrondRandom local = *random; /* which can stay in a register */
  FrondBatch picked;

  if (model->order == FROND_ORDER_TWO && partners == NULL)
    {
      for (guint i = 0; i < count; i++)
        frond_batch_set (&picked, i, frond_batch_get (points, frond_random_below (&local, count)));
      partners = &picked;
    }
  *random = local;
  frond_alias_table_pick_many (table, random, count, choices);
  frond_batch_apply_chosen (points, count, partners, model, maps, choices);
}

/* Each bracket may be a call of a function, which costs as much as many operators. */
static double
get_formula_cost (const FrondFormula *formula)
{
  double cost = 0.25;

  for (const char *c = frond_formula_get_text (formula); *c != '\0'; c++)
    if (*c == '^' || (g_ascii_isalpha (c[0]) && c[1] == '('))
      cost += 2;
    else if (strchr ("+-*/(", *c) != NULL)
      cost += 0.15;
  return cost;
}

double
frond_batch_get_cost (const FrondModel *model)
{
  double total = 0;

  for (guint i = 0; i < model->n_maps; i++)
    if (!model->maps[i].affine)
      total += get_formula_cost (model->maps[i].x) + get_formula_cost (model->maps[i].y);
  return 1 + total / MAX (model->n_maps, 1);
}

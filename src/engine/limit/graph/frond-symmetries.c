#include "frond-symmetries.h"

#define TOLERANCE 1e-4 /* for coefficients that were rounded */

enum
{
  MAX_ELEMENTS = FROND_NO_SYMMETRY,
};

typedef struct
{
  FrondAffine map;
  double weight;
  guint from, to; /* FROND_NO_SET for the identity, which is that of every set */
} Element;

static gboolean
is_isometry (const FrondModelMap *map)
{
  const FrondAffine *m = &map->coefficients.first;

  return map->affine && fabs (frond_affine_norm (m) - 1) < TOLERANCE
         && fabs (fabs (frond_affine_determinant (m)) - 1) < 2 * TOLERANCE;
}

gboolean *
frond_model_find_isometries (const FrondModel *model)
{
  gboolean *isometries = g_new (gboolean, model->n_maps);
  gboolean changed = TRUE;

  for (guint i = 0; i < model->n_maps; i++)
    isometries[i] =
        is_isometry (&model->maps[i]) && frond_model_is_on_cycle (model, &model->maps[i]);
  while (changed)
    {
      gboolean entered[FROND_MAX_SETS] = { FALSE }, left[FROND_MAX_SETS] = { FALSE };

      changed = FALSE;
      for (guint i = 0; i < model->n_maps; i++)
        {
          entered[model->maps[i].to] |= isometries[i];
          left[model->maps[i].from] |= isometries[i];
        }
      for (guint i = 0; i < model->n_maps; i++)
        if (isometries[i] && !(entered[model->maps[i].from] && left[model->maps[i].to]))
          {
            isometries[i] = FALSE;
            changed = TRUE;
          }
    }
  return isometries;
}

static gboolean
joins_same_sets (const Element *known, const Element *product)
{
  return known->from == FROND_NO_SET ? product->from == product->to
                                     : known->from == product->from && known->to == product->to;
}

static gboolean
is_known (const Element *elements, guint count, const Element *product, double span)
{
  const FrondAffine *m = &product->map;
  for (const Element *other = elements; other < elements + count; other++)
    if (joins_same_sets (other, product)
        && fabs (m->a - other->map.a) + fabs (m->b - other->map.b) + fabs (m->c - other->map.c)
                   + fabs (m->d - other->map.d)
                   + (fabs (m->e - other->map.e) + fabs (m->f - other->map.f)) / span
               < 20 * TOLERANCE)
      return TRUE;
  return FALSE;
}

/* Finds the heaviest product of an element and a map that is yet to be tried. */
static gboolean
find_untried (const FrondModel *model,
              const Element *elements,
              guint count,
              const guint8 *untried,
              guint *element,
              guint *map)
{
  double heaviest = NAN;

  for (guint i = 0; i < count; i++)
    for (guint j = i == 0 ? 0 : model->sets[elements[i].from].first_map;
         j < model->n_maps && (i == 0 || model->maps[j].to == elements[i].from); j++)
      {
        const double weight =
            frond_measure_chain (model->measure, elements[i].weight, model->maps[j].weight);

        if (untried[i * model->n_maps + j] && !(weight <= heaviest))
          {
            heaviest = weight;
            *element = i;
            *map = j;
          }
      }
  return !isnan (heaviest);
}

FrondSymmetries *
frond_symmetries_new (const FrondModel *model, const gboolean *isometries, double span)
{
  const guint n_maps = model->n_maps;
  const gsize size = (gsize) MAX_ELEMENTS * n_maps;
  FrondSymmetries *self = g_malloc (sizeof *self + size);
  Element elements[MAX_ELEMENTS] = { { FROND_AFFINE_IDENTITY, frond_measure_one (model->measure),
                                       FROND_NO_SET, FROND_NO_SET } };
  g_autofree guint8 *untried = g_malloc0 (size);
  guint from = 0, by = 0;

  *self = (FrondSymmetries){ 1, TRUE, n_maps };
  for (gsize i = 0; i < size; i++)
    {
      untried[i] = i < n_maps ? isometries[i] : untried[i - n_maps];
      self->next[i] = untried[i] ? FROND_NO_SYMMETRY : 0;
    }
  while (find_untried (model, elements, self->count, untried, &from, &by))
    {
      const Element *element = &elements[from];
      const FrondModelMap *map = &model->maps[by];
      const Element product = { frond_affine_compose (&element->map, &map->coefficients.first),
                                frond_measure_chain (model->measure, element->weight, map->weight),
                                map->from, from == 0 ? map->to : element->to };

      untried[from * n_maps + by] = FALSE;
      if (is_known (elements, self->count, &product, span))
        continue;
      self->whole = self->count < MAX_ELEMENTS;
      if (!self->whole)
        break;
      self->next[from * n_maps + by] = self->count;
      elements[self->count++] = product;
    }
  return self;
}

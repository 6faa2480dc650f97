#include "frond-unrolling.h"

#include "frond-markov.h"
#include "frond-sets.h"
#include "frond-symmetries.h"

#define TOLERANCE 1e-5 /* for coefficients that were rounded to six or seven places */

enum
{
  MAX_ELEMENTS = 24,
};

typedef struct
{
  FrondAffine elements[MAX_ELEMENTS]; /* the identity first */
  guint count;
  /* The chance that the next map, going inwards, makes one element another; or, if it contracts,
   * begins a new run. */
  double steps[MAX_ELEMENTS][MAX_ELEMENTS];
  double mismatch;
} Group;

static double
get_distance (const FrondAffine *m, const FrondAffine *n, double scale)
{
  return fabs (m->a - n->a) + fabs (m->b - n->b) + fabs (m->c - n->c) + fabs (m->d - n->d)
         + (fabs (m->e - n->e) + fabs (m->f - n->f)) / scale;
}

/* Adds it if it is new. Returns MAX_ELEMENTS if there is no room. */
static guint
find_element (Group *self, const FrondAffine *product, double scale)
{
  for (guint i = 0; i < self->count; i++)
    {
      const double distance = get_distance (product, &self->elements[i], scale);

      if (distance < TOLERANCE)
        {
          self->mismatch = MAX (self->mismatch, distance);
          return i;
        }
    }
  if (self->count == MAX_ELEMENTS)
    return MAX_ELEMENTS;
  self->elements[self->count] = *product;
  return self->count++;
}

/* How far the maps move the origin, which is about as large as any point that matters. */
static double
get_scale (const FrondModel *model)
{
  double scale = 1e-300;

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    scale = MAX (scale, fabs (map->coefficients.first.e) + fabs (map->coefficients.first.f));
  return scale;
}

static gboolean
generate (Group *self, const FrondModel *model, const gboolean *isometries)
{
  const double scale = get_scale (model);

  self->elements[self->count++] = FROND_AFFINE_IDENTITY;
  for (guint from = 0; from < self->count; from++)
    for (guint i = 0; i < model->n_maps; i++)
      {
        const FrondAffine product =
            frond_affine_compose (&self->elements[from], &model->maps[i].coefficients.first);
        const guint to = isometries[i] ? find_element (self, &product, scale) : 0;

        if (to == MAX_ELEMENTS)
          return FALSE;
        self->steps[from][to] += model->maps[i].weight;
      }
  return TRUE;
}

static void
add_map (FrondSystem *system, const FrondAffine *affine, double probability, guint to)
{
  FrondMap *map = frond_system_add_affine (system, affine);

  map->probability = frond_number_from_value (probability);
  map->to = to;
}

static FrondModel *
make_model (const FrondModel *model, const gboolean *isometries, const Group *group)
{
  g_autoptr (FrondSystem) system = frond_system_new ();
  double shares[MAX_ELEMENTS] = { 1 }, steps[MAX_ELEMENTS * MAX_ELEMENTS];
  FrondModel *unrolled;

  for (guint i = 0; i < group->count * group->count; i++)
    steps[i] = group->steps[i / group->count][i % group->count];
  frond_markov_settle (steps, group->count, shares);
  frond_system_add_set (system, "unrolled");
  frond_system_add_set (system, "own");
  system->sets[0].shown = FALSE;
  for (guint i = 0; i < model->n_maps; i++)
    add_map (system, &model->maps[i].coefficients.first, model->maps[i].weight, 1);
  for (guint element = 0; element < group->count; element++)
    for (guint i = 0; i < model->n_maps; i++)
      if (!isometries[i])
        {
          const FrondAffine map =
              frond_affine_compose (&group->elements[element], &model->maps[i].coefficients.first);

          add_map (system, &map, shares[element] * model->maps[i].weight, 0);
        }
  unrolled = frond_model_new (system);
  for (guint i = 0; i < model->n_maps; i++)
    unrolled->maps[unrolled->sets[1].first_map + i].index = model->maps[i].index;
  return unrolled;
}

FrondModel *
frond_model_unroll (const FrondModel *self, double *mismatch)
{
  g_autofree gboolean *isometries = frond_model_find_isometries (self);
  Group group = { .count = 0 };
  gboolean turns = FALSE, contracts = FALSE;

  for (guint i = 0; i < self->n_maps; i++)
    {
      turns |= isometries[i];
      contracts |= !isometries[i] && self->maps[i].weight > 0;
    }
  if (!turns || !contracts || self->n_sets > 1 || self->measure != FROND_MEASURE_PROBABILITY
      || !generate (&group, self, isometries) || (group.count + 1) * self->n_maps > FROND_MAX_MAPS
      || !(get_scale (self) < 1e70))
    return NULL;
  *mismatch = group.mismatch;
  return make_model (self, isometries, &group);
}

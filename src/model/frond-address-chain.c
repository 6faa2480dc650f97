#include "frond-address-chain.h"

#include "frond-chain.h"
#include "frond-error.h"
#include "frond-markov.h"

#include <glib/gi18n-lib.h>

/* The share of a long address that is spent in each set. */
static double *
find_visits (const FrondModel *model)
{
  const gsize n = model->n_sets;
  g_autofree double *matrix = g_new0 (double, (n * n));
  double *visits = g_new (double, n);

  for (guint i = 0; i < model->n_maps; i++)
    matrix[model->maps[i].to * n + model->maps[i].from] += model->maps[i].weight;
  for (gsize set = 0; set < n; set++)
    visits[set] = model->sets[set].share;
  frond_markov_settle (matrix, n, visits);
  return visits;
}

double *
frond_system_find_stationary_weights (const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autofree double *visits = NULL;
  double *weights;

  if (model->order != FROND_ORDER_ONE || model->n_maps == 0)
    return NULL;
  if (model->measure == FROND_MEASURE_MAX_PLUS)
    {
      g_auto (FrondChain) chain = frond_chain_new (system);

      return model->memory ? g_steal_pointer (&chain.weights) : NULL;
    }
  visits = find_visits (model);
  weights = g_new0 (double, system->n_maps);
  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    weights[map->index] += visits[map->to] * map->weight;
  return weights;
}

/* The sets that any of the picture's weight comes from. */
static void
find_weighty_sets (const FrondModel *model, gboolean *weighty)
{
  guint found[FROND_MAX_SETS], n_found = 0;

  for (guint set = 0; set < model->n_sets; set++)
    if (model->sets[set].share > 0)
      weighty[found[n_found++] = set] = TRUE;
  for (guint i = 0; i < n_found; i++)
    for (const FrondModelMap *map = frond_model_begin (model, found[i]);
         map < frond_model_end (model, found[i]); map++)
      if (map->weight > 0 && !weighty[map->from])
        weighty[found[n_found++] = map->from] = TRUE;
}

/* The maps that lead from the part to the picture must keep dimensions as they are. */
static gboolean
check_maps (const FrondModel *model, const double *visits, GError **error)
{
  gboolean weighty[FROND_MAX_SETS] = { 0 };
  guint component = FROND_NO_SET;

  find_weighty_sets (model, weighty);
  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    {
      if (!weighty[map->to] || map->weight == 0)
        continue;
      if (!map->affine)
        return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                           _ ("The measure’s dimensions need affine maps, and map %u is not one"),
                           map->index + 1);
      if (visits[map->to] > 0 && component == FROND_NO_SET)
        component = model->sets[map->to].component;
      if (visits[map->to] > 0 ? model->sets[map->to].component != component
                              : frond_model_is_on_cycle (model, map))
        return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                           _ ("The measure mixes parts that are made by different cycles of maps, "
                              "so no one formula gives its dimensions"));
      if (visits[map->to] == 0 && frond_affine_determinant (&map->coefficients.first) == 0)
        return frond_fail (
            error, FROND_ERROR_UNSUPPORTED,
            _ ("Map %u flattens the measure that the cycles make, which may lower its dimensions"),
            map->index + 1);
    }
  return TRUE;
}

static void
add_set (FrondAddressChain *self, const FrondModel *model, guint set, double visits)
{
  FrondModel *part = &self->part;
  const guint first = part->n_maps;

  for (const FrondModelMap *map = frond_model_begin (model, set);
       map < frond_model_end (model, set); map++)
    if (map->weight > 0)
      {
        self->frequencies[part->n_maps] = visits * map->weight;
        self->ratios[part->n_maps] =
            sqrt (fabs (frond_affine_determinant (&map->coefficients.first)));
        part->maps[part->n_maps++] = *map;
      }
  part->sets[part->n_sets++] = (FrondModelSet){ first, part->n_maps - first };
}

static FrondAddressChain *
take_visited_part (const FrondModel *model, const double *visits)
{
  FrondAddressChain *self = g_new (FrondAddressChain, 1);
  guint places[FROND_MAX_SETS] = { 0 };

  *self = (FrondAddressChain){ { .maps = g_new0 (FrondModelMap, model->n_maps),
                                 .sets = g_new (FrondModelSet, model->n_sets) },
                               g_new (double, model->n_maps),
                               g_new (double, model->n_maps) };
  for (guint set = 0; set < model->n_sets; set++)
    if (visits[set] > 0)
      {
        places[set] = self->part.n_sets;
        add_set (self, model, set, visits[set]);
      }
  for (FrondModelMap *map = self->part.maps; map < self->part.maps + self->part.n_maps; map++)
    {
      map->from = places[map->from];
      map->to = places[map->to];
    }
  return self;
}

static const char *
find_objection (const FrondModel *model)
{
  if (model->n_maps == 0)
    return _ ("No map takes part");
  if (model->order != FROND_ORDER_ONE)
    return _ ("No formula gives the dimensions of a two-point system’s measure");
  if (model->measure != FROND_MEASURE_PROBABILITY)
    return _ ("The measure’s dimensions are for probabilities, and these weights are max-plus");
  return NULL;
}

FrondAddressChain *
frond_address_chain_new (const FrondModel *model, GError **error)
{
  const char *objection = find_objection (model);
  g_autofree double *visits = NULL;

  if (objection != NULL)
    {
      g_set_error_literal (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED, objection);
      return NULL;
    }
  visits = find_visits (model);
  return check_maps (model, visits, error) ? take_visited_part (model, visits) : NULL;
}

void
frond_address_chain_free (FrondAddressChain *self)
{
  g_free (self->part.maps);
  g_free (self->part.sets);
  g_free (self->frequencies);
  g_free (self->ratios);
  g_free (self);
}

double
frond_address_chain_get_entropy (const FrondAddressChain *self)
{
  double entropy = 0;

  for (guint i = 0; i < self->part.n_maps; i++)
    entropy -= self->frequencies[i] * log (self->part.maps[i].weight);
  return entropy;
}

gboolean
frond_address_chain_has_only_similarities (const FrondAddressChain *self)
{
  for (guint i = 0; i < self->part.n_maps; i++)
    if (self->ratios[i] == 0
        || !frond_affine_is_similarity (&self->part.maps[i].coefficients.first))
      return FALSE;
  return TRUE;
}

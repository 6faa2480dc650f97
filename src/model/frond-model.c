#include "frond-model.h"

#include "frond-chain.h"
#include "frond-formula-writer.h"
#include "frond-markov.h"
#include "frond-sets.h"
#include "frond-solo.h"

static void
normalise (FrondModel *self, const FrondModelSet *set)
{
  g_autofree double *weights = g_new0 (double, set->n_maps);

  for (guint i = 0; i < set->n_maps; i++)
    weights[i] = self->maps[set->first_map + i].weight;
  frond_measure_normalise_all (self->measure, weights, set->n_maps);
  for (guint i = 0; i < set->n_maps; i++)
    self->maps[set->first_map + i].weight = weights[i];
}

/* Maps must come in the order of their targets. */
static void
add_map (FrondModel *self, const FrondSystem *system, FrondModelMap map)
{
  const FrondMap *source = &system->maps[map.index];
  FrondModelSet *set = &self->sets[map.to];

  map.affine = frond_map_get_coefficients (source, &map.coefficients);
  map.x = frond_formula_ref (source->x);
  map.y = frond_formula_ref (source->y);
  self->affine = self->affine && map.affine;
  set->first_map = self->n_maps - set->n_maps++;
  self->maps[self->n_maps++] = map;
}

static void
add_set (FrondModel *self, const FrondSystem *system, guint named, double share)
{
  const gboolean shown = frond_system_set_is_shown (system, named);

  self->sets[self->n_sets++] = (FrondModelSet){
    .named = named, .shown = shown, .share = shown ? share : frond_measure_zero (self->measure)
  };
}

static void
fill_one_set (FrondModel *self, const FrondSystem *system)
{
  const gboolean has_solo = frond_system_has_solo (system);

  self->maps = g_new0 (FrondModelMap, system->n_maps);
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_map_is_active (&system->maps[i], has_solo))
      add_map (self, system,
               (FrondModelMap){ i, .weight = frond_system_get_weight (system, i)->value });
}

static void
fill_named_sets (FrondModel *self, const FrondChain *chain)
{
  const FrondSystem *system = chain->system;
  guint places[FROND_MAX_SETS] = { 0 };

  self->maps = g_new0 (FrondModelMap, system->n_maps);
  for (guint set = 0; set < MAX (system->n_sets, 1); set++)
    for (guint i = 0; i < system->n_maps; i++)
      if (system->maps[i].to == set && chain->uses[i] == FROND_MAP_USED)
        {
          if (self->n_sets == 0 || self->sets[self->n_sets - 1].named != set)
            add_set (self, system, set, frond_measure_one (self->measure));
          places[set] = self->n_sets - 1;
          add_map (self, system,
                   (FrondModelMap){ i, system->maps[i].from, places[set], chain->weights[i] });
        }
  for (guint i = 0; i < self->n_maps; i++)
    self->maps[i].from = places[self->maps[i].from];
}

/* The chain is read backwards: a copy weighs as much as the chain goes that way. */
static void
fill_memory (FrondModel *self, const FrondChain *chain)
{
  const FrondSystem *system = chain->system;
  const gsize n = system->n_maps;
  guint used[FROND_MAX_SETS] = { 0 };

  for (guint i = 0; i < n; i++)
    if (chain->uses[i] == FROND_MAP_USED)
      {
        used[self->n_sets] = i;
        add_set (self, system, system->maps[i].to, chain->weights[i]);
      }
  self->memory = self->n_sets > 1;
  self->maps = g_new0 (FrondModelMap, (gsize) self->n_sets * self->n_sets);
  for (guint to = 0; to < self->n_sets; to++)
    for (guint from = 0; from < self->n_sets; from++)
      if (frond_system_may_follow (system, used[from], used[to]))
        add_map (
            self, system,
            (FrondModelMap){ used[to], from, to,
                             frond_measure_chain (self->measure, chain->weights[used[from]],
                                                  chain->transitions[used[from] * n + used[to]]) });
}

static void
find_components (FrondModel *self)
{
  const gsize n = self->n_sets;
  g_autofree guint8 *leads = g_new0 (guint8, n * n);

  for (guint i = 0; i < self->n_maps; i++)
    leads[self->maps[i].from * n + self->maps[i].to] = TRUE;
  frond_markov_close (leads, n);
  for (guint set = 0; set < n; set++)
    {
      guint first = 0;

      while (first < set && !(leads[first * n + set] && leads[set * n + first]))
        first++;
      self->sets[set].component = first;
    }
}

/* Each named set that is shown gets an equal part of the picture. */
static void
normalise_shares (FrondModel *self)
{
  double total = frond_measure_zero (self->measure);
  guint n_shown = 0;

  for (const FrondModelSet *set = self->sets; set < self->sets + self->n_sets; set++)
    {
      total = frond_measure_merge (self->measure, total, set->share);
      n_shown += set->shown;
    }
  for (FrondModelSet *set = self->sets; set < self->sets + self->n_sets; set++)
    if (set->shown)
      set->share = frond_measure_normalise (self->measure, set->share, total, n_shown);
}

static void
fill (FrondModel *self, const FrondSystem *system)
{
  const gboolean directed = frond_system_is_directed (system) && system->order == FROND_ORDER_ONE;

  self->affine = TRUE;
  self->sets = g_new0 (FrondModelSet, directed ? FROND_MAX_SETS : 1);
  if (directed)
    {
      g_auto (FrondChain) chain = frond_chain_new (system);

      (chain.transitions != NULL ? fill_memory : fill_named_sets) (self, &chain);
    }
  else
    fill_one_set (self, system);
  if (self->n_sets == 0)
    self->sets[self->n_sets++].shown = TRUE;
  for (guint set = 0; set < self->n_sets; set++)
    normalise (self, &self->sets[set]);
  normalise_shares (self);
  find_components (self);
}

FrondModel *
frond_model_new (const FrondSystem *system)
{
  FrondModel *self = g_atomic_rc_box_new0 (FrondModel);
  FrondPoint start = frond_system_get_start (system);
  gsize set_size =
      system->start_set != NULL ? g_bytes_get_size (system->start_set) / sizeof start : 0;

  self->order = system->order;
  self->measure = system->measure;
  self->precision = system->precision;
  self->region = frond_system_get_region (system);
  self->n_start = MAX (set_size, 1);
  self->start = g_memdup2 (set_size > 0 ? g_bytes_get_data (system->start_set, NULL) : &start,
                           self->n_start * sizeof start);
  fill (self, system);
  return self;
}

static gboolean
depends_on (const FrondFormula *formula, FrondVariable variable)
{
  const FrondTerms *terms = frond_formula_get_terms (formula);

  return terms != NULL ? terms->of[variable] != 0 : frond_formula_uses (formula, variable);
}

/* `x` is the variable of the point's first coordinate. */
static gboolean
uses_point (const FrondModelMap *map, FrondVariable x)
{
  return depends_on (map->x, x) || depends_on (map->x, x + 1) || depends_on (map->y, x)
         || depends_on (map->y, x + 1);
}

FrondModel *
frond_model_reduce_order (const FrondModel *self)
{
  g_autoptr (FrondModel) reduced = NULL;

  if (self->order == FROND_ORDER_ONE)
    return NULL;
  for (const FrondModelMap *map = self->maps; map < self->maps + self->n_maps; map++)
    if (uses_point (map, FROND_VARIABLE_X1) && uses_point (map, FROND_VARIABLE_X2))
      return NULL;

  reduced = g_atomic_rc_box_new (FrondModel);
  *reduced = *self;
  reduced->order = FROND_ORDER_ONE;
  reduced->start = g_memdup2 (self->start, self->n_start * sizeof *self->start);
  reduced->sets = g_memdup2 (self->sets, sizeof *self->sets);
  reduced->maps = g_memdup2 (self->maps, self->n_maps * sizeof *self->maps);
  for (FrondModelMap *map = reduced->maps; map < reduced->maps + reduced->n_maps; map++)
    {
      map->coefficients = (FrondCoefficients){ frond_affine_add (&map->coefficients.first,
                                                                 &map->coefficients.second) };
      map->x = frond_formula_with_order (map->x, FROND_ORDER_ONE);
      map->y = frond_formula_with_order (map->y, FROND_ORDER_ONE);
    }
  return g_steal_pointer (&reduced);
}

FrondModel *
frond_model_ref (const FrondModel *self)
{
  return g_atomic_rc_box_acquire ((FrondModel *) self);
}

static void
model_clear (gpointer data)
{
  FrondModel *self = data;

  for (guint i = 0; i < self->n_maps; i++)
    {
      frond_formula_unref (self->maps[i].x);
      frond_formula_unref (self->maps[i].y);
    }
  g_free (self->maps);
  g_free (self->sets);
  g_free (self->start);
}

void
frond_model_unref (FrondModel *self)
{
  g_atomic_rc_box_release_full (self, model_clear);
}

static gboolean
maps_equal (const FrondModelMap *a, const FrondModelMap *b)
{
  return a->index == b->index && a->from == b->from && a->to == b->to && a->weight == b->weight
         && frond_formula_equal (a->x, b->x) && frond_formula_equal (a->y, b->y);
}

gboolean
frond_model_equal (const FrondModel *a, const FrondModel *b)
{
  gboolean equal = a->order == b->order && a->measure == b->measure && a->precision == b->precision
                   && frond_rect_equal (a->region, b->region) && a->n_sets == b->n_sets
                   && a->memory == b->memory && a->n_start == b->n_start && a->n_maps == b->n_maps;

  for (gsize i = 0; equal && i < a->n_start; i++)
    equal = a->start[i].x == b->start[i].x && a->start[i].y == b->start[i].y;
  for (guint i = 0; equal && i < a->n_maps; i++)
    equal = maps_equal (&a->maps[i], &b->maps[i]);
  for (guint i = 0; equal && i < a->n_sets; i++)
    equal = a->sets[i].named == b->sets[i].named && a->sets[i].shown == b->sets[i].shown
            && a->sets[i].share == b->sets[i].share;
  return equal;
}

FrondPoint
frond_model_map_apply (const FrondModelMap *map, FrondPoint p, FrondPoint q)
{
  const FrondAffine *m = &map->coefficients.first;
  const FrondAffine *n = &map->coefficients.second;
  const double variables[] = { p.x, p.y, q.x, q.y };

  if (!map->affine)
    return (FrondPoint){ frond_formula_evaluate (map->x, variables),
                         frond_formula_evaluate (map->y, variables) };
  if (n->a == 0 && n->b == 0 && n->c == 0 && n->d == 0)
    return frond_affine_apply (m, p);
  return (FrondPoint){ m->a * p.x + m->b * p.y + n->a * q.x + n->b * q.y + m->e,
                       m->c * p.x + m->d * p.y + n->c * q.x + n->d * q.y + m->f };
}

FrondPoint
frond_map_apply (const FrondMap *self, FrondPoint p, FrondPoint q)
{
  return frond_model_map_apply (&(FrondModelMap){ .x = self->x, .y = self->y }, p, q);
}

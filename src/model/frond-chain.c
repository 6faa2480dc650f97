/* The weights alone decide how much one set takes from another. Memory then shares that out among
 * the maps between the two, by the map that came last. With one set this is the usual Markov chain,
 * and with no memory it leaves the weights as they are. */

#include "frond-chain.h"

#include "frond-markov.h"
#include "frond-sets.h"

enum
{
  MAX_SWEEPS = 500,
};

static void
find_idle_maps (FrondChain *self)
{
  const FrondSystem *system = self->system;
  g_autofree guint *n_before = g_new0 (guint, system->n_maps);
  g_autofree guint *idle = g_new (guint, system->n_maps);
  guint n_idle = 0;

  for (guint next = 0; next < system->n_maps; next++)
    {
      for (guint last = 0; last < system->n_maps; last++)
        n_before[next] +=
            frond_chain_is_live (self, last) && frond_system_may_follow (system, last, next);
      if (frond_chain_is_live (self, next) && n_before[next] == 0)
        idle[n_idle++] = next;
    }
  for (guint i = 0; i < n_idle; i++)
    {
      self->uses[idle[i]] = FROND_MAP_IDLE;
      for (guint next = 0; next < system->n_maps; next++)
        if (frond_chain_is_live (self, next) && frond_system_may_follow (system, idle[i], next)
            && --n_before[next] == 0)
          idle[n_idle++] = next;
    }
}

static void
find_used_maps (FrondChain *self)
{
  const FrondSystem *system = self->system;
  g_autofree guint *used = g_new (guint, system->n_maps);
  guint n_used = 0;

  for (guint i = 0; i < system->n_maps; i++)
    if (frond_chain_is_live (self, i) && frond_system_set_is_shown (system, system->maps[i].to))
      self->uses[used[n_used++] = i] = FROND_MAP_USED;
  for (guint i = 0; i < n_used; i++)
    for (guint last = 0; last < system->n_maps; last++)
      if (self->uses[last] == FROND_MAP_UNSEEN && frond_system_may_follow (system, last, used[i]))
        self->uses[used[n_used++] = last] = FROND_MAP_USED;
}

/* The live maps into a set: from any set, if `from` is FROND_NO_SET. */
static guint
list_maps (const FrondChain *self, guint from, guint to, guint *maps)
{
  guint count = 0;

  for (guint i = 0; i < self->system->n_maps; i++)
    if (frond_chain_is_live (self, i) && self->system->maps[i].to == to
        && (from == FROND_NO_SET || self->system->maps[i].from == from))
      maps[count++] = i;
  return count;
}

static void
normalise_weights (FrondChain *self)
{
  guint maps[FROND_MAX_MAPS];
  double weights[FROND_MAX_MAPS];

  for (guint set = 0; set < MAX (self->system->n_sets, 1); set++)
    {
      const guint count = list_maps (self, FROND_NO_SET, set, maps);

      for (guint i = 0; i < count; i++)
        weights[i] = self->weights[maps[i]];
      frond_measure_normalise_all (self->system->measure, weights, count);
      for (guint i = 0; i < count; i++)
        self->weights[maps[i]] = weights[i];
    }
}

/* Where none of the maps into the set may follow, the chain starts afresh. */
static void
fill_transitions (const FrondChain *self, guint last, guint to, double *row)
{
  const FrondSystem *system = self->system;
  const FrondMeasure measure = system->measure;
  guint maps[FROND_MAX_SETS], allowed[FROND_MAX_SETS], n_allowed = 0;
  const guint count = list_maps (self, system->maps[last].to, to, maps);
  double weights[FROND_MAX_SETS], total = frond_measure_zero (measure);

  for (guint i = 0; i < count; i++)
    {
      const double factor = frond_system_get_factor (system, last, maps[i]);

      total = frond_measure_merge (measure, total, self->weights[maps[i]]);
      weights[n_allowed] =
          frond_measure_chain (measure, self->weights[maps[i]],
                               measure == FROND_MEASURE_MAX_PLUS ? log (factor) : factor);
      allowed[n_allowed] = maps[i];
      n_allowed += factor > 0;
    }
  frond_measure_normalise_all (measure, weights, n_allowed);
  for (guint i = 0; i < n_allowed; i++)
    row[allowed[i]] = frond_measure_chain (measure, weights[i], total);
  for (guint i = 0; i < count && n_allowed == 0; i++)
    row[maps[i]] = self->weights[maps[i]];
}

static void
find_transitions (FrondChain *self)
{
  const gsize n = self->system->n_maps;

  self->transitions = g_new (double, n *n);
  for (gsize i = 0; i < n * n; i++)
    self->transitions[i] = frond_measure_zero (self->system->measure);
  for (guint last = 0; last < n; last++)
    for (guint to = 0; to < MAX (self->system->n_sets, 1) && frond_chain_is_live (self, last); to++)
      fill_transitions (self, last, to, &self->transitions[last * n]);
}

/* What comes in from other sets is as if the chain had left this one and come back that way.
 * Returns how far the weights moved. */
static double
settle_set (FrondChain *self, guint set)
{
  const gsize n = self->system->n_maps;
  guint maps[FROND_MAX_SETS];
  const gsize count = list_maps (self, FROND_NO_SET, set, maps);
  g_autofree double *matrix = g_new (double, count *count);
  double weights[FROND_MAX_SETS], moved = 0;
  guint n_classes;

  for (gsize j = 0; j < count; j++)
    {
      double inflow = 0;

      for (gsize last = 0; last < n; last++)
        if (self->system->maps[last].to != set)
          inflow += self->weights[last] * self->transitions[last * n + maps[j]];
      for (gsize i = 0; i < count; i++)
        matrix[i * count + j] = self->transitions[maps[i] * n + maps[j]] + inflow;
      weights[j] = self->weights[maps[j]];
    }
  n_classes = frond_markov_settle (matrix, count, weights);
  self->n_classes = MAX (self->n_classes, n_classes);
  for (gsize i = 0; i < count; i++)
    {
      moved += fabs (weights[i] - self->weights[maps[i]]);
      self->weights[maps[i]] = weights[i];
    }
  return moved;
}

static void
settle (FrondChain *self)
{
  const FrondSystem *system = self->system;
  double moved = INFINITY;

  if (system->measure == FROND_MEASURE_MAX_PLUS)
    {
      g_autofree double *matrix =
          g_memdup2 (self->transitions, sizeof *matrix * system->n_maps * system->n_maps);

      frond_markov_settle_max_plus (matrix, system->n_maps, self->weights);
    }
  else if (system->n_sets <= 1)
    settle_set (self, 0);
  else
    for (guint sweep = 0; sweep < MAX_SWEEPS && moved > 1e-14; sweep++)
      {
        moved = 0;
        for (guint set = 0; set < system->n_sets; set++)
          moved += settle_set (self, set);
      }
  normalise_weights (self);
}

FrondChain
frond_chain_new (const FrondSystem *system)
{
  FrondChain self = { system, g_new (FrondMapUse, system->n_maps), g_new (double, system->n_maps) };

  for (guint i = 0; i < system->n_maps; i++)
    self.uses[i] = frond_system_map_is_active (system, i) ? FROND_MAP_UNSEEN : FROND_MAP_INACTIVE;
  find_idle_maps (&self);
  find_used_maps (&self);
  for (guint i = 0; i < system->n_maps; i++)
    self.weights[i] = frond_chain_is_live (&self, i) ? frond_system_get_weight (system, i)->value
                                                     : frond_measure_zero (system->measure);
  normalise_weights (&self);
  if (system->memory != NULL && system->n_maps <= FROND_MAX_SETS)
    {
      find_transitions (&self);
      settle (&self);
    }
  return self;
}

void
frond_chain_clear (FrondChain *self)
{
  g_clear_pointer (&self->uses, g_free);
  g_clear_pointer (&self->weights, g_free);
  g_clear_pointer (&self->transitions, g_free);
}

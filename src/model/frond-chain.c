/* The weights alone decide how much one set takes from another. Memory then shares that out among
 * the maps between the two, by the map that came last. With one set this is the usual Markov chain,
 * and with no memory it leaves the weights as they are. */

#include "frond-chain.h"

#include "frond-markov.h"
#include "frond-sets.h"

#include <float.h>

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
      if (factor == 0)
        continue;
      weights[n_allowed] =
          frond_measure_chain (measure, self->weights[maps[i]],
                               measure == FROND_MEASURE_MAX_PLUS ? log (factor) : factor);
      allowed[n_allowed++] = maps[i];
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

/* Sets that take weight from each other, and so settle together. */
typedef struct
{
  guint n_sets;
  guint places[FROND_MAX_SETS];       /* of each set of the system among them, or FROND_NO_SET */
  guint n_maps, maps[FROND_MAX_SETS]; /* the live ones into them */
} Group;

/* How often each set comes up on going back along the maps by their weights. A way that leaves the
 * group begins again in any of its sets. */
static void
find_visits (const FrondChain *self, const Group *group, double *visits)
{
  const gsize n = group->n_sets;
  g_autofree double *matrix = g_new0 (double, n *n);

  for (guint i = 0; i < group->n_maps; i++)
    {
      const FrondMap *map = &self->system->maps[group->maps[i]];
      const guint source = group->places[map->from];
      const double weight = self->weights[group->maps[i]];
      double *row = &matrix[group->places[map->to] * n];

      for (gsize set = 0; set < n; set++)
        row[set] += source == FROND_NO_SET ? weight / (double) n : source == set ? weight : 0;
    }
  for (gsize set = 0; set < n; set++)
    visits[set] = 1 / (double) n;
  frond_markov_settle (matrix, n, visits);
}

static double
get_inflow (const FrondChain *self, const Group *group, guint map)
{
  const gsize n = self->system->n_maps;
  double inflow = 0;

  for (gsize last = 0; last < n; last++)
    if (group->places[self->system->maps[last].to] == FROND_NO_SET)
      inflow += self->weights[last] * self->transitions[last * n + map];
  return inflow;
}

/* Scaled by the visits to their sets, the transitions are those of one Markov chain. What comes in
 * from other sets is as if that had left the group and come back that way. */
static void
settle_group (FrondChain *self, const Group *group)
{
  const gsize n = self->system->n_maps, count = group->n_maps;
  const guint *maps = group->maps;
  g_autofree double *matrix = g_new (double, count *count);
  double visits[FROND_MAX_SETS], scales[FROND_MAX_SETS], weights[FROND_MAX_SETS];
  guint n_classes;

  find_visits (self, group, visits);
  for (gsize i = 0; i < count; i++)
    scales[i] = MAX (visits[group->places[self->system->maps[maps[i]].to]], DBL_MIN);
  for (gsize j = 0; j < count; j++)
    {
      const double inflow = get_inflow (self, group, maps[j]) / group->n_sets;

      for (gsize i = 0; i < count; i++)
        matrix[i * count + j] =
            (self->transitions[maps[i] * n + maps[j]] + inflow) * (scales[j] / scales[i]);
      weights[j] = self->weights[maps[j]] * scales[j];
    }
  n_classes = frond_markov_settle (matrix, count, weights);
  self->n_classes = MAX (self->n_classes, n_classes);
  for (gsize i = 0; i < count; i++)
    self->weights[maps[i]] = weights[i] / scales[i];
}

/* `feeds` says whether each row's set gives weight to each column's, at any remove. Returns FALSE
 * if one of those that feed the group is not in it and has not settled. */
static gboolean
find_group (
    const FrondChain *self, const guint8 *feeds, const gboolean *settled, guint set, Group *group)
{
  const gsize n = MAX (self->system->n_sets, 1);

  group->n_sets = group->n_maps = 0;
  for (guint other = 0; other < n; other++)
    if (other == set || (feeds[other * n + set] && feeds[set * n + other]))
      {
        group->places[other] = group->n_sets++;
        group->n_maps += list_maps (self, FROND_NO_SET, other, group->maps + group->n_maps);
      }
    else if (feeds[other * n + set] && !settled[other])
      return FALSE;
    else
      group->places[other] = FROND_NO_SET;
  return TRUE;
}

static void
settle_groups (FrondChain *self)
{
  const FrondSystem *system = self->system;
  const gsize n = MAX (system->n_sets, 1);
  g_autofree guint8 *feeds = g_new0 (guint8, n * n);
  gboolean settled[FROND_MAX_SETS] = { FALSE };
  Group group = { 0 };

  for (guint i = 0; i < system->n_maps; i++)
    feeds[system->maps[i].from * n + system->maps[i].to] |= self->weights[i] > 0;
  frond_markov_close (feeds, n);
  for (guint set = 0, n_settled = 0; n_settled < n; set = set + 1 < n ? set + 1 : 0)
    if (!settled[set] && find_group (self, feeds, settled, set, &group))
      {
        if (group.n_maps > 0)
          settle_group (self, &group);
        for (guint other = 0; other < n; other++)
          settled[other] |= group.places[other] != FROND_NO_SET;
        n_settled += group.n_sets;
      }
}

static void
settle (FrondChain *self)
{
  const FrondSystem *system = self->system;

  if (system->measure == FROND_MEASURE_MAX_PLUS)
    {
      g_autofree double *matrix =
          g_memdup2 (self->transitions, sizeof *matrix * system->n_maps * system->n_maps);

      frond_markov_settle_max_plus (matrix, system->n_maps, self->weights);
    }
  else
    settle_groups (self);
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

#include "frond-sets.h"

#include <string.h>

gboolean
frond_system_is_directed (const FrondSystem *self)
{
  return self->n_sets > 0 || self->memory != NULL;
}

guint
frond_system_add_set (FrondSystem *self, const char *name)
{
  self->sets = g_renew (FrondSet, self->sets, self->n_sets + 1);
  self->sets[self->n_sets] = (FrondSet){ g_strdup (name), .shown = TRUE };
  return self->n_sets++;
}

static guint
renumber (guint set, guint removed)
{
  return set == removed ? 0 : set - (set > removed);
}

void
frond_system_remove_set (FrondSystem *self, guint index)
{
  g_return_if_fail (index < self->n_sets);

  g_free (self->sets[index].name);
  self->n_sets--;
  memmove (&self->sets[index], &self->sets[index + 1], (self->n_sets - index) * sizeof *self->sets);
  for (FrondMap *map = self->maps; map < self->maps + self->n_maps; map++)
    {
      map->from = renumber (map->from, index);
      map->to = renumber (map->to, index);
    }
}

guint
frond_system_find_set (const FrondSystem *self, const char *name)
{
  for (guint i = 0; i < self->n_sets; i++)
    if (g_str_equal (self->sets[i].name, name))
      return i;
  return FROND_NO_SET;
}

gboolean
frond_system_set_is_shown (const FrondSystem *self, guint index)
{
  return self->n_sets == 0 || self->sets[index].shown;
}

double
frond_system_get_factor (const FrondSystem *self, guint last, guint next)
{
  return self->memory != NULL ? self->memory[last * self->n_maps + next] : 1;
}

static void
drop_idle_memory (FrondSystem *self)
{
  for (guint i = 0; i < self->n_maps * self->n_maps; i++)
    if (self->memory[i] != 1)
      return;
  g_clear_pointer (&self->memory, g_free);
}

void
frond_system_set_factor (FrondSystem *self, guint last, guint next, double factor)
{
  const guint n = self->n_maps;

  g_return_if_fail (last < n && next < n && n <= FROND_MAX_SETS);

  if (factor == frond_system_get_factor (self, last, next))
    return;
  if (self->memory == NULL)
    {
      self->memory = g_new0 (double, (gsize) n *n);
      for (guint i = 0; i < n * n; i++)
        self->memory[i] = 1;
    }
  self->memory[last * n + next] = factor;
  if (factor == 1)
    drop_idle_memory (self);
}

gboolean
frond_system_may_follow (const FrondSystem *self, guint last, guint next)
{
  return self->maps[last].to == self->maps[next].from
         && frond_system_get_factor (self, last, next) > 0;
}

void
frond_system_rearrange_memory (FrondSystem *self, const guint *places, guint n_before)
{
  const gsize n = self->n_maps;
  g_autofree double *before = g_steal_pointer (&self->memory);

  self->memory = g_new0 (double, n *n);
  for (gsize last = 0; last < n; last++)
    for (gsize next = 0; next < n; next++)
      self->memory[last * n + next] = places[last] == FROND_NO_MAP || places[next] == FROND_NO_MAP
                                          ? 1
                                          : before[places[last] * n_before + places[next]];
  drop_idle_memory (self);
}

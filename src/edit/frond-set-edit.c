#include "frond-set-edit.h"

#include "frond-error.h"
#include "frond-sets.h"
#include "frond-weight-edit.h"

#include <glib/gi18n-lib.h>

static void
add_lettered_set (FrondSystem *system)
{
  const guint n_letters = 26;
  char name[16];

  for (guint i = 0; i == 0 || frond_system_find_set (system, name) != FROND_NO_SET; i++)
    if (i < n_letters)
      g_snprintf (name, sizeof name, "%c", 'A' + i);
    else
      g_snprintf (name, sizeof name, "%c%u", 'A' + i % n_letters, i / n_letters + 1);
  frond_system_add_set (system, name);
}

void
frond_edit_add_set (FrondSystem *system)
{
  if (system->n_sets == 0)
    add_lettered_set (system);
  add_lettered_set (system);
}

void
frond_edit_remove_set (FrondSystem *system, guint set)
{
  frond_system_remove_set (system, set);
  if (system->n_sets == 1)
    frond_system_remove_set (system, 0);
  frond_weight_edit_mend_set (system, 0);
}

gboolean
frond_edit_rename_set (FrondSystem *system, guint set, const char *name, GError **error)
{
  g_autofree char *trimmed = g_strstrip (g_strdup (name));
  const guint namesake = frond_system_find_set (system, trimmed);

  if (*trimmed == '\0')
    return frond_fail (error, FROND_ERROR_INVALID, _ ("A set needs a name"));
  if (namesake != FROND_NO_SET && namesake != set)
    return frond_fail (error, FROND_ERROR_INVALID, _ ("Another set has this name"));
  g_free (system->sets[set].name);
  system->sets[set].name = g_steal_pointer (&trimmed);
  return TRUE;
}

void
frond_edit_set_target (FrondSystem *system, guint index, guint set)
{
  const guint before = system->maps[index].to;

  if (set == before)
    return;
  system->maps[index].to = set;
  frond_weight_edit_map_added (system, index);
  frond_weight_edit_mend_set (system, before);
}

gboolean
frond_system_maps_meet (const FrondSystem *system, guint last, guint next)
{
  return system->maps[last].to == system->maps[next].from;
}

static gboolean
is_among (guint index, guint chosen)
{
  return chosen == FROND_NO_MAP || index == chosen;
}

void
frond_edit_toggle_pairs (FrondSystem *system, guint last, guint next)
{
  gboolean any_allowed = FALSE;

  for (guint i = 0; i < system->n_maps; i++)
    for (guint j = 0; j < system->n_maps && is_among (i, last); j++)
      any_allowed |= is_among (j, next) && frond_system_may_follow (system, i, j);
  for (guint i = 0; i < system->n_maps; i++)
    for (guint j = 0; j < system->n_maps && is_among (i, last); j++)
      if (is_among (j, next) && frond_system_maps_meet (system, i, j))
        frond_system_set_factor (system, i, j, any_allowed ? 0 : 1);
}

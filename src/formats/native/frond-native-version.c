#include "frond-native-version.h"

#include "frond-sets.h"

gboolean
frond_native_is_new_group (const char *name)
{
  return frond_key_names_match (name, FROND_GROUP_PARAMETERS)
         || frond_key_names_match (name, FROND_GROUP_RANGES);
}

static gboolean
is_among (const char *name, const char *const *names)
{
  while (*names != NULL && !frond_key_names_match (name, *names))
    names++;
  return *names != NULL;
}

gboolean
frond_native_is_new_key (const char *group, const char *name)
{
  static const char *const system_keys[] = { "Sets", "Show", NULL };
  static const char *const map_keys[] = { "Z", "OtherZ", "From", "To", "After", "Factors", NULL };

  if (frond_key_names_match (group, "System"))
    return is_among (name, system_keys);
  if (g_ascii_strncasecmp (group, "Map", 3) == 0)
    return is_among (name, map_keys);
  return frond_native_is_new_group (group);
}

static gboolean
needs_new_keys (const FrondMap *map)
{
  return frond_map_is_complex (map)
         || (map->other_x != NULL && frond_formula_is_complex_part (map->other_x));
}

guint
frond_native_get_version (const FrondSystem *system)
{
  for (guint i = 0; i < system->n_maps; i++)
    if (needs_new_keys (&system->maps[i]))
      return 2;
  return system->parameters.count > 0 || frond_system_is_directed (system) ? 2 : 1;
}

#include "frond-native-sets.h"

#include "frond-input.h"
#include "frond-notices.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Adds the set if it is new. `item` is of the key taken last. */
static guint
name_set (FrondKeyReader *keys, const FrondKeyItem *item, FrondSystem *system)
{
  const guint found = frond_system_find_set (system, item->text);

  if (found != FROND_NO_SET)
    return found;
  if (system->n_sets < FROND_MAX_SETS)
    return frond_system_add_set (system, item->text);
  frond_key_refuse_item (keys, item, _ ("A system can have at most %d sets"), FROND_MAX_SETS);
  return 0;
}

static void
take_order_of_sets (FrondKeyReader *keys, FrondSystem *system)
{
  g_autoptr (GArray) items = frond_key_take_items (keys, "Sets", ";");

  for (guint i = 0; items != NULL && i < items->len && keys->error == NULL; i++)
    name_set (keys, &g_array_index (items, FrondKeyItem, i), system);
}

/* Or FROND_NO_SET. */
static guint
take_set (FrondKeyReader *keys, const char *key, FrondSystem *system)
{
  g_autoptr (GArray) items = frond_key_take_items (keys, key, ";");

  if (items == NULL || items->len == 0)
    return FROND_NO_SET;
  if (items->len == 1)
    return name_set (keys, &g_array_index (items, FrondKeyItem, 0), system);
  frond_key_refuse_item (keys, &g_array_index (items, FrondKeyItem, 1),
                         _ ("A map has one set here; repeat the map for another"));
  return 0;
}

static guint
add_default_set (FrondKeyReader *keys, FrondSystem *system)
{
  const guint found = frond_system_find_set (system, FROND_DEFAULT_SET);

  if (found != FROND_NO_SET)
    return found;
  if (system->n_sets < FROND_MAX_SETS)
    return frond_system_add_set (system, FROND_DEFAULT_SET);
  if (keys->error == NULL)
    frond_fail_at (&keys->error, FROND_ERROR_TOO_LARGE, keys->group->line,
                   _ ("A system can have at most %d sets"), FROND_MAX_SETS);
  return 0;
}

static void
fill_in_sets (FrondKeyReader *keys, FrondSystem *system, GPtrArray *notices)
{
  FrondMap *maps = system->maps;
  gboolean any_omitted = FALSE;
  guint usual;

  for (guint i = 0; i < system->n_maps; i++)
    {
      any_omitted = any_omitted || maps[i].from == FROND_NO_SET || maps[i].to == FROND_NO_SET;
      if (maps[i].to == FROND_NO_SET)
        maps[i].to = system->n_sets > 0 ? add_default_set (keys, system) : 0;
    }
  usual = frond_system_find_set (system, FROND_DEFAULT_SET);
  for (guint i = 0; i < system->n_maps; i++)
    if (maps[i].from == FROND_NO_SET)
      maps[i].from = usual != FROND_NO_SET ? usual : maps[i].to;
  if (!any_omitted || system->n_sets < 2)
    return;
  if (usual != FROND_NO_SET)
    frond_notice (notices, _ ("Where From or To is left out, the set “%s” was taken."),
                  FROND_DEFAULT_SET);
  else
    frond_notice (notices, _ ("Where From is left out, the map’s To was taken."));
}

static const FrondKeyItem *
find_unknown_set (const GArray *items, const FrondSystem *system)
{
  for (guint i = 0; i < items->len; i++)
    if (frond_system_find_set (system, g_array_index (items, FrondKeyItem, i).text) == FROND_NO_SET)
      return &g_array_index (items, FrondKeyItem, i);
  return NULL;
}

/* A name may hold a comma or a space, so those part the list only if that gives known names. */
static GArray *
take_known_sets (FrondKeyReader *keys, const char *key, const FrondSystem *system)
{
  static const char *const separators[] = { ";", ";,", ";, \t" };
  g_autoptr (GArray) items = frond_key_take_items (keys, key, separators[0]);
  g_autofree char *excerpt = NULL;
  const FrondKeyItem *unknown;

  for (gsize i = 0; items != NULL && i < G_N_ELEMENTS (separators); i++)
    {
      g_autoptr (GArray) names = frond_key_take_items (keys, key, separators[i]);

      if (find_unknown_set (names, system) == NULL)
        return g_steal_pointer (&names);
    }
  if (items == NULL)
    return NULL;
  unknown = find_unknown_set (items, system);
  excerpt = frond_input_excerpt (unknown->text);
  frond_key_refuse_item (keys, unknown, _ ("No map has a set “%s” as its From or To"), excerpt);
  return NULL;
}

static void
take_shown_sets (FrondKeyReader *keys, FrondSystem *system)
{
  g_autoptr (GArray) items = take_known_sets (keys, "Show", system);

  for (guint set = 0; items != NULL && set < system->n_sets; set++)
    system->sets[set].shown = FALSE;
  for (guint i = 0; items != NULL && i < items->len; i++)
    system->sets[frond_system_find_set (system, g_array_index (items, FrondKeyItem, i).text)]
        .shown = TRUE;
}

void
frond_native_read_sets (FrondKeyReader *keys,
                        FrondKeyGroup *system_group,
                        const FrondMapGroup *maps,
                        FrondSystem *system,
                        GPtrArray *notices)
{
  keys->group = system_group;
  if (system_group != NULL)
    take_order_of_sets (keys, system);
  for (guint i = 0; i < system->n_maps; i++)
    {
      keys->group = maps[i].group;
      system->maps[i].to = take_set (keys, "To", system);
      system->maps[i].from = take_set (keys, "From", system);
    }
  fill_in_sets (keys, system, notices);
  keys->group = system_group;
  if (system_group != NULL)
    take_shown_sets (keys, system);
}

/* Whether the maps name every set, and do so first in the order that the sets have. */
static gboolean
maps_give_order_of_sets (const FrondSystem *system)
{
  guint n_named = 0;

  for (guint i = 0; i < 2 * system->n_maps; i++)
    {
      const guint set = i % 2 == 0 ? system->maps[i / 2].to : system->maps[i / 2].from;

      if (set > n_named)
        return FALSE;
      n_named += set == n_named;
    }
  return n_named >= system->n_sets;
}

static void
put_sets (GString *out, const char *key, const FrondSystem *system, gboolean only_shown)
{
  guint count = 0;

  g_string_append_printf (out, "%s=", key);
  for (guint set = 0; set < system->n_sets; set++)
    if (system->sets[set].shown || !only_shown)
      frond_key_append_item (g_string_append (out, count++ > 0 ? ";" : ""), system->sets[set].name);
  g_string_append_c (out, '\n');
}

void
frond_native_write_sets (GString *out, const FrondSystem *system)
{
  gboolean all_shown = TRUE;

  for (guint set = 0; set < system->n_sets; set++)
    all_shown = all_shown && system->sets[set].shown;
  if (!maps_give_order_of_sets (system))
    put_sets (out, "Sets", system, FALSE);
  if (!all_shown)
    put_sets (out, "Show", system, TRUE);
}

void
frond_native_write_map_sets (GString *out, const FrondSystem *system, guint index)
{
  const FrondMap *map = &system->maps[index];

  if (system->n_sets == 0)
    return;
  frond_key_append_item (g_string_append (out, "From="), system->sets[map->from].name);
  frond_key_append_item (g_string_append (out, "\nTo="), system->sets[map->to].name);
  g_string_append_c (out, '\n');
}

#include "frond-native-sets.h"

#include "frond-input.h"
#include "frond-notices.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The index of the map that has the number `text` in its header, or else FROND_NO_MAP. */
static guint
find_map (FrondKeyReader *keys,
          const FrondKeyItem *item,
          const char *text,
          const FrondMapGroup *maps,
          guint n_maps)
{
  g_autofree char *excerpt = frond_input_excerpt (text);
  guint64 number;

  if (!g_ascii_string_to_unsigned (text, 10, 0, G_MAXUINT64, &number, NULL))
    {
      frond_key_refuse_item (keys, item, _ ("“%s” is not the number of a map"), excerpt);
      return FROND_NO_MAP;
    }
  for (guint i = 0; i < n_maps; i++)
    if (maps[i].number == number)
      return i;
  frond_key_refuse_item (keys, item, _ ("There is no [Map %s]"), excerpt);
  return FROND_NO_MAP;
}

/* Also NULL, with the error set, if the system is too large for memory. */
static GArray *
take_memory_items (FrondKeyReader *keys, const char *key, const char *separators, guint n_maps)
{
  g_autoptr (GArray) items = frond_key_take_items (keys, key, separators);

  if (items == NULL || n_maps <= FROND_MAX_SETS)
    return g_steal_pointer (&items);
  frond_key_refuse (keys, _ ("A system with memory can have at most %d maps"), FROND_MAX_SETS);
  return NULL;
}

/* `factors` has an item for each map that may come last. */
static void
take_after (FrondKeyReader *keys, const FrondMapGroup *maps, guint n_maps, double *factors)
{
  g_autoptr (GArray) items = take_memory_items (keys, "After", ";, \t", n_maps);

  for (guint last = 0; last < n_maps; last++)
    factors[last] = items == NULL;
  for (guint i = 0; items != NULL && i < items->len && keys->error == NULL; i++)
    {
      const FrondKeyItem *item = &g_array_index (items, FrondKeyItem, i);
      const guint last = find_map (keys, item, item->text, maps, n_maps);

      if (last != FROND_NO_MAP)
        factors[last] = 1;
    }
}

/* Of an item such as "2:0.5". Returns the map, or else FROND_NO_MAP. */
static guint
parse_factor (FrondKeyReader *keys,
              const FrondKeyItem *item,
              const FrondMapGroup *maps,
              guint n_maps,
              double *factor)
{
  g_auto (GStrv) parts = g_strsplit (item->text, ":", 3);
  g_autoptr (GError) cause = NULL;
  FrondNumber number;

  if (g_strv_length (parts) != 2)
    frond_key_refuse_item (keys, item,
                           _ ("Each factor follows the number of a map, as in 1:0.5;3:2"));
  else if (!frond_number_parse (frond_input_trim (parts[1]), &number, NULL, &cause))
    frond_key_refuse_item (keys, item, "%s", cause->message);
  else if (number.value < 0)
    frond_key_refuse_item (keys, item, _ ("A factor cannot be negative"));
  else
    {
      *factor = fabs (number.value);
      return find_map (keys, item, frond_input_trim (parts[0]), maps, n_maps);
    }
  return FROND_NO_MAP;
}

static void
take_factors (FrondKeyReader *keys, const FrondMapGroup *maps, guint n_maps, double *factors)
{
  g_autoptr (GArray) items = take_memory_items (keys, "Factors", ";", n_maps);
  gboolean given[FROND_MAX_SETS] = { FALSE };

  for (guint i = 0; items != NULL && i < items->len && keys->error == NULL; i++)
    {
      const FrondKeyItem *item = &g_array_index (items, FrondKeyItem, i);
      double factor = 1;
      const guint last = parse_factor (keys, item, maps, n_maps, &factor);

      if (last == FROND_NO_MAP)
        return;
      if (given[last])
        frond_key_refuse_item (keys, item, _ ("This map already has a factor"));
      else if (factors[last] == 0 && factor != 0)
        frond_key_refuse_item (keys, item, _ ("This map has a factor, but is not in After"));
      given[last] = TRUE;
      factors[last] = factor;
    }
}

void
frond_native_read_memory (FrondKeyReader *keys, const FrondMapGroup *maps, FrondSystem *system)
{
  double factors[FROND_MAX_MAPS] = { 0 };

  for (guint next = 0; next < system->n_maps; next++)
    {
      keys->group = maps[next].group;
      take_after (keys, maps, system->n_maps, factors);
      take_factors (keys, maps, system->n_maps, factors);
      for (guint last = 0; last < system->n_maps; last++)
        if (factors[last] != 1)
          frond_system_set_factor (system, last, next, factors[last]);
    }
}

void
frond_native_write_memory (GString *out, const FrondSystem *system, guint next)
{
  g_autoptr (GString) after = g_string_new (NULL);
  g_autoptr (GString) factors = g_string_new (NULL);
  gboolean any_forbidden = FALSE;

  for (guint last = 0; system->memory != NULL && last < system->n_maps; last++)
    {
      const double factor = frond_system_get_factor (system, last, next);

      any_forbidden = any_forbidden || factor == 0;
      if (factor > 0)
        g_string_append_printf (after, "%s%u", after->len > 0 ? ";" : "", last + 1);
      if (factor > 0 && factor != 1)
        g_string_append_printf (factors, "%s%u:%s", factors->len > 0 ? ";" : "", last + 1,
                                frond_number_from_value (factor).text);
    }
  if (any_forbidden)
    g_string_append_printf (out, "After=%s\n", after->str);
  if (factors->len > 0)
    g_string_append_printf (out, "Factors=%s\n", factors->str);
}

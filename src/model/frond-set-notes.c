#include "frond-chain.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>

typedef gboolean (*MapTest) (const FrondChain *chain, guint map);

static FrondMapUse
get_best_use (const FrondChain *chain, guint set)
{
  FrondMapUse best = FROND_MAP_INACTIVE;

  for (guint i = 0; i < chain->system->n_maps; i++)
    if (chain->system->maps[i].to == set)
      best = MAX (best, chain->uses[i]);
  return best;
}

static gboolean
is_idle (const FrondChain *chain, guint map)
{
  return chain->uses[map] == FROND_MAP_IDLE
         && (chain->system->n_sets == 0
             || get_best_use (chain, chain->system->maps[map].from) > FROND_MAP_IDLE);
}

/* The memory forbids every map that the sets would allow. */
static gboolean
is_dead_end (const FrondChain *chain, guint map)
{
  const FrondSystem *system = chain->system;
  gboolean forbidden = FALSE;

  for (guint next = 0; next < system->n_maps; next++)
    if (frond_chain_is_live (chain, next) && system->maps[next].from == system->maps[map].to)
      {
        if (frond_system_may_follow (system, map, next))
          return FALSE;
        forbidden = TRUE;
      }
  return forbidden && frond_chain_is_live (chain, map);
}

static gboolean
is_transient (const FrondChain *chain, guint map)
{
  const double zero = frond_measure_zero (chain->system->measure);

  return chain->uses[map] == FROND_MAP_USED && chain->weights[map] == zero
         && frond_system_get_weight (chain->system, map)->value != zero;
}

/* Their numbers as a list for people, or NULL if there is none. */
static char *
list_maps (const FrondChain *chain, MapTest test, guint *count)
{
  guint maps[FROND_MAX_MAPS];

  *count = 0;
  for (guint i = 0; i < chain->system->n_maps; i++)
    if (test (chain, i))
      maps[(*count)++] = i;
  return *count > 0 ? frond_format_map_numbers (maps, *count) : NULL;
}

static void
describe_sets (const FrondChain *chain, GPtrArray *notes)
{
  const FrondSystem *system = chain->system;
  gboolean any_shown = system->n_sets == 0;

  for (guint set = 0; set < system->n_sets; set++)
    any_shown |= system->sets[set].shown;
  if (!any_shown)
    g_ptr_array_add (notes, g_strdup (_ ("No set is shown.")));
  for (guint set = 0; set < system->n_sets; set++)
    {
      const FrondMapUse use = get_best_use (chain, set);
      const char *name = system->sets[set].name;

      if (use <= FROND_MAP_IDLE)
        g_ptr_array_add (
            notes, g_strdup_printf (_ ("Set “%s” is empty: no cycle of maps leads to it."), name));
      else if (use == FROND_MAP_UNSEEN && any_shown)
        g_ptr_array_add (
            notes,
            g_strdup_printf (_ ("Set “%s” is hidden, and leads to no set that is shown."), name));
    }
}

static void
describe_memory (const FrondChain *chain, GPtrArray *notes)
{
  guint n_idle, n_ends, n_transient;
  g_autofree char *idle = list_maps (chain, is_idle, &n_idle);
  g_autofree char *ends = list_maps (chain, is_dead_end, &n_ends);
  g_autofree char *transient = list_maps (chain, is_transient, &n_transient);

  if (idle != NULL)
    g_ptr_array_add (
        notes,
        g_strdup_printf (
            /* Translators: %s is the number of a map, or a list such as "1, 3" */
            g_dngettext (GETTEXT_PACKAGE,
                         "Map %s draws nothing: no cycle of allowed pairs leads to it.",
                         "Maps %s draw nothing: no cycle of allowed pairs leads to them.", n_idle),
            idle));
  if (ends != NULL)
    g_ptr_array_add (notes,
                     g_strdup_printf (
                         /* Translators: %s is the number of a map, or a list such as "1, 3" */
                         g_dngettext (GETTEXT_PACKAGE,
                                      "No map may follow map %s. The weights are those of a chain "
                                      "that then starts afresh.",
                                      "No map may follow maps %s. The weights are those of a chain "
                                      "that then starts afresh.",
                                      n_ends),
                         ends));
  if (transient != NULL)
    g_ptr_array_add (
        notes, g_strdup_printf (
                   /* Translators: %s is the number of a map, or a list such as "1, 3" */
                   g_dngettext (GETTEXT_PACKAGE,
                                "The chain leaves map %s for good, so its part has no weight.",
                                "The chain leaves maps %s for good, so their parts have no weight.",
                                n_transient),
                   transient));
  if (chain->n_classes > 1)
    g_ptr_array_add (notes,
                     g_strdup (_ ("The chain has more than one stationary measure. This one is "
                                  "reached when the first map is picked by its probability.")));
}

GStrv
frond_system_describe_sets (const FrondSystem *self)
{
  GPtrArray *notes = g_ptr_array_new ();

  if (frond_system_is_directed (self) && self->order == FROND_ORDER_TWO)
    g_ptr_array_add (
        notes, g_strdup (_ (
                   "Memory and named sets do not apply to a two-point system, and are ignored.")));
  else if (frond_system_is_directed (self))
    {
      g_auto (FrondChain) chain = frond_chain_new (self);

      describe_sets (&chain, notes);
      if (chain.transitions != NULL)
        describe_memory (&chain, notes);
    }
  g_ptr_array_add (notes, NULL);
  return (GStrv) g_ptr_array_free (notes, FALSE);
}

#include "frond-flame-sets.h"

#include "frond-chain.h"
#include "frond-notices.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>

enum
{
  ORBIT,
  PICTURE,
};

static gboolean
has_room_for_memory (FrondEntryBuilder *builder)
{
  if (builder->problem == NULL && builder->system->n_maps > FROND_MAX_SETS)
    frond_fail_at (
        &builder->problem, FROND_ERROR_TOO_LARGE, builder->line,
        _ ("Xaos and hidden xforms need memory, and a system with memory can have at most %d maps"),
        FROND_MAX_SETS);
  return builder->problem == NULL;
}

static gboolean
are_alike (const double *values, guint count)
{
  for (guint i = 1; i < count; i++)
    if (values[i] != values[0])
      return FALSE;
  return TRUE;
}

static void
add_xaos_row (const FrondAttributes *xform,
              guint n_xforms,
              const guint *origins,
              guint last,
              FrondEntryBuilder *builder)
{
  g_autoptr (GArray) row = frond_attributes_read_list (xform, "chaos", &builder->problem);
  const guint n = builder->system->n_maps;
  g_autofree double *factors = g_new0 (double, n);

  if (row == NULL)
    return;
  /* Apophysis takes absolute values. */
  for (guint next = 0; next < n; next++)
    factors[next] = origins[next] < MIN (row->len, n_xforms)
                        ? fabs (g_array_index (row, double, origins[next]))
                        : 1;
  if ((factors[0] > 0 && are_alike (factors, n)) || !has_room_for_memory (builder))
    return;
  for (guint next = 0; next < n; next++)
    frond_system_set_factor (builder->system, last, next, factors[next]);
}

void
frond_flame_add_xaos (const GArray *xforms, const guint *origins, FrondEntryBuilder *builder)
{
  for (guint last = 0; last < builder->system->n_maps && builder->problem == NULL; last++)
    if (origins[last] < xforms->len)
      add_xaos_row (&g_array_index (xforms, FrondAttributes, origins[last]), xforms->len, origins,
                    last, builder);
}

static void
add_identity (double weight, const char *name, FrondEntryBuilder *builder)
{
  FrondMap *map = frond_entry_builder_add_affine (builder, &FROND_AFFINE_IDENTITY, builder->line);

  if (map == NULL)
    return;
  map->probability.value = weight;
  map->name = g_strdup (name);
}

/* Of the maps from `first` on. */
static void
set_sets (FrondSystem *system, guint first, guint from, guint to)
{
  for (guint i = first; i < system->n_maps; i++)
    {
      system->maps[i].from = from;
      system->maps[i].to = to;
    }
}

static void
add_final (const FrondFinalTransform *final, guint from, double weight, FrondEntryBuilder *builder)
{
  FrondSystem *system = builder->system;
  const guint first = system->n_maps;

  if (final->xform != NULL)
    frond_xform_add (final->xform, weight * final->chance, &final->camera, &final->inverse,
                     builder);
  for (guint i = first; i < system->n_maps; i++)
    if (system->maps[i].name == NULL)
      system->maps[i].name = g_strdup (_ ("Final transform"));
  if (final->xform == NULL || final->chance < 1)
    add_identity (final->xform != NULL ? weight * (1 - final->chance) : weight, NULL, builder);
  set_sets (system, first, from, PICTURE);
}

/* Lets the maps from `first` on follow only those of the orbit that have this opacity. */
static void
follow_only (
    guint first, double opacity, const double *opacities, guint n_orbit, FrondEntryBuilder *builder)
{
  for (guint last = 0; last < n_orbit; last++)
    for (guint next = first; opacities[last] != opacity && next < builder->system->n_maps
                             && has_room_for_memory (builder);
         next++)
      frond_system_set_factor (builder->system, last, next, 0);
}

/* The distinct opacities above 0, and the share of the orbit that has each. Returns how many. */
static guint
list_levels (const FrondSystem *system, const double *opacities, double *levels, double *shares)
{
  g_auto (FrondChain) chain = frond_chain_new (system);
  guint count = 0;

  for (guint i = 0; i < system->n_maps; i++)
    {
      guint level = 0;

      if (opacities[i] == 0)
        continue;
      while (level < count && levels[level] != opacities[i])
        level++;
      count += level == count;
      levels[level] = opacities[i];
      shares[level] += chain.weights[i];
    }
  return count;
}

/* Memory shares out what a set takes from another, but cannot lessen it. So the points of each
 * opacity pass through a set of their own, from which the picture takes by weight. */
static void
add_level (double opacity, const double *opacities, guint n_orbit, FrondEntryBuilder *builder)
{
  FrondSystem *system = builder->system;
  /* Translators: the name of a set; %s is a number */
  g_autofree char *name =
      g_strdup_printf (_ ("opacity %s"), frond_number_from_value (opacity).text);
  const guint first = system->n_maps, set = frond_system_add_set (system, name);

  system->sets[set].shown = FALSE;
  add_identity (1, NULL, builder);
  set_sets (system, first, ORBIT, set);
  follow_only (first, opacity, opacities, n_orbit, builder);
}

void
frond_flame_add_picture (const double *opacities,
                         const FrondFinalTransform *final,
                         FrondEntryBuilder *builder)
{
  FrondSystem *system = builder->system;
  const guint n_orbit = system->n_maps;
  g_autofree double *levels = g_new0 (double, n_orbit);
  g_autofree double *shares = g_new0 (double, n_orbit);
  guint n_levels;

  if (n_orbit == 0 || (final->xform == NULL && opacities[0] > 0 && are_alike (opacities, n_orbit)))
    return;
  n_levels = list_levels (system, opacities, levels, shares);
  /* Translators: the name of the set that a flame's xforms make */
  frond_system_add_set (system, _ ("orbit"));
  /* Translators: the name of the set that a flame shows */
  frond_system_add_set (system, _ ("picture"));
  system->sets[ORBIT].shown = FALSE;
  if (n_levels == 0)
    frond_fail_at (&builder->problem, FROND_ERROR_INVALID, builder->line,
                   _ ("The flame hides all its xforms"));
  else if (n_levels == 1)
    {
      add_final (final, ORBIT, 1, builder);
      follow_only (n_orbit, levels[0], opacities, n_orbit, builder);
    }
  else
    frond_notice (builder->notices, _ ("The flame’s opacities were made part of the weights, by "
                                       "flam3’s rule: an opacity of 0.5 counts a tenth."));
  for (guint i = 0; n_levels > 1 && i < n_levels && has_room_for_memory (builder); i++)
    {
      add_level (levels[i], opacities, n_orbit, builder);
      add_final (final, system->n_sets - 1, shares[i] * pow (levels[i], log2 (10)), builder);
    }
  if (system->memory != NULL)
    has_room_for_memory (builder);
}

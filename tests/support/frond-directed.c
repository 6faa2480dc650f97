#include "frond-directed.h"

#include <string.h>

FrondSystem *
frond_directed_square (FrondMeasure measure)
{
  FrondSystem *system = frond_test_system (
      measure, "x/2 @ y/2 | x/2 + 1/2 @ y/2 | x/2 @ y/2 + 1/2 | x/2 + 1/2 @ y/2 + 1/2");

  for (int i = 0; i < 4; i++)
    {
      system->maps[i].probability = frond_number_from_value ((i + 1) / 10.0);
      system->maps[i].max_plus = frond_number_from_value (-i);
    }
  return system;
}

void
frond_directed_forbid (FrondSystem *system, const char *pairs)
{
  for (gsize i = 0; i < strlen (pairs); i += 3)
    frond_system_set_factor (system, pairs[i] - '1', pairs[i + 1] - '1', 0);
}

static void
add_sets (FrondSystem *system, guint count)
{
  while (system->n_sets < count)
    frond_system_add_set (system, (char[]){ (char) ('A' + system->n_sets), '\0' });
}

void
frond_directed_name_sets (FrondSystem *system, const char *ends, const char *hidden)
{
  for (FrondMap *map = system->maps; map < system->maps + system->n_maps; map++, ends += 3)
    {
      map->from = ends[0] - 'A';
      map->to = ends[1] - 'A';
      add_sets (system, MAX (map->from, map->to) + 1);
    }
  for (; *hidden != '\0'; hidden++)
    system->sets[*hidden - 'A'].shown = FALSE;
}

static void
draw_map (FrondRandom *random, FrondSystem *system)
{
  static const FrondAffine halvings[] = { { 0.5, 0, 0, 0.5, 0, 0 }, { 0, -0.5, 0.5, 0, 0.5, 0 } };
  FrondAffine affine = halvings[frond_random_below (random, 4) == 0];
  const gboolean weightless = frond_random_below (random, 16) == 0;
  FrondMap *map;

  affine.e += frond_random_below (random, 3) / 4.0;
  affine.f += frond_random_below (random, 3) / 4.0;
  map = frond_system_add_affine (system, &affine);
  map->probability = frond_number_from_value (weightless ? 0 : 1 + frond_random_below (random, 9));
  map->max_plus.value = weightless ? -INFINITY : 0.0 - frond_random_below (random, 4);
  map->from = frond_random_below (random, MAX (system->n_sets, 1));
  map->to = frond_random_below (random, MAX (system->n_sets, 1));
  map->muted = frond_random_below (random, 16) == 0;
}

FrondSystem *
frond_directed_draw (FrondRandom *random, FrondMeasure measure)
{
  static const double factors[] = { 0, 0, 0, 1, 1, 0.5, 3 };
  FrondSystem *system = frond_system_new ();
  const guint n_maps = 2 + frond_random_below (random, 5);

  system->measure = measure;
  add_sets (system, frond_random_below (random, 4));
  for (guint set = 0; set < system->n_sets; set++)
    system->sets[set].shown = frond_random_below (random, 4) > 0;
  for (guint i = 0; i < n_maps; i++)
    draw_map (random, system);
  if (system->n_sets == 0 || frond_random_below (random, 2) == 0)
    for (guint i = 0; i < n_maps * n_maps; i++)
      frond_system_set_factor (system, i / n_maps, i % n_maps,
                               factors[frond_random_below (random, G_N_ELEMENTS (factors))]);
  return system;
}

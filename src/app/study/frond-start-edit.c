#include "frond-start-edit.h"

#include "frond-set-facts.h"
#include "frond-start-set.h"

guint
frond_system_suggest_start_size (const FrondSystem *system)
{
  return system->order == FROND_ORDER_TWO ? 400 : 6000;
}

void
frond_system_start_from_set (FrondSystem *system, GBytes *set)
{
  const double most_points = 6e6;

  if (set == NULL && system->start_set == NULL)
    return;
  g_clear_pointer (&system->start_set, g_bytes_unref);
  system->start_set = set;
  /* Two-point steps outgrow any budget at once, and are then taken on a grid. */
  if (system->order == FROND_ORDER_TWO || system->n_maps < 2)
    return;
  system->iterations = frond_system_suggest_iterations (system);
  system->iterations =
      MAX (frond_system_count_steps_within (system, most_points), MIN (system->iterations, 2));
}

gboolean
frond_system_start_from_shape (FrondSystem *system, const char *shape)
{
  static const char *const outlines[] = { "square", "triangle", "circle" };
  FrondRect region = frond_system_get_region (system);
  guint count = frond_system_suggest_start_size (system);
  GBytes *set = NULL;

  for (FrondOutline outline = 0; outline < G_N_ELEMENTS (outlines); outline++)
    if (g_str_equal (shape, outlines[outline]))
      set = frond_start_set_from_outline (outline, region, count / 3);
  if (set == NULL && !g_str_equal (shape, "point"))
    {
      set = frond_start_set_from_text (shape, region, count);
      if (set == NULL)
        return FALSE;
    }
  frond_system_start_from_set (system, set);
  return TRUE;
}

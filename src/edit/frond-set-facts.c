#include "frond-set-facts.h"

#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-sets.h"
#include "frond-tidy.h"

enum
{
  MAX_BOXES = 32, /* more would hold up the window */
};

static FrondSystem *
copy_with_all_shown (const FrondSystem *system)
{
  FrondSystem *copy = frond_system_copy (system);

  for (guint set = 0; set < copy->n_sets; set++)
    copy->sets[set].shown = TRUE;
  return copy;
}

/* A frame needs some thickness, and round corners are better to snap to. */
static FrondRect
tidy_box (FrondRect box, FrondRect region)
{
  const double least = frond_rect_side (region) / 100;
  const double side = MAX (frond_rect_side (box), least), slack = side / 2000;

  box = frond_rect_pad (box, MAX (0, side / 10 - frond_rect_width (box) / 2),
                        MAX (0, side / 10 - frond_rect_height (box) / 2));
  box =
      (FrondRect){ frond_tidy_number (box.x0, slack).value, frond_tidy_number (box.x1, slack).value,
                   frond_tidy_number (box.y0, slack).value,
                   frond_tidy_number (box.y1, slack).value };
  return frond_rect_has_area (box) ? box : region;
}

FrondRect *
frond_system_find_set_boxes (const FrondSystem *system)
{
  const FrondRect region = frond_system_get_region (system);
  g_autoptr (FrondSystem) plain = NULL;
  g_autoptr (FrondModel) model = NULL;
  FrondRect bounds[MAX_BOXES], *boxes;

  if (system->order == FROND_ORDER_TWO || system->n_sets < 2 || system->n_sets > MAX_BOXES)
    return NULL;
  plain = copy_with_all_shown (system);
  g_clear_pointer (&plain->memory, g_free);
  plain->measure = FROND_MEASURE_MAX_PLUS;
  for (guint i = 0; i < plain->n_maps; i++)
    plain->maps[i].muted = plain->maps[i].solo = FALSE;
  model = frond_model_new (plain);
  if (!frond_model_find_set_bounds (model, bounds))
    return NULL;

  boxes = g_new (FrondRect, system->n_sets);
  for (guint set = 0; set < system->n_sets; set++)
    boxes[set] = region;
  for (guint set = 0; set < model->n_sets; set++)
    if (isfinite (frond_rect_side (bounds[set])))
      boxes[model->sets[set].named] = tidy_box (bounds[set], region);
  return boxes;
}

FrondRect
frond_system_get_source_box (const FrondSystem *system, const FrondRect *boxes, guint map)
{
  return boxes != NULL ? boxes[system->maps[map].from] : frond_system_get_region (system);
}

static gboolean
all_plainly_contract (const FrondSystem *system)
{
  FrondCoefficients map;

  for (guint i = 0; i < system->n_maps; i++)
    if (!frond_map_get_coefficients (&system->maps[i], &map)
        || !(frond_affine_norm (&map.first) < 1 - 1e-9))
      return FALSE;
  return TRUE;
}

FrondExemption *
frond_system_find_exemptions (const FrondSystem *system)
{
  FrondExemption *exemptions = g_new0 (FrondExemption, system->n_maps);
  g_autoptr (FrondSystem) whole = NULL;
  g_autoptr (FrondModel) model = NULL;
  gboolean contracts;

  if (!frond_system_is_directed (system) || system->order == FROND_ORDER_TWO
      || all_plainly_contract (system))
    return exemptions;
  whole = copy_with_all_shown (system);
  model = frond_model_new (whole);
  contracts = model->affine && frond_model_get_cycle_contraction (model) < 1 - 1e-12;
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_system_map_is_active (system, i))
      exemptions[i] = FROND_EXEMPTION_NO_CYCLE;
  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    if (frond_model_is_on_cycle (model, map))
      exemptions[map->index] = contracts ? FROND_EXEMPTION_CYCLES_CONTRACT : FROND_EXEMPTION_NONE;
  return exemptions;
}

guint
frond_system_count_steps_within (const FrondSystem *system, double most_points)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  double counts[FROND_MAX_SETS];
  guint steps = 0;

  for (guint set = 0; set < FROND_MAX_SETS; set++)
    counts[set] = (double) model->n_start;
  for (; steps < system->iterations; steps++)
    {
      double next[FROND_MAX_SETS] = { 0 }, total = 0;

      for (guint i = 0; i < model->n_maps; i++)
        {
          const double images = pow (counts[model->maps[i].from], model->order);

          next[model->maps[i].to] += images;
          total += images;
        }
      if (total > most_points)
        break;
      memcpy (counts, next, sizeof counts);
    }
  return steps;
}

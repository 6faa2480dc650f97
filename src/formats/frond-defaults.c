#include "frond-defaults.h"

#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-notices.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

static gboolean
lacks_probability (const FrondSystem *system, guint map)
{
  return isnan (system->maps[map].probability.value);
}

static void
fill_set (FrondSystem *system, const FrondSystem *by_area, guint set)
{
  double given = 0, area = 0, share;

  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i) && lacks_probability (system, i))
      area += by_area->maps[i].probability.value;
    else if (frond_weights_set_has_map (system, set, i))
      given += system->maps[i].probability.value;
  /* Where nothing is left over, the given ones are relative, and the others join them in scale. */
  share = given < 1 - 1e-9 ? (1 - given) / area : given / (1 - area);
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i) && lacks_probability (system, i))
      {
        double probability = by_area->maps[i].probability.value * share;

        system->maps[i].probability =
            frond_number_from_rounded (isfinite (probability) ? probability : 1, 14);
      }
}

void
frond_defaults_fill_probabilities (FrondSystem *system, GPtrArray *notices)
{
  g_autoptr (FrondSystem) by_area = NULL;
  g_autofree char *missing = NULL;
  guint n_missing = 0;

  for (guint i = 0; i < system->n_maps; i++)
    n_missing += lacks_probability (system, i) != 0;
  if (n_missing == system->n_maps && n_missing > 0)
    frond_weights_set_by_area (system);
  if (n_missing == system->n_maps || n_missing == 0)
    return;

  for (guint i = 0; i < system->n_maps; i++)
    if (lacks_probability (system, i))
      missing = frond_list_append (missing, i);
  by_area = frond_system_copy (system);
  frond_weights_set_by_area (by_area);
  for (guint set = 0; set < MAX (system->n_sets, 1); set++)
    fill_set (system, by_area, set);
  frond_notice (notices,
                g_dngettext (GETTEXT_PACKAGE, "Map %s has no probability, so it got one by area.",
                             "Maps %s have no probability, so they got theirs by area.", n_missing),
                missing);
}

static void
normalise_probabilities (FrondSystem *system, guint set, GPtrArray *notices)
{
  g_autofree char *text = NULL;
  double sum = 0;

  for (guint i = 0; i < system->n_maps; i++)
    sum += frond_weights_set_has_map (system, set, i) ? system->maps[i].probability.value : 0;
  if (!frond_weights_normalise_set (system, FROND_MEASURE_PROBABILITY, set))
    return;
  text = frond_format_value (sum, 10);
  if (system->n_sets > 1 && system->order == FROND_ORDER_ONE)
    frond_notice (
        notices,
        _ ("The probabilities of the maps into “%s” add up to %s, so they were normalised."),
        system->sets[set].name, text);
  else if (sum > 0)
    frond_notice (notices, _ ("The probabilities add up to %s, so they were normalised."), text);
  else
    frond_notice (notices, _ ("The probabilities are all 0, so they were made equal."));
}

void
frond_defaults_normalise (FrondSystem *system, GPtrArray *notices)
{
  for (guint set = 0; set < MAX (system->n_sets, 1); set++)
    normalise_probabilities (system, set, notices);
  if (frond_weights_normalise (system, FROND_MEASURE_MAX_PLUS))
    frond_notice (notices,
                  _ ("The max-plus weights were normalised, so that the greatest of them is 0."));
}

/* Other maps need not contract. */
static gboolean *
find_maps_on_cycles (const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  gboolean *on_cycle = g_new0 (gboolean, system->n_maps);

  for (guint i = 0; i < model->n_maps; i++)
    on_cycle[model->maps[i].index] |= frond_model_is_on_cycle (model, &model->maps[i]);
  return on_cycle;
}

gboolean
frond_defaults_fit_region (FrondSystem *system, GError **error)
{
  g_autofree char *expanding = NULL;
  g_autofree gboolean *on_cycle = NULL;
  guint n_expanding = 0;

  if (frond_system_fit_region (system))
    return TRUE;
  on_cycle = find_maps_on_cycles (system);
  for (guint i = 0; i < system->n_maps; i++)
    if (on_cycle[i]
        && !(frond_map_get_contraction (&system->maps[i], frond_system_get_region (system)) < 1))
      {
        expanding = frond_list_append (expanding, i);
        n_expanding++;
      }
  if (n_expanding == 0)
    return frond_fail (error, FROND_ERROR_DIVERGES,
                       _ ("The system has no attractor within the range of numbers"));
  return frond_fail (
      error, FROND_ERROR_DIVERGES,
      g_dngettext (GETTEXT_PACKAGE, "The system diverges: map %s expands, or does not contract",
                   "The system diverges: maps %s expand, or do not contract", n_expanding),
      expanding);
}

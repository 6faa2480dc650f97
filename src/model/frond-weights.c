#include "frond-weights.h"

#include "frond-analysis.h"
#include "frond-error.h"

#include <glib/gi18n-lib.h>

static gboolean
is_minus_infinity (const char *text)
{
  if (*text == '\0' || g_utf8_strchr ("-−–", -1, g_utf8_get_char (text)) == NULL)
    return FALSE;
  text = g_utf8_next_char (text);
  text += *text == ' ';
  return g_ascii_strcasecmp (text, "inf") == 0 || g_ascii_strcasecmp (text, "infinity") == 0
         || g_str_equal (text, "∞");
}

gboolean
frond_weight_parse (
    const char *text, FrondMeasure measure, FrondNumber *number, FrondSpan *where, GError **error)
{
  return frond_weight_parse_with (text, NULL, measure, number, where, error);
}

gboolean
frond_weight_parse_with (const char *text,
                         const FrondParameters *parameters,
                         FrondMeasure measure,
                         FrondNumber *number,
                         FrondSpan *where,
                         GError **error)
{
  g_autofree char *trimmed = g_strstrip (g_utf8_make_valid (text, -1));
  FrondNumber parsed = { -INFINITY };

  if (is_minus_infinity (trimmed))
    g_strlcpy (parsed.text, trimmed, sizeof parsed.text);
  else if (!frond_number_parse_with (text, parameters, &parsed, where, error))
    return FALSE;

  /* 1 - p - q may miss 0 by rounding. */
  if (measure == FROND_MEASURE_PROBABILITY && parsed.has_parameters && parsed.value > -1e-15)
    parsed.value = MAX (parsed.value, 0);
  if (measure == FROND_MEASURE_PROBABILITY && parsed.value < 0)
    {
      if (where != NULL)
        *where = (FrondSpan){ 0, strlen (text) };
      return frond_fail (error, FROND_ERROR_INVALID, _ ("A probability cannot be negative"));
    }
  *number = parsed;
  return TRUE;
}

gboolean
frond_weights_have_parameters (const FrondSystem *system, FrondMeasure measure)
{
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_map_get_weight (&system->maps[i], measure)->has_parameters)
      return TRUE;
  return FALSE;
}

guint
frond_weights_get_set (const FrondSystem *system, guint map)
{
  return system->order == FROND_ORDER_ONE ? system->maps[map].to : 0;
}

gboolean
frond_weights_set_has_map (const FrondSystem *system, guint set, guint map)
{
  return set == frond_weights_get_set (system, map);
}

gboolean
frond_weights_normalise_set (FrondSystem *system, FrondMeasure measure, guint set)
{
  const gboolean sums = measure == FROND_MEASURE_PROBABILITY;
  g_autofree FrondNumber **weights = g_new (FrondNumber *, system->n_maps);
  double unit = sums ? DBL_TRUE_MIN : 1;
  double total = frond_measure_zero (measure);
  guint count = 0;

  if (frond_weights_have_parameters (system, measure))
    return FALSE;
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i))
      weights[count++] = frond_map_get_weight (&system->maps[i], measure);
  /* Probabilities are in units of the largest, so that their sum cannot overflow. */
  for (guint i = 0; sums && i < count; i++)
    unit = MAX (unit, weights[i]->value);
  for (guint i = 0; i < count; i++)
    total = frond_measure_merge (measure, total, weights[i]->value / unit);
  /* Probabilities that were typed with nine digits stay as typed. */
  if (count == 0 || (sums ? fabs (total * unit - 1) < 1e-9 : total == 0))
    return FALSE;

  for (guint i = 0; i < count; i++)
    *weights[i] = frond_number_from_value (
        frond_measure_normalise (measure, weights[i]->value / unit, total, count));
  return TRUE;
}

gboolean
frond_weights_normalise (FrondSystem *system, FrondMeasure measure)
{
  gboolean changed = FALSE;

  for (guint set = 0; set < MAX (system->n_sets, 1); set++)
    changed |= frond_weights_normalise_set (system, measure, set);
  return changed;
}

void
frond_weights_set_by_area (FrondSystem *system)
{
  const double flat_share = 0.01;
  FrondRect region = frond_system_get_region (system);
  double largest = 0;

  for (guint i = 0; i < system->n_maps; i++)
    {
      double area = frond_map_get_area_ratio (&system->maps[i], region);

      system->maps[i].probability = frond_number_from_value (isfinite (area) ? area : 0);
      largest = MAX (largest, system->maps[i].probability.value);
    }
  for (guint i = 0; i < system->n_maps; i++)
    if (system->maps[i].probability.value <= 1e-9 * largest)
      system->maps[i].probability = frond_number_from_value (flat_share * largest);
  frond_weights_normalise (system, FROND_MEASURE_PROBABILITY);
}

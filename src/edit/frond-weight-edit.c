#include "frond-weight-edit.h"

#include "frond-error.h"
#include "frond-tidy.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

/* How far a rebalanced probability may be rounded, relative to itself. */
#define ROUNDING 1e-6
/* What a sum of probabilities may be out by. */
#define SUM_NOISE 2e-15
/* The max-plus weight in the middle of a slider. */
#define MIDDLE_WEIGHT (-4.0)

static gboolean
is_locked (const FrondSystem *system, guint index)
{
  return frond_system_get_weight (system, index)->has_parameters
         || (system->measure == FROND_MEASURE_PROBABILITY && system->maps[index].locked);
}

/* A value that has not moved keeps its text. */
static void
assign (FrondNumber *number, double value, double tolerance)
{
  if (value == number->value || fabs (value - number->value) <= MIN (tolerance, SUM_NOISE))
    return;
  *number =
      isfinite (value) ? frond_tidy_number (value, tolerance) : frond_number_from_value (value);
}

static guint
count_sets (const FrondSystem *system)
{
  return MAX (system->n_sets, 1);
}

static guint
count_maps_into (const FrondSystem *system, guint set)
{
  guint count = 0;

  for (guint i = 0; i < system->n_maps; i++)
    count += frond_weights_set_has_map (system, set, i);
  return count;
}

static gboolean
is_free (const FrondSystem *system, guint set, guint index, guint held)
{
  return frond_weights_set_has_map (system, set, index) && index != held
         && !system->maps[index].locked;
}

static guint
count_free (const FrondSystem *system, guint set, guint held)
{
  guint count = 0;

  for (guint i = 0; i < system->n_maps; i++)
    count += is_free (system, set, i, held);
  return count;
}

/* The probability that the locked maps, other than `index`, leave to the rest of a set. */
static double
get_room (const FrondSystem *system, guint set, guint index)
{
  double room = 1;

  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i) && i != index && system->maps[i].locked)
      room -= system->maps[i].probability.value;
  return room > SUM_NOISE ? room : 0;
}

/* Rounds, unless the value is something as plain as 1/3. */
static void
assign_probability (FrondNumber *number, double value, double rounding)
{
  assign (number, value, SUM_NOISE * MIN (1, 100 * value));
  if (strlen (number->text) > 8 && strchr (number->text, '/') == NULL)
    *number = frond_tidy_number (value, MAX (rounding, SUM_NOISE) * value);
}

/* Shares what the locked maps and `held` leave among the other maps into the set, in proportion to
 * `parts`. */
static void
distribute (FrondSystem *system, guint set, guint held, const double *parts, double rounding)
{
  double mass = get_room (system, set, held);
  double total = 0, given = 0;
  guint n_free = count_free (system, set, held);
  guint largest = FROND_NO_MAP;

  if (held != FROND_NO_MAP)
    mass -= system->maps[held].probability.value;
  mass = mass > SUM_NOISE ? mass : 0;
  for (guint i = 0; i < system->n_maps; i++)
    if (is_free (system, set, i, held))
      {
        total += parts[i];
        largest = largest == FROND_NO_MAP || parts[i] > parts[largest] ? i : largest;
      }
  for (guint i = 0; i < system->n_maps; i++)
    if (is_free (system, set, i, held) && i != largest)
      {
        FrondNumber *probability = &system->maps[i].probability;

        assign_probability (probability, total > 0 ? mass * (parts[i] / total) : mass / n_free,
                            rounding);
        given += probability->value;
      }
  /* The largest takes up the others' rounding. */
  if (largest != FROND_NO_MAP)
    assign (&system->maps[largest].probability, MAX (mass - given, 0), SUM_NOISE * n_free);
}

static double *
get_shares (const FrondSystem *system, FrondMeasure measure)
{
  double *shares = g_new (double, system->n_maps + 1);
  double tops[FROND_MAX_SETS], totals[FROND_MAX_SETS] = { 0 };

  for (guint set = 0; set < FROND_MAX_SETS; set++)
    tops[set] = -G_MAXDOUBLE;
  for (guint i = 0; i < system->n_maps; i++)
    {
      const guint set = frond_weights_get_set (system, i);

      tops[set] = MAX (tops[set], system->maps[i].max_plus.value);
    }
  for (guint i = 0; i < system->n_maps; i++)
    {
      const FrondMap *map = &system->maps[i];
      const guint set = frond_weights_get_set (system, i);

      shares[i] = measure == FROND_MEASURE_MAX_PLUS ? exp (map->max_plus.value - tops[set])
                                                    : map->probability.value;
      totals[set] += shares[i];
    }
  for (guint i = 0; i < system->n_maps; i++)
    {
      const guint set = frond_weights_get_set (system, i);

      shares[i] = totals[set] > 0 ? shares[i] / totals[set] : 1.0 / count_maps_into (system, set);
    }
  return shares;
}

double *
frond_weight_edit_get_shares (const FrondSystem *system)
{
  return get_shares (system, system->measure);
}

static void
rebalance (FrondSystem *system, guint set, guint held)
{
  g_autofree double *parts = get_shares (system, FROND_MEASURE_PROBABILITY);

  if (!frond_weights_have_parameters (system, FROND_MEASURE_PROBABILITY))
    distribute (system, set, held, parts, ROUNDING);
}

/* Makes the greatest max-plus weight 0. If all are -inf, all but `held` become 0. */
static void
shift_to_zero (FrondSystem *system, guint set, guint held)
{
  double top = -INFINITY;

  if (frond_weights_have_parameters (system, FROND_MEASURE_MAX_PLUS))
    return;
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i))
      top = MAX (top, system->maps[i].max_plus.value);
  for (guint i = 0; i < system->n_maps && top != 0; i++)
    {
      FrondNumber *weight = &system->maps[i].max_plus;

      if (!frond_weights_set_has_map (system, set, i))
        continue;
      if (isfinite (top))
        assign (weight, weight->value - top, FROND_TIDY_NOISE * MIN (fabs (top), 1e3));
      else if (i != held)
        assign (weight, 0, 0);
    }
}

FrondRange
frond_weight_edit_get_range (const FrondSystem *system, guint index)
{
  const FrondNumber *weight = frond_system_get_weight (system, index);
  const guint set = frond_weights_get_set (system, index);
  double room = get_room (system, set, index);

  if (weight->has_parameters)
    return (FrondRange){ weight->value, weight->value };
  if (frond_weights_have_parameters (system, system->measure))
    return (FrondRange){ frond_measure_zero (system->measure), INFINITY };
  if (system->measure == FROND_MEASURE_MAX_PLUS)
    return count_maps_into (system, set) > 1 ? (FrondRange){ -INFINITY, INFINITY }
                                             : (FrondRange){ 0, 0 };
  return (FrondRange){ count_free (system, set, index) > 0 ? 0 : room, room };
}

static gboolean
check_range (const FrondSystem *system, guint index, double weight, GError **error)
{
  FrondRange range = frond_weight_edit_get_range (system, index);
  g_autofree char *most = NULL;

  if (weight >= range.low - FROND_TIDY_NOISE && weight <= range.high + FROND_TIDY_NOISE)
    return TRUE;
  most = frond_format_value (range.high, 6);
  if (system->n_maps == 1)
    /* Translators: %s is a number */
    return frond_fail (error, FROND_ERROR_INVALID, _ ("The only map always has the weight %s"),
                       most);
  if (count_maps_into (system, frond_weights_get_set (system, index)) == 1)
    /* Translators: %s is a number */
    return frond_fail (error, FROND_ERROR_INVALID,
                       _ ("The only map into a set always has the weight %s"), most);
  if (range.low == range.high)
    /* Translators: %s is a number */
    return frond_fail (error, FROND_ERROR_INVALID, _ ("The locked maps leave exactly %s"), most);
  if (range.high < 1)
    /* Translators: %s is a number */
    return frond_fail (error, FROND_ERROR_INVALID, _ ("The locked maps leave at most %s"), most);
  return frond_fail (error, FROND_ERROR_INVALID, _ ("A probability is between 0 and 1"));
}

gboolean
frond_weight_edit_set (FrondSystem *system, guint index, const FrondNumber *weight, GError **error)
{
  FrondMap *map = &system->maps[index];
  gboolean moves = weight->value != frond_system_get_weight (system, index)->value;

  if (weight->has_parameters || frond_weights_have_parameters (system, system->measure))
    {
      *frond_map_get_weight (map, system->measure) = *weight;
      frond_weights_normalise (system, system->measure);
      return TRUE;
    }
  if (!check_range (system, index, weight->value, error))
    return FALSE;
  if (system->measure == FROND_MEASURE_MAX_PLUS)
    {
      map->max_plus = *weight;
      shift_to_zero (system, frond_weights_get_set (system, index), index);
    }
  else
    {
      /* Shares are taken first, since they would be even if this left every probability 0. */
      g_autofree double *parts = get_shares (system, FROND_MEASURE_PROBABILITY);

      map->probability = *weight;
      if (moves)
        distribute (system, frond_weights_get_set (system, index), index, parts, ROUNDING);
    }
  return TRUE;
}

double
frond_weight_edit_to_position (FrondMeasure measure, double weight)
{
  if (measure == FROND_MEASURE_PROBABILITY)
    return CLAMP (weight, 0, 1);
  return MIDDLE_WEIGHT / (MIDDLE_WEIGHT + MIN (weight, 0));
}

FrondNumber
frond_weight_edit_from_position (FrondMeasure measure, double position)
{
  /* About half a pixel of a slider. */
  const double slack = 0.002;

  position = CLAMP (position, 0, 1);
  if (measure == FROND_MEASURE_PROBABILITY)
    return frond_tidy_number (position, slack);
  if (position < 5 * slack)
    return frond_number_from_value (-INFINITY);
  return frond_tidy_number (MIDDLE_WEIGHT * (1 - position) / position,
                            -MIDDLE_WEIGHT * slack / (position * position));
}

static void
set_logarithms (FrondSystem *system, guint set, const double *parts, double tolerance)
{
  double top = 0;

  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i))
      top = MAX (top, parts[i]);
  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i))
      assign (&system->maps[i].max_plus, top > 0 ? log (parts[i] / top) : 0, tolerance);
}

static double
sum_probabilities (const FrondSystem *system, guint set)
{
  double total = 0;

  for (guint i = 0; i < system->n_maps; i++)
    if (frond_weights_set_has_map (system, set, i))
      total += system->maps[i].probability.value;
  return total;
}

gboolean
frond_weight_edit_move_divider (FrondSystem *system, guint index, double share)
{
  g_autofree double *shares = frond_weight_edit_get_shares (system);
  const guint set = index < system->n_maps ? frond_weights_get_set (system, index) : 0;
  guint before = index, after = index + 1;
  double both, first;

  while (before < system->n_maps
         && (!frond_weights_set_has_map (system, set, before) || is_locked (system, before)))
    before--;
  while (after < system->n_maps
         && (!frond_weights_set_has_map (system, set, after) || is_locked (system, after)))
    after++;
  if (before >= system->n_maps || after >= system->n_maps)
    return FALSE;
  if (share == 0)
    return TRUE;

  both = shares[before] + shares[after];
  first = frond_tidy_number (shares[before] + share, MIN (0.001, both / 100)).value;
  first = CLAMP (first, 0, both);
  if (system->measure == FROND_MEASURE_PROBABILITY)
    {
      double total = frond_weights_have_parameters (system, FROND_MEASURE_PROBABILITY)
                         ? sum_probabilities (system, set)
                         : 1;

      assign (&system->maps[before].probability, first * total, SUM_NOISE * total);
      assign (&system->maps[after].probability, (both - first) * total, SUM_NOISE * total);
    }
  else if (both > 0)
    {
      guint known = shares[before] > shares[after] ? before : after;
      double offset = system->maps[known].max_plus.value - log (shares[known]);

      assign (&system->maps[before].max_plus, log (first) + offset, 0.005);
      assign (&system->maps[after].max_plus, log (both - first) + offset, 0.005);
      shift_to_zero (system, set, FROND_NO_MAP);
    }
  return TRUE;
}

static void
replace_parameters (FrondSystem *system)
{
  if (!frond_weights_have_parameters (system, system->measure))
    return;
  for (guint i = 0; i < system->n_maps; i++)
    {
      FrondNumber *weight = frond_map_get_weight (&system->maps[i], system->measure);

      *weight = frond_number_from_value (weight->value);
    }
  frond_weights_normalise (system, system->measure);
}

static void
set_in_proportion (FrondSystem *system, const double *parts, double rounding)
{
  replace_parameters (system);
  for (guint set = 0; set < count_sets (system); set++)
    if (system->measure == FROND_MEASURE_MAX_PLUS)
      set_logarithms (system, set, parts, rounding);
    else
      distribute (system, set, FROND_NO_MAP, parts, rounding);
}

void
frond_weight_edit_set_equal (FrondSystem *system)
{
  g_autofree double *parts = g_new (double, system->n_maps + 1);

  for (guint i = 0; i < system->n_maps; i++)
    parts[i] = 1;
  set_in_proportion (system, parts, 0);
}

void
frond_weight_edit_set_by_area (FrondSystem *system)
{
  g_autoptr (FrondSystem) weighed = frond_system_copy (system);
  g_autofree double *parts = NULL;

  frond_weights_set_by_area (weighed);
  parts = get_shares (weighed, FROND_MEASURE_PROBABILITY);
  set_in_proportion (system, parts, ROUNDING);
}

void
frond_weight_edit_set_in_proportion (FrondSystem *system, const double *parts)
{
  set_in_proportion (system, parts, ROUNDING);
}

void
frond_weight_edit_convert (FrondSystem *system, FrondMeasure measure)
{
  g_autofree double *parts =
      get_shares (system, measure == FROND_MEASURE_MAX_PLUS ? FROND_MEASURE_PROBABILITY
                                                            : FROND_MEASURE_MAX_PLUS);

  system->measure = measure;
  set_in_proportion (system, parts, SUM_NOISE);
}

void
frond_weight_edit_map_added (FrondSystem *system, guint index)
{
  FrondMap *map = &system->maps[index];
  const guint set = frond_weights_get_set (system, index),
              n_others = count_maps_into (system, set) - 1;

  map->locked = FALSE;
  if (frond_weights_have_parameters (system, FROND_MEASURE_PROBABILITY))
    {
      double others = sum_probabilities (system, set) - map->probability.value;

      if (!map->probability.has_parameters)
        map->probability = frond_number_from_rounded (n_others > 0 ? others / n_others : 1, 3);
    }
  else
    map->probability =
        frond_tidy_exact (get_room (system, set, index) / count_free (system, set, FROND_NO_MAP));
  rebalance (system, set, index);
  shift_to_zero (system, set, FROND_NO_MAP);
}

void
frond_weight_edit_mend_set (FrondSystem *system, guint set)
{
  rebalance (system, set, FROND_NO_MAP);
  frond_weights_normalise (system, FROND_MEASURE_PROBABILITY);
  shift_to_zero (system, set, FROND_NO_MAP);
}

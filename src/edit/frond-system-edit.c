#include "frond-system-edit.h"

#include "frond-formula-writer.h"
#include "frond-model.h"
#include "frond-sets.h"
#include "frond-tidy.h"
#include "frond-weight-edit.h"
#include "frond-weights.h"

/* How far `point` is from the middle of the nearest map's image. */
static double
get_clearance (const FrondSystem *system, FrondPoint point)
{
  FrondRect region = frond_system_get_region (system);
  FrondPoint centre = frond_rect_centre (region);
  double clearance = G_MAXDOUBLE;

  for (guint i = 0; i < system->n_maps; i++)
    {
      FrondPoint image = frond_map_apply (&system->maps[i], centre, centre);

      clearance = fmin (clearance, hypot ((image.x - point.x) / frond_rect_width (region),
                                          (image.y - point.y) / frond_rect_height (region)));
    }
  return clearance;
}

/* The translation for a map that halves: a corner if one is empty, else the emptiest place. */
static FrondPoint
find_room (const FrondSystem *system)
{
  static const double places[] = { 0, 1, 0.5, 0.25, 0.75 };
  FrondRect region = frond_system_get_region (system);
  FrondPoint centre = frond_rect_centre (region), best = { 0, 0 };
  double most = -1;

  for (gsize row = 0; row < G_N_ELEMENTS (places); row++)
    for (gsize column = 0; column < G_N_ELEMENTS (places); column++)
      {
        FrondPoint shift = { (region.x0 + places[column] * frond_rect_width (region)) / 2,
                             (region.y0 + places[row] * frond_rect_height (region)) / 2 };
        double clearance =
            get_clearance (system, (FrondPoint){ centre.x / 2 + shift.x, centre.y / 2 + shift.y });

        if (MIN (clearance, 0.45) > most + 1e-9)
          {
            most = MIN (clearance, 0.45);
            best = shift;
          }
      }
  return best;
}

static gboolean
any_is_solo (const FrondSystem *system)
{
  for (guint i = 0; i < system->n_maps; i++)
    if (system->maps[i].solo)
      return TRUE;
  return FALSE;
}

static guint
find_shown_set (const FrondSystem *system)
{
  for (guint set = 0; set < system->n_sets; set++)
    if (system->sets[set].shown)
      return set;
  return 0;
}

/* One that is shown but that no map goes into, as a set is when just added; or else `fallback`. */
static guint
find_unfilled_set (const FrondSystem *system, guint fallback)
{
  gboolean filled[FROND_MAX_SETS] = { FALSE };

  for (guint i = 0; i < system->n_maps; i++)
    filled[system->maps[i].to] = TRUE;
  for (guint set = 0; set < system->n_sets; set++)
    if (system->sets[set].shown && !filled[set])
      return set;
  return fallback;
}

guint
frond_edit_add_map (FrondSystem *system)
{
  FrondPoint shift = find_room (system);
  FrondTerms x_terms = { { 0.5, 0 }, frond_tidy_exact (shift.x).value };
  FrondTerms y_terms = { { 0, 0.5 }, frond_tidy_exact (shift.y).value };
  g_autoptr (FrondFormula) x = frond_tidy_formula (&x_terms, system->order);
  g_autoptr (FrondFormula) y = frond_tidy_formula (&y_terms, system->order);
  const guint from = find_shown_set (system), to = find_unfilled_set (system, from);
  FrondMap *map = frond_system_add_map (system, x, y);

  /* Among solo maps, or in a hidden set, the new one would seem to do nothing. */
  map->solo = any_is_solo (system);
  map->from = from;
  map->to = to;
  frond_weight_edit_map_added (system, system->n_maps - 1);
  return system->n_maps - 1;
}

/* One with parameters keeps them, and so stays whole if its half would be too long to write. */
static void
halve (FrondNumber *number, const FrondParameters *parameters)
{
  g_autofree char *half = g_strdup_printf ("(%s)/2", number->text);

  if (number->has_parameters)
    frond_number_parse_with (half, parameters, number, NULL, NULL);
  else
    *number = frond_tidy_number (number->value / 2, 0);
}

static void
copy_factors (FrondSystem *system, guint original, guint copy)
{
  for (guint i = 0; i < system->n_maps; i++)
    frond_system_set_factor (system, copy, i, frond_system_get_factor (system, original, i));
  for (guint i = 0; i < system->n_maps; i++)
    frond_system_set_factor (system, i, copy, frond_system_get_factor (system, i, original));
}

guint
frond_edit_duplicate_map (FrondSystem *system, guint index)
{
  FrondMap *copy = frond_system_add_map (system, system->maps[index].x, system->maps[index].y);
  FrondMap *original = &system->maps[index];
  FrondColour colour = copy->colour;

  if (!original->locked)
    halve (&original->probability, &system->parameters);
  frond_map_clear (copy);
  *copy = frond_map_copy (original);
  copy->colour = colour;
  if (system->memory != NULL)
    copy_factors (system, index, system->n_maps - 1);
  if (original->locked)
    frond_weight_edit_map_added (system, system->n_maps - 1);
  frond_system_move_map (system, system->n_maps - 1, index + 1);
  return index + 1;
}

void
frond_edit_delete_map (FrondSystem *system, guint index)
{
  const guint set = frond_weights_get_set (system, index);

  frond_system_remove_map (system, index);
  frond_weight_edit_mend_set (system, set);
}

static gboolean
uses_second_point (const FrondFormula *formula)
{
  return frond_formula_uses (formula, FROND_VARIABLE_X2)
         || frond_formula_uses (formula, FROND_VARIABLE_Y2);
}

/* A sum without the noise of adding, unless it overflows. */
static double
add_tidily (double a, double b)
{
  if (b == 0 || !isfinite (a + b))
    return a;
  return frond_tidy_number (a + b, FROND_TIDY_NOISE * MAX (fabs (a), fabs (b))).value;
}

/* NULL unless the formula can be written again from its terms with nothing lost. */
static const FrondTerms *
get_plain_terms (const FrondFormula *formula)
{
  if (formula == NULL || frond_formula_is_complex_part (formula)
      || frond_formula_get_parameters (formula)->count > 0)
    return NULL;
  return frond_formula_get_terms (formula);
}

/* The formula for ψ(P, P). */
static FrondFormula *
fold (FrondFormula *two)
{
  const FrondTerms *terms = get_plain_terms (two);
  FrondTerms folded = { 0 };

  if (terms == NULL || !uses_second_point (two))
    return frond_formula_with_order (two, FROND_ORDER_ONE);
  folded.constant = terms->constant;
  for (int i = 0; i < FROND_VARIABLE_X2; i++)
    folded.of[i] = add_tidily (terms->of[i], terms->of[i + FROND_VARIABLE_X2]);
  return frond_tidy_formula (&folded, FROND_ORDER_ONE);
}

/* A formula for ψ with ψ(P, P) = one(P), in which Q has the part that it has in `like`, if any. */
static FrondFormula *
unfold (FrondFormula *one, const FrondFormula *like)
{
  const FrondTerms *terms = get_plain_terms (one);
  const FrondTerms *parts = get_plain_terms (like);
  FrondTerms unfolded;

  if (terms == NULL || parts == NULL || !uses_second_point (like))
    return frond_formula_with_order (one, FROND_ORDER_TWO);
  unfolded = *parts;
  unfolded.constant = terms->constant;
  for (int i = 0; i < FROND_VARIABLE_X2; i++)
    unfolded.of[i] = add_tidily (terms->of[i], -parts->of[i + FROND_VARIABLE_X2]);
  return frond_tidy_formula (&unfolded, FROND_ORDER_TWO);
}

static gboolean
stand_for_each_other (FrondFormula *one, FrondFormula *two)
{
  g_autoptr (FrondFormula) folded = fold (two);
  g_autoptr (FrondFormula) unfolded = unfold (one, two);

  return frond_formula_equal (folded, one) || frond_formula_equal (unfolded, two);
}

static void
switch_formula (FrondFormula **formula, FrondFormula **other, FrondOrder order)
{
  g_autoptr (FrondFormula) kept = *other;

  *other = *formula;
  if (kept != NULL
      && (order == FROND_ORDER_ONE ? stand_for_each_other (kept, *other)
                                   : stand_for_each_other (*other, kept)))
    *formula = g_steal_pointer (&kept);
  else
    *formula = order == FROND_ORDER_ONE ? fold (*other) : unfold (*other, kept);
}

void
frond_edit_set_order (FrondSystem *system, FrondOrder order)
{
  if (system->order == order)
    return;
  system->order = order;
  for (guint i = 0; i < system->n_maps; i++)
    {
      switch_formula (&system->maps[i].x, &system->maps[i].other_x, order);
      switch_formula (&system->maps[i].y, &system->maps[i].other_y, order);
    }
  for (guint set = 0; set < system->n_sets; set++)
    frond_weight_edit_mend_set (system, set);
}

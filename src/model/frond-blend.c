#include "frond-blend.h"

#include "frond-error.h"
#include "frond-formula-writer.h"
#include "frond-sets.h"
#include "frond-system-parameters.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

double
frond_interpolate (double from, double to, double t)
{
  double value = (1 - t) * from + t * to;

  if (t == 0 || t == 1 || from == to)
    return t == 0 ? from : to;
  if (fabs (value) < 1e-15 * MAX (fabs (from), fabs (to)))
    return 0;
  return frond_number_from_rounded (value, 15).value;
}

/* Then they differ in their parameters at most. */
static gboolean
are_written_alike (const FrondMap *a, const FrondMap *b)
{
  return g_str_equal (frond_formula_get_text (a->x), frond_formula_get_text (b->x))
         && g_str_equal (frond_formula_get_text (a->y), frond_formula_get_text (b->y));
}

static gboolean
is_affine (const FrondMap *map)
{
  return frond_formula_get_terms (map->x) != NULL && frond_formula_get_terms (map->y) != NULL;
}

static gboolean
check_map (const FrondSystem *from, const FrondSystem *to, guint index, GError **error)
{
  const FrondMap *a = &from->maps[index], *b = &to->maps[index];

  if (frond_system_map_is_active (from, index) != frond_system_map_is_active (to, index))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The two cannot be blended: map %u takes part in only one"), index + 1);
  if (!are_written_alike (a, b) && !(is_affine (a) && is_affine (b)))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The two cannot be blended: map %u differs, and is not affine"),
                       index + 1);
  return TRUE;
}

static gboolean
have_same_sets (const FrondSystem *a, const FrondSystem *b)
{
  gboolean same = MAX (a->n_sets, 1) == MAX (b->n_sets, 1);

  for (guint i = 0; same && i < MIN (a->n_sets, b->n_sets); i++)
    same = frond_system_set_is_shown (a, i) == frond_system_set_is_shown (b, i);
  for (guint i = 0; same && i < a->n_maps; i++)
    same = a->maps[i].from == b->maps[i].from && a->maps[i].to == b->maps[i].to;
  return same;
}

gboolean
frond_blend_check (const FrondSystem *from, const FrondSystem *to, GError **error)
{
  if (from->measure != to->measure)
    return frond_fail (
        error, FROND_ERROR_UNSUPPORTED,
        _ ("The two cannot be blended: one has probabilities, the other max-plus weights"));
  if (from->order != to->order)
    return frond_fail (
        error, FROND_ERROR_UNSUPPORTED,
        _ ("The two cannot be blended: one has one-point maps, the other two-point maps"));
  if (from->n_maps != to->n_maps)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The two cannot be blended: they have %u and %u maps"), from->n_maps,
                       to->n_maps);
  if (!have_same_sets (from, to))
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The two cannot be blended: their sets differ"));
  for (guint i = 0; i < to->n_maps; i++)
    if (!check_map (from, to, i, error))
      return FALSE;
  return TRUE;
}

/* All at once, since a value may be valid only along with another. */
static gboolean
blend_parameters (FrondSystem *system, const FrondSystem *from, double t, GError **error)
{
  g_autoptr (GPtrArray) settings = g_ptr_array_new_null_terminated (0, g_free, TRUE);

  for (guint i = 0; i < system->parameters.count; i++)
    {
      const FrondParameter *b = &system->parameters.items[i];
      const FrondParameter *a = frond_parameters_find (&from->parameters, b->name);
      FrondConstant value;

      if (a == NULL || g_str_equal (a->value.text, b->value.text))
        continue;
      value = frond_constant_from_value (
          (FrondComplex){ frond_interpolate (a->value.value.re, b->value.value.re, t),
                          frond_interpolate (a->value.value.im, b->value.value.im, t) },
          b->value.is_complex);
      g_ptr_array_add (settings, g_strconcat (b->name, "=", value.text, NULL));
    }
  return settings->len == 0
         || frond_system_set_parameters (system, (const char *const *) settings->pdata, error);
}

static FrondFormula *
blend_formula (const FrondFormula *from, const FrondFormula *to, FrondOrder order, double t)
{
  const FrondTerms *a = frond_formula_get_terms (from), *b = frond_formula_get_terms (to);
  FrondTerms terms = { .constant = frond_interpolate (a->constant, b->constant, t) };

  for (int i = 0; i < FROND_N_VARIABLES; i++)
    terms.of[i] = frond_interpolate (a->of[i], b->of[i], t);
  return frond_formula_new_affine (&terms, order);
}

static void
blend_map (FrondMap *map, const FrondMap *from, const FrondMap *to, FrondOrder order, double t)
{
  g_autoptr (FrondFormula) x = blend_formula (from->x, to->x, order, t);
  g_autoptr (FrondFormula) y = blend_formula (from->y, to->y, order, t);

  frond_map_set_formulas (map, x, y);
}

/* No straight line leads from a max-plus weight of −∞, so there it is e^q that moves evenly. */
static double
blend_weight (double from, double to, double t)
{
  if (isinf (from) != isinf (to))
    return isinf (from) ? to + log (t) : from + log (1 - t);
  return frond_interpolate (from, to, t);
}

static void
blend_weights (FrondSystem *system,
               const FrondSystem *from,
               const FrondSystem *to,
               FrondMeasure measure,
               double t)
{
  gboolean alike = TRUE;

  for (guint i = 0; i < system->n_maps; i++)
    alike &= g_str_equal (frond_map_get_weight (&from->maps[i], measure)->text,
                          frond_map_get_weight (&to->maps[i], measure)->text);
  if (alike)
    return;
  for (guint i = 0; i < system->n_maps; i++)
    {
      const FrondNumber *a = frond_map_get_weight (&from->maps[i], measure);
      const FrondNumber *b = frond_map_get_weight (&to->maps[i], measure);

      if (!g_str_equal (a->text, b->text))
        *frond_map_get_weight (&system->maps[i], measure) =
            frond_number_from_value (blend_weight (a->value, b->value, t));
    }
  frond_weights_normalise (system, measure);
}

static void
blend_memory (FrondSystem *system, const FrondSystem *from, double t)
{
  if (system->memory == NULL && from->memory == NULL)
    return;
  for (guint last = 0; last < system->n_maps; last++)
    for (guint next = 0; next < system->n_maps; next++)
      frond_system_set_factor (system, last, next,
                               frond_interpolate (frond_system_get_factor (from, last, next),
                                                  frond_system_get_factor (system, last, next), t));
}

static void
blend_numbers (FrondNumber *numbers, const FrondNumber *from, gsize count, double t)
{
  for (gsize i = 0; i < count; i++)
    if (t == 0)
      numbers[i] = from[i];
    else if (from[i].value != numbers[i].value)
      numbers[i] = frond_number_from_value (frond_interpolate (from[i].value, numbers[i].value, t));
}

/* So that the first end too is as it was typed. */
static void
copy_maps (FrondSystem *system, const FrondSystem *from)
{
  frond_parameters_clear (&system->parameters);
  system->parameters = frond_parameters_copy (&from->parameters);
  for (guint i = 0; i < system->n_maps; i++)
    {
      frond_map_clear (&system->maps[i]);
      system->maps[i] = frond_map_copy (&from->maps[i]);
    }
}

static gboolean
blend_maps (FrondSystem *system, const FrondSystem *from, double t, GError **error)
{
  g_autoptr (FrondSystem) to = frond_system_copy (system);

  if (!blend_parameters (system, from, t, error))
    return FALSE;
  for (guint i = 0; i < system->n_maps; i++)
    if (!are_written_alike (&from->maps[i], &to->maps[i]))
      blend_map (&system->maps[i], &from->maps[i], &to->maps[i], system->order, t);
  blend_weights (system, from, to, FROND_MEASURE_PROBABILITY, t);
  blend_weights (system, from, to, FROND_MEASURE_MAX_PLUS, t);
  return TRUE;
}

gboolean
frond_blend_apply (FrondSystem *system, const FrondSystem *from, double t, GError **error)
{
  if (!frond_blend_check (from, system, error))
    return FALSE;
  if (t == 1)
    return TRUE;
  if (t == 0)
    copy_maps (system, from);
  else if (!blend_maps (system, from, t, error))
    return FALSE;
  blend_memory (system, from, t);
  blend_numbers (system->region, from->region, G_N_ELEMENTS (system->region), t);
  blend_numbers (system->start, from->start, G_N_ELEMENTS (system->start), t);
  return TRUE;
}

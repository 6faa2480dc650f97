#include "frond-map.h"

#include "frond-parameters.h"

static FrondFormula *
ref_if_any (FrondFormula *formula)
{
  return formula != NULL ? frond_formula_ref (formula) : NULL;
}

FrondMap
frond_map_copy (const FrondMap *self)
{
  FrondMap copy = *self;

  copy.name = g_strdup (self->name);
  copy.extras = g_strdup (self->extras);
  copy.x = ref_if_any (self->x);
  copy.y = ref_if_any (self->y);
  copy.other_x = ref_if_any (self->other_x);
  copy.other_y = ref_if_any (self->other_y);
  return copy;
}

void
frond_map_clear (FrondMap *self)
{
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->extras, g_free);
  g_clear_pointer (&self->x, frond_formula_unref);
  g_clear_pointer (&self->y, frond_formula_unref);
  g_clear_pointer (&self->other_x, frond_formula_unref);
  g_clear_pointer (&self->other_y, frond_formula_unref);
}

gboolean
frond_map_equal (const FrondMap *a, const FrondMap *b)
{
  return g_strcmp0 (a->name, b->name) == 0 && g_strcmp0 (a->extras, b->extras) == 0
         && frond_formula_equal (a->x, b->x) && frond_formula_equal (a->y, b->y)
         && frond_formula_equal (a->other_x, b->other_x)
         && frond_formula_equal (a->other_y, b->other_y)
         && frond_number_equal (&a->probability, &b->probability)
         && frond_number_equal (&a->max_plus, &b->max_plus)
         && frond_colour_equal (a->colour, b->colour) && a->muted == b->muted && a->solo == b->solo
         && a->locked == b->locked && a->from == b->from && a->to == b->to;
}

FrondOrder
frond_map_get_order (const FrondMap *self)
{
  return MAX (frond_formula_get_order (self->x), frond_formula_get_order (self->y));
}

gboolean
frond_map_is_complex (const FrondMap *self)
{
  return frond_formula_is_complex_part (self->x);
}

gboolean
frond_map_has_parameters (const FrondMap *self)
{
  return frond_formula_get_parameters (self->x)->count > 0
         || frond_formula_get_parameters (self->y)->count > 0;
}

void
frond_map_set_formulas (FrondMap *self, FrondFormula *x, FrondFormula *y)
{
  g_autoptr (FrondFormula) old_x = self->x;
  g_autoptr (FrondFormula) old_y = self->y;

  self->x = frond_formula_ref (x);
  self->y = frond_formula_ref (y);
}

gboolean
frond_map_get_coefficients (const FrondMap *self, FrondCoefficients *coefficients)
{
  const FrondTerms *x = frond_formula_get_terms (self->x);
  const FrondTerms *y = frond_formula_get_terms (self->y);

  if (x == NULL || y == NULL)
    return FALSE;
  coefficients->first =
      (FrondAffine){ x->of[0], x->of[1], y->of[0], y->of[1], x->constant, y->constant };
  coefficients->second = (FrondAffine){ x->of[2], x->of[3], y->of[2], y->of[3], 0, 0 };
  return TRUE;
}

gboolean
frond_coefficients_get_fixed_point (const FrondCoefficients *self, FrondPoint *point)
{
  FrondAffine diagonal = frond_affine_add (&self->first, &self->second);

  return frond_affine_get_fixed_point (&diagonal, point);
}

FrondNumber *
frond_map_get_weight (FrondMap *self, FrondMeasure measure)
{
  switch (measure)
    {
    case FROND_MEASURE_MAX_PLUS:
      return &self->max_plus;
    case FROND_MEASURE_PROBABILITY:
      break;
    }
  return &self->probability;
}

char *
frond_format_map_numbers (const guint *indices, guint count)
{
  const guint most = 12;
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < MIN (count, most); i++)
    g_string_append_printf (list, "%s%u", i > 0 ? ", " : "", indices[i] + 1);
  if (count > most)
    g_string_append (list, ", …");
  return g_string_free (list, FALSE);
}

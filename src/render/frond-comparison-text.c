#include "frond-comparison-text.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_LISTED = 6,
  DIGITS = 3,
};

static void
begin_item (GString *line)
{
  if (line->len > 0)
    g_string_append (line, " · ");
}

static void
append_value (GString *line, double value)
{
  g_autofree char *text = isinf (value) ? g_strdup ("−∞") : frond_format_value (value, DIGITS);

  g_string_append (line, text);
}

static gboolean
weight_differs (const FrondSystem *system, const FrondSystem *other, guint index)
{
  return system->measure != other->measure || system->n_maps != other->n_maps
         || frond_system_get_weight (system, index)->value
                != frond_system_get_weight (other, index)->value;
}

static void
add_weights (GString *line, const FrondSystem *system, const FrondSystem *other)
{
  gboolean any = FALSE;

  for (guint i = 0; i < system->n_maps; i++)
    any |= weight_differs (system, other, i);
  if (!any)
    return;
  begin_item (line);
  g_string_append (line, system->measure == FROND_MEASURE_MAX_PLUS ? "q = " : "p = ");
  for (guint i = 0; i < MIN (system->n_maps, MOST_LISTED); i++)
    {
      g_string_append (line, i > 0 ? ", " : "");
      append_value (line, frond_system_get_weight (system, i)->value);
    }
  g_string_append (line, system->n_maps > MOST_LISTED ? ", …" : "");
}

static void
add_parameter (GString *line, const FrondParameter *parameter, const FrondSystem *other)
{
  const FrondParameter *twin = frond_parameters_find (&other->parameters, parameter->name);
  const FrondComplex value = parameter->value.value;

  if (twin == NULL || g_str_equal (twin->value.text, parameter->value.text))
    return;
  begin_item (line);
  g_string_append_printf (line, "%s = ", parameter->name);
  append_value (line, value.re);
  if (value.im == 0)
    return;
  g_string_append (line, value.im < 0 ? " − " : " + ");
  append_value (line, fabs (value.im));
  g_string_append_c (line, 'i');
}

static gboolean
formulas_differ (const FrondMap *a, const FrondMap *b)
{
  return !g_str_equal (frond_formula_get_text (a->x), frond_formula_get_text (b->x))
         || !g_str_equal (frond_formula_get_text (a->y), frond_formula_get_text (b->y));
}

static void
add_muted (GString *line, const FrondSystem *system, const FrondSystem *other)
{
  for (guint i = 0; i < MIN (system->n_maps, other->n_maps); i++)
    if (!frond_system_map_is_active (system, i) && frond_system_map_is_active (other, i))
      {
        begin_item (line);
        g_string_append_printf (line, _ ("without map %u"), i + 1);
      }
}

/* A formula is too long for a caption. */
static void
add_changed_maps (GString *line, const FrondSystem *system, const FrondSystem *other)
{
  guint count = 0, last = 0;

  for (guint i = 0; i < MIN (system->n_maps, other->n_maps); i++)
    if (formulas_differ (&system->maps[i], &other->maps[i]))
      {
        count++;
        last = i;
      }
  if (count == 0)
    return;
  begin_item (line);
  if (count == 1)
    g_string_append_printf (line, _ ("map %u differs"), last + 1);
  else
    g_string_append_printf (
        line, g_dngettext (GETTEXT_PACKAGE, "%u map differs", "%u maps differ", count), count);
}

char *
frond_comparison_describe (const FrondSystem *system, const FrondSystem *other)
{
  GString *line = g_string_new (g_str_equal (system->name, other->name) ? "" : system->name);

  for (guint i = 0; i < system->parameters.count; i++)
    add_parameter (line, &system->parameters.items[i], other);
  add_weights (line, system, other);
  if (g_str_equal (system->name, other->name))
    {
      add_muted (line, system, other);
      add_changed_maps (line, system, other);
    }
  return g_string_free (line, FALSE);
}

/* Rounded down, so that 100% is never said of a view that leaves some out. */
static int
to_percent (double share)
{
  return (int) (100 * share + 1e-6);
}

static char *
describe_variation (const FrondDistance *self, const char *value)
{
  if (MIN (self->live_total, self->pinned_total) > 0.999)
    return g_strdup_printf (_ ("Total variation %s on the pixels in view"), value);
  /* Translators: the shares are of the pinned measure and of the live one */
  return g_strdup_printf (_ ("Total variation %s on the pixels in view, which hold %d%% and %d%%"),
                          value, to_percent (self->pinned_total), to_percent (self->live_total));
}

static char *
describe_gap (const FrondDistance *self, const char *value)
{
  if (self->n_shared == 0)
    return g_strdup (_ ("No pixel in view has weight in both"));
  if (self->leeway > 0 && self->n_unshared == 0)
    return g_strdup_printf (_ ("Greatest gap at least %s on the pixels in view"), value);
  if (self->leeway > 0)
    return g_strdup_printf (_ ("Greatest gap at least %s on the pixels in view that both reach"),
                            value);
  if (self->n_unshared == 0)
    return g_strdup_printf (_ ("Greatest gap %s on the pixels in view"), value);
  return g_strdup_printf (_ ("Greatest gap %s on the pixels in view that both reach"), value);
}

char *
frond_distance_describe (const FrondDistance *self, gboolean rough)
{
  /* What rounding alone leaves between two ways to write one measure. */
  const double noise = 1e-12 * MAX (self->live_total, self->pinned_total);
  g_autofree char *digits = frond_format_value (self->value > noise ? self->value : 0, DIGITS);
  g_autofree char *value = g_strconcat (rough ? "≈" : "", digits, NULL);

  return (self->measure == FROND_MEASURE_MAX_PLUS ? describe_gap : describe_variation) (self,
                                                                                        value);
}

const char *
frond_distance_explain (const FrondDistance *self)
{
  if (self->measure == FROND_MEASURE_MAX_PLUS)
    return _ (
        "The greatest difference between the two weights of a pixel. Where only one system has "
        "weight the gap is infinite, and is left out. The limit may draw a point a little out of "
        "place, so there a weight is set against the greatest that the other has within the "
        "leeway. ≈ marks a value from a draft, or from a sampled or soft picture.");
  return _ ("Half the sum of the differences between the two probabilities of each pixel. What "
            "differs within a pixel or out of view does not count, so the total variation between "
            "the measures themselves is at least this. ≈ marks a value from a draft, or from a "
            "sampled or soft picture.");
}

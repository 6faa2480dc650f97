#include "frond-writers.h"

#include "frond-formula-writer.h"
#include "frond-latex.h"
#include "frond-notices.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  FRACTINT_MAX_MAPS = 63,
  FRACTINT_MAX_NAME = 60,
  COMMENT_WIDTH = 68, /* the Construction Kit shows no more */
};

static FrondSystem *
copy_active (const FrondSystem *system)
{
  FrondSystem *copy = frond_system_copy (system);

  for (guint i = system->n_maps; i-- > 0;)
    if (!frond_system_map_is_active (system, i))
      frond_system_remove_map (copy, i);
  frond_weights_normalise (copy, copy->measure);
  return copy;
}

static void
append_on_one_line (GString *out, const char *text)
{
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      g_string_append_unichar (
          out, g_unichar_iscntrl (character) || g_unichar_isspace (character) ? ' ' : character);
    }
}

static gboolean
check_one_set (const FrondSystem *system, GError **error)
{
  if (system->order != FROND_ORDER_ONE)
    return TRUE;
  if (system->n_sets > 1)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("This format cannot hold a system with several sets; a .frond file can"));
  return system->memory == NULL
         || frond_fail (error, FROND_ERROR_UNSUPPORTED,
                        _ ("This format cannot hold the memory of which map may follow which; a "
                           ".frond file can"));
}

static gboolean
check_fractint (const FrondSystem *system, GError **error)
{
  FrondCoefficients coefficients;
  guint n_active = 0;

  if (system->order != FROND_ORDER_ONE)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("A Fractint file cannot hold a generalized (two-point) system"));
  for (guint i = 0; i < system->n_maps; i++)
    {
      if (!frond_system_map_is_active (system, i))
        continue;
      n_active++;
      if (!frond_map_get_coefficients (&system->maps[i], &coefficients))
        return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                           _ ("A Fractint file cannot hold map %u, which is not affine"), i + 1);
    }
  if (system->measure != FROND_MEASURE_PROBABILITY)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("A Fractint file cannot hold max-plus weights; change the measure to "
                          "probability to write the maps with their probabilities"));
  return n_active > 0 || frond_fail (error, FROND_ERROR_UNSUPPORTED, _ ("The system has no maps"));
}

/* Fractint's names are one word of ASCII. */
static void
append_fractint_name (GString *out, const char *name)
{
  g_autofree char *ascii = g_str_to_ascii (name, "C");

  for (const char *c = ascii; *c != '\0' && out->len < FRACTINT_MAX_NAME; c++)
    if (g_ascii_isalnum (*c) || strchr ("_-+.", *c) != NULL)
      g_string_append_c (out, *c);
    else if (g_ascii_isspace (*c) && out->len > 0)
      g_string_append_c (out, '_');
  if (out->len == 0 || g_ascii_strcasecmp (out->str, "comment") == 0)
    g_string_append (out, "system");
}

static void
append_fractint_comment (GString *out, const char *text)
{
  g_autoptr (GString) line = g_string_new (NULL);
  const char *rest;

  append_on_one_line (line, text);
  for (rest = line->str; *(rest += strspn (rest, " ")) != '\0';)
    {
      const char *end = rest, *space = NULL;

      for (guint i = 0; i < COMMENT_WIDTH && *end != '\0'; i++, end = g_utf8_next_char (end))
        space = *end == ' ' ? end : space;
      if (*end != '\0' && space != NULL)
        end = space;
      g_string_append_printf (out, "  ; %.*s\n", (int) (end - rest), rest);
      rest = end;
    }
}

static void
notice_left_behind (const FrondSystem *whole, const FrondSystem *active, GPtrArray *notices)
{
  gboolean has_max_plus = FALSE, has_complex = FALSE;

  for (guint i = 0; i < active->n_maps; i++)
    {
      has_max_plus = has_max_plus || active->maps[i].max_plus.value != 0;
      has_complex = has_complex || frond_map_is_complex (&active->maps[i]);
    }
  frond_notice (notices, _ ("A Fractint file holds the maps and their probabilities, but not the "
                            "region, the start, the colours or the names of the maps."));
  if (has_max_plus)
    frond_notice (notices, _ ("The max-plus weights were left out."));
  if (whole->parameters.count > 0)
    frond_notice (notices, _ ("The parameters were replaced by their present values."));
  if (has_complex)
    frond_notice (notices, _ ("The complex formulas were written as real coefficients."));
  if (active->n_maps < whole->n_maps)
    frond_notice (notices, _ ("The muted maps were left out."));
  if (active->n_maps > FRACTINT_MAX_MAPS)
    frond_notice (notices, _ ("Fractint itself reads at most %d maps."), FRACTINT_MAX_MAPS);
}

char *
frond_write_fractint (const FrondSystem *system, GPtrArray *notices, GError **error)
{
  g_autoptr (FrondSystem) active = copy_active (system);
  GString *out;

  if (!check_one_set (system, error) || !check_fractint (system, error))
    return NULL;
  for (guint i = 0; i < active->n_maps; i++)
    active->maps[i].probability = frond_number_from_value (active->maps[i].probability.value);
  frond_weights_normalise (active, FROND_MEASURE_PROBABILITY);
  out = g_string_new (NULL);
  append_fractint_name (out, active->name);
  g_string_append (out, " {\n");
  append_fractint_comment (out, active->description != NULL ? active->description : "");
  for (guint i = 0; i < active->n_maps; i++)
    {
      const FrondMap *map = &active->maps[i];
      const FrondTerms *x = frond_formula_get_terms (map->x), *y = frond_formula_get_terms (map->y);
      const double row[] = {
        x->of[0], x->of[1], y->of[0], y->of[1], x->constant, y->constant, map->probability.value
      };

      for (gsize j = 0; j < G_N_ELEMENTS (row); j++)
        g_string_append_printf (out, "  %s", frond_number_from_value (row[j]).text);
      g_string_append_c (out, '\n');
    }
  notice_left_behind (system, active, notices);
  return g_string_free (g_string_append (out, "}\n"), FALSE);
}

static char
get_weight_letter (const FrondSystem *system)
{
  return system->measure == FROND_MEASURE_MAX_PLUS ? 'q' : 'p';
}

static void
append_line (GString *out, const char *start, const char *text)
{
  append_on_one_line (g_string_append (out, start), text);
  g_string_append_c (out, '\n');
}

/* Names go in comments, where nothing in them can pass for a formula. */
char *
frond_write_text (const FrondSystem *system, GError **error)
{
  g_autoptr (FrondSystem) active = copy_active (system);
  GString *out;

  if (!check_one_set (system, error))
    return NULL;
  out = g_string_new (NULL);
  if (*active->name != '\0')
    append_line (out, "# ", active->name);
  for (guint i = 0; i < active->parameters.count; i++)
    {
      g_string_append (out, active->parameters.items[i].name);
      append_line (out, " = ", active->parameters.items[i].value.text);
    }
  for (guint i = 0; i < active->n_maps; i++)
    {
      const FrondMap *map = &active->maps[i];

      g_string_append_printf (out, "%s# Map %u", out->len > 0 ? "\n" : "", i + 1);
      append_line (out, map->name != NULL ? ": " : "", map->name != NULL ? map->name : "");
      append_line (out, frond_map_is_complex (map) ? "z' = " : "x' = ",
                   frond_formula_get_right_side (map->x));
      if (!frond_map_is_complex (map))
        append_line (out, "y' = ", frond_formula_get_right_side (map->y));
      g_string_append_c (out, get_weight_letter (active));
      /* Or it would read as another value for a parameter p. */
      if (active->parameters.count > 0)
        g_string_append_printf (out, "_%u", i + 1);
      append_line (out, " = ", frond_system_get_weight (active, i)->text);
    }
  return g_string_free (out, FALSE);
}

static void
append_latex_formulas (GString *out, const FrondSystem *system, const FrondMap *map)
{
  const gboolean two = system->order == FROND_ORDER_TWO;

  if (frond_map_is_complex (map))
    g_string_append_printf (out, "(%s) &= ", two ? "z_1, z_2" : "z");
  else
    g_string_append_printf (out, "(%s) &= \\bigl(", two ? "(x_1, y_1), (x_2, y_2)" : "x, y");
  frond_formula_append_latex (out, frond_formula_get_source (map->x), &system->parameters);
  if (frond_map_is_complex (map))
    return;
  frond_formula_append_latex (g_string_append (out, ",\\; "), frond_formula_get_source (map->y),
                              &system->parameters);
  g_string_append (out, "\\bigr)");
}

static void
append_latex_parameters (GString *out, const FrondParameters *parameters)
{
  for (guint i = 0; i < parameters->count; i++)
    {
      frond_formula_append_latex (g_string_append (out, "  "), parameters->items[i].name,
                                  parameters);
      frond_formula_append_latex (g_string_append (out, " &= "), parameters->items[i].value.text,
                                  parameters);
      g_string_append (out, " \\\\\n");
    }
}

static void
append_latex_map (GString *out, const FrondSystem *system, guint index)
{
  const FrondMap *map = &system->maps[index];
  const FrondNumber *weight = frond_system_get_weight (system, index);

  g_string_append_printf (out, "  \\phi_{%u}", index + 1);
  append_latex_formulas (out, system, map);
  /* Weights with parameters are relative. */
  g_string_append_printf (out, ", & %c_{%u} &%s ", get_weight_letter (system), index + 1,
                          system->measure == FROND_MEASURE_PROBABILITY
                                  && frond_weights_have_parameters (system, system->measure)
                              ? "\\propto"
                              : "=");
  if (isfinite (weight->value))
    frond_formula_append_latex (out, weight->text, &system->parameters);
  else
    g_string_append (out, "-\\infty");
  if (map->name != NULL)
    {
      frond_latex_append_text (g_string_append (out, " && \\textnormal{"), map->name);
      g_string_append_c (out, '}');
    }
  g_string_append (out, index + 1 < system->n_maps ? " \\\\\n" : "\n");
}

char *
frond_write_latex (const FrondSystem *system, GError **error)
{
  g_autoptr (FrondSystem) active = copy_active (system);
  GString *out;

  if (!check_one_set (system, error))
    return NULL;
  out = g_string_new (NULL);
  if (*active->name != '\0')
    append_line (out, "% ", active->name);
  g_string_append (out, "\\[\n\\begin{aligned}\n");
  if (*active->name != '\0')
    {
      frond_latex_append_text (g_string_append (out, "  & \\textbf{"), active->name);
      g_string_append (out, "} \\\\\n");
    }
  append_latex_parameters (out, &active->parameters);
  for (guint i = 0; i < active->n_maps; i++)
    append_latex_map (out, active, i);
  return g_string_free (g_string_append (out, "\\end{aligned}\n\\]\n"), FALSE);
}

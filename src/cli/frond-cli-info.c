#include "frond-cli.h"

#include "frond-analysis.h"
#include "frond-cli-json.h"
#include "frond-contraction-proof.h"
#include "frond-error.h"
#include "frond-lyapunov.h"
#include "frond-multifractal.h"
#include "frond-set-summary.h"
#include "frond-study.h"

#include <glib/gi18n-lib.h>

enum
{
  DIGITS = 6,
  FORMULA_DIGITS = 3,
  LEAST_BOX_EFFORT = 2500,
};

/* What is worked out about a system, for both forms of output. */
typedef struct
{
  const FrondEntry *entry;
  const FrondSystem *system;
  FrondRect region;
  gboolean affine;
  FrondContraction contraction;
  double similarity_dimension; /* NAN where there is none */
  FrondBoxCount boxes;         /* with no levels where there is no attractor */
  FrondSetSummary sets;
  FrondMultifractal multifractal;
  FrondLyapunov lyapunov;
  GError *no_multifractal, *no_lyapunov; /* why, or NULL */
} Facts;

static void
facts_clear (Facts *self)
{
  frond_set_summary_clear (&self->sets);
  g_clear_error (&self->no_multifractal);
  g_clear_error (&self->no_lyapunov);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Facts, facts_clear)

/* The entries of a long list share the effort of counting boxes. */
static Facts
find_facts (const FrondCli *cli, const FrondEntry *entry, const FrondSystem *system, guint n_listed)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  gsize effort =
      CLAMP (10 * FROND_BOXES_THOROUGH / n_listed, LEAST_BOX_EFFORT, FROND_BOXES_THOROUGH);
  Facts facts = { entry,
                  system,
                  model->region,
                  model->affine,
                  frond_model_bound_contraction (model),
                  frond_model_get_similarity_dimension (model),
                  .sets = frond_set_summary_new (system) };

  if (!frond_count_boxes (model, effort, &cli->control, &facts.boxes, NULL))
    facts.boxes = (FrondBoxCount){ .side = NAN, .dimension = NAN, .range = { NAN, NAN } };
  if (!frond_model_find_multifractal (model, &facts.multifractal, &facts.no_multifractal))
    facts.multifractal = (FrondMultifractal){ NAN, NAN, { NAN, NAN } };
  if (!frond_model_find_lyapunov (model, &facts.lyapunov, &facts.no_lyapunov))
    facts.lyapunov = (FrondLyapunov){ NAN, { NAN, NAN }, NAN };
  return facts;
}

static void
add_terms (GString *json, const char *key, const FrondFormula *formula, FrondOrder order)
{
  const FrondTerms *terms = frond_formula_get_terms (formula);

  frond_json_open (json, key, '[');
  for (guint i = 0; i < 2 * order; i++)
    frond_json_add_number (json, NULL, terms->of[i]);
  frond_json_add_number (json, NULL, terms->constant);
  frond_json_close (json, ']');
}

static void
add_map (GString *json, const Facts *facts, guint index)
{
  const FrondMap *map = &facts->system->maps[index];
  const FrondContraction contraction =
      frond_map_bound_contraction (map, facts->region, facts->system->n_maps);
  FrondCoefficients coefficients;
  FrondPoint fixed;

  frond_json_open (json, NULL, '{');
  if (map->name != NULL)
    frond_json_add_string (json, "name", map->name);
  frond_json_add_number (json, "probability", map->probability.value);
  frond_json_add_number (json, "max_plus", map->max_plus.value);
  if (frond_map_is_complex (map))
    frond_json_add_string (json, "z_formula", frond_formula_get_source (map->x));
  if (frond_map_get_coefficients (map, &coefficients))
    {
      add_terms (json, "x", map->x, facts->system->order);
      add_terms (json, "y", map->y, facts->system->order);
    }
  else
    {
      frond_json_add_string (json, "x_formula", frond_formula_get_text (map->x));
      frond_json_add_string (json, "y_formula", frond_formula_get_text (map->y));
    }
  frond_json_add_number (json, "contraction", contraction.factor);
  if (frond_map_get_fixed_point (map, facts->region, &fixed))
    frond_json_add_numbers (json, "fixed_point", (const double[]){ fixed.x, fixed.y }, 2);
  else
    frond_json_add_string (json, "fixed_point", NULL);
  if (facts->system->n_sets > 0)
    {
      frond_json_add_string (json, "from", facts->system->sets[map->from].name);
      frond_json_add_string (json, "to", facts->system->sets[map->to].name);
    }
  frond_json_add_boolean (json, "on_cycle", facts->sets.on_cycle[index]);
  frond_json_add_boolean (json, "active", frond_system_map_is_active (facts->system, index));
  frond_json_add_boolean (json, "contraction_proved", contraction.proved);
  frond_json_close (json, '}');
}

static void
add_parameters (GString *json, const FrondParameters *parameters)
{
  frond_json_open (json, "parameters", '{');
  for (guint i = 0; i < parameters->count; i++)
    {
      const FrondParameter *parameter = &parameters->items[i];
      FrondComplex value = parameter->value.value;

      if (frond_parameter_is_complex (parameter))
        frond_json_add_numbers (json, parameter->name, (const double[]){ value.re, value.im }, 2);
      else
        frond_json_add_number (json, parameter->name, value.re);
    }
  frond_json_close (json, '}');
}

/* Null in place of the whole pair, if there is none. */
static void
add_pair (GString *json, const char *key, double first, double second)
{
  if (isnan (first))
    frond_json_add_string (json, key, NULL);
  else
    frond_json_add_numbers (json, key, (const double[]){ first, second }, 2);
}

static void
add_boxes (GString *json, const FrondBoxCount *boxes)
{
  frond_json_add_number (json, "box_dimension", boxes->dimension);
  add_pair (json, "box_dimension_range", boxes->range.low, boxes->range.high);
  frond_json_add_boolean (json, "box_slopes_rising", boxes->rising);
  frond_json_add_number (json, "box_side", boxes->side);
  frond_json_open (json, "box_counts", '[');
  for (guint level = 0; level < boxes->n_levels; level++)
    frond_json_add_count (json, NULL, boxes->counts[level]);
  frond_json_close (json, ']');
}

static void
add_measure (GString *json, const Facts *facts)
{
  const FrondMultifractal *measure = &facts->multifractal;
  const FrondLyapunov *lyapunov = &facts->lyapunov;

  frond_json_add_number (json, "information_dimension", measure->information);
  frond_json_add_number (json, "correlation_dimension", measure->correlation);
  add_pair (json, "local_dimension_range", measure->local.low, measure->local.high);
  if (measure->n_points > 0)
    {
      frond_json_open (json, "spectrum", '[');
      for (guint i = 0; i < measure->n_points; i++)
        add_pair (json, NULL, measure->spectrum[i].x, measure->spectrum[i].y);
      frond_json_close (json, ']');
    }
  else
    frond_json_add_string (json, "spectrum", NULL);
  frond_json_add_number (json, "entropy", lyapunov->entropy);
  add_pair (json, "lyapunov_exponents", lyapunov->exponents[0], lyapunov->exponents[1]);
  frond_json_add_number (json, "lyapunov_dimension", lyapunov->dimension);
  frond_json_add_boolean (json, "lyapunov_sampled", lyapunov->sampled);
}

static void
add_sets (GString *json, const FrondSystem *system, const FrondSetSummary *summary)
{
  frond_json_add_number (json, "cycle_contraction", summary->cycle_contraction);
  frond_json_add_boolean (json, "memory", system->memory != NULL);
  if (summary->map_weights != NULL)
    frond_json_add_numbers (json, "stationary_weights", summary->map_weights, system->n_maps);
  else
    frond_json_add_string (json, "stationary_weights", NULL);
  frond_json_open (json, "sets", '[');
  for (guint i = 0; i < system->n_sets; i++)
    {
      frond_json_open (json, NULL, '{');
      frond_json_add_string (json, "name", system->sets[i].name);
      frond_json_add_boolean (json, "shown", system->sets[i].shown);
      frond_json_add_number (json, "stationary_weight",
                             summary->set_weights != NULL ? summary->set_weights[i] : NAN);
      frond_json_close (json, '}');
    }
  frond_json_close (json, ']');
  frond_json_open (json, "notes", '[');
  for (guint i = 0; summary->notes[i] != NULL; i++)
    frond_json_add_string (json, NULL, summary->notes[i]);
  frond_json_close (json, ']');
}

static void
print_json (const Facts *facts)
{
  const FrondSystem *system = facts->system;
  FrondRect r = facts->region;
  FrondPoint start = frond_system_get_start (system);
  GString *json = frond_json_begin ();

  frond_json_add_string (json, "name", facts->entry->name);
  frond_json_add_count (json, "order", system->order);
  frond_json_add_string (json, "measure", frond_measure_names[system->measure]);
  frond_json_add_string (json, "precision", frond_precision_names[system->precision]);
  frond_json_add_numbers (json, "region", (const double[]){ r.x0, r.x1, r.y0, r.y1 }, 4);
  frond_json_add_numbers (json, "start", (const double[]){ start.x, start.y }, 2);
  frond_json_add_count (json, "iterations", system->iterations);
  frond_json_add_number (json, "contraction", facts->contraction.factor);
  frond_json_add_number (json, "similarity_dimension", facts->similarity_dimension);
  add_boxes (json, &facts->boxes);
  add_measure (json, facts);
  add_sets (json, system, &facts->sets);
  add_parameters (json, &system->parameters);
  frond_json_open (json, "maps", '[');
  for (guint i = 0; i < system->n_maps; i++)
    add_map (json, facts, i);
  frond_json_close (json, ']');
  frond_json_add_boolean (json, "contraction_proved", facts->contraction.proved);
  frond_json_print (json);
}

/* `near_attractor` says where a proved bound holds, if not in the region. */
static void
print_contraction (const char *indent,
                   FrondContraction contraction,
                   gboolean affine,
                   gboolean near_attractor)
{
  g_autofree char *factor =
      contraction.proved && !affine
          ? frond_format_bound (contraction.factor, FORMULA_DIGITS)
          : frond_format_value (contraction.factor, affine ? DIGITS : FORMULA_DIGITS);
  g_autofree char *line = g_strdup_printf (
      affine ? _ ("Contraction: %s")
      : !contraction.proved
          ? _ ("Contraction: not proved; the steepest slope found in the region is %s")
      : near_attractor ? _ ("Contraction: at most %s, proved near the attractor")
                       : _ ("Contraction: at most %s, proved over the region"),
      factor);

  frond_cli_print ("%s%s", indent, line);
}

static void
print_map_links (const Facts *facts, guint index)
{
  const FrondSystem *system = facts->system;
  const FrondMap *map = &system->maps[index];

  if (system->n_sets > 0)
    frond_cli_print (_ ("    From set %s to set %s"), system->sets[map->from].name,
                     system->sets[map->to].name);
  if (facts->sets.map_weights != NULL)
    {
      g_autofree char *weight = frond_format_value (facts->sets.map_weights[index], DIGITS);

      frond_cli_print (_ ("    Stationary weight: %s"), weight);
    }
  if (!facts->sets.on_cycle[index] && frond_system_map_is_active (system, index))
    frond_cli_print (_ ("    No cycle in the picture uses it, so it need not contract"));
}

static void
print_map (const Facts *facts, guint index)
{
  const FrondMap *map = &facts->system->maps[index];
  FrondCoefficients coefficients;
  g_autofree char *heading = g_strdup_printf (
      frond_system_map_is_active (facts->system, index) ? _ ("Map %u") : _ ("Map %u (muted)"),
      index + 1);
  g_autofree char *probability = frond_format_value (map->probability.value, DIGITS);
  g_autofree char *max_plus = frond_format_value (map->max_plus.value, DIGITS);
  FrondPoint fixed;

  frond_cli_print ("  %s%s%s", heading, map->name != NULL ? ": " : "",
                   map->name != NULL ? map->name : "");
  if (frond_map_is_complex (map))
    frond_cli_print ("    z′ = %s", frond_formula_get_source (map->x));
  else
    frond_cli_print ("    x′ = %s\n    y′ = %s", frond_formula_get_text (map->x),
                     frond_formula_get_text (map->y));
  frond_cli_print (_ ("    Probability: %s; max-plus weight: %s"), probability, max_plus);
  if (facts->sets.directed)
    print_map_links (facts, index);
  print_contraction ("    ",
                     frond_map_bound_contraction (map, facts->region, facts->system->n_maps),
                     frond_map_get_coefficients (map, &coefficients), FALSE);
  if (frond_map_get_fixed_point (map, facts->region, &fixed))
    {
      g_autofree char *x = frond_format_value (fixed.x, DIGITS);
      g_autofree char *y = frond_format_value (fixed.y, DIGITS);

      frond_cli_print (_ ("    Fixed point: x = %s, y = %s"), x, y);
    }
  else
    frond_cli_print (_ ("    No single fixed point was found"));
}

static void
print_boxes (const FrondBoxCount *boxes)
{
  g_autofree char *dimension = frond_format_value (boxes->dimension, 3);
  g_autofree char *low = frond_format_value (boxes->range.low, 3);
  g_autofree char *high = frond_format_value (boxes->range.high, 3);

  if (boxes->n_levels == 0)
    frond_cli_print (_ ("  Box-counting dimension: none, since no attractor was found"));
  else
    frond_cli_print (
        boxes->rising ? _ (
            "  Box-counting dimension: about %s, with slopes still rising; likely from %s to %s")
                      : _ ("  Box-counting dimension: about %s; likely from %s to %s"),
        dimension, low, high);
}

static void
print_multifractal (const FrondMultifractal *measure)
{
  g_autofree char *information = frond_format_value (measure->information, DIGITS);
  g_autofree char *correlation = frond_format_value (measure->correlation, DIGITS);
  g_autofree char *low = frond_format_value (measure->local.low, DIGITS);
  g_autofree char *high = frond_format_value (measure->local.high, DIGITS);

  frond_cli_print (_ ("  The measure’s dimensions, if the pieces do not overlap:"));
  frond_cli_print (_ ("    Information: %s; correlation: %s; local: from %s to %s"), information,
                   correlation, low, high);
}

static void
print_lyapunov (const FrondLyapunov *lyapunov)
{
  const int digits = lyapunov->sampled ? 3 : DIGITS;
  g_autofree char *entropy = frond_format_value (lyapunov->entropy, DIGITS);
  g_autofree char *first = frond_format_value (lyapunov->exponents[0], digits);
  g_autofree char *second = frond_format_value (lyapunov->exponents[1], digits);
  g_autofree char *dimension = frond_format_value (lyapunov->dimension, digits);

  frond_cli_print (lyapunov->sampled ? _ ("  Entropy: %s; Lyapunov exponents, sampled: %s and %s")
                                     : _ ("  Entropy: %s; Lyapunov exponents: %s and %s"),
                   entropy, first, second);
  frond_cli_print (_ ("  Lyapunov dimension: %s, which the measure’s does not exceed"), dimension);
}

static void
print_measure (const Facts *facts)
{
  if (facts->no_multifractal == NULL)
    print_multifractal (&facts->multifractal);
  if (facts->no_lyapunov == NULL)
    print_lyapunov (&facts->lyapunov);
  if (facts->no_multifractal != NULL)
    frond_cli_print (
        "  %s",
        (facts->no_lyapunov != NULL ? facts->no_lyapunov : facts->no_multifractal)->message);
}

static void
print_sets (const Facts *facts)
{
  const FrondSystem *system = facts->system;
  const double *weights = facts->sets.set_weights;
  g_autofree char *factor =
      frond_format_value (facts->sets.cycle_contraction, facts->affine ? DIGITS : FORMULA_DIGITS);

  frond_cli_print (
      facts->affine
          ? _ ("  Only cycles need contract. On the worst one, the mean factor is %s")
          : _ ("  Only cycles need contract. On the worst one, the mean factor found is %s"),
      factor);
  for (guint i = 0; i < system->n_sets; i++)
    {
      g_autofree char *weight = weights != NULL ? frond_format_value (weights[i], DIGITS) : NULL;

      frond_cli_print (system->sets[i].shown ? _ ("  Set %s") : _ ("  Set %s (hidden)"),
                       system->sets[i].name);
      if (weight != NULL)
        frond_cli_print (_ ("    Stationary weight: %s"), weight);
    }
}

static void
print_similarity (const Facts *facts)
{
  g_autofree char *dimension = frond_format_value (facts->similarity_dimension, DIGITS);

  if (isnan (facts->similarity_dimension))
    frond_cli_print (
        _ ("  Similarity dimension: none, since it needs contracting similarities of one point"));
  else
    frond_cli_print (facts->sets.directed
                         ? _ ("  Similarity dimension, by the spectral radius: %s, which is the "
                              "attractor’s if the pieces do not overlap")
                         : _ ("  Similarity dimension: %s, which is the attractor’s if the pieces "
                              "do not overlap"),
                     dimension);
}

static void
print_text (const Facts *facts)
{
  const FrondSystem *system = facts->system;
  const FrondNumber *region = system->region;

  frond_cli_print ("%s", facts->entry->name);
  if (system->description != NULL)
    frond_cli_print ("  %s", system->description);
  frond_cli_print (_ ("  Order: %d; measure: %s; precision: %s; iterations: %u"), system->order,
                   frond_measure_names[system->measure], frond_precision_names[system->precision],
                   system->iterations);
  frond_cli_print (_ ("  Region: x from %s to %s, y from %s to %s"), region[0].text, region[1].text,
                   region[2].text, region[3].text);
  for (guint i = 0; i < system->parameters.count; i++)
    frond_cli_print (_ ("  Parameter: %s = %s"), system->parameters.items[i].name,
                     system->parameters.items[i].value.text);
  for (guint i = 0; facts->sets.notes[i] != NULL; i++)
    frond_cli_print ("  %s", facts->sets.notes[i]);
  print_contraction ("  ", facts->contraction, facts->affine, TRUE);
  if (facts->sets.directed)
    print_sets (facts);
  print_similarity (facts);
  print_boxes (&facts->boxes);
  print_measure (facts);
  for (guint i = 0; i < system->n_maps; i++)
    print_map (facts, i);
}

static void
print_problem (const FrondEntry *entry, const char *problem, gboolean as_json)
{
  GString *json;

  if (!as_json)
    {
      frond_cli_print (_ ("%s\n  Cannot be used. %s"), entry->name, problem);
      return;
    }
  json = frond_json_begin ();
  frond_json_add_string (json, "name", entry->name);
  frond_json_add_string (json, "error", problem);
  frond_json_print (json);
}

static gboolean
describe (
    const FrondCli *cli, const FrondEntry *entry, guint n_listed, gboolean as_json, GError **error)
{
  g_autoptr (GError) problem = NULL;
  g_autoptr (FrondSystem) system = frond_cli_use_entry (cli, entry, &problem);
  g_auto (Facts) facts = { 0 };

  if (system == NULL)
    {
      print_problem (entry, problem->message, as_json);
      g_propagate_prefixed_error (error, g_steal_pointer (&problem), "%s: ", entry->name);
      return FALSE;
    }
  facts = find_facts (cli, entry, system, n_listed);
  if (as_json)
    print_json (&facts);
  else
    print_text (&facts);
  return TRUE;
}

/* Entries that cannot be used are listed with the rest, and are a failure only if all are so. */
static gboolean
describe_all (const FrondCli *cli, const FrondLibrary *library, gboolean as_json, GError **error)
{
  guint usable = 0;

  for (guint i = 0; i < library->n_entries; i++)
    {
      if (!frond_control_proceed (&cli->control, error))
        return FALSE;
      if (i > 0 && !as_json)
        frond_cli_print ("%s", "");
      usable += describe (cli, &library->entries[i], library->n_entries, as_json, NULL);
    }
  if (usable == 0)
    g_set_error_literal (error, FROND_ERROR, FROND_ERROR_INVALID,
                         _ ("None of the entries can be used"));
  return usable > 0;
}

gboolean
frond_cli_info (FrondCli *cli, GError **error)
{
  gboolean as_json = FALSE;
  const GOptionEntry options[] = {
    { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print a line of JSON for each entry"), NULL },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (FrondLibrary) library = NULL;
  const FrondEntry *entry;

  if (!frond_cli_parse (cli, options, error))
    return FALSE;
  library = frond_cli_load_library (cli, error);
  if (library == NULL)
    return FALSE;
  if (cli->entry == NULL && library->n_entries > 1)
    return describe_all (cli, library, as_json, error);
  entry = frond_cli_pick_entry (cli, library, error);
  return entry != NULL && describe (cli, entry, 1, as_json, error);
}

#include "frond-run.h"

#include <math.h>
#include <string.h>

#define LIBRARY                                                                                    \
  "solid (3D) {\n}\nTwig { .5 0 0 .5 0 0 .2  .5 0 0 .5 1 0 .2 }\ntwig { .25 0 0 .25 0 0 1 }\n"     \
  "Old \"oak\" by me { .1 0 0 .1 0 0 1 }\n"

static void
test_facts (void)
{
  g_auto (FrondRun) koch = frond_run ("info example:koch-curve --json");
  g_auto (FrondRun) two = frond_run ("info example:gifs-jms --json");

  g_assert_cmpstr (koch.err, ==, "");
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (koch.out, "contraction"), 1. / 3, 1e-12);
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (koch.out, "similarity_dimension"),
                                  log (4) / log (3), 1e-9);
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (koch.out, "box_dimension"),
                                  log (4) / log (3), 0.03);
  g_assert_cmpfloat (frond_run_get_number (two.out, "order"), ==, 2);
  g_assert_nonnull (strstr (two.out, "\"similarity_dimension\": null"));
  g_assert_nonnull (strstr (
      two.out, "\"max_plus\": -2, \"x\": [0.25, 0, 0, 0.2, 0], \"y\": [0, 0.25, 0, 0.2, 0]"));
  frond_run_expect ("info example:sierpinski-triangle --json", 0,
                    "\"contraction\": 0.5, \"fixed_point\": [1, 0]");
  frond_run_expect ("info example:koch-curve", 0,
                    "1.26186, which is the attractor’s if the pieces");
  frond_run_expect ("info example:koch-curve", 0, "Fixed point: x = 1, y = 0");
}

static void
test_measure (void)
{
  g_auto (FrondRun) run = { 0 };
  g_auto (FrondRun) carpet = frond_run ("info example:mcmullen-carpet --json");
  const double entropy = -0.6 * log (0.3) - 0.4 * log (0.4);

  frond_run_write_file ("halves.frond", "[Map 1]\nX=x/2\nY=0.5y\nProbability=1/4\n"
                                        "[Map 2]\nX=x/2 + 1/2\nY=0.5y\nProbability=3/4\n");
  run = frond_run ("info halves.frond --json");
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (run.out, "information_dimension"),
                                  2 - 0.75 * log2 (3), 1e-12);
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (run.out, "correlation_dimension"),
                                  log2 (1.6), 1e-12);
  g_assert_nonnull (strstr (run.out, "\"local_dimension_range\": [0.41503749927884"));
  g_assert_nonnull (strstr (run.out, "\"box_dimension_range\": [0.9"));
  g_assert_nonnull (strstr (carpet.out, "\"local_dimension_range\": null, \"spectrum\": null"));
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (carpet.out, "lyapunov_dimension"),
                                  1 + (entropy - log (2)) / log (3), 1e-12);
}

static void
test_sets (void)
{
  g_auto (FrondRun) json = { 0 };
  g_auto (FrondRun) text = { 0 };

  frond_run_write_file ("sets.frond", "[System]\nShow=B\n[Map 1]\nZ=z/2\nFrom=A\nTo=A\nAfter=2\n"
                                      "[Map 2]\nZ=z/2 + 1\nFrom=A\nTo=A\n"
                                      "[Map 3]\nZ=4z\nFrom=A\nTo=B\n"
                                      "[Map 4]\nZ=z/2\nFrom=A\nTo=C\n");
  json = frond_run ("info sets.frond --json");
  text = frond_run ("info sets.frond");
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (json.out, "similarity_dimension"),
                                  log2 ((1 + sqrt (5)) / 2), 1e-12);
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (json.out, "cycle_contraction"), 0.5, 1e-12);
  g_assert_nonnull (strstr (json.out, "\"memory\": true, \"stationary_weights\": [0.33333333333"));
  g_assert_nonnull (strstr (json.out, "\"from\": \"A\", \"to\": \"B\", \"on_cycle\": false"));
  g_assert_null (strstr (json.out, "\"notes\": []"));
  g_assert_nonnull (strstr (text.out, "Set A (hidden)\n    Stationary weight: 1\n"));
  g_assert_nonnull (strstr (text.out, "so it need not contract\n    Contraction: 4\n"));
}

static void
test_formula_maps (void)
{
  frond_run_write_file ("curved.frond",
                        "[Map 1]\nX=sin(x)/2\nY=y/4\nMaxPlus=-inf\n[Map 2]\nX=x/2\nY=1\n");
  frond_run_expect ("info curved.frond --json", 0,
                    "\"max_plus\": null, \"x_formula\": \"sin(x)/2\"");
  frond_run_expect ("info curved.frond", 0, "at most 0.5, proved over the region");
  frond_run_expect ("info curved.frond", 0, "at most 0.5, proved near the attractor");
}

static void
test_estimate_is_no_bound (void)
{
  g_auto (FrondRun) gasket = frond_run ("info example:apollonian-gasket --json");
  g_auto (FrondRun) wavy = frond_run ("info example:wavy-triangle --json");

  /* The gasket's first map has the slope 1 at (1, 0). */
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (gasket.out, "contraction"), 1 + 1e-9, 1e-9);
  g_assert_nonnull (strstr (gasket.out, "\"contraction_proved\": false}\n"));
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (wavy.out, "contraction"), 0.5 + G_PI / 20,
                                  1e-9);
  g_assert_null (strstr (wavy.out, "\"contraction_proved\": false"));
  frond_run_expect ("info example:julia-rabbit", 0, "not proved; the steepest slope found");
}

static void
test_options_override (void)
{
  frond_run_expect ("info example:maple-leaf --json --measure probability --precision=double", 0,
                    "\"measure\": \"probability\", \"precision\": \"double\"");
}

static void
test_library (void)
{
  g_auto (FrondRun) run = { 0 };
  g_auto (GStrv) lines = NULL;

  frond_run_write_file ("library", LIBRARY);
  run = frond_run ("info library --json");
  lines = g_strsplit (run.out, "\n", -1);
  g_assert_cmpint (run.status, ==, 0);
  g_assert_cmpuint (g_strv_length (lines), ==, 5);
  g_assert_true (g_str_has_prefix (lines[0], "{\"name\": \"solid\", \"error\": \"This is a 3D"));
  g_assert_true (g_str_has_prefix (lines[3], "{\"name\": \"Old \\\"oak\\\" by me\", \"order\": 1"));
  g_assert_nonnull (strstr (run.err, "Twig: The probabilities follow Fractint’s running-sum rule"));
}

static void
test_entry (void)
{
  frond_run_write_file ("library", LIBRARY);
  frond_run_expect ("info library --entry twig", 0, "Contraction: 0.25");
  frond_run_expect ("info library --entry TWIG", 0, "Contraction: 0.5");
  frond_run_expect ("info library --entry old", 0, "Contraction: 0.1");
  frond_run_expect ("info library --entry '#3'", 0, "Contraction: 0.25");
  frond_run_expect ("info library --entry '#5'", 1, "no entry called “#5”");
  frond_run_expect ("info library --entry solid", 1, "3D");
  frond_run_expect ("convert library -o -", 0, "Name=Twig");
}

static void
test_standard_input (void)
{
  g_autoptr (GSubprocess) process = frond_run_start ("info - --json");
  g_auto (FrondRun) run = frond_run_finish (process, "x' = x/4, y' = y/8");

  g_assert_cmpfloat (frond_run_get_number (run.out, "contraction"), ==, 0.25);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/info/facts", test_facts);
  g_test_add_func ("/info/measure", test_measure);
  g_test_add_func ("/info/sets", test_sets);
  g_test_add_func ("/info/formula-maps", test_formula_maps);
  g_test_add_func ("/info/options-override", test_options_override);
  g_test_add_func ("/info/library", test_library);
  g_test_add_func ("/info/entry", test_entry);
  g_test_add_func ("/info/standard-input", test_standard_input);
  g_test_add_func ("/info/estimate-is-no-bound", test_estimate_is_no_bound);
  return g_test_run ();
}

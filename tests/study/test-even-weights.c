#include "frond-even-weights.h"

#include "frond-error.h"
#include "frond-examples.h"
#include "frond-sets.h"
#include "frond-test.h"

typedef double Weights[5];

static const FrondControl control;

static void
assert_weights (const FrondSystem *system, const Weights expected, double tolerance)
{
  g_autofree double *weights = frond_find_even_weights (system, &control, NULL);

  g_assert_nonnull (weights);
  for (guint i = 0; i < MIN (system->n_maps, sizeof (Weights) / sizeof (double)); i++)
    g_assert_cmpfloat_with_epsilon (weights[i], expected[i], tolerance);
}

static void
test_similarities (void)
{
  const double phi = (1 + sqrt (5)) / 2;
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x/2 @ y/2 @ 1 | x/4 + 3/4 @ y/4 @ 0");
  g_autoptr (FrondSystem) halves =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x/2 @ y/2 | x/2 + 1/2 @ y/2");
  g_autoptr (FrondSystem) two_sets = frond_test_system (
      FROND_MEASURE_PROBABILITY, "x/2 @ y/2 @ 0.5 | x/2 + 1/2 @ y/2 @ 0.5 | x/2 @ y/2 @ 1");

  assert_weights (system, (Weights){ 1 / phi, 1 / phi / phi }, 1e-9);
  /* Parry's measure on the addresses with no two 1s in a row, by memory and by sets. */
  frond_system_set_factor (halves, 0, 0, 0);
  assert_weights (halves, (Weights){ 1 / phi / phi, 1 / phi }, 1e-9);
  frond_system_add_set (two_sets, "A");
  two_sets->maps[1].from = two_sets->maps[2].to = frond_system_add_set (two_sets, "B");
  assert_weights (two_sets, (Weights){ 1 / phi, 1 / phi / phi, 1 }, 1e-9);
}

/* Memory that is not the same backwards. */
static void
test_one_way_memory (void)
{
  /* The Perron vector of the pairs allowed is (1, 1, 1, λ - 3), where λ² - 4λ + 1 = 0. */
  const double lambda = 2 + sqrt (3);
  g_autoptr (FrondSystem) system = frond_example_load ("multinomial-square", NULL);

  frond_system_set_factor (system, 3, 0, 0);
  assert_weights (system, (Weights){ 1 / lambda, 1 / lambda, 1 / lambda, 1 - 3 / lambda }, 1e-9);
}

/* Pieces that tile a square are even when they weigh their areas. A locked copy of the first map
 * keeps the search from beginning at that answer. */
static void
test_search (void)
{
  g_autoptr (FrondSystem) tiles =
      frond_test_system (FROND_MEASURE_PROBABILITY,
                         "0.3x @ y/2 @ 0.4 | 0.7x + 0.3 @ y/2 @ 0.1 | 0.6x @ y/2 + 1/2 @ 0.1"
                         "| 0.4x + 0.6 @ y/2 + 1/2 @ 0.3 | 0.3x @ y/2 @ 0.1");
  /* As the pixels shrink, the weights of a carpet tend to those of McMullen. */
  const double paired = pow (2, log (2) / log (3) - 1), total = 2 * paired + 1;
  g_autoptr (FrondSystem) carpet = frond_test_system (
      FROND_MEASURE_PROBABILITY, "x/3 @ y/2 | x/3 + 2/3 @ y/2 | x/3 + 1/3 @ y/2 + 1/2");

  tiles->maps[4].locked = TRUE;
  assert_weights (tiles, (Weights){ 0.05, 0.35, 0.3, 0.2, 0.1 }, 0.01);
  assert_weights (carpet, (Weights){ paired / total, paired / total, 1 / total }, 0.03);
}

static void
test_no_attractor (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "2x + 1 @ 2y | 3x @ 3y + 1");
  g_autoptr (GError) error = NULL;

  g_assert_null (frond_find_even_weights (system, &control, &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_DIVERGES);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/even-weights/similarities", test_similarities);
  g_test_add_func ("/even-weights/one-way-memory", test_one_way_memory);
  g_test_add_func ("/even-weights/search", test_search);
  g_test_add_func ("/even-weights/no-attractor", test_no_attractor);
  return g_test_run ();
}

/* The region that a system gets when its file names none. */
#include "frond-bounds.h"
#include "frond-test.h"

static void
check_bounds (const char *maps, FrondRect expected, double tolerance)
{
  g_autoptr (FrondModel) model = frond_test_model (FROND_MEASURE_PROBABILITY, maps);
  FrondRect found;

  g_assert_true (frond_model_find_bounds (model, &found));
  g_assert_cmpfloat_with_epsilon (found.x0, expected.x0, tolerance);
  g_assert_cmpfloat_with_epsilon (found.x1, expected.x1, tolerance);
  g_assert_cmpfloat_with_epsilon (found.y0, expected.y0, tolerance);
  g_assert_cmpfloat_with_epsilon (found.y1, expected.y1, tolerance);
}

static void
check_diverges (const char *maps)
{
  g_autoptr (FrondModel) model = frond_test_model (FROND_MEASURE_PROBABILITY, maps);
  FrondRect found;

  g_assert_false (frond_model_find_bounds (model, &found));
}

static void
test_contractions (void)
{
  check_bounds (FROND_TEST_KOCH, (FrondRect){ 0, 1, 0, sqrt (3) / 6 }, 1e-9);
  check_bounds ("(x - y)/2 @ (x + y)/2 | (x + y + 1)/2 @ (y - x + 1)/2",
                (FrondRect){ -0.5, 1.5, -0.25, 1 }, 1e-5);
}

/* No sample comes near (1, 1), the fixed point of the rare map. */
static void
test_tips_of_little_weight (void)
{
  check_bounds ("x/2 @ y/2 @ 0.8 | x/2 + 1/2 @ y/2 + 1/2 @ 0.1 | y @ x @ 0.1",
                (FrondRect){ 0, 1, 0, 1 }, 1e-4);
  check_bounds ("x1 x2/3 @ y1/2 | x1 x2/3 + 2/3 @ y1/2 + 1/2", (FrondRect){ 0, 1, 0, 1 }, 1e-4);
}

/* The orbit reaches n or more with probability 2⁻ⁿ or so. */
static void
test_unbounded (void)
{
  g_autoptr (FrondModel) model = frond_test_model (FROND_MEASURE_PROBABILITY, "x + 1 @ y | 0 @ 0");
  FrondRect found;

  g_assert_true (frond_model_find_bounds (model, &found));
  g_assert_true (found.x0 == 0 && found.x1 >= 4 && found.x1 <= 16);
}

static void
test_divergence (void)
{
  check_diverges ("2x + 1 @ y/2");
  check_diverges ("1.001x + 1 @ y/2");
  check_diverges ("x + 1 @ y");
  check_diverges ("x + 1 @ y | x - 1 @ y | x @ y + 1 | x @ y - 1");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/framing/contractions", test_contractions);
  g_test_add_func ("/framing/tips-of-little-weight", test_tips_of_little_weight);
  g_test_add_func ("/framing/unbounded", test_unbounded);
  g_test_add_func ("/framing/divergence", test_divergence);
  return g_test_run ();
}

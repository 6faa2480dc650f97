/* The dimensions of the invariant probability, against closed forms. */
#include "frond-address-chain.h"
#include "frond-lyapunov.h"
#include "frond-multifractal.h"
#include "frond-sets.h"
#include "frond-test.h"

#define QUARTERS                                                                                   \
  "x/2 @ y/2 @ 0.1 | x/2 + 1/2 @ y/2 @ 0.2 | x/2 @ y/2 + 1/2 @ 0.3 | x/2 + 1/2 @ y/2 + 1/2 @ 0.4"
#define ASSERT_NEAR(a, b) g_assert_cmpfloat_with_epsilon (a, b, 1e-9)

static FrondSystem *
make (const char *maps)
{
  return frond_test_system (FROND_MEASURE_PROBABILITY, maps);
}

static FrondMultifractal
find_multifractal (const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondMultifractal result;

  g_assert_true (frond_model_find_multifractal (model, &result, NULL));
  return result;
}

static FrondLyapunov
find_lyapunov (const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondLyapunov result;

  g_assert_true (frond_model_find_lyapunov (model, &result, NULL));
  return result;
}

static void
assert_refused (const FrondSystem *system, const char *reason)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autoptr (GError) error = NULL;
  FrondMultifractal multifractal;
  FrondLyapunov lyapunov;

  g_assert_false (frond_model_find_multifractal (model, &multifractal, NULL));
  g_assert_false (frond_model_find_lyapunov (model, &lyapunov, &error));
  g_assert_nonnull (strstr (error->message, reason));
}

static void
assert_quarters (const FrondSystem *system)
{
  const FrondMultifractal measure = find_multifractal (system);

  ASSERT_NEAR (measure.information, 1.8464393447);
  ASSERT_NEAR (measure.correlation, 1.7369655942);
  ASSERT_NEAR (measure.local.low, -log2 (0.4));
  ASSERT_NEAR (measure.local.high, -log2 (0.1));
  ASSERT_NEAR (find_lyapunov (system).dimension, measure.information);
}

static void
test_quarters (void)
{
  g_autoptr (FrondSystem) system = make (QUARTERS);
  g_autoptr (FrondSystem) with_idle = make (QUARTERS "| sin(x) @ 3y @ 0");

  assert_quarters (system);
  assert_quarters (with_idle);
}

static double
entropy_of (double t)
{
  return t > 0 && t < 1 ? -t * log (t) - (1 - t) * log (1 - t) : 0;
}

/* The points whose addresses have the share t of the first map have α and f in closed form. */
static void
check_two_maps (double p, double r, double s)
{
  g_autofree char *maps = g_strdup_printf (
      "%.17g x @ %.17g y @ %.17g | %.17g x + 1 @ %.17g y @ %.17g", r, r, p, s, s, 1 - p);
  g_autoptr (FrondSystem) system = make (maps);
  const FrondMultifractal measure = find_multifractal (system);
  const double width = measure.local.high - measure.local.low;

  ASSERT_NEAR (measure.local.low, MIN (log (p) / log (r), log (1 - p) / log (s)));
  ASSERT_NEAR (measure.local.high, MAX (log (p) / log (r), log (1 - p) / log (s)));
  ASSERT_NEAR (
      p * p / pow (r, measure.correlation) + (1 - p) * (1 - p) / pow (s, measure.correlation), 1);
  g_assert_cmpuint (measure.n_points, >, 50);
  for (guint i = 0; i < measure.n_points; i++)
    {
      const double alpha = measure.spectrum[i].x;
      const double t = (alpha * log (s) - log (1 - p)) / (log (p / (1 - p)) - alpha * log (r / s));
      const double step = i > 0 ? alpha - measure.spectrum[i - 1].x : 0;

      g_assert_cmpfloat_with_epsilon (measure.spectrum[i].y,
                                      entropy_of (t) / -(t * log (r) + (1 - t) * log (s)), 1e-3);
      g_assert_true (step >= 0 && step < width / 10);
    }
}

static void
test_spectrum (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  check_two_maps (0.499, 0.5, 0.5);
  check_two_maps (1e-9, 0.5, 0.5);
  for (int i = 0; i < 30; i++)
    {
      const double p = g_rand_double (random), r = g_rand_double_range (random, 0.1, 0.5);

      check_two_maps (p, r, g_rand_double_range (random, 0.1, 0.5));
    }
}

static void
test_ties (void)
{
  g_autoptr (FrondSystem) tied = make (
      "x/2 @ y/2 @ 0.3 | x/2 + 1 @ y/2 @ 0.3 | x/2 @ y/2 + 1 @ 0.3 | x/2 + 1 @ y/2 + 1 @ 0.1");
  g_autoptr (FrondSystem) even = make (FROND_TEST_KOCH);
  g_autoptr (FrondSystem) single = make ("x/2 @ y/2");

  /* The heaviest points make a Sierpiński triangle. */
  ASSERT_NEAR (find_multifractal (tied).spectrum[0].y, log2 (3));
  g_assert_cmpuint (find_multifractal (even).n_points, ==, 1);
  ASSERT_NEAR (find_multifractal (even).spectrum[0].y, log (4) / log (3));
  ASSERT_NEAR (find_multifractal (single).local.high, 0);
}

/* Map 1 is followed by map 2, and that by either with the chances p and 1 - p. */
static void
test_memory (void)
{
  const double p = 0.3, a = (1 - p) * (1 - p);
  g_autoptr (FrondSystem) system = make ("x/2 @ y/2 @ 0.3 | x/2 + 1/2 @ y/2 @ 0.7");
  g_autofree double *stationary = NULL;
  FrondMultifractal measure;
  double top = 0;

  frond_system_set_factor (system, 0, 0, 0);
  measure = find_multifractal (system);
  stationary = frond_system_find_stationary_weights (system);
  ASSERT_NEAR (stationary[0], p / (1 + p));
  ASSERT_NEAR (stationary[1], 1 / (1 + p));
  ASSERT_NEAR (measure.information, entropy_of (p) / (1 + p) / G_LN2);
  ASSERT_NEAR (measure.correlation, -log2 ((a + sqrt (a * a + 4 * p * p)) / 2));
  ASSERT_NEAR (measure.local.low, -log2 (1 - p));
  ASSERT_NEAR (measure.local.high, -log2 (p) / 2);
  for (guint i = 0; i < measure.n_points; i++)
    top = MAX (top, measure.spectrum[i].y);
  g_assert_cmpfloat_with_epsilon (top, log2 ((1 + sqrt (5)) / 2), 1e-3);
}

static void
test_sets (void)
{
  /* The quarters at a twentieth of the size, and a map that enlarges them again. */
  g_autoptr (FrondSystem) looped = make ("x/20 @ y/20 @ 0.1 | x/20 + 1 @ y/20 @ 0.2 | x/20 @ y/20 "
                                         "+ 1 @ 0.3 | x/20 + 1 @ y/20 + 1 @ 0.4 | 10x @ 10y @ 1");
  g_autoptr (FrondSystem) sheared = make (QUARTERS "| 3x + y @ y @ 1");
  g_autoptr (FrondSystem) condensed = make (QUARTERS "| x @ y @ 0.5 | x/2 + 2 @ y/2 @ 0.5");
  FrondSystem *const systems[] = { looped, sheared, condensed };

  for (gsize i = 0; i < G_N_ELEMENTS (systems); i++)
    {
      frond_system_add_set (systems[i], "A");
      systems[i]->maps[4].to = frond_system_add_set (systems[i], "B");
    }
  for (guint i = 0; i < 4; i++)
    looped->maps[i].from = 1;
  assert_quarters (looped);
  assert_quarters (sheared);
  condensed->maps[5].from = condensed->maps[5].to = 1;
  assert_refused (condensed, "different cycles");
}

/* A carpet's matrices are diagonal, whatever its weights. */
static void
test_carpet (void)
{
  const double theta = log (2) / log (3), paired = pow (2, theta - 1);
  g_autofree char *maps = g_strdup_printf (
      "x/3 @ y/2 @ %.17g | x/3 + 2/3 @ y/2 @ %.17g | x/3 + 1/3 @ y/2 + 1/2 @ 1", paired, paired);
  g_autoptr (FrondSystem) carpet = make (maps);
  const FrondLyapunov measure = find_lyapunov (carpet);
  const double total = 2 * paired + 1;
  const double entropy = log (total) - 2 * paired / total * log (paired);

  g_assert_false (measure.sampled);
  ASSERT_NEAR (measure.entropy, entropy);
  ASSERT_NEAR (measure.exponents[0], -log (2));
  ASSERT_NEAR (measure.exponents[1], -log (3));
  ASSERT_NEAR (measure.dimension, 1 + (entropy - log (2)) / log (3));
}

static void
test_sampled_exponents (void)
{
  /* Random Fibonacci sequences grow by Viswanath's constant. */
  g_autoptr (FrondSystem) fibonacci = make ("y/2 @ x/2 + y/2 | y/2 + 1 @ x/2 - y/2");
  /* diag (0.6, 0.2) and diag (0.3, 0.5), turned by 45°. */
  g_autoptr (FrondSystem) turned =
      make ("0.4x + 0.2y @ 0.2x + 0.4y @ 0.8 | 0.4x - 0.1y + 1 @ -0.1x + 0.4y @ 0.2");
  const FrondLyapunov random = find_lyapunov (fibonacci), diagonal = find_lyapunov (turned);

  g_assert_true (random.sampled && diagonal.sampled);
  g_assert_cmpfloat_with_epsilon (random.exponents[0], log (1.13198824 / 2), 1e-3);
  g_assert_cmpfloat_with_epsilon (random.dimension, 1 + log (1.13198824) / log (2 * 1.13198824),
                                  2e-3);
  g_assert_cmpfloat_with_epsilon (diagonal.exponents[0], 0.8 * log (0.6) + 0.2 * log (0.3), 1e-3);
  g_assert_cmpfloat_with_epsilon (diagonal.exponents[1], 0.8 * log (0.2) + 0.2 * log (0.5), 1e-3);
}

static void
test_flat_maps (void)
{
  g_autoptr (FrondSystem) flat = make ("0.1x + 0.3y @ 0.2x + 0.6y | 0.6x - 0.5y + 1 @ 0.5x + 0.6y");
  g_autoptr (FrondSystem) constant = make ("1 @ 1 | 0.6x - 0.5y + 1 @ 0.5x + 0.6y");
  const FrondLyapunov lines = find_lyapunov (flat);

  g_assert_true (isfinite (lines.exponents[0]) && isinf (lines.exponents[1]));
  g_assert_cmpfloat (lines.dimension, ==, MIN (G_LN2 / -lines.exponents[0], 1));
  g_assert_cmpfloat (find_lyapunov (constant).dimension, ==, 0);
}

static void
test_refusals (void)
{
  static const char *const cases[][2] = {
    { "sin(x)/2 @ y/2 | x/2 @ 1", "map 1 is not" },
    { "x1/3 + x2/3 @ y1/3", "two-point" },
    { "3x @ 3y | x/2 + 1 @ y/2", "on average" },
  };
  g_autoptr (FrondSystem) max_plus = frond_test_system (FROND_MEASURE_MAX_PLUS, FROND_TEST_CANTOR);
  g_autoptr (FrondSystem) empty = frond_system_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FrondSystem) system = make (cases[i][0]);

      assert_refused (system, cases[i][1]);
    }
  assert_refused (max_plus, "max-plus");
  assert_refused (empty, "No map");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/measure-dimensions/quarters", test_quarters);
  g_test_add_func ("/measure-dimensions/spectrum", test_spectrum);
  g_test_add_func ("/measure-dimensions/ties", test_ties);
  g_test_add_func ("/measure-dimensions/memory", test_memory);
  g_test_add_func ("/measure-dimensions/sets", test_sets);
  g_test_add_func ("/measure-dimensions/carpet", test_carpet);
  g_test_add_func ("/measure-dimensions/sampled-exponents", test_sampled_exponents);
  g_test_add_func ("/measure-dimensions/flat-maps", test_flat_maps);
  g_test_add_func ("/measure-dimensions/refusals", test_refusals);
  return g_test_run ();
}

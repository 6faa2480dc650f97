/* Formulas as random orbits evaluate them, against the C library and the plain evaluator. */

#include "frond-joint-program.h"
#include "frond-pictures.h"
#include "frond-quick-maps.h"

#include <float.h>

#define MAX_ULPS 4

static void
assert_close (double value, double truth, double ulps)
{
  if (isnan (truth))
    g_assert_true (isnan (value));
  else if (isinf (truth) || truth == 0)
    g_assert_true (value == truth && !signbit (value) == !signbit (truth));
  else
    g_assert_cmpfloat (fabs (value - truth), <=,
                       ulps * fmax (ldexp (DBL_EPSILON, ilogb (truth)), DBL_TRUE_MIN));
}

static double
draw_argument (FrondRandom *random)
{
  static const double edges[] = { 0,     1,       0.5,     G_SQRT2,      G_SQRT2 - 1, G_SQRT2 / 2,
                                  700,   709.9,   745,     1e6,          1e-300,      1e300,
                                  1e154, DBL_MIN, DBL_MAX, DBL_TRUE_MIN, INFINITY,    NAN };
  const double sign = frond_random_below (random, 2) ? 1 : -1, unit = frond_random_unit (random);

  switch (frond_random_below (random, 6))
    {
    case 0:
      return sign * edges[frond_random_below (random, G_N_ELEMENTS (edges))];
    case 1:
      return sign * round (pow (1e6, unit)) * G_PI_2;
    case 2:
      return sign * ldexp (unit, (int) frond_random_below (random, 2090) - 1066);
    case 3:
      return 1 + sign * pow (1e-16, unit);
    case 4:
      return sign * 800 * unit;
    default:
      return sign * 4 * unit;
    }
}

/* On runs of any start and length, outside which nothing may be written. */
static void
check_map (const char *text, double ulps, guint n_runs)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, text);
  g_autoptr (FrondQuickMaps) maps = frond_quick_maps_new (model);
  FrondRandom random = { 1 };
  FrondBatch p, q;

  for (guint run = 0; run < n_runs; run++)
    {
      const guint first = frond_random_below (&random, 9);
      const guint count = frond_random_below (&random, FROND_BATCH_SIZE - first + 1);
      FrondBatch quick = { 0 }, plain = { 0 };

      for (guint i = 0; i < FROND_BATCH_SIZE; i++)
        {
          p.x[i] = draw_argument (&random);
          p.y[i] = draw_argument (&random);
          frond_batch_set (&q, FROND_BATCH_SIZE - 1 - i, frond_batch_get (&p, i));
        }
      frond_quick_maps_apply (maps, model->maps, &p, &q, first, count, &quick);
      frond_batch_apply (model->maps, &p, &q, first, count, &plain);
      for (guint i = 0; i < FROND_BATCH_SIZE; i++)
        {
          assert_close (quick.x[i], plain.x[i], ulps);
          assert_close (quick.y[i], plain.y[i], ulps);
        }
    }
}

static void
test_functions (void)
{
  const guint n_runs = g_test_thorough () ? 50000 : 400;

  check_map ("sin(x) @ cos(y)", MAX_ULPS, n_runs);
  check_map ("exp(x) @ ln(y)", MAX_ULPS, n_runs);
  check_map ("atan2(y, x) @ hypot(x, y)", MAX_ULPS, n_runs);
  check_map ("atan2(2, x) @ atan2(y, -3)", MAX_ULPS, n_runs);
}

/* Sharing results changes no bit. */
static void
test_arithmetic (void)
{
  check_map ("(2x + y)/((2x + y)^2 + (x - y)^2) @ (y - x)/((2x + y)^2 + (x - y)^2)", 0, 20);
  check_map ("1/x - (2 - y) (y - 2) + x/3 @ -sqrt(x) + tan(x) - min(x, y) max(x, y)", 0, 20);
  check_map ("x1 y2 - x2^y1 @ 2^x2 + x1 y2 + y1^3", 0, 20);
  check_map ("x y @ x y", 0, 5);
  check_map ("x y + 1 @ x y", 0, 5);
  check_map ("3 @ x y", 0, 5);
  check_map ("x y @ x", 0, 5);
  check_map ("re((x + i y)^5) @ im(1/(x + i y)^2)", 0, 20);
}

static guint
count_operations (const char *text)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, text);
  g_autofree FrondJointProgram *program = frond_joint_program_new (model->maps->x, model->maps->y);

  return program != NULL ? program->count : 0;
}

static void
test_sharing (void)
{
  g_assert_cmpuint (count_operations ("x sin(x^2 + y^2) - y cos(x^2 + y^2)"
                                      "@ x cos(x^2 + y^2) + y sin(x^2 + y^2)"),
                    ==, 11);
}

/* Each term of X is kept for Y. */
static void
test_many_registers (void)
{
  g_autoptr (GString) sum = g_string_new ("x");
  g_autoptr (GString) product = g_string_new ("y");

  for (guint n_terms = 1; n_terms <= FROND_N_REGISTERS; n_terms++)
    {
      g_autofree char *text = NULL;

      g_string_append_printf (sum, " + 1/(x + %u)", n_terms);
      g_string_append_printf (product, " - y (x + %u)", n_terms);
      text = g_strconcat (sum->str, "@", product->str, NULL);
      check_map (text, 0, 1);
      if (n_terms == FROND_N_REGISTERS)
        g_assert_cmpuint (count_operations (text), ==, 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/quick-maps/functions", test_functions);
  g_test_add_func ("/quick-maps/arithmetic", test_arithmetic);
  g_test_add_func ("/quick-maps/sharing", test_sharing);
  g_test_add_func ("/quick-maps/many-registers", test_many_registers);
  return g_test_run ();
}

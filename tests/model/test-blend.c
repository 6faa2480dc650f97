#include "frond-blend.h"
#include "frond-error.h"
#include "frond-sets.h"
#include "frond-system-parameters.h"
#include "frond-test.h"

#include <string.h>

static FrondSystem *
blend (const FrondSystem *from, const FrondSystem *to, double t)
{
  FrondSystem *system = frond_system_copy (to);
  g_autoptr (GError) error = NULL;

  frond_blend_apply (system, from, t, &error);
  g_assert_no_error (error);
  return system;
}

static void
test_affine (void)
{
  g_autoptr (FrondSystem) a =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x/3 @ y/3 @ 0.1 | x/2 + 1 @ y/2 @ 0.9");
  g_autoptr (FrondSystem) b =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x/3 @ y/3 @ 0.5 | -y/2 @ x/2 + 2 @ 0.5");
  g_autoptr (FrondSystem) start = blend (a, b, 0);
  g_autoptr (FrondSystem) quarter = blend (a, b, 0.25);
  g_autoptr (FrondSystem) end = blend (a, b, 1);
  const FrondPoint image =
      frond_map_apply (&quarter->maps[1], (FrondPoint){ 8, 16 }, (FrondPoint){ 0 });

  g_assert_true (frond_system_equal (start, a));
  g_assert_true (frond_system_equal (end, b));
  g_assert_cmpstr (frond_formula_get_text (quarter->maps[0].x), ==,
                   frond_formula_get_text (a->maps[0].x));
  g_assert_cmpstr (quarter->maps[0].probability.text, ==, "0.2");
  g_assert_cmpstr (quarter->maps[1].probability.text, ==, "0.8");
  g_assert_cmpfloat (image.x, ==, 0.75 * 5 + 0.25 * -8);
  g_assert_cmpfloat (image.y, ==, 0.75 * 8 + 0.25 * 6);
}

static void
test_max_plus (void)
{
  g_autoptr (FrondSystem) a =
      frond_test_system (FROND_MEASURE_MAX_PLUS, "x/2 @ y @ 0 | x/3 @ y @ -4 | x/4 @ y @ -1");
  g_autoptr (FrondSystem) b =
      frond_test_system (FROND_MEASURE_MAX_PLUS, "x/2 @ y @ -2 | x/3 @ y @ 0 | x/4 @ y @ -1");
  g_autoptr (FrondSystem) middle = NULL;

  a->maps[2].max_plus = frond_number_from_value (-INFINITY);
  middle = blend (a, b, 0.5);
  g_assert_cmpfloat (middle->maps[0].max_plus.value, ==, 0);
  g_assert_cmpfloat (middle->maps[1].max_plus.value, ==, -1);
  g_assert_cmpfloat_with_epsilon (middle->maps[2].max_plus.value, -G_LN2, 1e-15);
}

static FrondSystem *
make_family (const char *value)
{
  FrondSystem *system = frond_system_new ();

  g_assert_true (frond_system_add_parameter (system, "c", value, NULL, NULL));
  g_assert_nonnull (frond_system_add_complex_map (system, "z^2/c", NULL, NULL));
  return system;
}

static void
test_parameters (void)
{
  g_autoptr (FrondSystem) a = make_family ("-1 - 2i");
  g_autoptr (FrondSystem) b = make_family ("3 + 6i");
  g_autoptr (FrondSystem) middle = blend (a, b, 0.5);
  g_autoptr (FrondSystem) expected = make_family ("1 + 2i");
  g_autoptr (FrondSystem) untouched = frond_system_copy (b);

  g_assert_true (frond_map_equal (&middle->maps[0], &expected->maps[0]));
  g_assert_false (frond_blend_apply (untouched, a, 0.25, NULL));
  g_assert_true (frond_system_equal (untouched, b));
}

static void
test_memory (void)
{
  g_autoptr (FrondSystem) a = frond_test_system (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI);
  g_autoptr (FrondSystem) b = frond_system_copy (a);
  g_autoptr (FrondSystem) quarter = NULL;
  g_autoptr (FrondSystem) start = NULL;

  frond_system_set_factor (b, 0, 2, 0);
  quarter = blend (a, b, 0.25);
  start = blend (a, b, 0);
  g_assert_cmpfloat (frond_system_get_factor (quarter, 0, 2), ==, 0.75);
  g_assert_cmpfloat (frond_system_get_factor (quarter, 2, 0), ==, 1);
  g_assert_true (frond_system_equal (start, a));
}

static void
assert_refused (const FrondSystem *a, FrondSystem *b, const char *reason)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (frond_blend_check (b, a, NULL));
  g_assert_false (frond_blend_apply (b, a, 0.5, &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED);
  g_assert_nonnull (strstr (error->message, reason));
  frond_system_unref (b);
}

static void
test_refusals (void)
{
  const FrondMeasure measure = FROND_MEASURE_PROBABILITY;
  g_autoptr (FrondSystem) a = frond_test_system (measure, FROND_TEST_CANTOR);
  FrondSystem *b;

  assert_refused (a, frond_test_system (FROND_MEASURE_MAX_PLUS, FROND_TEST_CANTOR), "max-plus");
  assert_refused (a, frond_test_system (measure, "x1/3 @ y2/3 | x2/3 @ y1/3"), "two-point");
  assert_refused (a, frond_test_system (measure, FROND_TEST_SIERPINSKI), "2 and 3 maps");
  assert_refused (a, frond_test_system (measure, "x/3 @ y/3 | x^2 @ y/3"), "map 2 differs");
  b = frond_system_copy (a);
  b->maps[0].muted = TRUE;
  assert_refused (a, b, "map 1 takes part");
  b = frond_system_copy (a);
  frond_system_add_set (b, "A");
  b->maps[1].to = frond_system_add_set (b, "B");
  assert_refused (a, b, "sets");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/blend/affine", test_affine);
  g_test_add_func ("/blend/max-plus", test_max_plus);
  g_test_add_func ("/blend/parameters", test_parameters);
  g_test_add_func ("/blend/memory", test_memory);
  g_test_add_func ("/blend/refusals", test_refusals);
  return g_test_run ();
}

#include "frond-check.h"

#include "frond-error.h"
#include "frond-examples.h"
#include "frond-model.h"
#include "frond-sets.h"
#include "frond-test.h"
#include "frond-writers.h"

static void
check_same_maps (const FrondSystem *system, char *taken_text)
{
  g_autofree char *text = taken_text;
  g_autoptr (FrondSystem) again = frond_check_system (text);
  const FrondPoint p = { 0.3, 0.7 }, q = { 0.9, 0.2 };

  g_assert_cmpuint (again->n_maps, ==, system->n_maps);
  g_assert_cmpint (again->measure, ==, system->measure);
  g_assert_cmpint (again->order, ==, system->order);
  for (guint i = 0; i < system->n_maps; i++)
    {
      const FrondMap *a = &system->maps[i], *b = &again->maps[i];

      g_assert_cmpfloat (
          frond_point_distance (frond_map_apply (a, p, q), frond_map_apply (b, p, q)), <, 1e-14);
      if (system->measure == FROND_MEASURE_MAX_PLUS)
        g_assert_cmpfloat (a->max_plus.value, ==, b->max_plus.value);
      else
        g_assert_cmpfloat_with_epsilon (a->probability.value, b->probability.value, 1e-9);
    }
}

static void
test_examples_read_back (void)
{
  g_autoptr (FrondLibrary) library = frond_examples_load_library ();
  guint n_fractint = 0;

  for (guint i = 0; i < library->n_entries; i++)
    {
      const FrondSystem *system = library->entries[i].system;
      char *fractint = frond_write_fractint (system, NULL, NULL);

      if (frond_system_is_directed (system))
        continue;
      check_same_maps (system, frond_write_text (system, NULL));
      check_same_maps (system, frond_write_latex (system, NULL));
      n_fractint += fractint != NULL;
      if (fractint != NULL)
        check_same_maps (system, fractint);
    }
  g_assert_cmpuint (n_fractint, >=, 7);
}

static void
test_any_spelling_reads_back (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_MAX_PLUS, "x′ = 0,5 × sin(x²)·cos(30°) @ √2 y/4 + 1e-3 @ 0"
                                                 "| 2^-abs(x)^2/3 @ max(0,y)/3 + min(0,5; y)/4 @ −∞"
                                                 "| ⅓x/phi + 10% @ [y - e]/pi/2^{1+1} @ -1/2");

  check_same_maps (system, frond_write_text (system, NULL));
  check_same_maps (system, frond_write_latex (system, NULL));
}

static FrondSystem *
make_named (const char *name)
{
  FrondSystem *system = frond_test_system (FROND_MEASURE_PROBABILITY,
                                           "x/2 @ sqrt(3)/4 y^1 @ 1/4 | x/2 + 1 @ -y/2 @ 3/4");

  g_free (system->name);
  system->name = g_strdup (name);
  system->description = g_strdup (name);
  system->maps[1].name = g_strdup (name);
  return system;
}

static void
test_exact_text (void)
{
  g_autoptr (FrondSystem) system = make_named ("50% & $x_1");
  g_autofree char *text = frond_write_text (system, NULL);
  g_autofree char *latex = frond_write_latex (system, NULL);

  g_assert_cmpstr (text, ==,
                   "# 50% & $x_1\n\n# Map 1\nx' = x/2\ny' = sqrt(3)/4 y^1\np = 1/4\n\n"
                   "# Map 2: 50% & $x_1\nx' = x/2 + 1\ny' = -y/2\np = 3/4\n");
  g_assert_cmpstr (
      latex, ==,
      "% 50% & $x_1\n\\[\n\\begin{aligned}\n  & \\textbf{50\\% \\& \\$x\\_1} \\\\\n"
      "  \\phi_{1}(x, y) &= \\bigl(x/2,\\; \\sqrt{3}/4\\,y^{1}\\bigr), & p_{1} &= 1/4 \\\\\n"
      "  \\phi_{2}(x, y) &= \\bigl(x/2 + 1,\\; -y/2\\bigr), & p_{2} &= 3/4"
      " && \\textnormal{50\\% \\& \\$x\\_1}\n\\end{aligned}\n\\]\n");
}

static void
test_names_stay_text (void)
{
  static const char *const names[] = { "} x' = 1 {\n1 1 1 1 1 1 1", "\\input{a} #1 ~^", "comment",
                                       "ifs:a (3D); b", "" };

  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (FrondSystem) system = make_named (names[i]);

      frond_map_set_formulas (&system->maps[0], system->maps[0].x, system->maps[1].y);
      check_same_maps (system, frond_write_text (system, NULL));
      check_same_maps (system, frond_write_latex (system, NULL));
      check_same_maps (system, frond_write_fractint (system, NULL, NULL));
    }
}

static void
check_fractint_refuses (FrondMeasure measure, const char *maps, const char *words)
{
  g_autoptr (FrondSystem) system = frond_test_system (measure, maps);
  g_autoptr (GError) error = NULL;

  g_assert_null (frond_write_fractint (system, NULL, &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED);
  frond_check_contains (error->message, words);
}

static void
test_fractint (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "0.1x + 0.2y + 3 @ 0.4x + 0.5y + 6 | x y @ y");
  g_autoptr (GPtrArray) notices = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = NULL;

  system->maps[1].muted = TRUE;
  text = frond_write_fractint (system, notices, NULL);
  g_assert_cmpstr (text, ==, "system {\n  0.1  0.2  0.4  0.5  3  6  1\n}\n");
  g_assert_cmpuint (notices->len, ==, 2);
  frond_check_contains (notices->pdata[1], "muted");
  check_fractint_refuses (FROND_MEASURE_PROBABILITY, "x1/2 @ y2/2", "two-point");
  check_fractint_refuses (FROND_MEASURE_PROBABILITY, "x/2 @ y/2 | x y @ y", "map 2");
  check_fractint_refuses (FROND_MEASURE_MAX_PLUS, "x/2 @ y/2", "max-plus");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/writers/examples-read-back", test_examples_read_back);
  g_test_add_func ("/writers/any-spelling-reads-back", test_any_spelling_reads_back);
  g_test_add_func ("/writers/exact-text", test_exact_text);
  g_test_add_func ("/writers/names-stay-text", test_names_stay_text);
  g_test_add_func ("/writers/fractint", test_fractint);
  return g_test_run ();
}

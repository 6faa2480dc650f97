/* The figures of the Study page for systems with memory or several sets. */
#include "frond-directed.h"
#include "frond-query.h"
#include "frond-study.h"

static const FrondControl control;

static FrondModel *
make_square (FrondMeasure measure, const char *forbidden)
{
  g_autoptr (FrondSystem) system = frond_directed_square (measure);

  frond_directed_forbid (system, forbidden);
  return frond_model_new (system);
}

/* A is Cantor's set and B is twice that, both hidden. C is B moved up by 1. */
static FrondModel *
make_stretched (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (
      FROND_MEASURE_PROBABILITY, "2x @ 2y | x/6 @ y/6 | x/6 + 2/3 @ y/6 | x @ y + 1");

  frond_directed_name_sets (system, "AB BA BA BC", "AB");
  return frond_model_new (system);
}

static void
assert_measure (const FrondModel *model, FrondRect rect, double truth, double tolerance)
{
  const FrondRange range = frond_limit_measure (model, rect);

  g_assert_cmpfloat (range.low, <=, truth + 1e-12);
  g_assert_cmpfloat (range.high, >=, truth - 1e-12);
  g_assert_true (range.low == range.high || range.high - range.low <= tolerance);
}

static void
test_measure (void)
{
  g_autoptr (FrondModel) square = make_square (FROND_MEASURE_PROBABILITY, "14 41 23 32");
  g_autoptr (FrondModel) max_plus = make_square (FROND_MEASURE_MAX_PLUS, "14 41 23 32");
  g_autoptr (FrondModel) stretched = make_stretched ();

  /* Map 1; map 2 and then 4; map 4 and then 1. */
  assert_measure (square, (FrondRect){ -1, 0.5, -1, 0.5 }, 6 / 80.0, 0.02);
  assert_measure (square, (FrondRect){ 0.75, 2, 0.5, 0.75 }, 8 / 80.0, 0.02);
  assert_measure (square, (FrondRect){ 0.26, 0.49, 0.26, 0.49 }, 0, 0);
  /* The point (7/8, 3/4) comes of …, 1, 1, 2, 4, 4, whose last three cost 1, 3 and 2. */
  assert_measure (max_plus, (FrondRect){ 0.87, 0.88, 0.745, 0.755 }, -6, 0);

  g_assert_true (frond_limit_can_query (stretched));
  assert_measure (stretched, (FrondRect){ -1, 0.5, 0.5, 2 }, 1.0 / 3, 1e-8);
  assert_measure (stretched, (FrondRect){ -1, 3, -0.5, 0.5 }, 0, 0);
}

static void
test_only_cycles_need_contract (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "2x @ 2y | x/2 @ y/2");
  g_autoptr (FrondModel) model = NULL;

  frond_directed_name_sets (system, "AB BA", "");
  model = frond_model_new (system);
  g_assert_false (frond_limit_can_query (model));
}

static void
test_address (void)
{
  g_autoptr (FrondModel) model = make_stretched ();
  g_autoptr (GArray) address = frond_limit_find_address (model, (FrondPoint){ 0.5, 1 }, 1e-9);
  g_autoptr (GArray) hidden = frond_limit_find_address (model, (FrondPoint){ 0.5, 0 }, 1e-3);

  /* 1/4 is 0.020202… in base 3. */
  g_assert_cmpuint (address->len, >, 30);
  for (guint i = 0; i < address->len; i++)
    g_assert_cmpuint (model->maps[g_array_index (address, guint, i)].index, ==,
                      i == 0       ? 3
                      : i % 2 == 1 ? 0
                                   : 2 - i / 2 % 2);
  g_assert_cmpuint (hidden->len, ==, 0);
}

static FrondIterate *
take_steps (const FrondModel *model, guint count)
{
  FrondIterate *iterate = frond_iterate_new_start (model, NULL);

  for (guint i = 0; i < count; i++)
    {
      g_autoptr (FrondIterate) previous = iterate;

      iterate = frond_iterate_step (previous, model, FROND_SEARCH_BULK, 64, &control, NULL);
    }
  return iterate;
}

/* Each atom of the sixth iterate stands for a piece that is within 1/128 of it on both axes. */
static void
check_against_iterate (const FrondModel *model, FrondPoint point)
{
  const double margin = 1.0 / 128;
  const FrondRect rect = { -1, point.x, point.y, 2 };
  const FrondRange range = frond_limit_measure (model, rect);
  g_autoptr (FrondIterate) iterate = take_steps (model, 6);
  g_autoptr (GArray) address = NULL;
  FrondPortion inner, outer;
  FrondAtom atom;

  g_assert_true (frond_iterate_measure (iterate, frond_rect_pad (rect, -margin, -margin), &control,
                                        &inner, NULL));
  g_assert_true (frond_iterate_measure (iterate, frond_rect_pad (rect, margin, margin), &control,
                                        &outer, NULL));
  g_assert_cmpfloat (range.low, >=, inner.weight - 1e-9);
  g_assert_cmpfloat (range.high, <=, outer.weight + 1e-9);

  g_assert_true (frond_iterate_find_nearest (iterate, point, INFINITY, &control, &atom));
  address = frond_limit_find_address (model, atom.point, margin);
  g_assert_cmpuint (address->len, >, 0);
  g_assert_true (model->sets[model->maps[g_array_index (address, guint, 0)].to].shown);
  for (guint i = 1; i < address->len; i++)
    g_assert_cmpuint (model->maps[g_array_index (address, guint, i)].to, ==,
                      model->maps[g_array_index (address, guint, i - 1)].from);
}

static GArray *
collect (const FrondModel *model, guint n_iterations)
{
  GArray *steps = g_array_new (FALSE, FALSE, sizeof (FrondIterationStats));

  g_assert_true (frond_iteration_stats_collect (
      model, &(FrondIterationPlan){ n_iterations, FROND_SEARCH_BULK, 8, TRUE }, &control, steps,
      NULL));
  for (guint i = 0; i < steps->len; i++)
    g_assert_cmpfloat (g_array_index (steps, FrondIterationStats, i).distance, <=,
                       g_array_index (steps, FrondIterationStats, i).bound);
  return steps;
}

static void
test_random_systems (void)
{
  FrondRandom random = { 1 };

  for (guint i = 0; i < 100; i++)
    {
      g_autoptr (FrondSystem) system = frond_directed_draw (&random, i % 2);
      g_autoptr (FrondModel) model = frond_model_new (system);
      const double x = frond_random_unit (&random);

      if (model->n_maps == 0)
        continue;
      check_against_iterate (model, (FrondPoint){ x, frond_random_unit (&random) });
      g_array_unref (collect (model, 5));
    }
}

/* By 1/3 in two steps, though one map doubles. */
static void
test_bound_falls (void)
{
  g_autoptr (FrondModel) model = make_stretched ();
  g_autoptr (GArray) steps = collect (model, 12);

  for (guint i = 3; i < steps->len; i++)
    g_assert_cmpfloat_with_epsilon (g_array_index (steps, FrondIterationStats, i).bound,
                                    g_array_index (steps, FrondIterationStats, i - 2).bound / 3,
                                    1e-12);
}

static void
check_row (const FrondSweepRow *row, gpointer n_rows)
{
  /* Each of the four sets has 1, 3, 9 and 27 points. In the first step three candidates are equal.
   */
  g_assert_cmpuint (row->points, ==, 108);
  g_assert_cmpuint (row->linear_comparisons, ==, 4 * (2 + 3 + 36 + 351));
  g_assert_cmpint (row->comparisons == row->linear_comparisons, ==, row->leaf_size >= 27);
  ++*(guint *) n_rows;
}

static void
test_sweep (void)
{
  g_autoptr (FrondModel) model = make_square (FROND_MEASURE_PROBABILITY, "14 41 23 32");
  guint n_rows = 0;

  g_assert_true (frond_sweep_run (model, 4, &control, check_row, &n_rows, NULL));
  g_assert_cmpuint (n_rows, ==, FROND_SWEEP_ROWS);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/set-figures/measure", test_measure);
  g_test_add_func ("/set-figures/only-cycles-need-contract", test_only_cycles_need_contract);
  g_test_add_func ("/set-figures/address", test_address);
  g_test_add_func ("/set-figures/random-systems", test_random_systems);
  g_test_add_func ("/set-figures/bound-falls", test_bound_falls);
  g_test_add_func ("/set-figures/sweep", test_sweep);
  return g_test_run ();
}

/* What the Study panel asks, against closed forms and brute force. */
#include "frond-examples.h"
#include "frond-oracle.h"
#include "frond-query.h"
#include "frond-random.h"
#include "frond-study.h"

static const FrondControl *const unlimited = &frond_no_control;

static double
get_gap (FrondPoint point, const GArray *atoms)
{
  double least = INFINITY;

  for (guint i = 0; i < atoms->len; i++)
    least = fmin (least, frond_point_distance (point, frond_atom_at (atoms, i)->point));
  return least;
}

static void
test_nearest (void)
{
  g_autoptr (FrondModel) model = frond_test_model (FROND_MEASURE_PROBABILITY, FROND_TEST_KOCH);
  FrondRandom random = { 1 };

  for (FROND_EACH_SEARCH (search))
    {
      g_autoptr (FrondIterate) iterate = frond_run_steps (model, 6, search);
      g_autoptr (GArray) atoms = frond_read_atoms (iterate);
      FrondAtom atom;

      for (int i = 0; i < 100; i++)
        {
          const FrondPoint point = { 3 * frond_random_unit (&random) - 1,
                                     frond_random_unit (&random) - 0.3 };
          const double gap = get_gap (point, atoms);

          g_assert_false (
              frond_iterate_find_nearest (iterate, point, 0.999 * gap, unlimited, &atom));
          g_assert_true (frond_iterate_find_nearest (iterate, point, INFINITY, unlimited, &atom));
          g_assert_cmpfloat_with_epsilon (frond_point_distance (point, atom.point), gap, 1e-14);
          g_assert_cmpfloat (atom.weight, ==, 1.0 / 4096);
          g_assert_true (frond_iterate_find_nearest (iterate, atom.point, 0, unlimited, &atom));
        }
    }
}

static void
check_portion (
    FrondMeasure measure, const char *maps, FrondRect rect, double weight, gsize n_points)
{
  g_autoptr (FrondModel) model = frond_test_model (measure, maps);

  for (FrondSearch search = FROND_SEARCH_BULK; search <= FROND_SEARCH_QUADTREE; search++)
    {
      g_autoptr (FrondIterate) iterate = frond_run_steps (model, 10, search);
      FrondPortion portion;

      g_assert_true (frond_iterate_measure (iterate, rect, unlimited, &portion, NULL));
      g_assert_true (portion.weight == weight || fabs (portion.weight - weight) < 1e-13);
      g_assert_cmpuint (portion.n_points, ==, n_points);
    }
}

static void
test_measure (void)
{
  const char *skewed = "x/2 @ y/2 @ 0.5 | x/2 + 1/2 @ y/2 @ 0.3 | x/2 @ y/2 + 1/2 @ 0.2";
  const char *cantor = "x/3 @ y/3 @ -1 | x/3 + 2/3 @ y/3 @ 0";

  check_portion (FROND_MEASURE_PROBABILITY, skewed, (FrondRect){ 0.5, 0.75, 0.25, 0.5 }, 0.3 * 0.2,
                 6561);
  check_portion (FROND_MEASURE_PROBABILITY, skewed, (FrondRect){ -9, 0.5, -9, 9 }, 0.7, 39366);
  check_portion (FROND_MEASURE_PROBABILITY, FROND_TEST_CANTOR, (FrondRect){ 0, 0.25, 0, 1 },
                 341.0 / 1024, 341);
  check_portion (FROND_MEASURE_MAX_PLUS, cantor, (FrondRect){ 0, 1.0 / 27, 0, 1 }, -3, 128);
  check_portion (FROND_MEASURE_MAX_PLUS, cantor, (FrondRect){ 0.4, 0.6, 0, 1 }, -INFINITY, 0);
}

static double
get_distance (const FrondModel *model, guint first, guint second, FrondSearch search)
{
  g_autoptr (FrondIterate) a = frond_run_steps (model, first, search);
  g_autoptr (FrondIterate) b = frond_run_steps (model, second, FROND_SEARCH_BULK);
  double distance;

  g_assert_true (frond_iterate_get_distance (a, b, unlimited, &distance, NULL));
  return distance;
}

static void
test_distance_closed_forms (void)
{
  g_autoptr (FrondModel) triangle =
      frond_test_model (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI);
  g_autoptr (FrondModel) cantor = frond_test_model (FROND_MEASURE_PROBABILITY, FROND_TEST_CANTOR);
  g_autoptr (FrondSystem) nothing = frond_system_new ();
  g_autoptr (FrondModel) empty = frond_model_new (nothing);

  for (guint n = 0; n < 10; n++)
    {
      g_assert_cmpfloat_with_epsilon (get_distance (triangle, n, n + 1, n % 2),
                                      sqrt (2) / 4 / pow (2, n), 1e-15);
      g_assert_cmpfloat_with_epsilon (get_distance (cantor, n + 1, n, n % 3),
                                      sqrt (2) / 3 / pow (3, n), 1e-15);
    }
  g_assert_cmpfloat (get_distance (triangle, 7, 7, FROND_SEARCH_QUADTREE), ==, 0);
  g_assert_cmpfloat (get_distance (empty, 0, 1, FROND_SEARCH_BULK), ==, INFINITY);
  g_assert_cmpfloat (get_distance (empty, 2, 1, FROND_SEARCH_BULK), ==, 0);
}

static void
test_distance_brute_force (void)
{
  static const char *const names[] = { "barnsley-fern", "koch-curve", "gifs-cos" };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (FrondSystem) system = frond_example_load (names[i], NULL);
      g_autoptr (FrondModel) model = frond_model_new (system);
      const guint n = model->order == FROND_ORDER_TWO ? 2 : 5;
      g_autoptr (GArray) a = frond_oracle_iterate (model, n),
                         b = frond_oracle_iterate (model, n + 1);
      double truth = 0;

      for (guint j = 0; j < a->len; j++)
        truth = fmax (truth, get_gap (frond_atom_at (a, j)->point, b));
      for (guint j = 0; j < b->len; j++)
        truth = fmax (truth, get_gap (frond_atom_at (b, j)->point, a));
      g_assert_cmpfloat_with_epsilon (get_distance (model, n, n + 1, FROND_SEARCH_BULK), truth,
                                      1e-14);
    }
}

static void
check_contribution (const FrondContribution *self, const FrondModel *model, FrondPoint point)
{
  const FrondPoint image = frond_model_map_apply (&model->maps[self->map], self->parents[0].point,
                                                  self->parents[1].point);
  double weight = self->map_weight * self->parents[0].weight;

  if (model->order == FROND_ORDER_TWO)
    weight *= self->parents[1].weight;
  g_assert_true (image.x == point.x && image.y == point.y);
  g_assert_cmpfloat_with_epsilon (self->weight, weight, 1e-15);
}

static void
check_origins (const char *maps, guint n_before)
{
  g_autoptr (FrondModel) model = frond_test_model (FROND_MEASURE_PROBABILITY, maps);
  g_autoptr (FrondIterate) previous = frond_run_steps (model, n_before, FROND_SEARCH_BULK);
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, n_before + 1, FROND_SEARCH_BULK);
  g_autoptr (GArray) atoms = frond_read_atoms (iterate);
  g_autoptr (FrondOrigin) none =
      frond_origin_find (previous, model, 0, (FrondPoint){ 0.1, 0.1 }, 9, unlimited, NULL);
  guint64 n_merged = 0;

  for (guint i = 0; i < atoms->len; i++)
    {
      const FrondAtom *atom = frond_atom_at (atoms, i);
      g_autoptr (FrondOrigin) origin =
          frond_origin_find (previous, model, 0, atom->point, 3, unlimited, NULL);
      const FrondContribution *listed = (const FrondContribution *) origin->listed->data;

      g_assert_cmpfloat (origin->weight, ==, atom->weight);
      g_assert_cmpuint (origin->listed->len, ==, MIN (origin->n_contributions, 3));
      g_assert_cmpuint (listed[0].map + 1, ==, atom->owner);
      for (guint j = 0; j < origin->listed->len; j++)
        check_contribution (&listed[j], model, atom->point);
      n_merged += origin->n_contributions - 1;
    }
  g_assert_cmpuint (n_merged, >, 0);
  g_assert_cmpuint (n_merged, ==, frond_iterate_get_stats (iterate)->merged);
  g_assert_cmpuint (none->n_contributions, ==, 0);
}

static void
test_origin (void)
{
  check_origins ("x/2 @ y/2 @ 0.2 | x/2 + 1/4 @ y/2 @ 0.3 | x/2 + 1/2 @ y/2 @ 0.5", 8);
  check_origins ("x1/4 + x2/8 @ y1/2 @ 0.3 | x1/4 + x2/4 + 1/2 @ y2/2 + 1/4 @ 0.7", 3);
}

/* In the Sierpinski triangle, an address spells out the binary digits of x and y. */
static void
test_address (void)
{
  g_autoptr (FrondModel) model =
      frond_test_model (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI);
  g_autoptr (GPtrArray) earlier =
      g_ptr_array_new_with_free_func ((GDestroyNotify) frond_iterate_unref);
  static const guint maps[] = { 1, 2, 2, 0, 1, 0 };
  const FrondPoint point = { (0x22 + 0.5) / 64, (0x18 + 0.5) / 64 };
  g_autoptr (GArray) address = NULL, none = NULL;

  for (guint i = 0; i < 6; i++)
    g_ptr_array_add (earlier, frond_run_steps (model, i, i % 3));
  address = frond_address_find ((const FrondIterate **) earlier->pdata, 6, model, 0, point,
                                unlimited, NULL);
  none = frond_address_find ((const FrondIterate **) earlier->pdata, 5, model, 0, point, unlimited,
                             NULL);
  g_assert_cmpuint (address->len, ==, 6);
  for (guint i = 0; i < 6; i++)
    g_assert_cmpuint (g_array_index (address, FrondContribution, i).map, ==, maps[i]);
  g_assert_cmpuint (none->len, ==, 0);
}

static FrondTrace *
trace_in_triangle (FrondSearch search, FrondPoint point)
{
  g_autoptr (FrondModel) model =
      frond_test_model (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI);
  g_autoptr (FrondIterate) iterate = frond_run_steps (model, 3, search);
  g_autoptr (FrondTree) tree = frond_iterate_get_tree (iterate, 3, unlimited, NULL);

  return frond_trace_new (iterate, tree, point, unlimited, NULL);
}

/* The paper's worked example looks for (0.1, 0.425), and goes through quadrants 00 and 10. */
static void
test_trace (void)
{
  for (FROND_EACH_SEARCH (search))
    {
      g_autoptr (FrondTrace) miss = trace_in_triangle (search, (FrondPoint){ 0.1, 0.425 });
      g_autoptr (FrondTrace) hit = trace_in_triangle (search, (FrondPoint){ 3.0 / 16, 5.0 / 16 });
      g_autoptr (FrondTrace) outside = trace_in_triangle (search, (FrondPoint){ 2, 0 });
      const FrondNode *nodes = (const FrondNode *) miss->nodes->data;
      const FrondRect leaf = { 0, 0.25, 0.25, 0.5 };

      g_assert_cmpuint (miss->nodes->len, ==, 3);
      g_assert_true (nodes[1].quadrant == 0 && nodes[2].quadrant == 2 && nodes[2].is_leaf);
      g_assert_cmpmem (&nodes[2].rect, sizeof leaf, &leaf, sizeof leaf);
      g_assert_true (!miss->found && miss->atoms->len == 3);
      g_assert_true (miss->comparisons == 3 && miss->linear_comparisons == 27);
      g_assert_true (hit->found && hit->comparisons == 2 && hit->linear_comparisons == 8);
      g_assert_cmpfloat (frond_atom_at (hit->atoms, 1)->point.x, ==, 3.0 / 16);
      g_assert_true (outside->nodes->len == 0 && !outside->found);
    }
}

static void
test_comparisons (void)
{
  g_autoptr (FrondSystem) system = frond_example_load ("gifs-jms", NULL);
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autoptr (GArray) steps = frond_count_comparisons (model, 3, 4, unlimited, NULL);
  g_autoptr (GArray) one_leaf = frond_count_comparisons (model, 3, 9999, unlimited, NULL);

  g_assert_cmpuint (steps->len, ==, 3);
  for (guint i = 0; i < steps->len; i++)
    {
      g_autoptr (FrondIterate) linear = frond_run_steps (model, i + 1, FROND_SEARCH_LINEAR);
      const guint64 truth = frond_iterate_get_stats (linear)->comparisons;

      g_assert_cmpuint (g_array_index (steps, FrondStepStats, i).linear_comparisons, ==, truth);
      g_assert_cmpuint (g_array_index (one_leaf, FrondStepStats, i).comparisons, ==, truth);
    }
}

static void
keep_row (const FrondSweepRow *row, gpointer rows)
{
  g_array_append_vals (rows, row, 1);
}

/* A node of the triangle's tree has three full children, so leaves hold a power of three. */
static void
test_sweep (void)
{
  g_autoptr (FrondModel) model =
      frond_test_model (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI);
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (FrondSweepRow));
  guint64 all_pairs = 0;

  for (guint64 n = 3; n <= 729; n *= 3)
    all_pairs += n * (n - 1) / 2;
  g_assert_true (frond_sweep_run (model, 6, unlimited, keep_row, rows, NULL));
  g_assert_cmpuint (rows->len, ==, FROND_SWEEP_ROWS);
  for (guint i = 0; i < rows->len; i++)
    {
      const FrondSweepRow *row = &g_array_index (rows, FrondSweepRow, i);

      g_assert_cmpuint (row->leaf_size, ==, 2U << i);
      g_assert_cmpuint (row->points, ==, 729);
      g_assert_cmpuint (row->height, ==, 6 - (guint) (log (row->leaf_size) / log (3)));
      g_assert_cmpuint (row->linear_comparisons, ==, all_pairs);
      g_assert_cmpuint (row->comparisons, <=, 1092 * row->leaf_size);
      g_assert_true ((row->comparisons == all_pairs) == (row->height == 0));
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/queries/nearest", test_nearest);
  g_test_add_func ("/queries/measure", test_measure);
  g_test_add_func ("/queries/distance/closed-forms", test_distance_closed_forms);
  g_test_add_func ("/queries/distance/brute-force", test_distance_brute_force);
  g_test_add_func ("/queries/origin", test_origin);
  g_test_add_func ("/queries/address", test_address);
  g_test_add_func ("/queries/trace", test_trace);
  g_test_add_func ("/queries/comparisons", test_comparisons);
  g_test_add_func ("/queries/sweep", test_sweep);
  return g_test_run ();
}

/* The range of the box-counting estimate, on sets whose dimension is known. */
#include "frond-analysis.h"
#include "frond-examples.h"
#include "frond-sets.h"
#include "frond-study.h"
#include "frond-test.h"

static const FrondControl control;

static FrondBoxCount
check_range (const FrondSystem *system, double dimension)
{
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondBoxCount boxes;

  g_assert_true (frond_count_boxes (model, FROND_BOXES_THOROUGH, &control, &boxes, NULL));
  g_test_message ("%s, %g: %g, from %g to %g", system->name, dimension, boxes.dimension,
                  boxes.range.low, boxes.range.high);
  g_assert_true (boxes.range.low <= dimension && dimension <= boxes.range.high);
  g_assert_true (boxes.range.low <= boxes.dimension && boxes.dimension <= boxes.range.high);
  g_assert_cmpfloat (boxes.range.high - boxes.range.low, <, dimension == 2 ? 0.25 : 0.15);
  return boxes;
}

static void
check_similarities (const FrondSystem *system, double dimension)
{
  g_autoptr (FrondModel) model = frond_model_new (system);

  g_assert_cmpfloat_with_epsilon (frond_model_get_similarity_dimension (model), dimension, 1e-9);
  g_assert_false (check_range (system, dimension).rising);
}

static void
test_examples (void)
{
  static const struct
  {
    const char *name;
    double dimension;
  } known[] = {
    { "apollonian-gasket", 1.305686728 },
    { "mcmullen-carpet", 1.3690702464 },
    { "heighway-dragon", 2 },
    { "levy-curve", 2 },
    { "koch-snowflake", 2 },
    { "two-point-dust", 2 },
  };
  g_autoptr (FrondSystem) boundary = frond_example_load ("twindragon-boundary", NULL);
  g_autoptr (FrondSystem) pairs = frond_example_load ("forbidden-pairs", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (known); i++)
    {
      g_autoptr (FrondSystem) system = frond_example_load (known[i].name, NULL);

      g_assert_cmpint (check_range (system, known[i].dimension).rising, ==,
                       known[i].dimension == 2);
    }
  check_similarities (boundary, 1.5236270862);
  check_similarities (pairs, log2 (3));
}

static void
test_continued_fractions (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "1/(x + 1) @ 0 | 1/(x + 2) @ 0");

  g_assert_false (check_range (system, 0.53128050627721).rising);
}

static void
test_one_forbidden_pair (void)
{
  g_autoptr (FrondSystem) square = frond_example_load ("multinomial-square", NULL);
  g_autoptr (FrondSystem) not_twice = frond_system_copy (square);
  g_autoptr (FrondSystem) not_after_last = frond_system_copy (square);

  g_assert_false (check_range (square, 2).rising);
  frond_system_set_factor (not_twice, 0, 0, 0);
  check_similarities (not_twice, 1.9226879950);
  frond_system_set_factor (not_after_last, 3, 0, 0);
  check_similarities (not_after_last, 1.8999686270);
}

/* Each set is where two tiles of the Tribonacci tiling meet, and only the first is shown. The maps
 * are z ↦ αz + digit, where α³ = α² + α + 1. */
static void
test_rauzy_boundary (void)
{
  static const struct
  {
    guint to, digit, from;
  } maps[] = { { 0, 0, 18 },  { 0, 0, 16 },  { 0, 1, 1 },   { 1, 0, 2 },   { 2, 1, 3 },
               { 3, 0, 4 },   { 4, 0, 2 },   { 4, 0, 7 },   { 4, 1, 5 },   { 5, 1, 6 },
               { 6, 0, 4 },   { 7, 1, 8 },   { 8, 0, 9 },   { 9, 1, 10 },  { 10, 0, 15 },
               { 10, 1, 13 }, { 10, 1, 11 }, { 11, 0, 12 }, { 12, 1, 10 }, { 13, 0, 14 },
               { 14, 1, 3 },  { 15, 0, 9 },  { 16, 0, 17 }, { 17, 1, 10 }, { 18, 0, 2 },
               { 18, 0, 20 }, { 18, 1, 19 }, { 19, 1, 6 },  { 20, 1, 8 } };
  const double re = -0.41964337760708065, im = 0.6062907292071997;
  g_autoptr (FrondSystem) system = frond_system_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (maps); i++)
    {
      FrondMap *map =
          frond_system_add_affine (system, &(FrondAffine){ re, -im, im, re, maps[i].digit, 0 });

      map->from = maps[i].from;
      map->to = maps[i].to;
      if (map->to == system->n_sets)
        {
          g_autofree char *name = g_strdup_printf ("%u", map->to);

          frond_system_add_set (system, name);
          system->sets[map->to].shown = map->to == 0;
        }
    }
  check_similarities (system, 1.0933641643);
}

/* A hidden dust, far away and large, must neither count nor coarsen the grid. */
static void
test_only_shown_sets_count (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (
      FROND_MEASURE_PROBABILITY,
      "x/3 + 9000 @ y/3 | x/3 + 7000 @ y/3 | x/3 + 9000 @ y/3 + 2000 | x/3 + 7000 @ y/3 + 2000"
      "| x/1000 @ 0");
  g_autoptr (FrondModel) model = NULL;
  FrondBoxCount boxes;

  frond_system_add_set (system, "dust");
  system->maps[4].to = frond_system_add_set (system, "shadow");
  system->sets[0].shown = FALSE;
  model = frond_model_new (system);
  g_assert_true (frond_count_boxes (model, FROND_BOXES_THOROUGH / 4, &control, &boxes, NULL));
  g_assert_cmpfloat_with_epsilon (boxes.side, 3, 1e-3);
  g_assert_cmpfloat_with_epsilon (boxes.dimension, log (2) / log (3), 0.05);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/box-ranges/examples", test_examples);
  g_test_add_func ("/box-ranges/continued-fractions", test_continued_fractions);
  g_test_add_func ("/box-ranges/one-forbidden-pair", test_one_forbidden_pair);
  g_test_add_func ("/box-ranges/rauzy-boundary", test_rauzy_boundary);
  g_test_add_func ("/box-ranges/only-shown-sets-count", test_only_shown_sets_count);
  return g_test_run ();
}

/* The square, cut into quarters, has a pixel for each address of some length. So the distance
 * between two of its tunings has a closed form. */
#include "frond-buffer.h"
#include "frond-comparison-text.h"
#include "frond-examples.h"
#include "frond-export.h"
#include "frond-rendering.h"
#include "frond-stops.h"
#include "frond-test.h"

enum
{
  DEPTH = 6,
  SIDE = 1 << DEPTH,
};

static const FrondView UNIT_SQUARE = { { 0.5, 0.5 }, 1, 1 };
static const FrondControl CONTROL = { .memory_budget = 1 << 30 };

/* The two maps at the left each have one weight, and those at the right the other. */
static FrondSystem *
make_square (FrondMeasure measure, double left, double right)
{
  FrondSystem *system =
      frond_test_system (measure, FROND_TEST_SIERPINSKI "| x/2 + 1/2 @ y/2 + 1/2");

  for (guint i = 0; i < system->n_maps; i++)
    *frond_map_get_weight (&system->maps[i], measure) =
        frond_number_from_value (i % 2 == 0 ? left : right);
  return system;
}

static FrondSystem *
make_binomial (double p)
{
  return make_square (FROND_MEASURE_PROBABILITY, p / 2, (1 - p) / 2);
}

/* Between the binomial distributions B(n, p) and B(n, q). */
static double
get_variation (int n, double p, double q)
{
  double sum = 0, ways = 1;

  for (int k = 0; k <= n; k++)
    {
      sum += ways * fabs (pow (p, k) * pow (1 - p, n - k) - pow (q, k) * pow (1 - q, n - k));
      ways *= (n - k) / (k + 1.0);
    }
  return sum / 2;
}

static FrondScene
make_scene (FrondSystem *system, guint stop, FrondView view, int side)
{
  return (FrondScene){
    system,
    { frond_viewport_stretch (view, side, side), .spotlight = FROND_NO_MAP, .stop = stop },
    1,
    FROND_THEME_LIGHT,
  };
}

static FrondSolution *
solve (FrondScene scene)
{
  g_autoptr (FrondSolver) solver = frond_solver_new ();
  g_autoptr (FrondModel) model = frond_model_new (scene.system);
  const FrondRequest request = frond_scene_get_request (&scene);

  frond_solver_set_model (solver, model);
  return frond_solver_solve (solver, &request, &CONTROL, NULL, NULL, NULL);
}

/* `solved` is what the worker has come up with for the `wanted` scene. */
static FrondRendering *
subtract (FrondSystem *pinned, FrondScene wanted, FrondScene solved)
{
  FrondScene other = wanted;
  g_autoptr (FrondSolution) own = solve (solved);
  g_autoptr (FrondSolution) subtrahend = NULL;

  other.system = pinned;
  subtrahend = solve (other);
  wanted.comparison = (FrondComparison){ pinned, FROND_COMPARE_DIFFERENCE, subtrahend };
  return frond_rendering_new (&wanted, own, &CONTROL);
}

/* Above 0 where it is more red than blue. */
static int
get_warmth (cairo_surface_t *image, double x, double y)
{
  const int width = cairo_image_surface_get_width (image);
  const int row = (int) (y * cairo_image_surface_get_height (image));
  const guint32 pixel =
      ((guint32 *) cairo_image_surface_get_data (image))[row * width + (int) (x * width)];

  return (int) (pixel >> 16 & 0xff) - (int) (pixel & 0xff);
}

static void
assert_described (const FrondDistance *distance, const char *expected)
{
  g_autofree char *text = frond_distance_describe (distance, FALSE);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_variation (void)
{
  for (guint i = 0; i < 8; i++)
    {
      const double p = g_test_rand_double_range (0.55, 0.95),
                   q = g_test_rand_double_range (0.05, 0.5);
      g_autoptr (FrondSystem) live = make_binomial (p);
      g_autoptr (FrondSystem) pinned = make_binomial (q);
      const guint stop = i % 2 == 0 ? FROND_STOP_LIMIT : i / 2 + 1;
      const FrondScene scene = make_scene (live, stop, UNIT_SQUARE, SIDE);
      g_autoptr (FrondRendering) rendering = subtract (pinned, scene, scene);

      g_assert_cmpfloat_with_epsilon (rendering->distance.value,
                                      get_variation ((int) MIN (stop, DEPTH), p, q), 1e-6);
      if (stop == FROND_STOP_LIMIT)
        {
          g_assert_cmpint (get_warmth (rendering->surface, 0, 0.5), >, 0);
          g_assert_cmpint (get_warmth (rendering->surface, 0.999, 0.5), <, 0);
        }
    }
}

/* The lower left quarter holds p/2 of the weight. */
static void
test_part_in_view (void)
{
  g_autoptr (FrondSystem) live = make_binomial (0.8);
  g_autoptr (FrondSystem) pinned = make_binomial (0.5);
  const FrondScene scene = make_scene (live, 1, (FrondView){ { 0.25, 0.25 }, 0.5, 0.5 }, SIDE);
  g_autoptr (FrondRendering) rendering = subtract (pinned, scene, scene);

  assert_described (&rendering->distance,
                    "Total variation 0.075 on the pixels in view, which hold 25% and 40%");
}

/* The gap is greatest at the address that takes a map at the right every time. */
static void
test_greatest_gap (void)
{
  g_autoptr (FrondSystem) live = make_square (FROND_MEASURE_MAX_PLUS, 0, -1);
  g_autoptr (FrondSystem) pinned = make_square (FROND_MEASURE_MAX_PLUS, 0, -0.25);
  const FrondScene scene = make_scene (live, DEPTH, UNIT_SQUARE, SIDE);
  g_autoptr (FrondRendering) whole = subtract (pinned, scene, scene);
  g_autoptr (FrondRendering) part = NULL;

  assert_described (&whole->distance, "Greatest gap 4.5 on the pixels in view");
  g_assert_cmpint (abs (get_warmth (whole->surface, 0, 0.5)), <, 4);
  g_assert_cmpint (get_warmth (whole->surface, 0.999, 0.5), <, 0);

  pinned->maps[3].muted = TRUE;
  part = subtract (pinned, scene, scene);
  assert_described (&part->distance, "Greatest gap 4.5 on the pixels in view that both reach");
  g_assert_cmpuint (part->distance.n_shared, ==, (guint64) pow (3, DEPTH));
  g_assert_cmpint (get_warmth (part->surface, 0.999, 0), >, 0);
}

/* A weight moves by at most 0.01 for each map of an address, and a pixel is some 40 maps deep. */
static void
test_gap_of_limit (void)
{
  g_autoptr (FrondSystem) pinned = frond_example_load ("barnsley-fern", NULL);
  g_autoptr (FrondSystem) live = frond_system_copy (pinned);
  const FrondScene scene = make_scene (live, FROND_STOP_LIMIT, frond_system_get_view (live), 400);
  g_autoptr (FrondRendering) rendering = NULL;

  live->maps[1].max_plus = frond_number_from_value (live->maps[1].max_plus.value + 0.01);
  rendering = subtract (pinned, scene, scene);
  g_assert_cmpfloat (rendering->distance.value, >, 0.01);
  g_assert_cmpfloat (rendering->distance.value, <, 0.4);
  g_assert_cmpuint (rendering->distance.n_unshared, ==, 0);
}

/* During a drag the live picture has fewer pixels, or is of an earlier stop. */
static void
test_hurried (void)
{
  g_autoptr (FrondSystem) live = make_binomial (0.7);
  g_autoptr (FrondSystem) pinned = make_binomial (0.4);
  g_autoptr (FrondRendering) draft =
      subtract (pinned, make_scene (live, FROND_STOP_LIMIT, UNIT_SQUARE, SIDE),
                make_scene (live, FROND_STOP_LIMIT, UNIT_SQUARE, SIDE / 4));
  g_autoptr (FrondRendering) uneven =
      subtract (pinned, make_scene (live, FROND_STOP_LIMIT, UNIT_SQUARE, SIDE),
                make_scene (live, FROND_STOP_LIMIT, UNIT_SQUARE, 23));
  g_autoptr (FrondRendering) earlier = subtract (pinned, make_scene (live, 5, UNIT_SQUARE, SIDE),
                                                 make_scene (live, 2, UNIT_SQUARE, SIDE));

  g_assert_cmpfloat_with_epsilon (draft->distance.value, get_variation (DEPTH - 2, 0.7, 0.4), 1e-6);
  g_assert_true (frond_rendering_is_distance_rough (draft));
  g_assert_cmpfloat_with_epsilon (uneven->distance.pinned_total, 1, 1e-6);
  g_assert_cmpfloat_with_epsilon (earlier->distance.value, get_variation (2, 0.7, 0.4), 1e-12);
}

static void
test_descriptions (void)
{
  g_autoptr (FrondSystem) a = make_binomial (0.8);
  g_autoptr (FrondSystem) b = make_binomial (0.5);
  g_autofree char *same = frond_comparison_describe (a, a);
  g_autofree char *other = NULL;

  a->maps[1].muted = TRUE;
  frond_map_set_formulas (&a->maps[2], a->maps[0].x, a->maps[0].y);
  other = frond_comparison_describe (a, b);
  g_assert_cmpstr (same, ==, "");
  g_assert_cmpstr (other, ==, "p = 0.4, 0.1, 0.4, 0.1 · without map 2 · map 3 differs");
}

typedef struct
{
  FrondSystem *live, *pinned;
  GArray *stops;
  FrondDistance distance;
  FrondExport export;
} Fixture;

static void
set_up (Fixture *self, gconstpointer unused)
{
  self->live = make_binomial (0.7);
  self->pinned = make_binomial (0.4);
  self->stops = frond_stops_new_one (FROND_STOP_LIMIT);
  self->export = (FrondExport){
    self->live,          .stops = self->stops, .width = 512,           .height = 400,
    .view = UNIT_SQUARE, .stretch = TRUE,      .pinned = self->pinned, .distance = &self->distance
  };
}

static void
tear_down (Fixture *self, gconstpointer unused)
{
  frond_system_unref (self->live);
  frond_system_unref (self->pinned);
  g_array_unref (self->stops);
}

static void
test_export_difference (Fixture *self, gconstpointer unused)
{
  const FrondControl tight = { .memory_budget = 6 << 20 };

  /* Which leaves 256 columns for the picture. */
  self->export.width = 272;
  self->export.height = 700;
  self->export.compare = FROND_COMPARE_DIFFERENCE;
  for (int banded = 0; banded < 2; banded++)
    {
      g_autoptr (cairo_surface_t) image =
          frond_export_paint (&self->export, 1000, banded ? &tight : &CONTROL, NULL);

      g_assert_cmpfloat_with_epsilon (self->distance.value, get_variation (8, 0.7, 0.4), 1e-3);
      g_assert_cmpint (get_warmth (image, 8.5 / 272, 0.7), >, 40);
      g_assert_cmpint (get_warmth (image, 263.5 / 272, 0.7), <, -40);
    }
}

/* An even measure alone is at the dark end of its range. Beside an uneven one it is not. */
static void
test_export_pair (Fixture *self, gconstpointer unused)
{
  g_autoptr (FrondSystem) even = make_binomial (0.5);
  g_autoptr (cairo_surface_t) beside_uneven = NULL;
  g_autoptr (cairo_surface_t) beside_itself = NULL;
  g_autoptr (cairo_surface_t) swapped = NULL;

  self->live->look.palette = even->look.palette = FROND_PALETTE_EMBER;
  self->export.pinned = even;
  beside_uneven = frond_export_paint (&self->export, 1000, &CONTROL, NULL);
  self->export.system = even;
  beside_itself = frond_export_paint (&self->export, 1000, &CONTROL, NULL);
  g_assert_cmpfloat (self->distance.value, ==, 0);
  self->export.pinned = self->live;
  swapped = frond_export_paint (&self->export, 1000, &CONTROL, NULL);

  g_assert_cmpint (get_warmth (beside_uneven, 0.25, 0.4), >,
                   get_warmth (beside_itself, 0.25, 0.4) + 40);
  g_assert_cmpint (abs (get_warmth (beside_uneven, 0.25, 0.4) - get_warmth (swapped, 0.75, 0.4)), <,
                   8);
}

static void
test_no_memory (Fixture *self, gconstpointer unused)
{
  const FrondControl alone = { .threads = 1 };
  gboolean finished = FALSE;

  self->export.width = self->export.height = 100;
  self->export.compare = FROND_COMPARE_DIFFERENCE;
  g_array_index (self->stops, guint, 0) = 1;
  for (int successes = 0; !finished; successes++)
    {
      g_autoptr (cairo_surface_t) image = NULL;
      g_autoptr (GError) error = NULL;

      frond_buffer_fail_after (successes);
      image = frond_export_paint (&self->export, 100, &alone, &error);
      finished = frond_buffer_fail_after (-1);
      g_assert_true ((image == NULL) == (error != NULL));
      g_assert_true (image != NULL || !finished);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/comparison/variation", test_variation);
  g_test_add_func ("/comparison/part-in-view", test_part_in_view);
  g_test_add_func ("/comparison/greatest-gap", test_greatest_gap);
  g_test_add_func ("/comparison/gap-of-limit", test_gap_of_limit);
  g_test_add_func ("/comparison/hurried", test_hurried);
  g_test_add_func ("/comparison/descriptions", test_descriptions);
  g_test_add ("/comparison/export/difference", Fixture, NULL, set_up, test_export_difference,
              tear_down);
  g_test_add ("/comparison/export/pair", Fixture, NULL, set_up, test_export_pair, tear_down);
  g_test_add ("/comparison/export/no-memory", Fixture, NULL, set_up, test_no_memory, tear_down);
  return g_test_run ();
}

#include "frond-layout.h"
#include "frond-projection-curve.h"
#include "frond-scratch.h"
#include "frond-stops.h"
#include "frond-test.h"

#define BERNOULLI(ratio) ratio " x @ y/2 | " ratio " x + 1 - " ratio " @ y/2"
/* The product of measures that choose the right half with 0.3, and the upper half with 0.2. */
#define PRODUCT                                                                                    \
  "x/2 @ y/2 @ 0.56 | x/2 + 1/2 @ y/2 @ 0.24 | x/2 @ y/2 + 1/2 @ 0.14"                             \
  "| x/2 + 1/2 @ y/2 + 1/2 @ 0.06"

static const FrondRect AROUND_LINE = { -0.1, 1.1, -0.11, 0.1 };

static FrondProjectionPair *
project (FrondMeasure measure, const char *maps, guint stop, FrondViewport viewport)
{
  g_autoptr (FrondModel) model = frond_test_model (measure, maps);
  g_autoptr (FrondSolver) solver = frond_solver_new ();
  g_autoptr (FrondSolution) solution = NULL;
  const FrondRequest request = { viewport, .spotlight = FROND_NO_MAP, .stop = stop,
                                 .leaf_size = 64 };

  frond_solver_set_model (solver, model);
  solution = frond_solver_solve (solver, &request, &(FrondControl){ 0 }, NULL, NULL, NULL);
  g_assert_nonnull (solution);
  return frond_projection_pair_new (solution->field, solution->kind == FROND_SOLUTION_EXACT);
}

static FrondViewport
cut (FrondRect rect, int width, int height)
{
  return frond_viewport_stretch (frond_view_from_rect (rect), width, height);
}

static double
get_edge (const FrondProjection *projection, double index)
{
  return projection->centre + (index - projection->count / 2.0) * projection->step;
}

/* The distribution function of the measure on [0, 1] that has `left` of itself in [0, ratio], and
 * the rest in [1 − ratio, 1]. With 1/3 and 1/2 it is Cantor's. */
static double
get_true_distribution (double x, double ratio, double left)
{
  double below = 0, share = 1;

  for (int digit = 0; digit < 60 && x > 0; digit++)
    if (x < ratio)
      {
        x /= ratio;
        share *= left;
      }
    else
      {
        below += share * left;
        x = (x - 1 + ratio) / ratio;
        share *= 1 - left;
      }
  return below;
}

/* Weight may be drawn up to two pixels from its place. */
static void
assert_distribution (const FrondCurve *curve, double ratio, double left)
{
  const FrondProjection *projection = curve->projection;
  const double before = get_true_distribution (get_edge (projection, 0), ratio, left);
  const double slack = 1e-4 * curve->range.high;
  g_autofree double *values = frond_curve_get_values (curve);

  for (int i = 0; i < projection->count; i++)
    {
      g_assert_cmpfloat (before + values[i] + slack, >=,
                         get_true_distribution (get_edge (projection, i - 1), ratio, left));
      g_assert_cmpfloat (before + values[i] - slack, <=,
                         get_true_distribution (get_edge (projection, i + 3), ratio, left));
    }
}

static void
assert_title (const FrondCurve *curve, const char *expected)
{
  g_autofree char *title = frond_curve_get_title (curve);

  g_assert_cmpstr (title, ==, expected);
}

static void
test_cantor_function (void)
{
  g_autoptr (FrondProjectionPair) pair = project (FROND_MEASURE_PROBABILITY, FROND_TEST_CANTOR,
                                                  FROND_STOP_LIMIT, cut (AROUND_LINE, 701, 40));
  const FrondCurve curve = frond_curve_new (pair, FROND_COORDINATE_X, TRUE, NULL);

  assert_distribution (&curve, 1.0 / 3, 0.5);
  g_assert_cmpfloat_with_epsilon (curve.range.high, 1, 1e-9);
  assert_title (&curve, "Distribution function of x");
}

/* About the piece of depth 15 that begins at 2/3, with a gap on either side. */
static void
test_zoomed_says_so (void)
{
  const double length = pow (3, -15);
  const FrondRect rect = { 2.0 / 3 - length / 2, 2.0 / 3 + 1.5 * length, -length, 1.1 * length };
  g_autoptr (FrondProjectionPair) pair =
      project (FROND_MEASURE_PROBABILITY, FROND_TEST_CANTOR, FROND_STOP_LIMIT, cut (rect, 500, 40));
  const FrondCurve curve = frond_curve_new (pair, FROND_COORDINATE_X, TRUE, NULL);

  assert_distribution (&curve, 1.0 / 3, 0.5);
  g_assert_cmpfloat_with_epsilon (curve.range.high * (1 << 15), 1, 1e-6);
  assert_title (&curve, "Distribution function of x, of only the 0.00305% in view");
}

/* That of the sum of two even distributions, on [0, a] and [0, 1 − a]. */
static void
assert_trapezoid (const char *maps, double a)
{
  g_autoptr (FrondProjectionPair) pair =
      project (FROND_MEASURE_PROBABILITY, maps, FROND_STOP_LIMIT, cut (AROUND_LINE, 600, 40));
  const FrondCurve curve = frond_curve_new (pair, FROND_COORDINATE_X, FALSE, NULL);
  g_autofree double *values = frond_curve_get_values (&curve);

  for (int i = 0; i < curve.projection->count; i++)
    {
      const double inside = 0.5 - fabs (get_edge (curve.projection, i + 0.5) - 0.5);

      if (fabs (inside) > curve.projection->step)
        g_assert_cmpfloat_with_epsilon (values[i], CLAMP (inside / a, 0, 1) / (1 - a), 0.01);
    }
  assert_title (&curve, "Density of x");
}

static void
test_bernoulli_densities (void)
{
  assert_trapezoid (BERNOULLI ("0.5"), 1e-30);
  assert_trapezoid (BERNOULLI ("sqrt(0.5)"), G_SQRT2 - 1);
}

static void
test_product (void)
{
  g_autoptr (FrondProjectionPair) pair =
      project (FROND_MEASURE_PROBABILITY, PRODUCT, FROND_STOP_LIMIT,
               cut ((FrondRect){ -0.1, 1.2, -0.3, 1.1 }, 333, 257));
  const FrondCurve x = frond_curve_new (pair, FROND_COORDINATE_X, TRUE, NULL);
  const FrondCurve y = frond_curve_new (pair, FROND_COORDINATE_Y, TRUE, NULL);

  assert_distribution (&x, 0.5, 0.7);
  assert_distribution (&y, 0.5, 0.8);
}

/* Iterate 6 has a point in the middle of each of 64 × 64 squares. */
static void
test_iterates (void)
{
  const FrondViewport squares = cut ((FrondRect){ 0, 1, 0, 1 }, 64, 64);
  g_autoptr (FrondProjectionPair) pair = project (FROND_MEASURE_PROBABILITY, PRODUCT, 6, squares);
  g_autoptr (FrondProjectionPair) max_plus =
      project (FROND_MEASURE_MAX_PLUS,
               "x/2 @ y/2 @ 0 | x/2 + 1/2 @ y/2 @ -1 | x/2 @ y/2 + 1/2 @ -3", 6, squares);
  const FrondCurve curve = frond_curve_new (pair, FROND_COORDINATE_Y, FALSE, NULL);

  for (int i = 0; i < 64; i++)
    {
      const int ones = __builtin_popcount (i);

      g_assert_cmpfloat_with_epsilon (pair->on[FROND_COORDINATE_X].weight[i],
                                      pow (0.3, ones) * pow (0.7, 6 - ones), 1e-14);
      g_assert_cmpfloat_with_epsilon (pair->on[FROND_COORDINATE_Y].weight[i],
                                      pow (0.2, ones) * pow (0.8, 6 - ones), 1e-14);
      g_assert_cmpfloat (max_plus->on[FROND_COORDINATE_X].weight[i], ==, -ones);
      g_assert_cmpfloat (max_plus->on[FROND_COORDINATE_Y].weight[i], ==, -3 * ones);
    }
  g_assert_cmpfloat_with_epsilon (curve.range.high, pow (0.8, 6), 1e-14);
  assert_title (&curve, "Probability per pixel of y");
}

/* Over each 27th of the unit interval: minus the number of its ternary 2s, or nothing after a 1. */
static void
test_envelope (void)
{
  const int bins = 20, leeway = 2;
  g_autoptr (FrondProjectionPair) pair =
      project (FROND_MEASURE_MAX_PLUS, "x/3 @ y/3 @ 0 | x/3 + 2/3 @ y/3 @ -1", FROND_STOP_LIMIT,
               cut ((FrondRect){ -1.0 / 27, 28.0 / 27, -0.11, 0.1 }, 29 * bins, 40));
  const FrondCurve curve = frond_curve_new (pair, FROND_COORDINATE_X, TRUE, NULL);
  g_autofree double *values = frond_curve_get_values (&curve);

  for (int part = 0; part < 27; part++)
    {
      const int digits[] = { part / 9, part / 3 % 3, part % 3 };
      const gboolean gap = digits[0] == 1 || digits[1] == 1 || digits[2] == 1;
      const int reach = gap ? -leeway : leeway;
      double greatest = -INFINITY;

      for (int i = -reach; i < bins + reach; i++)
        greatest = fmax (greatest, values[(part + 1) * bins + i]);
      g_assert_cmpfloat (greatest, ==,
                         gap ? -INFINITY : -(digits[0] + digits[1] + digits[2]) / 2.0);
    }
  assert_title (&curve, "Greatest weight in view at each x");
}

static void
test_shared_scales (void)
{
  const FrondViewport viewport = cut (AROUND_LINE, 200, 20);
  g_autoptr (FrondProjectionPair) flat =
      project (FROND_MEASURE_PROBABILITY, BERNOULLI ("0.5"), FROND_STOP_LIMIT, viewport);
  g_autoptr (FrondProjectionPair) peaked =
      project (FROND_MEASURE_PROBABILITY, BERNOULLI ("sqrt(0.5)"), FROND_STOP_LIMIT, viewport);
  FrondSharedScales scales = { 0 };

  frond_shared_scales_add (&scales, peaked, FALSE);
  frond_shared_scales_add (&scales, flat, FALSE);
  g_assert_cmpfloat_with_epsilon (
      frond_curve_new (flat, FROND_COORDINATE_X, FALSE, &scales).range.high, 1 + G_SQRT2 / 2, 0.02);
  /* A density says nothing of the scale of a distribution function. */
  g_assert_cmpfloat_with_epsilon (
      frond_curve_new (flat, FROND_COORDINATE_X, TRUE, &scales).range.high, 1, 1e-9);
}

static void
test_automatic_style (void)
{
  static const struct
  {
    const char *maps;
    FrondProjectionStyle style;
  } cases[] = {
    { FROND_TEST_CANTOR, { FROND_PLACEMENT_LARGE, TRUE } },
    { BERNOULLI ("0.5"), { FROND_PLACEMENT_LARGE, FALSE } },
    { "x/3 @ y/3 + 1 | 1 - x/3 + y @ 3/2", { FROND_PLACEMENT_LARGE, TRUE, 1.5 } },
    { "x/3 @ y | x/3 + 2/3 @ y", { FROND_PLACEMENT_LARGE, TRUE, 0.5 } },
    { "1/(1 + x) @ 0 | 1/(2 + x) @ 0", { FROND_PLACEMENT_LARGE, TRUE } },
    { "x1/9 + x2/9 @ y1/3 | x1/9 + x2/9 + 7/9 @ y2/3", { FROND_PLACEMENT_LARGE, TRUE } },
    { "x/3 @ y/3" },
    { "x/3 @ y/3 | x/3 + 2/3 @ y/3 + 1e-6" },
    { "x/3 @ y/3 | x/3 + 2/3 @ x (1 - x)/9" },
    { "x/3 @ y/3 | sqrt(x - 5) @ log(-1 - x)" },
    { FROND_TEST_KOCH },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, cases[i].maps);
      const FrondProjectionStyle style = frond_projection_style_for_system (system);

      g_test_message ("%s", cases[i].maps);
      g_assert_cmpint (style.placement, ==, cases[i].style.placement);
      g_assert_cmpint (style.cumulative, ==, cases[i].style.cumulative);
      g_assert_cmpfloat_with_epsilon (style.line_y, cases[i].style.line_y, 1e-12);
    }
}

/* The middle of the curve's line in a column, which is darker than its fill and the grid. */
static double
find_curve (cairo_surface_t *image, int column)
{
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (image);
  double sum = 0, count = 0;

  for (int row = 0; row < cairo_image_surface_get_height (image); row++)
    {
      const guint32 pixel = pixels[row * cairo_image_surface_get_width (image) + column];

      if ((pixel >> 8 & 0xff) > (pixel >> 16 & 0xff) + 20 && (pixel >> 16 & 0xff) < 140)
        {
          sum += row;
          count++;
        }
    }
  g_assert_cmpfloat (count, >, 0);
  return sum / count;
}

/* The steps of the staircase stand at their heights, and over their gaps. */
static void
test_figure (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x/3 @ y/3 @ 0.3 | x/3 + 2/3 @ y/3 @ 0.7");
  g_autoptr (GArray) stops = frond_stops_new_one (FROND_STOP_LIMIT);
  FrondExport export = { system, FROND_FILE_PNG, .stops = stops,
                         .projections = frond_projection_style_for_system (system) };
  g_autoptr (cairo_surface_t) image = NULL;
  const double places[] = { -0.02, 1.02, 0.15, 0.5, 0.85 };
  double rows[G_N_ELEMENTS (places)];
  FrondLayout layout;
  cairo_rectangle_int_t picture;
  FrondViewport viewport;

  export.view = frond_export_get_own_view (&export);
  frond_export_choose_size (&export, 600);
  layout = frond_layout_new (&export);
  picture = frond_layout_get_cell (&layout, 0).picture;
  viewport = frond_viewport_fit (export.view, picture.width, picture.height);
  image = frond_export_paint (&export, 600, &(FrondControl){ 0 }, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    rows[i] = find_curve (
        image,
        picture.x + (int) frond_viewport_to_pixel (&viewport, (FrondPoint){ places[i], 0 }).x);
  g_assert_cmpfloat (rows[0] - rows[1], >, export.height / 2.0);
  for (gsize i = 2; i < G_N_ELEMENTS (places); i++)
    g_assert_cmpfloat_with_epsilon ((rows[0] - rows[i]) / (rows[0] - rows[1]),
                                    get_true_distribution (places[i], 1.0 / 3, 0.3), 0.01);
}

/* Empty views, single values, extreme weights and pictures of a few pixels. */
static void
test_awkward_figures (void)
{
  static const char *const systems[] = { FROND_TEST_CANTOR, FROND_TEST_SIERPINSKI, "x/2 @ y/2" };
  static const FrondView views[] = { { { 0.5, 0.3 }, 1.5, 1 },
                                     { { 50, 50 }, 1, 1 },
                                     { { 0, 0 }, 1e-13, 1e-13 } };
  static const int sides[] = { 1, 7, 200 };
  g_autoptr (GArray) stops = frond_stops_parse ("0, limit", NULL);

  for (guint i = 0; i < 2 * 3 * 3 * 3; i++)
    {
      g_autoptr (FrondSystem) system = frond_test_system (i % 2, systems[i / 2 % 3]);
      const FrondExport export = { system,
                                   FROND_FILE_PNG,
                                   FROND_EXPORT_SHEET,
                                   stops,
                                   2 * sides[i / 6 % 3],
                                   sides[i / 6 % 3],
                                   views[i / 18],
                                   .projections = frond_projection_style_shown (system) };
      g_autoptr (GError) error = NULL;
      g_autoptr (cairo_surface_t) image =
          frond_export_paint (&export, 400, &(FrondControl){ 0 }, &error);

      g_assert_no_error (error);
    }
}

static char *
save_csv (const FrondExport *export, guint64 budget)
{
  FrondScratch scratch = frond_scratch_new ();
  char *text;

  g_assert_true (frond_export_save (export, frond_scratch_get_path (&scratch, "a.csv"),
                                    &(FrondControl){ .memory_budget = budget }, NULL, NULL));
  text = frond_scratch_read (&scratch, "a.csv", NULL);
  frond_scratch_clear (&scratch);
  return text;
}

static void
test_csv_in_bands (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, PRODUCT);
  g_autoptr (GArray) stops = frond_stops_new_one (4);
  const FrondExport export = { system,
                               FROND_FILE_CSV,
                               .stops = stops,
                               .width = 701,
                               .height = 901,
                               .view = { { 0.5, 0.5 }, 1.1, 1.1 },
                               .projections = { FROND_PLACEMENT_EDGES } };
  g_autofree char *whole = save_csv (&export, 1 << 30);
  g_autofree char *banded = save_csv (&export, 6 << 20);

  g_assert_cmpstr (banded, ==, whole);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/projections/cantor-function", test_cantor_function);
  g_test_add_func ("/projections/zoomed-says-so", test_zoomed_says_so);
  g_test_add_func ("/projections/bernoulli-densities", test_bernoulli_densities);
  g_test_add_func ("/projections/product", test_product);
  g_test_add_func ("/projections/iterates", test_iterates);
  g_test_add_func ("/projections/envelope", test_envelope);
  g_test_add_func ("/projections/shared-scales", test_shared_scales);
  g_test_add_func ("/projections/automatic-style", test_automatic_style);
  g_test_add_func ("/projections/figure", test_figure);
  g_test_add_func ("/projections/awkward-figures", test_awkward_figures);
  g_test_add_func ("/projections/csv-in-bands", test_csv_in_bands);
  return g_test_run ();
}

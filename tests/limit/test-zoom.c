/* Views of a part: deep zoom, and the tiles of a large picture. */

#include "frond-pictures.h"

enum
{
  SIZE = 96,
};

/* The view of the whole, shrunk by `ratio` about `centre` so many times. */
static FrondRequest
zoom_request (FrondPoint centre, double ratio, int times, FrondEngine engine)
{
  double side = 1.3 * pow (ratio, times);

  return (FrondRequest){ frond_viewport_stretch ((FrondView){ centre, side, side }, SIZE, SIZE),
                         engine, FROND_NO_MAP, .stop = FROND_STOP_LIMIT };
}

static double
get_total (const FrondField *field)
{
  return frond_test_measure (field, (FrondRect){ -INFINITY, INFINITY, -INFINITY, INFINITY });
}

/* Map 1 has ratio 1/4, keeps (1/2, 3/4) fixed and is far from the others. */
#define ABOUT_A_POINT(w1, w2, w3)                                                                  \
  "x/4 + 3/8 @ y/4 + 9/16 @" w1 "| 0.2x - 0.1y + 0.8 @ 0.1x + 0.2y + 0.2 @" w2                     \
  "| x/5 @ y/4 + 0.15 @" w3

static void
test_self_similar (void)
{
  const FrondPoint fixed = { 0.5, 0.75 };

  for (FrondMeasure measure = PROBABILITY; measure <= MAX_PLUS; measure++)
    {
      g_autoptr (FrondModel) model =
          frond_test_model (measure, measure == PROBABILITY ? ABOUT_A_POINT ("0.5", "0.3", "0.2")
                                                            : ABOUT_A_POINT ("-1", "0", "-2"));
      FrondRequest near = zoom_request (fixed, 0.25, 1, FROND_ENGINE_AUTOMATIC);
      FrondRequest deep = zoom_request (fixed, 0.25, 23, FROND_ENGINE_AUTOMATIC); /* 7·10¹³ */
      FrondLimitReport report;
      g_autoptr (FrondField) shallow = frond_test_render (model, &near, NULL);
      g_autoptr (FrondField) field = frond_test_render (model, &deep, &report);

      g_assert_false (report.too_coarse);
      g_assert_cmpuint (report.samples, ==, 0);
      g_assert_cmpfloat (report.error_bound, <, 3 * deep.viewport.pixel_width);
      g_assert_cmpuint (frond_test_count_lit (field), >, 50);
      g_assert_cmpfloat (frond_test_hausdorff (shallow, field), <=,
                         1.5 * near.viewport.pixel_width);
      if (measure == MAX_PLUS)
        g_assert_cmpfloat (get_total (field), ==, get_total (shallow) - 22);
      else
        {
          g_assert_cmpfloat_with_epsilon (get_total (field) / pow (0.5, 23), 1, 1e-9);
          g_assert_cmpfloat (frond_test_variation (shallow, field, 1), <, 0.02);
        }
    }
}

/* Where nothing is exact in doubles, a uniform measure still has to come out uniform. */
static void
test_uniform_at_any_depth (void)
{
  g_autoptr (FrondModel) model = frond_test_model (
      PROBABILITY, "0.375x @ y/2 @ 0.1875 | 0.625x + 0.375 @ y/2 @ 0.3125 | 0.375x @ y/2 + 1/2 @ "
                   "0.1875 | 0.625x + 0.375 @ y/2 + 1/2 @ 0.3125");

  for (int decades = 1; decades <= 13; decades += 4)
    {
      FrondRequest request =
          zoom_request ((FrondPoint){ 1 / G_PI, 1 / G_E }, 0.1, decades, FROND_ENGINE_AUTOMATIC);
      g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);

      for (gsize i = 0; i < frond_field_get_size (field); i++)
        g_assert_cmpfloat_with_epsilon (field->weight[i] / pow (request.viewport.pixel_width, 2), 1,
                                        0.05);
    }
}

/* Each of these is similar to itself about the origin, with that factor on the mass. */
static void
check_zoom_at_origin (const char *maps, double factor, FrondEngine engine, double tolerance)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, maps);
  FrondRequest near = zoom_request ((FrondPoint){ 0, 0 }, 0.5, 10, FROND_ENGINE_AUTOMATIC);
  FrondRequest deep = zoom_request ((FrondPoint){ 0, 0 }, 0.5, 30, FROND_ENGINE_AUTOMATIC);
  FrondLimitReport report;
  g_autoptr (FrondField) shallow = frond_test_render (model, &near, NULL);
  g_autoptr (FrondField) field = frond_test_render (model, &deep, &report);

  g_assert_cmpint (report.engine, ==, engine);
  g_assert_false (report.too_coarse);
  g_assert_cmpuint (frond_test_count_lit (field), >, 100);
  g_assert_cmpfloat_with_epsilon (pow (get_total (field) / get_total (shallow), 1.0 / 20), factor,
                                  tolerance / 20);
  g_assert_cmpfloat (frond_test_variation (shallow, field, 4), <, tolerance);
}

static void
test_formulas_and_chaos (void)
{
  check_zoom_at_origin ("x/2 + x y/8 @ y/2 | 0.4x + 0.6 @ 0.4y | 0.4x @ 0.4y + 0.6", 1.0 / 3,
                        FROND_ENGINE_GRAPH, 0.02);
  /* The mirror swaps the other two pieces, so it only passes its turn on. */
  check_zoom_at_origin ("x/2 @ y/2 | x/2 + 1/2 @ y/2 | y @ x", 0.5, FROND_ENGINE_DESCENT, 0.02);
  check_zoom_at_origin ("x/2 @ y/2 | x/2 + 1/2 @ y/2 | y @ 0.9999999x", 0.5, FROND_ENGINE_CHAOS,
                        0.1);
}

/* Two halves of the unit interval, each drawn three times over: still uniform, with 3ⁿ layers. */
static void
test_thinning (void)
{
  g_autoptr (FrondModel) model = frond_test_model (
      PROBABILITY, "x/2 @ 0 | 1/2 - x/2 @ 0 | x/2 @ 0 | x/2 + 1/2 @ 0 | 1 - x/2 @ 0 | 1 - x/2 @ 0");
  FrondRequest request = zoom_request ((FrondPoint){ 1 / G_PI, 0 }, 0.1, 9, FROND_ENGINE_AUTOMATIC);
  FrondLimitReport report;
  g_autoptr (FrondField) field = frond_test_render (model, &request, &report);

  g_assert_cmpint (report.engine, ==, FROND_ENGINE_DESCENT);
  g_assert_cmpuint (report.samples, >, 0);
  g_assert_true (isnan (report.error_bound));
  g_assert_cmpuint (frond_test_count_lit (field), ==, SIZE);
  g_assert_cmpfloat_with_epsilon (get_total (field) / 1.3e-9, 1, 0.2);
}

static void
check_too_coarse (const char *maps, int decades)
{
  g_autoptr (FrondModel) model = frond_test_model (MAX_PLUS, maps);
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  FrondRequest request =
      zoom_request ((FrondPoint){ 0.5, 0.5 }, 0.1, decades, FROND_ENGINE_AUTOMATIC);
  FrondLimitReport report;
  g_autoptr (FrondField) field = frond_limit_render (
      limit, &request, &(FrondControl){ .memory_budget = 4 << 20 }, &report, NULL);

  g_assert_nonnull (field);
  g_assert_true (report.too_coarse);
  g_assert_cmpuint (frond_test_count_lit (field), >, 0);
}

static void
test_end_of_zoom (void)
{
  check_too_coarse (SQUARE, 20);
  check_too_coarse (SQUARE, 100);
  check_too_coarse ("x1/4 + x2/4 @ y1/4 + y2/4 | x1/4 + x2/4 + 1/2 @ y1/4 + y2/4 + 1/2", 7);
  check_too_coarse ("x1/4 + x2/4 @ y1/4 + y2/4 | x1/4 + x2/4 + 1/2 @ y1/4 + y2/4 + 1/2", 14);
  check_too_coarse ("x/2 @ y/2 | x/2 + 1/2 + (x - y)^2/8 @ y/2 + 1/2", 18);
}

static void
check_tiles (FrondMeasure measure, const char *maps)
{
  g_autoptr (FrondModel) model = frond_test_model (measure, maps);
  FrondRequest request = { frond_viewport_stretch (frond_view_from_rect (AROUND_UNIT_SQUARE), 110,
                                                   80),
                           .spotlight = FROND_NO_MAP, .stop = FROND_STOP_LIMIT };
  g_autoptr (FrondField) whole = frond_test_render (model, &request, NULL);
  g_autoptr (FrondField) tile = NULL;
  gsize n_different = 0;

  request.viewport = frond_viewport_crop (&whole->viewport, 21, 37, 67, 29);
  tile = frond_test_render (model, &request, NULL);
  g_assert_cmpuint (frond_test_count_lit (tile), >, 20);
  for (gsize i = 0; i < frond_field_get_size (tile); i++)
    {
      double weight = whole->weight[(37 + i / 67) * 110 + 21 + i % 67];

      n_different +=
          weight != tile->weight[i] && !(fabs (weight - tile->weight[i]) < 1e-3 * fabs (weight));
    }
  g_assert_cmpuint (n_different, ==, 0);
}

static void
test_tiles (void)
{
  static const char *const systems[] = { TURNED, CURVED, PAIRED };

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++)
    {
      g_test_message ("%s", systems[i]);
      check_tiles (PROBABILITY, systems[i]);
      check_tiles (MAX_PLUS, systems[i]);
    }
}

static void
test_view_elsewhere (void)
{
  static const char *const systems[] = { TURNED, CURVED, PAIRED, CURVED_PAIRED, SYMMETRIC };

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++)
    {
      g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, systems[i]);
      FrondRequest far = zoom_request ((FrondPoint){ 1e12, -1e9 }, 2, 2, FROND_ENGINE_AUTOMATIC);
      FrondRequest wide = zoom_request ((FrondPoint){ 1e5, 1e5 }, 10, 12, FROND_ENGINE_AUTOMATIC);
      g_autoptr (FrondField) nothing = frond_test_render (model, &far, NULL);
      g_autoptr (FrondField) dot = frond_test_render (model, &wide, NULL);

      g_assert_cmpuint (frond_test_count_lit (nothing), ==, 0);
      g_assert_cmpuint (frond_test_count_lit (dot), <=, 4);
      g_assert_cmpfloat_with_epsilon (get_total (dot), 1, 1e-9);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/zoom/self-similar", test_self_similar);
  g_test_add_func ("/zoom/uniform-at-any-depth", test_uniform_at_any_depth);
  g_test_add_func ("/zoom/formulas-and-chaos", test_formulas_and_chaos);
  g_test_add_func ("/zoom/thinning", test_thinning);
  g_test_add_func ("/zoom/end", test_end_of_zoom);
  g_test_add_func ("/zoom/tiles", test_tiles);
  g_test_add_func ("/zoom/view-elsewhere", test_view_elsewhere);
  return g_test_run ();
}

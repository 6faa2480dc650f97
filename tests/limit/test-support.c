/* The whole attractor is lit, and nothing else, against truth that shares no code with the engines:
 * the distance estimate of z² + c, polygons, and orbits. */

#include "frond-pictures.h"
#include "frond-random.h"

#include <complex.h>

enum
{
  SIZE = 96,
};

typedef enum
{
  PLACE_FAR,
  PLACE_UNSURE,
  PLACE_ON,
} Place;

/* Where the point is, to within about a pixel. */
typedef Place (*PlaceFunc) (FrondPoint point, double pixel, gconstpointer data);

static FrondField *
render (const FrondModel *model, FrondPoint centre, double side, FrondLimitReport *report)
{
  FrondRequest request = frond_test_request (UNIT_SQUARE, SIZE, FROND_ENGINE_AUTOMATIC);

  request.viewport = frond_viewport_stretch ((FrondView){ centre, side, side }, SIZE, SIZE);
  g_test_message ("%.17g, %.17g, %g wide", centre.x, centre.y, side);
  return frond_test_render (model, &request, report);
}

static gboolean
is_near_lit (const FrondField *field, FrondPoint pixel, double distance)
{
  for (int row = MAX ((int) (pixel.y - distance), 0); row <= MIN (pixel.y + distance, SIZE - 1);
       row++)
    for (int column = MAX ((int) (pixel.x - distance), 0);
         column <= MIN (pixel.x + distance, SIZE - 1); column++)
      if (field->owner[row * SIZE + column] != FROND_OWNER_NONE
          && hypot (column + 0.5 - pixel.x, row + 0.5 - pixel.y) <= distance)
        return TRUE;
  return FALSE;
}

static void
check_view (
    const FrondModel *model, FrondPoint centre, double side, PlaceFunc locate, gconstpointer data)
{
  g_autoptr (FrondField) field = render (model, centre, side, NULL);
  guint n_on = 0, n_missing = 0, n_stray = 0;

  for (int row = 0; row < SIZE; row++)
    for (int column = 0; column < SIZE; column++)
      {
        const FrondPoint pixel = { column + 0.5, row + 0.5 };
        const Place place =
            locate (frond_viewport_from_pixel (&field->viewport, pixel), side / SIZE, data);

        n_on += place == PLACE_ON;
        n_missing += place == PLACE_ON && !is_near_lit (field, pixel, 2);
        n_stray += place == PLACE_FAR && field->owner[row * SIZE + column] != FROND_OWNER_NONE;
      }
  g_assert_cmpuint (n_on, >, 10);
  g_assert_cmpuint (n_missing, <=, n_on / 100);
  g_assert_cmpuint (n_stray, ==, 0);
}

/* The estimate |z| log |z| / |z′| is between half and twice the distance to a connected set. */
static Place
locate_in_julia_set (FrondPoint point, double pixel, gconstpointer data)
{
  const double complex c = *(const double complex *) data;
  double complex z = point.x + I * point.y;
  double slope = 1, size = cabs (z);

  for (guint n = 0; n < 2000 && size < 1e4 && slope > 1e-6; n++)
    {
      slope *= 2 * size;
      z = z * z + c;
      size = sqrt (creal (z) * creal (z) + cimag (z) * cimag (z));
    }
  if (size < 1e4)
    return PLACE_UNSURE;
  size *= log (size) / slope / pixel;
  return size < 0.4 ? PLACE_ON : size > 8 ? PLACE_FAR : PLACE_UNSURE;
}

static FrondModel *
make_julia_model (FrondMeasure measure, double complex c, const char *first, const char *second)
{
  g_autofree char *radius =
      g_strdup_printf ("hypot(x - (%.17g), y - (%.17g))^(1/2)", creal (c), cimag (c));
  g_autofree char *angle =
      g_strdup_printf ("(atan2(y - (%.17g), x - (%.17g))/2)", cimag (c), creal (c));
  g_autofree char *maps =
      g_strdup_printf ("%s cos%s @ %s sin%s @ %s | -%s cos%s @ -%s sin%s @ %s", radius, angle,
                       radius, angle, first, radius, angle, radius, angle, second);

  return frond_test_model (measure, maps);
}

static FrondPoint
pick_julia_point (double complex c, FrondRandom *random)
{
  double complex z = 1;

  /* Runs of one root lead into the inlets, where there is little measure. */
  for (guint n = 0, sign = 0; n < 200; n++)
    {
      sign ^= frond_random_below (random, 4) == 0;
      z = sign ? csqrt (z - c) : -csqrt (z - c);
    }
  return (FrondPoint){ creal (z), cimag (z) };
}

static void
test_julia_sets (void)
{
  const double complex constants[] = { -0.1226 + 0.7449 * I, -1, 0.28 + 0.53 * I, -0.4 + 0.3 * I };
  FrondRandom random = { 1 };

  for (guint i = 0; i < G_N_ELEMENTS (constants); i++)
    {
      const double complex c = constants[i];
      g_autoptr (FrondModel) model = i % 2 == 0 ? make_julia_model (PROBABILITY, c, "0.99", "0.01")
                                                : make_julia_model (MAX_PLUS, c, "0", "-1");

      check_view (model, (FrondPoint){ 0, 0 }, 3.4, locate_in_julia_set, &c);
      for (int decades = 1; decades <= 9; decades += 4)
        check_view (model, pick_julia_point (c, &random), 3 * pow (10, -decades),
                    locate_in_julia_set, &c);
    }
}

static void
test_inlet_of_the_rabbit (void)
{
  const double complex c = -0.1226 + 0.7449 * I;
  g_autoptr (FrondModel) model = make_julia_model (PROBABILITY, c, "1/2", "1/2");
  g_autoptr (FrondField) field = render (model, (FrondPoint){ -0.28, 0.48 }, 0.2, NULL);

  check_view (model, (FrondPoint){ -0.28, 0.48 }, 0.2, locate_in_julia_set, &c);
  g_assert_cmpfloat_with_epsilon (frond_test_measure (field, (FrondRect){ -1, 1, -1, 1 }), 1.1e-5,
                                  0.15e-5);
}

/* Its spirals are reached only through a gate where the roots squeeze a hundredfold. */
static void
test_seahorses (void)
{
  const double complex c = -0.75 + 0.11 * I;
  g_autoptr (FrondModel) model = make_julia_model (PROBABILITY, c, "1/2", "1/2");

  check_view (model, (FrondPoint){ 0, 0 }, 3.2, locate_in_julia_set, &c);
}

/* x, y ≥ 0 and x + y ≤ 1. */
static Place
locate_in_triangle (FrondPoint point, double pixel, gconstpointer data)
{
  const double outside = MAX (MAX (-point.x, -point.y), (point.x + point.y - 1) / G_SQRT2) / pixel;

  return outside < 0 ? PLACE_ON : outside > 2 ? PLACE_FAR : PLACE_UNSURE;
}

static FrondModel *
make_triangle_model (FrondMeasure measure, double ratio, const char *first, const char *others)
{
  g_autofree char *maps =
      g_strdup_printf ("%gx @ %gy @ %s | %g(x - 1) + 1 @ %gy @ %s | %gx @ %g(y - 1) + 1 @ %s",
                       ratio, ratio, first, ratio, ratio, others, ratio, ratio, others);

  return frond_test_model (measure, maps);
}

static void
test_solid_triangles (void)
{
  static const double ratios[] = { 0.7, 0.9, 0.99 };
  FrondRandom random = { 2 };

  for (guint i = 0; i < G_N_ELEMENTS (ratios); i++)
    {
      g_autoptr (FrondModel) lopsided =
          make_triangle_model (PROBABILITY, ratios[i], "0.98", "0.01");
      g_autoptr (FrondModel) peaked = make_triangle_model (MAX_PLUS, ratios[i], "0", "-1");
      const double along = frond_random_unit (&random);

      check_view (lopsided, (FrondPoint){ 0.5, 0.5 }, 1.2, locate_in_triangle, NULL);
      check_view (peaked, (FrondPoint){ along, 1 - along }, 1e-3, locate_in_triangle, NULL);
    }
}

static void
test_inside_has_no_holes (void)
{
  g_autoptr (FrondModel) model = make_triangle_model (PROBABILITY, 0.97, "0.98", "0.01");
  FrondRequest request =
      frond_test_request ((FrondRect){ 0.44, 0.47, 0.39, 0.42 }, 600, FROND_ENGINE_AUTOMATIC);
  g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);

  g_assert_cmpuint (frond_test_count_lit (field), ==, frond_field_get_size (field));
}

/* The density of λ = 2^(−1/4) is smooth, and at its peak all but flat. */
static void
test_no_tartan (void)
{
  g_autoptr (FrondModel) model = frond_test_model (
      PROBABILITY,
      "2^(-1/4)x @ 2^(-1/4)y | 2^(-1/4)(x - 1) + 1 @ 2^(-1/4)y | 2^(-1/4)x @ 2^(-1/4)(y - 1) + 1"
      "| 2^(-1/4)(x - 1) + 1 @ 2^(-1/4)(y - 1) + 1");
  g_autoptr (FrondField) field = render (model, (FrondPoint){ 0.5, 0.5 }, 0.04, NULL);
  const double mean = frond_test_measure (field, UNIT_SQUARE) / (SIZE * SIZE);

  for (gsize i = 0; i < frond_field_get_size (field); i++)
    g_assert_cmpfloat_with_epsilon (field->weight[i] / mean, 1, 0.15);
}

/* Only the two light maps add to x + y, and k of them take it to 1 − rᵏ at the most. */
static void
test_never_too_heavy (void)
{
  g_autoptr (FrondModel) model = make_triangle_model (MAX_PLUS, 0.95, "0", "-1");
  g_autoptr (FrondField) field = render (model, (FrondPoint){ 0.5, 0.5 }, 1, NULL);
  double shortfall = 0, count = 0;

  for (int row = 0; row < SIZE; row++)
    for (int column = 0; column < row - SIZE / 4; column++)
      {
        const FrondPoint p =
            frond_viewport_from_pixel (&field->viewport, (FrondPoint){ column - 0.5, row + 1.5 });
        const double most = -ceil (log (1 - MAX (p.x + p.y, 0)) / log (0.95) - 1e-9);

        g_assert_cmpfloat (field->weight[row * SIZE + column], <=, most);
        shortfall += most - field->weight[row * SIZE + column];
        count++;
      }
  g_assert_cmpfloat (shortfall / count, <, 1.5);
}

static FrondPoint
follow (const FrondModel *model, FrondPoint point, guint length, FrondRandom *random)
{
  for (guint n = 0; n < length; n++)
    point = frond_model_map_apply (&model->maps[frond_random_below (random, model->n_maps)], point,
                                   point);
  return point;
}

/* Points of even orbits must be near lit pixels. Their last `depth` maps are those of the view's
 * centre, which brings them into a deep view. */
static void
check_orbits (const char *maps, guint depth, gboolean bounded)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, maps);
  FrondRandom random = { depth };
  FrondPoint points[2000], point = follow (model, (FrondPoint){ 0.1, 0.2 }, 500, &random);
  g_autoptr (FrondField) field = NULL;
  FrondLimitReport report;
  FrondRect box;
  guint n_missing = 0;

  for (guint i = 0; i < G_N_ELEMENTS (points); i++)
    points[i] =
        follow (model, point = follow (model, point, 8, &random), depth, &(FrondRandom){ 5 });
  box = frond_rect_around (points, G_N_ELEMENTS (points));
  g_test_message ("%s", maps);
  field = render (model, frond_rect_centre (box), 1.1 * frond_rect_side (box), &report);
  for (guint i = 0; i < G_N_ELEMENTS (points); i++)
    {
      const FrondPoint pixel = frond_viewport_to_pixel (&field->viewport, points[i]);

      n_missing += !is_near_lit (field, pixel, 2);
      if (!isnan (report.error_bound))
        g_assert_true (
            is_near_lit (field, pixel, report.error_bound / field->viewport.pixel_width));
    }
  g_assert_cmpuint (n_missing, <=, G_N_ELEMENTS (points) / 100);
  g_assert_cmpint (!isnan (report.error_bound), ==, bounded);
}

#define UPPER_TWO "| x/2 + 1/2 @ y/2 | x/2 @ y/2 + 1/2"

static void
test_awkward_maps (void)
{
  for (guint depth = 0; depth <= 28; depth += 14)
    {
      check_orbits (CURVED, depth, TRUE);
      check_orbits ("x/2 + 0.3floor(1.7x) @ y/2" UPPER_TWO, depth, FALSE);
      check_orbits ("x/2 @ y/2 - 0.2exp(-((x - 0.3)^2 + y^2)/0.005^2)" UPPER_TWO, depth, FALSE);
    }
  check_orbits ("0.5x - 0.5y + 1 @ 0.5x + 0.5y @ 0.0001 | -x @ 3 - y @ 0.9999", 0, TRUE);
  check_orbits ("0.4x + 1 @ 0.4y @ 0.001 | x cos(1) - y sin(1) @ x sin(1) + y cos(1) @ 0.999", 0,
                FALSE);
  check_orbits ("sin(1.6x - 1.1y + 0.4) @ sin(1.1x + 1.6y) @ 0.01 | -0.6x + 0.5y + 0.2 @ -0.5x - "
                "0.6y + 0.3 @ 0.99",
                0, FALSE);
}

/* x/(1 + x) has slope 1 at 0, which its orbit 1/n comes to ever more slowly. */
static void
test_parabolic_point (void)
{
  g_autoptr (FrondModel) model =
      frond_test_model (PROBABILITY, "x/(1 + x) @ y/2 | x/4 + 3/4 @ y/4");
  FrondLimitReport report;
  g_autoptr (FrondField) field = render (model, (FrondPoint){ 0, 0 }, 0.01, &report);

  g_assert_true (is_near_lit (field, (FrondPoint){ SIZE / 2.0, SIZE / 2.0 }, 2));
  g_assert_true (isnan (report.error_bound));
  g_assert_false (report.complete);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/support/julia-sets", test_julia_sets);
  g_test_add_func ("/support/inlet-of-the-rabbit", test_inlet_of_the_rabbit);
  g_test_add_func ("/support/seahorses", test_seahorses);
  g_test_add_func ("/support/solid-triangles", test_solid_triangles);
  g_test_add_func ("/support/inside-has-no-holes", test_inside_has_no_holes);
  g_test_add_func ("/support/no-tartan", test_no_tartan);
  g_test_add_func ("/support/never-too-heavy", test_never_too_heavy);
  g_test_add_func ("/support/awkward-maps", test_awkward_maps);
  g_test_add_func ("/support/parabolic-point", test_parabolic_point);
  return g_test_run ();
}

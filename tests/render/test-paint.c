#include "frond-painter.h"
#include "frond-palette.h"
#include "frond-random.h"
#include "frond-sets.h"
#include "frond-test.h"
#include "frond-ticks.h"
#include "frond-tree-overlay.h"

static const FrondViewport square = { { 0.5, 0.5 }, 1.0 / 64, 1.0 / 64, 64, 64 };

static guint32
pixel_at (cairo_surface_t *surface, int column, int row)
{
  cairo_surface_flush (surface);
  return ((const guint32 *) cairo_image_surface_get_data (
      surface))[row * cairo_image_surface_get_width (surface) + column];
}

/* As the Web Content Accessibility Guidelines define it. */
static double
luminance (FrondColour colour)
{
  const double shares[] = { 0.2126, 0.7152, 0.0722 };
  const double channels[] = { colour.red / 255.0, colour.green / 255.0, colour.blue / 255.0 };
  double sum = 0;

  for (int i = 0; i < 3; i++)
    sum +=
        shares[i]
        * (channels[i] <= 0.04045 ? channels[i] / 12.92 : pow ((channels[i] + 0.055) / 1.055, 2.4));
  return sum;
}

static double
contrast (FrondColour a, FrondColour b)
{
  return (fmax (luminance (a), luminance (b)) + 0.05)
         / (fmin (luminance (a), luminance (b)) + 0.05);
}

static void
test_palettes_read_without_hue (void)
{
  for (int variant = 0; variant < 4; variant++)
    for (FrondPalette palette = 0; frond_palette_names[palette] != NULL; palette++)
      {
        FrondTheme theme = { .dark = variant % 2, .high_contrast = variant / 2 };
        FrondColour paper = frond_theme_get_background (&theme);
        double before = theme.high_contrast ? 2.5 : 1.15;

        for (int step = 0; step <= 16; step++)
          {
            double now = contrast (frond_palette_sample (palette, &theme, step / 16.0), paper);

            g_assert_cmpfloat (now, >, before);
            before = now;
          }
        g_assert_cmpfloat (before, >, 12);
        g_assert_cmpfloat (contrast (frond_theme_get_accent (&theme, palette), paper), >, 3);
      }
}

static void
test_levels_match_positions (void)
{
  FrondRandom random = { 1 };

  for (int round = 0; round < 4000; round++)
    {
      FrondMeasure measure = round % 2;
      double size = pow (10, -20 * frond_random_unit (&random));
      FrondRange range = measure == FROND_MEASURE_MAX_PLUS
                             ? (FrondRange){ log (size) - 5, log (size) / 3 }
                             : (FrondRange){ size / 50, size };
      FrondTone tone = frond_tone_new (measure, round / 2 % 2, range);
      double position = frond_random_unit (&random);
      double weights[] = { frond_tone_get_weight (&tone, position), frond_measure_zero (measure),
                           frond_measure_one (measure) };
      guint8 levels[3];

      frond_tone_get_levels (&tone, weights, 3, levels);
      g_assert_cmpfloat_with_epsilon (frond_tone_get_position (&tone, weights[0]), position, 1e-9);
      g_assert_cmpfloat_with_epsilon (levels[0] + 0.5, position * 256, 0.7);
      g_assert_cmpuint (levels[1], ==, 0);
      g_assert_cmpuint (levels[2], ==, 255);
    }
}

static void
test_displays (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_MAX_PLUS, FROND_TEST_CANTOR);
  g_autoptr (FrondField) field = frond_field_new (&square, FROND_MEASURE_MAX_PLUS, NULL);
  g_autoptr (cairo_surface_t) grey = NULL;
  g_autoptr (cairo_surface_t) by_map = NULL;
  g_autoptr (cairo_surface_t) by_set = NULL;
  FrondHistogram histogram;
  FrondPaint paint;

  for (int i = 0; i < 64; i++)
    {
      field->owner[i] = 1 + i % 2;
      field->weight[i] = i < 63 ? -i : -INFINITY;
    }
  system->look.palette = FROND_PALETTE_GREY;
  system->look.scale = FROND_SCALE_LINEAR;
  paint = frond_paint_for_field (field, system, &FROND_THEME_LIGHT, TRUE);
  g_assert_cmpfloat (paint.tone.range.low, ==, -62);
  g_assert_cmpfloat (paint.dot_radius, ==, 0);

  grey = frond_paint_field (&paint, field, &(FrondControl){ 0 }, &histogram, NULL);
  g_assert_cmphex (pixel_at (grey, 0, 0), ==, 0xff000000);
  g_assert_cmphex (pixel_at (grey, 62, 0), ==, 0xffebebeb);
  g_assert_cmphex (pixel_at (grey, 63, 0) >> 24, >, 0); /* weightless, yet part of the attractor */
  g_assert_cmphex (pixel_at (grey, 0, 1), ==, 0);
  g_assert_cmpuint (histogram.bins[0], ==, 1);
  g_assert_cmpuint (histogram.bins[FROND_HISTOGRAM_BINS - 1], ==, 1);

  system->look.display = FROND_DISPLAY_MAPS;
  system->maps[0].colour = (FrondColour){ 0x12, 0x34, 0x56 };
  paint.spotlight = 0;
  by_map = frond_paint_field (&paint, field, &(FrondControl){ 0 }, NULL, NULL);
  g_assert_cmphex (pixel_at (by_map, 0, 0), ==, 0xff123456);
  g_assert_cmphex (pixel_at (by_map, 1, 0) >> 24, <, 0x80);

  system->look.display = FROND_DISPLAY_SETS;
  frond_system_add_set (system, "A");
  system->maps[0].to = frond_system_add_set (system, "B");
  by_set = frond_paint_field (&paint, field, &(FrondControl){ 0 }, NULL, NULL);
  g_assert_cmphex (pixel_at (by_set, 0, 0), ==, 0xffe69f00);
}

static void
test_a_lone_point_is_a_dot (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, "x/2 @ y/2");
  g_autoptr (FrondField) field = frond_field_new (&square, FROND_MEASURE_PROBABILITY, NULL);
  g_autoptr (cairo_surface_t) surface = NULL;
  FrondPaint paint;

  field->owner[0] = FROND_OWNER_START;
  field->weight[0] = 1;
  paint = frond_paint_for_field (field, system, &FROND_THEME_LIGHT, FALSE);
  surface = frond_paint_field (&paint, field, &(FrondControl){ 0 }, NULL, NULL);
  g_assert_cmphex (pixel_at (surface, 1, 1) >> 24, ==, 0xff);
  g_assert_cmphex (pixel_at (surface, 6, 0), ==, 0);
}

static cairo_surface_t *
draw_tree (const FrondViewport *viewport)
{
  const FrondPoint points[] = { { 0.1, 0.1 }, { 0.4, 0.4 }, { 0.9, 0.9 } };
  g_autoptr (FrondTree) tree =
      frond_tree_new (points, 3, (FrondRect){ 0, 1, 0, 1 }, 1, &(FrondControl){ 0 }, NULL);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 64, 64);
  g_autoptr (cairo_t) cr = cairo_create (surface);

  frond_tree_overlay_draw (cr, tree, viewport, (FrondColour){ 0 }, 1);
  return surface;
}

static void
test_tree_overlay (void)
{
  g_autoptr (cairo_surface_t) whole = draw_tree (&square);
  g_autoptr (cairo_surface_t) deep =
      draw_tree (&(FrondViewport){ { 0.5, 0.8 }, 1e-13, 1e-13, 64, 64 });

  g_assert_cmphex (pixel_at (whole, 32, 10), !=, 0);
  g_assert_cmphex (pixel_at (whole, 16, 40), !=, 0); /* only the lower left quadrant is split */
  g_assert_cmphex (pixel_at (whole, 16, 10), ==, 0);
  g_assert_cmphex (pixel_at (whole, 48, 40), ==, 0);
  g_assert_cmphex (pixel_at (deep, 32, 10), !=, 0);
  g_assert_cmphex (pixel_at (deep, 31, 10), ==, 0);
}

static void
test_ticks (void)
{
  FrondTicks plain = frond_ticks_new (-0.3, 1, 7);
  FrondTicks deep = frond_ticks_new (0.25, 0.25 + 1e-12, 5);
  g_autofree char *first = frond_ticks_format (&plain, 0);
  g_autofree char *fine = frond_ticks_format (&deep, deep.count - 2);
  g_autofree char *power = frond_format_power_of_ten (-12);

  g_assert_cmpuint (plain.count, ==, 7);
  g_assert_cmpstr (first, ==, "−0.2");
  g_assert_true (g_str_has_prefix (fine, "0.250000000000"));
  g_assert_cmpstr (power, ==, "10⁻¹²");
  g_assert_cmpuint (frond_ticks_new (1, 1, 5).count, ==, 0);
  g_assert_cmpfloat_with_epsilon (frond_find_roundest (0.036, 0.059), 0.05, 1e-15);
  g_assert_cmpfloat_with_epsilon (frond_find_roundest (-0.48, -0.34), -0.4, 1e-15);
  g_assert_cmpfloat_with_epsilon (frond_find_roundest (-60.3, -60.15), -60.2, 1e-12);
  g_assert_false (signbit (frond_find_roundest (-0.2, 0)));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/paint/palettes-read-without-hue", test_palettes_read_without_hue);
  g_test_add_func ("/paint/levels-match-positions", test_levels_match_positions);
  g_test_add_func ("/paint/displays", test_displays);
  g_test_add_func ("/paint/a-lone-point-is-a-dot", test_a_lone_point_is_a_dot);
  g_test_add_func ("/paint/tree-overlay", test_tree_overlay);
  g_test_add_func ("/paint/ticks", test_ticks);
  return g_test_run ();
}

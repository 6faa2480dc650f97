#include "frond-error.h"
#include "frond-figure-file.h"
#include "frond-random.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <math.h>
#include <string.h>

/* The colour, as 0xRRGGBBAA, at a place in [−1, 1]². `noise` is in [−1, 1]. */
typedef guint32 (*PaintFunc) (double x, double y, double noise);

static gboolean
is_in_leaf (double x, double y)
{
  return hypot (x - 0.1, 1.4 * y) < 0.55 + 0.1 * cos (5 * atan2 (y, x));
}

static guint32
paint_dark (double x, double y, double noise)
{
  return is_in_leaf (x, y) ? 0x000000ff : 0xffffffff;
}

static guint32
paint_light (double x, double y, double noise)
{
  return is_in_leaf (x, y) ? 0xffffffff : 0x202020ff;
}

static guint32
paint_on_nothing (double x, double y, double noise)
{
  return is_in_leaf (x, y) ? 0xffffffff : 0;
}

/* The paper's darkest corner is darker than the leaf's lightest part, and there is a crumb on it.
 */
static guint32
paint_photograph (double x, double y, double noise)
{
  const double light = 0.68 + 0.25 * x - 0.12 * (x * x + y * y);
  const gboolean dark = is_in_leaf (x, y) || hypot (x - 0.7, y - 0.7) < 0.02;
  const int colour[3] = { dark ? 110 : 250, dark ? 170 : 245, dark ? 70 : 230 };
  guint32 pixel = 0;

  for (int i = 0; i < 3; i++)
    pixel = (pixel | (guint32) (colour[i] * light + 4 * noise)) << 8;
  return pixel | 0xff;
}

static guint32
paint_ramp (double x, double y, double noise)
{
  return is_in_leaf (x, y) ? 0x01010100U * (guint32) (120 + 150 * x) | 0xff : 0xffffffff;
}

static guint32
paint_carpet (double x, double y, double noise)
{
  for (int column = (int) ((x + 1) * 40.5), row = (int) ((y + 1) * 40.5); column > 0;
       column /= 3, row /= 3)
    if (column % 3 == 1 && row % 3 == 1)
      return 0xffffffff;
  return 0x000000ff;
}

static guint32
paint_paper (double x, double y, double noise)
{
  return 0x01010100U * (guint32) (200 + 30 * x + 4 * noise) | 0xff;
}

static guint32
paint_black (double x, double y, double noise)
{
  return 0x000000ff;
}

static guint32
paint_dot (double x, double y, double noise)
{
  return hypot (x, y) < 0.04 ? 0x000000ff : 0xffffffff;
}

static double
to_unit (int index, int count)
{
  return (2 * index + 1.0) / count - 1;
}

static GBytes *
encode (PaintFunc paint, int side, const char *type)
{
  const gboolean alpha = g_str_equal (type, "png");
  g_autoptr (GdkPixbuf) image = gdk_pixbuf_new (GDK_COLORSPACE_RGB, alpha, 8, side, side);
  FrondRandom random = { 1 };
  char *data;
  gsize size;

  for (int row = 0; row < side; row++)
    for (int column = 0; column < side; column++)
      {
        const guint32 pixel = GUINT32_TO_BE (paint (to_unit (column, side), to_unit (row, side),
                                                    2 * frond_random_unit (&random) - 1));

        memcpy (gdk_pixbuf_get_pixels (image) + row * gdk_pixbuf_get_rowstride (image)
                    + column * (3 + alpha),
                &pixel, 3 + alpha);
      }
  g_assert_true (gdk_pixbuf_save_to_buffer (image, &data, &size, type, NULL, NULL));
  return g_bytes_new_take (data, size);
}

static FrondFigure *
read_painted (PaintFunc paint, int side, const char *type, GError **error)
{
  g_autoptr (GBytes) bytes = encode (paint, side, type);

  g_assert_true (frond_figure_file_is_picture (bytes));
  return frond_figure_file_read (bytes, error);
}

/* Right in every cell that is not at the leaf's edge. */
static void
check_leaf (PaintFunc paint, int side, const char *type)
{
  g_autoptr (FrondFigure) figure = read_painted (paint, side, type, NULL);
  const double step = 3.0 / figure->width;

  for (int i = 0; i < figure->width * figure->height; i++)
    {
      const double x = to_unit (i % figure->width, figure->width);
      const double y = to_unit (i / figure->width, figure->height);
      int inside = 0;

      for (int corner = 0; corner < 4; corner++)
        inside += is_in_leaf (x + (corner % 2 ? step : -step), y + (corner / 2 ? step : -step));
      if (inside % 4 == 0)
        g_assert_cmpint (figure->inside[i], ==, inside / 4);
    }
}

static void
test_backgrounds (void)
{
  check_leaf (paint_dark, 100, "png");
  check_leaf (paint_dark, 100, "jpeg");
  check_leaf (paint_light, 100, "png");
  check_leaf (paint_on_nothing, 100, "png");
  check_leaf (paint_photograph, 200, "png");
  check_leaf (paint_photograph, 600, "jpeg");
}

static void
test_tones (void)
{
  g_autoptr (FrondFigure) flat = read_painted (paint_dark, 100, "png", NULL);
  g_autoptr (FrondFigure) grey = read_painted (paint_ramp, 100, "png", NULL);

  g_assert_cmpint (flat->kind, ==, FROND_FIGURE_FLAT);
  g_assert_cmpint (grey->kind, ==, FROND_FIGURE_GREY);
  g_assert_cmpfloat_with_epsilon (grey->mass[50 * 100 + 40] / grey->mass[50 * 100 + 70],
                                  (135 + 150 * 0.19) / (135 - 150 * 0.41), 0.03);
}

static void
test_figure_to_the_rim (void)
{
  g_autoptr (FrondFigure) figure = read_painted (paint_carpet, 81, "png", NULL);
  int count = 0;

  for (int i = 0; i < 81 * 81; i++)
    count += figure->inside[i];
  g_assert_cmpint (count, ==, 8 * 8 * 8 * 8);
}

static void
check_refused (GBytes *taken, FrondError code, const char *words)
{
  g_autoptr (GBytes) bytes = taken;
  g_autoptr (GError) error = NULL;

  g_assert_null (frond_figure_file_read (bytes, &error));
  g_assert_error (error, FROND_ERROR, (int) code);
  g_assert_nonnull (strstr (error->message, words));
}

static void
test_refused_pictures (void)
{
  g_autoptr (GBytes) png = encode (paint_photograph, 64, "png");
  gsize size;
  guint8 *jpeg = g_bytes_unref_to_data (encode (paint_dark, 64, "jpeg"), &size);

  check_refused (encode (paint_black, 64, "png"), FROND_ERROR_INVALID, "blank");
  check_refused (encode (paint_paper, 64, "png"), FROND_ERROR_INVALID, "blank");
  check_refused (encode (paint_dark, 5, "png"), FROND_ERROR_INVALID, "5 × 5");
  check_refused (encode (paint_dot, 100, "png"), FROND_ERROR_INVALID, "8 pixels across");
  check_refused (g_bytes_new_from_bytes (png, 0, g_bytes_get_size (png) / 2), FROND_ERROR_SYNTAX,
                 "cut short");
  check_refused (g_bytes_new_static ("", 0), FROND_ERROR_SYNTAX, "not a PNG");
  /* The frame's header holds the height and the width. */
  memset ((guint8 *) memmem (jpeg, size, "\xff\xc0", 2) + 5, 0x70, 4);
  check_refused (g_bytes_new_take (jpeg, size), FROND_ERROR_TOO_LARGE, "28784 × 28784");
}

static GBytes *
make_array (const char *type, const char *order, const char *shape, gconstpointer data, gsize size)
{
  g_autofree char *header =
      g_strdup_printf ("{'descr': '%s', 'fortran_order': %s, 'shape': %s, }\n", type, order, shape);
  GString *file = g_string_new_len ("\x93NUMPY\x01\x00", 8);

  g_string_append_len (file, (char[]){ (char) strlen (header), 0 }, 2);
  g_string_append (file, header);
  g_string_append_len (file, data, (gssize) size);
  return g_string_free_to_bytes (file);
}

static void
test_arrays (void)
{
  guint16 numbers[16];

  for (int i = 0; i < 16; i++)
    numbers[i] = GUINT16_TO_BE (100 * (i + 1));
  for (int by_columns = 0; by_columns < 2; by_columns++)
    {
      g_autoptr (GBytes) bytes =
          make_array (">i2", by_columns ? "True" : "False", "(2, 8)", numbers, 32);
      g_autoptr (FrondFigure) figure = frond_figure_file_read (bytes, NULL);

      g_assert_cmpint (figure->kind, ==, FROND_FIGURE_DENSITY);
      g_assert_cmpint (figure->width, ==, 8);
      g_assert_cmpfloat_with_epsilon (figure->mass[8], (by_columns ? 2 : 9) / 136.0, 1e-6);
    }
  check_refused (make_array (">i2", "False", "(3, 8)", numbers, 32), FROND_ERROR_SYNTAX,
                 "cut short");
  check_refused (make_array (">i2", "False", "(16,)", numbers, 32), FROND_ERROR_UNSUPPORTED,
                 "two dimensions");
  check_refused (make_array ("<c8", "False", "(2, 2)", numbers, 32), FROND_ERROR_UNSUPPORTED,
                 "floats");
  check_refused (make_array (">i2", "False", "(0, 8)", numbers, 32), FROND_ERROR_INVALID,
                 "too small");
  numbers[11] = 0xffff;
  check_refused (make_array (">i2", "False", "(2, 8)", numbers, 32), FROND_ERROR_INVALID,
                 "-1 at row 1, column 3");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/figure/backgrounds", test_backgrounds);
  g_test_add_func ("/figure/tones", test_tones);
  g_test_add_func ("/figure/to-the-rim", test_figure_to_the_rim);
  g_test_add_func ("/figure/refused-pictures", test_refused_pictures);
  g_test_add_func ("/figure/arrays", test_arrays);
  return g_test_run ();
}

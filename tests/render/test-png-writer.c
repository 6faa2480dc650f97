/* What the writer makes is read back by libpng, which checks every checksum. */
#include "frond-png-writer.h"

#include <png.h>
#include <string.h>

typedef struct
{
  int width, height;
  gboolean opaque;
  guint32 *pixels; /* as cairo holds them */
  GByteArray *expected;
} Picture;

static const FrondPngText TEXT = { "frond", "λ = ½\nand a second line" };

static void
picture_clear (Picture *self)
{
  g_free (self->pixels);
  g_byte_array_unref (self->expected);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Picture, picture_clear)

/* Runs of random colours. Short ones leave nothing to compress, so blocks of each kind turn up. An
 * alpha of a third, or of two, loses nothing of a multiple of 3. */
static Picture
make_picture (GRand *random, int width, int height, int longest_run)
{
  const gsize size = (gsize) width * height;
  Picture self = { width, height, g_rand_boolean (random), g_new (guint32, size),
                   g_byte_array_new () };

  for (gsize i = 0; i < size;)
    {
      const int thirds = self.opaque ? 3 : g_rand_int_range (random, 0, 4);
      guint8 bytes[4] = { [3] = 85 * thirds };
      guint32 pixel = bytes[3];

      for (int channel = 0; channel < 3; channel++)
        {
          bytes[channel] = thirds > 0 ? 3 * g_rand_int_range (random, 0, 86) : 0;
          pixel = pixel << 8 | bytes[channel] / 3 * thirds;
        }
      for (int run = g_rand_int_range (random, 0, longest_run); run >= 0 && i < size; run--)
        {
          self.pixels[i++] = pixel;
          g_byte_array_append (self.expected, bytes, self.opaque ? 3 : 4);
        }
    }
  return self;
}

static GBytes *
write_picture (const Picture *picture, int band_rows, guint threads)
{
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  g_autoptr (FrondPngWriter) writer =
      frond_png_writer_new (stream, picture->width, picture->height, picture->opaque, TEXT, NULL);

  for (int top = 0; top < picture->height; top += band_rows)
    g_assert_true (frond_png_writer_add_rows (
        writer, picture->pixels + (gsize) top * picture->width,
        MIN (band_rows, picture->height - top), &(FrondControl){ threads }, NULL));
  g_assert_true (g_output_stream_close (stream, NULL, NULL));
  return g_memory_output_stream_steal_as_bytes (G_MEMORY_OUTPUT_STREAM (stream));
}

static void
complain (png_struct *png, const char *message)
{
  g_error ("libpng: %s", message);
}

static void
assert_reads_back (GBytes *bytes, const Picture *picture)
{
  FILE *file = fmemopen ((void *) g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), "r");
  png_struct *png = png_create_read_struct (PNG_LIBPNG_VER_STRING, NULL, complain, complain);
  png_info *info = png_create_info_struct (png);
  const gsize row_bytes = picture->expected->len / picture->height;
  png_text *texts;

  png_init_io (png, file);
  png_read_png (png, info, PNG_TRANSFORM_IDENTITY, NULL);
  g_assert_cmpint (fgetc (file), ==, EOF);
  g_assert_cmpint (png_get_image_height (png, info), ==, picture->height);
  for (int row = 0; row < picture->height; row++)
    g_assert_cmpmem (png_get_rows (png, info)[row], png_get_rowbytes (png, info),
                     picture->expected->data + row * row_bytes, row_bytes);
  g_assert_true (png_get_valid (png, info, PNG_INFO_sRGB));
  g_assert_cmpint (png_get_text (png, info, &texts, NULL), ==, 2);
  g_assert_cmpstr (texts[0].text, ==, "Frond " FROND_VERSION);
  g_assert_cmpstr (texts[1].key, ==, TEXT.keyword);
  g_assert_cmpstr (texts[1].text, ==, TEXT.text);
  png_destroy_read_struct (&png, &info, NULL);
  g_assert_no_errno (fclose (file));
}

/* So that segments end at every bit of a byte, after one block or several. */
static void
test_any_bands (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (int i = 0; i < 200; i++)
    {
      const int width = g_rand_int_range (random, 1, i % 20 == 0 ? 8000 : 200);
      const int height = g_rand_int_range (random, 1, 60);
      g_auto (Picture) picture = make_picture (random, width, height, 1 << i % 9);
      g_autoptr (GBytes) bytes = write_picture (&picture, g_rand_int_range (random, 1, 40), 1);

      assert_reads_back (bytes, &picture);
    }
}

static void
test_any_threads (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);
  g_auto (Picture) picture = make_picture (random, 1101, 1101, 100);
  g_autoptr (GBytes) alone = write_picture (&picture, 1001, 1);
  g_autoptr (GBytes) together = write_picture (&picture, 1001, 3);

  assert_reads_back (together, &picture);
  g_assert_true (g_bytes_equal (alone, together));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/png-writer/any-bands", test_any_bands);
  g_test_add_func ("/png-writer/any-threads", test_any_threads);
  return g_test_run ();
}

/* Pictures written by libpng, with the system in each kind of text chunk. */
#include "frond-check.h"
#include "frond-native.h"

#include <png.h>
#include <string.h>

static void
append_bytes (png_structp png, png_bytep data, size_t size)
{
  g_byte_array_append (png_get_io_ptr (png), data, size);
}

static GByteArray *
write_png (const char *keyword, const char *text, int compression)
{
  GByteArray *bytes = g_byte_array_new ();
  png_structp png = png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop info = png_create_info_struct (png);
  png_text chunk = { .compression = compression, .key = (char *) keyword, .text = (char *) text };
  png_byte pixel = 0;

  png_set_write_fn (png, bytes, append_bytes, NULL);
  png_set_IHDR (png, info, 1, 1, 8, PNG_COLOR_TYPE_GRAY, 0, 0, 0);
  png_set_text (png, info, &chunk, 1);
  png_write_info (png, info);
  png_write_row (png, &pixel);
  png_write_end (png, info);
  png_destroy_write_struct (&png, &info);
  return bytes;
}

static void
check_refused (const GByteArray *png, gsize size, const char *words)
{
  g_autoptr (GBytes) bytes = g_bytes_new (png->data, size);
  g_autoptr (GError) error = NULL;

  g_assert_null (frond_library_parse (bytes, "picture", NULL, &error));
  frond_check_contains (error->message, words);
}

static void
test_chunks (void)
{
  static const int kinds[] = { PNG_TEXT_COMPRESSION_NONE, PNG_TEXT_COMPRESSION_zTXt,
                               PNG_ITXT_COMPRESSION_NONE, PNG_ITXT_COMPRESSION_zTXt };
  g_autofree char *text = frond_check_get_sample ("version-1.frond");
  g_autoptr (FrondSystem) system = frond_check_system (text);

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (GByteArray) png = write_png (FROND_PNG_KEYWORD, text, kinds[i]);
      g_autoptr (FrondLibrary) library = frond_check_parse_bytes ((char *) png->data, png->len);

      g_assert_cmpint (library->format, ==, FROND_FORMAT_PNG);
      g_assert_true (frond_system_equal (library->entries[0].system, system));
      check_refused (png, 100, "damaged");
      png->data[100] ^= 1;
      check_refused (png, png->len, "damaged");
    }
}

static void
test_other_picture (void)
{
  g_autoptr (GByteArray) png = write_png ("Comment", "[System]", PNG_TEXT_COMPRESSION_NONE);

  check_refused (png, png->len, "no system inside");
}

static void
test_too_large_once_inflated (void)
{
  g_autofree char *text = g_strnfill (FROND_MAX_FILE_BYTES + 1, ' ');
  g_autoptr (GByteArray) png = write_png (FROND_PNG_KEYWORD, text, PNG_TEXT_COMPRESSION_zTXt);

  check_refused (png, png->len, "too large");
}

/* What is saved must read back the same. */
static FrondSystem *
read_collage (const char *place, const char *picture, const char *notice)
{
  g_autofree char *text = g_strdup_printf (
      "[Map 1]\nX=x/2\nY=y/2\nProbability=1\n[Collage]\nPlace=%s\nPicture=%s\n", place, picture);
  FrondSystem *system = frond_check_system (text);
  g_autofree char *saved = frond_native_write (system);
  g_autoptr (FrondSystem) again = frond_check_system (saved);

  frond_check_notice (text, notice);
  frond_check_contains (saved, "Version=1\n");
  frond_check_contains (saved, strstr (text, "[Collage]"));
  g_assert_true (frond_system_equal (system, again));
  g_assert_true ((system->collage != NULL) == (notice == NULL));
  return system;
}

static void
test_collage (void)
{
  g_autoptr (GByteArray) png = write_png ("Comment", "", PNG_TEXT_COMPRESSION_NONE);
  g_autofree char *picture = g_base64_encode (png->data, png->len);
  g_autofree char *cut = g_strndup (picture, strlen (picture) - 8);
  g_autoptr (FrondSystem) system = read_collage ("-1;2;3;4.5", picture, NULL);
  g_autoptr (FrondSystem) damaged =
      read_collage ("0;1;0;1", cut, "Line 7, column 9, key Picture: The picture is damaged");
  g_autoptr (FrondSystem) replaced = NULL;
  g_autofree char *saved = NULL;

  g_assert_cmpmem (g_bytes_get_data (system->collage, NULL), g_bytes_get_size (system->collage),
                   png->data, png->len);
  g_assert_cmpfloat (system->collage_place.x0, ==, -1);
  g_assert_cmpfloat (system->collage_place.y1, ==, 4.5);
  frond_system_unref (read_collage ("0;1;0;1", "leaf.png", "in Base64"));
  frond_system_unref (read_collage ("0;1;0;1", "", "in Base64"));
  frond_system_unref (read_collage ("0;1;0", picture, "key Place: 4 numbers"));
  frond_system_unref (read_collage ("0;inf;0;1", picture, "key Place"));

  /* A new picture is saved beside the one that could not be read. */
  damaged->collage = g_bytes_ref (system->collage);
  damaged->collage_place = system->collage_place;
  saved = frond_native_write (damaged);
  replaced = frond_check_system (saved);
  g_assert_true (frond_system_equal (replaced, damaged));

  picture[60] = picture[60] == 'A' ? 'B' : 'A';
  frond_system_unref (read_collage ("0;1;0;1", picture, "damaged"));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/png/chunks", test_chunks);
  g_test_add_func ("/png/other-picture", test_other_picture);
  g_test_add_func ("/png/too-large-once-inflated", test_too_large_once_inflated);
  g_test_add_func ("/png/collage", test_collage);
  return g_test_run ();
}

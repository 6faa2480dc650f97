#include "bench-export-libpng.h"

#include <png.h>

static void
append (png_struct *png, png_byte *bytes, size_t size)
{
  g_byte_array_append (png_get_io_ptr (png), bytes, size);
}

static void
pack_rgb (const guint32 *pixels, int count, guint8 *bytes)
{
  for (int i = 0; i < count; i++)
    for (int shift = 16; shift >= 0; shift -= 8)
      *bytes++ = (guint8) (pixels[i] >> shift);
}

static void
pack_rgba (const guint32 *pixels, int count, guint8 *bytes)
{
  for (int i = 0; i < count; i++)
    {
      const guint alpha = pixels[i] >> 24;

      for (int shift = 16; shift >= 0; shift -= 8)
        {
          guint value = pixels[i] >> shift & 0xff;

          if (alpha != 0 && alpha != 0xff)
            value = MIN ((value * 0xff + alpha / 2) / alpha, 0xff);
          *bytes++ = (guint8) value;
        }
      *bytes++ = (guint8) alpha;
    }
}

gsize
frond_bench_write_with_libpng (cairo_surface_t *image, gboolean opaque)
{
  const int width = cairo_image_surface_get_width (image);
  const int height = cairo_image_surface_get_height (image);
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (image);
  g_autoptr (GByteArray) file = g_byte_array_new ();
  g_autofree guint8 *bytes = g_malloc_n (width, 4);
  png_struct *png = png_create_write_struct (PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_info *info = png_create_info_struct (png);

  png_set_write_fn (png, file, append, NULL);
  png_set_IHDR (png, info, width, height, 8, opaque ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_RGB_ALPHA,
                PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  png_set_filter (png, 0, PNG_FILTER_NONE);
  png_set_compression_level (png, 6);
  png_set_compression_buffer_size (png, 1 << 16);
  png_write_info (png, info);
  for (int row = 0; row < height; row++)
    {
      (opaque ? pack_rgb : pack_rgba) (pixels + (gsize) row * width, width, bytes);
      png_write_row (png, bytes);
    }
  png_write_end (png, NULL);
  png_destroy_write_struct (&png, &info);
  return file->len;
}

#include "frond-figure-file.h"

#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-npy-reader.h"

#include <gdk-pixbuf/gdk-pixbuf.h>
#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_PIXELS = 64 << 20,
};

typedef struct
{
  int width, height;
} Size;

static gboolean
begins_with (GBytes *bytes, const char *signature)
{
  return g_bytes_get_size (bytes) >= strlen (signature)
         && memcmp (g_bytes_get_data (bytes, NULL), signature, strlen (signature)) == 0;
}

/* Gdk-pixbuf's name for it, or NULL. */
static const char *
get_image_type (GBytes *bytes)
{
  return begins_with (bytes, "\x89PNG")        ? "png"
         : begins_with (bytes, "\xff\xd8\xff") ? "jpeg"
                                               : NULL;
}

gboolean
frond_figure_file_is_picture (GBytes *bytes)
{
  return get_image_type (bytes) != NULL || frond_npy_has_signature (bytes);
}

static gboolean
is_too_large (const Size *size)
{
  return (double) size->width * size->height > MAX_PIXELS;
}

/* A small file can unpack to more than there is memory for. A size of 0 stops the loader. */
static void
check_size (GdkPixbufLoader *loader, int width, int height, Size *size)
{
  *size = (Size){ width, height };
  if (is_too_large (size))
    gdk_pixbuf_loader_set_size (loader, 0, 0);
}

/* The loaders fill in what is missing without a word. */
static gboolean
has_end (GBytes *bytes)
{
  const char *end = g_str_equal (get_image_type (bytes), "png") ? "IEND" : "\xff\xd9";

  return memmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), end, strlen (end))
         != NULL;
}

static GdkPixbuf *
decode (GBytes *bytes, GError **error)
{
  g_autoptr (GdkPixbufLoader) loader =
      gdk_pixbuf_loader_new_with_type (get_image_type (bytes), error);
  g_autoptr (GError) failure = NULL;
  Size size = { 0, 0 };
  GdkPixbuf *image;

  if (loader == NULL)
    return NULL;
  g_signal_connect (loader, "size-prepared", G_CALLBACK (check_size), &size);
  gdk_pixbuf_loader_write_bytes (loader, bytes, &failure);
  gdk_pixbuf_loader_close (loader, failure == NULL ? &failure : NULL);
  image = gdk_pixbuf_loader_get_pixbuf (loader);
  if (is_too_large (&size))
    frond_fail (error, FROND_ERROR_TOO_LARGE,
                _ ("The picture is too large, at %d × %d pixels: the most is %d million"),
                size.width, size.height, MAX_PIXELS / 1000000);
  else if (failure != NULL || image == NULL || !has_end (bytes))
    frond_fail (error, FROND_ERROR_SYNTAX, _ ("The picture is damaged or cut short"));
  else
    return gdk_pixbuf_apply_embedded_orientation (image);
  return NULL;
}

static void
premultiply (const guint8 *from, int channels, int count, guint32 *to)
{
  for (int i = 0; i < count; i++, from += channels)
    {
      const guint32 alpha = channels == 4 ? from[3] : 0xff;

      to[i] = alpha << 24 | from[0] * alpha / 0xff << 16 | from[1] * alpha / 0xff << 8
              | from[2] * alpha / 0xff;
    }
}

static FrondFigure *
read_image (GBytes *bytes, GError **error)
{
  g_autoptr (GdkPixbuf) image = decode (bytes, error);
  frond_autobuffer guint32 *pixels = NULL;
  int width, height;

  if (image == NULL)
    return NULL;
  width = gdk_pixbuf_get_width (image);
  height = gdk_pixbuf_get_height (image);
  pixels = frond_buffer_new ((gsize) width * height, sizeof *pixels, error);
  if (pixels == NULL)
    return NULL;
  for (gsize row = 0; row < (gsize) height; row++)
    premultiply (gdk_pixbuf_read_pixels (image) + row * gdk_pixbuf_get_rowstride (image),
                 gdk_pixbuf_get_n_channels (image), width, pixels + row * width);
  return frond_figure_new ((const guint8 *) pixels, width, height, width * 4, error);
}

FrondFigure *
frond_figure_file_read (GBytes *bytes, GError **error)
{
  frond_autobuffer double *density = NULL;
  int width, height;

  if (get_image_type (bytes) != NULL)
    return read_image (bytes, error);
  if (!frond_npy_has_signature (bytes))
    {
      frond_fail (error, FROND_ERROR_SYNTAX, _ ("This is not a PNG, a JPEG or an NPY array"));
      return NULL;
    }
  density = frond_npy_read (bytes, &width, &height, error);
  return density != NULL ? frond_figure_new_from_density (density, width, height, error) : NULL;
}

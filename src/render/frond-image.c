#include "frond-image.h"

#include "frond-buffer.h"

cairo_surface_t *
frond_image_new_take (guint32 *pixels, int width, int height)
{
  static const cairo_user_data_key_t key;
  cairo_surface_t *surface = cairo_image_surface_create_for_data (
      (guchar *) pixels, CAIRO_FORMAT_ARGB32, width, height, width * (int) sizeof *pixels);

  if (cairo_surface_set_user_data (surface, &key, pixels, frond_buffer_free)
      != CAIRO_STATUS_SUCCESS)
    frond_buffer_free (pixels);
  return surface;
}

/* Cairo images in Frond's own buffers, whose huge pages come several times as fast as cairo's. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* Takes `pixels`: premultiplied ARGB from frond_buffer_new(), with no gap between rows. */
cairo_surface_t *frond_image_new_take (guint32 *pixels, int width, int height);

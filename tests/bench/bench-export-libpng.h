/* The rival of Frond's PNG writer: libpng with no filter and zlib's usual level, as in Frond 1.0.
 */
#pragma once

#include <cairo.h>
#include <glib.h>

/* Returns the size of the file, which is not kept. */
gsize frond_bench_write_with_libpng (cairo_surface_t *image, gboolean opaque);

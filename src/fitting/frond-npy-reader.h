/* NumPy's file of one array, where that is a table of real numbers. */
#pragma once

#include <glib.h>

gboolean frond_npy_has_signature (GBytes *bytes);
/* Row by row. Free the result with frond_buffer_free(). */
double *frond_npy_read (GBytes *bytes, int *width, int *height, GError **error);

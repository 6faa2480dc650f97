/* A DEFLATE stream (RFC 1951) in segments, each of which is compressed without the others. */
#pragma once

#include <glib.h>

/* The results, one after another, are a stream if the final one alone is `last`. `size` is less
 * than 2 GB. */
GBytes *frond_deflate_segment (const guint8 *bytes, gsize size, gboolean last, GError **error);

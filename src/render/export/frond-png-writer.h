/* Writes a PNG a row at a time, so that no picture has to be in memory whole. */
#pragma once

#include <gio/gio.h>

typedef struct _FrondPngWriter FrondPngWriter;

/* Text to keep inside a PNG, in UTF-8. */
typedef struct
{
  const char *keyword;
  const char *text; /* NULL for none */
} FrondPngText;

/* An opaque picture is stored without its alpha. */
FrondPngWriter *frond_png_writer_new (GOutputStream *stream,
                                      int width,
                                      int height,
                                      gboolean opaque,
                                      FrondPngText text,
                                      GError **error);
void frond_png_writer_free (FrondPngWriter *self);

/* `pixels` is premultiplied ARGB, as cairo holds it. The last row ends the file. */
gboolean frond_png_writer_add_row (FrondPngWriter *self, const guint32 *pixels, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondPngWriter, frond_png_writer_free)

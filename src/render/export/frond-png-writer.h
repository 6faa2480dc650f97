/* Writes a PNG a band of rows at a time, so that no picture has to be in memory whole. */
#pragma once

#include "frond-control.h"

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

/* `pixels` is premultiplied ARGB, as cairo holds it. The picture's last row ends the file. The
 * bytes depend on how the rows are divided among calls, but not on the number of threads. */
gboolean frond_png_writer_add_rows (FrondPngWriter *self,
                                    const guint32 *pixels,
                                    int n_rows,
                                    const FrondControl *control,
                                    GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondPngWriter, frond_png_writer_free)

#include "frond-png-writer.h"

#include "frond-buffer.h"
#include "frond-deflate.h"
#include "frond-parallel.h"

#include <libdeflate.h>
#include <string.h>
#include <zlib.h>

enum
{
  SEGMENT_PIXELS = 1 << 20,

  /* From the PNG specification. */
  COLOUR_TYPE_RGB = 2,
  COLOUR_TYPE_RGBA = 6,
  FILTER_NONE = 0,
  INTENT_PERCEPTUAL = 0,
};

struct _FrondPngWriter
{
  GOutputStream *stream;
  int width, rows_left;
  gboolean opaque;
  guint32 checksum; /* the Adler-32 of the rows so far */
};

/* Rows that one thread compresses. */
typedef struct
{
  const FrondPngWriter *writer;
  const guint32 *pixels;
  int n_rows;
  gboolean last;

  guint32 checksum;
  GBytes *compressed;
  GError *error;
} Segment;

static gboolean
write_chunk (
    const FrondPngWriter *self, const char *type, gconstpointer data, gsize size, GError **error)
{
  const guint32 length = GUINT32_TO_BE (size), of_type = libdeflate_crc32 (0, type, 4);
  const guint32 crc = GUINT32_TO_BE (size > 0 ? libdeflate_crc32 (of_type, data, size) : of_type);
  const GOutputVector parts[] = { { &length, 4 }, { type, 4 }, { data, size }, { &crc, 4 } };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (!g_output_stream_write_all (self->stream, parts[i].buffer, parts[i].size, NULL, NULL,
                                    error))
      return FALSE;
  return TRUE;
}

static gboolean
write_text (const FrondPngWriter *self, const FrondPngText *text, GError **error)
{
  g_autoptr (GString) data = g_string_new (text->keyword);

  /* The end of the keyword, no compression, no language, and no translated keyword. */
  g_string_append_len (data, "\0\0\0\0\0", 5);
  g_string_append (data, text->text);
  return write_chunk (self, "iTXt", data->str, data->len, error);
}

static gboolean
write_start (const FrondPngWriter *self, const FrondPngText *text, GError **error)
{
  static const char signature[] = "\x89PNG\r\n\x1a\n";
  static const char software[] = "Software\0Frond " FROND_VERSION;
  static const guint8 intent = INTENT_PERCEPTUAL, zlib_header[] = { 0x78, 0x9c };
  const guint32 sides[] = { GUINT32_TO_BE (self->width), GUINT32_TO_BE (self->rows_left) };
  guint8 header[13] = { [sizeof sides] = 8, self->opaque ? COLOUR_TYPE_RGB : COLOUR_TYPE_RGBA };

  memcpy (header, sides, sizeof sides);
  return g_output_stream_write_all (self->stream, signature, strlen (signature), NULL, NULL, error)
         && write_chunk (self, "IHDR", header, sizeof header, error)
         && write_chunk (self, "sRGB", &intent, sizeof intent, error)
         && write_chunk (self, "tEXt", software, sizeof software - 1, error)
         && (text->text == NULL || write_text (self, text, error))
         && write_chunk (self, "IDAT", zlib_header, sizeof zlib_header, error);
}

static gboolean
write_end (const FrondPngWriter *self, GError **error)
{
  const guint32 checksum = GUINT32_TO_BE (self->checksum);

  return write_chunk (self, "IDAT", &checksum, sizeof checksum, error)
         && write_chunk (self, "IEND", "", 0, error);
}

FrondPngWriter *
frond_png_writer_new (GOutputStream *stream,
                      int width,
                      int height,
                      gboolean opaque,
                      FrondPngText text,
                      GError **error)
{
  g_autoptr (FrondPngWriter) self = g_new (FrondPngWriter, 1);

  *self = (FrondPngWriter){ stream, width, height, opaque, .checksum = 1 };
  return write_start (self, &text, error) ? g_steal_pointer (&self) : NULL;
}

void
frond_png_writer_free (FrondPngWriter *self)
{
  g_free (self);
}

/* A word at a time, so it writes one byte past the end. */
static void
pack_rgb (const guint32 *pixels, gsize count, guint8 *bytes)
{
  for (gsize i = 0; i < count; i++)
    {
      const guint32 word = GUINT32_TO_BE (pixels[i] << 8);

      memcpy (bytes + 3 * i, &word, sizeof word);
    }
}

static guint32
unpremultiply (guint32 pixel)
{
  const guint32 alpha = pixel >> 24;
  guint32 plain = alpha << 24;

  if (alpha == 0 || alpha == 0xff)
    return pixel;
  for (int shift = 0; shift <= 16; shift += 8)
    plain |= MIN (((pixel >> shift & 0xff) * 0xff + alpha / 2) / alpha, 0xff) << shift;
  return plain;
}

static void
pack_rgba (const guint32 *pixels, gsize count, guint8 *bytes)
{
  for (gsize i = 0; i < count; i++)
    {
      const guint32 pixel = unpremultiply (pixels[i]);
      const guint32 word = GUINT32_TO_BE (pixel << 8 | pixel >> 24);

      memcpy (bytes + 4 * i, &word, sizeof word);
    }
}

static gsize
get_row_bytes (const FrondPngWriter *self)
{
  return 1 + (gsize) self->width * (self->opaque ? 3 : 4);
}

static void
compress_segment (gsize task, guint worker, gpointer segments)
{
  Segment *self = (Segment *) segments + task;
  const gsize width = self->writer->width, row_bytes = get_row_bytes (self->writer);
  const gsize size = self->n_rows * row_bytes;
  frond_autobuffer guint8 *rows = frond_buffer_new (size + 1, 1, &self->error);

  if (rows == NULL)
    return;
  for (int row = 0; row < self->n_rows; row++)
    {
      guint8 *bytes = rows + row * row_bytes;

      /* Colours come from a palette, so they repeat exactly; filters would only hide that. */
      bytes[0] = FILTER_NONE;
      (self->writer->opaque ? pack_rgb : pack_rgba) (self->pixels + row * width, width, bytes + 1);
    }
  self->checksum = libdeflate_adler32 (1, rows, size);
  self->compressed = frond_deflate_segment (rows, size, self->last, &self->error);
}

static void
segment_clear (gpointer data)
{
  Segment *self = data;

  g_clear_pointer (&self->compressed, g_bytes_unref);
  g_clear_error (&self->error);
}

static gboolean
write_segment (FrondPngWriter *self, Segment *segment, GError **error)
{
  if (segment->error != NULL)
    {
      g_propagate_error (error, g_steal_pointer (&segment->error));
      return FALSE;
    }
  self->checksum = adler32_combine (self->checksum, segment->checksum,
                                    (z_off_t) (segment->n_rows * get_row_bytes (self)));
  self->rows_left -= segment->n_rows;
  return write_chunk (self, "IDAT", g_bytes_get_data (segment->compressed, NULL),
                      g_bytes_get_size (segment->compressed), error);
}

/* The last segment can take half as long as any other, so a second core would gain little there. */
static int
count_segments (const FrondPngWriter *self, int n_rows)
{
  if (n_rows == self->rows_left)
    return 1;
  return (int) (((gint64) n_rows * self->width - 1) / SEGMENT_PIXELS) + 1;
}

gboolean
frond_png_writer_add_rows (FrondPngWriter *self,
                           const guint32 *pixels,
                           int n_rows,
                           const FrondControl *control,
                           GError **error)
{
  const int n_segments = count_segments (self, n_rows);
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (Segment));

  g_return_val_if_fail (n_rows > 0 && n_rows <= self->rows_left, FALSE);

  g_array_set_clear_func (segments, segment_clear);
  for (int i = 0; i < n_segments; i++)
    {
      const int top = i * n_rows / n_segments, end = (i + 1) * n_rows / n_segments;
      const Segment segment = { self, pixels + (gsize) top * self->width, end - top,
                                .last = end == self->rows_left };

      g_array_append_val (segments, segment);
    }
  frond_parallel_for (control, segments->len, compress_segment, segments->data);
  if (!frond_control_proceed (control, error))
    return FALSE;
  for (guint i = 0; i < segments->len; i++)
    if (!write_segment (self, &g_array_index (segments, Segment, i), error))
      return FALSE;
  return self->rows_left > 0 || write_end (self, error);
}

/* libdeflate is several times as fast as zlib, but writes only whole streams. So a segment is such
 * a stream, altered so that another can follow. */
#include "frond-deflate.h"

#include "frond-buffer.h"
#include "frond-error.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <libdeflate.h>
#include <string.h>
#include <zlib.h>

enum
{
  /* Level 3 is a fifth faster, but doubles the size of regular patterns such as the carpet. */
  LEVEL = 6,

  BLOCK_HEADER_BITS = 3,
  EMPTY_BLOCK_BYTES = 5, /* at most */
  SCRATCH_BYTES = 1 << 18,

  /* The parts of z_stream.data_type. */
  UNUSED_BITS = 7,
  IN_LAST_BLOCK = 64,
  BETWEEN_BLOCKS = 128,
};

/* In bits from the start of the stream. */
typedef struct
{
  gsize start, end;
} Block;

static gboolean
fail (const char *reason, GError **error)
{
  /* Translators: %s is the reason, in English */
  return frond_fail (error, FROND_ERROR_NO_MEMORY, _ ("Could not make the PNG: %s"), reason);
}

/* Only decoding shows where blocks begin and end. */
static gboolean
find_last_block (guint8 *stream, gsize size, Block *block, GError **error)
{
  frond_autobuffer guint8 *scratch = frond_buffer_new (SCRATCH_BYTES, 1, error);
  z_stream decoder = { .next_in = stream, .avail_in = size };
  gboolean found = FALSE;
  int status;

  if (scratch == NULL)
    return FALSE;
  *block = (Block){ 0 };
  status = inflateInit2 (&decoder, -MAX_WBITS);
  while (status == Z_OK && !found)
    {
      decoder.next_out = scratch;
      decoder.avail_out = SCRATCH_BYTES;
      status = inflate (&decoder, Z_BLOCK);
      if (decoder.data_type & BETWEEN_BLOCKS)
        {
          *block = (Block){ block->end, decoder.total_in * 8 - (decoder.data_type & UNUSED_BITS) };
          found = decoder.data_type & IN_LAST_BLOCK;
        }
    }
  inflateEnd (&decoder);
  return found || fail (zError (status), error);
}

/* Clears the bit that marks the block as the last, and adds an empty stored block, since that ends
 * on a byte. Returns the new size. */
static gsize
leave_open (guint8 *stream, Block last)
{
  static const guint8 length_and_complement[] = { 0, 0, 0xff, 0xff };
  const gsize size = (last.end + BLOCK_HEADER_BITS + 7) / 8;

  stream[last.start / 8] &= ~(1U << last.start % 8);
  stream[last.end / 8] &= (1U << last.end % 8) - 1;
  stream[last.end / 8 + 1] = 0;
  memcpy (stream + size, length_and_complement, sizeof length_and_complement);
  return size + sizeof length_and_complement;
}

static GBytes *
compress_segment (struct libdeflate_compressor *compressor,
                  const guint8 *bytes,
                  gsize size,
                  gboolean last,
                  GError **error)
{
  const gsize room = libdeflate_deflate_compress_bound (compressor, size);
  frond_autobuffer guint8 *stream = frond_buffer_new (room + EMPTY_BLOCK_BYTES, 1, error);
  GBytes *segment;
  gsize length;
  Block block;

  if (stream == NULL)
    return NULL;
  length = libdeflate_deflate_compress (compressor, bytes, size, stream, room);
  if (!last)
    {
      if (!find_last_block (stream, length, &block, error))
        return NULL;
      length = leave_open (stream, block);
    }
  segment = g_bytes_new_with_free_func (stream, length, frond_buffer_free, stream);
  stream = NULL;
  return segment;
}

GBytes *
frond_deflate_segment (const guint8 *bytes, gsize size, gboolean last, GError **error)
{
  struct libdeflate_compressor *compressor = libdeflate_alloc_compressor (LEVEL);
  GBytes *segment;

  if (compressor == NULL)
    {
      fail (g_strerror (ENOMEM), error);
      return NULL;
    }
  segment = compress_segment (compressor, bytes, size, last, error);
  libdeflate_free_compressor (compressor);
  return segment;
}

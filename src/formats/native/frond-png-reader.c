/* Finds the system in the text chunks of a PNG. */
#include "frond-native.h"

#include "frond-import.h"
#include "frond-notices.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SIGNATURE "\x89PNG\r\n\x1a\n"

enum
{
  SIGNATURE_BYTES = sizeof SIGNATURE - 1,
  FIELD_BYTES = 4, /* of a chunk's length, of its type, and of its checksum */
  INFLATE_BYTES = 1 << 16,
};

gboolean
frond_png_recognise (GBytes *png)
{
  return g_bytes_get_size (png) >= SIGNATURE_BYTES
         && memcmp (g_bytes_get_data (png, NULL), SIGNATURE, SIGNATURE_BYTES) == 0;
}

static guint32
read_field (const guint8 *bytes)
{
  return (guint32) bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

static guint32
compute_crc (const guint8 *bytes, gsize size)
{
  guint32 crc = G_MAXUINT32;

  for (gsize i = 0; i < size; i++)
    {
      crc ^= bytes[i];
      for (guint bit = 0; bit < 8; bit++)
        crc = crc >> 1 ^ (crc & 1 ? 0xedb88320U : 0);
    }
  return ~crc;
}

static GBytes *
fail_damaged (GError **error)
{
  frond_fail (error, FROND_ERROR_SYNTAX, _ ("The picture is damaged or cut short"));
  return NULL;
}

static GBytes *
inflate_text (const guint8 *data, const guint8 *end, GError **error)
{
  g_autoptr (GZlibDecompressor) zlib = g_zlib_decompressor_new (G_ZLIB_COMPRESSOR_FORMAT_ZLIB);
  g_autoptr (GByteArray) text = g_byte_array_new ();
  GConverterResult result = G_CONVERTER_CONVERTED;

  while (result != G_CONVERTER_FINISHED)
    {
      guint before = text->len;
      gsize used, made;

      g_byte_array_set_size (text, before + INFLATE_BYTES);
      result = g_converter_convert (G_CONVERTER (zlib), data, end - data, text->data + before,
                                    INFLATE_BYTES, G_CONVERTER_INPUT_AT_END, &used, &made, NULL);
      if (result == G_CONVERTER_ERROR)
        return fail_damaged (error);
      data += used;
      g_byte_array_set_size (text, before + made);
      if (!frond_import_check_size (text->len, error))
        return NULL;
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&text));
}

/* `data` is what follows the keyword. */
static GBytes *
read_text_chunk (char kind, const guint8 *data, const guint8 *end, GError **error)
{
  gsize flags = kind == 'i' ? 2 : kind == 'z';
  gboolean compressed;

  if ((gsize) (end - data) < flags)
    return fail_damaged (error);
  compressed = kind == 'z' || (kind == 'i' && data[0] != 0);
  data += flags;
  /* iTXt also names a language, and the keyword in that language. */
  for (guint i = 0; kind == 'i' && i < 2; i++)
    {
      data = memchr (data, '\0', end - data);
      if (data++ == NULL)
        return fail_damaged (error);
    }
  return compressed ? inflate_text (data, end, error) : g_bytes_new (data, end - data);
}

static gboolean
holds_system (const guint8 *type, gsize length)
{
  return (memcmp (type, "tEXt", FIELD_BYTES) == 0 || memcmp (type, "zTXt", FIELD_BYTES) == 0
          || memcmp (type, "iTXt", FIELD_BYTES) == 0)
         && length >= sizeof FROND_PNG_KEYWORD
         && memcmp (type + FIELD_BYTES, FROND_PNG_KEYWORD, sizeof FROND_PNG_KEYWORD) == 0;
}

GBytes *
frond_png_extract (GBytes *png, GError **error)
{
  gsize size;
  const guint8 *start = g_bytes_get_data (png, &size);

  for (gsize at = SIGNATURE_BYTES; size - at >= 3 * FIELD_BYTES;)
    {
      gsize length = read_field (start + at);
      const guint8 *type = start + at + FIELD_BYTES, *end;

      if (length > size - at - 3 * FIELD_BYTES)
        break;
      end = type + FIELD_BYTES + length;
      if (holds_system (type, length))
        return compute_crc (type, end - type) == read_field (end) ? read_text_chunk (
                   (char) *type, type + FIELD_BYTES + sizeof FROND_PNG_KEYWORD, end, error)
                                                                  : fail_damaged (error);
      if (memcmp (type, "IEND", FIELD_BYTES) == 0)
        {
          frond_fail (error, FROND_ERROR_UNSUPPORTED,
                      _ ("This picture has no system inside: only a PNG exported by Frond has"));
          return NULL;
        }
      at += length + 3 * FIELD_BYTES;
    }
  return frond_import_check_size (size, error) ? fail_damaged (error) : NULL;
}

gboolean
frond_png_is_whole (GBytes *png)
{
  gsize size;
  const guint8 *start = g_bytes_get_data (png, &size);

  for (gsize at = SIGNATURE_BYTES; frond_png_recognise (png) && size - at >= 3 * FIELD_BYTES;)
    {
      gsize length = read_field (start + at);
      const guint8 *type = start + at + FIELD_BYTES;

      if (length > size - at - 3 * FIELD_BYTES
          || compute_crc (type, FIELD_BYTES + length) != read_field (type + FIELD_BYTES + length))
        break;
      if (memcmp (type, "IEND", FIELD_BYTES) == 0)
        return TRUE;
      at += length + 3 * FIELD_BYTES;
    }
  return FALSE;
}

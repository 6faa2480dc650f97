#include "frond-npy-reader.h"

#include "frond-buffer.h"
#include "frond-error.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define SIGNATURE "\x93NUMPY"

enum
{
  VERSION_PLACE = sizeof SIGNATURE - 1,
  LENGTH_PLACE = VERSION_PLACE + 2,
};

typedef struct
{
  char kind; /* NumPy's letter for it */
  gsize item_size;
  gboolean big_endian, by_columns;
  int width, height;
  gsize start; /* of the data */
} Header;

gboolean
frond_npy_has_signature (GBytes *bytes)
{
  return g_bytes_get_size (bytes) >= VERSION_PLACE
         && memcmp (g_bytes_get_data (bytes, NULL), SIGNATURE, VERSION_PLACE) == 0;
}

static guint64
read_bits (const guint8 *data, gsize size, gboolean big_endian)
{
  guint64 bits = 0;

  for (gsize i = 0; i < size; i++)
    bits = bits << 8 | data[big_endian ? i : size - 1 - i];
  return bits;
}

static gboolean
fail_cut_short (GError **error)
{
  return frond_fail (error, FROND_ERROR_SYNTAX, _ ("The array’s file is cut short"));
}

/* The first group of the pattern, or NULL. */
static char *
find (const char *text, const char *pattern)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_RAW, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  return g_regex_match (regex, text, 0, &match) ? g_match_info_fetch (match, 1) : NULL;
}

static gboolean
read_dictionary (const char *text, Header *header, GError **error)
{
  g_autofree char *type = find (text, "'descr': *'([<>|](?:f[48]|[iu][1248]|b1))'");
  g_autofree char *shape = find (text, "'shape': *\\( *(\\d{1,9} *, *\\d{1,9}) *,? *\\)");

  if (type == NULL)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The array must hold whole numbers, or floats of 32 or 64 bits"));
  if (shape == NULL)
    return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                       _ ("The array must have two dimensions: rows and columns"));
  header->big_endian = type[0] == '>';
  header->kind = type[1];
  header->item_size = type[2] - '0';
  header->by_columns = g_regex_match_simple ("'fortran_order': *True", text, G_REGEX_RAW, 0);
  header->height = (int) g_ascii_strtoll (shape, NULL, 10);
  header->width = (int) g_ascii_strtoll (strchr (shape, ',') + 1, NULL, 10);
  return TRUE;
}

static gboolean
read_header (const guint8 *data, gsize size, Header *header, GError **error)
{
  g_autofree char *text = NULL;
  gsize length_size, length;

  if (size < LENGTH_PLACE + 4)
    return fail_cut_short (error);
  length_size = data[VERSION_PLACE] == 1 ? 2 : 4;
  length = read_bits (data + LENGTH_PLACE, length_size, FALSE);
  if (length > size - LENGTH_PLACE - length_size)
    return fail_cut_short (error);
  header->start = LENGTH_PLACE + length_size + length;
  text = g_strndup ((const char *) data + LENGTH_PLACE + length_size, length);
  return read_dictionary (text, header, error)
         && ((guint64) header->width * header->height * header->item_size <= size - header->start
             || fail_cut_short (error));
}

static double
read_item (const Header *header, const guint8 *data)
{
  const guint64 bits = read_bits (data, header->item_size, header->big_endian);
  const guint spare_bits = 64 - 8 * (guint) header->item_size;
  const guint32 low_bits = (guint32) bits;
  double wide;
  float narrow;

  if (header->kind == 'i')
    return (double) ((gint64) (bits << spare_bits % 64) >> spare_bits % 64);
  if (header->kind != 'f')
    return (double) bits;
  memcpy (&wide, &bits, sizeof wide);
  memcpy (&narrow, &low_bits, sizeof narrow);
  return header->item_size == sizeof wide ? wide : narrow;
}

double *
frond_npy_read (GBytes *bytes, int *width, int *height, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  Header header = { 0 };
  double *values;
  gsize count;

  if (!read_header (data, size, &header, error))
    return NULL;
  *width = header.width;
  *height = header.height;
  count = (gsize) header.width * header.height;
  values = frond_buffer_new (MAX (count, 1), sizeof *values, error);
  for (gsize i = 0; i < count && values != NULL; i++)
    values[header.by_columns ? i % header.height * header.width + i / header.height : i] =
        read_item (&header, data + header.start + i * header.item_size);
  return values;
}

#include "frond-library.h"

#include "frond-import.h"
#include "frond-input.h"
#include "frond-native.h"
#include "frond-notices.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  READ_BYTES = 1 << 20,
};

static gboolean
read_native (FrondImport *import, const char *text, GError **error)
{
  g_auto (FrondEntryBuilder) builder = frond_entry_builder_begin (NULL, 1);
  FrondSystem *system = frond_native_read (text, builder.notices, error);

  if (system == NULL)
    return FALSE;
  frond_system_unref (builder.system);
  builder.system = system;
  return frond_import_add (import, &builder, error);
}

static const FrondReader native_reader = { FROND_FORMAT_NATIVE, frond_native_recognise,
                                           read_native };
extern const FrondReader frond_flame_reader, frond_aifs_reader, frond_gimp_reader,
    frond_fractint_reader, frond_princeton_reader, frond_transposed_reader, frond_table_reader,
    frond_notation_reader;

/* Every format, those with the surest signs first. */
static const FrondReader *const readers[] = {
  &native_reader,           &frond_flame_reader,    &frond_aifs_reader,
  &frond_gimp_reader,       &frond_fractint_reader, &frond_princeton_reader,
  &frond_transposed_reader, &frond_table_reader,    &frond_notation_reader,
};

static const FrondReader *
choose_reader (const char *text)
{
  for (gsize i = 0; i < G_N_ELEMENTS (readers); i++)
    if (readers[i]->recognise (text))
      return readers[i];
  return &frond_table_reader; /* a table has no sure sign */
}

static FrondLibrary *
read_text (FrondImport *import, const char *text, GError **error)
{
  const FrondReader *reader = choose_reader (text);

  if (!reader->read (import, text, error))
    return NULL;
  if (import->entries->len == 0)
    {
      frond_fail (
          error, FROND_ERROR_UNSUPPORTED, "%s",
          text[strspn (text, " \t\n")] == '\0'
              ? _ ("The file is empty")
              : _ ("No system was found. Frond reads .frond, Fractint, IFStile and GIMP files, "
                   "flames, rows of a b c d e f p, and formulas such as x′ = x/2"));
      return NULL;
    }
  if (reader->format != FROND_FORMAT_NATIVE
      && (!frond_import_fill_in (import, error)
          || !frond_import_read_others (import, reader, text, error)))
    return NULL;
  return frond_import_finish (import, reader->format);
}

static FrondLibrary *
read_picture (FrondImport *import, GBytes *png, GError **error)
{
  g_autoptr (GBytes) inside = frond_png_extract (png, error);
  g_autofree char *text =
      inside != NULL ? frond_input_decode (inside, import->notices, error) : NULL;

  if (text == NULL || !read_native (import, text, error))
    return NULL;
  return frond_import_finish (import, FROND_FORMAT_PNG);
}

FrondLibrary *
frond_library_parse (GBytes *bytes, const char *name, GCancellable *cancellable, GError **error)
{
  g_auto (FrondImport) import = frond_import_begin (name != NULL ? name : "", cancellable);
  g_autofree char *text = NULL;

  /* A large export is past the size limit, but its system comes before its pixels. */
  if (frond_png_recognise (bytes))
    return read_picture (&import, bytes, error);
  if (!frond_import_check_size (g_bytes_get_size (bytes), error))
    return NULL;
  text = frond_input_decode (bytes, import.notices, error);
  return text != NULL ? read_text (&import, text, error) : NULL;
}

/* A pipe or a device does not tell its size, so the size limit is watched while reading. */
GBytes *
frond_library_read_bytes (GInputStream *stream, GCancellable *cancellable, GError **error)
{
  g_autoptr (GByteArray) data = g_byte_array_new ();
  gsize got = READ_BYTES;

  while (got == READ_BYTES && data->len <= FROND_MAX_FILE_BYTES)
    {
      guint before = data->len;

      g_byte_array_set_size (data, before + READ_BYTES);
      if (!g_input_stream_read_all (stream, data->data + before, READ_BYTES, &got, cancellable,
                                    error))
        return NULL;
      g_byte_array_set_size (data, before + got);
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&data));
}

FrondLibrary *
frond_library_read (GInputStream *stream,
                    const char *name,
                    GCancellable *cancellable,
                    GError **error)
{
  g_autoptr (GBytes) bytes = frond_library_read_bytes (stream, cancellable, error);

  return bytes != NULL ? frond_library_parse (bytes, name, cancellable, error) : NULL;
}

static char *
get_stem (GFile *file)
{
  g_autofree char *base = g_file_get_basename (file);
  char *stem = g_filename_display_name (base != NULL ? base : "");
  char *dot = strrchr (stem, '.');

  if (dot != NULL && dot != stem)
    *dot = '\0';
  return stem;
}

FrondLibrary *
frond_library_load (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);
  g_autofree char *name = get_stem (file);

  return stream != NULL ? frond_library_read (G_INPUT_STREAM (stream), name, cancellable, error)
                        : NULL;
}

/* To read a whole array, only to find no system, would take longer than drawing the next. */
static gboolean
is_array (GFile *file)
{
  static const char magic[] = "\x93NUMPY";
  g_autoptr (GFileInputStream) stream = g_file_read (file, NULL, NULL);
  char head[sizeof magic] = "";

  return stream != NULL
         && g_input_stream_read_all (G_INPUT_STREAM (stream), head, sizeof magic - 1, NULL, NULL,
                                     NULL)
         && g_str_equal (head, magic);
}

gboolean
frond_library_check_overwrite (GFile *file, GError **error)
{
  g_autoptr (FrondLibrary) library = NULL;
  g_autofree char *name = NULL;

  /* Reading a pipe or a terminal would wait for ever. */
  if (g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR
      && !is_array (file))
    library = frond_library_load (file, NULL, NULL);
  if (library == NULL || library->n_entries == 1)
    return TRUE;
  name = g_file_get_parse_name (file);
  return frond_fail (
      error, FROND_ERROR_INVALID,
      _ ("“%s” is a library of %u systems, which one system must not replace; choose another name"),
      name, library->n_entries);
}

static gboolean
equal_but_for_case (gconstpointer a, gconstpointer b)
{
  g_autofree char *folded_a = g_utf8_casefold (a, -1);
  g_autofree char *folded_b = g_utf8_casefold (b, -1);

  return g_str_equal (folded_a, folded_b);
}

/* Fractint knows an entry by its first word. */
static gboolean
has_first_word (gconstpointer name, gconstpointer word)
{
  g_autofree char *first = g_strndup (name, strcspn (name, " \t(["));

  return equal_but_for_case (first, word);
}

const FrondEntry *
frond_library_find_entry (const FrondLibrary *self, const char *name)
{
  static const GEqualFunc ways[] = { g_str_equal, equal_but_for_case, has_first_word };
  guint64 number;

  for (gsize way = 0; way < G_N_ELEMENTS (ways); way++)
    for (guint i = 0; i < self->n_entries; i++)
      if (ways[way](self->entries[i].name, name))
        return &self->entries[i];
  if (*name == '#' && g_ascii_string_to_unsigned (name + 1, 10, 1, self->n_entries, &number, NULL))
    return &self->entries[number - 1];
  return NULL;
}

const FrondEntry *
frond_entry_find_reading (const FrondEntry *self, FrondReading reading)
{
  if (self->readings & FROND_READING_BIT (reading))
    return self;
  for (guint i = 0; i < self->n_others; i++)
    if (self->others[i].readings & FROND_READING_BIT (reading))
      return &self->others[i];
  return NULL;
}

#include "frond-library.h"

#include "frond-import.h"
#include "frond-input.h"
#include "frond-native.h"
#include "frond-report.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  READ_BYTES = 1 << 20,
};

static gboolean
check_size (guint64 size, GError **error)
{
  return size <= FROND_MAX_FILE_BYTES
         || frond_fail_at (error, FROND_ERROR_TOO_LARGE, 0,
                           _("The file is too large: Frond reads at most %d MB"),
                              FROND_MAX_FILE_BYTES >> 20);
}

static gboolean
read_native (FrondImport *import, const char *text, GError **error)
{
  g_auto (FrondDraft) draft = frond_draft_begin (NULL, 1);
  FrondSystem *system = frond_native_read (text, draft.notices, error);

  if (system == NULL)
    return FALSE;
  frond_system_unref (draft.system);
  draft.system = system;
  return frond_import_add (import, &draft, error);
}

FrondLibrary *
frond_library_parse (GBytes *bytes, const char *name, GCancellable *cancellable, GError **error)
{
  g_auto (FrondImport) import = frond_import_begin (name != NULL ? name : "", cancellable);
  g_autofree char *text = NULL;

  if (!check_size (g_bytes_get_size (bytes), error))
    return NULL;
  text = frond_input_decode (bytes, import.notices, error);
  if (text == NULL || !read_native (&import, text, error))
    return NULL;
  return frond_import_finish (&import, FROND_FORMAT_NATIVE);
}

/* A pipe or a device does not tell its size, so the cap is watched while reading. */
static GBytes *
read_file (GFile *file, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  gsize got = READ_BYTES;

  if (stream == NULL)
    return NULL;
  while (got == READ_BYTES && data->len <= FROND_MAX_FILE_BYTES)
    {
      guint before = data->len;

      g_byte_array_set_size (data, before + READ_BYTES);
      if (!g_input_stream_read_all (G_INPUT_STREAM (stream), data->data + before, READ_BYTES, &got,
                                    cancellable, error))
        return NULL;
      g_byte_array_set_size (data, before + got);
    }
  return g_byte_array_free_to_bytes (g_steal_pointer (&data));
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
  g_autoptr (GBytes) bytes = read_file (file, cancellable, error);
  g_autofree char *name = get_stem (file);

  return bytes != NULL ? frond_library_parse (bytes, name, cancellable, error) : NULL;
}

/* A file is refused with a message, or gives systems that can be written and read back exactly.
 *
 * It is built once for each format. An input that is told to be in another format is of no
 * interest, which keeps each run on its own reader. */
#include "frond-fuzz.h"

#include "frond-library.h"
#include "frond-native.h"
#include "frond-writers.h"

#include <string.h>

static void
check_text (const char *text)
{
  g_assert_true (g_utf8_validate (text, -1, NULL));
}

static void
check_notices (const GPtrArray *notices)
{
  for (guint i = 0; i < notices->len; i++)
    check_text (g_ptr_array_index (notices, i));
}

static void
check_system (const FrondSystem *system)
{
  g_autofree char *native = frond_native_write (system);
  g_autofree char *plain = frond_write_text (system, NULL);
  g_autofree char *latex = frond_write_latex (system, NULL);
  g_autofree char *fractint = frond_write_fractint (system, NULL, NULL);
  g_autoptr (GBytes) saved = g_bytes_new (native, strlen (native));
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondLibrary) again = frond_library_parse (saved, "file", NULL, &error);

  g_assert_no_error (error);
  g_assert_true (frond_system_equal (system, again->entries[0].system));
  check_text (plain != NULL ? plain : "");
  check_text (latex != NULL ? latex : "");
  check_text (fractint != NULL ? fractint : "");
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (data, size);
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondLibrary) library = frond_library_parse (bytes, "file", NULL, &error);

  if (library == NULL)
    {
      check_text (error->message);
      return 0;
    }
  check_notices (library->notices);
  for (guint i = 0; i < library->n_entries; i++)
    {
      const FrondEntry *entry = &library->entries[i];

      g_assert_true ((entry->system == NULL) != (entry->problem == NULL));
      check_text (entry->name);
      check_notices (entry->notices);
      if (entry->system != NULL)
        check_system (entry->system);
      else
        check_text (entry->problem);
      for (guint j = 0; j < entry->n_others; j++)
        if (entry->others[j].system != NULL)
          check_system (entry->others[j].system);
    }
  return library->format == FROND_FUZZ_FORMAT ? 0 : -1;
}

/* Runs a harness on its seeds, and on every beginning of each, as an ordinary test. */
#include "frond-fuzz.h"

#include <glib.h>

static void
replay (gconstpointer path)
{
  g_autofree char *contents = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  for (gsize length = 0; length <= size; length++)
    {
      /* A copy of just that length lets a sanitizer see a read past its end. */
      g_autofree uint8_t *data = g_memdup2 (contents, length);

      LLVMFuzzerTestOneInput (data, length);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  for (int i = 1; i < argc; i++)
    {
      g_autoptr (GDir) dir = g_dir_open (argv[i], 0, NULL);
      const char *name;

      while ((name = g_dir_read_name (dir)) != NULL)
        {
          g_autofree char *test = g_strconcat ("/replay/", name, NULL);

          g_test_add_data_func_full (test, g_build_filename (argv[i], name, NULL), replay, g_free);
        }
    }
  return g_test_run ();
}

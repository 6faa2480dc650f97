/* Every format, saved in every way, gives what the clean file gives. */
#include "frond-check.h"

#include "frond-error.h"

#include <string.h>

static const char *const samples[] = {
  "flames.flame", "formulas.txt", "gimp.ifs",    "library.ifs", "princeton.txt",
  "rows.txt",     "settings.par", "short.frond", "table.csv",
};

typedef struct
{
  const char *encoding, *before, *line_end, *after, *minus;
} Saving;

static const Saving savings[] = {
  { "UTF-8", "\ufeff", "\n", "", "-" },       { "UTF-8", "", "\r\n", "\x1a", "-" },
  { "UTF-8", "", "\r", "\x1a\x1a\r\n", "-" }, { "UTF-8", "\n\n", " \t\r\r\n", "", " −" },
  { "UTF-8", "", "\u00a0\u2028", "", "-" },   { "UTF-16LE", "\ufeff", "\r\n", "\x1a", "-" },
  { "UTF-16BE", "\ufeff", "\n", "", "-" },    { "UTF-16LE", "", "\n", "", "-" },
  { "UTF-16BE", "", "\n", "", "-" },          { "UTF-32LE", "\ufeff", "\n", "", "-" },
  { "WINDOWS-1252", "", "\r\n", "", " –" },
};

static FrondLibrary *
parse_as_saved (const char *clean, const Saving *saving)
{
  g_autoptr (GString) text = g_string_new (clean);
  g_autofree char *bytes = NULL;
  gsize size;

  g_string_replace (text, "\n", saving->line_end, 0);
  /* A .frond file would keep the other sign as typed, and XML's comments need theirs. */
  if (*saving->minus == ' ' && strpbrk (clean, "[<=") == NULL)
    g_string_replace (text, " -", saving->minus, 0);
  g_string_append (g_string_prepend (text, saving->before), saving->after);
  bytes = g_convert (text->str, -1, saving->encoding, "UTF-8", NULL, &size, NULL);
  g_assert_nonnull (bytes);
  return frond_check_parse_bytes (bytes, size);
}

static void
check_same (const FrondLibrary *a, const FrondLibrary *b)
{
  g_assert_cmpint (a->format, ==, b->format);
  g_assert_cmpuint (a->n_entries, ==, b->n_entries);
  for (guint i = 0; i < a->n_entries; i++)
    {
      g_assert_cmpstr (a->entries[i].name, ==, b->entries[i].name);
      g_assert_cmpstr (a->entries[i].problem, ==, b->entries[i].problem);
      if (a->entries[i].system != NULL)
        g_assert_true (frond_system_equal (a->entries[i].system, b->entries[i].system));
    }
}

static void
test_savings (void)
{
  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *text = frond_check_get_sample (samples[i]);
      g_autoptr (FrondLibrary) clean = frond_check_parse (text);

      for (gsize j = 0; j < G_N_ELEMENTS (savings); j++)
        {
          g_autoptr (FrondLibrary) saved = parse_as_saved (text, &savings[j]);

          g_test_message ("%s, saving %zu", samples[i], j);
          check_same (clean, saved);
        }
    }
}

static void
test_formats_are_told (void)
{
  static const FrondFormat formats[] = {
    FROND_FORMAT_FLAME,    FROND_FORMAT_FORMULAS, FROND_FORMAT_GIMP,
    FROND_FORMAT_FRACTINT, FROND_FORMAT_TABLE,    FROND_FORMAT_TABLE,
    FROND_FORMAT_FRACTINT, FROND_FORMAT_NATIVE,   FROND_FORMAT_TABLE,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (samples); i++)
    {
      g_autofree char *text = frond_check_get_sample (samples[i]);
      g_autoptr (FrondLibrary) library = frond_check_parse (text);

      g_assert_cmpint (library->format, ==, formats[i]);
    }
}

static void
test_assumptions_are_told (void)
{
  g_autoptr (FrondSystem) declared = frond_check_system (
      "<?xml version=\"1.0\" encoding=\"windows-1251\"?><flame name=\"\xcb\xe8\xf1\xf2\">"
      "<xform weight=\"1\" linear=\"0.5\"/></flame>");

  g_assert_cmpstr (declared->name, ==, "Лист");
  frond_check_notice ("caf\xe9 { .5 0 0 .5 0 0 1 }", "Windows-1252");
  frond_check_notice ("a { .5 0 0 .5 0 0 1 }\n\x1a more", "(Ctrl-Z) on line 2");
  frond_check_notice ("a { .5 0 0 .5 0 0 1 }\n\x1a", NULL);
}

static void
check_fails (GBytes *taken, GCancellable *cancellable, GQuark domain, int code)
{
  g_autoptr (GBytes) bytes = taken;
  g_autoptr (GError) error = NULL;

  g_assert_null (frond_library_parse (bytes, "file", cancellable, &error));
  g_assert_error (error, domain, code);
}

static void
test_not_a_system (void)
{
  frond_check_refused ("", "empty");
  frond_check_refused (" \n\n", "empty");
  frond_check_refused ("Dear reader,\nhere are 3 ferns.\n", "No system was found");
  check_fails (g_bytes_new ("GIF89a\0\0\1\2\3\4", 12), NULL, FROND_ERROR, FROND_ERROR_UNSUPPORTED);
}

static char *
repeat (const char *before, const char *piece, guint count, const char *after)
{
  GString *text = g_string_new (before);

  for (guint i = 0; i < count; i++)
    g_string_append (text, piece);
  return g_string_free (g_string_append (text, after), FALSE);
}

static void
test_size_limit_on_maps (void)
{
  static const char *const forms[][3] = {
    { "", "[Map]\nX=x/2\nY=y/2\n", "" },
    { "a {\n", ".5 0 0 .5 0 0\n", "}" },
    { "a {", " .5 0 0 .5 0 0 .001", "}" },
    { "", ".5 0 0 .5 0 0\n", "" },
    { "", "x' = x/2, y' = y/2\n", "" },
    { "", "element { x 0 }\n", "" },
    { "<flame>", "<xform weight='1' linear='.5'/>", "</flame>" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autofree char *most = repeat (forms[i][0], forms[i][1], FROND_MAX_MAPS, forms[i][2]);
      g_autofree char *more = repeat (forms[i][0], forms[i][1], FROND_MAX_MAPS + 1, forms[i][2]);
      g_autoptr (FrondSystem) system = frond_check_system (most);

      g_assert_cmpuint (system->n_maps, ==, FROND_MAX_MAPS);
      frond_check_refused (more, "at most 1000 maps");
    }
}

static void
test_size_limits_on_files (void)
{
  g_autofree char *entries = repeat ("", "a {}\n", FROND_MAX_ENTRIES + 1, "");
  g_autoptr (GFile) endless = g_file_new_for_path ("/dev/zero");
  g_autoptr (GError) error = NULL;

  frond_check_refused (entries, "at most 50000 entries");
  g_assert_null (frond_library_load (endless, NULL, &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_TOO_LARGE);
}

static void
test_code_is_not_aifs (void)
{
  /* Python and PHP have one of the two signs each. */
  frond_check_reads_as ("@njit\ndef f(x, y):\n  return x/2, y/2 + 1", ".5 0 0 .5 0 1 1");
  frond_check_reads_as ("$dim = 2;\n$maps = [[0.5, 0, 0, 0.5, 0, 1]];", ".5 0 0 .5 0 1 1");
}

static void
test_cancelled (void)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  char *text = frond_check_get_sample ("library.ifs");

  g_cancellable_cancel (cancellable);
  check_fails (g_bytes_new_take (text, strlen (text)), cancellable, G_IO_ERROR,
               G_IO_ERROR_CANCELLED);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/input/savings", test_savings);
  g_test_add_func ("/input/formats-are-told", test_formats_are_told);
  g_test_add_func ("/input/assumptions-are-told", test_assumptions_are_told);
  g_test_add_func ("/input/not-a-system", test_not_a_system);
  g_test_add_func ("/input/code-is-not-aifs", test_code_is_not_aifs);
  g_test_add_func ("/input/size-limit-on-maps", test_size_limit_on_maps);
  g_test_add_func ("/input/size-limits-on-files", test_size_limits_on_files);
  g_test_add_func ("/input/cancelled", test_cancelled);
  return g_test_run ();
}

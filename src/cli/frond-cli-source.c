/* From SYSTEM and --entry to a system. */
#include "frond-cli.h"

#include "frond-error.h"
#include "frond-examples.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n-lib.h>
#include <string.h>
#include <unistd.h>

static void
name_the_source (const FrondCli *self, GError **error)
{
  g_autofree char *name = g_filename_display_name (self->source);

  g_prefix_error (error, "%s: ", name);
}

static void
print_notices (const char *subject, const GPtrArray *notices)
{
  for (guint i = 0; i < notices->len; i++)
    frond_cli_notice ("%s: %s", subject, (const char *) g_ptr_array_index (notices, i));
}

/* Standard input may be a socket, which has no path to open, and Ctrl-C must end the wait for it.
 */
static FrondLibrary *
load_file (const char *path, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autoptr (GInputStream) input = NULL;

  if (!g_str_equal (path, "-"))
    return frond_library_load (file, cancellable, error);
  input = g_unix_input_stream_new (STDIN_FILENO, FALSE);
  return frond_library_read (input, "stdin", cancellable, error);
}

FrondLibrary *
frond_cli_load_library (FrondCli *self, GError **error)
{
  g_autofree char *name = g_filename_display_name (self->source);
  g_autoptr (GError) failure = NULL;
  FrondLibrary *library;

  if (g_str_has_prefix (self->source, FROND_EXAMPLE_PREFIX))
    return frond_example_load_library (name + strlen (FROND_EXAMPLE_PREFIX), error);
  library = load_file (self->source, self->control.cancellable, &failure);
  if (library != NULL)
    {
      print_notices (name, library->notices);
      return library;
    }
  if (failure->domain == FROND_ERROR) /* GIO's messages name the file already */
    name_the_source (self, &failure);
  g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}

static gboolean
equal_but_for_case (const char *a, const char *b)
{
  g_autofree char *folded_a = g_utf8_casefold (a, -1);
  g_autofree char *folded_b = g_utf8_casefold (b, -1);

  return g_str_equal (folded_a, folded_b);
}

/* Fractint knows an entry by its first word. */
static gboolean
has_first_word (const char *name, const char *word)
{
  g_autofree char *first = g_strndup (name, strcspn (name, " \t(["));

  return equal_but_for_case (first, word);
}

static gboolean
equal_exactly (const char *a, const char *b)
{
  return g_str_equal (a, b);
}

typedef gboolean (*MatchFunc) (const char *name, const char *wanted);

static const FrondEntry *
find_by_name (const FrondLibrary *library, const char *name, MatchFunc matches)
{
  const FrondEntry *first = NULL;

  for (guint i = 0; i < library->n_entries; i++)
    {
      const FrondEntry *entry = &library->entries[i];

      if (!matches (entry->name, name))
        continue;
      if (first == NULL)
        first = entry;
      else
        frond_cli_notice (_("The entry on line %u is called “%s” too: --entry '#%u' picks it."),
                             entry->line, entry->name, i + 1);
    }
  return first;
}

static const FrondEntry *
pick_first_usable (const FrondLibrary *library)
{
  for (guint i = 0; library->n_entries > 1 && i < library->n_entries; i++)
    if (library->entries[i].system != NULL)
      {
        frond_cli_notice (
            _("The file has %u entries, of which “%s” is taken; --entry picks another."),
               library->n_entries, library->entries[i].name);
        return &library->entries[i];
      }
  return &library->entries[0];
}

const FrondEntry *
frond_cli_pick_entry (const FrondCli *self, const FrondLibrary *library, GError **error)
{
  static const MatchFunc ways[] = { equal_exactly, equal_but_for_case, has_first_word };
  const FrondEntry *entry = NULL;
  guint64 number;

  if (self->entry == NULL)
    return pick_first_usable (library);
  for (gsize i = 0; i < G_N_ELEMENTS (ways) && entry == NULL; i++)
    entry = find_by_name (library, self->entry, ways[i]);
  if (entry != NULL)
    return entry;
  if (*self->entry == '#'
      && g_ascii_string_to_unsigned (self->entry + 1, 10, 1, library->n_entries, &number, NULL))
    return &library->entries[number - 1];
  g_set_error (error, FROND_ERROR, FROND_ERROR_INVALID,
               _("There is no entry called “%s”; “frond-cli info” lists them"), self->entry);
  name_the_source (self, error);
  return NULL;
}

FrondSystem *
frond_cli_use_entry (const FrondCli *self, const FrondEntry *entry, GError **error)
{
  FrondSystem *system;

  if (entry->system == NULL || entry->system->n_maps == 0)
    {
      g_set_error_literal (error, FROND_ERROR, FROND_ERROR_INVALID,
                           entry->system == NULL ? entry->problem : _("The system has no maps"));
      return NULL;
    }
  print_notices (entry->name, entry->notices);
  system = frond_system_copy (entry->system);
  if (self->measure >= 0)
    system->measure = self->measure;
  if (self->precision >= 0)
    system->precision = self->precision;
  if (self->iterations >= 0)
    system->iterations = self->iterations;
  return system;
}

FrondSystem *
frond_cli_load_system (FrondCli *self, GError **error)
{
  g_autoptr (FrondLibrary) library = frond_cli_load_library (self, error);
  const FrondEntry *entry = library != NULL ? frond_cli_pick_entry (self, library, error) : NULL;
  FrondSystem *system = entry != NULL ? frond_cli_use_entry (self, entry, error) : NULL;

  if (entry != NULL && system == NULL)
    {
      if (library->n_entries > 1)
        g_prefix_error (error, "%s: ", entry->name);
      name_the_source (self, error);
    }
  return system;
}

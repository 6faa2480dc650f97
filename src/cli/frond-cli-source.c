/* From SYSTEM and --entry to a system. */
#include "frond-cli.h"

#include "frond-error.h"
#include "frond-examples.h"
#include "frond-system-parameters.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n-lib.h>
#include <glib/gstdio.h>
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

/* Standard input may be a socket, which has no path to open, and Ctrl-C must end the wait
 * for it. */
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

GBytes *
frond_cli_load_bytes (FrondCli *self, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), self->source);
  g_autoptr (GInputStream) input =
      g_str_equal (self->source, "-")
          ? g_unix_input_stream_new (STDIN_FILENO, FALSE)
          : (GInputStream *) g_file_read (file, self->control.cancellable, error);
  g_autoptr (GBytes) bytes =
      input != NULL ? frond_library_read_bytes (input, self->control.cancellable, error) : NULL;

  if (bytes == NULL || g_bytes_get_size (bytes) <= FROND_MAX_FILE_BYTES)
    return g_steal_pointer (&bytes);
  frond_fail (error, FROND_ERROR_TOO_LARGE,
              _ ("The file is larger than %d MB, the most that Frond reads"),
              FROND_MAX_FILE_BYTES >> 20);
  name_the_source (self, error);
  return NULL;
}

FrondLibrary *
frond_cli_load_library (FrondCli *self, GError **error)
{
  g_autofree char *name = g_filename_display_name (self->source);
  g_autofree char *with_prefix = g_strconcat (FROND_EXAMPLE_PREFIX, name, NULL);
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
  if (g_error_matches (failure, G_IO_ERROR, G_IO_ERROR_NOT_FOUND)
      && g_strv_contains (frond_examples_get_names (), name))
    frond_cli_notice (_ ("For the built-in system, write “%s”."), with_prefix);
  if (failure->domain == FROND_ERROR) /* GIO's messages name the file already */
    name_the_source (self, &failure);
  g_propagate_error (error, g_steal_pointer (&failure));
  return NULL;
}

static void
point_out_namesakes (const FrondLibrary *library, const FrondEntry *picked)
{
  for (guint i = 0; i < library->n_entries; i++)
    {
      const FrondEntry *entry = &library->entries[i];

      if (entry != picked && g_str_equal (entry->name, picked->name))
        frond_cli_notice (_ ("The entry on line %u is called “%s” too: --entry '#%u' picks it."),
                          entry->line, entry->name, i + 1);
    }
}

static const FrondEntry *
pick_first_usable (const FrondLibrary *library)
{
  for (guint i = 0; library->n_entries > 1 && i < library->n_entries; i++)
    if (library->entries[i].system != NULL)
      {
        frond_cli_notice (
            _ ("The file has %u entries, of which “%s” is taken; --entry picks another."),
            library->n_entries, library->entries[i].name);
        return &library->entries[i];
      }
  return &library->entries[0];
}

const FrondEntry *
frond_cli_pick_entry (const FrondCli *self, const FrondLibrary *library, GError **error)
{
  const FrondEntry *entry;

  if (self->entry == NULL)
    return pick_first_usable (library);
  entry = frond_library_find_entry (library, self->entry);
  if (entry != NULL)
    {
      if (*self->entry != '#')
        point_out_namesakes (library, entry);
      return entry;
    }
  frond_fail (error, FROND_ERROR_INVALID,
              _ ("There is no entry called “%s”; “frond-cli info” lists them"), self->entry);
  name_the_source (self, error);
  return NULL;
}

/* All at once, since p=0.9 and q=0.05 may be valid only together. */
static gboolean
apply_settings (const FrondCli *self, FrondSystem *system, GError **error)
{
  g_autoptr (GError) cause = NULL;

  return self->settings == NULL
         || frond_system_set_parameters (system, (const char *const *) self->settings, &cause)
         || frond_cli_fail_usage (error, "--set: %s", cause->message);
}

static char *
name_readings (FrondReadingSet readings)
{
  GString *list = g_string_new (NULL);

  for (FrondReading reading = 0; reading < FROND_N_READINGS; reading++)
    if (readings & FROND_READING_BIT (reading))
      g_string_append_printf (list, "%s%s", list->len > 0 ? ", " : "",
                              frond_reading_names[reading]);
  return g_string_free (list, FALSE);
}

static void
point_out_readings (const FrondEntry *entry)
{
  for (guint i = 0; i < entry->n_others; i++)
    {
      FrondReadingSet own = entry->others[i].readings & ~entry->readings;
      g_autofree char *label = frond_readings_describe (own);

      if (entry->others[i].plausible && own != 0)
        /* Translators: the name of a system, a few words such as “Angles in degrees”, and a word */
        frond_cli_notice (_ ("%s: Another reading is “%s”: --reading %s takes it."), entry->name,
                          label, frond_reading_names[g_bit_nth_lsf (own, -1)]);
    }
}

static const FrondEntry *
pick_reading (const FrondEntry *entry, FrondReading reading, GError **error)
{
  const FrondEntry *picked = frond_entry_find_reading (entry, reading);
  FrondReadingSet all = entry->readings;
  g_autofree char *names = NULL;

  if (picked != NULL || (all == 0 && entry->system == NULL))
    return picked != NULL ? picked : entry;
  for (guint i = 0; i < entry->n_others; i++)
    all |= entry->others[i].readings;
  names = name_readings (all);
  if (all == 0)
    frond_fail (error, FROND_ERROR_INVALID,
                _ ("The text has only one reading, so --reading does not apply"));
  else
    frond_fail (error, FROND_ERROR_INVALID, _ ("The text has no reading “%s”; it has %s"),
                frond_reading_names[reading], names);
  return NULL;
}

FrondSystem *
frond_cli_use_entry (const FrondCli *self, const FrondEntry *entry, GError **error)
{
  FrondSystem *system;

  if (self->reading >= 0 && (entry = pick_reading (entry, self->reading, error)) == NULL)
    return NULL;
  if (entry->system == NULL || entry->system->n_maps == 0)
    {
      g_set_error_literal (error, FROND_ERROR, FROND_ERROR_INVALID,
                           entry->system == NULL ? entry->problem : _ ("The system has no maps"));
      return NULL;
    }
  print_notices (entry->name, entry->notices);
  if (self->reading < 0)
    point_out_readings (entry);
  system = frond_system_copy (entry->system);
  if (!apply_settings (self, system, error))
    {
      frond_system_unref (system);
      return NULL;
    }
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

static gboolean
is_source (const FrondCli *self, const char *path)
{
  GStatBuf source, target;

  return g_stat (g_str_equal (self->source, "-") ? "/dev/stdin" : self->source, &source) == 0
         && g_stat (path, &target) == 0 && S_ISREG (target.st_mode)
         && source.st_dev == target.st_dev && source.st_ino == target.st_ino;
}

gboolean
frond_cli_check_output (const FrondCli *self, const char *path, GError **error)
{
  g_autoptr (GFile) file = g_vfs_get_file_for_path (g_vfs_get_local (), path);
  g_autofree char *name = g_filename_display_name (path);

  if (!is_source (self, path))
    return frond_library_check_overwrite (file, error);
  return frond_fail (error, FROND_ERROR_INVALID,
                     _ ("“%s” is the file that the system comes from; choose another name"), name);
}

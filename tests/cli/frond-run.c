#include "frond-run.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <string.h>

static char *folder;

static void
remove_tree (const char *path)
{
  g_autoptr (GDir) dir =
      g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
  const char *name;

  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      remove_tree (child);
    }
  (void) g_remove (path);
}

static void
remove_folder (void)
{
  remove_tree (folder);
}

char *
frond_run_get_path (const char *name)
{
  if (folder == NULL)
    {
      folder = g_dir_make_tmp ("frond-test-XXXXXX", NULL);
      g_assert_nonnull (folder);
      (void) atexit (remove_folder);
    }
  return g_build_filename (folder, name, NULL);
}

void
frond_run_write_file (const char *name, const char *text)
{
  g_autofree char *path = frond_run_get_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

char *
frond_run_read_file (const char *name, gsize *size)
{
  g_autofree char *path = frond_run_get_path (name);
  char *text = NULL;

  g_file_get_contents (path, &text, size, NULL);
  return text;
}

GSubprocess *
frond_run_start (const char *arguments)
{
  g_autofree char *program = g_shell_quote (FROND_CLI_PATH);
  g_autofree char *line = g_strconcat (program, " ", arguments, NULL);
  g_autofree char *here = frond_run_get_path (NULL);
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE
                                 | G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GError) error = NULL;
  g_auto (GStrv) argv = NULL;
  GSubprocess *process;

  g_assert_true (g_shell_parse_argv (line, NULL, &argv, NULL));
  g_subprocess_launcher_set_cwd (launcher, here);
  process = g_subprocess_launcher_spawnv (launcher, (const char *const *) argv, &error);
  g_assert_no_error (error);
  return process;
}

FrondRun
frond_run_finish (GSubprocess *process, const char *input)
{
  g_autoptr (GError) error = NULL;
  FrondRun run = { 0 };

  g_subprocess_communicate_utf8 (process, input, NULL, &run.out, &run.err, &error);
  g_assert_no_error (error);
  run.status = g_subprocess_get_if_exited (process) ? g_subprocess_get_exit_status (process)
                                                    : 128 + g_subprocess_get_term_sig (process);
  /* A sanitizer ends the program with status 1, which a test of bad input would take for right. */
  if (strstr (run.err, "Sanitizer") != NULL || strstr (run.err, "runtime error") != NULL)
    g_error ("%s", run.err);
  return run;
}

FrondRun
frond_run (const char *format, ...)
{
  g_autofree char *line = NULL;
  g_autoptr (GSubprocess) process = NULL;
  va_list arguments;

  va_start (arguments, format);
  line = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  process = frond_run_start (line);
  return frond_run_finish (process, NULL);
}

void
frond_run_clear (FrondRun *self)
{
  g_free (self->out);
  g_free (self->err);
}

void
frond_run_expect (const char *arguments, int status, const char *text)
{
  g_auto (FrondRun) run = frond_run ("%s", arguments);

  if (run.status != status || strstr (status == 0 ? run.out : run.err, text) == NULL)
    g_error ("frond-cli %s: expected status %d and “%s”, got status %d and\n%s%s", arguments,
             status, text, run.status, run.out, run.err);
}

double
frond_run_get_number (const char *json, const char *key)
{
  g_autofree char *label = g_strdup_printf ("\"%s\": ", key);
  const char *found = strstr (json, label);
  char *end;
  double value;

  g_assert_nonnull (found);
  value = g_ascii_strtod (found + strlen (label), &end);
  g_assert_true (end > found + strlen (label));
  return value;
}

/* Results, notices and the line of progress, which makes way for both. */
#include "frond-cli.h"

#include <stdio.h>
#include <unistd.h>

enum
{
  QUIET_MICROSECONDS = 300000,
  REFRESH_MICROSECONDS = 100000,
};

#define ERASE_LINE "\r\033[K"

static struct
{
  GMutex lock;
  char activity[200];
  gint64 next_time; /* 0 until progress is first reported */
  gboolean shown;
} progress;

/* Text from a file must not be able to steer the terminal. A failed write is found at exit. */
G_GNUC_PRINTF (3, 0)
static void
put_line (FILE *stream, const char *prefix, const char *format, va_list arguments)
{
  g_autofree char *text = g_strdup_vprintf (format, arguments);

  for (char *c = text; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c) && *c != '\n' && *c != '\t')
      *c = ' ';
  frond_cli_hide_progress ();
  (void) fprintf (stream, "%s%s\n", prefix, text);
  (void) fflush (stream);
}

void
frond_cli_print (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  put_line (stdout, "", format, arguments);
  va_end (arguments);
}

void
frond_cli_notice (const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  put_line (stderr, "frond-cli: ", format, arguments);
  va_end (arguments);
}

void
frond_cli_set_activity (const char *format, ...)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&progress.lock);
  va_list arguments;

  va_start (arguments, format);
  g_vsnprintf (progress.activity, sizeof progress.activity, format, arguments);
  va_end (arguments);
}

void
frond_cli_show_progress (double fraction, gpointer data)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&progress.lock);
  gint64 now = g_get_monotonic_time ();

  if (progress.next_time == 0)
    progress.next_time = isatty (STDERR_FILENO) ? now + QUIET_MICROSECONDS : G_MAXINT64;
  if (now < progress.next_time)
    return;
  progress.next_time = now + REFRESH_MICROSECONDS;
  progress.shown = TRUE;
  (void) fprintf (stderr, ERASE_LINE "%3.0f%% %s", 100 * CLAMP (fraction, 0, 1), progress.activity);
}

void
frond_cli_hide_progress (void)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&progress.lock);

  if (progress.shown)
    (void) fputs (ERASE_LINE, stderr);
  progress.shown = FALSE;
}

#include "frond-cli.h"

#include "frond-locale.h"

#include <glib/gi18n-lib.h>
#include <signal.h>
#include <stdio.h>

enum
{
  STATUS_SUCCESS,
  STATUS_FAILURE,
  STATUS_USAGE,
};

static const FrondCommand commands[] = {
  { "convert", frond_cli_convert, FROND_CLI_TAKES_SYSTEM, N_ ("Write a system in another format") },
  { "examples", frond_cli_examples, FROND_CLI_TAKES_NOTHING, N_ ("List the built-in systems") },
  { "fit", frond_cli_fit, FROND_CLI_TAKES_PICTURE,
    N_ ("Find the maps whose attractor is a picture") },
  { "info", frond_cli_info, FROND_CLI_TAKES_SYSTEM, N_ ("Describe the systems in a file") },
  { "iterate", frond_cli_iterate, FROND_CLI_TAKES_SYSTEM | FROND_CLI_TAKES_ITERATIONS,
    N_ ("Compute the exact iterates") },
  { "render", frond_cli_render, FROND_CLI_TAKES_SYSTEM | FROND_CLI_TAKES_ITERATIONS,
    N_ ("Draw an iteration or the limit") },
  { "sweep", frond_cli_sweep, FROND_CLI_TAKES_SYSTEM | FROND_CLI_TAKES_ITERATIONS,
    N_ ("Time the quadtree search for n_max from 2 to 1024") },
};

static sigset_t stop_signals;
static int caught_signal;

static void
die_of (int number)
{
  (void) signal (number, SIG_DFL);
  pthread_sigmask (SIG_UNBLOCK, &stop_signals, NULL);
  (void) raise (number);
}

/* The first signal lets the command tidy up. One that comes a while later ends it at once. */
static gpointer
watch_signals (gpointer cancellable)
{
  int number;
  gint64 first;

  sigwait (&stop_signals, &number);
  first = g_get_monotonic_time ();
  g_atomic_int_set (&caught_signal, number);
  g_cancellable_cancel (cancellable);
  while (g_get_monotonic_time () - first < G_USEC_PER_SEC / 2)
    sigwait (&stop_signals, &number);
  die_of (number);
  return NULL;
}

/* This must come before any other thread starts, since threads inherit what is blocked. */
static GCancellable *
cancel_on_signals (void)
{
  static GCancellable *cancellable;

  cancellable = g_cancellable_new ();
  sigemptyset (&stop_signals);
  sigaddset (&stop_signals, SIGINT);
  sigaddset (&stop_signals, SIGTERM);
  if (signal (SIGHUP, SIG_IGN) != SIG_IGN) /* under nohup it stays ignored */
    sigaddset (&stop_signals, SIGHUP);
  sigaddset (&stop_signals, SIGPIPE);
  pthread_sigmask (SIG_BLOCK, &stop_signals, NULL);
  /* Past a limit on file size, a write then fails like any other. */
  (void) signal (SIGXFSZ, SIG_IGN);
  g_thread_unref (g_thread_new ("signals", watch_signals, cancellable));
  return cancellable;
}

static void
print_help (void)
{
  frond_cli_print ("%s\n\n%s", _ ("Usage: frond-cli COMMAND [SYSTEM] [OPTION…]"), _ ("Commands:"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    frond_cli_print ("  %-10s %s", commands[i].name, _ (commands[i].summary));
  frond_cli_print (
      "\n%s", _ ("SYSTEM is a file in any format that Frond reads, “-” for standard input, or\n"
                 "example:NAME. “frond-cli COMMAND --help” lists a command’s options, and\n"
                 "“frond-cli --version” gives the version."));
}

static gboolean
run (FrondCli *cli, GError **error)
{
  const char *name = cli->arguments[0];

  if (name == NULL)
    return frond_cli_fail_usage (error, _ ("A command is needed"));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    if (g_str_equal (name, commands[i].name))
      {
        cli->command = &commands[i];
        return cli->command->run (cli, error);
      }
  if (g_strv_contains ((const char *const[]){ "--help", "-h", "help", NULL }, name))
    print_help ();
  else if (g_str_equal (name, "--version"))
    frond_cli_print ("frond-cli %s", FROND_VERSION);
  else
    return frond_cli_fail_usage (error, _ ("There is no command “%s”"), name);
  return TRUE;
}

static int
report (const FrondCli *cli, const GError *error)
{
  g_autofree char *help = NULL;

  frond_cli_hide_progress ();
  if (error == NULL)
    return STATUS_SUCCESS;
  frond_cli_notice ("%s", g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED)
                              ? _ ("Stopped")
                              : error->message);
  if (error->domain != G_OPTION_ERROR)
    return STATUS_FAILURE;
  help = cli->command != NULL ? g_strdup_printf ("frond-cli %s --help", cli->command->name)
                              : g_strdup ("frond-cli --help");
  frond_cli_notice (_ ("Try “%s”."), help);
  return STATUS_USAGE;
}

int
main (int argc, char **argv)
{
  FrondCli cli = {
    .arguments = argv + MIN (argc, 1),
    .control = { .cancellable = cancel_on_signals (), .progress = frond_cli_show_progress },
    .measure = -1,
    .precision = -1,
    .reading = -1,
    .iterations = -1,
  };
  g_autoptr (GError) error = NULL;
  int status;

  frond_locale_init ();
  if (run (&cli, &error) && ferror (stdout))
    g_set_error_literal (&error, G_IO_ERROR, G_IO_ERROR_FAILED,
                         _ ("Could not write to standard output"));
  /* Whoever closed the pipe has read enough: a blocked SIGPIPE now ends the program quietly. */
  if (ferror (stdout))
    pthread_sigmask (SIG_UNBLOCK, &stop_signals, NULL);
  status = report (&cli, error);
  g_free (cli.source);
  g_free (cli.entry);
  g_strfreev (cli.settings);
  /* Ending by the signal is what tells a shell to stop its script too. */
  if (status != STATUS_SUCCESS && g_atomic_int_get (&caught_signal) != 0)
    die_of (caught_signal);
  return status;
}

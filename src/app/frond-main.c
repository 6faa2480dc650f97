#include "frond-application.h"
#include "frond-locale.h"

#include <glib-unix.h>

/* A second signal ends the program the hard way. */
static gboolean
leave (gpointer application)
{
  frond_application_abandon (application);
  return G_SOURCE_REMOVE;
}

static void
catch_signals (FrondApplication *application)
{
  signal (SIGXFSZ, SIG_IGN); /* a file past its quota is a failed save, not the end */
  g_unix_signal_add (SIGTERM, leave, application);
  g_unix_signal_add (SIGINT, leave, application);
  g_unix_signal_add (SIGHUP, leave, application);
}

int
main (int argc, char **argv)
{
  g_autoptr (FrondApplication) application = NULL;

  frond_locale_init ();
  g_set_application_name ("Frond");

  application = frond_application_new ();
  g_signal_connect (application, "startup", G_CALLBACK (catch_signals), NULL);
  return g_application_run (G_APPLICATION (application), argc, argv);
}

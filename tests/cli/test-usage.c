#include "frond-run.h"

static void
test_help_and_version (void)
{
  frond_run_expect ("--help", 0, "convert");
  frond_run_expect ("--version", 0, "frond-cli " FROND_VERSION);
  frond_run_expect ("info --help", 0, "--entry");
  frond_run_expect ("convert -h", 0, "--output");
  frond_run_expect ("info --version", 0, "frond-cli " FROND_VERSION);
}

static void
test_bad_usage (void)
{
  frond_run_expect ("", 2, "A command is needed");
  frond_run_expect ("paint", 2, "no command “paint”");
  frond_run_expect ("info", 2, "A system is needed");
  frond_run_expect ("info a b", 2, "“b” is one argument too many");
  frond_run_expect ("info example:koch-curve --colour", 2, "--colour");
  frond_run_expect ("info example:koch-curve --measure length", 2, "probability, max-plus");
  frond_run_expect ("info example:koch-curve --threads 0", 2, "from 1 to 256");
  frond_run_expect ("info example:koch-curve --memory lots", 2, "“lots”");
  frond_run_expect ("convert example:koch-curve", 2, "-o OUT.frond");
}

static void
test_bad_input (void)
{
  frond_run_write_file ("bad.frond", "[Map 1]\nX=x/2\nY=y/2 + z\n");
  frond_run_write_file ("empty.frond", "[System]\n");
  frond_run_expect ("info missing.frond", 1, "missing.frond");
  frond_run_expect ("info .", 1, "directory");
  frond_run_expect ("info example:nothing", 1, "no example called “nothing”");
  frond_run_expect ("info bad.frond", 1, "bad.frond: Line 3, column 9, key Y");
  frond_run_expect ("info empty.frond", 1, "no maps");
}

static void
test_examples (void)
{
  frond_run_expect ("examples", 0, "gifs-cos");
  frond_run_expect ("examples --json", 0, "{\"example\": \"maple-leaf\", \"name\": \"Maple leaf\"");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/usage/help-and-version", test_help_and_version);
  g_test_add_func ("/usage/bad-usage", test_bad_usage);
  g_test_add_func ("/usage/bad-input", test_bad_input);
  g_test_add_func ("/usage/examples", test_examples);
  return g_test_run ();
}

/* frond-cli iterate and sweep. */
#include "frond-run.h"

#include <signal.h>
#include <string.h>

static const char cantor[] = "[System]\nRegion=0;1;0;1\nStart=0;0\nIterations=2\n"
                             "[Map 1]\nX=x/4\nY=y/4\nProbability=1/4\n"
                             "[Map 2]\nX=x/4 + 3/4\nY=y/4\nProbability=3/4\nMaxPlus=-2\n";

static GStrv
run_for_lines (const char *arguments)
{
  g_auto (FrondRun) run = frond_run ("%s", arguments);

  g_assert_cmpstr (run.err, ==, "");
  g_assert_cmpint (run.status, ==, 0);
  return g_strsplit (g_strchomp (run.out), "\n", -1);
}

static void
test_json (void)
{
  static const double points[] = { 3, 24, 1269, 2011209 };
  g_auto (GStrv) lines = run_for_lines ("iterate example:gifs-jms --json --leaf-size 8");

  g_assert_cmpuint (g_strv_length (lines), ==, 4);
  for (guint i = 0; i < 4; i++)
    {
      g_assert_cmpfloat (frond_run_get_number (lines[i], "iteration"), ==, i + 1);
      g_assert_cmpfloat (frond_run_get_number (lines[i], "points"), ==, points[i]);
    }
  g_assert_cmpfloat (frond_run_get_number (lines[0], "height"), ==, 0);
  g_assert_cmpfloat (frond_run_get_number (lines[3], "height"), ==, 17);
  g_assert_cmpfloat (frond_run_get_number (lines[3], "seconds"), >, 0);
}

static void
test_options (void)
{
  frond_run_expect ("iterate example:barnsley-fern -n 6 --json", 0, "4095");
  frond_run_expect ("iterate example:barnsley-fern -n 6 --json --precision double", 0, "4096");
  frond_run_expect ("iterate example:maple-leaf -n 1 --json --search linear", 0, "comparisons");
  frond_run_expect ("iterate example:maple-leaf -n 2 --search quadtree --threads 1", 0, "Points");
  frond_run_expect ("iterate example:maple-leaf --search binary", 2, "binary");
  frond_run_expect ("iterate example:maple-leaf --leaf-size 0", 2, "--leaf-size");
}

static void
check_points (const char *options, const char *expected)
{
  g_auto (FrondRun) run = frond_run ("iterate cantor.frond --points out.csv %s", options);
  g_autofree char *text = frond_run_read_file ("out.csv", NULL);

  g_assert_cmpint (run.status, ==, 0);
  g_assert_cmpstr (text, ==, expected);
}

static void
test_points (void)
{
  frond_run_write_file ("cantor.frond", cantor);
  check_points ("", "x,y,weight\n0,0,0.0625\n0.1875,0,0.1875\n0.75,0,0.1875\n0.9375,0,0.5625\n");
  check_points ("-n 1 --measure max-plus", "x,y,weight\n0,0,0\n0.75,0,-2\n");
  check_points ("-n 0", "x,y,weight\n0,0,1\n");
  frond_run_expect ("iterate cantor.frond --points no/such/folder.csv", 1, "folder.csv");
  frond_run_expect ("iterate cantor.frond -n 0 --points -", 0, "x,y,weight\n0,0,1\n");
  g_assert_null (frond_run_read_file ("-", NULL));
}

static void
test_keeps_systems (void)
{
  static const char library[] = "a {\n.5 0 0 .5 0 0 1\n}\nb {\n.5 0 0 .5 1 0 1\n}\n";
  static const char table[] = "0.5,0,0,0.5,0,0\n0.5,0,0,0.5,1,0\n";
  g_autofree char *library_after = NULL, *table_after = NULL;

  frond_run_write_file ("two.ifs", library);
  frond_run_write_file ("maps.csv", table);
  frond_run_expect ("iterate maps.csv --points ./maps.csv", 1, "comes from");
  frond_run_expect ("render maps.csv -n 2 -o maps.csv", 1, "comes from");
  frond_run_expect ("iterate maps.csv --points two.ifs", 1, "library of 2");
  library_after = frond_run_read_file ("two.ifs", NULL);
  table_after = frond_run_read_file ("maps.csv", NULL);
  g_assert_cmpstr (library_after, ==, library);
  g_assert_cmpstr (table_after, ==, table);
}

static void
test_failures (void)
{
  g_auto (FrondRun) run =
      frond_run ("iterate example:gifs-cos --memory 50 --json --points big.csv");

  g_assert_cmpint (run.status, ==, 1);
  g_assert_nonnull (strstr (run.out, "2187"));
  g_assert_nonnull (strstr (run.err, "14,348,907"));
  g_assert_null (frond_run_read_file ("big.csv", NULL));

  frond_run_write_file ("pole.frond", "[System]\nRegion=0;1;0;1\n[Map 1]\nX=x/2\nY=y/2\n"
                                      "[Map 2]\nX=1/(x - 1/4)\nY=y\n");
  frond_run_expect ("iterate pole.frond -n 3", 1, "Map 2");
  frond_run_expect ("iterate maple-leaf", 1, "example:maple-leaf");
}

/* Lines come while the run goes on: the last step of this one would take hours. */
static void
test_streams_and_stops (void)
{
  g_autoptr (GSubprocess) process =
      frond_run_start ("iterate example:gifs-cos --search linear --json");
  g_auto (FrondRun) run = { 0 };
  char c = 0;

  for (int n_lines = 0; n_lines < 3; n_lines += c == '\n')
    g_assert_cmpint (
        g_input_stream_read (g_subprocess_get_stdout_pipe (process), &c, 1, NULL, NULL), ==, 1);
  g_subprocess_send_signal (process, SIGINT);
  run = frond_run_finish (process, NULL);
  g_assert_cmpint (run.status, ==, 128 + SIGINT);
  g_assert_nonnull (strstr (run.err, "Stopped"));
}

static void
test_sweep (void)
{
  g_auto (GStrv) lines = NULL;

  frond_run_write_file ("cantor.frond", cantor);
  lines = run_for_lines ("sweep cantor.frond -n 10 --json");
  g_assert_cmpuint (g_strv_length (lines), ==, 10);
  for (guint i = 0; i < 10; i++)
    {
      /* Two levels of the tree part the two copies of each copy. */
      g_assert_cmpfloat (frond_run_get_number (lines[i], "leaf_size"), ==, 2 << i);
      g_assert_cmpfloat (frond_run_get_number (lines[i], "height"), ==, MAX (17 - 2 * (int) i, 0));
    }
  frond_run_expect ("sweep cantor.frond", 0, "linear search would make: 7");
  frond_run_expect ("sweep cantor.frond -n 0", 2, "at least one");
}

/* Cantor's set is hidden, and its image under a third map is shown. */
static void
test_sets (void)
{
  g_autofree char *text = NULL;

  frond_run_write_file ("sets.frond",
                        "[System]\nRegion=0;1;0;1\nStart=0;0\nIterations=2\nShow=top\n"
                        "[Map 1]\nX=x/4\nY=y/4\nFrom=dust\nTo=dust\n"
                        "[Map 2]\nX=x/4 + 3/4\nY=y/4\nFrom=dust\nTo=dust\n"
                        "[Map 3]\nX=x\nY=y + 1\nFrom=dust\nTo=top\n");
  frond_run_expect ("iterate sets.frond --json", 0, "\"points\": 2, \"hidden_points\": 4,");
  frond_run_expect ("iterate sets.frond --search linear --points sets.csv", 0, "Hidden points");
  text = frond_run_read_file ("sets.csv", NULL);
  g_assert_cmpstr (text, ==, "x,y,weight,set\n0,1,0.5,top\n0.75,1,0.5,top\n");
  frond_run_expect ("sweep sets.frond", 0, "linear search would make: 8");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/iterate/json", test_json);
  g_test_add_func ("/iterate/options", test_options);
  g_test_add_func ("/iterate/points", test_points);
  g_test_add_func ("/iterate/keeps-systems", test_keeps_systems);
  g_test_add_func ("/iterate/failures", test_failures);
  g_test_add_func ("/iterate/streams-and-stops", test_streams_and_stops);
  g_test_add_func ("/iterate/sets", test_sets);
  g_test_add_func ("/sweep/rows", test_sweep);
  return g_test_run ();
}

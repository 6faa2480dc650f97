#include "frond-run.h"

#include <cairo.h>
#include <math.h>
#include <string.h>

/* Three corners of the unit square, with unequal weights. */
static const char CORNERS[] = "[System]\nName=Ecken <ä>\nRegion=0;1;0;1\nIterations=2\n"
                              "[Map 1]\nX=x/3\nY=y/3\nProbability=0.5\nMaxPlus=0\n"
                              "[Map 2]\nX=x/3+2/3\nY=y/3\nProbability=0.3\nMaxPlus=-1\n"
                              "[Map 3]\nX=x/3\nY=y/3+2/3\nProbability=0.2\nMaxPlus=-2\n";

/* Renders CORNERS to NPY, and compares the array with `expected`. */
static void
assert_measure (
    const char *options, int width, int height, const double *expected, double tolerance)
{
  g_auto (FrondRun) run =
      frond_run ("render corners.frond -o a.npy --size %dx%d %s", width, height, options);
  g_autofree char *shape = g_strdup_printf ("'shape': (%d, %d)", height, width);
  gsize size, start;
  g_autofree char *bytes = frond_run_read_file ("a.npy", &size);

  g_assert_cmpint (run.status, ==, 0);
  g_assert_cmpstr (run.out, ==, "");
  g_assert_cmpmem (bytes, 8, "\x93NUMPY\1\0", 8);
  start = 10 + (guchar) bytes[8] + 256 * (guchar) bytes[9];
  g_assert_nonnull (g_strstr_len (bytes + 10, start - 10, shape));
  g_assert_cmpuint (size, ==, start + sizeof (double) * width * height);
  for (int i = 0; i < width * height; i++)
    {
      double weight;

      memcpy (&weight, bytes + start + i * sizeof weight, sizeof weight);
      if (weight != expected[i])
        g_assert_cmpfloat_with_epsilon (weight, expected[i], tolerance);
    }
}

static void
test_measure (void)
{
  assert_measure ("--view=0,1,0,1", 2, 2, (double[]){ 0.2, 0, 0.5, 0.3 }, 1e-15);
  assert_measure ("--view=0,1,0,1 --measure max-plus", 2, 2, (double[]){ -2, -INFINITY, 0, -1 },
                  1e-15);
  assert_measure ("--view=-0.1,1.1,-0.1,1.1 --limit", 2, 2, (double[]){ 0.2, 0, 0.5, 0.3 }, 1e-6);
}

static char *
render (const char *arguments, const char *name, gsize *size)
{
  g_auto (FrondRun) run = frond_run ("render %s -o %s", arguments, name);

  g_assert_cmpint (run.status, ==, 0);
  return frond_run_read_file (name, size);
}

static void
test_graphs_as_csv (void)
{
  g_autofree char *probability =
      render ("example:cantor-set --graphs density -n 2 --size 2x1 --view=0,1,-1,1", "a.csv", NULL);
  g_autofree char *max_plus = render (
      "corners.frond --graphs automatic --measure max-plus --limit --size 2x2 --view=-1,5,-0.5,1.5",
      "a.csv", NULL);

  g_assert_cmpstr (probability, ==,
                   "axis,from,to,weight,density,distribution\n"
                   "x,0,0.5,0.5,1,0.5\nx,0.5,1,0.5,1,1\ny,-1,1,1,0.5,1\n");
  g_assert_cmpstr (max_plus, ==,
                   "axis,from,to,weight\nx,-1,2,0\nx,2,5,-inf\ny,-0.5,0.5,0\ny,0.5,1.5,-2\n");
}

/* Whatever the file says, and though the window shows them. */
static void
test_graphs_only_when_asked (void)
{
  g_autofree char *plain = render ("example:bernoulli-line -n 2", "a.svg", NULL);
  g_autofree char *with_graph =
      render ("example:bernoulli-line -n 2 --graphs automatic", "a.svg", NULL);

  g_assert_null (strstr (plain, "glyph"));
  g_assert_nonnull (strstr (with_graph, "glyph"));
}

static void
test_view_is_exact (void)
{
  assert_measure ("--view=0,1,0,1 -n 1", 3, 1, (double[]){ 0.7, 0, 0.3 }, 1e-15);
  assert_measure ("--view=0,1/3,0,1/3", 1, 3, (double[]){ 0.1, 0, 0.4 }, 1e-15);
  /* Without it the pixels are square, so all three points share the middle one. */
  assert_measure ("-n 1", 3, 1, (double[]){ 0, 1, 0 }, 1e-15);
}

static void
test_lower_edge_is_in_view (void)
{
  /* The fixed point (0, 0) is the whole limit, and every iterate. */
  frond_run_write_file ("dot.frond", "[System]\nStart=0;0\n[Map 1]\nX=x/2\nY=y/2\n");
  for (guint limit = 0; limit < 2; limit++)
    {
      g_auto (FrondRun) run = frond_run ("render dot.frond -o a.npy --size 1x2 --view=-1,1,0,1 %s",
                                         limit ? "--limit" : "-n 2");
      gsize size;
      g_autofree char *bytes = frond_run_read_file ("a.npy", &size);
      double lower;

      g_assert_cmpint (run.status, ==, 0);
      memcpy (&lower, bytes + size - sizeof lower, sizeof lower);
      g_assert_cmpfloat_with_epsilon (lower, 1, 1e-6);
    }
}

static void
test_deep_zoom (void)
{
  const double part = pow (0.5, 25);

  assert_measure ("--limit --view=-0.1/3^25,1.1/3^25,-0.1/3^25,1.1/3^25", 2, 2,
                  (double[]){ 0.2 * part, 0, 0.5 * part, 0.3 * part }, 1e-6 * part);
}

static void
test_png_restores_the_work (void)
{
  g_autofree char *path = frond_run_get_path ("a.png"), *text = NULL;
  cairo_surface_t *image;

  frond_run_expect (
      "render corners.frond -o a.png -n 4 --size 300x200 --palette grey --quadtree --transparent",
      0, "");
  image = cairo_image_surface_create_from_png (path);
  g_assert_cmpint (cairo_image_surface_get_width (image), ==, 300);
  g_assert_cmpint (cairo_image_surface_get_height (image), ==, 200);
  g_assert_cmpint (cairo_image_surface_get_format (image), ==, CAIRO_FORMAT_ARGB32);
  cairo_surface_destroy (image);

  frond_run_expect ("convert a.png -o back.frond", 0, "");
  text = frond_run_read_file ("back.frond", NULL);
  g_assert_nonnull (strstr (text, "Name=Ecken <ä>\n"));
  g_assert_nonnull (strstr (text, "X=x/3+2/3\n"));
  g_assert_nonnull (strstr (text, "Iterations=4\n"));
  g_assert_nonnull (strstr (text, "Palette=grey\n"));
}

static void
assert_notice (const char *options, const char *notice)
{
  g_auto (FrondRun) run = frond_run ("render corners.frond -o a.png --size 64 %s", options);

  g_assert_cmpint (run.status, ==, 0);
  g_assert_nonnull (strstr (run.err, notice));
}

static void
test_notices (void)
{
  assert_notice ("--limit", "by descent. It is accurate to");
  assert_notice ("--limit --samples 500", "chaos game. It is sampled from 500 points");
  assert_notice ("--view=5,6,5,6", "No point of iteration 2 is in this view");
  assert_notice ("--limit --view=5,6,5,6", "No part of the limit is in this view");
  assert_notice ("--limit --samples 500 --view=5,6,5,6", "Nothing was found in this view");
}

/* Returns the error bound, if there is one. */
static double
check_json (const char *options, const char *pattern)
{
  g_auto (FrondRun) run =
      frond_run ("render corners.frond --size 64x64 --view=0,1,0,1 --json -o %s", options);

  g_assert_cmpint (run.status, ==, 0);
  g_test_message ("%s", run.out);
  g_assert_true (g_pattern_match_simple (pattern, run.out));
  g_assert_true (strchr (run.out, '\n') == strrchr (run.out, '\n'));
  return strstr (run.out, "null") != NULL ? NAN : frond_run_get_number (run.out, "error_bound");
}

static void
test_json (void)
{
  const double bound = check_json (
      "a.png --limit", "{\"engine\": \"descent\", \"error_bound\": 0.*, \"samples\": 0, "
                       "\"too_coarse\": false, \"complete\": true}\n");
  g_auto (FrondRun) failed = frond_run ("render corners.frond -o nowhere/a.png --json");

  g_assert_cmpfloat (bound, >, M_SQRT1_2 / 64);
  g_assert_cmpfloat (bound, <, 3.0 / 64);
  g_assert_cmpfloat (check_json ("a.npy --limit", "*descent*true}\n"), ==, bound);
  g_assert_cmpfloat (check_json ("a.png --frames --stops 1,limit,2", "*descent*"), ==, bound);
  g_assert_cmpfloat_with_epsilon (check_json ("a.png -n 2", "*\"exact\"*true}\n"), M_SQRT1_2 / 64,
                                  1e-12);
  g_assert_cmpfloat (check_json ("a.csv -n 2", "*\"exact\"*true}\n"), ==, 0);
  check_json ("a.png --limit --samples 500",
              "*\"chaos\", \"error_bound\": null, \"samples\": 500, *\"complete\": false}\n");
  g_assert_cmpstr (failed.out, ==, "");
}

static void
test_refused_step (void)
{
  frond_run_expect ("render corners.frond -o no.png --size 64 -n 30 --memory 20", 1, "Iteration");
  g_assert_null (frond_run_read_file ("no.png", NULL));
  assert_notice ("-n 30 --memory 20 --approximate", "Iteration 30 is approximate");
}

static void
test_frames (void)
{
  g_autofree char *last = NULL, *alone = NULL;

  frond_run_expect ("render corners.frond -o step.csv --frames", 0, "");
  frond_run_expect ("iterate corners.frond --points alone.csv", 0, "");
  last = frond_run_read_file ("step-02.csv", NULL);
  alone = frond_run_read_file ("alone.csv", NULL);
  g_assert_cmpstr (last, ==, alone);
  g_assert_null (frond_run_read_file ("step-03.csv", NULL));

  frond_run_expect ("render corners.frond -o no.png --frames --stops 1,30 --memory 20", 1,
                    "Iteration");
  g_assert_null (frond_run_read_file ("no-00.png", NULL));
}

static void
test_bad_usage (void)
{
  static const char *const cases[][2] = {
    { "", "-o OUT.png" },
    { "-o a.jpg", "must end in .png" },
    { "-o a.png -n 2 --limit", "either -n or --limit" },
    { "-o a.png --size 0x5", "--size" },
    { "-o a.png --size 5x", "--size" },
    { "-o a.png --size ''", "--size" },
    { "-o a.png --size 32001x5", "--size" },
    { "-o a.png --view=1,0,0,1", "--view" },
    { "-o a.png --view=0,1,0", "--view" },
    { "-o a.png --view=0,1e-320,0,1", "too small" },
    { "-o a.png --palette pink", "forest" },
    { "-o a.png --stops 1", "--stops" },
    { "-o a.png --engine grid", "--limit" },
    { "-o a.png --sheet --stops 4-2", "“4-2”" },
    { "-o a.png --sheet --stops 0-64", "at most 64" },
    { "-o a.npy --sheet", "PNG, SVG or PDF" },
    { "-o a.csv --limit", "no list of points" },
    { "-o a.png --graphs pie", "distribution" },
    { "-o a.npy --graphs density", "a picture or a CSV" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *arguments = g_strconcat ("render corners.frond ", cases[i][0], NULL);

      frond_run_expect (arguments, 2, cases[i][1]);
    }
  frond_run_expect ("render corners.frond -o nowhere/a.png", 1, "nowhere/a.png");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  frond_run_write_file ("corners.frond", CORNERS);
  g_test_add_func ("/render/measure", test_measure);
  g_test_add_func ("/render/graphs-as-csv", test_graphs_as_csv);
  g_test_add_func ("/render/graphs-only-when-asked", test_graphs_only_when_asked);
  g_test_add_func ("/render/view-is-exact", test_view_is_exact);
  g_test_add_func ("/render/lower-edge-is-in-view", test_lower_edge_is_in_view);
  g_test_add_func ("/render/deep-zoom", test_deep_zoom);
  g_test_add_func ("/render/png-restores-the-work", test_png_restores_the_work);
  g_test_add_func ("/render/notices", test_notices);
  g_test_add_func ("/render/json", test_json);
  g_test_add_func ("/render/refused-step", test_refused_step);
  g_test_add_func ("/render/frames", test_frames);
  g_test_add_func ("/render/bad-usage", test_bad_usage);
  return g_test_run ();
}

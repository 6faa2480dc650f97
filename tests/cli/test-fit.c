#include "frond-run.h"

#include <string.h>

static void
test_finds_the_textbook_maps (void)
{
  g_autofree char *text = NULL;

  frond_run_expect ("render example:sierpinski-triangle --limit --size 200 -o triangle.png", 0, "");
  frond_run_expect ("fit triangle.png -o found.frond --rounds 6", 0, "A close fit.");
  text = frond_run_read_file ("found.frond", NULL);
  g_assert_nonnull (strstr (text, "Name=triangle\n"));
  g_assert_nonnull (strstr (text, "X=0.5x\nY=0.5y\nProbability=1/3\n"));
  g_assert_nonnull (strstr (text, "X=0.5x + 0.5\nY=0.5y\n"));
  g_assert_nonnull (strstr (text, "X=0.5x + 0.25\nY=0.5y + sqrt(3)/4\n"));
  g_assert_null (strstr (text, "[Map 4]"));
}

static void
test_polish_keeps_held_text (void)
{
  g_auto (FrondRun) run = { 0 };

  frond_run_expect ("render example:sierpinski-triangle --limit --size 160x160 --dark "
                    "--view=-0.1,1.1,-0.1,1.1 -o dark.png",
                    0, "");
  frond_run_write_file ("rough.frond", "[Map]\nName=Corner\nX=x/2\nY=y/2\n"
                                       "[Map]\nX=0.45x + 0.04y + 0.53\nY=0.54y - 0.03\n"
                                       "[Map]\nX=0.53x + 0.2\nY=0.05x + 0.46y + 0.45\n");
  run = frond_run ("fit dark.png -o - --from rough.frond --hold 1 --view=-0.1,1.1,-0.1,1.1");
  g_assert_cmpint (run.status, ==, 0);
  g_assert_nonnull (strstr (run.out, "Name=Corner\nX=x/2\nY=y/2\n"));
  g_assert_nonnull (strstr (run.out, "X=0.5x + 0.25\nY=0.5y + sqrt(3)/4\n"));
}

static void
test_weights_only (void)
{
  g_auto (FrondRun) run = { 0 };
  g_auto (FrondRun) info = { 0 };

  frond_run_write_file ("true.frond", "[Map]\nX=x/2\nY=y/2\nProbability=0.6\n"
                                      "[Map]\nX=x/2 + 1/2\nY=y/2\nProbability=0.1\n"
                                      "[Map]\nX=x/2\nY=y/2 + 1/2\nProbability=0.3\n");
  frond_run_write_file ("even.frond", "[Map]\nX=x/2\nY=y/2\n[Map]\nX=x/2 + 1/2\nY=y/2\n"
                                      "[Map]\nX=x/2\nY=y/2 + 1/2\n");
  frond_run_expect ("render true.frond --limit --size 128x128 --view=0,1,0,1 -o mass.npy", 0, "");
  run = frond_run (
      "fit mass.npy -o even.frond --from even.frond --weights-only --view=0,1,0,1 --json");
  g_assert_cmpint (run.status, ==, 0);
  g_assert_nonnull (strstr (run.out, "\"verdict\": \"close\""));
  g_assert_cmpfloat (frond_run_get_number (run.out, "maps"), ==, 3);
  info = frond_run ("info even.frond --json");
  g_assert_cmpfloat_with_epsilon (frond_run_get_number (info.out, "probability"), 0.6, 0.01);
}

static void
test_refusals (void)
{
  frond_run_write_file ("text.png", "no picture");
  frond_run_expect ("render example:koch-curve --limit --size 64 -o koch.png", 0, "");
  frond_run_expect ("fit -o x.frond", 2, "A picture is needed");
  frond_run_expect ("fit koch.png", 2, "-o OUT.frond");
  frond_run_expect ("fit koch.png -o x.png", 2, "must end in .frond");
  frond_run_expect ("fit koch.png -o x.frond --weights-only", 2, "--from");
  frond_run_expect ("fit koch.png -o x.frond --seconds 0", 2, "--seconds");
  frond_run_expect ("fit koch.png -o x.frond --maps 33", 2, "from 1 to 32");
  frond_run_expect ("fit koch.png -o x.frond --from example:koch-curve --hold 5", 2, "map 5");
  frond_run_expect ("fit koch.png -o x.frond --from example:koch-curve --hold 1,2,3,4", 1, "held");
  frond_run_expect ("fit koch.png -o x.frond --from example:gifs-jms", 1, "one point");
  frond_run_expect ("fit koch.png -o x.frond --from example:julia-rabbit", 1, "not affine");
  frond_run_expect ("fit text.png -o x.frond", 1, "text.png: This is not a PNG");
  frond_run_expect ("fit missing.png -o x.frond", 1, "missing.png");
  g_assert_null (frond_run_read_file ("x.frond", NULL));
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fit/finds-the-textbook-maps", test_finds_the_textbook_maps);
  g_test_add_func ("/fit/polish-keeps-held-text", test_polish_keeps_held_text);
  g_test_add_func ("/fit/weights-only", test_weights_only);
  g_test_add_func ("/fit/refusals", test_refusals);
  return g_test_run ();
}

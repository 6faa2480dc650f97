#include "frond-check.h"

static void
test_meaning (void)
{
  g_autofree char *text = frond_check_get_sample ("gimp.ifs");

  /* With y down, the first is A = [0 1; −1 0]·[−½ 0; 0 ½]·[2 ½; 0 ½] = [0 ¼; 1 ¼], and takes the
   * centre to (¼, ½). The second is small enough for its area to count as 0.01. */
  frond_check_reads_as (text, "0 -0.25 -1 0.25 0.1875 0.0625 0.98039215686275"
                              "| 0.05 0 0 0.05 0.725 0.0125 0.01960784313725");
  frond_check_notice (text, NULL);
}

static void
test_free_layout (void)
{
  const char *text = "My fractal\n# note\nELEMENT\n{ X 0,25 /* a\nb */ theta −0 x 1/2 Y 25% }"
                     "center_x 0 center_y 0";

  frond_check_reads_as (text, "0.5 0 0 0.5 0.5 -0.25 1");
  frond_check_notice (text, "Line 1 was taken as a title");
  frond_check_notice ("element { target_color { 1,0,0.5 } }", "colours were left out");
}

static void
test_mistakes (void)
{
  frond_check_refused ("element {\n x 0\n spin 2\n}", "Line 3: “spin” does not belong");
  frond_check_refused ("element { x nought }", "“nought”");
  frond_check_refused ("element { x 0\n", "ends too soon");
  frond_check_refused ("element { asym 0 }", "not finite");
  frond_check_refused ("element { prob -1 }", "negative");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/gimp/meaning", test_meaning);
  g_test_add_func ("/gimp/free-layout", test_free_layout);
  g_test_add_func ("/gimp/mistakes", test_mistakes);
  return g_test_run ();
}

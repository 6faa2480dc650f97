#include "frond-check.h"

#define FIRST "0.1 0.2 -0.3 0.4 0.5 0.6"
#define SECOND "0.5 0 0 0.5 1 -2"
#define HALF ".5 0 0 .5 0 0 "

static void
test_library (void)
{
  g_autofree char *text = frond_check_get_sample ("library.ifs");
  g_autoptr (FrondLibrary) library = frond_check_parse (text);
  const FrondEntry *entries = library->entries;
  FrondRect region = frond_system_get_region (entries[0].system);

  g_assert_cmpuint (library->n_entries, ==, 3);
  g_assert_cmpstr (entries[0].system->name, ==, "gasket");
  g_assert_cmpstr (entries[0].system->description, ==, "three half-size copies");
  g_assert_true (region.x0 == 0 && region.x1 == 1 && region.y0 == 0 && region.y1 == 1);
  frond_check_maps (entries[0].system, HALF ".25 | .5 0 0 .5 .5 0 .25 | .5 0 0 .5 .25 .5 .5");
  g_assert_cmpstr (entries[1].name, ==, "Lévy curve");
  g_assert_cmpuint (entries[1].line, ==, 8);
  frond_check_maps (entries[1].system, ".5 -.5 .5 .5 0 0 .5 | .5 .5 -.5 .5 .5 .5 .5");
  g_assert_cmpstr (entries[2].name, ==, "solid");
  g_assert_null (entries[2].system);
  frond_check_contains (entries[2].problem, "3D");
}

static void
test_layouts (void)
{
  static const char *const layouts[] = {
    "leaf { " FIRST " 0.25 " SECOND " 0.75 }",
    "leaf {\n" FIRST " 0.25 # map 1\n" SECOND " 0.75 // map 2\n}",
    "leaf{" FIRST " 0.25\n" SECOND " 0.75}",
    "Some mail\n\nleaf ; mine\n\n{\n" FIRST " 0.25\n\n" SECOND " 0.75\n}\nBye",
    "leaf {\n0.1 0.2 -0.3\n0.4 0.5 0.6 0.25 0.5\n0 0 0.5 1\n-2\n0.75\n}",
    "leaf {\n0.1,0.2,-0.3,0.4,0.5,0.6,0.25\n0.5, 0,\t0, 0.5, 1, -2, 0.75,\n}",
    "leaf {\n0,1;0,2;-0,3;0,4;0,5;0,6;0,25\n0,5; 0; 0; 0,5; 1; -2; 0,75\n}",
    "leaf {\n0,1 0,2 -0,3 0,4 0,5 0,6 0,25 ; a; b\n0,5 0 0 0,5 1 -2 0,75\n}",
    "leaf {\n1/10 1/5 −3/10 4E-1 ½ +.6 25%\n1/2 0 0 1/2 1 -2 75 %\n}",
    "leaf { by me, in 1994\n" FIRST " 0.25 stem\n; not } yet {\n" SECOND " 0.75 ; 1 2\n}",
    "leaf { 1994\n" FIRST " 0.25\nnow the crown:\n" SECOND " 0.75\n}",
    "comment {\n1 2 3\n}\n;old {\n;1 1 1 1 1 1 1\n;}\nleaf {\n" FIRST " 0.25\n" SECOND " 0.75\n}",
    "set {\n type=ifs\n}\nIFS:leaf {\n" FIRST " 0.25\n" SECOND " 0.75\n}",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (layouts); i++)
    {
      g_autoptr (FrondSystem) system = frond_check_system (layouts[i]);

      g_assert_cmpstr (system->name, ==, "leaf");
      frond_check_reads_as (layouts[i], FROND_CHECK_ROWS);
    }
}

static void
test_rows_of_six (void)
{
  g_autoptr (FrondSystem) seven = frond_check_system ("a {\n" HALF "\n" HALF "\n" HALF "\n" HALF
                                                      "\n" HALF "\n" HALF "\n" HALF "\n}");

  g_assert_cmpuint (seven->n_maps, ==, 7);
  frond_check_reads_as ("r=0.5 {\n" HALF ".2\n" HALF ".2\n}", HALF ".2 |" HALF ".8");
  frond_check_reads_as ("a { " HALF " .25 0 0 .25 1 0 }", HALF ".8 | .25 0 0 .25 1 0 .2");
  frond_check_notice ("a {\n" HALF ".6\n" HALF "\n}", "Map 2 has no probability");
  frond_check_refused ("a { " HALF HALF HALF HALF HALF HALF HALF "}", "of 6 or of 7");
}

static void
test_running_sum (void)
{
  const char *negative =
      "a {\n" HALF "-0.143\n" HALF ".49\n" HALF ".49\n" HALF ".0098\n" HALF ".0098\n}";

  frond_check_reads_as (negative,
                        HALF "0 |" HALF ".347 |" HALF ".49 |" HALF ".0098 |" HALF ".1532");
  frond_check_notice (negative, "maps 1, 2, 5");
  frond_check_reads_as ("a {\n" HALF ".2\n" HALF ".2\n}", HALF ".2 |" HALF ".8");
  frond_check_reads_as ("a {\n" HALF ".7\n" HALF ".7\n" HALF ".7\n}",
                        HALF ".7 |" HALF ".3 |" HALF "0");
  frond_check_notice ("a {\n" HALF ".333333\n" HALF ".333333\n" HALF ".333333\n}", NULL);
}

static void
test_problems (void)
{
  frond_check_refused ("a {\n; nothing\n}", "empty");
  frond_check_refused ("a (3d) {\n" HALF "1\n}", "3D");
  frond_check_refused ("a {\n" HALF HALF "1\n}", "Line 2: Rows of 13 numbers");
  frond_check_refused ("a {\n" HALF ".5\n.5 0 0 .5 .5\n}", "Line 3: There are 5 numbers");
  frond_check_refused ("a {\n.5 0 O .5 0 0 1\n}", "Line 2: “O” is not a number");
  frond_check_refused ("a {\n.5 0 0 .5 0 0 1.0.0\n}", "“1.0.0” is not a number");
  frond_check_refused ("a {\n.5 0 0 .5-0.25 0 1\n}", "“.5-0.25” is not a number");
  frond_check_refused ("a {\n.5 0 0 .5 1e999 0 1\n}", "“1e999” is not a number");
  frond_check_refused ("\na {\n" HALF "1\n", "Line 2: The “{” of this entry is never closed");
  frond_check_refused ("a {\n" HALF ".1\n2 0 0 2 1 0 .5\n0 3 3 0 0 0 .4\n}", "maps 2, 3 expand");
  frond_check_refused ("a {\n reset=2004 type=mandel\n}", "parameters");
}

static void
test_one_bad_entry_spoils_no_other (void)
{
  g_autoptr (FrondLibrary) library =
      frond_check_parse ("open {\n1 2\nb { " HALF "1 } c { oops 1 2 3 }\nd {\n" HALF "1\n}");

  g_assert_cmpuint (library->n_entries, ==, 4);
  for (guint i = 0; i < 4; i++)
    g_assert_true ((library->entries[i].system != NULL) == (i % 2 == 1));
}

static void
test_nothing_is_dropped_silently (void)
{
  g_autofree char *par = frond_check_get_sample ("settings.par");

  frond_check_notice (par, "1 entry is not an “ifs:” entry");
  frond_check_notice ("a { " HALF "1 }\n" HALF "1\n", "line 2 stand outside");
  frond_check_notice ("a {\n" HALF "1\nsee page 12\n}", "Line 3 was taken as a remark");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fractint/library", test_library);
  g_test_add_func ("/fractint/layouts", test_layouts);
  g_test_add_func ("/fractint/rows-of-six", test_rows_of_six);
  g_test_add_func ("/fractint/running-sum", test_running_sum);
  g_test_add_func ("/fractint/problems", test_problems);
  g_test_add_func ("/fractint/one-bad-entry-spoils-no-other", test_one_bad_entry_spoils_no_other);
  g_test_add_func ("/fractint/nothing-is-dropped-silently", test_nothing_is_dropped_silently);
  return g_test_run ();
}

#include "frond-check.h"

#include "frond-model.h"
#include "frond-native.h"
#include "frond-system-parameters.h"
#include "frond-writers.h"

#include <string.h>

#define HALF "[Map 1]\nX=x/2\nY=y/2\n"
#define VERSION_1 "[System]\nVersion=1\n"

static void
test_sample (void)
{
  g_autofree char *text = frond_check_get_sample ("version-2.frond");
  g_autoptr (FrondSystem) system = frond_check_system (text);
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autofree char *written = frond_native_write (system);
  const FrondPoint p = { 1, 2 }, q = { 8, 16 };

  frond_check_notice (text, NULL);
  g_assert_cmpstr (written, ==, text);
  g_assert_cmpfloat_with_epsilon (model->maps[0].weight, 3.0 / 7, 1e-15);
  g_assert_cmpfloat (frond_point_distance (frond_model_map_apply (&model->maps[0], p, q),
                                           (FrondPoint){ 0, -0.75 }),
                     <, 1e-15);
  g_assert_cmpfloat (frond_point_distance (frond_model_map_apply (&model->maps[1], p, q),
                                           (FrondPoint){ 1.25, -3 }),
                     <, 1e-15);
}

static void
check_written (const char *text, const char *words)
{
  g_autoptr (FrondSystem) system = frond_check_system (text);
  g_autofree char *written = frond_native_write (system);
  g_autoptr (FrondSystem) again = frond_check_system (written);

  frond_check_contains (written, words);
  g_assert_true (frond_system_equal (system, again));
}

static void
test_earliest_version_is_written (void)
{
  check_written ("[System]\nVersion=2\n" HALF, "Version=1\n");
  check_written ("[Parameters]\n# None\n" HALF, "Version=1\n");
  check_written ("[Map 1]\nZ=z/2\n", "Version=2\n");
  check_written (HALF "[Parameters]\na=1\n", "Version=2\n");
}

static void
test_version_1_keeps_new_keys_off (void)
{
  static const char text[] = VERSION_1 HALF "Z=z/3\n[Parameters]\na=oops\n";
  g_autoptr (FrondSystem) system = frond_check_system (text);
  g_autoptr (FrondSystem) again = NULL;
  g_autofree char *written = NULL;

  frond_check_maps (system, "0.5 0 0 0.5 0 0 1");
  frond_check_notice (text, "“Z” on line 6 is kept, but has no effect in a file of version 1");
  frond_check_notice (text, "[Parameters] on line 7 is kept");
  frond_check_notice (HALF "Z=z/3\n", "Version=2");
  check_written (text, "Version=1\n");
  check_written (text, "\nZ=z/3\n");
  check_written (text, "[Parameters]\na=oops\n");

  /* Nor does an edit that needs version 2 wake them. */
  g_assert_true (frond_system_add_parameter (system, "b", "1", NULL, NULL));
  written = frond_native_write (system);
  frond_check_contains (written, "[Parameters]\nb=1\n# a=oops\n");
  frond_check_contains (written, "# Z=z/3\n");
  again = frond_check_system (written);
  frond_check_maps (again, "0.5 0 0 0.5 0 0 1");
}

static void
test_mistakes (void)
{
  frond_check_refused (VERSION_1 "[Map 1]\nZ=z/2\n", "write Version=2");
  frond_check_refused (VERSION_1 "[Parameters]\na=1\n[Map 1]\nX=ax\nY=0\n", "write Version=2");
  frond_check_refused ("[System]\nVersion=2\n" HALF "Z=z\n", "takes the place of X and Y");
  frond_check_refused ("[System]\nOrder=1\n[Map 1]\nZ=z2/2\n", "second point");
  frond_check_refused ("[Map 1]\nZ=z/2 + c\n", "Line 2, column 9, key Z");
  frond_check_refused ("[Parameters]\ne=1\n" HALF, "“e” has a meaning");
  frond_check_refused ("[Parameters]\na=1\na=2\n" HALF, "Line 3");
  frond_check_refused ("[Parameters]\na=z\n" HALF, "without x, y or z");
  frond_check_refused ("[Parameters]\na=\n" HALF, "A value is needed");
  frond_check_refused ("[Parameters]\na=-1\n" HALF "Probability=a\n", "cannot be negative");
  frond_check_refused ("[Parameters]\na=1\n[Parameter Ranges]\na=1;1\n" HALF, "must differ");
  frond_check_refused ("[Parameters]\na=1\n[Parameter Ranges]\nb=0;1\n" HALF, "no parameter “b”");
}

static void
test_other_formats (void)
{
  g_autoptr (FrondSystem) system = frond_check_system (
      "[Parameters]\nλ=i/2\np=3\n[Map 1]\nZ=λz+1\nProbability=p\n[Map 2]\nZ=z/2\nProbability=1\n");
  g_autoptr (GPtrArray) notices = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *fractint = frond_write_fractint (system, notices, NULL);
  g_autofree char *latex = frond_write_latex (system, NULL);
  g_autofree char *text = frond_write_text (system, NULL);

  frond_check_reads_as (fractint, "0 -0.5 0.5 0 1 0 0.75 | 0.5 0 0 0.5 0 0 0.25");
  frond_check_contains (notices->pdata[1], "parameters were replaced");
  frond_check_contains (notices->pdata[2], "complex formulas");
  frond_check_contains (latex, "\\lambda  &= i/2 \\\\\n");
  frond_check_contains (latex, "\\phi_{1}(z) &= \\lambda \\,z + 1, & p_{1} &\\propto p");
  frond_check_contains (text, "λ = i/2\n");
  frond_check_contains (text, "z' = λz+1\n");
  frond_check_reads_as (text, "0 -0.5 0.5 0 1 0 3 | 0.5 0 0 0.5 0 0 1");
  frond_check_reads_as (latex, "0 -0.5 0.5 0 1 0 3 | 0.5 0 0 0.5 0 0 1");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/version-2/sample", test_sample);
  g_test_add_func ("/version-2/earliest-version-is-written", test_earliest_version_is_written);
  g_test_add_func ("/version-2/version-1-keeps-new-keys-off", test_version_1_keeps_new_keys_off);
  g_test_add_func ("/version-2/mistakes", test_mistakes);
  g_test_add_func ("/version-2/other-formats", test_other_formats);
  return g_test_run ();
}

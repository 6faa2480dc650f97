/* The keys for named sets and memory. */
#include "frond-check.h"

#include "frond-chain.h"
#include "frond-native.h"
#include "frond-sets.h"
#include "frond-writers.h"

#include <string.h>

#define LEFT "X=x/2\nY=y/2\n"
#define RIGHT "X=x/2+1\nY=y/2+1\n"
#define MAP(n, keys) "[Map " #n "]\n" LEFT keys "\n"
#define LOOP(n, set) MAP (n, "From=" set "\nTo=" set)

static void
test_sample (void)
{
  g_autofree char *text = frond_check_get_sample ("version-2-sets.frond");
  g_autoptr (FrondSystem) system = frond_check_system (text);
  g_autofree char *written = frond_native_write (system);
  g_auto (FrondChain) chain = frond_chain_new (system);

  frond_check_notice (text, NULL);
  g_assert_cmpstr (written, ==, text);
  g_assert_cmpstr (system->sets[0].name, ==, "left ; #1");
  g_assert_true (!system->sets[0].shown && system->sets[1].shown);
  g_assert_true (system->maps[0].from == 0 && system->maps[0].to == 1);
  /* Map 2 leads to 3 always, and 3 to 2 once in four times. */
  g_assert_cmpfloat_with_epsilon (chain.weights[1], 0.2, 1e-12);
}

static void
check_reads_back (const FrondSystem *system)
{
  g_autofree char *written = frond_native_write (system);
  g_autoptr (FrondSystem) again = frond_check_system (written);

  g_assert_true (frond_system_equal (system, again));
}

static void
test_random_systems_read_back (void)
{
  static const char *const names[] = {
    "", "main", " a ", "a", "a,a", "\"b\"", "#", "c #\\;\n", "ü"
  };
  static const double factors[] = { 0, 0, 1, 1.0 / 3, 1e300 };
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 200; trial++)
    {
      g_autoptr (FrondSystem) system = frond_system_new ();
      const int n = g_rand_int_range (random, 1, 5);

      for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
        if (g_rand_int_range (random, 0, 3) == 0)
          {
            const guint set = frond_system_add_set (system, names[i]);

            system->sets[set].shown = g_rand_boolean (random);
          }
      for (int i = 0; i < n; i++)
        {
          FrondMap *map = frond_system_add_affine (system, &(FrondAffine){ 0.5, 0, 0, 0.5, i, 0 });

          map->from = g_rand_int (random) % MAX (system->n_sets, 1);
          map->to = g_rand_int (random) % MAX (system->n_sets, 1);
        }
      for (guint i = 0; i < trial % 8; i++)
        frond_system_set_factor (system, g_rand_int (random) % n, g_rand_int (random) % n,
                                 factors[g_rand_int (random) % G_N_ELEMENTS (factors)]);
      check_reads_back (system);
    }
}

static void
test_after_means_the_headers (void)
{
  g_autoptr (FrondSystem) system = frond_check_system (
      MAP (30, "After=10, 30 # not 20\nFactors=10 : 1/4") MAP (10, "After=20 30") MAP (20, ""));
  const double expected[3][3] = { { 0, 1, 0.25 }, { 1, 1, 0 }, { 1, 1, 1 } };

  for (guint i = 0; i < 9; i++)
    g_assert_cmpfloat (frond_system_get_factor (system, i / 3, i % 3), ==, expected[i / 3][i % 3]);
}

static void
test_omitted_sets (void)
{
  static const char fed[] = MAP (1, "") MAP (2, "To=image");
  static const char loops[] = MAP (1, "To=A") MAP (2, "To=B");
  g_autoptr (FrondSystem) a = frond_check_system (fed);
  g_autoptr (FrondSystem) b = frond_check_system (loops);

  g_assert_cmpstr (a->sets[a->maps[0].to].name, ==, "main");
  g_assert_true (a->maps[0].from == a->maps[0].to && a->maps[1].from == a->maps[0].to);
  frond_check_notice (fed, "the set “main” was taken");
  g_assert_true (b->n_sets == 2 && b->maps[0].from == 0 && b->maps[1].from == 1);
  frond_check_notice (loops, "To was taken");
}

static void
test_weights_go_by_set (void)
{
  static const char text[] = MAP (1, "To=A\nProbability=1") MAP (2, "To=A\nProbability=3")
      MAP (3, "To=B\nProbability=0.1\nMaxPlus=-2") MAP (4, "To=B\nMaxPlus=-3");
  g_autoptr (FrondSystem) system = frond_check_system (text);

  frond_check_maps (system,
                    ".5 0 0 .5 0 0 .25 | .5 0 0 .5 0 0 .75 | .5 0 0 .5 0 0 .1 | .5 0 0 .5 0 0 .9");
  g_assert_cmpfloat (system->maps[3].max_plus.value, ==, -1);
  frond_check_notice (text, "into “A” add up to 4");
}

static void
test_notices (void)
{
  frond_check_notice ("Show=A B\n" LOOP (1, "A") LOOP (2, "B"), NULL);
  frond_check_notice (LOOP (1, "A") MAP (2, "From=B\nTo=A"), "Set “B” is empty");
  frond_check_notice ("Show=A\n" LOOP (1, "A") LOOP (2, "B"), "Set “B” is hidden");
  frond_check_notice (MAP (1, "After=1") MAP (2, "After=2"), "more than one stationary measure");
  frond_check_notice (MAP (1, "") MAP (2, "After="), "Map 2 draws nothing");
  frond_check_notice (MAP (1, "") "[Map 2]\nZ=3z+1\n[Map 3]\nZ=2z\nTo=B\n[Map 4]\nZ=9z\n",
                      "maps 2, 4 expand");
  frond_check_notice ("Order=2\n" LOOP (1, "A"), "do not apply to a two-point system");
}

static void
test_version_1_keeps_the_keys_off (void)
{
  static const char text[] = "Version=1\nShow=oops\n" MAP (1, "After=7\nFrom=A");
  g_autoptr (FrondSystem) system = frond_check_system (text);
  g_autofree char *kept = frond_native_write (system);
  g_autofree char *edited = NULL;

  g_assert_false (frond_system_is_directed (system));
  frond_check_notice (text, "“Show” on line 2 is kept, but has no effect in a file of version 1");
  frond_check_notice (text, "“After” on line 6 is kept, but has no effect in a file of version 1");
  frond_check_contains (kept, "Version=1\n");
  frond_check_contains (kept, "\nAfter=7\nFrom=A\n");
  check_reads_back (system);

  frond_system_add_set (system, "B");
  edited = frond_native_write (system);
  frond_check_contains (edited, "Version=2\n");
  frond_check_contains (edited, "\n# Show=oops\n");
  frond_check_contains (edited, "\n# After=7\n# From=A\n");
}

static void
test_mistakes (void)
{
  frond_check_refused (MAP (1, "After=1;2"), "Line 4, column 9, key After: There is no [Map 2]");
  frond_check_refused (MAP (1, "After=1-3"), "“1-3” is not the number of a map");
  frond_check_refused (MAP (1, "Factors=2"), "as in 1:0.5");
  frond_check_refused (MAP (1, "Factors=1:-2"), "cannot be negative");
  frond_check_refused (MAP (1, "Factors=1:1/0"), "Line 4, column 9, key Factors");
  frond_check_refused (MAP (1, "Factors=1:2;1:3"), "column 13, key Factors: This map already");
  frond_check_refused (MAP (1, "After=2\nFactors=1:2") MAP (2, ""), "is not in After");
  frond_check_refused (MAP (1, "From=A;B"), "column 8, key From: A map has one set");
  frond_check_refused ("Show=A; b\n" LOOP (1, "A"), "column 9, key Show: No map has a set “b”");
}

static void
test_limits (void)
{
  g_autoptr (GString) sets = g_string_new (NULL);
  g_autoptr (GString) memory = g_string_new (MAP (1, "After=2"));

  for (guint i = 0; i <= FROND_MAX_SETS; i++)
    {
      g_string_append_printf (sets, "[Map]\n" LEFT "To=%u\n", i);
      g_string_append (memory, i > 0 ? "[Map]\n" RIGHT : "");
    }
  frond_check_refused (sets->str,
                       "Line 1028, column 4, key To: A system can have at most 256 sets");
  frond_check_refused (memory->str, "key After: A system with memory can have at most 256 maps");
}

static void
check_writers_refuse (const char *text, const char *words)
{
  g_autoptr (FrondSystem) system = frond_check_system (text);
  GError *errors[3] = { NULL };

  g_assert_null (frond_write_fractint (system, NULL, &errors[0]));
  g_assert_null (frond_write_text (system, &errors[1]));
  g_assert_null (frond_write_latex (system, &errors[2]));
  for (gsize i = 0; i < G_N_ELEMENTS (errors); i++)
    {
      frond_check_contains (errors[i]->message, words);
      g_error_free (errors[i]);
    }
}

static void
test_other_formats_refuse (void)
{
  check_writers_refuse (LOOP (1, "A") LOOP (2, "B"), "several sets");
  check_writers_refuse (MAP (1, "After=2") MAP (2, ""), "memory");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sets/sample", test_sample);
  g_test_add_func ("/sets/random-systems-read-back", test_random_systems_read_back);
  g_test_add_func ("/sets/after-means-the-headers", test_after_means_the_headers);
  g_test_add_func ("/sets/omitted-sets", test_omitted_sets);
  g_test_add_func ("/sets/weights-go-by-set", test_weights_go_by_set);
  g_test_add_func ("/sets/notices", test_notices);
  g_test_add_func ("/sets/version-1-keeps-the-keys-off", test_version_1_keeps_the_keys_off);
  g_test_add_func ("/sets/mistakes", test_mistakes);
  g_test_add_func ("/sets/limits", test_limits);
  g_test_add_func ("/sets/other-formats-refuse", test_other_formats_refuse);
  return g_test_run ();
}

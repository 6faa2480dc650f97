#include "frond-check.h"
#include "frond-model.h"

#include <complex.h>

#define FLAME(body) "<flame>" body "</flame>"
#define HALF "<xform weight='1' linear='1' coefs='.5 0 0 .5 1 2'/>"
#define HALF_ROW ".5 0 0 .5 1 -2 "

static void
test_library (void)
{
  g_autofree char *text = frond_check_get_sample ("flames.flame");
  g_autoptr (FrondLibrary) library = frond_check_parse (text);
  const FrondSystem *curved = library->entries[1].system;

  g_assert_cmpuint (library->n_entries, ==, 2);
  g_assert_cmpstr (library->entries[0].name, ==, "plain");
  frond_check_maps (library->entries[0].system, ".1 -.3 -.2 .4 .5 -.6 .25 | 0 .5 -.5 0 0 -2 .75");
  g_assert_false (library->entries[0].system->look.has_view);
  g_assert_cmpuint (library->entries[1].line, ==, 8);
  g_assert_cmpuint (curved->n_maps, ==, 5);
  g_assert_cmpfloat_with_epsilon (curved->maps[2].probability.value, 0.125, 1e-15);
  g_assert_true (curved->look.has_view && curved->look.view.centre.y == -1
                 && curved->look.view.width == 4 && curved->look.view.height == 3);
}

static void
test_dialects (void)
{
  static const char *const texts[] = {
    FLAME ("<xform weight='2' linear3D='.75' linear='.25' flatten='1' coefs='.5 0 0 .5 1 2 '/>"),
    FLAME ("<xform weight='1' var1='0' swirl='1' coefs='.5 0 0 .5 1 2'/>"),
    FLAME ("<xform weight='1' var='1 0 0' coefs='.5 0 0 .5 1 2' chaos='2 0'/>"),
    FLAME ("<xform weight='1' linear='1' blur='0' blur_size='3' julian_power='2' x_color='1 1' "
           "coefs='.5 0 0 .5 1 2'/><palette>00</palette><edit><xform/></edit>"),
    "Title\n<FLAME><XForm Weight='0,5' LINEAR='100%' Coefs='0,5 0 0 1/2\n1 2'/></FLAME> & more",
    FLAME (HALF "<finalxform enabled='0' swirl='1'/><symmetry kind='1'/>"),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    frond_check_reads_as (texts[i], HALF_ROW "1");
}

static void
test_final_camera_and_symmetry (void)
{
  /* The fixed point (2, 4) is doubled and moved to (5, 8), or turned about (2, 0) to (−2, 0). */
  frond_check_reads_as (FLAME ("<finalxform linear='2' post='1 0 0 1 1 0'/>" HALF),
                        ".5 0 0 .5 2.5 -4 1");
  frond_check_reads_as ("<flame center='2 0' rotate='90'>" HALF "</flame>", ".5 0 0 .5 -1 0 1");
  frond_check_reads_as (FLAME (HALF "<symmetry kind='4'/>"),
                        HALF_ROW ".25 | 0 1 -1 0 0 0 .25 | -1 0 0 -1 0 0 .25 | 0 -1 1 0 0 0 .25");
  frond_check_reads_as (FLAME (HALF "<symmetry kind='-1'/>"), HALF_ROW ".5 | -1 0 0 1 0 0 .5");
}

#define LEFT(attributes) "<xform weight='1' linear='1' coefs='.5 0 0 0 0 0' " attributes "/>"
#define RIGHT(attributes) "<xform weight='3' linear='1' coefs='.5 0 0 0 .5 0' " attributes "/>"

/* Of x in the picture. All the maps must be affine. */
static void
check_mean (const char *text, double expected)
{
  g_autoptr (FrondSystem) system = frond_check_system (text);
  g_autoptr (FrondModel) model = frond_model_new (system);
  double means[FROND_MAX_SETS] = { 0 }, mean = 0;

  for (guint step = 0; step < 100; step++)
    for (guint set = 0; set < model->n_sets; set++)
      {
        double sum = 0;

        for (const FrondModelMap *map = frond_model_begin (model, set);
             map < frond_model_end (model, set); map++)
          sum += map->weight
                 * (map->coefficients.first.a * means[map->from] + map->coefficients.first.e);
        means[set] = sum;
      }
  for (guint set = 0; set < model->n_sets; set++)
    mean += model->sets[set].share * means[set];
  g_assert_cmpfloat_with_epsilon (mean, expected, 1e-12);
}

/* The binary digits of x are the maps, latest first, so its mean is the share of the right one. */
static void
test_xaos (void)
{
  check_mean (FLAME (LEFT ("") RIGHT ("")), 0.75);
  /* Left to right 3/4, and back always. */
  check_mean (FLAME (LEFT ("") RIGHT ("chaos='1 0'")), 3.0 / 7);
  /* Left to right 1/2, and back 1/7. The row counts the xform that is left out. */
  check_mean (FLAME (LEFT ("chaos='3'") "<xform/>" RIGHT ("chaos='1 5 -2'")), 7.0 / 9);
  /* The mirror keeps the factor 1: it follows the right map 1/7 of the time, and itself 1/4, so it
   * has 4/25 of the steps. The means after each solve r = (6r/7 + m/7 + 1)/2 and m = -(3r/4 + m/4).
   */
  check_mean (FLAME (RIGHT ("chaos='2'") "<symmetry kind='-1'/>"), (21 - 4 * 0.6) / 25 * 35 / 43);
}

static void
test_hidden_and_dimmed (void)
{
  check_mean (FLAME (LEFT ("") RIGHT ("opacity='0'")), 0.375);
  check_mean (FLAME (LEFT ("plotmode='off'") RIGHT ("")), 0.875);
  check_mean ("<flame soloxform='0'>" LEFT ("") RIGHT ("") "</flame>", 0.375);
  check_mean (FLAME (LEFT ("") RIGHT ("opacity='.5'")), (1 * 0.375 + 0.3 * 0.875) / 1.3);
  /* The means after each map solve r = (l + 1)/2 and l = (l/4 + 3r/4)/2. */
  check_mean (FLAME (LEFT ("opacity='0'") RIGHT ("chaos='1 0'")), 7.0 / 11);
  /* The mirror is hidden too: r = (3r/4 + m/4 + 1)/2, and m is as above. */
  check_mean ("<flame soloxform='0'>" RIGHT ("") "<symmetry kind='-1'/></flame>", 5.0 / 7);
  frond_check_notice (FLAME (LEFT ("opacity='0'") RIGHT ("")), NULL);
  frond_check_refused (FLAME (LEFT ("opacity='0'")), "hides all");
}

static void
test_final_is_a_set (void)
{
  g_autoptr (FrondSystem) system = frond_check_system (FLAME (HALF "<finalxform spherical='1'/>"));
  const FrondMap *final = &system->maps[1];

  g_assert_true (!system->sets[final->from].shown && system->sets[final->to].shown);
  g_assert_true (system->maps[0].to == final->from && system->memory == NULL);
  g_assert_cmpfloat (
      frond_point_distance (frond_map_apply (final, (FrondPoint){ 2, -4 }, (FrondPoint){ 0 }),
                            (FrondPoint){ 0.1, -0.2 }),
      <, 1e-9);
  check_mean (FLAME (LEFT ("") RIGHT ("") "<finalxform linear='1' coefs='2 0 0 0 1 0'/>"), 2.5);
  check_mean (FLAME (LEFT ("") RIGHT ("") "<finalxform linear='3' opacity='.25'/>"), 0.75 * 1.5);
  check_mean (FLAME (LEFT ("") RIGHT ("opacity='0'") "<finalxform linear='3' opacity='.25'/>"),
              0.375 * 1.5);
}

static void
check_variation (const char *name, double complex expected)
{
  g_autofree char *text = g_strdup_printf (
      FLAME ("<xform weight='1' %s='.5' coefs='.5 .1 -.2 .4 .3 .2' post='0 1 -1 0 .1 0'/>"
             "<xform weight='9' linear='.1'/>"),
      name);
  g_autoptr (FrondSystem) system = frond_check_system (text);
  FrondPoint image = frond_map_apply (&system->maps[0], (FrondPoint){ 1, -2 }, (FrondPoint){ 0 });
  double complex posted = 0.5 * expected * I + 0.1;

  g_assert_cmpfloat_with_epsilon (image.x, creal (posted), 1e-9);
  g_assert_cmpfloat_with_epsilon (image.y, -cimag (posted), 1e-9);
}

/* Against the same maps written with complex numbers. */
static void
test_variations (void)
{
  double complex z = 0.4 + 1.1 * I; /* the coefs applied to (1, 2), with y down */
  double r = cabs (z), angle = G_PI / 2 - carg (z);

  check_variation ("sinusoidal", sin (0.4) + sin (1.1) * I);
  check_variation ("spherical", 1 / conj (z));
  check_variation ("swirl", z * cexp ((G_PI / 2 - r * r) * I));
  check_variation ("horseshoe", z * z / r);
  check_variation ("polar", angle / G_PI + (r - 1) * I);
  check_variation ("heart", -I * r * cexp (angle * r * I));
  check_variation ("julia", csqrt (I * conj (z)));
  check_variation ("eyefish", 2 * z / (r + 1));
  check_variation ("fisheye", 2 * I * conj (z) / (r + 1));
  check_variation ("bubble", z / (r * r / 4 + 1));
  check_variation ("exponential", cexp (0.4 - 1 + G_PI * 1.1 * I));
  check_variation ("cosine", ccos (G_PI * 0.4 + 1.1 * I));
  check_variation ("popcorn", z + 0.3 * sin (tan (3.3)) + 0.2 * sin (tan (1.2)) * I);
  check_variation ("exp", cexp (z));
  check_variation ("log", clog (z));
  check_variation ("sin", csin (z));
  check_variation ("cos", ccos (z));
  check_variation ("sinh", csinh (z));
  check_variation ("cosh", ccosh (z));
}

/* Its images must be the roots of z^dist, of which juliascope mirrors every other. */
static void
check_roots (const char *name, int power)
{
  g_autofree char *text = g_strdup_printf (
      FLAME ("<xform weight='1' %s='.5' %s_power='%d' %s_dist='.7' coefs='1 0 0 1 .3 .2'/>"), name,
      name, power, name);
  g_autoptr (FrondSystem) system = frond_check_system (text);
  double complex z = 1.3 + 2.2 * I;

  g_assert_cmpint (system->n_maps, ==, ABS (power));
  for (guint k = 0; k < system->n_maps; k++)
    {
      FrondPoint image =
          frond_map_apply (&system->maps[k], (FrondPoint){ 1, -2 }, (FrondPoint){ 0 });
      double complex w = g_str_equal (name, "juliascope") && k % 2 == 1 ? conj (z) : z;
      double complex root =
          0.5 * cexp ((0.7 * log (cabs (w)) + (carg (w) + 2 * G_PI * k) * I) / power);

      g_assert_cmpfloat_with_epsilon (image.x, creal (root), 1e-9);
      g_assert_cmpfloat_with_epsilon (image.y, -cimag (root), 1e-9);
      g_assert_cmpfloat_with_epsilon (system->maps[k].probability.value, 1.0 / ABS (power), 1e-9);
    }
}

static void
test_roots (void)
{
  check_roots ("julian", 3);
  check_roots ("julian", -2);
  check_roots ("juliascope", 4);
  frond_check_refused (FLAME ("<xform weight='1' julian='1' julian_power='2.5'/>"), "whole number");
  frond_check_refused (FLAME ("<xform weight='1' julian='1' julian_power='1e9'/>"), "at most 1000");
}

static void
test_splits_moves_the_origin (void)
{
  g_autoptr (FrondSystem) system =
      frond_check_system (FLAME ("<xform weight='1' splits='.5' splits_x='-2' splits_y='1'/>"));
  FrondPoint image = frond_map_apply (&system->maps[0], (FrondPoint){ 0 }, (FrondPoint){ 0 });

  g_assert_true (image.x == -1 && image.y == -0.5);
}

static void
test_problems (void)
{
  frond_check_refused (FLAME (""), "empty");
  frond_check_refused (FLAME ("\n<xform weight='1' radial_blur='1'/>"),
                       "Line 2: Frond has no formula for the variation “radial_blur”");
  frond_check_refused (FLAME (LEFT ("chaos='x'")), "chaos=");
  frond_check_refused (FLAME (LEFT ("chaos='0'") "<symmetry kind='257'/>"), "at most 256 maps");
  frond_check_refused (FLAME (LEFT ("opacity='0'") "<symmetry kind='256'/>"), "at most 256 maps");
  frond_check_refused (FLAME (HALF "<finalxform blur='1'/>"), "the variation “blur”");
  frond_check_refused (FLAME (HALF "<symmetry kind='0'/>"), "chance");
  frond_check_refused (FLAME (HALF "<symmetry kind='1e9'/>"), "at most 1000 maps");
  frond_check_refused (FLAME ("<xform weight='-1' linear='.5'/>"), "negative");
  frond_check_refused (FLAME ("<xform coefs='1 0 0 1 0'/>"), "coefs=\"1 0 0 1 0\"");
}

static void
test_one_bad_flame_spoils_no_other (void)
{
  g_autoptr (FrondLibrary) library = frond_check_parse (
      "<a>\n<flame name='x'>\n<xform weight=1/></flame>\n<flame>" HALF "\n" FLAME (HALF));

  g_assert_cmpuint (library->n_entries, ==, 3);
  frond_check_contains (library->entries[0].problem, "Line 3: The XML is not well formed");
  frond_check_contains (library->entries[1].problem, "Line 4: This flame is never closed");
  frond_check_maps (library->entries[2].system, HALF_ROW "1");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/flame/library", test_library);
  g_test_add_func ("/flame/dialects", test_dialects);
  g_test_add_func ("/flame/final-camera-and-symmetry", test_final_camera_and_symmetry);
  g_test_add_func ("/flame/xaos", test_xaos);
  g_test_add_func ("/flame/hidden-and-dimmed", test_hidden_and_dimmed);
  g_test_add_func ("/flame/final-is-a-set", test_final_is_a_set);
  g_test_add_func ("/flame/variations", test_variations);
  g_test_add_func ("/flame/roots", test_roots);
  g_test_add_func ("/flame/splits-moves-the-origin", test_splits_moves_the_origin);
  g_test_add_func ("/flame/problems", test_problems);
  g_test_add_func ("/flame/one-bad-flame-spoils-no-other", test_one_bad_flame_spoils_no_other);
  return g_test_run ();
}

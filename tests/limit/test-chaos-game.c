/* The chaos game by the point, and by a given number of points. */

#include "frond-orbit.h"
#include "frond-pictures.h"

enum
{
  N_MOVES = 20000,
};

static void
check_moves (const char *maps, const double probabilities[3])
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, maps);
  g_autoptr (FrondOrbit) game = frond_orbit_new (model, 7);
  g_autoptr (FrondOrbit) twin = frond_orbit_new (model, 7);
  FrondPoint last = model->start[0];
  double counts[3] = { 0 };

  for (guint n = 0; n < N_MOVES; n++)
    {
      FrondOrbitMove move, same;
      FrondPoint image;

      g_assert_true (frond_orbit_move (game, &move));
      g_assert_true (frond_orbit_move (twin, &same));
      image = frond_model_map_apply (move.map, last, move.partner);
      g_assert_cmpfloat (frond_point_distance (move.from, last), ==, 0);
      g_assert_cmpfloat (frond_point_distance (move.to, image), ==, 0);
      g_assert_cmpfloat (frond_point_distance (move.to, same.to), ==, 0);
      counts[move.map->index]++;
      last = move.to;
    }
  for (guint i = 0; i < 3; i++)
    g_assert_cmpfloat (fabs (counts[i] / N_MOVES - probabilities[i]), <=, 0.05 * probabilities[i]);
}

static void
test_moves (void)
{
  check_moves ("x/2 @ y/2 @ 0.7 | x/2 + 1/2 @ y/2 @ 0 | x/2 @ y/2 + 1/2 @ 0.3",
               (double[]){ 0.7, 0, 0.3 });
  check_moves (PAIRED, (double[]){ 1.0 / 3, 1.0 / 3, 1.0 / 3 });
}

static void
test_no_maps (void)
{
  g_autoptr (FrondSystem) system = frond_system_new ();
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autoptr (FrondOrbit) game = frond_orbit_new (model, 1);
  FrondOrbitMove move;

  g_assert_false (frond_orbit_move (game, &move));
}

/* The points of a short game are the first of a longer one, so a picture fills in as it grows. */
static void
test_given_samples (void)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, FROND_TEST_SIERPINSKI);
  FrondRequest request = frond_test_request (AROUND_UNIT_SQUARE, 200, FROND_ENGINE_CHAOS);
  g_autoptr (FrondField) before = NULL;

  for (request.samples = 1; request.samples < 100000; request.samples *= 13)
    {
      FrondLimitReport report;
      g_autoptr (FrondField) field = frond_test_render (model, &request, &report);

      g_assert_cmpuint (report.samples, ==, request.samples);
      g_assert_cmpfloat_with_epsilon (frond_test_measure (field, AROUND_UNIT_SQUARE), 1, 1e-12);
      for (gsize i = 0; i < frond_field_get_size (field); i++)
        {
          double count = field->weight[i] * (double) request.samples;

          g_assert_cmpfloat_with_epsilon (count, round (count), 1e-9);
          g_assert_true (count > 0 || before == NULL || before->weight[i] == 0);
        }
      g_clear_pointer (&before, frond_field_unref);
      before = g_steal_pointer (&field);
    }
}

/* On the square, a pixel's probability is the product of the weights along its address. The second
 * spelling is the same maps as formulas. One map gets less than one point of a batch. */
static void
test_noise (void)
{
  const double weights[] = { 0.5, 0.3, 0.1995, 0.0005 };
  const char *const systems[] = {
    "x/2 @ y/2 @ 0.5 | x/2 + 1/2 @ y/2 @ 0.3 | x/2 @ y/2 + 1/2 @ 0.1995"
    "| x/2 + 1/2 @ y/2 + 1/2 @ 0.0005",
    "sqrt(x^2)/2 @ y/2 @ 0.5 | x/2 + 1/2 @ y/2 @ 0.3 | x/2 @ hypot(y, 0)/2 + 1/2 @ 0.1995"
    "| x/2 + 1/2 @ abs(y)/2 + 1/2 @ 0.0005",
  };
  FrondRequest request = frond_test_request (UNIT_SQUARE, 32, FROND_ENGINE_CHAOS);

  request.samples = 4000000;
  for (gsize n = 0; n < G_N_ELEMENTS (systems); n++)
    {
      g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, systems[n]);
      g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);
      double chi_squared = 0, n_terms = 0;

      for (guint i = 0; i < 32 * 32; i++)
        {
          const double count = field->weight[i] * (double) request.samples;
          double expected = (double) request.samples;

          for (guint bit = 0; bit < 5; bit++)
            expected *= weights[(i % 32 >> bit & 1) + 2 * ((31 - i / 32) >> bit & 1)];
          chi_squared += expected > 5 ? pow (count - expected, 2) / expected : 0;
          n_terms += expected > 5;
        }
      /* Independent samples would give 1, give or take 0.07. */
      g_assert_cmpfloat (chi_squared / n_terms, <, 1.2);
      g_assert_cmpfloat_with_epsilon (frond_test_measure (field, (FrondRect){ 0.5, 1, 0.5, 1 }),
                                      weights[3], 0.05 * weights[3]);
    }
}

static double
get_owned_share (const FrondField *field, FrondOwner owner)
{
  double count = 0;

  for (gsize i = 0; i < frond_field_get_size (field); i++)
    count += field->owner[i] == owner;
  return count / (double) frond_test_count_lit (field);
}

/* The first and the last map are the same, and share a quarter of the square as 1 to 3. */
static void
test_owners (void)
{
  g_autoptr (FrondModel) model =
      frond_test_model (PROBABILITY, "x/2 @ y/2 @ 1 | x/2 + 1/2 @ y/2 @ 4 | x/2 @ y/2 + 1/2 @ 4"
                                     "| x/2 + 1/2 @ y/2 + 1/2 @ 4 | x/2 @ y/2 @ 3");
  FrondRequest request = frond_test_request (UNIT_SQUARE, 100, FROND_ENGINE_CHAOS);
  g_autoptr (FrondField) plain = NULL;
  g_autoptr (FrondField) spotlit = NULL;

  request.samples = 6000000;
  plain = frond_test_render (model, &request, NULL);
  g_assert_cmpfloat_with_epsilon (get_owned_share (plain, 1), 1 / 16.0, 0.008);
  for (guint threads = 1; threads <= 5; threads += 2)
    {
      g_autoptr (FrondLimit) limit = frond_limit_new (model);
      FrondLimitReport report;
      g_autoptr (FrondField) field = frond_limit_render (
          limit, &request, &(FrondControl){ .threads = threads }, &report, NULL);

      frond_test_assert_same (field, plain);
    }
  request.spotlight = 0;
  spotlit = frond_test_render (model, &request, NULL);
  g_assert_cmpfloat (get_owned_share (spotlit, 1), ==, 0.25);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/chaos-game/moves", test_moves);
  g_test_add_func ("/chaos-game/no-maps", test_no_maps);
  g_test_add_func ("/chaos-game/given-samples", test_given_samples);
  g_test_add_func ("/chaos-game/noise", test_noise);
  g_test_add_func ("/chaos-game/owners", test_owners);
  return g_test_run ();
}

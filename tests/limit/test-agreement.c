/* The engines against each other and against the exact iterates, within the bounds they state. */

#include "frond-analysis.h"
#include "frond-iterate.h"
#include "frond-pictures.h"

enum
{
  SIZE = 128,
};

static FrondField *
render_exactly (const FrondModel *model, guint steps, const FrondViewport *viewport)
{
  const FrondControl control = { 0 };
  g_autoptr (FrondIterate) iterate = frond_iterate_new_start (model, NULL);

  for (guint n = 0; n < steps; n++)
    {
      g_autoptr (FrondIterate) before = iterate;

      iterate = frond_iterate_step (before, model, FROND_SEARCH_BULK, 64, &control, NULL);
      g_assert_nonnull (iterate);
    }
  return frond_iterate_bin (iterate, viewport, FROND_NO_MAP, &control, NULL);
}

static double
get_pixel_radius (const FrondField *field)
{
  return field->viewport.pixel_width / G_SQRT2;
}

/* The share of the pixels lit in both whose max-plus weights differ. */
static double
get_disagreement (const FrondField *a, const FrondField *b)
{
  double n_lit = 0, n_different = 0;

  for (gsize i = 0; i < frond_field_get_size (a); i++)
    if (a->owner[i] != FROND_OWNER_NONE && b->owner[i] != FROND_OWNER_NONE)
      {
        n_lit++;
        n_different += fabs (a->weight[i] - b->weight[i]) > 1e-9;
      }
  return n_different / n_lit;
}

/* The start is within 1 of the attractor, so the nth iterate is within αⁿ. */
static void
check_limit (
    const char *maps, guint steps, FrondEngine engine, double widest_bound, double variation)
{
  for (FrondMeasure measure = PROBABILITY; measure <= MAX_PLUS; measure++)
    {
      g_autoptr (FrondModel) model = frond_test_model (measure, maps);
      FrondRequest request = frond_test_request (AROUND_UNIT_SQUARE, SIZE, engine);
      FrondLimitReport report;
      g_autoptr (FrondField) field = frond_test_render (model, &request, &report);
      g_autoptr (FrondField) exact = render_exactly (model, steps, &request.viewport);
      double remaining = pow (frond_model_get_contraction (model), steps);

      g_assert_cmpint (report.engine, ==, engine);
      g_assert_cmpuint (report.samples, ==, 0);
      g_assert_cmpfloat (report.error_bound, <, widest_bound * request.viewport.pixel_width);
      g_assert_cmpfloat (frond_test_hausdorff (field, exact), <=,
                         report.error_bound + remaining + get_pixel_radius (exact));
      if (measure == PROBABILITY)
        g_assert_cmpfloat (
            frond_test_variation (field, exact, model->order == FROND_ORDER_TWO ? 8 : 1), <,
            variation);
    }
}

static void
test_limit_and_exact_steps (void)
{
  check_limit (TURNED, 12, FROND_ENGINE_DESCENT, 3, 0.02);
  check_limit (TURNED, 12, FROND_ENGINE_GRAPH, 3, 0.05);
  check_limit (CURVED, 12, FROND_ENGINE_GRAPH, 3, 0.05);
  check_limit (TURNED, 12, FROND_ENGINE_GRID, 7, 0.03);
  check_limit (CURVED, 12, FROND_ENGINE_GRID, 9, 0.03);
  check_limit (PAIRED, 4, FROND_ENGINE_CONVOLUTION, 6, 0.1);
  check_limit (PAIRED, 4, FROND_ENGINE_GRID, 15, 0.1);
  check_limit (CURVED_PAIRED, 4, FROND_ENGINE_GRID, 15, 0.1);
}

static void
check_engines (
    FrondMeasure measure, const char *maps, FrondRect rect, FrondEngine other, double tolerance)
{
  g_autoptr (FrondModel) model = frond_test_model (measure, maps);
  FrondRequest request = frond_test_request (rect, SIZE, FROND_ENGINE_AUTOMATIC);
  FrondLimitReport first, second;
  g_autoptr (FrondField) a = frond_test_render (model, &request, &first);
  g_autoptr (FrondField) b = NULL;

  request.engine = other;
  b = frond_test_render (model, &request, &second);
  g_assert_cmpint (first.engine, !=, second.engine);
  g_assert_cmpint (second.samples > 0, ==, other == FROND_ENGINE_CHAOS);
  if (!isnan (second.error_bound))
    g_assert_cmpfloat (frond_test_hausdorff (a, b), <=, first.error_bound + second.error_bound);
  g_assert_cmpfloat (measure == MAX_PLUS ? get_disagreement (a, b) : frond_test_variation (a, b, 2),
                     <, tolerance);
}

static void
test_engines (void)
{
  static const char *const leaf = "0.8x + 0.1 @ 0.8y + 0.04 @ 0 | x/2 + 1/4 @ y/2 + 0.4 @ -7"
                                  "| 0.35x - 0.35y + 0.27 @ 0.35x + 0.35y + 0.08 @ -3";

  for (FrondEngine other = FROND_ENGINE_GRID; other <= FROND_ENGINE_CHAOS; other++)
    {
      check_engines (PROBABILITY, FERN, FERN_RECT, other, 0.025);
      check_engines (PROBABILITY, PAIRED, AROUND_UNIT_SQUARE, other, 0.04);
      check_engines (MAX_PLUS, leaf, AROUND_UNIT_SQUARE, other, 0.15);
    }
  check_engines (PROBABILITY, CURVED, AROUND_UNIT_SQUARE, FROND_ENGINE_CHAOS, 0.025);
  check_engines (PROBABILITY, FERN, FERN_RECT, FROND_ENGINE_GRAPH, 0.025);
}

static void
check_step (const FrondModel *model, guint steps, FrondEngine engine)
{
  FrondRequest request = frond_test_request (AROUND_UNIT_SQUARE, SIZE, engine);
  FrondLimitReport report;
  g_autoptr (FrondField) field = frond_test_render_step (model, steps, request, &report);
  g_autoptr (FrondField) exact = render_exactly (model, steps, &request.viewport);

  g_assert_nonnull (field);
  g_assert_cmpfloat (report.error_bound, <, 15 * request.viewport.pixel_width);
  g_assert_cmpfloat (frond_test_hausdorff (field, exact), <=,
                     report.error_bound + get_pixel_radius (exact));
  g_assert_cmpfloat_with_epsilon (frond_test_measure (field, AROUND_UNIT_SQUARE),
                                  frond_measure_one (model->measure), 1e-11);
  if (model->measure == PROBABILITY)
    g_assert_cmpfloat (
        frond_point_distance (frond_test_moments (field).mean, frond_test_moments (exact).mean), <,
        request.viewport.pixel_width);
}

static void
test_steps (void)
{
  static const char *const systems[] = { TURNED, CURVED, HEAVY, PAIRED, CURVED_PAIRED };

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++)
    for (FrondMeasure measure = PROBABILITY; measure <= MAX_PLUS; measure++)
      {
        g_autoptr (FrondModel) model = frond_test_model (measure, systems[i]);

        for (guint steps = 0; steps <= 4; steps++)
          check_step (model, model->order == FROND_ORDER_ONE ? steps * (steps + 1) / 2 : steps,
                      FROND_ENGINE_AUTOMATIC);
        if (model->order == FROND_ORDER_TWO)
          check_step (model, 3, FROND_ENGINE_GRID);
      }
}

/* The bump is too narrow for samples of the derivative to find. */
static void
test_step_bound_is_proved (void)
{
  g_autoptr (FrondModel) model =
      frond_test_model (PROBABILITY, "x/2 @ y/2 - 0.1exp(-1e6 (x - 0.3)^2) | x/2 + 1/2 @ y/2");
  FrondRequest request = frond_test_request (AROUND_UNIT_SQUARE, SIZE, FROND_ENGINE_GRID);
  FrondLimitReport report;

  request.stop = 30;
  frond_field_unref (frond_test_render (model, &request, &report));
  g_assert_true (isnan (report.error_bound));
  request.stop = FROND_STOP_LIMIT;
  frond_field_unref (frond_test_render (model, &request, &report));
  g_assert_true (isnan (report.error_bound));
}

static void
test_steps_reach_the_limit (void)
{
  static const char *const systems[] = { TURNED, CURVED, PAIRED };

  for (guint i = 0; i < G_N_ELEMENTS (systems); i++)
    {
      g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, systems[i]);
      FrondRequest request = frond_test_request (AROUND_UNIT_SQUARE, SIZE, FROND_ENGINE_AUTOMATIC);
      FrondLimitReport report, step_report;
      g_autoptr (FrondField) field = frond_test_render (model, &request, &report);
      g_autoptr (FrondField) step =
          frond_test_render_step (model, FROND_MAX_ITERATIONS, request, &step_report);

      g_assert_cmpfloat (frond_test_hausdorff (field, step), <=,
                         report.error_bound + step_report.error_bound);
      g_assert_cmpfloat (frond_test_variation (field, step, 2), <, 0.03);
    }
}

/* Descent takes a run of turns as one element of their group. The chaos game takes them one by one.
 */
static void
test_groups_of_turns (void)
{
  static const struct
  {
    const char *maps;
    gboolean exact;
  } cases[] = {
    { "x/3 + 0.6 @ y/4 @ 0.3 | -y @ x @ 0.7", TRUE },
    { "x/4 + 0.6 @ y/4 + 0.2 @ 0.2 | -y @ x @ 0.5 | x @ -y @ 0.2 | x/5 @ y/5 @ 0.1", TRUE },
    { "x/3 + 0.6 @ y/3 @ 0.6 | -0.5x - 0.8660254y @ 0.8660254x - 0.5y @ 0.4", FALSE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, cases[i].maps);
      FrondRequest request =
          frond_test_request ((FrondRect){ -1.01, 1.02, -1.03, 1 }, 128, FROND_ENGINE_AUTOMATIC);
      FrondLimitReport report;
      g_autoptr (FrondField) field = frond_test_render (model, &request, &report);
      g_autoptr (FrondField) sampled = NULL;
      double shares[2] = { 0, 0 };

      g_assert_cmpint (report.engine, ==, FROND_ENGINE_DESCENT);
      g_assert_cmpint (isfinite (report.error_bound) != 0, ==, cases[i].exact);
      request.engine = FROND_ENGINE_CHAOS;
      request.samples = 1000000;
      sampled = frond_test_render (model, &request, NULL);
      g_assert_cmpfloat (frond_test_variation (field, sampled, 8), <, 0.01);
      g_assert_cmpfloat (frond_test_hausdorff (field, sampled), <,
                         4 * request.viewport.pixel_width);
      for (gsize pixel = 0; pixel < frond_field_get_size (field); pixel++)
        shares[field->owner[pixel] == 2] += field->weight[pixel];
      g_assert_cmpfloat (MIN (shares[0], shares[1]), >, 0.1);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/agreement/limit-and-exact-steps", test_limit_and_exact_steps);
  g_test_add_func ("/agreement/engines", test_engines);
  g_test_add_func ("/agreement/steps", test_steps);
  g_test_add_func ("/agreement/step-bound-is-proved", test_step_bound_is_proved);
  g_test_add_func ("/agreement/steps-reach-the-limit", test_steps_reach_the_limit);
  g_test_add_func ("/agreement/groups-of-turns", test_groups_of_turns);
  return g_test_run ();
}

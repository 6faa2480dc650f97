#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-fit-cases.h"
#include "frond-fit-system.h"
#include "frond-fit-text.h"
#include "frond-test.h"

#include <string.h>

enum
{
  SIDE = 128,
};

static FrondFit
run_on (guint threads, const FrondFigure *figure, FrondFitOptions options)
{
  g_autoptr (GError) error = NULL;
  FrondFit fit;
  double total = 0;

  /* So that the clock plays no part. */
  options.rounds = MAX (options.rounds, 1);
  frond_fit_run (figure, &options, &(FrondControl){ threads }, &fit, &error);
  g_assert_no_error (error);
  for (guint i = 0; i < fit.maps.count; i++)
    {
      g_assert_cmpfloat (frond_affine_norm (&fit.maps.maps[i].affine), <, 1);
      total += fit.maps.maps[i].probability;
    }
  g_assert_cmpfloat_with_epsilon (total, 1, 1e-9);
  return fit;
}

static FrondFit
run (const FrondFigure *figure, FrondFitOptions options)
{
  return run_on (2, figure, options);
}

/* The greatest difference between their coefficients. */
static double
compare_maps (const FrondAffine *m, const FrondAffine *n)
{
  return fmax (fmax (fmax (fabs (m->a - n->a), fabs (m->b - n->b)), fabs (m->c - n->c)),
               fmax (fmax (fabs (m->d - n->d), fabs (m->e - n->e)), fabs (m->f - n->f)));
}

static FrondFitMaps
shake (FrondFitMaps maps, double reach)
{
  FrondRandom random = { 5 };

  for (guint i = 0; i < maps.count; i++)
    {
      FrondAffine *m = &maps.maps[i].affine;
      double *entries[] = { &m->a, &m->b, &m->c, &m->d, &m->e, &m->f };

      for (gsize j = 0; j < G_N_ELEMENTS (entries) && !maps.maps[i].held; j++)
        *entries[j] += reach * (2 * frond_random_unit (&random) - 1);
    }
  return maps;
}

static void
test_find (void)
{
  for (guint count = 2; count <= 4; count++)
    {
      const FrondFitMaps maps = frond_case_draw_maps (&(FrondRandom){ 70 + count }, count, TRUE);
      const FrondRect view = frond_case_frame (&maps);
      g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, view, SIDE);
      const FrondFit fit = run (figure, (FrondFitOptions){ .view = view, .rounds = 5 });

      g_assert_cmpuint (fit.maps.count, <=, count + 1);
      g_assert_cmpint (fit.verdict, ==, FROND_FIT_CLOSE);
      g_assert_cmpfloat (frond_case_get_matched (figure, &fit.maps, view), >=, 0.98);
    }
}

/* Koch's curve is two copies of itself, as well as four. */
static void
test_prefers_few (void)
{
  const FrondFitMaps maps = frond_case_load_maps ("koch-curve");
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, frond_case_frame (&maps), SIDE);
  const FrondFit fit = run (figure, (FrondFitOptions){ .rounds = 6 });

  g_assert_cmpuint (fit.maps.count, ==, 2);
  for (guint i = 0; i < 2; i++)
    g_assert_cmpfloat_with_epsilon (fabs (frond_affine_determinant (&fit.maps.maps[i].affine)),
                                    1.0 / 3, 1e-12);
  g_assert_cmpfloat (frond_case_get_matched (figure, &fit.maps, fit.view), >=, 0.98);
}

static void
test_repeatable (void)
{
  FrondFitMaps maps;
  g_autoptr (FrondFigure) figure = frond_case_draw_density (&(FrondRandom){ 3 }, &maps);

  for (int weights = 0; weights < 2; weights++)
    {
      const FrondFitOptions options = { .weights = weights, .rounds = 2, .seed = 7 };
      const FrondFit one = run_on (1, figure, options), three = run_on (3, figure, options);

      g_assert_cmpuint (one.maps.count, ==, three.maps.count);
      g_assert_cmpmem (one.maps.maps, one.maps.count * sizeof (FrondFitMap), three.maps.maps,
                       three.maps.count * sizeof (FrondFitMap));
    }
}

/* With cells that are not square, too. */
static void
test_polish (void)
{
  const FrondRect views[] = { { -0.1, 1.1, -0.5, 0.7 }, { -0.1, 1.1, -0.1, 0.5 } };
  FrondFitMaps maps = frond_case_load_maps ("koch-curve");

  maps.maps[3].held = TRUE;
  for (int i = 0; i < 4; i++)
    {
      g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, views[i / 2], 2 * SIDE);
      const FrondFit fit =
          run (figure, (FrondFitOptions){ FROND_FIT_POLISH, views[i / 2], shake (maps, 0.04),
                                          .similarities = i % 2 });

      for (guint j = 0; j < 4; j++)
        {
          g_assert_cmpuint (fit.maps.maps[j].origin, ==, j + 1);
          g_assert_cmpfloat (compare_maps (&fit.maps.maps[j].affine, &maps.maps[j].affine), <=,
                             j == 3 ? 0 : 1e-15);
        }
    }
}

/* What is said of a fit is what an independent picture of its attractor shows. */
static void
test_honest (void)
{
  const FrondFitMaps carpet = frond_case_load_maps ("sierpinski-carpet");
  const FrondRect view = { -0.307, 1.293, -0.307, 1.293 }; /* no edge on a cell's border */
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (&carpet, view, SIDE);
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();
  const FrondFitOptions unmoved = { FROND_FIT_POLISH, view,
                                    frond_case_load_maps ("sierpinski-triangle") };
  FrondFit fit = run (
      figure, (FrondFitOptions){ .view = view, .n_maps = 2, .similarities = TRUE, .rounds = 2 });
  g_autofree char *text = frond_fit_describe (&fit);

  g_assert_cmpuint (fit.maps.count, ==, 2);
  g_assert_true (frond_affine_is_similarity (&fit.maps.maps[0].affine));
  g_assert_true (g_str_has_prefix (text, "A poor fit"));

  g_cancellable_cancel (cancelled);
  g_assert_true (
      frond_fit_run (figure, &unmoved, &(FrondControl){ .cancellable = cancelled }, &fit, NULL));
  g_assert_cmpint (fit.verdict, ==, FROND_FIT_POOR);
  g_assert_cmpfloat_with_epsilon (MIN (fit.figure_matched, fit.attractor_matched),
                                  frond_case_get_matched (figure, &fit.maps, view), 0.01);
}

static void
test_weights_alone (void)
{
  static const double truth[] = { 0.45, 0.1, 0.3, 0.15 };
  FrondFitMaps maps = frond_case_load_maps ("maple-leaf");
  const FrondFitOptions options = { FROND_FIT_WEIGHTS, { 0, 1, 0, 1 }, maps };
  g_autofree double *counts = NULL;
  g_autoptr (FrondFigure) figure = NULL;
  FrondFit fit;

  for (guint i = 0; i < 4; i++)
    maps.maps[i].probability = truth[i];
  counts = frond_case_count_points (&maps, options.view, SIDE, 1000000);
  figure = frond_figure_new_from_density (counts, SIDE, SIDE, NULL);
  fit = run (figure, options);
  g_assert_cmpint (fit.verdict, ==, FROND_FIT_CLOSE);
  for (guint i = 0; i < 4; i++)
    {
      g_assert_cmpfloat_with_epsilon (fit.maps.maps[i].probability, truth[i], 0.01);
      g_assert_cmpfloat (compare_maps (&fit.maps.maps[i].affine, &maps.maps[i].affine), ==, 0);
    }
}

static void
test_blurred_density (void)
{
  FrondFitMaps maps;
  g_autoptr (FrondFigure) figure = frond_case_draw_density (&(FrondRandom){ 1 }, &maps);
  const FrondFit fit = run (
      figure, (FrondFitOptions){
                  .view = FROND_CASE_DENSITY_VIEW, .n_maps = 4, .weights = TRUE, .rounds = 6 });

  g_assert_cmpfloat (frond_case_get_chamfer (&maps, &fit.maps), <,
                     1.3 * frond_case_get_chamfer (&maps, &maps));
}

typedef struct
{
  GCancellable *cancellable;
  guint calls;
  FrondFit last;
} Watch;

static void
stop_at_second (const FrondFit *best, gpointer data)
{
  Watch *watch = data;

  watch->last = *best;
  if (++watch->calls == 2)
    g_cancellable_cancel (watch->cancellable);
}

static void
test_stop_keeps_the_best (void)
{
  const FrondFitMaps maps = frond_case_load_maps ("maple-leaf");
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, frond_case_frame (&maps), SIDE);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Watch watch = { cancellable };
  const FrondFitOptions options = { .rounds = 1000,
                                    .improved = stop_at_second,
                                    .improved_data = &watch };
  const FrondControl control = { .cancellable = cancellable };
  FrondFit fit;

  g_assert_true (frond_fit_run (figure, &options, &control, &fit, NULL));
  g_assert_cmpuint (watch.calls, ==, 2);
  g_assert_cmpfloat (fit.mean_distance, ==, watch.last.mean_distance);
  /* Even one that is stopped before it begins has maps to show. */
  g_assert_true (frond_fit_run (figure, &options, &control, &fit, NULL));
  g_assert_cmpuint (fit.maps.count, >, 0);
}

static void
test_held_must_contract (void)
{
  const FrondFitMaps maps = frond_case_load_maps ("sierpinski-triangle");
  FrondFitOptions options = { FROND_FIT_POLISH, frond_case_frame (&maps), maps };
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, options.view, 64);
  g_autoptr (GError) error = NULL;
  FrondFit fit;

  options.start.maps[1].affine = (FrondAffine){ 1.5, 0, 0, 1e300, 1e300, 0 };
  run (figure, options);
  options.start.maps[1].held = TRUE;
  g_assert_false (frond_fit_run (figure, &options, &(FrondControl){ 0 }, &fit, &error));
  g_assert_nonnull (strstr (error->message, "Map 2 does not contract"));
}

static void
test_no_memory (void)
{
  const FrondFitMaps maps = frond_case_load_maps ("heighway-dragon");
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, frond_case_frame (&maps), 24);

  for (int weights = 0; weights < 2; weights++)
    for (int successes = 0;; successes += 1 + successes / 8)
      {
        const FrondFitOptions options = { .n_maps = 2, .weights = weights, .rounds = 1 };
        g_autoptr (GError) error = NULL;
        FrondFit fit;

        frond_buffer_fail_after (successes);
        frond_fit_run (figure, &options, &(FrondControl){ 1 }, &fit, &error);
        if (frond_buffer_fail_after (-1))
          break;
        g_assert_error (error, FROND_ERROR, FROND_ERROR_NO_MEMORY);
      }
}

/* Finding keeps the held map as typed and drops the rest; polishing leaves a muted one alone. */
static void
test_apply (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (
      FROND_MEASURE_PROBABILITY, "x/5 @ y/5 | x/2 + 1/4 @ y/2 + sqrt(3)/4 | x/3 @ y/4");
  const FrondFitMaps maps = frond_case_load_maps ("sierpinski-triangle");
  FrondFitOptions options = { .view = frond_case_frame (&maps), .n_maps = 3, .rounds = 3 };
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (&maps, options.view, SIDE);
  g_autoptr (FrondSystem) found = NULL;
  FrondFitMaps applied;
  FrondFit fit;

  system->maps[0].muted = TRUE;
  found = frond_system_copy (system);
  g_assert_true (frond_fit_maps_from_system (system, &options.start, NULL));
  options.start.maps[0].held = TRUE;
  fit = run (figure, options);
  frond_fit_apply (&fit, options.task, found);
  g_assert_true (frond_fit_maps_from_system (found, &applied, NULL));
  g_assert_cmpuint (found->n_maps, ==, 3);
  g_assert_cmpstr (frond_formula_get_text (found->maps[0].x), ==, "x/2 + 1/4");
  for (guint i = 0; i < 3; i++)
    g_assert_cmpfloat (compare_maps (&applied.maps[i].affine, &maps.maps[(i + 2) % 3].affine), <,
                       1e-15);

  options.task = FROND_FIT_POLISH;
  fit = run (figure, options);
  frond_fit_apply (&fit, options.task, system);
  g_assert_cmpuint (system->n_maps, ==, 3);
  g_assert_cmpstr (frond_formula_get_text (system->maps[0].x), ==, "x/5");
  g_assert_true (frond_fit_maps_from_system (system, &applied, NULL));
  g_assert_cmpfloat (compare_maps (&applied.maps[1].affine, &fit.maps.maps[1].affine), <, 1e-12);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/fit/find", test_find);
  g_test_add_func ("/fit/prefers-few", test_prefers_few);
  g_test_add_func ("/fit/repeatable", test_repeatable);
  g_test_add_func ("/fit/polish", test_polish);
  g_test_add_func ("/fit/honest", test_honest);
  g_test_add_func ("/fit/weights-alone", test_weights_alone);
  g_test_add_func ("/fit/blurred-density", test_blurred_density);
  g_test_add_func ("/fit/stop-keeps-the-best", test_stop_keeps_the_best);
  g_test_add_func ("/fit/held-must-contract", test_held_must_contract);
  g_test_add_func ("/fit/no-memory", test_no_memory);
  g_test_add_func ("/fit/apply", test_apply);
  return g_test_run ();
}

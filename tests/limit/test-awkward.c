/* Systems that are hard to draw, or cannot be. */

#include "frond-error.h"
#include "frond-pictures.h"
#include "frond-random.h"

enum
{
  SIZE = 48,
  N_PIXELS = SIZE * SIZE,
};

#define SLOW "0.99x @ 0.99y | 0.99x + 0.01 @ 0.99y | 0.99x @ 0.99y + 0.01"
#define WIDE ((FrondRect){ -2.03, 2.01, -2.02, 2.02 })

typedef struct
{
  const char *maps;
  FrondEngine engine; /* that should be chosen, in probability */
  gsize fewest, most; /* lit pixels */
} Case;

static const Case cases[] = {
  /* One map, of each kind; and maps that share their fixed point. */
  { "x/2 + 1/4 @ y/3", FROND_ENGINE_DESCENT, 1, 1 },
  { "0 @ 0", FROND_ENGINE_DESCENT, 1, 1 },
  { "cos(x)/2 @ y/2", FROND_ENGINE_GRAPH, 1, 1 },
  { "x1/4 + x2/4 + 0.1 @ y2/3", FROND_ENGINE_CONVOLUTION, 1, 1 },
  { "x1 x2/4 @ y2/3", FROND_ENGINE_PAIRS, 1, 1 },
  { "x/2 + 0.15 @ y/2 | 0.4 - x/3 @ y/5", FROND_ENGINE_DESCENT, 1, 1 },
  /* Singular maps. */
  { "0 @ 0 | 1 @ 1", FROND_ENGINE_DESCENT, 2, 2 },
  { "x/2 @ 0 | x/2 + 1/2 @ 0", FROND_ENGINE_DESCENT, 12, 14 },
  { "0 x1 @ 0 | 1 @ 0 y2", FROND_ENGINE_DESCENT, 2, 2 },
  /* A norm of 2, but contracting after a few steps. */
  { "2y @ x/16 | 2y + 1/2 @ x/16 + 1/4", FROND_ENGINE_DESCENT, 6, 200 },
  { "x1/8 + 1.2y2 @ x2/16 | x1/8 + 1/2 @ y1/4 + 1/4", FROND_ENGINE_CONVOLUTION, 4, 200 },
  /* Slow. */
  { "0.95x - 0.28y @ 0.28x + 0.95y | x/10 + 1 @ y/10", FROND_ENGINE_DESCENT, 400, 700 },
  { HEAVY, FROND_ENGINE_CHAOS, 60, 130 },
  { SLOW, FROND_ENGINE_CHAOS, 60, 130 },
  /* Contracting only on average, or not at all. */
  { "x/2 @ y/2 | 1 - y @ x | 0.9x @ 0.9y", FROND_ENGINE_CHAOS, 140, 200 },
  { "1.2x @ 1.2y | x/10 + 1/2 @ y/10 + 1/3 | x/10 @ y/10 - 1/2", FROND_ENGINE_CHAOS, 30, 600 },
  { "-y @ x", FROND_ENGINE_CHAOS, 1, 4 },
  { "x @ y", FROND_ENGINE_CHAOS, 1, 1 },
  { "(x1 + x2)/2 @ (y1 + y2)/2 | 0 @ 0 | 1 @ 0 | 0 @ 1", FROND_ENGINE_PAIRS, 60, 130 },
  /* Unbounded. */
  { "x/(x^2 + y^2) @ y/(x^2 + y^2) | x/2 + 1/2 @ y/2 | 0.4x - 0.4y @ 0.4x + 0.4y + 0.3",
    FROND_ENGINE_CHAOS, 500, N_PIXELS },
};

static void
check_picture (const FrondModel *model, FrondEngine engine, gsize fewest, gsize most)
{
  FrondRequest request = frond_test_request (WIDE, SIZE, FROND_ENGINE_AUTOMATIC);
  FrondLimitReport report;
  g_autoptr (FrondField) field = frond_test_render (model, &request, &report);
  double total = frond_test_measure (field, WIDE), one = frond_measure_one (model->measure);

  /* In max-plus, the chaos game is only for what the graph cannot hold. */
  if (model->measure == MAX_PLUS && engine == FROND_ENGINE_CHAOS && report.complete)
    engine = FROND_ENGINE_GRAPH;
  g_assert_cmpstr (frond_engine_get_info (report.engine)->name, ==,
                   frond_engine_get_info (engine)->name);
  if (engine != FROND_ENGINE_PAIRS && engine != FROND_ENGINE_GRAPH)
    g_assert_cmpint (report.samples > 0, ==, engine == FROND_ENGINE_CHAOS);
  g_assert_cmpuint (frond_test_count_lit (field), >=, fewest);
  g_assert_cmpuint (frond_test_count_lit (field), <=, most);
  g_assert_cmpfloat (total, <, one + (engine == FROND_ENGINE_CHAOS ? 1e-6 : 1e-9));
  g_assert_cmpfloat (total, >, one - (engine == FROND_ENGINE_CHAOS ? 0.2 : 1e-9));
}

static void
test_pictures (void)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (FrondMeasure measure = PROBABILITY; measure <= MAX_PLUS; measure++)
      {
        g_autoptr (FrondModel) model = frond_test_model (measure, cases[i].maps);

        g_test_message ("%s", cases[i].maps);
        check_picture (model, cases[i].engine, cases[i].fewest, cases[i].most);
      }
}

static FrondModel *
make_crowd (guint n_maps, double ratio)
{
  g_autoptr (FrondSystem) system = frond_system_new ();
  FrondRandom random = { n_maps };

  for (guint i = 0; i < n_maps; i++)
    {
      double angle = frond_random_unit (&random) * 2 * G_PI, x = frond_random_unit (&random) - 0.5;
      double c = ratio * cos (angle), s = ratio * sin (angle);

      frond_system_add_affine (system,
                               &(FrondAffine){ c, -s, s, c, x, frond_random_unit (&random) - 0.5 });
    }
  return frond_model_new (system);
}

static void
test_many_maps (void)
{
  g_autoptr (FrondModel) sixty = make_crowd (60, 0.15);
  g_autoptr (FrondModel) small = make_crowd (FROND_MAX_MAPS, 0.03);
  g_autoptr (FrondModel) large = make_crowd (FROND_MAX_MAPS, 0.6);

  check_picture (sixty, FROND_ENGINE_DESCENT, 140, 250);
  check_picture (small, FROND_ENGINE_DESCENT, 140, 200);
  check_picture (large, FROND_ENGINE_CHAOS, 300, 1500);
}

/* Its poles throw points arbitrarily far, and stretch without bound. */
static void
test_wild_steps (void)
{
  g_autoptr (FrondModel) model = frond_test_model (
      PROBABILITY, "x/5 + 0.3 @ -x/3 | y/5 + exp(x)/5 @ x/4 + y/9 | 0.14/y + 1 @ y/4 + tan(x)/13");
  FrondRequest request = frond_test_request (WIDE, SIZE, FROND_ENGINE_AUTOMATIC);
  FrondLimitReport report;
  g_autoptr (FrondField) field = frond_test_render_step (model, 191, request, &report);

  g_assert_nonnull (field);
  g_assert_true (isnan (report.error_bound));
  g_assert_false (report.too_coarse);
  g_assert_cmpfloat (frond_test_measure (field, WIDE), >, 0.5);
}

/* Its attractor is far wider than the fern, and its pieces need not shrink. */
#define STRETCHED_FERN                                                                             \
  "0 @ 0.16y @ 0.01 | 1.3x + 0.04y @ -0.04x + 0.85y + 1.6 @ 0.85"                                  \
  "| 0.2x - 0.26y @ 0.23x + 0.22y + 1.6 @ 0.07 | -0.15x + 0.28y @ 0.26x + 0.24y + 0.44 @ 0.07"

/* Against the plain game, which a given number of samples asks for. */
static void
check_zoomed_game (const char *maps, FrondRect view)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, maps);
  FrondRequest request = frond_test_request (view, SIZE, FROND_ENGINE_CHAOS);
  g_autoptr (FrondField) field = frond_test_render (model, &request, NULL), plain = NULL;

  request.samples = 3000000;
  plain = frond_test_render (model, &request, NULL);
  g_assert_cmpfloat (frond_test_variation (field, plain, 8), <, 0.04);
  g_assert_cmpfloat_with_epsilon (
      frond_test_measure (field, view) / frond_test_measure (plain, view), 1, 0.05);
}

static void
test_zoomed_game (void)
{
  check_zoomed_game (STRETCHED_FERN, FERN_RECT);
  check_zoomed_game (HEAVY, (FrondRect){ 0.28, 0.34, 0.38, 0.44 });
  check_zoomed_game (SLOW, (FrondRect){ 0.31, 0.35, 0.31, 0.35 });
}

static void
cancel_at_draft (const FrondField *draft, const FrondLimitReport *report, gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
}

static void
test_long_tail_gets_draft (void)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, STRETCHED_FERN);
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  FrondRequest request =
      frond_test_request ((FrondRect){ 4, 5, 1, 2 }, 800, FROND_ENGINE_AUTOMATIC);
  g_autoptr (GError) error = NULL;
  FrondLimitReport report;

  request.draft = cancel_at_draft;
  request.draft_data = cancellable;
  g_assert_null (frond_limit_render (limit, &request, &(FrondControl){ .cancellable = cancellable },
                                     &report, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

static void
test_no_maps (void)
{
  g_autoptr (FrondSystem) system = frond_system_new ();
  g_autoptr (FrondModel) model = frond_model_new (system);
  FrondRequest request = frond_test_request (WIDE, SIZE, FROND_ENGINE_AUTOMATIC);
  g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);

  g_assert_cmpuint (frond_test_count_lit (field), ==, 0);
}

/* Takes `steps` steps, or with 0 goes to the limit. */
static void
check_error (
    const char *maps, FrondEngine engine, guint steps, FrondError code, const char *message)
{
  g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, maps);
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  FrondRequest request = frond_test_request (WIDE, SIZE, engine);
  const FrondControl control = { 0 };
  FrondLimitReport report;
  g_autoptr (GError) error = NULL;

  g_test_message ("%s", maps);
  request.stop = steps > 0 ? steps : FROND_STOP_LIMIT;
  g_assert_null (frond_limit_render (limit, &request, &control, &report, &error));
  g_assert_error (error, FROND_ERROR, (int) code);
  if (strstr (error->message, message) == NULL)
    g_assert_cmpstr (error->message, ==, message);
}

static void
check_diverges (const char *maps, const char *message)
{
  check_error (maps, FROND_ENGINE_AUTOMATIC, 0, FROND_ERROR_DIVERGES, message);
}

static void
test_divergence (void)
{
  check_diverges ("0.9x @ 0.9y | 2x + 1 @ 2y", "map 2 expands");
  check_diverges ("3x @ y | x/2 @ y/2 | 2x + 1 @ 2y", "maps 1, 3 expand");
  check_diverges ("1.001x + 1 @ y/2", "map 1 expands");
  check_diverges ("x + 1 @ y/2", "map 1 does not contract");
  check_diverges ("x + 1 @ y | x - 1 @ y", "maps 1, 2 do not contract");
  check_diverges ("x1 + x2 + 1 @ y1", "map 1 expands");
  check_diverges ("x1 + x2 @ y1 + y2", "map 1 expands");
  check_diverges ("x^2 + 2 @ y/2", "map 1 expands");
  check_error ("x/2 - 1/4 @ y/2 | sqrt(x) @ y/2", FROND_ENGINE_AUTOMATIC, 0, FROND_ERROR_NOT_FINITE,
               "map 2 is undefined");
  check_error ("1e6 x + 1 @ y | x @ y", FROND_ENGINE_AUTOMATIC, 100, FROND_ERROR_NOT_FINITE,
               "run far");
  check_error ("1e6 x1 + x2 @ y1", FROND_ENGINE_AUTOMATIC, 100, FROND_ERROR_NOT_FINITE, "run far");
}

static void
test_forced_engines (void)
{
  check_error (PAIRED, FROND_ENGINE_DESCENT, 0, FROND_ERROR_UNSUPPORTED, "one-point");
  check_error (CURVED, FROND_ENGINE_DESCENT, 0, FROND_ERROR_UNSUPPORTED, "affine");
  check_error (EVER_TURNING, FROND_ENGINE_DESCENT, 0, FROND_ERROR_UNSUPPORTED, "contract");
  check_error (TURNED, FROND_ENGINE_CONVOLUTION, 0, FROND_ERROR_UNSUPPORTED, "two-point");
  check_error ("x1 + x2/4 @ y1 | x1/9 + 1 @ y2/9", FROND_ENGINE_CONVOLUTION, 0,
               FROND_ERROR_UNSUPPORTED, "contract");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    for (FrondEngine engine = FROND_ENGINE_GRID; engine <= FROND_ENGINE_CHAOS; engine++)
      {
        g_autoptr (FrondModel) model = frond_test_model (PROBABILITY, cases[i].maps);
        FrondRequest request = frond_test_request (WIDE, SIZE / 2, engine);
        FrondLimitReport report;
        g_autoptr (FrondField) field = frond_test_render (model, &request, &report);

        g_test_message ("%s", cases[i].maps);
        g_assert_cmpint (report.engine, ==, engine);
        g_assert_cmpfloat (frond_test_measure (field, WIDE), >, 0.8);
      }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/awkward/pictures", test_pictures);
  g_test_add_func ("/awkward/many-maps", test_many_maps);
  g_test_add_func ("/awkward/wild-steps", test_wild_steps);
  g_test_add_func ("/awkward/zoomed-game", test_zoomed_game);
  g_test_add_func ("/awkward/long-tail-gets-draft", test_long_tail_gets_draft);
  g_test_add_func ("/awkward/no-maps", test_no_maps);
  g_test_add_func ("/awkward/divergence", test_divergence);
  g_test_add_func ("/awkward/forced-engines", test_forced_engines);
  return g_test_run ();
}

/* Systems with memory or several sets, by every engine that takes one point. */
#include "frond-bounds.h"
#include "frond-error.h"
#include "frond-pictures.h"
#include "frond-random.h"
#include "frond-sets.h"

enum
{
  SIZE = 64,
  N_SYSTEMS = 12,
};

static const FrondEngine ENGINES[] = { FROND_ENGINE_AUTOMATIC, FROND_ENGINE_GRAPH,
                                       FROND_ENGINE_GRID, FROND_ENGINE_CHAOS };

/* The sub-square of the address "i, then j" has the chain's mass of that pair. */
static void
test_sub_squares (void)
{
  static const double p[4] = { 0.1, 0.2, 0.3, 0.4 };
  static const double factors[4][4] = {
    { 0, 1, 3, 1 }, { 1, 1, 0, 1 }, { 1, 0.5, 1, 1 }, { 2, 1, 1, 0 }
  };
  g_autoptr (FrondSystem) system = frond_test_system (PROBABILITY, SQUARE);
  g_autoptr (FrondModel) model = NULL;
  double pairs[4][4], stationary[4] = { 1, 0, 0, 0 };

  for (guint i = 0; i < 16; i++)
    {
      system->maps[i / 4].probability = frond_number_from_value (p[i / 4]);
      frond_system_set_factor (system, i / 4, i % 4, factors[i / 4][i % 4]);
    }
  for (guint step = 0; step < 200; step++)
    {
      for (guint i = 0; i < 4; i++)
        {
          const double *row = factors[i];
          const double total = p[0] * row[0] + p[1] * row[1] + p[2] * row[2] + p[3] * row[3];

          for (guint j = 0; j < 4; j++)
            pairs[i][j] = stationary[i] * p[j] * row[j] / total;
        }
      for (guint j = 0; j < 4; j++)
        stationary[j] = pairs[0][j] + pairs[1][j] + pairs[2][j] + pairs[3][j];
    }
  model = frond_model_new (system);
  for (guint n = 0; n < G_N_ELEMENTS (ENGINES); n++)
    {
      const FrondRequest request = frond_test_request (UNIT_SQUARE, 128, ENGINES[n]);
      g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);

      for (guint i = 0; i < 4; i++)
        for (guint j = 0; j < 4; j++)
          {
            const double x = (j & 1) / 2.0 + (i & 1) / 4.0, y = (j >> 1) / 2.0 + (i >> 1) / 4.0;

            g_assert_cmpfloat_with_epsilon (
                frond_test_measure (field, (FrondRect){ x, x + 0.25, y, y + 0.25 }), pairs[i][j],
                2e-3);
          }
    }
}

static double
between (FrondRandom *random, double low, double high)
{
  return low + (high - low) * frond_random_unit (random);
}

/* Each set is scaled and moved by itself, so that maps between sets may expand. */
static void
add_random_map (FrondSystem *system, FrondRandom *random, guint from, guint to)
{
  const double ratio = between (random, 0.25, 0.55) * (1 + to) / (1 + from),
               angle = between (random, 0, 7);
  FrondAffine m = { ratio * cos (angle), -0.8 * ratio * sin (angle), ratio * sin (angle),
                    0.8 * ratio * cos (angle) };
  FrondMap *map;

  m.e = between (random, -1, 1) * (1 + to);
  m.f = between (random, -1, 1) * (1 + to);
  map = frond_system_add_affine (system, &m);
  map->from = from;
  map->to = to;
  map->probability = frond_number_from_value (between (random, 0.2, 1));
  map->max_plus = frond_number_from_value (-(double) frond_random_below (random, 3));
}

/* By turns: memory, named sets, and both. */
static FrondModel *
make_random_model (guint seed, FrondMeasure measure)
{
  g_autoptr (FrondSystem) system = frond_system_new ();
  FrondRandom random = { seed };
  const guint n_sets = seed % 3 == 0 ? 1 : 3;

  system->measure = measure;
  for (guint set = 0; set < n_sets && n_sets > 1; set++)
    {
      frond_system_add_set (system, (char[]){ (char) ('A' + set), '\0' });
      system->sets[set].shown = set == 2 || frond_random_below (&random, 2) == 0;
    }
  for (guint i = 0; i < (n_sets > 1 ? 7 : 4); i++)
    add_random_map (system, &random, frond_random_below (&random, n_sets), i % n_sets);
  for (guint i = 0; i < system->n_maps && seed % 3 != 1; i++)
    frond_system_set_factor (system, i, frond_random_below (&random, system->n_maps),
                             i % 3 == 2 ? 3 : 0);
  return frond_model_new (system);
}

typedef struct
{
  const FrondModel *model;
  FrondPoint points[FROND_MAX_SETS]; /* one of each set, with the max-plus weight 0 */
  FrondField *field;
} Truth;

/* No set of these systems is wider. */
#define DIAMETER 20

static void
add_paths (const Truth *self, guint set, const FrondAffine *word, double weight)
{
  const FrondViewport *viewport = &self->field->viewport;
  const FrondPoint at =
      frond_viewport_to_pixel (viewport, frond_affine_apply (word, self->points[set]));
  const double reach = frond_affine_norm (word) * DIAMETER / viewport->pixel_width;

  if (!frond_rect_contains ((FrondRect){ -reach, SIZE + reach, -reach, SIZE + reach }, at))
    return;
  if (reach > 1)
    for (const FrondModelMap *map = frond_model_begin (self->model, set);
         map < frond_model_end (self->model, set); map++)
      {
        const FrondAffine longer = frond_affine_compose (word, &map->coefficients.first);

        add_paths (self, map->from, &longer,
                   frond_measure_chain (self->model->measure, weight, map->weight));
      }
  else if (at.x >= 0 && at.x < SIZE && at.y >= 0 && at.y < SIZE)
    {
      const gsize pixel = (gsize) at.y * SIZE + (gsize) at.x;

      self->field->owner[pixel] = 1;
      self->field->weight[pixel] =
          frond_measure_merge (self->model->measure, self->field->weight[pixel], weight);
    }
}

static Truth
start_truth (const FrondModel *model)
{
  Truth self = { model };

  for (guint n = 0; n < 100 * model->n_sets; n++)
    {
      const guint set = n % model->n_sets;
      const FrondModelMap *best = frond_model_begin (model, set);

      for (const FrondModelMap *map = best; map < frond_model_end (model, set); map++)
        best = map->weight > best->weight ? map : best;
      self.points[set] = frond_affine_apply (&best->coefficients.first, self.points[best->from]);
    }
  return self;
}

static FrondField *
draw_paths (Truth *self, const FrondViewport *viewport)
{
  self->field = frond_field_new (viewport, self->model->measure, NULL);
  for (guint set = 0; set < self->model->n_sets; set++)
    if (self->model->sets[set].shown)
      add_paths (self, set, &FROND_AFFINE_IDENTITY, self->model->sets[set].share);
  return self->field;
}

/* The share of the lit pixels of `a`, away from the edges, with none in `b` within 3 pixels that is
 * as heavy. In probability any will do. */
static double
count_unmatched (const FrondField *a, const FrondField *b)
{
  double n_lit = 0, n_unmatched = 0;

  for (int pixel = 3 * SIZE; pixel < (SIZE - 3) * SIZE; pixel++)
    {
      gboolean matched = FALSE;

      if (a->owner[pixel] == FROND_OWNER_NONE || pixel % SIZE < 3 || pixel % SIZE >= SIZE - 3)
        continue;
      for (int i = 0; i < 49; i++)
        {
          const int other = pixel + (i / 7 - 3) * SIZE + i % 7 - 3;

          matched |= b->owner[other] != FROND_OWNER_NONE
                     && (a->measure == PROBABILITY || b->weight[other] >= a->weight[pixel] - 1e-9);
        }
      n_lit++;
      n_unmatched += !matched;
    }
  return n_unmatched / MAX (n_lit, 1);
}

static void
check_view (Truth *truth, FrondRect view, gboolean zoomed)
{
  FrondRequest request = frond_test_request (view, SIZE, FROND_ENGINE_AUTOMATIC);
  g_autoptr (FrondField) expected = draw_paths (truth, &request.viewport);

  g_assert_cmpuint (frond_test_count_lit (expected), >, 0);
  for (guint n = 0; n < G_N_ELEMENTS (ENGINES); n++)
    {
      g_autoptr (FrondField) field = NULL;
      FrondLimitReport report;

      if (zoomed && ENGINES[n] == FROND_ENGINE_GRID)
        continue;
      request.engine = ENGINES[n];
      field = frond_test_render (truth->model, &request, &report);
      g_test_message ("engine %d, zoomed %d", report.engine, zoomed);
      g_assert_cmpint (report.engine, ==, n == 0 ? FROND_ENGINE_DESCENT : ENGINES[n]);
      g_assert_cmpfloat (count_unmatched (expected, field), <, 0.01);
      g_assert_cmpfloat (count_unmatched (field, expected), <, 0.01);
      if (field->measure == PROBABILITY)
        {
          g_assert_cmpfloat (frond_test_variation (field, expected, 16), <, 0.04);
          g_assert_cmpfloat_with_epsilon (
              frond_test_measure (field, view) / frond_test_measure (expected, view), 1, 0.05);
        }
    }
}

static void
test_random_systems (void)
{
  for (guint seed = 0; seed < N_SYSTEMS; seed++)
    {
      g_autoptr (FrondModel) model =
          make_random_model (seed, seed / 3 % 2 == 0 ? PROBABILITY : MAX_PLUS);
      Truth truth = start_truth (model);
      guint shown = model->n_sets - 1;
      FrondRect bounds;
      FrondPoint at;
      double radius;

      g_test_message ("seed %u, %u sets", seed, model->n_sets);
      if (model->n_maps == 0)
        continue;
      g_assert_true (frond_model_find_bounds (model, &bounds));
      at = frond_rect_centre (bounds);
      radius = 0.6 * frond_rect_side (bounds) + 0.01;
      check_view (&truth, (FrondRect){ at.x - radius, at.x + radius, at.y - radius, at.y + radius },
                  FALSE);
      while (!model->sets[shown].shown
             || model->sets[shown].share == frond_measure_zero (model->measure))
        shown--;
      at = truth.points[shown];
      radius *= 1e-5;
      check_view (&truth,
                  (FrondRect){ at.x - 0.9 * radius, at.x + 1.1 * radius, at.y - 0.8 * radius,
                               at.y + 1.2 * radius },
                  TRUE);
    }
}

/* The last map takes the first set to a second, and only that is shown. */
static FrondModel *
make_final_model (const char *maps)
{
  g_autoptr (FrondSystem) system = frond_test_system (PROBABILITY, maps);

  frond_system_add_set (system, "orbit");
  system->maps[system->n_maps - 1].to = frond_system_add_set (system, "picture");
  system->sets[0].shown = FALSE;
  return frond_model_new (system);
}

/* The even square under (x, y) ↦ (3x², 3y) has the mass √(a/3) left of x = a. */
static void
test_final_formula (void)
{
  g_autoptr (FrondModel) model = make_final_model (SQUARE "| 3x^2 @ 3y");
  const double width = 3e-4;

  for (guint n = 0; n < G_N_ELEMENTS (ENGINES); n++)
    {
      const FrondRequest request =
          frond_test_request ((FrondRect){ -0.5, 3.5, -0.5, 3.5 }, 128, ENGINES[n]);
      g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);

      g_assert_cmpfloat_with_epsilon (frond_test_measure (field, (FrondRect){ -1, 1, -1, 4 }),
                                      sqrt (1 / 3.0), 0.01);
      g_assert_cmpfloat_with_epsilon (frond_test_measure (field, (FrondRect){ -1, 4, -1, 4 }), 1,
                                      0.01);
    }
  {
    const FrondRect view = { 1, 1 + width, 1.1, 1.1 + width };
    const FrondRequest request = frond_test_request (view, SIZE, FROND_ENGINE_AUTOMATIC);
    g_autoptr (FrondField) field = frond_test_render (model, &request, NULL);

    g_assert_cmpuint (frond_test_count_lit (field), ==, SIZE * SIZE);
    g_assert_cmpfloat_with_epsilon (
        frond_test_measure (field, view) / (width * width) * 6 * sqrt (3), 1, 0.05);
  }
}

/* A turn that may not follow itself adds no cycle that fails to contract; one that may does. */
static void
test_turns_with_memory (void)
{
  for (guint repeats = 0; repeats < 2; repeats++)
    {
      g_autoptr (FrondSystem) system =
          frond_test_system (PROBABILITY, "x/3 + 1/2 @ y/3 | -y @ x | x/3 + 0.6 @ y/3 + 0.3");
      const FrondRequest request =
          frond_test_request ((FrondRect){ -1, 1, -1, 1 }, 128, FROND_ENGINE_AUTOMATIC);
      g_autoptr (FrondModel) model = NULL;
      g_autoptr (FrondField) field = NULL;
      FrondLimitReport report;

      frond_system_set_factor (system, 1, 1, repeats);
      frond_system_set_factor (system, 0, 0, 0);
      model = frond_model_new (system);
      field = frond_test_render (model, &request, &report);
      g_assert_cmpint (report.engine, ==, repeats ? FROND_ENGINE_CHAOS : FROND_ENGINE_DESCENT);
      g_assert_true (report.complete);
      g_assert_cmpint (frond_test_measure (field, (FrondRect){ -0.3, 0.3, -1, -0.3 }) > 0, ==,
                       repeats);
    }
}

static void
test_blames_only_cycles (void)
{
  g_autoptr (FrondModel) model = make_final_model ("1.5x + 1 @ 1.5y | 5x @ 5y");
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  const FrondRequest request = frond_test_request (UNIT_SQUARE, SIZE, FROND_ENGINE_AUTOMATIC);
  g_autoptr (GError) error = NULL;
  FrondLimitReport report;

  g_assert_null (frond_limit_render (limit, &request, &(FrondControl){ 0 }, &report, &error));
  g_assert_error (error, FROND_ERROR, FROND_ERROR_DIVERGES);
  g_assert_cmpstr (error->message, ==, "The system diverges: map 1 expands");
}

static void
test_late_step (void)
{
  for (guint seed = 0; seed < 3; seed++)
    {
      g_autoptr (FrondModel) model = make_random_model (seed, PROBABILITY);
      const FrondRequest request =
          frond_test_request ((FrondRect){ -6, 6, -6, 6 }, 128, FROND_ENGINE_AUTOMATIC);
      g_autoptr (FrondField) limit = frond_test_render (model, &request, NULL);
      g_autoptr (FrondField) step = frond_test_render_step (model, 25, request, NULL);

      g_assert_cmpfloat (frond_test_variation (limit, step, 8), <, 0.02);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sets/sub-squares", test_sub_squares);
  g_test_add_func ("/sets/final-formula", test_final_formula);
  g_test_add_func ("/sets/turns-with-memory", test_turns_with_memory);
  g_test_add_func ("/sets/blames-only-cycles", test_blames_only_cycles);
  g_test_add_func ("/sets/late-step", test_late_step);
  g_test_add_func ("/sets/random-systems", test_random_systems);
  return g_test_run ();
}

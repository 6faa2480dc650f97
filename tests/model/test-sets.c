/* Models with memory or several sets, against closed forms and plain iteration. */
#include "frond-analysis.h"
#include "frond-bounds.h"
#include "frond-chain.h"
#include "frond-cycles.h"
#include "frond-directed.h"
#include "frond-orbit.h"

#include <string.h>

enum
{
  MAX_MAPS = 6,
  N_SYSTEMS = 400,
};

#define ONLY_IN_A_RING "11 13 14 21 22 24 31 32 33 42 43 44"
#define TWO_PAIRS "13 14 23 24 31 32 41 42"

static FrondSystem *
make_square (FrondMeasure measure, const char *forbidden)
{
  FrondSystem *system = frond_directed_square (measure);

  frond_directed_forbid (system, forbidden);
  return system;
}

static void
assert_near (double value, double truth, double tolerance)
{
  if (value != truth)
    g_assert_cmpfloat_with_epsilon (value, truth, tolerance);
}

static void
assert_weights (const FrondSystem *system, const double *truth, guint n_classes)
{
  g_auto (FrondChain) chain = frond_chain_new (system);

  for (guint i = 0; i < system->n_maps; i++)
    assert_near (chain.weights[i], truth[i], 1e-14);
  if (system->measure == FROND_MEASURE_PROBABILITY)
    g_assert_cmpuint (chain.n_classes, ==, n_classes);
}

static void
test_closed_forms (void)
{
  static const struct
  {
    const char *forbidden;
    double probabilities[4], max_plus[4];
    guint n_classes;
  } cases[] = {
    /* A reversible chain: each map weighs p times the p of all that may follow it. */
    { "11", { 1 / 11.0, 2 / 9.9, 3 / 9.9, 4 / 9.9 }, { 0, 0, -1, -2 }, 1 },
    { "14 41 23 32", { 6 / 80.0, 14 / 80.0, 24 / 80.0, 36 / 80.0 }, { 0, -1, -2, -4 }, 1 },
    { ONLY_IN_A_RING, { 0.25, 0.25, 0.25, 0.25 }, { 0, 0, 0, 0 }, 1 },
    { TWO_PAIRS, { 0.1, 0.2, 0.3, 0.4 }, { 0, -1, -2, -3 }, 2 },
    /* The chain leaves 1 for good. */
    { "21 31 41", { 0, 2 / 9.0, 3 / 9.0, 4 / 9.0 }, { 0, -1, -2, -3 }, 1 },
    /* After 4 it starts afresh, as if all were allowed. */
    { "41 42 43 44", { 0.1, 0.2, 0.3, 0.4 }, { 0, -1, -2, -3 }, 1 },
    /* Nothing leads to 1. */
    { "11 21 31 41", { 0, 2 / 9.0, 3 / 9.0, 4 / 9.0 }, { -INFINITY, 0, -1, -2 }, 1 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FrondSystem) system = make_square (FROND_MEASURE_PROBABILITY, cases[i].forbidden);

      assert_weights (system, cases[i].probabilities, cases[i].n_classes);
      system->measure = FROND_MEASURE_MAX_PLUS;
      assert_weights (system, cases[i].max_plus, 0);
    }
}

/* Maps 1 and 3 take A to B, and 2 and 4 take B back to A. */
static void
test_memory_across_sets (void)
{
  g_autoptr (FrondSystem) ring = make_square (FROND_MEASURE_PROBABILITY, ONLY_IN_A_RING);
  g_autoptr (FrondSystem) apart = make_square (FROND_MEASURE_PROBABILITY, TWO_PAIRS);
  g_autoptr (FrondSystem) sticky = make_square (FROND_MEASURE_PROBABILITY, TWO_PAIRS);

  frond_directed_name_sets (ring, "AB BA AB BA", "");
  assert_weights (ring, (double[]){ 0.5, 0.5, 0.5, 0.5 }, 1);

  /* Of 1/4 for map 1 and 1/3 for map 2, the mean stays with that pair. */
  frond_directed_name_sets (apart, "AB BA AB BA", "");
  assert_weights (apart, (double[]){ 7 / 24.0, 7 / 24.0, 17 / 24.0, 17 / 24.0 }, 2);

  /* It goes from each pair to the other equally seldom. */
  frond_directed_name_sets (sticky, "AB BA AB BA", "");
  frond_system_set_factor (sticky, 1, 2, 1e-6 / 3);
  frond_system_set_factor (sticky, 3, 0, 1e-6 * 3);
  assert_weights (sticky, (double[]){ 0.5, 0.5, 0.5, 0.5 }, 1);
}

/* A system's chain, from the definitions. */
typedef struct
{
  const FrondSystem *system;
  gboolean live[MAX_MAPS];
  double weights[MAX_MAPS], transitions[MAX_MAPS][MAX_MAPS];
} PlainChain;

static gboolean
is_allowed (const FrondSystem *system, guint last, guint next)
{
  return system->maps[last].to == system->maps[next].from
         && frond_system_get_factor (system, last, next) > 0;
}

/* Whether a word of this length ends with the map. */
static gboolean
ends_word (const FrondSystem *system, guint map, guint length)
{
  if (system->maps[map].muted)
    return FALSE;
  for (guint last = 0; last < system->n_maps && length > 1; last++)
    if (is_allowed (system, last, map) && ends_word (system, last, length - 1))
      return TRUE;
  return length == 1;
}

/* Scales the chosen ones to the weight of everything, and gives the rest that of nothing. Returns
 * what they weighed. */
static double
scale (FrondMeasure measure, double *weights, const gboolean *chosen)
{
  double total = frond_measure_zero (measure);
  guint count = 0;

  for (guint i = 0; i < MAX_MAPS; i++)
    if (chosen[i])
      {
        total = frond_measure_merge (measure, total, weights[i]);
        count++;
      }
  for (guint i = 0; i < MAX_MAPS; i++)
    weights[i] = chosen[i] ? frond_measure_normalise (measure, weights[i], total, count)
                           : frond_measure_zero (measure);
  return total;
}

static double
find_weight (const PlainChain *self, guint map)
{
  const FrondSystem *system = self->system;
  gboolean rivals[MAX_MAPS] = { FALSE };
  double weights[MAX_MAPS] = { 0 };

  for (guint i = 0; i < system->n_maps; i++)
    {
      rivals[i] = self->live[i] && system->maps[i].to == system->maps[map].to;
      weights[i] = frond_system_get_weight (system, i)->value;
    }
  scale (system->measure, weights, rivals);
  return weights[map];
}

static double
find_transition (const PlainChain *self, guint last, guint next)
{
  const FrondSystem *system = self->system;
  const FrondMeasure measure = system->measure;
  gboolean allowed[MAX_MAPS] = { FALSE }, any = FALSE;
  double weights[MAX_MAPS] = { 0 }, total = frond_measure_zero (measure);

  if (!self->live[last] || system->maps[last].to != system->maps[next].from)
    return total;
  for (guint i = 0; i < system->n_maps; i++)
    if (self->live[i] && system->maps[i].from == system->maps[next].from
        && system->maps[i].to == system->maps[next].to)
      {
        const double factor = frond_system_get_factor (system, last, i);

        allowed[i] = factor > 0;
        any |= allowed[i];
        total = frond_measure_merge (measure, total, self->weights[i]);
        weights[i] = measure == FROND_MEASURE_MAX_PLUS ? self->weights[i] + log (factor)
                                                       : self->weights[i] * factor;
      }
  scale (measure, weights, allowed);
  return any ? frond_measure_chain (measure, total, weights[next]) : self->weights[next];
}

static PlainChain
plain_chain_new (const FrondSystem *system)
{
  PlainChain self = { system };

  for (guint i = 0; i < system->n_maps; i++)
    self.live[i] = ends_word (system, i, system->n_maps + 1);
  for (guint i = 0; i < system->n_maps; i++)
    self.weights[i] = find_weight (&self, i);
  for (guint last = 0; last < system->n_maps; last++)
    for (guint next = 0; next < system->n_maps; next++)
      self.transitions[last][next] = find_transition (&self, last, next);
  return self;
}

static void
advance (const PlainChain *self, const double *from, double *to)
{
  const FrondMeasure measure = self->system->measure;

  for (guint next = 0; next < self->system->n_maps; next++)
    {
      to[next] = frond_measure_zero (measure);
      for (guint last = 0; last < self->system->n_maps; last++)
        to[next] = frond_measure_merge (
            measure, to[next],
            frond_measure_chain (measure, from[last], self->transitions[last][next]));
    }
}

/* The mean, or the greatest, over a time that every period divides. */
static void
iterate_plainly (const PlainChain *self, double *settled)
{
  const guint n_steps = 4000, period = 60;
  const FrondMeasure measure = self->system->measure;
  const double share = measure == FROND_MEASURE_MAX_PLUS ? 0 : 1.0 / period;
  double weights[2][MAX_MAPS];

  memcpy (weights[0], self->weights, sizeof weights[0]);
  for (guint i = 0; i < MAX_MAPS; i++)
    settled[i] = frond_measure_zero (measure);
  for (guint step = 0; step < n_steps + period; step++)
    {
      const double *now = weights[step % 2];

      for (guint i = 0; i < self->system->n_maps && step >= n_steps; i++)
        settled[i] =
            frond_measure_merge (measure, settled[i], frond_measure_chain (measure, share, now[i]));
      advance (self, now, weights[1 - step % 2]);
    }
}

static void
test_random_chains (void)
{
  const double vanished = -30;
  FrondRandom random = { 1 };

  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (FrondSystem) system = frond_directed_draw (&random, i % 2);
      g_auto (FrondChain) chain = frond_chain_new (system);
      const PlainChain plain = plain_chain_new (system);
      double truth[MAX_MAPS];

      iterate_plainly (&plain, truth);
      for (guint map = 0; map < system->n_maps; map++)
        {
          g_assert_cmpint (frond_chain_is_live (&chain, map), ==, plain.live[map]);
          assert_near (MAX (chain.weights[map], vanished), MAX (truth[map], vanished), 1e-9);
        }
    }
}

static void
check_model (const FrondSystem *system, const FrondModel *model)
{
  const FrondMeasure measure = model->measure;
  double shares = frond_measure_zero (measure);

  for (guint set = 0; set < model->n_sets; set++)
    {
      double total = frond_measure_zero (measure);

      for (const FrondModelMap *map = frond_model_begin (model, set);
           map < frond_model_end (model, set); map++)
        {
          g_assert_cmpuint (map->to, ==, set);
          g_assert_false (system->maps[map->index].muted);
          g_assert_cmpuint (model->sets[map->from].named, ==, system->maps[map->index].from);
          g_assert_cmpuint (model->sets[set].named, ==, system->maps[map->index].to);
          total = frond_measure_merge (measure, total, map->weight);
        }
      assert_near (total, frond_measure_one (measure), 1e-13);
      g_assert_cmpint (model->sets[set].shown, ==,
                       frond_system_set_is_shown (system, model->sets[set].named));
      shares = frond_measure_merge (measure, shares, model->sets[set].share);
    }
  assert_near (shares, frond_measure_one (measure), 1e-13);
}

static void
test_random_models (void)
{
  FrondRandom random = { 2 };
  guint n_checked = 0;

  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (FrondSystem) system = frond_directed_draw (&random, i % 2);
      g_autoptr (FrondSystem) copy = frond_system_copy (system);
      g_autoptr (FrondModel) model = frond_model_new (system);
      g_autoptr (FrondModel) again = frond_model_new (copy);

      g_assert_true (frond_system_equal (system, copy));
      g_assert_true (frond_model_equal (model, again));
      if (model->n_maps > 0)
        check_model (system, model);
      n_checked += model->n_sets > 1;
    }
  g_assert_cmpuint (n_checked, >, N_SYSTEMS / 3);
}

/* `beginning` is that of the only note, or NULL if there is none. */
static void
assert_note (const FrondSystem *system, const char *beginning)
{
  g_auto (GStrv) notes = frond_system_describe_sets (system);

  g_assert_cmpuint (g_strv_length (notes), ==, beginning != NULL);
  if (beginning != NULL && !g_str_has_prefix (notes[0], beginning))
    g_assert_cmpstr (notes[0], ==, beginning);
}

static void
test_notes (void)
{
  static const struct
  {
    const char *forbidden, *ends, *hidden, *note;
  } cases[] = {
    { "" },
    { "11" },
    { ONLY_IN_A_RING },
    { "11 21 31 41", .note = "Map 1 draws nothing" },
    { "11 21 31 41 22 32 42", .note = "Maps 1, 2 draw nothing" },
    { "41 42 43 44", .note = "No map may follow map 4." },
    { "21 31 41", .note = "The chain leaves map 1 for good" },
    { TWO_PAIRS, .note = "The chain has more than one" },
    { TWO_PAIRS, "AB BA AB BA", "", "The chain has more than one" },
    { "", "AA AA AA AB", "A" },
    { "", "AA AA AA AB", "AB", "No set is shown." },
    { "", "AA AA AA AB", "B", "Set “B” is hidden" },
    { "", "AA AA AA BA", "", "Set “B” is empty" },
  };
  g_autoptr (FrondSystem) pairs =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x1/4 + x2/4 @ y1/2 | x2/2 @ y2/2");
  g_autoptr (FrondModel) model = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FrondSystem) system = make_square (FROND_MEASURE_PROBABILITY, cases[i].forbidden);

      if (cases[i].ends != NULL)
        frond_directed_name_sets (system, cases[i].ends, cases[i].hidden);
      assert_note (system, cases[i].note);
    }
  frond_directed_forbid (pairs, "11");
  assert_note (pairs, "Memory and named sets do not apply");
  model = frond_model_new (pairs);
  g_assert_cmpuint (model->n_sets, ==, 1);
  g_assert_cmpuint (model->n_maps, ==, 2);
}

/* Each map's probability is a label of its own. Those up to 4 have factors that say which they are.
 */
static double
get_labelled_factor (const FrondSystem *system, guint last, guint next)
{
  const double a = system->maps[last].probability.value, b = system->maps[next].probability.value;

  return a <= 4 && b <= 4 ? 10 * a + b : 1;
}

static void
edit_maps (FrondSystem *system, FrondRandom *random)
{
  const guint choice = frond_random_below (random, 4);
  const guint map = frond_random_below (random, system->n_maps);

  if (choice == 0 && system->n_maps > 1)
    frond_system_remove_map (system, map);
  else if (choice == 1)
    frond_system_add_affine (system, &FROND_AFFINE_IDENTITY)->probability.value = 5;
  else
    frond_system_move_map (system, map, frond_random_below (random, system->n_maps));
}

static void
test_memory_follows_maps (void)
{
  FrondRandom random = { 3 };

  for (guint round = 0; round < 50; round++)
    {
      g_autoptr (FrondSystem) system = frond_directed_square (FROND_MEASURE_PROBABILITY);

      for (guint i = 0; i < 4; i++)
        system->maps[i].probability.value = i + 1;
      for (guint i = 0; i < 16; i++)
        frond_system_set_factor (system, i / 4, i % 4, get_labelled_factor (system, i / 4, i % 4));
      for (guint edit = 0; edit < 20; edit++)
        {
          gboolean any = FALSE;

          edit_maps (system, &random);
          for (guint last = 0; last < system->n_maps; last++)
            for (guint next = 0; next < system->n_maps; next++)
              {
                g_assert_cmpfloat (frond_system_get_factor (system, last, next), ==,
                                   get_labelled_factor (system, last, next));
                any |= get_labelled_factor (system, last, next) != 1;
              }
          g_assert_cmpint (frond_system_is_directed (system), ==, any);
        }
    }
}

static void
test_remove_set (void)
{
  g_autoptr (FrondSystem) system = frond_directed_square (FROND_MEASURE_PROBABILITY);
  const guint ends[][2] = { { 0, 0 }, { 0, 1 }, { 1, 0 }, { 1, 1 } };

  frond_directed_name_sets (system, "AB BC CA CC", "");
  frond_system_remove_set (system, 1);
  g_assert_cmpuint (frond_system_find_set (system, "B"), ==, FROND_NO_SET);
  g_assert_cmpuint (frond_system_find_set (system, "C"), ==, 1);
  for (guint i = 0; i < 4; i++)
    {
      g_assert_cmpuint (system->maps[i].from, ==, ends[i][0]);
      g_assert_cmpuint (system->maps[i].to, ==, ends[i][1]);
    }
}

/* Over the cycles through `first` that go on from a path to `set`. */
static double
find_greatest_mean (const FrondModel *model,
                    const double *ratios,
                    guint first,
                    guint set,
                    guint length,
                    double product)
{
  double greatest = length > 0 && set == first ? pow (product, 1.0 / length) : 0;

  for (guint i = 0; i < model->n_maps && length < model->n_sets; i++)
    if (model->maps[i].from == set && model->maps[i].to >= first)
      greatest = fmax (greatest, find_greatest_mean (model, ratios, first, model->maps[i].to,
                                                     length + 1, product * ratios[i]));
  return greatest;
}

/* Gelfand's formula, at the power 2⁴⁰. */
static double
find_radius_by_squaring (const FrondModel *model, const double *entries)
{
  double matrix[MAX_MAPS][MAX_MAPS] = { { 0 } }, logarithm = 0;

  for (guint i = 0; i < model->n_maps; i++)
    matrix[model->maps[i].to][model->maps[i].from] += entries[i];
  for (int round = 1; round <= 40; round++)
    {
      double square[MAX_MAPS][MAX_MAPS] = { { 0 } }, norm = 0;

      for (guint i = 0; i < MAX_MAPS * MAX_MAPS; i++)
        {
          for (guint k = 0; k < MAX_MAPS; k++)
            square[i / MAX_MAPS][i % MAX_MAPS] += matrix[i / MAX_MAPS][k] * matrix[k][i % MAX_MAPS];
          norm += square[i / MAX_MAPS][i % MAX_MAPS];
        }
      for (guint i = 0; i < MAX_MAPS * MAX_MAPS; i++)
        matrix[i / MAX_MAPS][i % MAX_MAPS] = square[i / MAX_MAPS][i % MAX_MAPS] / norm;
      logarithm += ldexp (log (norm), -round);
    }
  return exp (logarithm);
}

static void
check_cycles (const FrondModel *model, FrondRandom *random)
{
  double entries[MAX_MAPS * MAX_MAPS] = { 0 }, vector[MAX_MAPS], image[MAX_MAPS] = { 0 };
  double mean = 0, radius;

  for (guint i = 0; i < model->n_maps; i++)
    entries[i] = 0.01 + 2 * frond_random_unit (random);
  for (guint set = 0; set < model->n_sets; set++)
    mean = fmax (mean, find_greatest_mean (model, entries, set, set, 0, 1));
  assert_near (frond_model_get_cycle_mean (model, entries), mean, 1e-13);

  radius = frond_model_get_spectral_radius (model, entries, vector);
  assert_near (radius, find_radius_by_squaring (model, entries), 1e-9);
  for (guint i = 0; i < model->n_maps; i++)
    image[model->maps[i].to] += entries[i] * vector[model->maps[i].from];
  for (guint set = 0; set < model->n_sets; set++)
    {
      g_assert_true (vector[set] >= 0 && vector[set] <= 1);
      assert_near (image[set], radius * vector[set], 1e-9);
    }
}

static void
test_cycles (void)
{
  FrondRandom random = { 4 };

  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (FrondSystem) system = frond_directed_draw (&random, FROND_MEASURE_PROBABILITY);
      g_autoptr (FrondModel) model = frond_model_new (system);

      if (model->n_maps > 0)
        check_cycles (model, &random);
    }
}

static double
get_dimension (const FrondSystem *system)
{
  g_autoptr (FrondModel) model = frond_model_new (system);

  return frond_model_get_similarity_dimension (model);
}

static void
test_dimensions (void)
{
  const struct
  {
    const char *forbidden;
    double dimension;
  } cases[] = {
    { "11", 1.9226879950 }, { "41", 1.8999686270 }, { "14 41 23 32", log2 (3) },
    { TWO_PAIRS, 1 },       { ONLY_IN_A_RING, 0 },
  };
  /* Two ways round, each of ratio 1/3; a map that is on no cycle may be anything. */
  g_autoptr (FrondSystem) stretched = frond_test_system (
      FROND_MEASURE_PROBABILITY, "2x @ 2y | x/6 @ y/6 | x/6 + 2/3 @ y/6 | 9x @ y");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (FrondSystem) system = make_square (FROND_MEASURE_PROBABILITY, cases[i].forbidden);

      assert_near (get_dimension (system), cases[i].dimension, 1e-10);
    }
  frond_directed_name_sets (stretched, "AB BA BA BC", "");
  assert_near (get_dimension (stretched), log (2) / log (3), 1e-12);
  stretched->maps[0].to = 0;
  g_assert_true (isnan (get_dimension (stretched)));
}

static void
assert_rect (FrondRect rect, FrondRect truth)
{
  assert_near (rect.x0, truth.x0, 1e-4);
  assert_near (rect.x1, truth.x1, 1e-4);
  assert_near (rect.y0, truth.y0, 1e-4);
  assert_near (rect.y1, truth.y1, 1e-4);
}

static void
test_bounds (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, FROND_TEST_SIERPINSKI "| 3x + 5 @ 1 - 2y");
  g_autoptr (FrondSystem) square = make_square (FROND_MEASURE_PROBABILITY, "11");
  g_autoptr (FrondModel) model = NULL;
  g_autoptr (FrondModel) memory = frond_model_new (square);
  FrondRect bounds[4];

  frond_directed_name_sets (system, "AA AA AA AB", "A");
  model = frond_model_new (system);
  g_assert_true (frond_model_find_set_bounds (model, bounds));
  assert_rect (bounds[0], (FrondRect){ 0, 1, 0, 1 });
  assert_rect (bounds[1], (FrondRect){ 5, 8, -1, 1 });
  g_assert_true (frond_model_find_bounds (model, bounds));
  assert_rect (bounds[0], (FrondRect){ 5, 8, -1, 1 });

  g_assert_true (frond_model_find_set_bounds (memory, bounds));
  assert_rect (bounds[0], (FrondRect){ 0, 0.5, 0, 0.5 });
  assert_rect (bounds[3], (FrondRect){ 0.5, 1, 0.5, 1 });
}

/* The orbit is the chain itself. */
static void
test_orbit_walks (void)
{
  enum
  {
    N_MOVES = 100000
  };
  g_autoptr (FrondSystem) system = make_square (FROND_MEASURE_PROBABILITY, "14 41 23 32");
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autoptr (FrondOrbit) orbit = frond_orbit_new (model, 5);
  double counts[4][4] = { { 0 } };
  FrondOrbitMove last, move;

  g_assert_true (frond_orbit_move (orbit, &last));
  for (guint i = 0; i < N_MOVES; i++, last = move)
    {
      g_assert_true (frond_orbit_move (orbit, &move));
      g_assert_true (move.from.x == last.to.x && move.from.y == last.to.y);
      counts[last.map->index][move.map->index]++;
    }
  for (guint i = 0; i < 4; i++)
    for (guint j = 0; j < 4; j++)
      assert_near (counts[i][j] / N_MOVES, i + j == 3 ? 0 : (i + 1) * (j + 1) / 80.0,
                   i + j == 3 ? 1e-9 : 0.006);
}

/* Whatever the system, a move takes a point that a map has made, and that it may follow. */
static void
test_orbits_keep_to_pairs (void)
{
  FrondRandom random = { 6 };

  for (guint i = 0; i < N_SYSTEMS; i++)
    {
      g_autoptr (FrondSystem) system = frond_directed_draw (&random, i % 2);
      g_autoptr (FrondModel) model = frond_model_new (system);
      g_autoptr (FrondOrbit) orbit = frond_orbit_new (model, i);
      FrondOrbitMove latest[MAX_MAPS] = { 0 }, move;
      guint n_moves = 0;

      for (; n_moves < 100 && frond_orbit_move (orbit, &move); n_moves++)
        {
          const FrondOrbitMove *last = &latest[move.map->from];

          if (last->map != NULL)
            {
              g_assert_true (is_allowed (system, last->map->index, move.map->index));
              g_assert_true (move.from.x == last->to.x && move.from.y == last->to.y);
            }
          latest[move.map->to] = move;
        }
      g_assert_cmpuint (n_moves, ==, model->n_maps > 0 ? 100 : 0);
    }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/sets/chain/closed-forms", test_closed_forms);
  g_test_add_func ("/sets/chain/across-sets", test_memory_across_sets);
  g_test_add_func ("/sets/chain/random", test_random_chains);
  g_test_add_func ("/sets/random-models", test_random_models);
  g_test_add_func ("/sets/notes", test_notes);
  g_test_add_func ("/sets/memory-follows-maps", test_memory_follows_maps);
  g_test_add_func ("/sets/remove-set", test_remove_set);
  g_test_add_func ("/sets/cycles", test_cycles);
  g_test_add_func ("/sets/dimensions", test_dimensions);
  g_test_add_func ("/sets/bounds", test_bounds);
  g_test_add_func ("/sets/orbit/walks", test_orbit_walks);
  g_test_add_func ("/sets/orbit/keeps-to-pairs", test_orbits_keep_to_pairs);
  return g_test_run ();
}

#include "frond-chain.h"
#include "frond-handle-drag.h"
#include "frond-random.h"
#include "frond-set-edit.h"
#include "frond-set-facts.h"
#include "frond-sets.h"
#include "frond-system-edit.h"
#include "frond-test.h"
#include "frond-weight-edit.h"
#include "frond-weights.h"

#define SQUARE                                                                                     \
  "x/2 @ y/2 @ 0.4 | x/2 + 1/2 @ y/2 @ 0.3 | x/2 @ y/2 + 1/2 @ 0.2 | x/2 + 1/2 @ y/2 + 1/2 @ 0.1"

/* A is the unit square, which the last map takes to B, twice as large and 3 to the right. */
static FrondSystem *
new_square_and_copy (void)
{
  FrondSystem *system = frond_test_system (FROND_MEASURE_PROBABILITY, SQUARE);

  frond_system_set_region (system, (FrondRect){ -1, 6, -1, 3 });
  frond_edit_add_set (system);
  frond_system_add_affine (system, &(FrondAffine){ 2, 0, 0, 2, 3, 0 });
  frond_edit_set_target (system, 4, 1);
  return system;
}

static void
assert_probabilities (const FrondSystem *system, const double expected[5])
{
  for (guint i = 0; i < 5; i++)
    g_assert_cmpfloat_with_epsilon (system->maps[i].probability.value, expected[i], 1e-6);
}

static void
test_weights_by_set (void)
{
  g_autoptr (FrondSystem) system = new_square_and_copy ();
  g_autoptr (GError) error = NULL;

  assert_probabilities (system, (const double[]){ 0.4, 0.3, 0.2, 0.1, 1 });
  g_assert_false (frond_weight_edit_set (system, 4, &(FrondNumber){ 0.5, "0.5" }, &error));
  g_assert_cmpstr (error->message, ==, "The only map into a set always has the weight 1");
  g_assert_false (frond_weight_edit_move_divider (system, 3, 0.05));

  frond_edit_set_target (system, 1, 1);
  assert_probabilities (system, (const double[]){ 4 / 7.0, 0.5, 2 / 7.0, 1 / 7.0, 0.5 });
  g_assert_true (frond_weight_edit_move_divider (system, 1, 0.25));
  g_assert_true (frond_weight_edit_set (system, 0, &(FrondNumber){ 0.7, "0.7" }, NULL));
  assert_probabilities (system, (const double[]){ 0.7, 0.75, 0.2, 0.1, 0.25 });

  frond_edit_set_order (system, FROND_ORDER_TWO);
  assert_probabilities (system, (const double[]){ 0.35, 0.375, 0.1, 0.05, 0.125 });
  frond_edit_set_order (system, FROND_ORDER_ONE);
  assert_probabilities (system, (const double[]){ 0.7, 0.75, 0.2, 0.1, 0.25 });

  frond_weight_edit_convert (system, FROND_MEASURE_MAX_PLUS);
  g_assert_cmpfloat_with_epsilon (system->maps[3].max_plus.value, -log (7), 1e-9);
  g_assert_cmpfloat_with_epsilon (system->maps[4].max_plus.value, -log (3), 1e-9);
  frond_edit_remove_set (system, 0);
  g_assert_false (frond_system_is_directed (system));
  assert_probabilities (system, (const double[]){ 0.35, 0.375, 0.1, 0.05, 0.125 });
}

static void
edit_at_random (FrondSystem *system, FrondRandom *random)
{
  const guint map = frond_random_below (random, system->n_maps);
  const guint set = frond_random_below (random, MAX (system->n_sets, 1));
  const FrondNumber weight =
      frond_weight_edit_from_position (system->measure, frond_random_unit (random));

  switch (frond_random_below (random, 11))
    {
    case 0:
      frond_edit_add_set (system);
      break;
    case 1:
      if (system->n_sets > 0)
        frond_edit_remove_set (system, set);
      break;
    case 2:
    case 3:
      frond_edit_set_target (system, map, set);
      break;
    case 4:
      frond_edit_duplicate_map (system, map);
      break;
    case 5:
      if (system->n_maps > 1)
        frond_edit_delete_map (system, map);
      break;
    case 6:
      system->maps[map].locked = !system->maps[map].locked;
      break;
    case 7:
      frond_weight_edit_convert (system, frond_random_below (random, 2));
      break;
    case 8:
      frond_edit_set_order (system,
                            frond_random_below (random, 4) > 0 ? FROND_ORDER_ONE : FROND_ORDER_TWO);
      break;
    case 9:
      frond_weight_edit_move_divider (system, map, frond_random_unit (random) - 0.5);
      break;
    default:
      frond_weight_edit_set (system, map, &weight, NULL);
    }
}

static void
test_always_normalised (void)
{
  FrondRandom random = { 1 };

  for (int run = 0; run < 100; run++)
    {
      g_autoptr (FrondSystem) system = new_square_and_copy ();

      for (int i = 0; i < 60; i++)
        {
          edit_at_random (system, &random);
          g_assert_false (frond_weights_normalise (system, FROND_MEASURE_PROBABILITY));
          g_assert_false (frond_weights_normalise (system, FROND_MEASURE_MAX_PLUS));
        }
    }
}

static void
test_duplicate_keeps_the_chain (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, SQUARE);
  g_autoptr (FrondSystem) copy = NULL;
  g_auto (FrondChain) before = { 0 };
  g_auto (FrondChain) after = { 0 };

  frond_system_set_factor (system, 1, 1, 3);
  frond_system_set_factor (system, 0, 1, 0);
  frond_system_set_factor (system, 1, 3, 0.5);
  copy = frond_system_copy (system);
  frond_edit_duplicate_map (copy, 1);
  before = frond_chain_new (system);
  after = frond_chain_new (copy);
  g_assert_cmpfloat_with_epsilon (after.weights[0], before.weights[0], 1e-12);
  g_assert_cmpfloat_with_epsilon (after.weights[1] + after.weights[2], before.weights[1], 1e-12);
  g_assert_cmpfloat_with_epsilon (after.weights[4], before.weights[3], 1e-12);
}

static void
test_toggles_and_names (void)
{
  g_autoptr (FrondSystem) system = new_square_and_copy ();

  /* The sets rule these out, so the memory has nothing to say. */
  frond_edit_toggle_pairs (system, 4, FROND_NO_MAP);
  g_assert_null (system->memory);
  frond_edit_toggle_pairs (system, 0, 1);
  frond_edit_toggle_pairs (system, FROND_NO_MAP, 1);
  for (guint last = 0; last < 4; last++)
    for (guint next = 0; next < 5; next++)
      g_assert_cmpint (frond_system_may_follow (system, last, next), ==, next != 1);
  frond_edit_toggle_pairs (system, FROND_NO_MAP, 1);
  g_assert_null (system->memory);

  g_assert_false (frond_edit_rename_set (system, 0, " B ", NULL));
  g_assert_false (frond_edit_rename_set (system, 0, " ", NULL));
  g_assert_true (frond_edit_rename_set (system, 0, "C", NULL));
  while (system->n_sets < FROND_MAX_SETS)
    frond_edit_add_set (system);
  for (guint set = 0; set < system->n_sets; set++)
    g_assert_cmpuint (frond_system_find_set (system, system->sets[set].name), ==, set);
}

static void
test_frames (void)
{
  g_autoptr (FrondSystem) system = new_square_and_copy ();
  g_autofree FrondRect *boxes = frond_system_find_set_boxes (system);
  g_auto (FrondSnap) snap = frond_snap_new (system, boxes, 4, 0.001);
  FrondHandleDrag drag = { .handle = { FROND_HANDLE_SCALE, 1, 1 }, .origin = { 5, 2 } };
  FrondCoefficients map;

  g_assert_true (frond_rect_equal (boxes[0], (FrondRect){ 0, 1, 0, 1 }));
  g_assert_true (frond_rect_equal (boxes[1], (FrondRect){ 3, 5, 0, 2 }));
  g_assert_true (frond_map_frame_init (&drag.frame, system, boxes, 4, 0));
  g_assert_true (frond_handle_drag_apply (&drag, (FrondPoint){ 1, 1 }, &snap, system));
  frond_map_get_coefficients (&system->maps[4], &map);
  g_assert_cmpfloat (map.first.a, ==, 3);
  g_assert_cmpfloat (map.first.e, ==, 3);
}

static FrondExemption
get_exemption (const FrondSystem *system, guint map)
{
  g_autofree FrondExemption *exemptions = frond_system_find_exemptions (system);

  return exemptions[map];
}

static void
test_exemptions (void)
{
  g_autoptr (FrondSystem) system = new_square_and_copy ();

  g_assert_cmpint (get_exemption (system, 4), ==, FROND_EXEMPTION_NO_CYCLE);
  /* Out by 2 and back by 1/2. */
  system->maps[0].from = 1;
  g_assert_cmpint (get_exemption (system, 4), ==, FROND_EXEMPTION_NONE);
  system->maps[0].from = 0;
  frond_system_add_affine (system, &(FrondAffine){ 0.4, 0, 0, 0.4, 0, 0 })->from = 1;
  g_assert_cmpint (get_exemption (system, 4), ==, FROND_EXEMPTION_CYCLES_CONTRACT);
  frond_edit_set_order (system, FROND_ORDER_TWO);
  g_assert_cmpint (get_exemption (system, 4), ==, FROND_EXEMPTION_NONE);
}

static void
test_counts_steps (void)
{
  g_autoptr (FrondSystem) system = new_square_and_copy ();

  /* After n steps A has 4ⁿ points, and B a quarter as many. */
  system->iterations = 20;
  g_assert_cmpuint (frond_system_count_steps_within (system, 1280), ==, 5);
  g_assert_cmpuint (frond_system_count_steps_within (system, 1279), ==, 4);
  system->iterations = 3;
  g_assert_cmpuint (frond_system_count_steps_within (system, 1280), ==, 3);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/set-edit/weights-by-set", test_weights_by_set);
  g_test_add_func ("/set-edit/always-normalised", test_always_normalised);
  g_test_add_func ("/set-edit/duplicate-keeps-the-chain", test_duplicate_keeps_the_chain);
  g_test_add_func ("/set-edit/toggles-and-names", test_toggles_and_names);
  g_test_add_func ("/set-facts/frames", test_frames);
  g_test_add_func ("/set-facts/exemptions", test_exemptions);
  g_test_add_func ("/set-facts/counts-steps", test_counts_steps);
  return g_test_run ();
}

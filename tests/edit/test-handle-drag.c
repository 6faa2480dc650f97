#include "frond-handle-drag.h"
#include "frond-hit-test.h"
#include "frond-random.h"
#include "frond-test.h"

#define PIXEL 0.002

static const FrondViewport viewport = { { 0.5, 0.5 }, PIXEL, PIXEL, 600, 600 };

/* Pulls a handle of the last map's last frame. */
static FrondSystem *
pull (const char *maps, FrondHandle handle, FrondPoint shift, FrondSnapKinds kinds, double pixel)
{
  FrondSystem *system = frond_test_system (FROND_MEASURE_PROBABILITY, maps);
  g_auto (FrondSnap) snap = frond_snap_new (system, NULL, system->n_maps - 1, pixel);
  FrondHandleDrag drag = { .handle = handle };

  snap.kinds = kinds;
  g_assert_true (
      frond_map_frame_init (&drag.frame, system, NULL, system->n_maps - 1, system->order - 1));
  drag.origin = frond_map_frame_get_point (&drag.frame, handle.x, handle.y);
  g_assert_true (frond_handle_drag_apply (&drag, shift, &snap, system));
  return system;
}

static void
assert_pull (const char *maps,
             FrondHandle handle,
             FrondPoint shift,
             FrondSnapKinds kinds,
             const char *expected)
{
  g_autoptr (FrondSystem) system = pull (maps, handle, shift, kinds, PIXEL);
  const FrondMap *map = &system->maps[system->n_maps - 1];
  g_autofree char *text =
      g_strjoin (" @ ", frond_formula_get_text (map->x), frond_formula_get_text (map->y), NULL);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_move (void)
{
  const FrondHandle move = { FROND_HANDLE_MOVE };

  assert_pull ("x/2 @ y/2 + 1/3", move, (FrondPoint){ 0.1234567, 0 }, FROND_SNAP_NONE,
               "0.5x + 0.123 @ y/2 + 1/3");
  assert_pull ("x/2 @ y/2", move, (FrondPoint){ 0.246, 0.507 }, FROND_SNAP_GRID,
               "0.5x + 0.25 @ 0.5y + 0.5");
  assert_pull ("x/3 @ y/3 | x/4 @ y/4", move, (FrondPoint){ 0.34, 0.325 }, FROND_SNAP_CORNERS,
               "0.25x + 1/3 @ 0.25y + 1/3");
}

static void
test_deep_zoom (void)
{
  g_autoptr (FrondSystem) system = pull ("x/2 + 0.5 @ y/2", (FrondHandle){ FROND_HANDLE_MOVE },
                                         (FrondPoint){ 3.04e-12, 0 }, FROND_SNAP_NONE, 1e-13);
  FrondPoint from = { -1e15, 300 - 1e15 }, to = { 1e15, 300 + 1e15 };

  g_assert_cmpstr (frond_formula_get_text (system->maps[0].x), ==, "0.5x + 0.500000000003");
  g_assert_true (frond_clip_line ((FrondRect){ 0, 600, 0, 600 }, &from, &to));
  g_assert_cmpfloat (frond_point_distance (from, (FrondPoint){ 0, 300 }), <, 1);
  g_assert_cmpfloat (frond_point_distance (to, (FrondPoint){ 300, 600 }), <, 1);
  g_assert_false (frond_clip_line ((FrondRect){ 400, 600, 0, 600 }, &from, &to));
}

static void
test_resize (void)
{
  const FrondHandle corner = { FROND_HANDLE_SCALE, 1, 1 }, left = { FROND_HANDLE_STRETCH, -1, 0 };

  assert_pull ("x/2 @ y/4", corner, (FrondPoint){ 0.1, 0.05 }, FROND_SNAP_NONE, "0.6x @ 0.3y");
  assert_pull ("x/3 + 1/3 @ y/3 + 1/3 | x/2 @ y/2", corner, (FrondPoint){ -0.16, -0.17 },
               FROND_SNAP_CORNERS, "x/3 @ y/3");
  assert_pull ("x/2 @ y/2", left, (FrondPoint){ 0.75, 0.3 }, FROND_SNAP_NONE,
               "-0.25x + 0.75 @ y/2");
  assert_pull ("0 @ 0.16y", left, (FrondPoint){ -0.1, 0 }, FROND_SNAP_NONE, "0.1x - 0.1 @ 0.16y");
  assert_pull ("x1/2 @ y1/2", corner, (FrondPoint){ 0.1, 0.1 }, FROND_SNAP_NONE,
               "0.5x1 + 0.2x2 - 0.1 @ 0.5y1 + 0.2y2 - 0.1");
}

static void
test_angles (void)
{
  const FrondHandle turn = { FROND_HANDLE_TURN, 1, 0 }, shear = { FROND_HANDLE_SHEAR, 0, 1 };

  assert_pull ("x/2 @ y/2", turn, (FrondPoint){ -0.24, 0.3 }, FROND_SNAP_ANGLES,
               "-0.5y + 0.5 @ 0.5x");
  assert_pull ("x/2 @ y/2", shear, (FrondPoint){ 0.3, 0 }, FROND_SNAP_ANGLES,
               "0.5x + 0.25y @ (sqrt(3)/4)y");
}

static FrondAffine
random_matrix (FrondRandom *random)
{
  double entries[4];

  /* Coarse, so that flat and zero matrices are common. */
  for (int i = 0; i < 4; i++)
    entries[i] = ((int) frond_random_below (random, 7) - 3) * (i % 2 ? 0.21 : 0.17);
  return (FrondAffine){ entries[0], entries[1], entries[2], entries[3], 0.1, 0.2 };
}

static void
test_shapes (void)
{
  FrondRandom random = { 2 };
  FrondShape mirror = frond_shape_from_affine (&(FrondAffine){ -0.5, 0, 0, 0.25 });
  FrondShape koch =
      frond_shape_from_affine (&(FrondAffine){ 1 / 6.0, -sqrt (3) / 6, sqrt (3) / 6, 1 / 6.0 });

  g_assert_true (mirror.scale_x == -0.5 && mirror.scale_y == 0.25 && mirror.rotation == 0
                 && mirror.shear == 0);
  g_assert_true (koch.scale_x == 1 / 3.0 && koch.scale_y == 1 / 3.0 && koch.rotation == 60
                 && koch.shear == 0);
  for (int i = 0; i < 3000; i++)
    {
      FrondAffine matrix = random_matrix (&random), again = matrix, made = { 0 };
      FrondShape shape = frond_shape_from_affine (&matrix);

      g_assert_cmpfloat (fabs (shape.shear), <=, 90);
      frond_shape_apply (&shape, &again);
      g_assert_cmpmem (&again, sizeof again, &matrix, sizeof matrix);
      frond_shape_apply (&shape, &made);
      g_assert_cmpfloat (hypot (made.a - matrix.a, made.b - matrix.b)
                             + hypot (made.c - matrix.c, made.d - matrix.d),
                         <, 1e-11);
    }
}

static void
test_fixed_point (void)
{
  FrondCoefficients map = { { 0.3, 0.1, -0.2, 0.4 }, { 0.1, 0, 0, 0.2 } };
  FrondPoint p = { 2, -1 };

  frond_coefficients_set_fixed_point (&map, p);
  g_assert_cmpfloat (map.first.e, ==, 1.3);
  g_assert_cmpfloat (map.first.f, ==, 0);
  g_assert_true (frond_coefficients_get_fixed_point (&map, &p));
  g_assert_cmpfloat (frond_point_distance (p, (FrondPoint){ 2, -1 }), <, 1e-14);
}

static void
test_turning_never_scales (void)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY, "0.2x - 0.26y @ 0.23x + 0.22y + 1.6");
  g_auto (FrondSnap) snap = frond_snap_new (system, NULL, 0, PIXEL);
  FrondHandleDrag drag = { .handle = { FROND_HANDLE_TURN, 1, 0 } };
  FrondRandom random = { 7 };

  for (int i = 0; i < 300; i++)
    {
      FrondCoefficients now;
      FrondPoint shift = { frond_random_unit (&random) - 0.5, frond_random_unit (&random) - 0.5 };

      frond_map_frame_init (&drag.frame, system, NULL, 0, 0);
      drag.origin = frond_map_frame_get_point (&drag.frame, 1, 0);
      g_assert_true (frond_handle_drag_apply (&drag, shift, &snap, system));
      frond_map_get_coefficients (&system->maps[0], &now);
      g_assert_cmpfloat_with_epsilon (hypot (now.first.a, now.first.c), hypot (0.2, 0.23), 1e-10);
      g_assert_cmpfloat_with_epsilon (frond_affine_determinant (&now.first),
                                      0.2 * 0.22 + 0.26 * 0.23, 1e-10);
    }
}

static void
test_handles_lie_apart (void)
{
  FrondRandom random = { 4 };

  for (int i = 0; i < 1000; i++)
    {
      g_autoptr (FrondSystem) system = frond_system_new ();
      FrondAffine matrix = random_matrix (&random);
      FrondMapFrame frame;

      frond_system_add_affine (system, &matrix);
      g_assert_true (frond_map_frame_init (&frame, system, NULL, 0, 0));
      g_assert_cmpfloat (frond_map_frame_get_distance (
                             &frame, &viewport,
                             frond_viewport_to_pixel (
                                 &viewport, frond_affine_apply (&matrix, (FrondPoint){ 1, 0.3 }))),
                         <, 1e-9);
      for (int a = 0; a < FROND_N_HANDLES; a++)
        for (int b = 0; b < a; b++)
          g_assert_cmpfloat (
              frond_point_distance (
                  frond_map_frame_place_handle (&frame, &viewport, frond_handles[a]),
                  frond_map_frame_place_handle (&frame, &viewport, frond_handles[b])),
              >, 14);
    }
}

static FrondTarget
pick (const FrondSystem *system, guint selected, FrondPoint point)
{
  g_auto (FrondHitTest) hit_test = frond_hit_test_new (system, NULL, &viewport, 1, selected, 0);

  return frond_hit_test_pick (&hit_test, frond_viewport_to_pixel (&viewport, point));
}

static void
test_picking (void)
{
  g_autoptr (FrondSystem) system = frond_test_system (
      FROND_MEASURE_PROBABILITY, "0.9x @ 0.9y | 0.2 @ 0.3y | x/1000 + 0.7 @ y/1000 + 0.7 | x/4 + "
                                 "0.5 @ y/4 | x/4 + 0.5 @ y/4 | 9x - 4 @ 9y - 4");
  FrondPoint twins = { 0.55, 0.05 };
  g_auto (FrondHitTest) hit_test = frond_hit_test_new (system, NULL, &viewport, 1, 3, 0);

  /* A flat and a tiny frame, inside the selected one. */
  g_assert_cmpuint (pick (system, 0, (FrondPoint){ 0.205, 0.05 }).map, ==, 1);
  g_assert_cmpuint (pick (system, 0, (FrondPoint){ 0.71, 0.69 }).map, ==, 2);
  g_assert_cmpint (pick (system, 2, (FrondPoint){ 0.7, 0.7 }).handle.kind, ==, FROND_HANDLE_MOVE);
  g_assert_cmpint (pick (system, 2, (FrondPoint){ 0.74, 0.74 }).handle.kind, ==,
                   FROND_HANDLE_SCALE);

  g_assert_cmpuint (pick (system, FROND_NO_MAP, twins).map, ==, 3);
  g_assert_cmpuint (pick (system, 4, twins).map, ==, 4);
  g_assert_cmpuint (
      frond_hit_test_pick_next (&hit_test, frond_viewport_to_pixel (&viewport, twins))->map, ==, 4);
  g_assert_cmpuint (frond_hit_test_pick (&hit_test, hit_test.badges[4]).map, ==, 4);

  g_assert_cmpint (pick (system, 0, (FrondPoint){ 0.5, 0.5 }).kind, ==, FROND_TARGET_START);
  g_assert_cmpint (pick (system, 5, (FrondPoint){ 1, 0.5 }).kind, ==, FROND_TARGET_NONE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/shape/round-trip", test_shapes);
  g_test_add_func ("/shape/fixed-point", test_fixed_point);
  g_test_add_func ("/handle-drag/move", test_move);
  g_test_add_func ("/handle-drag/deep-zoom", test_deep_zoom);
  g_test_add_func ("/handle-drag/resize", test_resize);
  g_test_add_func ("/handle-drag/angles", test_angles);
  g_test_add_func ("/handle-drag/turning-never-scales", test_turning_never_scales);
  g_test_add_func ("/handle-drag/handles-lie-apart", test_handles_lie_apart);
  g_test_add_func ("/hit-test/picking", test_picking);
  return g_test_run ();
}

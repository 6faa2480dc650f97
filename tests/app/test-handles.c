/* Editing on the canvas, with real pointer and key events. */
#include "frond-driver.h"
#include "frond-hit-test.h"
#include "frond-templates.h"
#include "frond-test.h"
#include "frond-weight-edit.h"

typedef struct
{
  FrondWindow *window;
  FrondDocument *document;
  GtkWidget *canvas;
} Fixture;

static void
set_up (Fixture *self, gconstpointer maps)
{
  g_autoptr (FrondSystem) system = maps != NULL
                                       ? frond_test_system (FROND_MEASURE_PROBABILITY, maps)
                                       : frond_templates_make ("one-map");

  system->look.has_view = TRUE;
  system->look.view = (FrondView){ { 0.5, 0.5 }, 1.4, 1.4 };
  self->window = frond_driver_open (system);
  self->document = frond_window_get_document (self->window);
  self->canvas = GTK_WIDGET (frond_window_get_canvas (self->window));
}

static void
tear_down (Fixture *self, gconstpointer maps)
{
  frond_driver_close (self->window);
}

static FrondViewport
get_viewport (const Fixture *self)
{
  return frond_render_controller_get_viewport (frond_window_get_render_controller (self->window));
}

static FrondPoint
at (const Fixture *self, double x, double y)
{
  FrondViewport viewport = get_viewport (self);

  return frond_viewport_to_pixel (&viewport, (FrondPoint){ x, y });
}

static void
click_at (const Fixture *self, double x, double y)
{
  frond_driver_point_at (self->canvas, at (self, x, y));
  frond_driver_xdotool ("click 1");
}

static FrondCoefficients
get_map (const Fixture *self, guint index)
{
  FrondCoefficients coefficients;

  g_assert_true (frond_map_get_coefficients (
      &frond_document_get_system (self->document)->maps[index], &coefficients));
  return coefficients;
}

static void
assert_near (FrondAffine actual, FrondAffine expected, double tolerance)
{
  g_assert_cmpfloat_with_epsilon (actual.a, expected.a, tolerance);
  g_assert_cmpfloat_with_epsilon (actual.b, expected.b, tolerance);
  g_assert_cmpfloat_with_epsilon (actual.c, expected.c, tolerance);
  g_assert_cmpfloat_with_epsilon (actual.d, expected.d, tolerance);
  g_assert_cmpfloat_with_epsilon (actual.e, expected.e, tolerance);
  g_assert_cmpfloat_with_epsilon (actual.f, expected.f, tolerance);
}

static void
drag_handle (const Fixture *self, guint argument, FrondHandle handle, FrondPoint to)
{
  FrondViewport viewport = get_viewport (self);
  FrondMapFrame frame;

  g_assert_true (frond_map_frame_init (&frame, frond_document_get_system (self->document), NULL,
                                       frond_document_get_selected (self->document), argument));
  frond_driver_drag (self->canvas, frond_map_frame_place_handle (&frame, &viewport, handle),
                     at (self, to.x, to.y));
}

static void
assert_one_step (const Fixture *self)
{
  g_assert_true (frond_document_is_modified (self->document));
  frond_driver_xdotool ("key ctrl+z");
  g_assert_false (frond_document_can_undo (self->document));
  g_assert_false (frond_document_is_modified (self->document));
}

/* The share of the pixels in a small square about a point that the picture covers. */
static double
get_cover (const FrondRendering *rendering, double x, double y)
{
  FrondPoint centre = frond_viewport_to_pixel (&rendering->viewport, (FrondPoint){ x, y });
  const guint8 *data = cairo_image_surface_get_data (rendering->surface);
  gsize stride = cairo_image_surface_get_stride (rendering->surface);
  guint covered = 0;

  for (int row = (int) centre.y - 5; row < (int) centre.y + 5; row++)
    for (int column = (int) centre.x - 5; column < (int) centre.x + 5; column++)
      covered += ((const guint32 *) (data + row * stride))[column] != 0;
  return covered / 100.0;
}

static void
test_build_triangle (Fixture *self, gconstpointer maps)
{
  const FrondRendering *rendering;

  frond_driver_click (frond_driver_find (self->window, "Add Map"));
  frond_driver_click (frond_driver_find (self->window, "Add Map"));
  frond_driver_drag (self->canvas, at (self, 0.3, 0.9), at (self, 0.55, 0.9));
  assert_near (get_map (self, 1).first, (FrondAffine){ 0.5, 0, 0, 0.5, 0.5, 0 }, 1e-15);
  assert_near (get_map (self, 2).first, (FrondAffine){ 0.5, 0, 0, 0.5, 0.25, 0.5 }, 0.004);

  rendering = frond_driver_settle (self->window);
  g_assert_cmpfloat (get_cover (rendering, 0.5, 0.98), >, 0.1);
  g_assert_cmpfloat (get_cover (rendering, 0.75, 0.5), >, 0.1);
  g_assert_cmpfloat (get_cover (rendering, 0.5, 0.3), ==, 0);
  g_assert_cmpfloat (get_cover (rendering, 0.05, 0.9), ==, 0);
  cairo_surface_destroy (frond_driver_capture (GTK_WIDGET (self->window), "built-triangle"));
}

static void
test_each_handle (Fixture *self, gconstpointer maps)
{
  const struct
  {
    FrondHandle handle;
    FrondPoint to;
    FrondAffine expected;
    double tolerance;
  } cases[] = {
    { { FROND_HANDLE_MOVE }, { 0.745, 0.755 }, { 0.5, 0, 0, 0.5, 0.5, 0.5 }, 1e-15 },
    { { FROND_HANDLE_SCALE, 1, 1 }, { 0.7, 0.7 }, { 0.7, 0, 0, 0.7, 0, 0 }, 0.004 },
    { { FROND_HANDLE_STRETCH, -1, 0 }, { 0.8, 0.1 }, { -0.3, 0, 0, 0.5, 0.8, 0 }, 0.004 },
    { { FROND_HANDLE_TURN, 1, 0 }, { 0.26, 0.9 }, { 0, -0.5, 0.5, 0, 0.5, 0 }, 1e-15 },
    { { FROND_HANDLE_SHEAR, 0, 1 }, { 0.55, 0.5 }, { 0.5, 0.25, 0, sqrt (3) / 4, 0, 0 }, 1e-15 },
  };
  FrondViewport before = get_viewport (self), after;

  click_at (self, 0.1, 0.1);
  g_assert_cmpuint (frond_document_get_selected (self->document), ==, 0);
  g_assert_false (frond_document_can_undo (self->document));
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      drag_handle (self, 0, cases[i].handle, cases[i].to);
      assert_near (get_map (self, 0).first, cases[i].expected, cases[i].tolerance);
      assert_one_step (self);
    }
  after = get_viewport (self);
  g_assert_true (frond_viewport_equal (&before, &after));
}

static void
test_during_a_drag (Fixture *self, gconstpointer maps)
{
  FrondRenderController *render = frond_window_get_render_controller (self->window);

  frond_driver_point_at (self->canvas, at (self, 0.1, 0.1));
  frond_driver_xdotool ("keydown shift mousedown 1");
  frond_driver_point_at (self->canvas, at (self, 0.5, 0.1));
  g_assert_cmpfloat_with_epsilon (get_map (self, 0).first.e, 0.04, 0.001);
  FROND_WAIT_UNTIL (
      frond_system_equal (frond_render_controller_get_rendering (render)->scene.system,
                          frond_document_get_system (self->document)));

  frond_driver_xdotool ("keyup shift key Escape");
  frond_driver_point_at (self->canvas, at (self, 0.6, 0.2));
  frond_driver_xdotool ("mouseup 1");
  g_assert_false (frond_document_is_modified (self->document));
  g_assert_false (frond_document_can_undo (self->document));
}

static void
test_keys (Fixture *self, gconstpointer maps)
{
  frond_driver_xdotool ("key n n Right Right Up shift+Left");
  assert_near (get_map (self, 1).first, (FrondAffine){ 0.5, 0, 0, 0.5, 0.519, 0.01 }, 1e-15);
  assert_one_step (self);

  frond_driver_xdotool ("key --repeat 10 ctrl+Down");
  frond_driver_xdotool ("key --repeat 18 ctrl+Left");
  assert_near (get_map (self, 1).first, (FrondAffine){ 0, -0.4, 0.4, 0, 0.95, 0.05 }, 0.001);
  frond_driver_xdotool ("key Delete Delete Delete Delete n");
  g_assert_cmpuint (frond_document_get_system (self->document)->n_maps, ==, 0);
  frond_driver_xdotool ("key ctrl+z Escape");
  g_assert_cmpuint (frond_document_get_system (self->document)->n_maps, ==, 1);
  g_assert_cmpuint (frond_document_get_selected (self->document), ==, FROND_NO_MAP);
}

static void
test_hidden_frames (Fixture *self, gconstpointer maps)
{
  click_at (self, 0.1, 0.1);
  click_at (self, 0.1, 0.1);
  g_assert_cmpuint (frond_document_get_selected (self->document), ==, 1);
  click_at (self, 0.803, 0.05);
  g_assert_cmpuint (frond_document_get_selected (self->document), ==, 2);
  click_at (self, 0.9, 0.9);
  g_assert_cmpuint (frond_document_get_selected (self->document), ==, FROND_NO_MAP);

  frond_driver_xdotool ("key m");
  click_at (self, 0.1, 0.1);
  g_assert_cmpuint (frond_document_get_selected (self->document), ==, FROND_NO_MAP);
  frond_driver_xdotool ("key m");
}

static void
test_second_frame (Fixture *self, gconstpointer maps)
{
  click_at (self, 0.4, 0.33);
  drag_handle (self, 1, (FrondHandle){ FROND_HANDLE_STRETCH, 0, 1 }, (FrondPoint){ 0.35, 0.5 });
  assert_near (get_map (self, 0).second, (FrondAffine){ 0.2, 0, 0, 0.3 }, 0.008);
  assert_near (get_map (self, 0).first, (FrondAffine){ 0.5, 0, 0, 0.5, 0, -0.05 }, 0.004);
}

static void
test_start_point (Fixture *self, gconstpointer maps)
{
  FrondPoint start;

  frond_driver_drag (self->canvas, at (self, 0.5, 0.5), at (self, 0.995, 0.005));
  start = frond_system_get_start (frond_document_get_system (self->document));
  g_assert_true (start.x == 1 && start.y == 0);
  assert_one_step (self);
}

static void
test_deep_zoom (Fixture *self, gconstpointer maps)
{
  g_autoptr (cairo_surface_t) picture = NULL;
  FrondPoint edge;
  guint32 pixel;

  frond_render_controller_set_view (frond_window_get_render_controller (self->window),
                                    (FrondView){ { 0.5, 0.3 }, 1e-9, 1e-9 });
  frond_driver_settle (self->window);
  frond_driver_drag (self->canvas, at (self, 0.5, 0.3), at (self, 0.5 + 2e-10, 0.3));
  g_assert_cmpfloat_with_epsilon (get_map (self, 0).first.e, 2e-10, 4e-12);

  /* The edge is hundreds of millions of pixels long, and still drawn. */
  edge = at (self, 0.5 + get_map (self, 0).first.e, 0.3);
  picture = frond_driver_capture (self->canvas, "deep-frame");
  pixel = ((const guint32 *) (cairo_image_surface_get_data (picture)
                              + (gsize) edge.y
                                    * cairo_image_surface_get_stride (picture)))[lround (edge.x)];
  g_assert_cmpuint (pixel >> 8 & 0xff, ==, frond_colour_for_index (0).green);
}

static cairo_surface_t *
capture_magnified (const Fixture *self, double magnification)
{
  frond_canvas_set_magnification (FROND_CANVAS (self->canvas), magnification);
  frond_driver_settle (self->window);
  return frond_driver_capture (self->canvas, "many-frames");
}

/* Another magnification has every frame drawn again. */
static void
assert_looks_fresh (const Fixture *self)
{
  g_autoptr (cairo_surface_t) kept = capture_magnified (self, 1);
  g_autoptr (cairo_surface_t) fresh = NULL;
  const gsize size =
      (gsize) cairo_image_surface_get_stride (kept) * cairo_image_surface_get_height (kept);
  const guint8 *a = cairo_image_surface_get_data (kept), *b;
  int worst = 0;

  cairo_surface_destroy (capture_magnified (self, 1.25));
  fresh = capture_magnified (self, 1);
  b = cairo_image_surface_get_data (fresh);
  for (gsize i = 0; i < size; i++)
    worst = MAX (worst, abs (a[i] - b[i]));
  g_assert_cmpint (worst, <=, 8);
}

/* So many are kept as an image, which is mended where they change. */
static void
test_many_frames (Fixture *self, gconstpointer maps)
{
  g_autoptr (FrondSystem) tiles = frond_document_edit (self->document);
  g_autoptr (FrondSystem) muted = NULL;

  for (int row = 0; row < 10; row++)
    for (int column = 0; column < 10; column++)
      frond_system_add_affine (tiles,
                               &(FrondAffine){ 0.07, 0.01, 0, 0.07, column / 10.0, row / 10.0 });
  frond_weight_edit_set_equal (tiles);
  frond_document_commit (self->document, tiles, NULL);
  frond_driver_settle (self->window);

  frond_driver_drag (self->canvas, at (self, 0.84, 0.835), at (self, 0.61, 0.72));
  frond_driver_point_at (self->canvas, at (self, -0.1, 0.5));
  g_assert_cmpfloat (get_map (self, tiles->n_maps - 12).first.e, <, 0.7);
  muted = frond_document_edit (self->document);
  muted->maps[5].muted = TRUE;
  frond_document_commit (self->document, muted, NULL);
  assert_looks_fresh (self);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *path;
    void (*test) (Fixture *self, gconstpointer maps);
    const char *maps;
  } tests[] = {
    { "/handles/build-triangle", test_build_triangle, NULL },
    { "/handles/each-handle", test_each_handle, FROND_TEST_SIERPINSKI },
    { "/handles/during-a-drag", test_during_a_drag, FROND_TEST_SIERPINSKI },
    { "/handles/keys", test_keys, FROND_TEST_SIERPINSKI },
    { "/handles/hidden-frames", test_hidden_frames, "x/2 @ y/2 | x/2 @ y/2 | 0.8 @ y/4" },
    { "/handles/second-frame", test_second_frame, "x1/2 + x2/5 @ y1/2 + y2/5" },
    { "/handles/start-point", test_start_point, FROND_TEST_SIERPINSKI },
    { "/handles/deep-zoom", test_deep_zoom, NULL },
    { "/handles/many-frames", test_many_frames, "x/20 @ y/20" },
  };

  frond_driver_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, tests[i].maps, set_up, tests[i].test, tear_down);
  return g_test_run ();
}

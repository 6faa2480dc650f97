/* Every search here that must succeed has a fixed count of rounds. */
#include "frond-collage-picture.h"
#include "frond-driver-files.h"
#include "frond-native.h"
#include "frond-study-driver.h"
#include "frond-test.h"

#define ROUNDS "collage-rounds(40)"
#define ENDLESS "collage-rounds(1000000000)"

enum
{
  SIDE = 128,
};

/* Of the pixel, in the measure of FROND_TEST_SIERPINSKI with probabilities 0.5, 0.3 and 0.2. */
static double
get_mass (int column, int row)
{
  static const double probabilities[] = { 0.5, 0.3, 0.2, 0 };
  double mass = 1;

  for (int bit = 1; bit < SIDE; bit *= 2)
    mass *= probabilities[((column & bit) != 0) + 2 * ((row & bit) == 0)];
  return mass;
}

static gboolean
in_triangle (int column, int row)
{
  return get_mass (column, row) > 0;
}

static gboolean
in_ring (int column, int row)
{
  return fabs (hypot (column - SIDE / 2.0, row - SIDE / 2.0) - SIDE / 3.0) < 1;
}

static gboolean
in_nothing (int column, int row)
{
  return FALSE;
}

static GFile *
write_picture (const char *name, gboolean (*is_inked) (int column, int row))
{
  GFile *file = frond_driver_file (name, NULL);
  g_autoptr (cairo_surface_t) image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, SIDE, SIDE);
  guint32 *pixels = (guint32 *) (gpointer) cairo_image_surface_get_data (image);

  for (int i = 0; i < SIDE * SIDE; i++)
    pixels[i] = is_inked (i % SIDE, i / SIDE) ? 0xff000000 : 0;
  cairo_surface_mark_dirty (image);
  g_assert_cmpint (cairo_surface_write_to_png (image, g_file_peek_path (file)), ==,
                   CAIRO_STATUS_SUCCESS);
  return file;
}

static GFile *
write_density (void)
{
  GFile *file = frond_driver_file ("density.npy", NULL);
  g_autoptr (GString) npy = g_string_new_len ("\x93NUMPY\x01\x00\x76\x00", 10);

  g_string_append_printf (npy, "%-117s\n",
                          "{'descr': '<f8', 'fortran_order': False, 'shape': (128, 128), }");
  for (int i = 0; i < SIDE * SIDE; i++)
    g_string_append_len (npy, (const char *) &(double){ get_mass (i % SIDE, i / SIDE) },
                         sizeof (double));
  g_assert_true (g_file_set_contents (g_file_peek_path (file), npy->str, (gssize) npy->len, NULL));
  return file;
}

/* As a drop does. */
static void
bring (FrondWindow *window, GFile *picture)
{
  GBytes *before = frond_driver_get_system (window)->collage;

  frond_driver_open_file (window, picture);
  FROND_WAIT_UNTIL (frond_driver_get_system (window)->collage != before);
}

static FrondWindow *
open_with (const char *maps, gboolean (*is_inked) (int column, int row))
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, maps);
  g_autoptr (GFile) picture = write_picture ("figure.png", is_inked);
  FrondWindow *window = frond_driver_open (system);

  frond_study_do (window, "tool::collage");
  frond_study_do (window, ROUNDS);
  bring (window, picture);
  frond_study_read (window);
  return window;
}

static gboolean
is_fitting (FrondWindow *window)
{
  return frond_document_is_dragging (frond_window_get_document (window));
}

/* Empty if it is hidden. */
static const char *
read_label (FrondWindow *window, const char *id)
{
  GtkWidget *label = frond_driver_find (window, id);

  return label != NULL ? gtk_label_get_text (GTK_LABEL (label)) : "";
}

static void
expect_words (FrondWindow *window, const char *id, const char *words)
{
  FROND_WAIT_UNTIL (!is_fitting (window));
  if (strstr (read_label (window, id), words) == NULL)
    g_test_fail_printf ("“%s” is not in “%s”", words, read_label (window, id));
}

static GtkWidget *
find_button (FrondWindow *window, const char *label)
{
  return gtk_widget_get_ancestor (frond_driver_find (frond_driver_find (window, "collage"), label),
                                  GTK_TYPE_BUTTON);
}

static void
press (FrondWindow *window, const char *label)
{
  frond_driver_run_for (50);
  frond_driver_click (frond_driver_find (frond_driver_find (window, "collage"), label));
}

/* The three maps that halve towards the corners, in any order. The triangle has a mirror, so each
 * may also swap x and y. */
static void
check_triangle (const FrondSystem *system)
{
  FrondPoint sum = { 0, 0 };

  g_assert_cmpuint (system->n_maps, ==, 3);
  for (guint i = 0; i < system->n_maps; i++)
    {
      FrondCoefficients map;

      g_assert_true (frond_map_get_coefficients (&system->maps[i], &map));
      g_assert_cmpfloat_with_epsilon (fabs (frond_affine_determinant (&map.first)), 0.25, 0.01);
      sum = frond_point_step (
          sum, frond_map_apply (&system->maps[i], (FrondPoint){ 1. / 3, 1. / 3 }, sum), 1);
    }
  g_assert_cmpfloat (frond_point_distance (sum, (FrondPoint){ 1, 1 }), <, 0.03);
}

static FrondPoint
locate_picture (FrondWindow *window)
{
  FrondViewport viewport = frond_viewport_fit (
      frond_render_controller_get_view (frond_window_get_render_controller (window)), 500, 500);
  FrondRect place = frond_driver_get_system (window)->collage_place;

  return frond_viewport_to_pixel (&viewport, (FrondPoint){ place.x1, place.y1 });
}

static void
test_fit_and_undo (void)
{
  FrondWindow *window = frond_driver_open_example ("classic-fern");
  FrondDocument *document = frond_window_get_document (window);
  g_autoptr (GFile) picture = write_picture ("figure.png", in_triangle);
  g_autoptr (FrondSystem) before = NULL;
  FrondPoint corner;

  frond_study_do (window, "tool::collage");
  frond_study_do (window, ROUNDS);
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "collage-fit"));
  bring (window, picture);
  frond_study_read (window);
  before = frond_document_edit (document);
  corner = locate_picture (window);

  press (window, "Fit Maps");
  expect_words (window, "verdict", "A close fit");
  check_triangle (frond_driver_get_system (window));
  g_assert_null (frond_driver_get_system (window)->description);
  frond_study_expect (window, "ε ≈ 0.0");
  frond_study_capture (window, "collage-fitted");
  g_assert_cmpfloat (frond_point_distance (locate_picture (window), corner), <, 0.01);

  frond_document_undo (document);
  before->look = frond_driver_get_system (window)->look;
  g_assert_true (frond_system_equal (frond_driver_get_system (window), before));
  g_assert_cmpfloat (frond_point_distance (locate_picture (window), corner), <, 0.01);
  g_assert_cmpstr (read_label (window, "verdict"), ==, "");
  frond_document_redo (document);
  expect_words (window, "verdict", "A close fit");

  frond_document_undo (document);
  frond_document_undo (document);
  g_assert_null (frond_driver_get_system (window)->collage);
  g_assert_false (frond_document_can_undo (document));
  frond_driver_close (window);
}

/* Two maps cannot make a ring. It returns once some are on show. */
static void
start_hopeless_search (FrondWindow *window)
{
  frond_study_do (window, ENDLESS);
  frond_study_do (window, "collage-maps(2)");
  frond_study_do (window, "collage-fit");
  FROND_WAIT_UNTIL (strstr (read_label (window, "verdict"), "pixel") != NULL);
  g_assert_true (is_fitting (window));
  g_assert_cmpuint (frond_driver_get_system (window)->n_maps, ==, 2);
}

static void
test_stop (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, in_ring);
  FrondDocument *document = frond_window_get_document (window);

  start_hopeless_search (window);
  g_assert_true (gtk_widget_grab_focus (find_button (window, "Stop")));
  frond_driver_xdotool ("key space");
  expect_words (window, "verdict", "A poor fit");
  g_assert_cmpuint (frond_driver_get_system (window)->n_maps, ==, 2);
  frond_document_undo (document);
  check_triangle (frond_driver_get_system (window));

  start_hopeless_search (window);
  frond_document_undo (document);
  g_assert_false (is_fitting (window));
  frond_driver_run_for (150);
  check_triangle (frond_driver_get_system (window));
  g_assert_nonnull (frond_driver_get_system (window)->collage);

  start_hopeless_search (window);
  frond_driver_edit (window);
  g_assert_false (is_fitting (window));
  g_assert_null (frond_driver_find (window, "Stop"));

  start_hopeless_search (window);
  frond_study_do (window, "tool::facts");
  FROND_WAIT_UNTIL (!is_fitting (window));

  start_hopeless_search (window);
  frond_driver_close (window);
}

static void
test_polish_with_a_map_held (void)
{
  FrondWindow *window = open_with (
      "0.46x + 0.03y + 0.53 @ 0.47y + 0.02 | 0.5x + 0 @ 0.5y | 0.53x - 0.02 @ 0.02x + 0.46y + 0.52",
      in_triangle);
  FrondDocument *document = frond_window_get_document (window);
  g_autoptr (FrondSystem) reordered = frond_document_edit (document);

  gtk_expander_set_expanded (GTK_EXPANDER (frond_driver_find (window, "options")), TRUE);
  press (window, "2");
  expect_words (window, "note", "1 map is held");
  frond_system_move_map (reordered, 1, 0);
  frond_document_commit (document, reordered, NULL);
  g_assert_true (gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (find_button (window, "1"))));

  press (window, "Similarities only");
  press (window, "Polish");
  expect_words (window, "verdict", "A close fit");
  frond_study_capture (window, "collage-options");
  check_triangle (frond_driver_get_system (window));
  g_assert_cmpstr (frond_formula_get_source (frond_driver_get_system (window)->maps[0].x), ==,
                   "0.5x + 0");

  frond_study_do (window, "collage-hold(2)");
  frond_study_do (window, "collage-hold(99)");
  expect_words (window, "note", "2 maps are held");
  frond_study_do (window, "collage-hold(3)");
  frond_study_do (window, "collage-polish");
  expect_words (window, "verdict", "held");
  frond_driver_close (window);
}

static void
test_probabilities_alone (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, in_ring);
  g_autoptr (GFile) density = write_density ();
  const FrondSystem *system;

  bring (window, density);
  g_assert_cmpfloat (frond_driver_get_system (window)->collage_place.x0, <, -0.01);
  frond_study_do (window, "collage-place::attractor");
  FROND_WAIT_UNTIL (fabs (frond_driver_get_system (window)->collage_place.x0) < 0.01);
  frond_study_do (window, "collage-place::region");
  FROND_WAIT_UNTIL (frond_driver_get_system (window)->collage_place.x0 == 0);
  frond_study_do (window, "collage-weights-alone");
  expect_words (window, "verdict", "of the picture’s mass");

  system = frond_driver_get_system (window);
  g_assert_cmpstr (frond_formula_get_source (system->maps[1].x), ==, "x/2 + 1/2");
  g_assert_cmpfloat_with_epsilon (system->maps[0].probability.value, 0.5, 0.01);
  g_assert_cmpfloat_with_epsilon (system->maps[1].probability.value, 0.3, 0.01);
  frond_driver_close (window);
}

static void
check_replaced (FrondWindow *window)
{
  expect_words (window, "note", "Fitting replaces these maps");
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "collage-polish"));
  frond_study_do (window, "collage-rounds(1)");
  frond_study_do (window, "collage-fit");
  expect_words (window, "verdict", "pixel");
  g_assert_cmpstr (read_label (window, "note"), ==, "");
  frond_study_expect (window, "By the collage theorem");
  frond_driver_close (window);
}

static void
test_other_kinds_of_system (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, in_triangle);
  g_autoptr (FrondSystem) with_memory = frond_native_read (
      "[Map 1]\nX=x/2\nY=y/2\nAfter=2\n[Map 2]\nX=x/2 + 1/2\nY=y/2 + 1/2\n", NULL, NULL);

  frond_system_set_collage (with_memory, frond_driver_get_system (window)->collage,
                            frond_driver_get_system (window)->collage_place);
  frond_document_load (frond_window_get_document (window), with_memory, NULL);
  frond_study_expect (window, "needs a system with one set");
  check_replaced (window);
  check_replaced (open_with ("x1/4 + x2/4 @ y1/2 | x1/4 + x2/4 + 1/2 @ y1/2", in_triangle));
  check_replaced (open_with ("sin(x)/2 @ y/2", in_triangle));
}

static void
test_picture_shows_the_tool (void)
{
  FrondWindow *window = frond_driver_open_example ("koch-curve");
  g_autoptr (GFile) picture = write_picture ("gasket.png", in_triangle);
  g_autoptr (GVariant) page = NULL;

  frond_study_do (window, "tool('collage')");
  frond_study_do (window, "page('maps')");
  bring (window, picture);
  page = g_action_group_get_action_state (G_ACTION_GROUP (window), "page");
  g_assert_cmpstr (g_variant_get_string (page, NULL), ==, "study");
  frond_driver_close (window);
}

static void
test_offer_and_save (void)
{
  FrondWindow *window = frond_driver_open_example ("koch-curve");
  g_autoptr (GFile) picture = write_picture ("gasket.png", in_triangle);
  g_autoptr (GFile) blank = write_picture ("blank.png", in_nothing);
  g_autoptr (GFile) file = NULL;
  g_autofree char *text = NULL;

  frond_driver_open_file (window, blank);
  frond_driver_expect_message (window, "Could not open “blank.png”. The picture is blank");
  frond_study_do (window, ROUNDS);
  frond_driver_open_file (window, picture);
  frond_driver_expect_message (window, "“gasket.png” is a picture with no system");
  g_assert_false (frond_driver_is_modified (window));
  frond_driver_xdotool ("key alt+f");
  frond_driver_expect_name (window, "gasket");
  expect_words (window, "verdict", "A close fit");
  g_assert_true (frond_driver_is_modified (window));

  text = frond_native_write (frond_driver_get_system (window));
  g_assert_cmpuint (strlen (text), <, 4000);
  file = frond_driver_file ("gasket.frond", text);
  frond_study_do (window, "collage-remove");
  frond_study_expect (window, "Choose or drop a picture");
  frond_document_mark_saved (frond_window_get_document (window), frond_driver_get_system (window),
                             NULL);
  bring (window, file);
  frond_study_expect (window, "ε ≈ 0.0");
  frond_driver_close (window);
}

static void
test_bad_pictures (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, in_triangle);
  g_autoptr (FrondSystem) spoilt = frond_document_edit (frond_window_get_document (window));
  g_autoptr (GFile) blank = write_picture ("blank.png", in_nothing);
  g_autoptr (GFile) text = frond_driver_file ("text.png", "no picture");
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (spoilt->collage, 0, 80);
  GActionGroup *actions = G_ACTION_GROUP (window);

  g_action_group_activate_action (actions, "collage-picture",
                                  g_variant_new_string (g_file_peek_path (text)));
  FROND_WAIT_UNTIL (strstr (frond_study_read (window), "is not a picture") != NULL);
  g_action_group_activate_action (actions, "collage-picture",
                                  g_variant_new_string (g_file_peek_path (blank)));
  FROND_WAIT_UNTIL (strstr (frond_study_read (window), "The picture is blank") != NULL);
  g_assert_true (frond_driver_get_system (window)->collage == spoilt->collage);

  frond_system_set_collage (spoilt, cut, spoilt->collage_place);
  frond_document_commit (frond_window_get_document (window), spoilt, NULL);
  frond_study_expect (window, "cannot be used. The picture is damaged");
  frond_study_do (window, "collage-fit");
  expect_words (window, "verdict", "damaged");
  frond_driver_close (window);
}

static void
test_saved_picture_keeps_the_figure (void)
{
  g_autofree double *density = g_new (double, SIDE *SIDE);
  g_autoptr (FrondFigure) figure = NULL;
  g_autoptr (FrondFigure) again = NULL;
  g_autoptr (GBytes) png = NULL;

  for (int i = 0; i < SIDE * SIDE; i++)
    density[i] = get_mass (i % SIDE, i / SIDE);
  figure = frond_figure_new_from_density (density, SIDE, SIDE, NULL);
  png = frond_collage_picture_write (figure, NULL);
  again = frond_collage_picture_read (png, NULL);
  g_assert_cmpmem (again->inside, SIDE * SIDE, figure->inside, SIDE * SIDE);
  for (int i = 0; i < SIDE * SIDE; i++)
    g_assert_cmpfloat (fabs (again->mass[i] - density[i]), <=, 0.025 * density[i]);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/collage/fit-and-undo", test_fit_and_undo);
  g_test_add_func ("/collage/stop", test_stop);
  g_test_add_func ("/collage/polish-with-a-map-held", test_polish_with_a_map_held);
  g_test_add_func ("/collage/probabilities-alone", test_probabilities_alone);
  g_test_add_func ("/collage/other-kinds-of-system", test_other_kinds_of_system);
  g_test_add_func ("/collage/offer-and-save", test_offer_and_save);
  g_test_add_func ("/collage/bad-pictures", test_bad_pictures);
  g_test_add_func ("/collage/saved-picture-keeps-the-figure", test_saved_picture_keeps_the_figure);
  g_test_add_func ("/collage/picture-shows-the-tool", test_picture_shows_the_tool);
  return g_test_run ();
}

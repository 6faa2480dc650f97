#include "frond-scratch.h"
#include "frond-sets.h"
#include "frond-study-driver.h"
#include "frond-test.h"
#include "frond-weight-slider.h"

static FrondWindow *
open_with (const char *maps, const char *tool_label)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, maps);
  FrondWindow *window;

  system->iterations = system->order == FROND_ORDER_TWO ? 3 : 6;
  window = frond_driver_open (system);
  g_assert_null (frond_study_find_tool (window));
  frond_study_do (window, "page::study");
  frond_driver_run_for (50);
  frond_driver_click (frond_driver_find (window, tool_label));
  return window;
}

static FrondPoint
to_pixel (FrondWindow *window, double x, double y)
{
  FrondViewport viewport =
      frond_render_controller_get_viewport (frond_window_get_render_controller (window));

  return frond_viewport_to_pixel (&viewport, (FrondPoint){ x, y });
}

static void
click_at (FrondWindow *window, double x, double y)
{
  frond_driver_point_at (GTK_WIDGET (frond_window_get_canvas (window)), to_pixel (window, x, y));
  frond_driver_xdotool ("click 1");
}

static void
take_offer (FrondWindow *window, const char *label)
{
  frond_driver_run_for (50);
  frond_driver_click (frond_driver_find (window, label));
  frond_driver_settle (window);
}

static void
test_inspect (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, "Inspect");

  frond_study_do (window, "go-to(3)");
  frond_study_expect (window, "Click a point");
  click_at (window, 0.5625, 0.3125);
  frond_study_expect (window, "The point (0.5625, 0.3125) has weight 0.03704.\nAddress\n2 3 1\n");
  frond_study_capture (window, "study-inspect");
  click_at (window, 0.9, 0.9);
  frond_study_expect (window, "There is no point here");

  /* The cursor starts in the middle, where the start point is. */
  frond_study_do (window, "go-to(0)");
  frond_driver_xdotool ("key Left Left Right Right Return");
  frond_study_expect (window, "(0.5, 0.5) has weight 1.\nIt belongs to the start");
  frond_driver_xdotool ("key Escape");
  g_assert_null (frond_study_find_tool (window));
  frond_study_capture (window, "study-home");
  frond_driver_close (window);
}

static void
test_inspect_two_points (void)
{
  FrondWindow *window =
      open_with ("x1/4 + x2/4 @ y1/2 + 1/4 | x1/4 + x2/4 + 1/2 @ y1/2 + 1/4", "Inspect");

  click_at (window, 0.25, 0.5);
  frond_study_expect (window, "Only a point of an exact iteration");
  take_offer (window, "Go to Iteration 3");
  frond_study_do (window, "go-to(2)");
  frond_study_expect (window, "0.125 + 0.125 = 0.25\nMap 1 of P = (0.25, 0.5) and Q = (0.75, "
                              "0.5)\n0.5 × 0.5 × 0.5 = 0.125");
  frond_driver_close (window);
}

static void
test_search (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, "Search");
  FrondLook look = frond_document_get_system (frond_window_get_document (window))->look;

  look.leaf_size = 3;
  frond_document_set_look (frond_window_get_document (window), &look);
  frond_study_expect (window, "made of pixels");
  take_offer (window, "Go to Iteration 6");
  frond_study_do (window, "go-to(3)");

  /* The paper's worked example. It steps down by itself. */
  click_at (window, 0.1, 0.425);
  FROND_WAIT_UNTIL (strstr (frond_study_read (window), "Not found") != NULL);
  frond_study_expect (window, "root → 00 → 10\nThis node is a leaf, with 3 points.");
  frond_study_expect (window, "Quadtree\t3\nLinear\t27\n");
  frond_study_do (window, "search-step(-2)");
  frond_study_expect (window, "root → 00\nThis node has 9 points");
  frond_driver_close (window);
}

static void
test_region (void)
{
  FrondWindow *window = open_with (FROND_TEST_CANTOR, "Measure");
  FrondDocument *document = frond_window_get_document (window);
  g_autoptr (FrondSystem) system = frond_document_edit (document);

  frond_driver_drag (GTK_WIDGET (frond_window_get_canvas (window)), to_pixel (window, 0.16, 0.6),
                     to_pixel (window, 0.5, -0.02));
  frond_study_expect (window, "μ = 0.25\n");

  frond_study_do (window, "page::display");
  system->maps[0].probability = frond_number_from_value (0.1);
  system->maps[1].probability = frond_number_from_value (0.9);
  frond_document_commit (document, system, NULL);
  frond_study_expect (window, "μ = 0.09\n");
  frond_study_do (window, "go-to(4)");
  frond_study_expect (window, "μ = 0.09\n");
  frond_study_expect (window, "Points inside: 4 of 16");
  frond_study_capture (window, "study-region");

  frond_driver_xdotool ("key Return Up Right Right Return");
  frond_study_expect (window, "μ = 0\n");
  take_offer (window, "Put the Tool Away");
  g_assert_null (frond_study_find_tool (window));
  frond_driver_close (window);
}

static void
name_file (FrondWindow *window, const char *action, const char *path)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), action, g_variant_new_string (path));
}

/* An eighth of the unit square's width and a quarter of its height, at the top left. */
static void
write_picture (const char *path)
{
  g_autoptr (cairo_surface_t) image = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 64, 64);
  g_autoptr (cairo_t) cr = cairo_create (image);

  cairo_rectangle (cr, 0, 0, 8, 16);
  cairo_fill (cr);
  g_assert_cmpint (cairo_surface_write_to_png (image, path), ==, CAIRO_STATUS_SUCCESS);
}

static void
test_start (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, "Start Set");
  FrondDocument *document = frond_window_get_document (window);
  g_auto (FrondScratch) scratch = frond_scratch_new ();
  const char *path = frond_scratch_get_path (&scratch, "bar.png");

  take_offer (window, "Circle");
  g_assert_cmpuint (frond_driver_settle (window)->solution->stats.points, >, 1000);
  take_offer (window, "Letter");
  frond_study_capture (window, "study-start");
  frond_study_do (window, "start-from(' ')");
  frond_study_expect (window, "Type a letter");

  name_file (window, "start-from-picture", path);
  FROND_WAIT_UNTIL (strstr (frond_study_read (window), "is not a picture") != NULL);
  write_picture (path);
  name_file (window, "start-from-picture", path);
  FROND_WAIT_UNTIL (strstr (frond_study_read (window), "has 128 points") != NULL);

  while (frond_document_can_undo (document))
    frond_document_undo (document);
  frond_study_expect (window, "has 1 point.");
  frond_driver_close (window);
}

static void
test_collage (void)
{
  FrondWindow *window = open_with ("x/2 @ y/2", "Collage");
  g_auto (FrondScratch) scratch = frond_scratch_new ();
  const char *path = frond_scratch_get_path (&scratch, "bar.png");

  write_picture (path);
  name_file (window, "collage-picture", path);
  FROND_WAIT_UNTIL (strstr (frond_study_read (window), "ε") != NULL);
  /* The top of the bar is half its height above its copy. */
  frond_study_expect (window, "ε ≈ 0.5\n");
  frond_study_expect (window, "≈ 1 of the figure");
  frond_driver_close (window);
}

static void
test_chaos (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, "Chaos");

  take_offer (window, "+1");
  frond_study_expect (window, "(0.5, 0.5) → (0.");
  take_offer (window, "+10");
  frond_study_expect (window, "Move 11: map ");
  take_offer (window, "10⁴");
  g_assert_cmpuint (frond_driver_settle (window)->solution->report.samples, ==, 10000);
  frond_study_capture (window, "study-chaos");
  take_offer (window, "Lessons");
  g_assert_cmpint (frond_driver_settle (window)->solution->report.engine, ==, FROND_ENGINE_DESCENT);
  frond_driver_close (window);
}

static void
load (FrondWindow *window, const char *maps)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, maps);

  frond_document_load (frond_window_get_document (window), system, NULL);
}

static void
test_facts (void)
{
  FrondWindow *window = open_with (FROND_TEST_CANTOR, "Facts");
  FrondResultsView *results = frond_tool_get_results (frond_study_find_tool (window));

  frond_study_expect (window, "1\t0.3333\t(0, 0)\n2\t0.3333\t(1, 0)\n");
  frond_study_expect (window, "Similarity Dimension: 0.6309");
  load (window, FROND_TEST_KOCH);
  g_assert_cmpstr (frond_results_view_get_text (results), ==, "");
  frond_study_expect (window, "Estimate: 1.2");
  load (window, "2x + 1 @ 2y | 3x @ 3y + 1");
  frond_study_expect (window, "No attractor was found");
  frond_study_do (window, "page::display");
  g_assert_null (frond_study_find_tool (window));
  frond_study_do (window, "tool::inspect");
  frond_study_expect (window, "no picture to study");
  frond_driver_close (window);
}

static gboolean
says (FrondResultsView *results, const char *part)
{
  return strstr (frond_results_view_get_text (results), part) != NULL;
}

static void
test_facts_come_first (void)
{
  FrondWindow *window = open_with (FROND_TEST_CANTOR, "Facts");
  FrondResultsView *results = frond_tool_get_results (frond_study_find_tool (window));

  load (window, FROND_TEST_SIERPINSKI);
  FROND_WAIT_UNTIL (says (results, "3\t0.5\t(0, 1)"));
  g_assert_true (says (results, "Counting Boxes"));
  frond_study_expect (window, "3\t0.5\t(0, 1)");
  frond_study_expect (window, "Box Dimension: Likely 1.5");
  frond_driver_close (window);
}

static void
test_measure_facts (void)
{
  FrondWindow *window = open_with (FROND_TEST_CANTOR, "Facts");
  GtkWidget *slider;

  frond_driver_click (frond_driver_find (window, "Invariant Measure"));
  frond_study_expect (window, "D₁\t0.6309\n");
  frond_study_expect (window, "a single point");
  slider = frond_driver_find_type (window, FROND_TYPE_WEIGHT_SLIDER);
  gtk_widget_grab_focus (slider);
  frond_driver_xdotool ("key --repeat 10 Right");
  /* log 0.6 and log 0.4, over log 1/3. */
  frond_study_expect (window, "α\t0.465 to 0.834\n");
  load (window, "x/3 @ y/2 | x/3 + 2/3 @ y/2 + 1/2");
  frond_study_expect (window, "λ₂\t−1.099\nLyapunov dimension\t1\n");
  load (window, "sin(x)/2 @ y/2");
  frond_study_expect (window, "need affine maps");
  frond_driver_close (window);
}

static void
test_facts_of_sets (void)
{
  FrondWindow *window = frond_driver_open_example ("twindragon-boundary");
  FrondDocument *document = frond_window_get_document (window);
  g_autoptr (FrondSystem) renamed = frond_document_edit (document);
  g_autoptr (FrondSystem) enlarged =
      frond_test_system (FROND_MEASURE_PROBABILITY, FROND_TEST_CANTOR "| 5x @ 5y");
  g_autoptr (FrondSystem) memory = frond_test_system (FROND_MEASURE_PROBABILITY, FROND_TEST_CANTOR);

  frond_study_do (window, "tool::facts");
  frond_study_expect (window, "Similarity Dimension: 1.524");
  g_free (renamed->sets[0].name);
  renamed->sets[0].name = g_strdup ("<east>");
  frond_document_commit (document, renamed, NULL);
  frond_study_expect (window, "<east>\tyes\t");

  frond_system_add_set (enlarged, "A");
  enlarged->maps[2].to = frond_system_add_set (enlarged, "B");
  frond_document_load (document, enlarged, NULL);
  frond_study_expect (window, "all do: on the worst one, the mean factor is 0.3333");
  frond_system_set_factor (memory, 0, 0, 0);
  frond_document_load (document, memory, NULL);
  frond_study_expect (window, "Stationary weight\n1\t0.3333\n2\t0.6667\n");
  frond_driver_close (window);
}

static void
test_plots (void)
{
  static const char *const files[][2] = { { "plot.svg", "<?xml" },
                                          { "plot.pdf", "%PDF" },
                                          { "plot.png", "\x89PNG" } };
  FrondWindow *window = open_with (FROND_TEST_CANTOR, "Plots");
  g_auto (FrondScratch) scratch = frond_scratch_new ();

  frond_study_expect (window, "6\t64\t0\n");
  take_offer (window, "Comparisons");
  frond_study_expect (window, "\t2,016\n");
  take_offer (window, "Distance");
  frond_study_expect (window, "1\t0.4714\t0.4714\n2\t0.1571\t0.1571\n");
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      const char *path = frond_scratch_get_path (&scratch, files[i][0]);
      g_autofree char *contents = NULL;

      name_file (window, "export-plot", path);
      g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
      g_assert_true (g_str_has_prefix (contents, files[i][1]));
    }
  frond_driver_close (window);
}

static void
test_experiment (void)
{
  FrondWindow *window = open_with (FROND_TEST_SIERPINSKI, "Experiment");
  FrondDocument *document = frond_window_get_document (window);
  g_autoptr (FrondSystem) longer = frond_document_edit (document);

  take_offer (window, "Run the Experiment");
  frond_study_expect (window, "\n2\t6\t");
  /* With a lone root, the search is linear: the sum of n (n − 1) / 2 over n = 3, 9, …, 729. */
  frond_study_expect (window, "\n1024\t0\t298,389\t");
  frond_study_expect (window, "linear search: 298,389");

  longer->iterations = 13;
  frond_document_commit (document, longer, NULL);
  frond_study_expect (window, "to iteration 13");
  frond_study_do (window, "experiment");
  FROND_WAIT_UNTIL (frond_driver_find (window, "progress") != NULL);
  frond_study_do (window, "experiment");
  g_assert_false (frond_tool_is_busy (frond_study_find_tool (window)));

  /* It must not keep a closed window alive. */
  frond_study_do (window, "experiment");
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/study/inspect", test_inspect);
  g_test_add_func ("/study/inspect-two-points", test_inspect_two_points);
  g_test_add_func ("/study/search", test_search);
  g_test_add_func ("/study/region", test_region);
  g_test_add_func ("/study/start", test_start);
  g_test_add_func ("/study/collage", test_collage);
  g_test_add_func ("/study/chaos", test_chaos);
  g_test_add_func ("/study/facts", test_facts);
  g_test_add_func ("/study/facts-come-first", test_facts_come_first);
  g_test_add_func ("/study/measure-facts", test_measure_facts);
  g_test_add_func ("/study/facts-of-sets", test_facts_of_sets);
  g_test_add_func ("/study/plots", test_plots);
  g_test_add_func ("/study/experiment", test_experiment);
  return g_test_run ();
}

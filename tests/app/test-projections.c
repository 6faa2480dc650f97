#include "frond-driver.h"
#include "frond-native.h"
#include "frond-projections-box.h"

#include <string.h>

static int
get_thickness (FrondWindow *window)
{
  int thickness;

  g_object_get (frond_driver_find_type (window, FROND_TYPE_PROJECTIONS_BOX), "thickness",
                &thickness, NULL);
  return thickness;
}

static void
assert_described (gpointer widget, const char *text)
{
  gtk_test_accessible_assert_property (widget, GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text);
}

static const FrondRendering *
press_g (FrondWindow *window)
{
  frond_driver_xdotool ("key g");
  return frond_driver_settle (window);
}

static void
test_edges (void)
{
  FrondWindow *window = frond_driver_open_example ("classic-fern");
  GtkWidget *canvas = GTK_WIDGET (frond_window_get_canvas (window));
  const int width = gtk_widget_get_width (canvas);
  g_autofree char *text = NULL;
  graphene_rect_t buttons;

  g_assert_null (frond_driver_settle (window)->projections);
  g_assert_cmpint (get_thickness (window), ==, 0);

  g_assert_false (press_g (window)->projection_style.cumulative);
  FROND_WAIT_UNTIL (gtk_widget_get_width (canvas) < width);
  g_assert_cmpint (gtk_widget_get_width (canvas), ==, width - get_thickness (window));
  g_assert_true (
      gtk_widget_compute_bounds (frond_driver_find (window, "overlay_buttons"), canvas, &buttons));
  g_assert_cmpfloat (buttons.origin.y, >=, 0);

  text = frond_native_write (press_g (window)->scene.system);
  g_assert_nonnull (strstr (text, "Version=1\n"));
  g_assert_nonnull (strstr (text, "Graphs=distribution\n"));
  assert_described (gtk_widget_get_next_sibling (canvas),
                    "Distribution function of x: from 0 to 1.");

  g_assert_null (press_g (window)->projections);
  g_assert_cmpint (get_thickness (window), ==, 0);
  frond_driver_close (window);
}

static void
test_large (void)
{
  FrondWindow *window = frond_driver_open_example ("cantor-set");
  FrondCanvas *canvas = frond_window_get_canvas (window);
  const FrondViewport viewport = frond_canvas_get_context (canvas).viewport;

  g_assert_cmpint (get_thickness (window), ==, 0);
  assert_described (canvas, "Distribution function of x: from 0 to 1.");
  g_assert_cmpfloat (frond_viewport_to_pixel (&viewport, (FrondPoint){ 0, 0 }).y, >,
                     0.75 * viewport.height);

  /* Zooming in high on the staircase keeps the line, until only its left third is in view. */
  frond_driver_point_at (GTK_WIDGET (canvas),
                         frond_viewport_to_pixel (&viewport, (FrondPoint){ 0.1, 0.6 }));
  frond_driver_xdotool ("click --repeat 4 --delay 20 4");
  frond_driver_settle (window);
  assert_described (canvas, "Distribution function of x, of only the 50% in view: from 0 to 0.5.");

  g_action_group_activate_action (G_ACTION_GROUP (window), "graphs", g_variant_new_string ("none"));
  frond_driver_settle (window);
  assert_described (canvas, "");
  frond_driver_close (window);
}

static void
test_read_from_file (void)
{
  FrondWindow *window = frond_driver_open_example ("bernoulli-family");

  g_assert_cmpint (get_thickness (window), >, 0);
  frond_driver_click (frond_driver_find (window, "Display"));
  FROND_WAIT_UNTIL (frond_driver_find (window, "graphs") != NULL);
  g_assert_cmpuint (
      gtk_drop_down_get_selected (GTK_DROP_DOWN (frond_driver_find (window, "graphs"))), ==,
      FROND_PROJECTIONS_DENSITY);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (frond_driver_find (window, "graphs")),
                              FROND_PROJECTIONS_NONE);
  g_assert_null (frond_driver_settle (window)->projections);
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/projections/edges", test_edges);
  g_test_add_func ("/projections/large", test_large);
  g_test_add_func ("/projections/read-from-file", test_read_from_file);
  return g_test_run ();
}

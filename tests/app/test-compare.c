/* Pinning and comparing in the window, with real pointer and key events. */
#include "frond-driver.h"
#include "frond-export-window.h"
#include "frond-legend.h"
#include "frond-test.h"

#include <string.h>

static FrondWindow *window;
static FrondDocument *document;
static FrondRenderController *live;

static FrondPinnedPicture *
get_picture (void)
{
  return frond_pin_controller_get_pinned (frond_window_get_pin_controller (window));
}

static FrondRenderController *
get_pinned (void)
{
  return frond_pinned_picture_get_render_controller (get_picture ());
}

static const FrondRendering *
settle (void)
{
  frond_driver_settle (window);
  FROND_WAIT_UNTIL (!frond_render_controller_is_busy (get_pinned ())
                    && !frond_render_controller_is_busy (live));
  return frond_render_controller_get_rendering (live);
}

static void
tune (double first)
{
  g_autoptr (FrondSystem) system = frond_document_edit (document);

  system->maps[0].probability = frond_number_from_value (first);
  system->maps[1].probability = frond_number_from_value (0.75 - first);
  frond_document_commit (document, system, NULL);
}

static void
assert_weights (double of_pinned, double of_live)
{
  g_assert_cmpfloat (frond_pinned_picture_get_system (get_picture ())->maps[0].probability.value,
                     ==, of_pinned);
  g_assert_cmpfloat (frond_document_get_system (document)->maps[0].probability.value, ==, of_live);
}

static const char *
read_label (const char *id)
{
  return gtk_label_get_text (GTK_LABEL (frond_driver_find (window, id)));
}

static void
assert_in_step (void)
{
  const FrondRendering *own = settle ();
  const FrondRendering *other = frond_render_controller_get_rendering (get_pinned ());

  g_assert_true (frond_viewport_equal (&own->viewport, &other->viewport));
  g_assert_cmpuint (own->solution->stop, ==, other->solution->stop);
  g_assert_cmpfloat (own->paint.tone.range.low, ==, other->paint.tone.range.low);
  g_assert_cmpfloat (own->paint.tone.range.high, ==, other->paint.tone.range.high);
  g_assert_cmpfloat (own->paint.tone.range.high, ==,
                     MAX (own->own_range.high, other->own_range.high));
  g_assert_true (own->has_distance);
}

static void
test_pair (void)
{
  GtkWidget *pinned_canvas = frond_driver_find_type (window, FROND_TYPE_CANVAS);
  const FrondView before = frond_render_controller_get_view (live);

  g_assert_true (pinned_canvas != GTK_WIDGET (frond_window_get_canvas (window)));
  assert_in_step ();
  frond_driver_drag (pinned_canvas, (FrondPoint){ 50, 50 }, (FrondPoint){ 60, 50 });
  g_assert_cmpfloat (frond_render_controller_get_view (live).centre.x, <, before.centre.x);
  assert_in_step ();

  /* One step from one point: the distance is that between the probabilities. */
  frond_driver_xdotool ("key Home period");
  assert_in_step ();
  g_assert_cmpstr (read_label ("distance"), ==, "Total variation 0.25 on the pixels in view");
  frond_driver_xdotool ("key d");
  assert_in_step ();
  g_assert_true (settle ()->paint.difference);
  g_assert_false (gtk_widget_is_visible (pinned_canvas));

  frond_driver_xdotool ("key p");
  g_assert_null (get_picture ());
  g_assert_false (frond_driver_settle (window)->paint.difference);
  g_assert_null (frond_driver_find (window, "Swap"));
}

static void
test_pinned_stands_still (void)
{
  g_autoptr (FrondRendering) before =
      frond_rendering_ref (frond_render_controller_get_rendering (get_pinned ()));

  frond_document_begin_drag (document);
  for (int i = 1; i <= 3; i++)
    {
      tune (0.5 + i / 16.0);
      frond_document_select (document, i - 1);
      g_assert_cmpfloat (settle ()->paint.tone.range.high, ==, before->paint.tone.range.high);
      g_assert_true (frond_render_controller_get_rendering (get_pinned ()) == before);
    }
  frond_document_end_drag (document, TRUE);
  assert_in_step ();
  g_assert_cmpfloat (settle ()->paint.tone.range.high, >, before->paint.tone.range.high);
  g_assert_true (frond_render_controller_get_rendering (get_pinned ())->solution->field
                 == before->solution->field);
}

static void
test_history (void)
{
  frond_driver_click (frond_driver_find (window, "Swap"));
  assert_weights (0.5, 0.25);
  assert_in_step ();
  frond_driver_xdotool ("key ctrl+shift+k");
  assert_weights (0.5, 0.5);
  frond_driver_xdotool ("key ctrl+z ctrl+z");
  assert_weights (0.25, 0.5);
  frond_driver_xdotool ("key ctrl+y");
  assert_weights (0.5, 0.25);
  frond_driver_xdotool ("key alt+0 s ctrl+z ctrl+z");
  assert_weights (0.25, 0.5);

  frond_driver_click (frond_driver_find (window, "Go Back"));
  assert_weights (0.25, 0.25);
  g_assert_cmpfloat (settle ()->distance.value, ==, 0);
  frond_driver_xdotool ("key ctrl+z");
  assert_weights (0.25, 0.5);
  frond_driver_xdotool ("key ctrl+z");
  assert_weights (0.25, 0.25);
  g_assert_false (frond_document_can_undo (document));
}

static void
test_blend (void)
{
  GtkWidget *slider = frond_driver_find (frond_driver_find (window, "blend_box"), "slider");
  const FrondPoint size = { gtk_widget_get_width (slider), gtk_widget_get_height (slider) };

  frond_driver_drag (slider, (FrondPoint){ size.x - 2, size.y / 2 },
                     (FrondPoint){ -20, size.y / 2 });
  assert_weights (0.25, 0.25);
  g_action_group_activate_action (G_ACTION_GROUP (window), "blend", g_variant_new_double (0.4));
  assert_weights (0.25, 0.35);
  g_assert_cmpstr (read_label ("percent"), ==, "40%");
  frond_document_undo (document);
  g_assert_cmpstr (read_label ("percent"), ==, "0%");
  frond_document_undo (document);
  assert_weights (0.25, 0.5);
  frond_document_redo (document);
  g_action_group_activate_action (G_ACTION_GROUP (window), "blend", g_variant_new_double (0.8));
  assert_weights (0.25, 0.45);
  tune (0.625);
  g_assert_cmpstr (read_label ("percent"), ==, "100%");
}

static double
get_gap_between_pictures (void)
{
  graphene_rect_t pinned;

  g_assert_true (gtk_widget_compute_bounds (frond_driver_find_type (window, FROND_TYPE_CANVAS),
                                            GTK_WIDGET (frond_window_get_canvas (window)),
                                            &pinned));
  return -(pinned.origin.x + pinned.size.width);
}

static void
test_two_measures (void)
{
  g_autoptr (FrondSystem) system = frond_document_edit (document);

  frond_driver_click (frond_driver_find (window, "Difference"));
  system->measure = FROND_MEASURE_MAX_PLUS;
  frond_document_commit (document, system, NULL);
  g_assert_false (settle ()->has_distance);
  g_assert_cmpint (settle ()->scene.comparison.mode, ==, FROND_COMPARE_PAIR);
  g_assert_cmpfloat (settle ()->paint.tone.range.low, <, 0);
  /* The pinned picture's own legend covers neither. */
  FROND_WAIT_UNTIL (get_gap_between_pictures ()
                    >= floor (frond_legend_get_width (&settle ()->scene.theme)));
  g_assert_nonnull (strstr (read_label ("no_blend"), "cannot be blended"));
  g_assert_false (g_action_group_get_action_enabled (G_ACTION_GROUP (window), "export-blend"));
  frond_document_undo (document);
  g_assert_true (settle ()->paint.difference);
}

static void
keep_plan (const FrondExportPlan *plan, gpointer kept)
{
  *(FrondExportPlan **) kept = frond_export_plan_copy (plan);
}

static FrondExportPlan *
plan_export (const char *kind)
{
  FrondExportPlan *plan = NULL;
  FrondExportWindow *dialog = frond_export_window_new (GTK_WINDOW (window), live, keep_plan, &plan);

  frond_export_window_present (dialog, kind);
  gtk_widget_activate_action (GTK_WIDGET (dialog), "export.confirm", NULL);
  gtk_window_destroy (GTK_WINDOW (dialog));
  g_assert_nonnull (plan);
  return plan;
}

static void
test_export (void)
{
  g_autoptr (FrondExportPlan) figure = plan_export ("figure");
  g_autoptr (FrondExportPlan) sheet = plan_export ("sheet");
  g_autoptr (FrondExportPlan) blend = plan_export ("blend");
  g_autoptr (FrondSystem) middle =
      frond_animation_get_system (blend->animation, blend->system, 0.5, NULL);

  g_assert_true (figure->export.pinned == frond_pinned_picture_get_system (get_picture ()));
  g_assert_null (sheet->export.pinned);
  g_assert_cmpint (blend->export.type, ==, FROND_FILE_GIF);
  g_assert_cmpfloat (middle->maps[0].probability.value, ==, 0.375);
}

/* Each test starts with 0.25, 0.5, 0.25 pinned, and 0.5, 0.25, 0.25 live. */
static void
run (gconstpointer test)
{
  g_autoptr (FrondSystem) system =
      frond_test_system (FROND_MEASURE_PROBABILITY,
                         "x/2 @ y/2 @ 0.25 | x/2 + 1/2 @ y/2 @ 0.5 | x/2 @ y/2 + 1/2 @ 0.25");

  window = frond_driver_open (system);
  document = frond_window_get_document (window);
  live = frond_window_get_render_controller (window);
  g_assert_null (frond_driver_find (window, "Swap"));
  frond_driver_click (frond_driver_find (window, "Pin"));
  g_assert_false (frond_document_is_modified (document));
  tune (0.5);
  FROND_WAIT_UNTIL (frond_driver_find (window, "Swap") != NULL);
  settle ();
  (*(const GTestFunc *) test) ();
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *path;
    GTestFunc func;
  } tests[] = {
    { "/compare/pair", test_pair },
    { "/compare/pinned-stands-still", test_pinned_stands_still },
    { "/compare/history", test_history },
    { "/compare/blend", test_blend },
    { "/compare/two-measures", test_two_measures },
    { "/compare/export", test_export },
  };

  frond_driver_init (&argc, &argv);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add_data_func (tests[i].path, &tests[i].func, run);
  return g_test_run ();
}

/* Memory and named sets in the window, with real pointer and key events. */
#include "frond-memory-table.h"
#include "frond-sets-panel.h"
#include "frond-sets.h"
#include "frond-study-driver.h"
#include "frond-system-edit.h"
#include "frond-transition-graph.h"
#include "frond-weight-bar.h"

static FrondWindow *window;
static FrondDocument *document;

static const FrondSystem *
get_system (void)
{
  return frond_document_get_system (document);
}

static void
open_example (const char *name)
{
  window = frond_driver_open_example (name);
  document = frond_window_get_document (window);
}

/* Once any change of the layout has been made. */
static GtkWidget *
find (const char *name)
{
  frond_driver_run_for (50);
  return frond_driver_find (window, name);
}

static const char *
get_words (const char *name)
{
  return gtk_label_get_text (GTK_LABEL (find (name)));
}

static void
ask_for_the_panel (void)
{
  g_assert_null (frond_driver_find_type (window, FROND_TYPE_SETS_PANEL));
  gtk_widget_activate_action (GTK_WIDGET (window), "maps.memory-and-sets", NULL);
  FROND_WAIT_UNTIL (find ("table") != NULL && gtk_widget_get_width (find ("table")) > 0);
}

static void
click_cell (guint last, guint next)
{
  GtkWidget *table = find ("table");

  frond_driver_point_at (
      table, frond_memory_table_locate (FROND_MEMORY_TABLE (table), (FrondPair){ last, next }));
  frond_driver_xdotool ("click 1");
}

static guint64
count_points (guint stop)
{
  frond_render_controller_set_stop (frond_window_get_render_controller (window), stop);
  return frond_driver_settle (window)->solution->stats.points;
}

static void
test_memory_table (void)
{
  open_example ("sierpinski-triangle");
  ask_for_the_panel ();
  g_assert_nonnull (frond_driver_find_type (window, FROND_TYPE_TRANSITION_GRAPH));
  g_assert_cmpuint (count_points (4), ==, 81);

  /* No map twice in a row. */
  click_cell (0, 0);
  frond_driver_xdotool ("key Right Down space Right Down space");
  g_assert_cmpuint (count_points (4), ==, 3 * 2 * 2 * 2);
  frond_driver_xdotool ("key Left Return");
  frond_driver_type ("5/2");
  frond_driver_xdotool ("key Return");
  g_assert_cmpfloat (frond_system_get_factor (get_system (), 2, 1), ==, 2.5);
  g_assert_true (gtk_widget_has_focus (find ("table")));
  frond_study_capture (window, "memory-table");

  frond_driver_xdotool ("key Return");
  frond_driver_type ("-1");
  frond_driver_xdotool ("key Return");
  g_assert_cmpfloat (frond_system_get_factor (get_system (), 2, 1), ==, 2.5);
  frond_driver_xdotool ("key Escape");

  click_cell (FROND_NO_MAP, 2);
  g_assert_cmpstr (get_words ("notes"), ==,
                   "Map 3 draws nothing: no cycle of allowed pairs leads to it.");
  g_assert_cmpuint (count_points (4), ==, 2);
  frond_driver_xdotool ("key --repeat 4 ctrl+z");
  g_assert_nonnull (get_system ()->memory);
  frond_driver_xdotool ("key ctrl+z");
  g_assert_null (get_system ()->memory);
  g_assert_false (frond_document_can_undo (document));
  frond_driver_close (window);
}

static void
test_shown_only_when_used (void)
{
  open_example ("forbidden-pairs");
  g_assert_null (find ("sets_expander"));
  frond_driver_click (find ("Allow All"));
  g_assert_null (get_system ()->memory);
  g_assert_nonnull (find ("table"));
  frond_document_undo (document);

  frond_driver_click (find ("Two Points"));
  g_assert_null (find ("table"));
  g_assert_nonnull (strstr (get_words ("notes"), "do not apply to a two-point system"));

  frond_study_do (window, "page('display')");
  g_assert_null (find ("By Set"));
  frond_driver_close (window);
}

static void
test_many_maps (void)
{
  g_autoptr (FrondSystem) system = NULL;

  open_example ("forbidden-pairs");
  count_points (1);
  system = frond_document_edit (document);
  while (system->n_maps < FROND_MAX_SETS)
    frond_edit_duplicate_map (system, system->n_maps * 37 % 101 % system->n_maps);
  frond_document_commit (document, system, NULL);
  gtk_widget_activate_action (GTK_WIDGET (window), "maps.add", NULL);
  g_assert_cmpuint (get_system ()->n_maps, ==, FROND_MAX_SETS);

  frond_driver_run_for (100);
  click_cell (0, 1);
  frond_driver_xdotool ("key End Next Next");
  g_assert_cmpstr (get_words ("pair_label"), ==, "Factor of 256 after 17");
  g_assert_cmpint (gtk_widget_get_width (find ("sidebar")), <, 400);
  click_cell (15, 254);
  g_assert_cmpfloat (frond_system_get_factor (get_system (), 15, 254), ==,
                     1 - frond_system_get_factor (system, 15, 254));
  frond_study_capture (window, "memory-many");
  frond_driver_close (window);
}

static void
test_named_sets (void)
{
  GtkWidget *bar;

  open_example ("sierpinski-triangle");
  ask_for_the_panel ();
  frond_driver_click (find ("Add Set"));
  g_assert_cmpstr (get_words ("notes"), ==, "Set “B” is empty: no cycle of maps leads to it.");
  frond_driver_click (find ("set_name"));
  frond_driver_xdotool ("key ctrl+a");
  frond_driver_type ("<i>base");
  g_assert_cmpstr (get_words ("sets"), ==, "<i>base → <i>base");

  /* The base of the triangle, and one copy of it. */
  frond_document_select (document, 2);
  gtk_drop_down_set_selected (GTK_DROP_DOWN (find ("target")), 1);
  g_assert_null (find ("notes"));
  g_assert_cmpuint (count_points (4), ==, 16 + 8);
  frond_document_select (document, FROND_NO_MAP);
  gtk_widget_grab_focus (find ("shown"));
  frond_driver_xdotool ("key space");
  g_assert_cmpuint (count_points (4), ==, 8);
  frond_study_capture (window, "named-sets");

  bar = find ("bar");
  g_assert_cmpfloat_with_epsilon (frond_weight_bar_locate (FROND_WEIGHT_BAR (bar), 1),
                                  gtk_widget_get_width (bar) / 2.0, 5);
  gtk_widget_grab_focus (bar);
  frond_driver_xdotool ("key Down Right");
  g_assert_cmpfloat (get_system ()->maps[2].probability.value, ==, 1);

  gtk_widget_grab_focus (find ("remove"));
  frond_driver_xdotool ("key space");
  FROND_WAIT_UNTIL (!frond_system_is_directed (get_system ()));
  g_assert_cmpuint (count_points (4), ==, 81);
  frond_driver_close (window);
}

static void
test_new_map_fills_new_set (void)
{
  open_example ("sierpinski-triangle");
  ask_for_the_panel ();
  frond_driver_click (find ("Add Set"));
  frond_driver_click (find ("Add Map"));
  g_assert_cmpuint (get_system ()->maps[3].from, ==, 0);
  g_assert_cmpuint (get_system ()->maps[3].to, ==, 1);
  g_assert_cmpfloat (get_system ()->maps[3].probability.value, ==, 1);
  g_assert_cmpfloat (get_system ()->maps[0].probability.value, ==, 1.0 / 3);
  g_assert_null (find ("notes"));
  frond_driver_click (find ("Add Map"));
  g_assert_cmpuint (get_system ()->maps[4].to, ==, 0);
  frond_driver_close (window);
}

static void
test_tools (void)
{
  open_example ("pythagoras-tree");
  g_assert_null (find ("warning"));
  /* A map into a hidden set has no part of the picture to light up. */
  frond_document_select (document, 3);
  g_assert_cmpuint (frond_driver_settle (window)->paint.spotlight, ==, FROND_NO_MAP);
  frond_study_do (window, "page('study')");
  frond_study_do (window, "tool('region')");
  frond_study_do (window, "pick((-0.001, -0.001))");
  frond_study_do (window, "pick((1.001, 0.5))");
  frond_study_expect (window, " 0.1\n");

  frond_study_do (window, "tool('inspect')");
  frond_study_do (window, "pick((0.2, 0.2))");
  frond_study_expect (window, "Address\n1 4 4 ");
  frond_study_expect (window, "It is in the set “tree”.");
  frond_study_do (window, "chaos-move(50)");
  frond_study_expect (window, "Each set has its latest point");
  frond_study_do (window, "tool('plots')");
  frond_study_do (window, "plot('distance')");
  frond_study_expect (window, "from set to set");
  frond_driver_close (window);

  /* Map 1 comes 17/44 of the time, and then map 2 with the chance 0.25 / 0.85: 5/44 in all. */
  open_example ("forbidden-pairs");
  count_points (2);
  frond_study_do (window, "page('study')");
  frond_study_do (window, "tool('inspect')");
  frond_study_do (window, "pick((0.625, 0.125))");
  frond_study_expect (window, "Address\n2 1\n");
  frond_study_expect (window, " × 0.2435 = 0.1136\n");
  frond_study_capture (window, "memory-inspect");
  frond_driver_close (window);

  open_example ("penrose-triangles");
  /* Fibonacci numbers: 3 + 2, 8 + 5, 21 + 13. */
  g_assert_cmpuint (count_points (3), ==, 34);
  frond_study_do (window, "tool('search')");
  frond_study_do (window, "pick((0.8, 1.3))");
  frond_study_expect (window, "“dart”");
  count_points (0);
  frond_study_do (window, "start-from('circle')");
  g_assert_cmpuint (get_system ()->iterations, >=, 7);
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/sets/memory-table", test_memory_table);
  g_test_add_func ("/sets/shown-only-when-used", test_shown_only_when_used);
  g_test_add_func ("/sets/many-maps", test_many_maps);
  g_test_add_func ("/sets/named-sets", test_named_sets);
  g_test_add_func ("/sets/new-map-fills-new-set", test_new_map_fills_new_set);
  g_test_add_func ("/sets/tools", test_tools);
  return g_test_run ();
}

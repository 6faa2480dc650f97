/* Editing in the Maps page, with real pointer and key events. */
#include "frond-driver.h"
#include "frond-map-row.h"
#include "frond-model.h"
#include "frond-system-edit.h"
#include "frond-test.h"
#include "frond-weight-bar.h"
#include "frond-weight-edit.h"

#include <locale.h>

#define THREE_MAPS                                                                                 \
  "x/3 @ y/3 @ 0.5 | x/2 + 1/2 @ y/2 @ 0.3 | 0.2x - 0.26y @ 0.23x + 0.22y + 0.5 @ 0.2"

static FrondWindow *window;
static FrondDocument *document;

static const FrondSystem *
get_system (void)
{
  return frond_document_get_system (document);
}

/* A part of a row of the page on show. */
static GtkWidget *
in_row (guint place, const char *id)
{
  GtkWidget *row = frond_driver_find_type (window, FROND_TYPE_MAP_ROW);

  for (; place > 0; place -= FROND_IS_MAP_ROW (row))
    row = gtk_widget_get_next_sibling (row);
  return frond_driver_find (row, id);
}

static void
click (const char *name)
{
  frond_driver_click (frond_driver_find (window, name));
}

static void
retype (GtkWidget *entry, const char *text)
{
  frond_driver_click (entry);
  frond_driver_xdotool ("key ctrl+a");
  frond_driver_type (text);
}

static void
enter (GtkWidget *entry, const char *text)
{
  retype (entry, text);
  frond_driver_xdotool ("key Return");
}

static const char *
get_text (const char *name)
{
  return gtk_editable_get_text (GTK_EDITABLE (frond_driver_find (window, name)));
}

static void
assert_weights (double first, double second, double third)
{
  g_assert_cmpfloat_with_epsilon (frond_system_get_weight (get_system (), 0)->value, first, 1e-6);
  g_assert_cmpfloat_with_epsilon (frond_system_get_weight (get_system (), 1)->value, second, 1e-6);
  g_assert_cmpfloat_with_epsilon (frond_system_get_weight (get_system (), 2)->value, third, 1e-6);
}

static void
assert_undoes_to_start (void)
{
  g_assert_true (frond_document_is_modified (document));
  frond_driver_xdotool ("key ctrl+z");
  g_assert_false (frond_document_is_modified (document));
  g_assert_false (frond_document_can_undo (document));
}

static void
test_slider (void)
{
  GtkWidget *slider = in_row (0, "slider");
  FrondPoint knob = { gtk_widget_get_width (slider) / 2.0, gtk_widget_get_height (slider) / 2.0 };
  double weight;

  /* By way of 1, where the others have nothing left to keep their proportions by. */
  frond_driver_point_at (slider, knob);
  frond_driver_xdotool ("mousedown 1");
  frond_driver_point_at (slider, (FrondPoint){ 3 * knob.x, knob.y });
  assert_weights (1, 0, 0);
  frond_driver_point_at (slider, (FrondPoint){ knob.x / 2, knob.y });
  frond_driver_xdotool ("mouseup 1");
  weight = get_system ()->maps[0].probability.value;
  g_assert_cmpfloat_with_epsilon (weight, 0.25, 0.05);
  assert_weights (weight, 0.6 * (1 - weight), 0.4 * (1 - weight));
  g_assert_false (frond_document_is_dragging (document));
  assert_undoes_to_start ();

  frond_driver_xdotool ("click 5");
  frond_driver_xdotool ("key --repeat 10 Right");
  assert_weights (0.6, 0.24, 0.16);
  assert_undoes_to_start ();
}

static void
test_offer_of_logarithms (void)
{
  g_assert_null (frond_driver_find (window, "Set q = log p"));
  click ("Max-Plus");
  FROND_WAIT_UNTIL (frond_driver_find (window, "Set q = log p") != NULL);
  assert_weights (0, 0, 0);
  frond_driver_run_for (100);
  click ("Set q = log p");
  assert_weights (0, log (0.6), log (0.4));
  g_assert_null (frond_driver_find (window, "Set q = log p"));
}

static void
test_even_weights (void)
{
  const double phi = (1 + sqrt (5)) / 2;
  g_autoptr (FrondSystem) system = frond_test_system (
      FROND_MEASURE_PROBABILITY, "x/2 @ y/2 @ 0.4 | x/4 + 3/4 @ y/4 @ 0.4 | x/3 @ 1 @ 0.2");

  system->maps[2].muted = TRUE;
  frond_document_load (document, system, NULL);
  g_assert_true (gtk_widget_activate_action (in_row (0, "slider"), "maps.even-weights", NULL));
  FROND_WAIT_UNTIL (frond_document_is_modified (document));
  assert_weights (0.8 / phi, 0.8 / phi / phi, 0.2);
  assert_undoes_to_start ();

  /* An edit that comes first is not overwritten. */
  gtk_widget_activate_action (in_row (0, "slider"), "maps.even-weights", NULL);
  gtk_widget_activate_action (in_row (0, "slider"), "maps.mute", "u", 2);
  frond_driver_run_for (200);
  assert_weights (0.4, 0.4, 0.2);
}

static void
test_bar_and_locks (void)
{
  GtkWidget *bar = frond_driver_find (window, "bar");
  double x = frond_weight_bar_locate (FROND_WEIGHT_BAR (bar), 0);

  frond_driver_drag (bar, (FrondPoint){ x, 12 }, (FrondPoint){ 0, 12 });
  assert_weights (0, 0.8, 0.2);
  assert_undoes_to_start ();
  frond_driver_xdotool ("key Down Left Left");
  assert_weights (0.5, 0.28, 0.22);

  frond_driver_click (in_row (1, "lock"));
  enter (in_row (0, "weight"), "1/10");
  assert_weights (0.1, 0.28, 0.62);
  enter (in_row (0, "weight"), ".9");
  g_assert_nonnull (frond_driver_find (window, "The locked maps leave at most 0.72"));
  assert_weights (0.1, 0.28, 0.62);
}

static void
test_all_weights_zero (void)
{
  for (guint i = 0; i < 3; i++)
    retype (in_row (i, "weight"), "0");
  assert_weights (0.5, 0.5, 0);
  g_assert_no_error (frond_driver_settle (window)->error);

  /* All that take part. */
  gtk_widget_activate_action (GTK_WIDGET (window), "maps.solo", "u", 2);
  g_assert_no_error (frond_driver_settle (window)->error);

  click ("Max-Plus");
  for (guint i = 0; i < 3; i++)
    retype (in_row (i, "weight"), "-inf");
  g_assert_cmpfloat (get_system ()->maps[0].max_plus.value, ==, 0);
  g_assert_cmpfloat (get_system ()->maps[2].max_plus.value, ==, -INFINITY);
  g_assert_no_error (frond_driver_settle (window)->error);
}

static void
test_tabbing_alters_nothing (void)
{
  static const char *const views[] = { "Matrix", "Geometry", "Formulas" };
  g_autoptr (FrondSystem) before = frond_system_ref (get_system ());

  click ("Name, Region and Start");
  frond_driver_click (in_row (2, "opener"));
  for (gsize i = 0; i < G_N_ELEMENTS (views); i++)
    {
      click (views[i]);
      frond_driver_xdotool ("key --repeat 22 Tab");
      frond_driver_xdotool ("key --repeat 30 shift+Tab");
    }
  g_assert_true (get_system () == before);
}

static void
test_views_keep_in_step (void)
{
  frond_driver_click (in_row (0, "opener"));
  click ("Geometry");
  enter (frond_driver_find (window, "In degrees, anticlockwise"), "60");
  click ("Formulas");
  g_assert_cmpstr (get_text ("x"), ==, "x/6 - (sqrt(3)/6)y");
  retype (frond_driver_find (window, "y"), "X/2 + sin(y)/4");
  click ("Matrix");
  g_assert_null (frond_driver_find (window, "matrix"));
  frond_driver_xdotool ("key ctrl+z");
  retype (frond_driver_find_type (frond_driver_find (window, "matrix"), GTK_TYPE_ENTRY),
          "0\t-1/2\t.25");
  click ("Two Points");
  click ("Formulas");
  g_assert_cmpstr (get_text ("x"), ==, "-0.5y1 + 0.25");
}

static void
test_half_typed (void)
{
  GtkWidget *entry;
  g_autoptr (PangoAttrIterator) marks = NULL;
  const PangoAttribute *underline;

  frond_driver_click (in_row (0, "opener"));
  entry = frond_driver_find (window, "x");
  retype (entry, "x/4 + frog(y)");
  g_assert_cmpstr (frond_formula_get_text (get_system ()->maps[0].x), ==, "x/4");
  frond_driver_click (GTK_WIDGET (frond_window_get_canvas (window)));
  g_assert_false (frond_document_is_modified (document));
  g_assert_false (frond_document_can_undo (document));
  g_assert_no_error (frond_driver_settle (window)->error);

  /* Left for another map, it must not land there. */
  frond_document_select (document, 0);
  enter (entry, "x/5 + frog(y)");
  marks = pango_attr_list_get_iterator (gtk_entry_get_attributes (GTK_ENTRY (entry)));
  pango_attr_iterator_next (marks);
  underline = pango_attr_iterator_get (marks, PANGO_ATTR_UNDERLINE);
  g_assert_true (underline->start_index == 6 && underline->end_index == 10);
  g_assert_nonnull (
      strstr (gtk_label_get_text (GTK_LABEL (frond_driver_find (window, "explanation"))), "frog"));
  frond_driver_click (in_row (1, "opener"));
  g_assert_cmpstr (get_text ("x"), ==, "x/2 + 1/2");
  g_assert_null (frond_driver_find (window, "explanation"));

  /* Undo and Escape each take the mistake with all that was typed. */
  retype (entry, "x/7 +");
  frond_driver_xdotool ("key ctrl+z");
  g_assert_cmpstr (get_text ("x"), ==, "x/2 + 1/2");
  retype (entry, "x/7 +");
  frond_driver_xdotool ("key Escape");
  g_assert_cmpstr (frond_formula_get_text (get_system ()->maps[1].x), ==, "x/2 + 1/2");

  /* On its way it was 1, which leaves the others nothing. */
  enter (in_row (2, "weight"), "15");
  assert_weights (0.5, 0.3, 0.2);
  retype (in_row (2, "weight"), "15");
  frond_driver_click (in_row (0, "slider"));
  g_assert_cmpfloat (frond_system_get_weight (get_system (), 1)->value, >,
                     frond_system_get_weight (get_system (), 2)->value);
}

static void
test_focus_stays_in_sight (void)
{
  frond_driver_click (in_row (0, "opener"));
  enter (frond_driver_find (window, "x"), "x/3");
  frond_driver_xdotool ("key alt+3 alt+1");
  g_assert_true (gtk_widget_get_mapped (gtk_window_get_focus (GTK_WINDOW (window))));
}

static void
test_delete_all (void)
{
  frond_driver_click (in_row (2, "opener"));
  retype (frond_driver_find (window, "x"), "(x +");
  for (guint left = 3; left > 0; left--)
    {
      frond_driver_click (in_row (left - 1, "menu"));
      click ("Delete");
      FROND_WAIT_UNTIL (get_system ()->n_maps == left - 1);
      g_assert_cmpuint (frond_document_get_selected (document), ==,
                        left > 1 ? left - 2 : FROND_NO_MAP);
      g_assert_no_error (frond_driver_settle (window)->error);
    }
  g_assert_nonnull (frond_driver_find (window, "empty"));
  frond_driver_xdotool ("key ctrl+z ctrl+z ctrl+z");
  g_assert_false (frond_document_is_modified (document));
  g_assert_cmpstr (get_text ("x"), ==, "0.2x - 0.26y");
}

static void
test_name_and_region (void)
{
  frond_driver_click (in_row (1, "menu"));
  click ("Rename…");
  FROND_WAIT_UNTIL (GTK_IS_TEXT (gtk_window_get_focus (GTK_WINDOW (window))));
  frond_driver_type ("<b>Leaf & stem");
  g_assert_cmpstr (gtk_label_get_text (GTK_LABEL (in_row (1, "title"))), ==, "<b>Leaf & stem");
  frond_driver_click (in_row (1, "opener"));

  click ("Name, Region and Start");
  enter (frond_driver_find (window, "left"), "2");
  g_assert_nonnull (frond_driver_find (window, "explanation"));
  enter (frond_driver_find (window, "left"), "-9/2");
  g_assert_cmpstr (get_system ()->region[0].text, ==, "-9/2");
  click ("Fit to Attractor");
  g_assert_cmpfloat (get_system ()->region[0].value, >, -0.5);
}

static void
test_colours_and_measure (void)
{
  FrondLook look = get_system ()->look;

  frond_driver_click (in_row (1, "menu"));
  click ("Change Colour…");
  FROND_WAIT_UNTIL (frond_driver_find (window, "swatches") != NULL);
  frond_driver_click (gtk_widget_get_last_child (frond_driver_find (window, "swatches")));
  g_assert_true (frond_colour_equal (get_system ()->maps[1].colour, frond_colour_for_index (11)));
  retype (frond_driver_find (window, "colour_code"), "#102030");
  g_assert_true (frond_colour_equal (get_system ()->maps[1].colour, (FrondColour){ 16, 32, 48 }));
  frond_driver_xdotool ("key Return Escape");

  look.display = FROND_DISPLAY_ATTRACTOR;
  frond_document_set_look (document, &look);
  g_assert_null (frond_driver_find (window, "show_measure"));
  click ("Weights");
  click ("Equal Weights");
  FROND_WAIT_UNTIL (get_system ()->maps[0].probability.value != 0.5);
  assert_weights (1 / 3.0, 1 / 3.0, 1 / 3.0);
  click ("show_measure");
  g_assert_cmpint (get_system ()->look.display, ==, FROND_DISPLAY_MEASURE);
}

static void
test_many_maps (void)
{
  g_autoptr (FrondSystem) system = frond_document_edit (document);

  while (system->n_maps < 100)
    frond_edit_add_map (system);
  frond_document_commit (document, system, NULL);
  click ("Next Maps");
  retype (in_row (0, "weight"), "0.5");
  g_assert_cmpfloat (get_system ()->maps[20].probability.value, ==, 0.5);
  click ("Add Map");
  g_assert_nonnull (frond_driver_find (window, "Maps 101–101 of 101"));
  frond_driver_xdotool ("key ctrl+z");
  g_assert_nonnull (frond_driver_find (window, "Maps 81–100 of 100"));
}

static void
test_german (void)
{
  g_autofree char *path = g_build_filename (g_get_user_cache_dir (), "de_DE.UTF-8", NULL);
  const char *command[] = { "localedef", "-i", "de_DE", "-f", "UTF-8", path, NULL };

  g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL,
                NULL);
  g_setenv ("LOCPATH", g_get_user_cache_dir (), TRUE);
  if (setlocale (LC_NUMERIC, "de_DE.UTF-8") == NULL)
    {
      g_test_skip ("No German locale could be made");
      return;
    }
  g_assert_cmpstr (localeconv ()->decimal_point, ==, ",");
  retype (in_row (0, "weight"), "0,75");
  assert_weights (0.75, 0.15, 0.1);
  retype (in_row (0, "weight"), "0.25");
  g_assert_cmpstr (gtk_editable_get_text (GTK_EDITABLE (in_row (1, "weight"))), ==, "0.45");
  frond_driver_click (in_row (0, "opener"));
  retype (frond_driver_find (window, "x"), "0,5X + 0,25");
  g_assert_cmpfloat (
      frond_map_apply (&get_system ()->maps[0], (FrondPoint){ 1, 0 }, (FrondPoint){ 0 }).x, ==,
      0.75);
  setlocale (LC_NUMERIC, "C");
}

typedef struct
{
  const char *path;
  GTestFunc test;
} Test;

static void
run_in_window (gconstpointer test)
{
  g_autoptr (FrondSystem) system = frond_test_system (FROND_MEASURE_PROBABILITY, THREE_MAPS);

  window = frond_driver_open (system);
  document = frond_window_get_document (window);
  ((const Test *) test)->test ();
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  static const Test tests[] = {
    { "/maps-panel/slider", test_slider },
    { "/maps-panel/offer-of-logarithms", test_offer_of_logarithms },
    { "/maps-panel/even-weights", test_even_weights },
    { "/maps-panel/bar-and-locks", test_bar_and_locks },
    { "/maps-panel/all-weights-zero", test_all_weights_zero },
    { "/maps-panel/tabbing-alters-nothing", test_tabbing_alters_nothing },
    { "/maps-panel/views-keep-in-step", test_views_keep_in_step },
    { "/maps-panel/half-typed", test_half_typed },
    { "/maps-panel/focus-stays-in-sight", test_focus_stays_in_sight },
    { "/maps-panel/delete-all", test_delete_all },
    { "/maps-panel/name-and-region", test_name_and_region },
    { "/maps-panel/colours-and-measure", test_colours_and_measure },
    { "/maps-panel/many-maps", test_many_maps },
    { "/maps-panel/german", test_german },
  };

  frond_driver_init (&argc, &argv);
  /* On a busy machine, a press would last long enough to slow the sliders down. */
  g_object_set (gtk_settings_get_default (), "gtk-long-press-time", 600000, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add_data_func (tests[i].path, &tests[i], run_in_window);
  return g_test_run ();
}

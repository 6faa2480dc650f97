/* How soon the real window answers: from launch to the first picture on screen, and from an edit to
 * its first rendering during a drag. With --compare, only the drags with a pinned system. */

#include "frond-application.h"
#include "frond-driver.h"
#include "frond-examples.h"
#include "frond-test.h"

#include <stdlib.h>

enum
{
  N_LAUNCHES = 9,
  N_EDITS = 120,
  EDIT_INTERVAL_MS = 16, /* GTK passes on pointer motion once a frame */
};

static int
compare_times (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

/* Returns the median. */
static double
report (const char *what, double *milliseconds, guint count)
{
  qsort (milliseconds, count, sizeof *milliseconds, compare_times);
  g_print ("%-50s median %6.1f ms   worst %6.1f ms", what, milliseconds[count / 2],
           milliseconds[count - 1]);
  return milliseconds[count / 2];
}

static void
quit_if_shown (GdkFrameClock *clock, FrondWindow *window)
{
  if (frond_render_controller_get_rendering (frond_window_get_render_controller (window)) != NULL)
    _Exit (0);
}

static void
watch_paints (GtkWidget *window)
{
  g_signal_connect (gtk_widget_get_frame_clock (window), "after-paint", G_CALLBACK (quit_if_shown),
                    window);
}

static void
watch_window (GtkApplication *application, GtkWindow *window)
{
  g_signal_connect_after (window, "realize", G_CALLBACK (watch_paints), NULL);
}

/* Starts as the program does, and ends as soon as a picture has been painted. */
static int
run_until_shown (char **argv)
{
  FrondApplication *application = frond_application_new ();

  g_signal_connect (application, "window-added", G_CALLBACK (watch_window), NULL);
  g_application_run (G_APPLICATION (application), 1, argv);
  return EXIT_FAILURE;
}

static void
time_launches (const char *program)
{
  double times[N_LAUNCHES];

  for (int i = 0; i < N_LAUNCHES; i++)
    {
      gint64 start = g_get_monotonic_time ();
      g_autoptr (GSubprocess) child =
          g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, program, "--launch", NULL);

      if (child == NULL || !g_subprocess_wait_check (child, NULL, NULL))
        g_error ("The program showed no picture");
      times[i] = (g_get_monotonic_time () - start) / 1e3;
    }
  report ("launch to first picture", times, N_LAUNCHES);
  g_print ("\n");
}

typedef struct
{
  FrondDocument *document;
  FrondFormula *formula; /* of the first map's x, before the drag */
  FrondFormula *edits[N_EDITS];
  double times[N_EDITS];
  guint n_made, n_shown;
  double sharpness; /* the sum, over the edits, of the first picture's share of the full width */
} Drag;

/* An edit that a later one overtook counts as shown when that one is. */
static void
note_rendering (FrondRenderController *render, Drag *drag)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (render);
  const FrondFormula *shown = rendering->scene.system->maps[0].x;

  for (guint i = drag->n_shown; i < drag->n_made; i++)
    for (; drag->edits[i] == shown && drag->n_shown <= i; drag->n_shown++)
      {
        drag->times[drag->n_shown] = g_get_monotonic_time () / 1e3 - drag->times[drag->n_shown];
        drag->sharpness +=
            (double) rendering->viewport.width / rendering->scene.request.viewport.width;
      }
}

static gboolean
move_map (gpointer data)
{
  Drag *drag = data;
  g_autoptr (FrondSystem) system = frond_document_edit (drag->document);
  g_autofree char *text =
      g_strdup_printf ("%s + %u/4000", frond_formula_get_text (drag->formula), drag->n_made + 1);

  drag->edits[drag->n_made] = frond_formula_parse (text, NULL, NULL);
  drag->times[drag->n_made] = g_get_monotonic_time () / 1e3;
  frond_map_set_formulas (&system->maps[0], drag->edits[drag->n_made++], system->maps[0].y);
  frond_document_commit (drag->document, system, NULL);
  return drag->n_made < N_EDITS;
}

/* `mode` is a word for the action "compare". */
static void
pin (FrondWindow *window, const char *mode)
{
  g_action_group_activate_action (G_ACTION_GROUP (window), "pin", NULL);
  g_action_group_activate_action (G_ACTION_GROUP (window), "compare", g_variant_new_string (mode));
  frond_driver_run_for (200);
  FROND_WAIT_UNTIL (frond_driver_settle (window)->has_distance);
}

/* Returns the median. `mode` is NULL for one picture. */
static double
time_drag (
    const char *kind, const FrondSystem *source, FrondMeasure measure, guint stop, const char *mode)
{
  g_autoptr (FrondSystem) system = frond_system_copy (source);
  g_autofree char *what = g_strdup_printf ("%s, %s, %s", kind, frond_measure_names[measure],
                                           stop == FROND_STOP_LIMIT ? "limit" : "last step");
  Drag drag = { .formula = source->maps[0].x };
  FrondWindow *window;
  double median;

  system->measure = measure;
  window = frond_driver_open (system);
  frond_render_controller_set_stop (frond_window_get_render_controller (window), stop);
  frond_driver_settle (window);

  if (mode != NULL)
    pin (window, mode);

  drag.document = frond_window_get_document (window);
  g_signal_connect (frond_window_get_render_controller (window), "rendered",
                    G_CALLBACK (note_rendering), &drag);
  frond_document_begin_drag (drag.document);
  g_timeout_add (EDIT_INTERVAL_MS, move_map, &drag);
  while (drag.n_shown < N_EDITS)
    g_main_context_iteration (NULL, TRUE);
  frond_document_end_drag (drag.document, TRUE);
  frond_driver_close (window);

  for (int i = 0; i < N_EDITS; i++)
    frond_formula_unref (drag.edits[i]);
  median = report (what, drag.times, N_EDITS);
  g_print ("   at %3.0f%% of the full width\n", 100 * drag.sharpness / N_EDITS);
  return median;
}

static void
time_graphs (const char *name, const FrondSystem *source)
{
  g_autoptr (FrondSystem) system = frond_system_copy (source);

  for (FrondProjections choice = FROND_PROJECTIONS_NONE; choice <= FROND_PROJECTIONS_DENSITY;
       choice++)
    {
      g_autofree char *kind =
          g_strdup_printf ("%s, graphs %s", name, frond_projections_names[choice]);

      system->look.projections = choice;
      time_drag (kind, system, FROND_MEASURE_PROBABILITY, FROND_STOP_LIMIT, NULL);
    }
}

static void
time_comparisons (const char *example, FrondMeasure measure)
{
  const double target = 1.5;
  g_autoptr (FrondSystem) system = frond_example_load (example, NULL);
  double alone;

  system->look.projections = FROND_PROJECTIONS_NONE;
  alone = time_drag (example, system, measure, FROND_STOP_LIMIT, NULL);
  system->look.projections = FROND_PROJECTIONS_DENSITY;
  for (const char *const *mode = frond_compare_mode_names; *mode != NULL; mode++)
    {
      g_autofree char *kind = g_strdup_printf ("  %s with graphs", *mode);
      const double ratio = time_drag (kind, system, measure, FROND_STOP_LIMIT, *mode) / alone;

      g_print ("  against one picture: %.2f (target <= %g: %s)\n", ratio, target,
               ratio <= target ? "met" : "MISSED");
    }
}

static void
time_all_comparisons (void)
{
  time_comparisons ("classic-fern", FROND_MEASURE_PROBABILITY);
  time_comparisons ("barnsley-fern", FROND_MEASURE_MAX_PLUS);
  time_comparisons ("gifs-cos", FROND_MEASURE_PROBABILITY);
}

static void
time_drags (void)
{
  g_autoptr (FrondSystem) fern = frond_example_load ("barnsley-fern", NULL);
  g_autoptr (FrondSystem) pairs = frond_example_load ("gifs-cos", NULL);
  g_autoptr (FrondSystem) line =
      frond_test_system (FROND_MEASURE_PROBABILITY, "x/phi @ y/phi | x/phi + 1 - 1/phi @ y/phi");
  g_autoptr (FrondSystem) curved =
      frond_test_system (FROND_MEASURE_PROBABILITY,
                         "x/2 + sin(3y)/12 @ y/2 | x/2 + 1/2 @ y/2 + x^2/8 | x/2 @ y/2 + 1/2");
  g_autoptr (FrondSystem) curved_pairs = frond_test_system (
      FROND_MEASURE_PROBABILITY, "x1/4 + sin(y2)/5 @ y1/4 + x2^2/9 | x1/4 + x2/5 + 1/2 @ y1/4 + "
                                 "y2/5 | x1/4 @ y1/4 + y2/5 + 1/2");

  for (FrondMeasure measure = 0; frond_measure_names[measure] != NULL; measure++)
    {
      time_drag ("one-point affine", fern, measure, FROND_STOP_LIMIT, NULL);
      time_drag ("two-point affine", pairs, measure, FROND_STOP_LIMIT, NULL);
      time_drag ("one-point formulas", curved, measure, FROND_STOP_LIMIT, NULL);
      time_drag ("two-point formulas", curved_pairs, measure, FROND_STOP_LIMIT, NULL);
    }
  time_drag ("one-point affine", fern, FROND_MEASURE_MAX_PLUS, fern->iterations, NULL);
  time_drag ("two-point affine", pairs, FROND_MEASURE_MAX_PLUS, pairs->iterations, NULL);
  time_graphs ("fern", fern);
  time_graphs ("on a line", line);
}

int
main (int argc, char **argv)
{
  const gboolean compare_only = g_strcmp0 (argv[1], "--compare") == 0;

  if (g_strcmp0 (argv[1], "--launch") == 0)
    return run_until_shown (argv);

  g_print ("In a window of 1280 by 800, with GTK's software rendering on the same cores.\n");
  if (!compare_only)
    time_launches (argv[0]);
  frond_driver_init (&argc, &argv);
  g_print ("From an edit to its first frame, over %d edits %d ms apart:\n", N_EDITS,
           EDIT_INTERVAL_MS);
  if (!compare_only)
    time_drags ();
  time_all_comparisons ();
  return EXIT_SUCCESS;
}

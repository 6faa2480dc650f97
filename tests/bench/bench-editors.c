/* What one move of a drag costs the main thread, as the number of maps grows. */
#include "frond-driver.h"
#include "frond-handle-drag.h"
#include "frond-sets.h"
#include "frond-weight-edit.h"

#include <time.h>

enum
{
  N_MOVES = 20,
};

static double
get_thread_milliseconds (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return now.tv_sec * 1e3 + now.tv_nsec / 1e6;
}

static FrondSystem *
make_tiles (guint n_maps)
{
  FrondSystem *system = frond_system_new ();
  double side = ceil (sqrt (n_maps));

  for (guint i = 0; i < n_maps; i++)
    frond_system_add_affine (system,
                             &(FrondAffine){ 0.8 / side, 0.1 / side, 0, 0.8 / side,
                                             fmod (i, side) / side, floor (i / side) / side });
  frond_weight_edit_set_equal (system);
  system->iterations = 1;
  return system;
}

static void
move_weight (FrondSystem *system, double amount)
{
  FrondNumber weight = frond_weight_edit_from_position (system->measure, amount);

  frond_weight_edit_set (system, 0, &weight, NULL);
}

static void
move_frame (FrondSystem *system, double amount)
{
  FrondMapFrame frame;

  frond_map_frame_init (&frame, system, NULL, 0, 0);
  frond_handle_drag_nudge (&frame, (FrondPoint){ amount, amount }, 0.001, system);
}

static void
count_paint (guint *paints)
{
  ++*paints;
}

static double
time_drag (FrondWindow *window, void (*move) (FrondSystem *system, double amount))
{
  FrondDocument *document = frond_window_get_document (window);
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (window));
  double start = get_thread_milliseconds (), each;
  guint paints = 0;

  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (count_paint), &paints);
  frond_document_begin_drag (document);
  for (int i = 1; i <= N_MOVES; i++)
    {
      g_autoptr (FrondSystem) system = frond_document_edit_again (document, NULL);

      move (system, 0.02 * i);
      frond_document_commit (document, system, NULL);
      paints = 0;
      FROND_WAIT_UNTIL (paints > 0);
    }
  each = (get_thread_milliseconds () - start) / N_MOVES;
  g_signal_handlers_disconnect_by_data (clock, &paints);
  frond_document_end_drag (document, FALSE);
  frond_driver_settle (window);
  return each;
}

static void
time_memory (void)
{
  g_autoptr (FrondSystem) system = make_tiles (FROND_MAX_SETS);
  FrondWindow *window;
  double weight, frame;

  frond_system_set_factor (system, 0, 1, 0);
  window = frond_driver_open (system);
  weight = time_drag (window, move_weight);
  frame = time_drag (window, move_frame);
  g_print ("%4u maps with memory: a weight %5.1f ms, a frame %5.1f ms\n", system->n_maps, weight,
           frame);
  frond_driver_close (window);
}

int
main (int argc, char **argv)
{
  static const guint counts[] = { 4, 100, 1000 };
  double few = 0;

  frond_driver_init (&argc, &argv);
  g_print ("Main-thread CPU time for one move of a drag, with the window redrawn in software\n");
  for (gsize i = 0; i < G_N_ELEMENTS (counts); i++)
    {
      g_autoptr (FrondSystem) system = make_tiles (counts[i]);
      FrondWindow *window = frond_driver_open (system);
      double weight = time_drag (window, move_weight), frame = time_drag (window, move_frame);

      few = i == 0 ? weight + frame : few;
      g_print ("%4u maps: a weight %5.1f ms, a frame %5.1f ms; %.1f times the cost of %u maps\n",
               counts[i], weight, frame, (weight + frame) / few, counts[0]);
      frond_driver_close (window);
    }
  time_memory ();
  return 0;
}

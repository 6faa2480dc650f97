/* The bulk search against the quadtree search, on the paper's examples. Every run has a process of
 * its own, so it pays for fresh memory as a user's does, and its peak can be read. */
#include "frond-buffer.h"
#include "frond-examples.h"
#include "frond-oracle.h"
#include "frond-parallel.h"

#include <sys/resource.h>

enum
{
  LEAF_SIZE = 64,
  ROUNDS = 3,
  QUICK_RUNS_PER_ROUND = 4,
  FLOOR_PIECE = 2 << 20,
  MOST_MEGABYTES = 500,
  MOST_MILLISECONDS_TO_STOP = 100,
};

typedef struct
{
  const char *name;
  double required, target; /* times as fast as the quadtree search */
} Example;

static const Example examples[] = {
  { "maple-leaf", 10, 20 },
  { "barnsley-fern", 10, 20 },
  { "gifs-jms", 10, 20 },
  { "gifs-cos", 25, 60 },
};

typedef struct
{
  double milliseconds, peak_megabytes, result_bytes;
} Run;

static double
get_milliseconds (void)
{
  return (double) g_get_monotonic_time () / 1000;
}

static FrondModel *
load (const char *name, guint *n_iterations)
{
  g_autoptr (FrondSystem) system = frond_example_load (name, NULL);

  *n_iterations = system->iterations;
  return frond_model_new (system);
}

static Run
time_search (const char *name, FrondSearch search, guint threads)
{
  guint n_iterations;
  g_autoptr (FrondModel) model = load (name, &n_iterations);
  const double start = get_milliseconds ();
  g_autoptr (FrondIterate) last =
      frond_try_steps (model, n_iterations, search, LEAF_SIZE, &(FrondControl){ threads }, NULL);

  return (Run){ get_milliseconds () - start, 0,
                (double) frond_iterate_get_stats (last)->points
                    * (2 * sizeof (float) + sizeof (double) + sizeof (FrondOwner)) };
}

static void
fill_piece (gsize piece, guint worker, gpointer buffer)
{
  memset ((char *) buffer + piece * FLOOR_PIECE, 1, FLOOR_PIECE);
}

static Run
time_floor (gsize bytes)
{
  const gsize n_pieces = (bytes + FLOOR_PIECE / 2) / FLOOR_PIECE;
  const double start = get_milliseconds ();
  frond_autobuffer char *buffer = frond_buffer_new (n_pieces, FLOOR_PIECE, NULL);

  frond_parallel_for (&frond_no_control, n_pieces, fill_piece, buffer);
  return (Run){ get_milliseconds () - start };
}

/* The arguments are an example, a search and a number of threads; or "floor" and a size. */
static int
be_child (char **arguments)
{
  const gsize number = g_ascii_strtoull (arguments[2], NULL, 10);
  Run run = g_str_equal (arguments[1], "floor")
                ? time_floor (number)
                : time_search (arguments[0],
                               g_str_equal (arguments[1], "bulk") ? FROND_SEARCH_BULK
                                                                  : FROND_SEARCH_QUADTREE,
                               number);
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  g_print ("%f %f %f\n", run.milliseconds, (double) usage.ru_maxrss * 1024 / 1e6, run.result_bytes);
  return 0;
}

static void
run_child (Run *best, const char *name, const char *what, double number)
{
  g_autofree char *command = g_strdup_printf ("/proc/self/exe %s %s %.0f", name, what, number);
  g_autofree char *output = NULL;
  char *rest;
  int status;

  if (!g_spawn_command_line_sync (command, &output, NULL, &status, NULL) || status != 0)
    g_error ("“%s” failed", command);
  best->milliseconds = fmin (best->milliseconds, g_ascii_strtod (output, &rest));
  best->peak_megabytes = fmax (best->peak_megabytes, g_ascii_strtod (rest, &rest));
  best->result_bytes = g_ascii_strtod (rest, NULL);
}

static gboolean
compare_searches (const Example *example)
{
  Run quadtree = { INFINITY }, bulk = quadtree, alone = quadtree, floor = quadtree;
  double ratio;

  for (int round = 0; round < ROUNDS; round++)
    {
      run_child (&quadtree, example->name, "quadtree", 1);
      for (int i = 0; i < QUICK_RUNS_PER_ROUND; i++)
        {
          run_child (&alone, example->name, "bulk", 1);
          run_child (&bulk, example->name, "bulk", 0);
          run_child (&floor, example->name, "floor", bulk.result_bytes);
        }
    }
  ratio = quadtree.milliseconds / bulk.milliseconds;
  g_print ("%-14s %9.1f %8.1f %6.1f %6.0f %-6s %9.1f %6.2f %7.1f %6.1f %8.0f\n", example->name,
           quadtree.milliseconds, bulk.milliseconds, ratio, example->target,
           ratio >= example->target ? "met" : "missed", alone.milliseconds,
           alone.milliseconds / bulk.milliseconds, floor.milliseconds,
           bulk.milliseconds / floor.milliseconds, bulk.peak_megabytes);
  return ratio >= example->required && bulk.peak_megabytes < MOST_MEGABYTES;
}

static double
time_binning (const FrondIterate *iterate, FrondView view)
{
  const FrondViewport viewport = frond_viewport_fit (view, 1600, 1000);
  double best = INFINITY;

  for (int round = 0; round < ROUNDS; round++)
    {
      const double start = get_milliseconds ();
      g_autoptr (FrondField) field =
          frond_iterate_bin (iterate, &viewport, FROND_NO_MAP, &frond_no_control, NULL);

      best = fmin (best, get_milliseconds () - start);
    }
  return best;
}

static void
time_queries (const FrondIterate *iterate, FrondView view)
{
  FrondAtom atom;

  frond_iterate_read (iterate, frond_iterate_get_stats (iterate)->points / 2, 1, &atom);
  g_print ("  binning into 1600 by 1000 pixels: %.1f ms for all of it, %.1f ms at a zoom of 20\n",
           time_binning (iterate, view),
           time_binning (iterate, (FrondView){ atom.point, view.width / 20, view.height / 20 }));
  for (guint leaf_size = 2; leaf_size <= 1024; leaf_size *= 8)
    {
      const double start = get_milliseconds ();
      g_autoptr (FrondTree) tree =
          frond_iterate_get_tree (iterate, leaf_size, &frond_no_control, NULL);

      g_print ("  the tree for n_max = %u: %.1f ms\n", leaf_size, get_milliseconds () - start);
    }
}

/* The longest that a step goes on once it is cancelled, at several moments. */
static gboolean
time_stopping (const FrondIterate *previous, const FrondModel *model, FrondSearch search)
{
  double longest = 0;

  for (gulong delay = 1000; delay < 1000000; delay *= 2)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      const double moment = get_milliseconds () + (double) delay / 1000;
      GThread *thread = frond_cancel_later (cancellable, delay);
      g_autoptr (FrondIterate) next = frond_iterate_step (
          previous, model, search, LEAF_SIZE, &(FrondControl){ .cancellable = cancellable }, NULL);

      longest = fmax (longest, get_milliseconds () - moment);
      g_thread_join (thread);
    }
  g_print ("  stopping the %s search: %.1f ms at most\n", frond_search_names[search], longest);
  return longest < MOST_MILLISECONDS_TO_STOP;
}

static gboolean
time_interaction (const char *name)
{
  guint n_iterations;
  g_autoptr (FrondModel) model = load (name, &n_iterations);
  g_autoptr (FrondIterate) previous = frond_run_steps (model, n_iterations - 1, FROND_SEARCH_BULK);
  g_autoptr (FrondIterate) last = frond_run_steps (model, n_iterations, FROND_SEARCH_BULK);
  gboolean passed = TRUE;

  g_print ("\nOn the last iterate of %s:\n", name);
  time_queries (last, frond_view_from_rect (model->region));
  for (FROND_EACH_SEARCH (search))
    passed &= time_stopping (previous, model, search);
  return passed;
}

int
main (int argc, char **argv)
{
  gboolean passed = TRUE;

  if (argc == 4)
    return be_child (argv + 1);
  g_print (
      "Whole runs with their trees, n_max = %d, in ms: the best of %d for the quadtree search\n"
      "(one thread) and of %d for the bulk search (%u threads). The gain is over one thread.\n"
      "The floor is the time to write the last iterate to fresh memory once, on all cores.\n\n"
      "%-14s %9s %8s %6s %6s %-6s %9s %6s %7s %6s %8s\n",
      LEAF_SIZE, ROUNDS, ROUNDS * QUICK_RUNS_PER_ROUND, g_get_num_processors (), "example",
      "quadtree", "bulk", "ratio", "target", "", "1 thread", "gain", "floor", "/floor", "peak MB");
  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    passed &= compare_searches (&examples[i]);
  passed &= time_interaction ("gifs-cos");
  if (!passed)
    g_print (
        "\nFailed. Required: a ratio of 10 (gifs-cos: 25), under %d MB, and stopping in %d ms.\n",
        MOST_MEGABYTES, MOST_MILLISECONDS_TO_STOP);
  return !passed;
}

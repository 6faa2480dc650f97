/* The limit of systems like those in real libraries, by whole runs of frond-cli.
 *
 * The arguments are that command and then, to use them in place of the seeded family, files of
 * systems. FROND_BASELINE may name the frond-cli of another build, to run beside it. */

#include "bench-limit-timing.h"
#include "frond-bounds.h"
#include "frond-library.h"
#include "frond-native.h"
#include "frond-orbit.h"
#include "frond-parallel.h"
#include "frond-random.h"
#include "frond-scratch.h"
#include "frond-weights.h"

#include <glib/gstdio.h>
#include <stdlib.h>

#define REFERENCE_SAMPLES 2e7

enum
{
  SIDE = 1024,
  N_PIXELS = SIDE * SIDE,
  N_FAMILY = 40,
  N_RUNS = 2,
  WARM_UP = 5000,
  N_BUILDS = 2, /* this one, and the baseline */
};

typedef enum
{
  FIGURE_PROCESS,
  FIGURE_LIMIT, /* the process, less that which draws only the start */
  FIGURE_ERROR,
  N_FIGURES,
} Figure;

typedef struct
{
  const char *commands[N_BUILDS];
  guint n_builds;
  FrondScratch scratch;
  GArray *figures[N_BUILDS][N_FIGURES]; /* of doubles, one for each system */
} Bench;

static double
between (FrondRandom *random, double low, double high)
{
  return low + (high - low) * frond_random_unit (random);
}

static void
add_map (FrondSystem *system, FrondRandom *random, FrondAffine shape, double angle)
{
  const FrondAffine turn = { cos (angle), -sin (angle), sin (angle), cos (angle) };
  FrondAffine map = frond_affine_compose (&turn, &shape);

  map.e = between (random, -1, 1);
  map.f = between (random, -1, 1);
  frond_system_add_affine (system, &map);
}

/* The maps cover about the attractor's own area, and mostly a little more. Of eight systems, one
 * has a turn, one a slow spiral, one many maps, two shears, and three a map onto a line. */
static FrondSystem *
make_system (guint seed)
{
  FrondRandom random = { 1000 + seed };
  FrondSystem *system = frond_system_new ();
  const guint kind = seed % 8;
  const guint n_maps =
      kind == 2 ? 10 + frond_random_below (&random, 40) : 2 + frond_random_below (&random, 4);
  const double area = between (&random, 0.9, 1.4) * (kind < 2 ? 0.5 : 1);

  for (guint i = 0; i < n_maps; i++)
    {
      const double ratio = sqrt (area / n_maps) * between (&random, 0.85, 1.1);
      const double shear = kind == 3 || kind == 4 ? between (&random, -0.7, 0.7) : 0;

      add_map (system, &random, (FrondAffine){ ratio, shear * ratio, 0, ratio },
               between (&random, 0, 2 * G_PI));
    }
  if (kind == 0)
    add_map (system, &random, FROND_AFFINE_IDENTITY,
             2 * G_PI / (2 + frond_random_below (&random, 5)));
  if (kind == 1)
    add_map (system, &random, (FrondAffine){ 0.93, 0, 0, 0.9 }, between (&random, 0.2, 1));
  if (kind >= 5)
    add_map (system, &random, (FrondAffine){ 0.5, 0.5 }, between (&random, 0, 2 * G_PI));
  frond_weights_set_by_area (system);
  frond_system_fit_region (system);
  return system;
}

/* Two chaos games, by the plainest means that there are. */
typedef struct
{
  const FrondModel *model;
  FrondViewport viewport;
  double *shares[2];
} Reference;

static void
play (gsize task, guint worker, gpointer data)
{
  const Reference *self = data;
  g_autoptr (FrondOrbit) orbit = frond_orbit_new (self->model, 12345 + 6789 * task);
  FrondOrbitMove move;

  for (guint n = 0; n < WARM_UP + REFERENCE_SAMPLES && frond_orbit_move (orbit, &move); n++)
    {
      const FrondPoint at = frond_viewport_to_pixel (&self->viewport, move.to);

      if (n >= WARM_UP && at.x >= 0 && at.x < SIDE && at.y >= 0 && at.y < SIDE)
        self->shares[task][(int) at.y * SIDE + (int) at.x] += 1 / REFERENCE_SAMPLES;
    }
}

/* The root mean square of the pixels' relative errors, by their weight. The two games' noises are
 * independent, so the product of the differences from them has the true error's square as its mean.
 */
static double
get_error (const double *picture, const double *scale, const Reference *reference)
{
  double sum = 0;

  for (gsize i = 0; i < N_PIXELS; i++)
    if (scale[i] > 1 / REFERENCE_SAMPLES)
      sum += (picture[i] - reference->shares[0][i]) * (picture[i] - reference->shares[1][i])
             / scale[i];
  return sqrt (MAX (sum, 0));
}

static double
time_command (const Bench *self, guint build, const char *stop, const char *view)
{
  const char *argv[] = { self->commands[build],
                         "render",
                         frond_scratch_get_path (&self->scratch, "system.frond"),
                         stop,
                         view,
                         "--size=1024x1024",
                         "-o",
                         frond_scratch_get_path (&self->scratch, "out.npy"),
                         NULL };
  /* With these, GLib need not fork this large process. */
  const GSpawnFlags flags = G_SPAWN_STDERR_TO_DEV_NULL | G_SPAWN_LEAVE_DESCRIPTORS_OPEN;
  double best = INFINITY;

  for (guint run = 0; run < N_RUNS; run++)
    {
      double start;
      int status;

      g_remove (frond_scratch_get_path (&self->scratch, "out.npy"));
      start = bench_get_seconds ();

      g_assert_true (
          g_spawn_sync (NULL, (char **) argv, NULL, flags, NULL, NULL, NULL, NULL, &status, NULL));
      g_assert_true (g_spawn_check_wait_status (status, NULL));
      best = MIN (best, bench_get_seconds () - start);
    }
  return best;
}

static double *
read_picture (const Bench *self)
{
  const gsize bytes = N_PIXELS * sizeof (double);
  gsize size;
  g_autofree char *contents = frond_scratch_read (&self->scratch, "out.npy", &size);

  return g_memdup2 (contents + size - bytes, bytes);
}

static void
record (Bench *self, guint build, Figure figure, double value)
{
  g_array_append_val (self->figures[build][figure], value);
  g_print (" %7.3f", value);
}

static void
run_system (Bench *self, const FrondSystem *system)
{
  const FrondView saved = frond_system_get_view (system);
  const double side = MAX (saved.width, saved.height);
  g_autoptr (FrondModel) model = frond_model_new (system);
  g_autofree char *text = frond_native_write (system);
  g_autofree double *shares = g_new0 (double, 2 * N_PIXELS);
  g_autofree double *scale = g_new0 (double, N_PIXELS);
  Reference reference = { model,
                          frond_viewport_stretch ((FrondView){ saved.centre, side, side }, SIDE,
                                                  SIDE),
                          { shares, shares + N_PIXELS } };
  const FrondRect rect = frond_viewport_get_rect (&reference.viewport);
  g_autofree char *view =
      g_strdup_printf ("--view=%.17g,%.17g,%.17g,%.17g", rect.x0, rect.x1, rect.y0, rect.y1);
  double *pictures[N_BUILDS] = { NULL };

  frond_scratch_write (&self->scratch, "system.frond", text);
  frond_parallel_for (&(FrondControl){ 0 }, 2, play, &reference);
  for (guint build = 0; build < self->n_builds; build++)
    {
      const double overhead = time_command (self, build, "--iterations=0", view);
      const double whole = time_command (self, build, "--limit", view);

      record (self, build, FIGURE_PROCESS, whole);
      record (self, build, FIGURE_LIMIT, MAX (whole - overhead, 1e-3));
      pictures[build] = read_picture (self);
      for (gsize i = 0; i < N_PIXELS; i++)
        scale[i] += pictures[build][i] / self->n_builds;
    }
  for (guint build = 0; build < self->n_builds; build++)
    {
      record (self, build, FIGURE_ERROR, get_error (pictures[build], scale, &reference));
      g_free (pictures[build]);
    }
  g_print ("\n");
}

static void
run_file (Bench *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondLibrary) library = frond_library_load (file, NULL, &error);

  g_assert_no_error (error);
  for (guint i = 0; i < library->n_entries; i++)
    if (library->entries[i].system != NULL)
      run_system (self, library->entries[i].system);
}

static int
compare_doubles (gconstpointer a, gconstpointer b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

static double
get_percentile (const Bench *self, guint build, Figure figure, guint percent)
{
  GArray *values = self->figures[build][figure];

  g_array_sort (values, compare_doubles);
  return g_array_index (values, double, values->len *percent / 100);
}

static double
get_gain (const Bench *self, Figure figure, guint percent)
{
  return get_percentile (self, 1, figure, percent) / get_percentile (self, 0, figure, percent);
}

static gboolean
report (const Bench *self)
{
  static const char *const names[N_FIGURES] = { "process, s", "limit, s", "error" };
  gboolean met = TRUE;

  for (guint build = 0; build < self->n_builds; build++)
    for (Figure figure = 0; figure < N_FIGURES; figure++)
      g_print ("%s, %s: median %.3f, ninetieth percentile %.3f\n",
               build == 0 ? "This build" : "Baseline", names[figure],
               get_percentile (self, build, figure, 50), get_percentile (self, build, figure, 90));
  if (self->n_builds == 1)
    return TRUE;
  met &= bench_print_ratio ("the limit, times as fast at the median",
                            get_gain (self, FIGURE_LIMIT, 50), ">=", 3);
  met &= bench_print_ratio ("and at the ninetieth percentile", get_gain (self, FIGURE_LIMIT, 90),
                            ">=", 3);
  met &= bench_print_ratio ("the process, at the median", get_gain (self, FIGURE_PROCESS, 50),
                            ">=", 2);
  met &= bench_print_ratio ("the median error, over the baseline's",
                            1 / get_gain (self, FIGURE_ERROR, 50), "<=", 1);
  return met;
}

int
main (int argc, char **argv)
{
  Bench self = { { argv[1], g_getenv ("FROND_BASELINE") }, .scratch = frond_scratch_new () };
  gboolean met;

  self.n_builds = self.commands[1] != NULL ? 2 : 1;
  for (guint i = 0; i < N_BUILDS * N_FIGURES; i++)
    self.figures[i / N_FIGURES][i % N_FIGURES] = g_array_new (FALSE, FALSE, sizeof (double));
  g_print ("Process and limit for each build, then the errors:\n");
  for (int i = 2; i < argc; i++)
    run_file (&self, argv[i]);
  for (guint seed = 0; argc <= 2 && seed < N_FAMILY; seed++)
    {
      g_autoptr (FrondSystem) system = make_system (seed);

      run_system (&self, system);
    }
  met = report (&self);
  for (guint i = 0; i < N_BUILDS * N_FIGURES; i++)
    g_array_unref (self.figures[i / N_FIGURES][i % N_FIGURES]);
  frond_scratch_clear (&self.scratch);
  return met ? EXIT_SUCCESS : EXIT_FAILURE;
}

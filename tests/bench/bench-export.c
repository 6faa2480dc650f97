/* PNG export: its growth with size, the writer against libpng, and whole runs of frond-cli, which
 * is the one argument. FROND_BASELINE may name the frond-cli of another build, to run beside it. */
#include "bench-export-libpng.h"
#include "frond-atomic-file.h"
#include "frond-examples.h"
#include "frond-export.h"
#include "frond-scratch.h"
#include "frond-stops.h"

#include <sys/resource.h>

enum
{
  N_ROUNDS = 7, /* of which the best counts */
  N_FRAMES = 90,
  SIDE = 1024,

  LEAST_GAIN = 2,
  LEAST_FRAME_RATE = 30,
};

static const double MOST_GROWTH = 1.2;

static const char SWAYING_FERN[] =
    "[System]\nVersion=2\nRegion=-3;3;0;10\n"
    "[Parameters]\nbend=0.04\n"
    "[Map 1]\nX=0\nY=0.16y\nProbability=0.01\n"
    "[Map 2]\nX=0.85x + bend*y\nY=-bend*x + 0.85y + 1.6\nProbability=0.85\n"
    "[Map 3]\nX=0.2x - 0.26y\nY=0.23x + 0.22y + 1.6\nProbability=0.07\n"
    "[Map 4]\nX=-0.15x + 0.28y\nY=0.26x + 0.24y + 0.44\nProbability=0.07\n";

typedef struct
{
  double seconds, megabytes;
} Cost;

typedef struct
{
  const char *example;
  guint stop;
  int width, height;
  gboolean transparent;
} Picture;

typedef struct
{
  double speed, size;
} Ratios;

static const Picture pictures[] = {
  { "koch-curve", FROND_STOP_LIMIT, SIDE, SIDE },
  { "maple-leaf", 6, SIDE, SIDE },
  { "sierpinski-carpet", 4, SIDE, SIDE },
  { "classic-fern", FROND_STOP_LIMIT, SIDE, SIDE },
  { "classic-fern", FROND_STOP_LIMIT, 1920, 1080 },
  { "classic-fern", FROND_STOP_LIMIT, 2048, 2048 },
  { "heighway-dragon", FROND_STOP_LIMIT, SIDE, SIDE, TRUE },
  { "sierpinski-carpet", FROND_STOP_LIMIT, SIDE, SIDE },
  { "max-plus-square", FROND_STOP_LIMIT, SIDE, SIDE },
  { "silk", FROND_STOP_LIMIT, SIDE, SIDE },
  { "multinomial-square", FROND_STOP_LIMIT, SIDE, SIDE },
};

/* The peak is the process's, so sizes must come first, and in rising order. */
static Cost
measure_size (const FrondSystem *system, int side)
{
  g_auto (FrondScratch) scratch = frond_scratch_new ();
  g_autoptr (GArray) stops = frond_stops_new_one (FROND_STOP_LIMIT);
  const FrondExport export = { system, .stops = stops, .width = side, .height = side,
                               .view = frond_system_get_view (system) };
  g_autoptr (GTimer) timer = g_timer_new ();
  g_autoptr (GError) error = NULL;
  struct rusage usage;

  frond_export_save (&export, frond_scratch_get_path (&scratch, "fern.png"), &(FrondControl){ 0 },
                     NULL, &error);
  g_assert_no_error (error);
  getrusage (RUSAGE_SELF, &usage);
  return (Cost){ g_timer_elapsed (timer, NULL), (double) usage.ru_maxrss * 1024 / 1e6 };
}

static gboolean
compare_sizes (void)
{
  g_autoptr (FrondSystem) system = frond_example_load ("classic-fern", NULL);
  const Cost small = measure_size (system, 2048), large = measure_size (system, 16384);

  g_print ("The limit of the classic fern, exported as PNG:\n");
  g_print ("   2048 x  2048, in one piece: %5.1f s, peak memory %4.0f MB\n", small.seconds,
           small.megabytes);
  g_print ("  16384 x 16384, in bands:     %5.1f s, peak memory %4.0f MB\n", large.seconds,
           large.megabytes);
  g_print ("  64 times the pixels take %.0f times the time and %.1f times the memory.\n",
           large.seconds / small.seconds, large.megabytes / small.megabytes);
  return large.megabytes < 4 * small.megabytes;
}

/* Of all this process's threads, or of all the children that have ended. */
static double
get_processor_seconds (int who)
{
  struct rusage usage;

  getrusage (who, &usage);
  return (double) (usage.ru_utime.tv_sec + usage.ru_stime.tv_sec)
         + (double) (usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) / 1e6;
}

static cairo_surface_t *
paint (const Picture *picture)
{
  g_autoptr (FrondSystem) system = frond_example_load (picture->example, NULL);
  g_autoptr (GArray) stops = frond_stops_new_one (picture->stop);
  const FrondExport export = { system,
                               .stops = stops,
                               .width = picture->width,
                               .height = picture->height,
                               .view = frond_system_get_view (system),
                               .transparent = picture->transparent };
  g_autoptr (GError) error = NULL;
  cairo_surface_t *image =
      frond_export_paint (&export, picture->width, &(FrondControl){ 0 }, &error);

  g_assert_no_error (error);
  return image;
}

static gsize
write_with_frond (cairo_surface_t *image, gboolean opaque)
{
  const int height = cairo_image_surface_get_height (image);
  g_autoptr (GOutputStream) stream = g_memory_output_stream_new_resizable ();
  g_autoptr (FrondPngWriter) writer = frond_png_writer_new (
      stream, cairo_image_surface_get_width (image), height, opaque, (FrondPngText){ 0 }, NULL);

  g_assert_true (frond_png_writer_add_rows (writer,
                                            (const guint32 *) cairo_image_surface_get_data (image),
                                            height, &(FrondControl){ 0 }, NULL));
  return g_memory_output_stream_get_data_size (G_MEMORY_OUTPUT_STREAM (stream));
}

/* Frond's over libpng's. */
static Ratios
compare_on (const Picture *picture)
{
  g_autoptr (cairo_surface_t) image = paint (picture);
  double seconds[2] = { INFINITY, INFINITY }, bytes[2];

  for (int round = 0; round < N_ROUNDS; round++)
    for (int i = 0; i < 2; i++)
      {
        const double start = get_processor_seconds (RUSAGE_SELF);

        bytes[i] = (double) (i == 0 ? frond_bench_write_with_libpng
                                    : write_with_frond) (image, !picture->transparent);
        seconds[i] = fmin (seconds[i], get_processor_seconds (RUSAGE_SELF) - start);
      }
  g_print ("  %-18s %4d x %4d  libpng %5.1f ms, Frond %4.1f ms: %.1f times as fast, "
           "%.2f times %4.0f kB\n",
           picture->example, picture->width, picture->height, seconds[0] * 1e3, seconds[1] * 1e3,
           seconds[0] / seconds[1], bytes[1] / bytes[0], bytes[0] / 1e3);
  return (Ratios){ seconds[0] / seconds[1], bytes[1] / bytes[0] };
}

static gboolean
compare_writers (void)
{
  const gsize count = G_N_ELEMENTS (pictures);
  double gain = 1, growth = 0;

  g_print ("The same pixels as a PNG in memory, in processor time:\n");
  for (gsize i = 0; i < count; i++)
    {
      const Ratios ratios = compare_on (&pictures[i]);

      gain *= pow (ratios.speed, 1 / (double) count);
      growth = fmax (growth, ratios.size);
    }
  g_print ("  %.1f times as fast in the geometric mean, and at most %.2f times the size.\n", gain,
           growth);
  return gain >= LEAST_GAIN && growth <= MOST_GROWTH;
}

typedef struct
{
  double wall, processor;
} Seconds;

#define NEVER ((Seconds){ INFINITY, INFINITY })

/* In a folder of its own, since replacing a file takes longer. */
static void
time_run (const char *program, const char *arguments, Seconds *best)
{
  g_auto (FrondScratch) scratch = frond_scratch_new ();
  g_auto (GStrv) words = g_strsplit (arguments, " ", -1);
  g_autofree char *path = g_canonicalize_filename (program, NULL);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv) argv = NULL;
  g_autoptr (GTimer) timer = g_timer_new ();
  g_autoptr (GError) error = NULL;
  const double start = get_processor_seconds (RUSAGE_CHILDREN);
  int status;

  g_strv_builder_add (builder, path);
  g_strv_builder_addv (builder, (const char **) words);
  argv = g_strv_builder_end (builder);
  frond_scratch_write (&scratch, "sway.frond", SWAYING_FERN);
  g_timer_start (timer);
  if (g_spawn_sync (scratch.folder, argv, NULL,
                    G_SPAWN_STDOUT_TO_DEV_NULL | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL, NULL, NULL,
                    &status, &error))
    g_spawn_check_wait_status (status, &error);
  g_assert_no_error (error);
  best->wall = fmin (best->wall, g_timer_elapsed (timer, NULL));
  best->processor = fmin (best->processor, get_processor_seconds (RUSAGE_CHILDREN) - start);
}

/* Returns the baseline's time, or NEVER. */
static Seconds
compare_runs (const char *program, const char *arguments)
{
  const char *baseline = g_getenv ("FROND_BASELINE");
  Seconds own = NEVER, other = NEVER;

  for (int round = 0; round < N_ROUNDS; round++)
    {
      time_run (program, arguments, &own);
      if (baseline != NULL)
        time_run (baseline, arguments, &other);
    }
  g_print ("  %s\n    %.1f ms (%.1f)", arguments, own.wall * 1e3, own.processor * 1e3);
  if (baseline != NULL)
    g_print ("; the baseline takes %.2f (%.2f) times as long", other.wall / own.wall,
             other.processor / own.processor);
  g_print ("\n");
  return other;
}

static void
time_saving_alone (void)
{
  const gsize size = sizeof (double) * SIDE * SIDE;
  g_autofree char *bytes = g_strnfill (size, 'x');
  double best = INFINITY;

  for (int round = 0; round < N_ROUNDS; round++)
    {
      g_auto (FrondScratch) scratch = frond_scratch_new ();
      g_autoptr (GTimer) timer = g_timer_new ();

      g_assert_true (
          frond_atomic_file_save_text (frond_scratch_get_path (&scratch, "a"), bytes, NULL));
      best = fmin (best, g_timer_elapsed (timer, NULL));
    }
  g_print ("  Writing and syncing as many bytes, alone\n    %.1f ms\n", best * 1e3);
}

/* Frond 1.0 has no animations, so the baseline runs once for each frame. */
static gboolean
time_animation (const char *program)
{
  const Seconds baseline =
      compare_runs (program, "render example:classic-fern --limit --size 1920x1080 -o a.png");
  g_autofree char *arguments =
      g_strdup_printf ("render sway.frond --limit --size 1920x1080 --animate bend=0:0.08 --count "
                       "%d --frames -o a.png",
                       N_FRAMES);
  Seconds own = NEVER;

  for (int round = 0; round < 2; round++)
    time_run (program, arguments, &own);
  g_print ("  %s\n    %.1f ms (%.1f) a frame: %.1f frames a second", arguments,
           own.wall / N_FRAMES * 1e3, own.processor / N_FRAMES * 1e3, N_FRAMES / own.wall);
  if (isfinite (baseline.wall))
    g_print ("; a run of the baseline takes %.2f (%.2f) times as long",
             baseline.wall * N_FRAMES / own.wall, baseline.processor * N_FRAMES / own.processor);
  g_print ("\n");
  return N_FRAMES / own.wall >= LEAST_FRAME_RATE;
}

int
main (int argc, char **argv)
{
  gboolean met;

  g_assert_cmpint (argc, ==, 2);
  met = compare_sizes ();
  met &= compare_writers ();

  g_print ("Whole runs of frond-cli, by the clock (and in processor time):\n");
  compare_runs (argv[1], "--version");
  compare_runs (argv[1], "render example:classic-fern --limit --size 1024x1024 -o a.npy");
  time_saving_alone ();
  compare_runs (argv[1], "render example:classic-fern --limit --size 1024x1024 -o a.png");
  met &= time_animation (argv[1]);
  return met ? 0 : 1;
}

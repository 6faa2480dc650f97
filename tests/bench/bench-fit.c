/* How often, and how nearly, the maps of a picture are found in a given time.
 *
 *   bench-fit [shapes|classics|densities|weights…] [--count N] [--seed S] [--share X] [--cpu]
 *
 * Times are for two cores. With --cpu, T seconds are 2T seconds of CPU time, which a busy machine
 * does not shorten. Seeds below 1000 were used for tuning. */
#include "frond-fit-cases.h"

#include <stdio.h>
#include <time.h>

enum
{
  CORES = 2,
  SIDE = 256,
};

static int count = 100, seed = 1000;
static double share = 1;
static gboolean cpu;

static double
get_seconds (void)
{
  return cpu ? (double) clock () / CLOCKS_PER_SEC / CORES
             : (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

/* Returns the time taken. */
static double
run (const FrondFigure *figure, FrondFitOptions options, double seconds, FrondFit *fit)
{
  const double start = get_seconds ();
  g_autoptr (GError) error = NULL;

  options.cpu_time = cpu;
  options.seconds = seconds * share * (cpu ? CORES : 1);
  frond_fit_run (figure, &options, &(FrondControl){ CORES }, fit, &error);
  g_assert_no_error (error);
  return get_seconds () - start;
}

static FrondRandom
get_random (int index)
{
  FrondRandom random = { (guint64) seed + index };

  return (FrondRandom){ frond_random_next (&random) };
}

static gboolean
recover (const char *name, const FrondFitMaps *maps, double seconds)
{
  const FrondRect view = frond_case_frame (maps);
  g_autoptr (FrondFigure) figure = frond_case_draw_figure (maps, view, SIDE);
  FrondFit fit;
  const double time = run (figure, (FrondFitOptions){ .view = view }, seconds, &fit);
  const double matched = frond_case_get_matched (figure, &fit.maps, view);
  const gboolean recovered = matched >= 0.98 && fit.maps.count <= maps->count + 1;

  printf ("%-20s %u maps, found %2u  matched %.3f  distance %.2f px  %5.2f s  %3u rounds%s\n", name,
          maps->count, fit.maps.count, matched, fit.mean_distance, time, fit.rounds,
          recovered ? "" : "  MISSED");
  return recovered;
}

static gboolean
bench_shapes (void)
{
  int recovered = 0;

  for (int i = 0; i < count; i++)
    {
      FrondRandom random = get_random (i);
      const FrondFitMaps maps = frond_case_draw_maps (&random, 2 + (seed + i) % 4, TRUE);
      g_autofree char *name = g_strdup_printf ("seed %d", seed + i);

      recovered += recover (name, &maps, 4);
    }
  printf ("shapes: %d of %d recovered (target 9 in 10)\n", recovered, count);
  return 10 * recovered >= 9 * count;
}

static gboolean
bench_classics (void)
{
  static const char *const names[] = { "classic-fern", "barnsley-fern",     "maple-leaf",
                                       "koch-curve",   "sierpinski-carpet", "heighway-dragon",
                                       "twindragon",   "golden-dragon" };
  guint recovered = 0;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      const FrondFitMaps maps = frond_case_load_maps (names[i]);

      recovered += recover (names[i], &maps, 20);
    }
  printf ("classics: %u of %zu recovered (target all)\n", recovered, G_N_ELEMENTS (names));
  return recovered == G_N_ELEMENTS (names);
}

static gboolean
bench_densities (void)
{
  const FrondFitOptions options = { .view = FROND_CASE_DENSITY_VIEW, .n_maps = 4, .weights = TRUE };
  double found = 0, truth = 0;

  for (int i = 0; i < count; i++)
    {
      FrondRandom random = get_random (i);
      FrondFitMaps maps;
      g_autoptr (FrondFigure) figure = frond_case_draw_density (&random, &maps);
      FrondFit fit;
      const double time = run (figure, options, 3, &fit);
      const double distance = frond_case_get_chamfer (&maps, &fit.maps);
      const double floor = frond_case_get_chamfer (&maps, &maps);

      printf ("seed %-5d Chamfer %.4f, true maps %.4f  misplaced %.3f  %5.2f s  %3u rounds\n",
              seed + i, distance, floor, fit.misplaced_mass, time, fit.rounds);
      found += distance / count;
      truth += floor / count;
    }
  printf ("densities: mean Chamfer %.4f on %d (target 0.015), true maps %.4f\n", found, count,
          truth);
  return found <= 0.015;
}

/* Returns the greatest error in a probability. */
static double
recover_weights (FrondRandom *random, guint n_maps, double *time)
{
  FrondFitOptions options = { FROND_FIT_WEIGHTS,
                              .start = frond_case_draw_maps (random, n_maps, TRUE) };
  FrondFitMaps maps = options.start;
  g_autofree double *counts = NULL;
  g_autoptr (FrondFigure) figure = NULL;
  double total = 0, worst = 0;
  FrondFit fit;

  options.view = frond_case_frame (&maps);
  for (guint i = 0; i < n_maps; i++)
    total += maps.maps[i].probability = 0.1 + frond_random_unit (random);
  for (guint i = 0; i < n_maps; i++)
    maps.maps[i].probability /= total;
  counts = frond_case_count_points (&maps, options.view, 128, 1000000);
  figure = frond_figure_new_from_density (counts, 128, 128, NULL);
  *time += run (figure, options, 3, &fit);
  for (guint i = 0; i < n_maps; i++)
    worst = MAX (worst, fabs (fit.maps.maps[i].probability - maps.maps[i].probability));
  return worst;
}

static gboolean
bench_weights (void)
{
  double worst = 0, time = 0;

  for (int i = 0; i < count; i++)
    {
      FrondRandom random = get_random (i);

      worst = fmax (worst, recover_weights (&random, 2 + (seed + i) % 4, &time));
    }
  printf ("weights: greatest error %.4f on %d (target 0.01), %.3f s each\n", worst, count,
          time / count);
  return worst <= 0.01;
}

int
main (int argc, char **argv)
{
  static const struct
  {
    const char *name;
    gboolean (*run) (void);
  } parts[] = { { "shapes", bench_shapes },
                { "classics", bench_classics },
                { "densities", bench_densities },
                { "weights", bench_weights } };
  const GOptionEntry entries[] = {
    { "count", 0, 0, G_OPTION_ARG_INT, &count, "Random systems in each part" },
    { "seed", 0, 0, G_OPTION_ARG_INT, &seed, "That of the first" },
    { "share", 0, 0, G_OPTION_ARG_DOUBLE, &share, "Of each target's time" },
    { "cpu", 0, 0, G_OPTION_ARG_NONE, &cpu, "Count CPU time, not the clock's" },
    G_OPTION_ENTRY_NULL,
  };
  g_autoptr (GOptionContext) context = g_option_context_new ("[PART…]");
  g_autoptr (GError) error = NULL;
  gboolean met = TRUE;

  g_option_context_add_main_entries (context, entries, NULL);
  g_option_context_parse (context, &argc, &argv, &error);
  g_assert_no_error (error);
  (void) setvbuf (stdout, NULL, _IOLBF, 0);
  printf ("Times are %s.\n", cpu ? "half the CPU time" : "by the clock");
  for (guint i = 0; i < G_N_ELEMENTS (parts); i++)
    if (argc == 1 || g_strv_contains ((const char *const *) argv, parts[i].name))
      met &= parts[i].run ();
  return met ? 0 : 1;
}

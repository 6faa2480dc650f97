#include "bench-limit-timing.h"

#include "frond-examples.h"

#include <gio/gio.h>

double
bench_get_seconds (void)
{
  return (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

FrondModel *
bench_load (const char *name, FrondMeasure measure, FrondView *view)
{
  g_autoptr (FrondSystem) system = frond_example_load (name, NULL);

  system->measure = measure;
  *view = frond_system_get_view (system);
  return frond_model_new (system);
}

double
bench_time_limit (
    const FrondModel *model, FrondViewport viewport, guint threads, guint runs, FrondField **field)
{
  FrondRequest request = { .viewport = viewport,
                           .spotlight = FROND_NO_MAP,
                           .stop = FROND_STOP_LIMIT };
  double least = INFINITY;

  while (runs-- > 0)
    {
      double start = bench_get_seconds ();
      g_autoptr (FrondLimit) limit = frond_limit_new (model);
      FrondLimitReport report;
      g_autoptr (FrondField) picture = frond_limit_render (
          limit, &request, &(FrondControl){ .threads = threads }, &report, NULL);

      least = fmin (least, bench_get_seconds () - start);
      g_assert_false (picture == NULL || report.too_coarse || report.samples > 0);
      if (runs == 0 && field != NULL)
        *field = g_steal_pointer (&picture);
    }
  return least;
}

double
bench_time_writing (FrondViewport viewport)
{
  double least = INFINITY;

  for (int run = 0; run < 9; run++)
    {
      double start = bench_get_seconds ();
      g_autoptr (FrondField) field = frond_field_new (&viewport, FROND_MEASURE_PROBABILITY, NULL);

      least = fmin (least, bench_get_seconds () - start);
    }
  return least;
}

double
bench_time_flam3 (const char *flame)
{
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autofree char *threads =
      g_strdup_printf ("%u", frond_control_get_threads (&(FrondControl){ 0 }));
  double least = NAN;

  g_subprocess_launcher_setenv (launcher, "nthreads", threads, TRUE);
  g_subprocess_launcher_setenv (launcher, "format", "ppm", TRUE);
  g_subprocess_launcher_setenv (launcher, "out", "/dev/null", TRUE);
  for (int run = 0; run < 3; run++)
    {
      double start = bench_get_seconds ();
      g_autoptr (GSubprocess) flam3 =
          g_subprocess_launcher_spawn (launcher, NULL, "flam3-render", NULL);

      if (flam3 == NULL || !g_subprocess_communicate_utf8 (flam3, flame, NULL, NULL, NULL, NULL)
          || !g_subprocess_get_successful (flam3))
        return NAN;
      least = fmin (least, bench_get_seconds () - start);
    }
  return least;
}

gboolean
bench_print_ratio (const char *what, double ratio, const char *relation, double target)
{
  gboolean met = relation[0] == '>' ? ratio >= target : ratio <= target;

  g_print ("  %s: %.2f (target %s %g: %s)\n", what, ratio, relation, target,
           met ? "met" : "MISSED");
  return met;
}

double
bench_count_lit (const FrondField *field)
{
  double count = 0;

  for (gsize i = 0; i < frond_field_get_size (field); i++)
    count += field->owner[i] != FROND_OWNER_NONE;
  return count;
}

/* Descent against flam3 and a tight chaos game, and zoomed in against the whole. */

#include "bench-limit-timing.h"
#include "frond-limit-job.h"
#include "frond-parallel.h"
#include "frond-random.h"

#define FLAME_QUALITY 50 /* samples for each pixel */
#define REFERENCE_SAMPLES 2e9

enum
{
  SIDE = 1024,
  N_PIXELS = SIDE * SIDE,
  N_CHAOS_TASKS = 64,
};

static const FrondControl all_cores = { 0 };

/* The chaos game at its plainest and quickest: no owners, no checks, a histogram for
 * each thread. */
typedef struct
{
  FrondAffine maps[4]; /* in pixel coordinates */
  guint8 choices[1 << 16];
  guint64 samples_per_task, seed;
  guint32 *counts;
} Chaos;

static void
run_chaos (gsize task, guint worker, gpointer data)
{
  const Chaos *self = data;
  guint32 *counts = self->counts + (gsize) worker * N_PIXELS;
  FrondRandom seeder = { self->seed + task }, random = { frond_random_next (&seeder) };
  FrondPoint points[4] = { { 0 } };

  for (gint64 n = -200; n < (gint64) self->samples_per_task / 4; n++)
    {
      guint64 bits = frond_random_next (&random);

#pragma GCC unroll 4
      for (int i = 0; i < 4; i++, bits >>= 16)
        {
          points[i] = frond_affine_apply (&self->maps[self->choices[bits & 0xffff]], points[i]);
          if (n >= 0)
            counts[((int) points[i].y * SIDE + (int) points[i].x) & (N_PIXELS - 1)]++;
        }
    }
}

/* Gives the probability of each pixel. The model has four maps, and the view holds
 * its attractor. */
static double *
play_chaos (const FrondModel *model,
            const FrondViewport *viewport,
            double samples,
            guint64 seed,
            double *seconds)
{
  const guint n_threads = frond_control_get_threads (&all_cores);
  FrondAffine to_pixels = frond_viewport_get_transform (viewport), from_pixels;
  double *shares = g_new0 (double, N_PIXELS), start = bench_get_seconds (), reached = 0;
  g_autofree guint32 *counts = g_new0 (guint32, (gsize) n_threads * N_PIXELS);
  Chaos chaos = { .samples_per_task = (guint64) (samples / N_CHAOS_TASKS / 4) * 4,
                  .seed = seed,
                  .counts = counts };

  frond_affine_invert (&to_pixels, &from_pixels);
  for (guint i = 0, slot = 0; i < G_N_ELEMENTS (chaos.maps); i++)
    {
      FrondAffine inner = frond_affine_compose (&model->maps[i].coefficients.first, &from_pixels);

      chaos.maps[i] = frond_affine_compose (&to_pixels, &inner);
      reached += model->maps[i].weight * sizeof chaos.choices;
      while (slot + 0.5 < reached)
        chaos.choices[slot++] = i;
    }
  frond_parallel_for (&all_cores, N_CHAOS_TASKS, run_chaos, &chaos);
  *seconds = bench_get_seconds () - start;
  for (gsize i = 0; i < (gsize) n_threads * N_PIXELS; i++)
    shares[i % N_PIXELS] += counts[i] / (double) (chaos.samples_per_task * N_CHAOS_TASKS);
  return shares;
}

static double
get_l1_distance (const double *a, const double *b)
{
  double sum = 0;

  for (gsize i = 0; i < N_PIXELS; i++)
    sum += fabs (a[i] - b[i]);
  return sum;
}

static void
append_numbers (GString *text, const char *name, const double *numbers, guint count)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (text, " %s='", name);
  for (guint i = 0; i < count; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? " " : "",
                            g_ascii_dtostr (digits, sizeof digits, numbers[i]));
  g_string_append_c (text, '\'');
}

/* With flam3's filters off, so that it only plays the game and writes the picture. */
static char *
write_flame (const FrondModel *model, const FrondViewport *viewport)
{
  GString *text = g_string_new (NULL);

  g_string_printf (text,
                   "<flame size='%d %d' quality='%d' oversample='1' filter='0' "
                   "estimator_radius='0' temporal_samples='1' palette='1'",
                   SIDE, SIDE, FLAME_QUALITY);
  append_numbers (text, "center", (double[]){ viewport->centre.x, viewport->centre.y }, 2);
  append_numbers (text, "scale", (double[]){ 1 / viewport->pixel_width }, 1);
  g_string_append (text, ">");
  for (guint i = 0; i < model->n_maps; i++)
    {
      FrondAffine m = model->maps[i].coefficients.first;

      g_string_append (text, "<xform linear='1' color='0'");
      append_numbers (text, "weight", &model->maps[i].weight, 1);
      append_numbers (text, "coefs", (double[]){ m.a, m.c, m.b, m.d, m.e, m.f }, 6);
      g_string_append (text, "/>");
    }
  return g_string_free (g_string_append (text, "</flame>"), FALSE);
}

static double
time_flam3 (const FrondModel *model, const FrondViewport *viewport)
{
  g_autofree char *flame = write_flame (model, viewport);

  return bench_time_flam3 (flame);
}

/* The error of the chaos game falls as 1/√n, which gives the samples for an equal error. */
static gboolean
compare_errors (const FrondModel *model, const FrondField *field, double seconds)
{
  const double samples = (double) FLAME_QUALITY * N_PIXELS;
  double long_run, short_run, ours, theirs;
  g_autofree double *truth = play_chaos (model, &field->viewport, REFERENCE_SAMPLES, 0, &long_run);
  g_autofree double *sampled =
      play_chaos (model, &field->viewport, samples, N_CHAOS_TASKS, &short_run);

  ours = get_l1_distance (field->weight, truth);
  theirs = get_l1_distance (sampled, truth);
  g_print ("  L1 distance from %.0e samples: descent %.4f, %.0f million samples %.4f\n",
           REFERENCE_SAMPLES, ours, samples / 1e6, theirs);
  g_print ("  tight chaos loop: %.0f ms for those; %.0f ms for descent's error (by the square-root "
           "law), %.0f times descent\n",
           short_run * 1e3, short_run * pow (theirs / ours, 2) * 1e3,
           short_run * pow (theirs / ours, 2) / seconds);
  return bench_print_ratio ("error of descent / error of flam3's samples", ours / theirs, "<=", 1);
}

static gboolean
bench_fern (void)
{
  FrondView view;
  g_autoptr (FrondModel) model = bench_load ("classic-fern", FROND_MEASURE_PROBABILITY, &view);
  FrondViewport viewport = frond_viewport_fit (view, SIDE, SIDE);
  g_autoptr (FrondField) field = NULL;
  double seconds = bench_time_limit (model, viewport, 0, 25, &field),
         alone = bench_time_limit (model, viewport, 1, 25, NULL);
  double writing = bench_time_writing (viewport), flam3 = time_flam3 (model, &viewport);
  gboolean met = TRUE;

  g_print ("The classic fern at %d x %d, on %u cores\n", SIDE, SIDE,
           frond_control_get_threads (&all_cores));
  g_print ("  descent: %.1f ms; on one core %.1f ms (gain %.2f); %.1f times the %.1f ms to write "
           "the picture once\n",
           seconds * 1e3, alone * 1e3, alone / seconds, seconds / writing, writing * 1e3);
  if (isnan (flam3))
    g_print ("  flam3-render (package flam3-utils) did not run, so there is no ratio to it\n");
  else
    {
      g_print ("  flam3-render at quality %d: %.0f ms\n", FLAME_QUALITY, flam3 * 1e3);
      met = bench_print_ratio ("flam3-render / descent", flam3 / seconds, ">=", 50);
    }
  return compare_errors (model, field, seconds) && met;
}

static gboolean
bench_zoom (const char *name, double most)
{
  FrondView view;
  g_autoptr (FrondModel) model = bench_load (name, FROND_MEASURE_PROBABILITY, &view);
  g_autoptr (FrondField) whole = NULL;
  g_autoptr (FrondField) part = NULL;
  double seconds = bench_time_limit (model, frond_viewport_fit (view, SIDE, SIDE), 0, 9, &whole),
         zoomed;
  FrondRandom random = { 1 };

  for (int n = 0; n < 1000; n++)
    view.centre = frond_model_map_apply (&model->maps[frond_random_below (&random, model->n_maps)],
                                         view.centre, view.centre);
  view.width /= 1e9;
  view.height /= 1e9;
  zoomed = bench_time_limit (model, frond_viewport_fit (view, SIDE, SIDE), 0, 9, &part);
  g_print ("%s: whole %.1f ms for %.0f lit pixels; at a zoom of 1e9 %.1f ms for %.0f\n", name,
           seconds * 1e3, bench_count_lit (whole), zoomed * 1e3, bench_count_lit (part));
  return bench_print_ratio ("zoomed / whole, for each lit pixel",
                            zoomed / bench_count_lit (part) / (seconds / bench_count_lit (whole)),
                            "<=", most);
}

int
main (void)
{
  gboolean met = bench_fern ();

  met &= bench_zoom ("sierpinski-triangle", 3);
  met &= bench_zoom ("koch-curve", 3);
  met &= bench_zoom ("heighway-dragon", 3);
  /* The graph evaluates whole words, which grow with the zoom. */
  met &= bench_zoom ("julia-rabbit", 10);
  met &= bench_zoom ("wavy-triangle", 10);
  return met ? 0 : 1;
}

/* The chaos game against flam3, on the same flame with the same samples. */

#include "bench-limit-timing.h"
#include "frond-library.h"

#include <string.h>

enum
{
  SIDE = 1024,
  QUALITY = 50, /* samples for each pixel */
};

/* With flam3's filters off, so that it only plays the game and writes the picture. */
static char *
write_flame (void)
{
  return g_strdup_printf (
      "<flame size='%d %d' quality='%d' center='0 0' scale='%d' oversample='1' filter='0' "
      "estimator_radius='0' temporal_samples='1' palette='1'>"
      "<xform weight='1' color='0' sinusoidal='1' coefs='1.3 0.4 -0.5 1.2 0.3 -0.2'/>"
      "<xform weight='1' color='0' spherical='1' coefs='0.8 -0.6 0.5 0.9 0.9 0.4'/>"
      "<xform weight='1' color='0' swirl='1' coefs='0.6 0.2 -0.3 0.55 -0.4 0.3'/></flame>",
      SIDE, SIDE, QUALITY, SIDE / 4);
}

/* From the text to the finished field. */
static double
time_frond (const char *flame)
{
  const double start = bench_get_seconds ();
  g_autoptr (GBytes) bytes = g_bytes_new (flame, strlen (flame));
  g_autoptr (FrondLibrary) library = frond_library_parse (bytes, "flame", NULL, NULL);
  g_autoptr (FrondModel) model = frond_model_new (library->entries[0].system);
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  const FrondRequest request = { .viewport = { { 0, 0 }, 4.0 / SIDE, 4.0 / SIDE, SIDE, SIDE },
                                 .spotlight = FROND_NO_MAP,
                                 .stop = FROND_STOP_LIMIT,
                                 .engine = FROND_ENGINE_CHAOS,
                                 .samples = (guint64) QUALITY * SIDE * SIDE };
  FrondLimitReport report;
  g_autoptr (FrondField) field =
      frond_limit_render (limit, &request, &(FrondControl){ 0 }, &report, NULL);

  g_assert_true (field != NULL && report.samples == request.samples);
  return bench_get_seconds () - start;
}

int
main (void)
{
  g_autofree char *flame = write_flame ();
  const double theirs = bench_time_flam3 (flame);
  double ours = INFINITY;

  for (int run = 0; run < 3; run++)
    ours = fmin (ours, time_frond (flame));
  g_print ("Sinusoidal, spherical and swirl at %d x %d and quality %d\n", SIDE, SIDE, QUALITY);
  g_print ("  chaos game: %.0f ms\n", ours * 1e3);
  if (isnan (theirs))
    {
      g_print ("  flam3-render (package flam3-utils) did not run, so there is no ratio to it\n");
      return 0;
    }
  g_print ("  flam3-render: %.0f ms\n", theirs * 1e3);
  return bench_print_ratio ("flam3-render / chaos game", theirs / ours, ">=", 8) ? 0 : 1;
}

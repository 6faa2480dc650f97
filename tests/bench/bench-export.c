/* How the time and the memory of a PNG export grow with its size. */
#include "frond-examples.h"
#include "frond-export.h"
#include "frond-scratch.h"
#include "frond-stops.h"

#include <sys/resource.h>

typedef struct
{
  double seconds, megabytes;
} Cost;

/* The peak is the process's, so sizes must come in rising order. */
static Cost
measure (const FrondSystem *system, int side)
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

int
main (void)
{
  g_autoptr (FrondSystem) system = frond_example_load ("classic-fern", NULL);
  const Cost small = measure (system, 2048), large = measure (system, 16384);

  g_print ("The limit of the classic fern, exported as PNG:\n");
  g_print ("   2048 x  2048, in one piece: %5.1f s, peak memory %4.0f MB\n", small.seconds,
           small.megabytes);
  g_print ("  16384 x 16384, in bands:     %5.1f s, peak memory %4.0f MB\n", large.seconds,
           large.megabytes);
  g_print ("  64 times the pixels take %.0f times the time and %.1f times the memory.\n",
           large.seconds / small.seconds, large.megabytes / small.megabytes);
  return large.megabytes < 4 * small.megabytes ? 0 : 1;
}

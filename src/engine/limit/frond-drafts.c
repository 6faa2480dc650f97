/* Each draft is timed, and that says how large the next can be. So they fit the machine, the
 * system and the view, with nothing to calibrate. */

#include "frond-drafts.h"

/* In microseconds. */
#define FRAME 14000.0     /* for the first picture, with the trials that find its size */
#define DRAG_FRAME 8000.0 /* for one of a known size, which leaves time to paint it */
#define DRAG_GAP 150000   /* pictures that come closer than this are taken to be alike */

#define FIRST_PIXELS 6000.0
#define LEAST_GAIN 1.7 /* in pixels, for one more draft to be worth its time */
#define USUAL_GAIN 6.0

static FrondLimitJob
shrink_job (const FrondLimitJob *job, double effort, const FrondControl *control)
{
  FrondLimitJob draft = *job;

  draft.viewport = frond_viewport_stretch (frond_viewport_get_view (&job->viewport),
                                           (int) ceil (job->viewport.width * sqrt (effort)),
                                           (int) ceil (job->viewport.height * sqrt (effort)));
  draft.effort = effort;
  draft.samples = (guint64) ceil ((double) job->samples * effort);
  draft.control = control;
  return draft;
}

static double
count_pixels (const FrondLimitJob *job)
{
  return (double) job->viewport.width * job->viewport.height;
}

/* After a first picture that was begun at `start`. It goes half way to what would have fitted, so
 * that one slow picture does not blur the next; and slow preparation takes half the time at most.
 */
static FrondDraftPace
measure_pace (const FrondLimitJob *job, FrondEngineDrawFunc draw, gint64 start, gint64 preparation)
{
  const gint64 end = g_get_monotonic_time ();
  const double allowed = MAX (DRAG_FRAME - (double) preparation, DRAG_FRAME / 2);
  const double gain = sqrt (allowed / (double) (end - start + 1));

  return (FrondDraftPace){ draw, end, count_pixels (job) * CLAMP (gain, 0.5, LEAST_GAIN) };
}

FrondField *
frond_drafts_run (const FrondLimitJob *job,
                  const FrondRequest *request,
                  gint64 since,
                  FrondDraftPace *pace,
                  FrondEngineDrawFunc draw,
                  gpointer state,
                  FrondLimitReport *report,
                  GError **error)
{
  const gint64 preparation = g_get_monotonic_time () - since;
  const gboolean paced = pace->draw == draw && since - pace->time < DRAG_GAP;
  double effort = MIN (FIRST_PIXELS / count_pixels (job), 1.0 / 64);
  FrondControl quiet = *job->control;
  gboolean shown = FALSE;
  FrondField *finished;
  gint64 start;

  quiet.progress = NULL;
  if (paced)
    effort = MAX (effort, pace->pixels / count_pixels (job));
  while (request->draft != NULL && effort < 1)
    {
      FrondLimitJob draft = shrink_job (job, effort, &quiet);
      g_autoptr (FrondField) field = NULL;
      double gain; /* how many times this draft's work still fits in the first frame */
      gint64 end;

      start = g_get_monotonic_time ();
      field = draw (&draft, state, report, error);
      if (field == NULL)
        return NULL;
      end = g_get_monotonic_time ();
      gain = (FRAME - (double) (end - since)) / (double) (end - start + 1);
      if (!shown && !paced && gain >= LEAST_GAIN)
        {
          /* Work can grow faster than the pixels, so a long way is gone with care. */
          effort *= MIN (pow (gain, 0.8), 2 * USUAL_GAIN);
          if (effort * LEAST_GAIN > 1 && effort < 1)
            effort = 1 / LEAST_GAIN;
          continue;
        }

      if (!shown)
        *pace = measure_pace (&draft, draw, start, preparation);
      report->too_coarse = FALSE;
      request->draft (field, report, request->draft_data);
      shown = TRUE;
      effort = effort * USUAL_GAIN * 3 > 1 ? 1 : effort * USUAL_GAIN;
    }
  start = g_get_monotonic_time ();
  finished = draw (job, state, report, error);
  if (finished != NULL && request->draft != NULL && !shown)
    *pace = measure_pace (job, draw, start, preparation);
  return finished;
}

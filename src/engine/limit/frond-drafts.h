/* Quick pictures with fewer pixels, to show until the finished one comes. */
#pragma once

#include "frond-engine-class.h"

/* What the last first picture says of the next. All zeros at first. */
typedef struct
{
  FrondEngineDrawFunc draw; /* that drew it */
  gint64 time;              /* when, on the monotonic clock */
  double pixels;            /* how many it could draw within a frame of a drag */
} FrondDraftPace;

/* Draws the job. If the request has a callback that first gets drafts, one of them within a frame's
 * time of `since`, which is on the monotonic clock; unless the finished picture is as quick. */
FrondField *frond_drafts_run (const FrondLimitJob *job,
                              const FrondRequest *request,
                              gint64 since,
                              FrondDraftPace *pace,
                              FrondEngineDrawFunc draw,
                              gpointer state,
                              FrondLimitReport *report,
                              GError **error);

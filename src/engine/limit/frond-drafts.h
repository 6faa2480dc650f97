/* Quick pictures with fewer pixels, to show while the finished one is awaited. */
#pragma once

#include "frond-job.h"

typedef FrondField *(*FrondDrawFunc) (const FrondJob *job,
                                      gpointer engine,
                                      FrondLimitReport *report,
                                      GError **error);

/* Hands drafts to the request's callback, the first within a frame's time of `since`, which is on
 * the monotonic clock. Stops when the finished picture is as good as next. */
gboolean frond_drafts_run (const FrondJob *job,
                           const FrondLimitRequest *request,
                           gint64 since,
                           FrondDrawFunc draw,
                           gpointer engine,
                           GError **error);

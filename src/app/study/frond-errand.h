/* Work done off the main thread, of which only the latest counts. */
#pragma once

#include "frond-control.h"

typedef struct _FrondErrand FrondErrand;

typedef struct
{
  /* On another thread. */
  gboolean (*work) (gpointer job, const FrondControl *control, GError **error);
  /* On the main thread, unless cancelled. It takes `job`; `error` is NULL on success. */
  void (*done) (gpointer owner, gpointer job, const GError *error);
  GDestroyNotify free_job;
} FrondErrandKind;

/* Cancels the errand in `*slot` and puts a new one there, which clears the slot when done. The
 * owner must cancel before it goes. */
void frond_errand_start (FrondErrand **slot,
                         const FrondErrandKind *kind,
                         gpointer owner,
                         gpointer job,
                         guint64 memory_budget);
void frond_errand_cancel (FrondErrand **slot);

/* From 0 to 1. */
double frond_errand_get_progress (FrondErrand *self);

/* When work must end: at a time, or once it is cancelled. */
#pragma once

#include "frond-control.h"

#include <math.h>
#include <time.h>

typedef struct
{
  const FrondControl *control;
  clockid_t clock;
  double start, end; /* in seconds; the end may be INFINITY */
} FrondDeadline;

static inline double
frond_deadline_read_clock (const FrondDeadline *self)
{
  struct timespec now;

  clock_gettime (self->clock, &now);
  return (double) now.tv_sec + 1e-9 * (double) now.tv_nsec;
}

static inline gboolean
frond_deadline_has_passed (const FrondDeadline *self)
{
  return frond_control_is_cancelled (self->control)
         || (isfinite (self->end) && frond_deadline_read_clock (self) >= self->end);
}

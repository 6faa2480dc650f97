/* What the Facts tool says of the invariant measure. */
#pragma once

#include "frond-lyapunov.h"
#include "frond-multifractal.h"
#include "frond-results-view.h"

/* The spectrum for similarities, or else the exponents for affine maps, or else why neither. */
typedef struct
{
  gboolean self_similar;
  FrondMultifractal multifractal;
  FrondLyapunov lyapunov;
  GError *reason;
} FrondMeasureFacts;

/* On any thread. `self` starts as zeros. */
void frond_measure_facts_find (FrondMeasureFacts *self, const FrondModel *model);
void frond_measure_facts_clear (FrondMeasureFacts *self);
void frond_measure_facts_report (const FrondMeasureFacts *self, FrondResultsView *results);

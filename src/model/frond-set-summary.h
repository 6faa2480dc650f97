/* What there is to tell people of a system's sets and memory. */
#pragma once

#include "frond-system.h"

typedef struct
{
  gboolean directed;        /* it has sets or memory, and they apply */
  double cycle_contraction; /* an estimate for formulas */
  gboolean *on_cycle;       /* for each map of the system: it takes part, and a cycle uses it */
  double *map_weights;      /* the stationary ones, or NULL */
  double *set_weights;      /* those of the maps into each named set together, or NULL */
  GStrv notes;
} FrondSetSummary;

FrondSetSummary frond_set_summary_new (const FrondSystem *system);
void frond_set_summary_clear (FrondSetSummary *self);

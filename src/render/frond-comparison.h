/* What the picture of the live system is set against. */
#pragma once

#include "frond-solver.h"

typedef enum
{
  FROND_COMPARE_PAIR, /* side by side */
  FROND_COMPARE_DIFFERENCE,
} FrondCompareMode;

/* The words for these in actions and on the command line, indexed by value, NULL at the end. */
extern const char *const frond_compare_mode_names[];

/* All zeros is no comparison. */
typedef struct
{
  FrondSystem *pinned;
  FrondCompareMode mode;
  FrondSolution *solution; /* the latest of the pinned system, if that is of the same measure */
  gboolean has_range;      /* otherwise the picture chooses its own */
  FrondRange range;        /* that spans both pictures */
} FrondComparison;

/* The copy has references of its own, and must be cleared. */
FrondComparison frond_comparison_copy (const FrondComparison *self);
void frond_comparison_clear (FrondComparison *self);
/* Whether they give the same picture. */
gboolean frond_comparison_equal (const FrondComparison *a, const FrondComparison *b);

/* Whether a distance that is taken from such a picture is uncertain by more than its pixels. */
static inline gboolean
frond_report_is_rough (const FrondLimitReport *report)
{
  return report->samples > 0 || report->too_coarse;
}

static inline FrondRange
frond_range_span (FrondRange a, FrondRange b)
{
  return (FrondRange){ MIN (a.low, b.low), MAX (a.high, b.high) };
}

/* What the Facts tool says of the maps, the sets and the attractor's dimension. */
#pragma once

#include "frond-marks.h"
#include "frond-results-view.h"
#include "frond-study.h"

/* All that needs no box counting. Immutable, so threads may share it. */
typedef struct _FrondAttractorFacts FrondAttractorFacts;

FrondAttractorFacts *frond_attractor_facts_new (const FrondSystem *system, const FrondModel *model);
FrondAttractorFacts *frond_attractor_facts_ref (FrondAttractorFacts *self);
void frond_attractor_facts_unref (FrondAttractorFacts *self);

void frond_attractor_facts_report (const FrondAttractorFacts *self, FrondResultsView *results);
/* Marks the fixed points. */
void frond_attractor_facts_draw (const FrondAttractorFacts *self, const FrondMarks *marks);

void frond_box_count_report (const FrondBoxCount *boxes, FrondResultsView *results);

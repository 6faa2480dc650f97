/* The inside of an iterate, for the steps that make it and the queries that read it. */
#pragma once

#include "frond-candidates.h"

struct _FrondIterate
{
  FrondMeasure measure;
  FrondSetIterate *sets; /* one for each set of the model */
  guint n_sets;
  FrondStepStats stats;
};

/* With every set empty. */
FrondIterate *frond_iterate_new (const FrondModel *model);

/* The set after `last` that is shown, or the first if that is NULL; NULL at the end. */
const FrondSetIterate *frond_iterate_next_shown (const FrondIterate *self,
                                                 const FrondSetIterate *last);

#define FROND_EACH_SHOWN(set, iterate)                                                             \
  const FrondSetIterate *set = frond_iterate_next_shown (iterate, NULL);                           \
  (set) != NULL;                                                                                   \
  (set) = frond_iterate_next_shown (iterate, set)

/* The points of one set, or with FROND_NO_SET of all that are shown, as an iterate of one set in
 * the order of its tree. That may be `self`. Owners and shares may be lost. */
FrondIterate *frond_iterate_sort (const FrondIterate *self,
                                  guint set,
                                  const FrondControl *control,
                                  GError **error);

/* Each fills in the atoms, the tree and the comparisons of `result`, or else fails the context. */
void frond_search_in_bulk (FrondSetIterate *result,
                           const FrondCandidates *candidates,
                           guint leaf_size,
                           FrondContext *context);
void frond_paper_step (FrondSetIterate *result,
                       const FrondCandidates *candidates,
                       FrondSearch search,
                       guint leaf_size,
                       FrondContext *context);

/* Moves a batch of orbits in one set with no random number for each. Every map takes a run of the
 * points, as long as its share of them, and then the points are shuffled. An orbit is as likely to
 * come to any place as to any other, so its maps are independent and have the right probabilities.
 */
#pragma once

#include "frond-batch.h"

typedef struct _FrondShuffler FrondShuffler;

/* NULL if it would be no quicker than frond_batch_move(). The maps have the shares that `table`
 * gives them. Free it with g_free(). */
FrondShuffler *frond_shuffler_new (const FrondModel *model,
                                   const FrondQuickMaps *maps,
                                   const FrondAliasTable *table,
                                   FrondRandom *random);

/* As frond_batch_move() on a whole batch, but that the points change places. */
void frond_shuffler_move (const FrondShuffler *self,
                          FrondBatch *points,
                          FrondRandom *random,
                          guint16 *choices);

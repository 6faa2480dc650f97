/* Many points at once, laid out for formulas and vector code. */
#pragma once

#include "frond-alias-table.h"
#include "frond-model.h"
#include "frond-random.h"
#include "frond-size-limits.h"

enum
{
  FROND_BATCH_SIZE = 1024,
};

typedef struct
{
  double x[FROND_BATCH_SIZE], y[FROND_BATCH_SIZE];
} FrondBatch;

typedef struct _FrondQuickMaps FrondQuickMaps;

static inline FrondPoint
frond_batch_get (const FrondBatch *self, gsize index)
{
  return (FrondPoint){ self->x[index], self->y[index] };
}

static inline void
frond_batch_set (FrondBatch *self, gsize index, FrondPoint point)
{
  self->x[index] = point.x;
  self->y[index] = point.y;
}

/* Applies one map to `count` points from `first` on. `q` is NULL for order one, and `images` is
 * neither `p` nor `q`. */
void frond_batch_apply (const FrondModelMap *map,
                        const FrondBatch *p,
                        const FrondBatch *q,
                        gsize first,
                        gsize count,
                        FrondBatch *images);

/* Sends each point through the map at its choice of a place in the model. */
void frond_batch_apply_chosen (FrondBatch *points,
                               guint count,
                               const FrondBatch *partners,
                               const FrondModel *model,
                               const FrondQuickMaps *maps,
                               const guint16 *choices);

/* One move of `count` random orbits in one set. `choices` gets the place in the model of each one's
 * map. For order two, `partners` are the second arguments; if it is NULL, they are picked among the
 * points.
 */
void frond_batch_move (FrondBatch *points,
                       guint count,
                       const FrondBatch *partners,
                       const FrondModel *model,
                       const FrondQuickMaps *maps,
                       const FrondAliasTable *table,
                       FrondRandom *random,
                       guint16 *choices);

/* About how many times as long as an affine map the model's maps take. The same on any machine. */
double frond_batch_get_cost (const FrondModel *model);

/* A crowd of random orbits: the moving part of the chaos game. */
#pragma once

#include "frond-random.h"
#include "frond-survey.h"

typedef struct _FrondWalk FrondWalk;

/* Where one step has taken each walker. */
typedef struct
{
  FrondBatch points;                /* some may be lost */
  guint16 maps[FROND_BATCH_SIZE];   /* places in the model */
  double weights[FROND_BATCH_SIZE]; /* in max-plus, of the address that led there */
} FrondStride;

/* `picker` and the others must outlive it. In max-plus, it remembers about `n_bases` points. */
FrondWalk *frond_walk_new (const FrondModel *model,
                           const FrondSurvey *survey,
                           const FrondPicker *picker,
                           guint64 seed,
                           gsize n_bases,
                           GError **error);
void frond_walk_free (FrondWalk *self);

/* The result lasts until the next step. */
const FrondStride *frond_walk_step (FrondWalk *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondWalk, frond_walk_free)

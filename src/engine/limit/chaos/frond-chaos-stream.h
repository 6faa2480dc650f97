/* A crowd of random orbits: the moving part of the chaos game. */
#pragma once

#include "frond-orbit-sample.h"
#include "frond-random.h"

typedef struct _FrondChaosStream FrondChaosStream;

/* Where one step has taken the walkers, but for those in sets that are hidden. */
typedef struct
{
  FrondBatch points;                /* some may be lost */
  guint16 maps[FROND_BATCH_SIZE];   /* places in the model */
  double weights[FROND_BATCH_SIZE]; /* in max-plus, of the address that led there */
  guint count;
} FrondChaosPoints;

/* `table` and the others must outlive it. In max-plus, it remembers about `n_bases` points. */
FrondChaosStream *frond_chaos_stream_new (const FrondModel *model,
                                          const FrondOrbitSample *sample,
                                          const FrondAliasTable *table,
                                          guint64 seed,
                                          gsize n_bases,
                                          GError **error);
void frond_chaos_stream_free (FrondChaosStream *self);

/* The result lasts until the next step. */
const FrondChaosPoints *frond_chaos_stream_step (FrondChaosStream *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondChaosStream, frond_chaos_stream_free)

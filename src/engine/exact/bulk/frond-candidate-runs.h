/* Short names for consecutive candidates, from which they can be worked out again. */
#pragma once

#include "frond-candidates.h"

enum
{
  FROND_RUN_LENGTH_BITS = 10,
};

/* A row is a map, in order two together with a fixed parent. No step that is allowed has as many as
 * 2^22 of them. */
typedef struct
{
  guint32 running; /* the place of the first running parent in the columns */
  guint32 row_and_length;
} FrondRun;

static inline FrondRun
frond_block_get_run (const FrondBlock *self, const FrondCandidates *candidates)
{
  const FrondAtoms *parents = frond_candidates_get_parents (candidates, self->map);

  return (FrondRun){ self->running.weights - parents->columns.weights,
                     self->row << FROND_RUN_LENGTH_BITS };
}

/* The candidates of a block from `from` up to `to`, given the empty run at its start. */
static inline FrondRun
frond_run_cut (FrondRun start, guint32 from, guint32 to)
{
  return (FrondRun){ start.running + from, start.row_and_length + (to - from) };
}

static inline guint32
frond_run_get_length (FrondRun self)
{
  return self.row_and_length & ((1 << FROND_RUN_LENGTH_BITS) - 1);
}

/* Works out the candidates of runs that are in order, and returns their number. It may write up
 * to FROND_OVERRUN atoms past the end, and stops early once cancelled. */
gsize frond_runs_recompute (const FrondRun *runs,
                            gsize n_runs,
                            const FrondCandidates *candidates,
                            FrondColumns to,
                            const FrondControl *control);

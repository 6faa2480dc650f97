/* The table of engines, and the choice among them. */
#pragma once

#include "frond-engine-class.h"

/* What each engine has prepared of one model, or why it could not. All zeros at first. */
typedef struct
{
  gpointer states[FROND_N_ENGINES];
  GError *refusals[FROND_N_ENGINES];
} FrondEngineCache;

const FrondEngineClass *frond_engine_get_class (FrondEngine engine);

/* Prepares `engine`. If that is automatic, it becomes the first in the table that suits the job. */
gboolean frond_engine_choose (FrondEngineCache *cache,
                              const FrondLimitJob *job,
                              FrondEngine *engine,
                              GError **error);

void frond_engine_cache_clear (FrondEngineCache *self);

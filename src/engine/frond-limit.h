/* The attractor and its invariant measure, converged to the pixel. */
#pragma once

#include "frond-control.h"
#include "frond-request.h"

/* Keeps what one picture of a model can pass on to the next. For one thread at a time. */
typedef struct _FrondLimit FrondLimit;

typedef struct
{
  const char *name;     /* on the command line */
  const char *label;    /* the rest are to be translated: for a menu, */
  const char *title;    /* for the status line, */
  const char *sentence; /* and for the notes on an export */
} FrondEngineInfo;

const FrondEngineInfo *frond_engine_get_info (FrondEngine engine);

/* Costs next to nothing: all work waits for the first picture. */
FrondLimit *frond_limit_new (const FrondModel *model);
void frond_limit_free (FrondLimit *self);

/* For an edit of the model of `before`. If it follows closely, as in a drag, its first draft is
 * sized by how long the last took, with no trials. */
void frond_limit_take_pace (FrondLimit *self, const FrondLimit *before);

/* The finished picture, which does not depend on the clock. Fails with FROND_ERROR_DIVERGES, naming
 * the maps that expand, where there is no attractor; with FROND_ERROR_NOT_FINITE where a formula is
 * undefined on it; and with FROND_ERROR_UNSUPPORTED if the engine asked for cannot draw it.
 * A stop before the limit is approximated on a grid, with a bound on the distance to that iterate.
 */
FrondField *frond_limit_render (FrondLimit *self,
                                const FrondRequest *request,
                                const FrondControl *control,
                                FrondLimitReport *report,
                                GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondLimit, frond_limit_free)

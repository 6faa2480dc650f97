/* What a tool is asked about: all that another thread needs, held apart from the document. */
#pragma once

#include "frond-render-controller.h"
#include "frond-results-view.h"

typedef struct _FrondToolClass FrondToolClass;

/* The first member of each tool's own job. */
typedef struct
{
  const FrondToolClass *kind;
  FrondSystem *system;
  FrondModel *model;
  FrondSolution *solution; /* of the picture on show, for a tool that follows it */
  FrondViewport viewport;  /* in logical pixels */
  FrondTheme theme;
  GError *error; /* why the work stopped short, or NULL */
} FrondToolJob;

/* NULL if the tool needs a picture and there is none. */
FrondToolJob *frond_tool_job_new (const FrondToolClass *kind, FrondRenderController *render);
void frond_tool_job_free (gpointer data);

/* The exact iterate on show, or NULL. */
const FrondIterate *frond_tool_job_get_iterate (const FrondToolJob *self);
/* How far from a point a click may be, in the plane. */
double frond_tool_job_get_reach (const FrondToolJob *self);
/* A button that goes to an iteration whose points can be told apart. */
void frond_tool_job_offer_iteration (const FrondToolJob *self, FrondResultsView *results);
/* The name of the set that a set of the model is part of, or NULL if there is but one. */
const char *frond_tool_job_name_set (const FrondToolJob *self, guint set);

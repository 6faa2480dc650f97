/* What a tool is asked about: all that another thread needs, held apart from the document. */
#pragma once

#include "frond-findings.h"
#include "frond-stage.h"

typedef struct _FrondToolClass FrondToolClass;

/* The first member of each tool's own inquiry. */
typedef struct
{
  const FrondToolClass *kind;
  FrondSystem *system;
  FrondModel *model;
  FrondSolution *solution; /* of the picture on show, for a tool that follows it */
  FrondViewport viewport;  /* in logical pixels */
  FrondTheme theme;
  GError *error; /* why the work stopped short, or NULL */
} FrondInquiry;

/* NULL if the tool needs a picture and there is none. */
FrondInquiry *frond_inquiry_new (const FrondToolClass *kind, FrondStage *stage);
void frond_inquiry_free (gpointer data);

/* The exact iterate on show, or NULL. */
const FrondIterate *frond_inquiry_get_iterate (const FrondInquiry *self);
/* How far from a point a click may be, in the plane. */
double frond_inquiry_get_reach (const FrondInquiry *self);
/* A button that goes to an iteration whose points can be told apart. */
void frond_inquiry_offer_iteration (const FrondInquiry *self, FrondFindings *findings);

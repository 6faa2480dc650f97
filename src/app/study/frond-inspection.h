/* All that can be found out about one point of the picture. */
#pragma once

#include "frond-query.h"
#include "frond-tool.h"

enum
{
  FROND_OUTLINE_POINTS = 96,
};

/* The image of the region, or of a set's box, under the first so many maps of an address. */
typedef struct
{
  guint map; /* the index in the system of the last of them */
  guint n_points;
  FrondPoint points[FROND_OUTLINE_POINTS];
} FrondNestedFrame;

typedef struct
{
  FrondToolJob job;
  gboolean has_target;
  FrondPoint target;

  gboolean found;
  FrondAtom atom;      /* a pixel, unless the iterate is exact */
  GArray *address;     /* of guint: indices into the model's maps, the one applied last first */
  GArray *frames;      /* of FrondNestedFrame, the outermost first */
  FrondOrigin *origin; /* NULL unless exact and past the start */
} FrondInspection;

/* Finds just the atom. */
gboolean frond_inspection_locate (FrondInspection *self, const FrondControl *control);

/* The methods of a tool. */
gboolean frond_inspection_work (FrondToolJob *job, const FrondControl *control, GError **error);
void frond_inspection_clear (FrondToolJob *job);
void
frond_inspection_report (FrondTool *tool, const FrondToolJob *answer, FrondResultsView *results);

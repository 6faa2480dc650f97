/* What a look's choice of projections comes to for its system. */
#pragma once

#include "frond-system.h"

typedef enum
{
  FROND_PLACEMENT_NONE,
  FROND_PLACEMENT_EDGES, /* x above the picture, and y to its left */
  FROND_PLACEMENT_LARGE, /* x alone, in the picture, over the line that the system lies on */
} FrondPlacement;

/* All zeros shows nothing. */
typedef struct
{
  FrondPlacement placement;
  gboolean cumulative; /* a probability is shown by its distribution function */
  double line_y;       /* if large */
} FrondProjectionStyle;

FrondProjectionStyle frond_projection_style_for_system (const FrondSystem *system);
/* For when they are asked for, whatever the look says. It still decides what they show. */
FrondProjectionStyle frond_projection_style_shown (const FrondSystem *system);

/* As frond_system_get_view(), but the region gets room for a large plot. */
FrondView frond_projection_style_get_view (const FrondProjectionStyle *self,
                                           const FrondSystem *system);

/* The window's view of the region, in the look's own style. A saved view is ignored. */
FrondView frond_projection_style_get_home (const FrondSystem *system);

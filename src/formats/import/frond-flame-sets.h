/* What makes a flame more than a list of maps. Xaos is memory. A final transform, and xforms that
 * are hidden or dimmed, make the picture a set of its own, which the orbit's set only feeds. */
#pragma once

#include "frond-flame-xform.h"

typedef struct
{
  const FrondAttributes *xform; /* NULL if there is none, or it has become part of the camera */
  double chance;                /* that it is applied */
  FrondAffine camera, inverse;
} FrondFinalTransform;

/* `origins` has the index among `xforms` of each map so far. Any greater index stands for a map
 * that symmetry added. */
void frond_flame_add_xaos (const GArray *xforms, const guint *origins, FrondEntryBuilder *builder);

/* `opacities` has an item for each map so far. It adds nothing where the picture is the orbit. */
void frond_flame_add_picture (const double *opacities,
                              const FrondFinalTransform *final,
                              FrondEntryBuilder *builder);

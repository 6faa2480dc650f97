/* The maps that only turn or mirror, and the group that they generate. Many words give each of its
 * elements, so a search for places, unlike one for mass, follows only the heaviest. */
#pragma once

#include "frond-model.h"

#define FROND_NO_SYMMETRY G_MAXUINT8

typedef struct
{
  guint count;    /* of elements, the identity first; only the heaviest are kept of a large group */
  gboolean whole; /* none was left out */
  guint n_maps;
  guint8 next[]; /* by element and map: 0 for a map that is no isometry, and FROND_NO_SYMMETRY if
                    another word leads to the product */
} FrondSymmetries;

/* Which maps are turns or mirrors that can go on for ever, with no other map between. Free the
 * array with g_free(). */
gboolean *frond_model_find_isometries (const FrondModel *model);

/* `span` is the size of the attractor. Free it with g_free(). */
FrondSymmetries *
frond_symmetries_new (const FrondModel *model, const gboolean *isometries, double span);

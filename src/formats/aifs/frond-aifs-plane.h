/* The plane in which a block is drawn: its whole space, or the part that $subspace names. */
#pragma once

#include "frond-aifs-scope.h"
#include "frond-matrix.h"

typedef struct
{
  guint dimension;                          /* of the space */
  double rows[2][FROND_MATRIX_MAX_SIZE];    /* of the projection P */
  double columns[2][FROND_MATRIX_MAX_SIZE]; /* of its pseudo-inverse */
} FrondAifsPlane;

/* Also sets the dimension of the scope's space, and leaves a failure there. */
gboolean frond_aifs_plane_read (FrondAifsPlane *self, FrondAifsScope *scope);

/* Returns FALSE where the image depends on more than the point in the plane. */
gboolean
frond_aifs_plane_project (const FrondAifsPlane *self, const FrondAifsTerm *term, FrondAffine *map);

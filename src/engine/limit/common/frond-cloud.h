/* Spots made ready to be drawn many times over. Immutable, so threads may share it. */
#pragma once

#include "frond-spots.h"

enum
{
  FROND_PATCH_SPOTS =
      64, /* the most in a patch without children; arrays can be read that far past their ends */

};

/* A run of neighbouring spots: a node of a binary tree. */
typedef struct
{
  FrondRect box; /* in the cloud's coordinates */
  double heaviest;
  guint32 first, count;
  guint32 children; /* the place of the first of its two children, or 0 */
} FrondPatch;

FROND_DEFINE_LIST (FrondPatches, frond_patches, FrondPatch)

typedef struct
{
  FrondAffine to_plane; /* takes the cloud's coordinates, which run from 0 to 1, to the plane */
  gsize count;
  float *x, *y;
  float *xx, *xy, *yy; /* three times the covariance: the squared half-sides of an even box */
  double *weight;
  FrondPatches patches; /* the first is the whole cloud */
} FrondCloud;

/* There must be a spot. */
FrondCloud *frond_cloud_new (const FrondSpots *spots, const FrondControl *control, GError **error);
void frond_cloud_free (FrondCloud *self);

/* Any run of its spots, as a patch without children. */
FrondPatch frond_cloud_get_run (const FrondCloud *self, guint first, guint count);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondCloud, frond_cloud_free)

/* Affine copies of an attractor that meet the view. */
#pragma once

#include "frond-affine.h"
#include "frond-limit-job.h"
#include "frond-list.h"

/* At a zoom of 10¹² the first few translations cancel in fifteen digits, so doubles will not do. */
typedef struct
{
  long double a, b, c, d, e, f;
} FrondWideAffine;

typedef struct
{
  FrondWideAffine to_pixels; /* from the plane */
  FrondPoint centre;         /* in pixels */
  double size;               /* in pixels: the attractor's longer side, as stretched at the most */
  double weight;
  FrondOwner owner;
} FrondPiece;

FROND_DEFINE_LIST (FrondPieces, frond_pieces, FrondPiece)

/* Leaves about `wanted` of the pieces, none of which is larger than `size`. Each neighbourhood
 * keeps its heaviest; in probability a sample of its others stands for them all. */
gboolean frond_pieces_thin (
    FrondPieces *self, gsize wanted, double size, const FrondLimitJob *job, GError **error);

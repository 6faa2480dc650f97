/* Affine copies of an attractor that meet the view. */
#pragma once

#include "frond-box.h"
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
  double size;               /* in pixels: its set's longer side, as stretched at the most */
  double weight;
  float roundness; /* its least stretch over its greatest */
  FrondOwner owner;
  guint16 set; /* that it is a copy of */

} FrondPiece;

FROND_DEFINE_LIST (FrondPieces, frond_pieces, FrondPiece)

/* What decides which pieces are in sight. */
typedef struct
{
  const FrondLimitJob *job;
  const FrondRect *boxes; /* one holds each set */
} FrondPieceTree;

/* Adds the visible children of the sets that are shown, and gives the size of the largest. */
gboolean frond_piece_tree_start (const FrondPieceTree *self,
                                 FrondPieces *list,
                                 double *size,
                                 GError **error);
/* Adds the visible children of a piece, which must not be in the list. */
gboolean frond_piece_tree_split (const FrondPieceTree *self,
                                 const FrondPiece *parent,
                                 FrondPieces *list,
                                 GError **error);
/* How far off the pieces can be, in the plane. */
double frond_piece_tree_get_rounding (const FrondPieceTree *self);

/* The map that applies `inner`, then takes the plane to the piece's pixels. */
FrondAffine frond_piece_compose (const FrondPiece *self, const FrondAffine *inner);

/* Leaves at most about `wanted` of the pieces, none of which is larger than `size`. Each
 * neighbourhood keeps its heaviest; in probability a sample of its others stands for them all. */
gboolean frond_pieces_sample (
    FrondPieces *self, gsize wanted, double size, const FrondLimitJob *job, GError **error);

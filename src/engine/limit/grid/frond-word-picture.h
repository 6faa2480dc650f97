/* The last few steps of a one-point system, from a grid straight to the pixels: a copy of the
 * grid's measure under each word of that many maps. */
#pragma once

#include "frond-grid-bound.h"
#include "frond-spots.h"

typedef struct
{
  const FrondSpots *spots; /* of each set */
  double pitch;
  double error; /* on the Hausdorff distance, or NAN */
  FrondGridProof proof;
  guint depth; /* the length of the words */
} FrondRootMeasure;

/* The largest that a cell should be drawn, in pixels. */
#define FROND_WORD_CELL_SIZE 0.45

/* Gives the report its bound, and says whether the picture is too coarse. */
FrondField *frond_word_picture_draw (const FrondLimitJob *job,
                                     const FrondRootMeasure *root,
                                     FrondLimitReport *report,
                                     GError **error);

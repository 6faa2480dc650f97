/* Builds the tree of one bucket from the top down, by counting sorts on several quadrant digits at
 * a time. What it sorts are the indices of the bucket's points. */
#pragma once

#include "frond-tree-private.h"

typedef struct
{
  const FrondRoot *root;
  guint leaf_size;
  FrondNodeList *nodes;
  FrondJob *job;

  FrondCell cell;
  FrondColumns bucket;
  guint32 *keys;  /* for each point: the codes of the next quadrants that it lies in */
  guint32 *order; /* the points that are to go in the tree */
} FrondSplitter;

/* Fills in the keys and the order for the first `count` points. */
void frond_splitter_prepare (const FrondSplitter *self, gsize count);

/* Makes node 0 of the list the tree of the first `count` in the order, which must be distinct.
 * Returns them leaf by leaf, in the order itself or in `spare`. The job may have failed. */
const guint32 *frond_splitter_run (const FrondSplitter *self, gsize count, guint32 *spare);

/* Builds the tree of one bucket from the top down, by counting sorts on several quadrant digits at
 * a time. What it sorts are items, which stand for the bucket's points. */
#pragma once

#include "frond-tree-private.h"

typedef struct
{
  guint32 index; /* of the point in its bucket */
  guint32 key;   /* the codes of the next quadrants that it lies in, the first at the top */
} FrondItem;

typedef struct
{
  const FrondRoot *root;
  guint leaf_size;
  FrondColumns bucket;
  FrondNodeList *nodes;
  FrondJob *job;
} FrondSplitter;

/* An item for each of the first `count` points of the bucket, which fills `cell`. */
void frond_splitter_make_items (const FrondSplitter *self,
                                FrondCell cell,
                                gsize count,
                                FrondItem *items);

/* Makes node 0 of the list the tree of these items, whose points are distinct. Returns the items
 * leaf by leaf, in `items` or in `spare`. The job may have failed. */
const FrondItem *frond_splitter_run (
    const FrondSplitter *self, FrondCell cell, FrondItem *items, FrondItem *spare, gsize count);

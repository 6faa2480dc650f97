/* The inside of a tree, for the searches that build it and the queries that use it. */
#pragma once

#include "frond-atoms.h"
#include "frond-list.h"
#include "frond-tree.h"

typedef struct
{
  guint32 count;    /* of the points in it or below it */
  guint32 children; /* the index of the first of four, or 0 for a leaf */
} FrondTreeNode;

struct _FrondTree
{
  FrondRoot root;
  guint leaf_size;
  guint height;
  FrondTreeNode *nodes; /* the root first */
  gsize n_nodes;
  GPtrArray *trees; /* of a forest, which has no root or nodes of its own; otherwise NULL */
};

FROND_DEFINE_LIST (FrondTreeNodes, frond_tree_nodes, FrondTreeNode)

/* Nodes while they are being made. Start from all zeros. */
typedef struct
{
  FrondTreeNodes list;
  guint height; /* the depth of the deepest, from the root of the whole tree */
} FrondNodeList;

/* A node, and where it is. `first` counts the points that come before it in the tree's order. */
typedef struct
{
  FrondTreeNode node;
  FrondCell cell;
  gsize first;
} FrondCursor;

static inline FrondTreeNode *
frond_node_list_get (const FrondNodeList *self, gsize index)
{
  return &self->list.items[index];
}

/* Empties the list but for one node, and sets aside room for about `expected`. */
gboolean frond_node_list_restart (FrondNodeList *self, gsize expected, FrondContext *context);
/* Adds `count` nodes, not cleared. Returns the index of the first, or 0 on failure. */
guint32 frond_node_list_add (FrondNodeList *self, gsize count, FrondContext *context);
void frond_node_list_clear (FrondNodeList *self, FrondContext *context);

/* Takes the nodes from the list. */
FrondTree *frond_tree_new_take (FrondNodeList *nodes, const FrondRoot *root, guint leaf_size);

FrondTree *frond_tree_new_forest (GPtrArray *trees);

/* The trees of a forest, or else just itself. */
static inline guint
frond_tree_count_trees (const FrondTree *self)
{
  return self->trees != NULL ? self->trees->len : 1;
}

static inline const FrondTree *
frond_tree_get_tree (const FrondTree *self, guint index)
{
  return self->trees != NULL ? self->trees->pdata[index] : self;
}

static inline FrondCursor
frond_tree_get_top (const FrondTree *self)
{
  return (FrondCursor){ self->nodes[0], { 0 }, 0 };
}

void
frond_tree_get_children (const FrondTree *self, const FrondCursor *parent, FrondCursor children[4]);
/* As frond_tree_walk() shows it. */
FrondNode frond_tree_describe (const FrondTree *self, const FrondCursor *cursor);

/* About what the nodes take for each point. */
static inline double
frond_tree_estimate_bytes (guint leaf_size)
{
  return 4.0 * sizeof (FrondTreeNode) / leaf_size;
}

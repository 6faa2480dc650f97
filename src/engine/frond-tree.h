/* The shape of a quadtree: a node is split exactly when it holds more than n_max distinct points.
 * An iterate with several sets has a forest: the tree of each set that is shown, one after another.
 * Immutable, so threads may share it. */
#pragma once

#include "frond-control.h"
#include "frond-geometry.h"

typedef struct _FrondTree FrondTree;

typedef struct
{
  FrondRect rect;
  guint depth;    /* 0 for the root */
  guint quadrant; /* the paper's code within its parent: 2 × upper + right */
  gsize n_points; /* in it or below it */
  gboolean is_leaf;
} FrondNode;

/* Returns whether to go on to the node's four children. */
typedef gboolean (*FrondNodeFunc) (const FrondNode *node, gpointer data);

/* Over any distinct points, in a root grown from `region` to hold them. */
FrondTree *frond_tree_new (const FrondPoint *points,
                           gsize n_points,
                           FrondRect region,
                           guint leaf_size,
                           const FrondControl *control,
                           GError **error);
FrondTree *frond_tree_ref (const FrondTree *self);
void frond_tree_unref (FrondTree *self);

/* A lone root has height 0. Empty leaves count as leaves. */
guint frond_tree_get_height (const FrondTree *self);
gsize frond_tree_count_leaves (const FrondTree *self);

/* Depth first, parents before children, children in the order of their codes. */
void frond_tree_walk (const FrondTree *self, FrondNodeFunc func, gpointer data);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondTree, frond_tree_unref)

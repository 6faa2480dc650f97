#include "frond-tree-private.h"

gboolean
frond_node_list_restart (FrondNodeList *self, gsize expected, FrondContext *context)
{
  self->list.count = 1;
  self->height = 0;
  return FROND_RESERVE (context, &self->list, expected);
}

guint32
frond_node_list_add (FrondNodeList *self, gsize count, FrondContext *context)
{
  const guint64 total = (guint64) self->list.count + count;

  if (total > G_MAXUINT32)
    return frond_context_refuse (context, total * sizeof (FrondTreeNode));
  if (!FROND_RESERVE (context, &self->list, count))
    return 0;
  self->list.count = total;
  return total - count;
}

void
frond_node_list_clear (FrondNodeList *self, FrondContext *context)
{
  frond_context_refund (context, self->list.capacity * sizeof (FrondTreeNode));
  frond_tree_nodes_clear (&self->list);
}

FrondTree *
frond_tree_new_take (FrondNodeList *nodes, const FrondRoot *root, guint leaf_size)
{
  FrondTree *self = g_atomic_rc_box_new0 (FrondTree);

  self->root = *root;
  self->leaf_size = leaf_size;
  self->height = nodes->height;
  self->n_nodes = nodes->list.count;
  self->nodes = g_steal_pointer (&nodes->list.items);
  return self;
}

FrondTree *
frond_tree_new_forest (GPtrArray *trees)
{
  FrondTree *self = g_atomic_rc_box_new0 (FrondTree);

  self->trees = g_ptr_array_ref (trees);
  for (guint i = 0; i < trees->len; i++)
    self->height = MAX (self->height, frond_tree_get_tree (self, i)->height);
  return self;
}

FrondTree *
frond_tree_ref (const FrondTree *self)
{
  return g_atomic_rc_box_acquire ((FrondTree *) self);
}

static void
tree_clear (gpointer data)
{
  FrondTree *self = data;

  frond_buffer_free (self->nodes);
  g_clear_pointer (&self->trees, g_ptr_array_unref);
}

void
frond_tree_unref (FrondTree *self)
{
  g_atomic_rc_box_release_full (self, tree_clear);
}

guint
frond_tree_get_height (const FrondTree *self)
{
  return self->height;
}

gsize
frond_tree_count_leaves (const FrondTree *self)
{
  gsize count = 0;

  for (guint i = 0; i < frond_tree_count_trees (self); i++)
    {
      const gsize n_nodes = frond_tree_get_tree (self, i)->n_nodes;

      count += n_nodes - n_nodes / 4;
    }
  return count;
}

void
frond_tree_get_children (const FrondTree *self, const FrondCursor *parent, FrondCursor children[4])
{
  gsize first = parent->first;

  for (guint quadrant = 0; quadrant < 4; quadrant++)
    {
      FrondTreeNode node = self->nodes[parent->node.children + quadrant];

      children[quadrant] =
          (FrondCursor){ node, frond_cell_get_child (parent->cell, quadrant), first };
      first += node.count;
    }
}

FrondNode
frond_tree_describe (const FrondTree *self, const FrondCursor *cursor)
{
  const FrondCell cell = cursor->cell;

  return (FrondNode){
    .rect = frond_root_get_cell_rect (&self->root, cell),
    .depth = cell.depth,
    .quadrant = cell.depth > 0 ? frond_cell_get_quadrant (cell, cell.depth - 1) : 0,
    .n_points = cursor->node.count,
    .is_leaf = cursor->node.children == 0,
  };
}

static void
walk (const FrondTree *self, const FrondCursor *cursor, FrondNodeFunc func, gpointer data)
{
  const FrondNode node = frond_tree_describe (self, cursor);
  FrondCursor children[4];

  if (!func (&node, data) || node.is_leaf)
    return;
  frond_tree_get_children (self, cursor, children);
  for (guint quadrant = 0; quadrant < 4; quadrant++)
    walk (self, &children[quadrant], func, data);
}

void
frond_tree_walk (const FrondTree *self, FrondNodeFunc func, gpointer data)
{
  for (guint i = 0; i < frond_tree_count_trees (self); i++)
    {
      const FrondTree *tree = frond_tree_get_tree (self, i);
      const FrondCursor top = frond_tree_get_top (tree);

      walk (tree, &top, func, data);
    }
}

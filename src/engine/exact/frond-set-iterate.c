#include "frond-set-iterate.h"

#include "frond-bucket-trees.h"

void
frond_set_iterate_clear (FrondSetIterate *self)
{
  frond_atoms_clear (&self->atoms);
  g_clear_pointer (&self->tree, frond_tree_unref);
}

FrondAtom
frond_set_iterate_get_atom (const FrondSetIterate *self, gsize index)
{
  gsize one = 1;

  return frond_columns_get_atom (frond_atoms_view (&self->atoms, index, &one), 0, self->set);
}

static FrondTree *
build_tree (const FrondAtoms *atoms, guint leaf_size, const FrondControl *control, GError **error)
{
  g_autoptr (FrondTree) tree = NULL;
  FrondContext context;

  frond_context_init (&context, control, 0);
  tree = frond_bucket_trees_build (atoms, leaf_size, control, &context);
  return frond_context_finish (&context, error) ? g_steal_pointer (&tree) : NULL;
}

FrondTree *
frond_tree_new (const FrondPoint *points,
                gsize n_points,
                FrondRect region,
                guint leaf_size,
                const FrondControl *control,
                GError **error)
{
  FrondBucket all = { .count = n_points };
  FrondAtoms atoms = { .columns.points.doubles = (FrondPoint *) points,
                       .room = n_points,
                       .count = n_points,
                       .buckets = &all,
                       .n_buckets = 1 };
  FrondRect bounds = FROND_RECT_EMPTY;

  g_return_val_if_fail (leaf_size > 0 && n_points <= FROND_MAX_ATOMS, NULL);

  for (FrondChunk s = { 0 }; frond_chunk_next (&s, n_points, control);)
    for (gsize i = s.from; i < s.to; i++)
      {
        g_return_val_if_fail (frond_point_is_finite (points[i]), NULL);
        bounds = frond_rect_grow_to (bounds, points[i]);
      }
  atoms.root = frond_root_new (region, bounds);
  return build_tree (&atoms, leaf_size, control, error);
}

FrondTree *
frond_set_iterate_get_tree (const FrondSetIterate *self,
                            guint leaf_size,
                            const FrondControl *control,
                            GError **error)
{
  if (self->tree != NULL && self->tree->leaf_size == leaf_size)
    return frond_tree_ref (self->tree);
  return build_tree (&self->atoms, leaf_size, control, error);
}

void
frond_set_iterate_scan_range (const FrondSetIterate *self,
                              gsize first,
                              gsize count,
                              const FrondControl *control,
                              FrondColumnsFunc func,
                              gpointer data)
{
  for (gsize end = first + count, length; first < end && !frond_control_is_cancelled (control);
       first += length)
    {
      FrondColumns columns;

      length = MIN (end - first, FROND_SCAN_LENGTH);
      columns = frond_atoms_view (&self->atoms, first, &length);
      func (columns, first, length, data);
    }
}

typedef struct
{
  const FrondSetIterate *iterate;
  FrondCellRange cells;
  const FrondControl *control;
  FrondColumnsFunc func;
  gpointer data;
} Scan;

static void
scan_node (const Scan *scan, const FrondCursor *cursor)
{
  FrondCursor children[4];

  if (!frond_cell_range_touches (&scan->cells, cursor->cell))
    return;
  if (cursor->node.children == 0 || cursor->node.count <= FROND_SCAN_LENGTH)
    {
      frond_set_iterate_scan_range (scan->iterate, cursor->first, cursor->node.count, scan->control,
                                    scan->func, scan->data);
      return;
    }
  frond_tree_get_children (scan->iterate->tree, cursor, children);
  for (guint quadrant = 0; quadrant < 4; quadrant++)
    scan_node (scan, &children[quadrant]);
}

void
frond_set_iterate_scan (const FrondSetIterate *self,
                        FrondCellRange cells,
                        const FrondControl *control,
                        FrondColumnsFunc func,
                        gpointer data)
{
  FrondCursor top = { .node.count = self->atoms.count };

  if (self->in_tree_order)
    top = frond_tree_get_top (self->tree);
  scan_node (&(Scan){ self, cells, control, func, data }, &top);
}

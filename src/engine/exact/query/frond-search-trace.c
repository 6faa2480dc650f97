#include "frond-query.h"

#include "frond-iterate-private.h"
#include "frond-tree-private.h"

typedef struct
{
  FrondTrace *trace;
  const FrondRoot *root;
  FrondPoint point;
  FrondCell leaf;
} LeafSearch;

/* Lists the nodes on the way to the point, and returns the cell of the last. */
static FrondCell
descend (const FrondTree *tree, FrondPoint point, GArray *nodes)
{
  const FrondCell goal = frond_root_locate (&tree->root, point);
  FrondCursor cursor = frond_tree_get_top (tree), children[4];

  for (;;)
    {
      FrondNode node = frond_tree_describe (tree, &cursor);

      g_array_append_val (nodes, node);
      if (node.is_leaf)
        return cursor.cell;
      frond_tree_get_children (tree, &cursor, children);
      cursor = children[frond_cell_get_quadrant (goal, node.depth)];
    }
}

static void
search_columns (FrondColumns columns, gsize first, gsize count, gpointer data)
{
  const LeafSearch *search = data;
  FrondTrace *trace = search->trace;

  for (gsize i = 0; i < count; i++)
    {
      const FrondAtom atom = frond_columns_get_atom (columns, i, trace->set);
      const FrondCell cell = frond_root_locate (search->root, atom.point);

      if (!frond_cell_range_touches (&(FrondCellRange){ cell, cell }, search->leaf))
        continue;
      if (trace->atoms->len < FROND_TRACE_MAX_ATOMS)
        g_array_append_val (trace->atoms, atom);
      trace->comparisons += !trace->found;
      if (atom.point.x == search->point.x && atom.point.y == search->point.y)
        {
          trace->found = TRUE;
          trace->linear_comparisons = first + i + 1;
        }
    }
}

/* The set of the nearest atom, and its place among those that are shown. */
static const FrondSetIterate *
choose_set (const FrondIterate *iterate,
            FrondPoint point,
            const FrondControl *control,
            guint *place)
{
  const FrondSetIterate *set = frond_iterate_next_shown (iterate, NULL);
  FrondAtom nearest;

  *place = 0;
  if (iterate->n_sets > 1
      && frond_iterate_find_nearest (iterate, point, INFINITY, control, &nearest))
    for (; set->set != nearest.set; ++*place)
      set = frond_iterate_next_shown (iterate, set);
  return set;
}

FrondTrace *
frond_trace_new (const FrondIterate *iterate,
                 const FrondTree *tree,
                 FrondPoint point,
                 const FrondControl *control,
                 GError **error)
{
  g_autoptr (FrondTrace) self = g_new0 (FrondTrace, 1);
  guint place;
  const FrondSetIterate *set = choose_set (iterate, point, control, &place);
  const FrondTree *own = frond_tree_get_tree (tree, place);

  self->nodes = g_array_new (FALSE, FALSE, sizeof (FrondNode));
  self->atoms = g_array_new (FALSE, FALSE, sizeof (FrondAtom));
  self->set = set->set;
  self->linear_comparisons = set->atoms.count;
  if (frond_rect_contains (own->root.rect, point))
    {
      LeafSearch search = { self, &own->root, point, descend (own, point, self->nodes) };

      frond_set_iterate_scan (set, frond_cell_get_range (search.leaf), control, search_columns,
                              &search);
    }
  return frond_control_proceed (control, error) ? g_steal_pointer (&self) : NULL;
}

void
frond_trace_free (FrondTrace *self)
{
  g_array_unref (self->nodes);
  g_array_unref (self->atoms);
  g_free (self);
}

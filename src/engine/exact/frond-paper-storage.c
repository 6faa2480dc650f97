/* What the paper leaves unsaid: where T and the leaves' indices are kept, within the budget. */
#include "frond-paper.h"

enum
{
  MAX_FIRST_ROOM = 64,
  ATOMS_PER_PAYMENT = 256,
};

#define NO_SPARE G_MAXUINT32

gboolean
frond_triplets_init (FrondTriplets *T,
                     FrondSetIterate *result,
                     const FrondCandidates *candidates,
                     guint n_max,
                     FrondContext *context)
{
  /* Leaves are about half full, and each node has a start. */
  const double tree_bytes =
      n_max > 0 ? 2 * sizeof (guint32) + 1.5 * frond_tree_estimate_bytes (n_max) : 0;

  *T = (FrondTriplets){ &result->atoms, &result->stats, candidates, context };
  return frond_size_estimate_make (&T->estimate, candidates, tree_bytes, context)
         && frond_candidates_find_root (candidates, &T->atoms->root, context)
         && frond_atoms_allocate (T->atoms, candidates->single,
                                  MIN (candidates->count, T->estimate.capacity), context);
}

gboolean
frond_triplets_reserve (FrondTriplets *T)
{
  const gsize more = MIN (ATOMS_PER_PAYMENT, T->atoms->room - T->reserved);

  if (more == 0)
    return frond_size_estimate_refuse (&T->estimate, T->context);
  T->reserved += more;
  return frond_context_spend (T->context, more * frond_atom_size (T->atoms->columns.single));
}

void
frond_triplets_finish (FrondTriplets *T)
{
  T->atoms->buckets[0].count = T->atoms->count;
  if (frond_context_is_alive (T->context) && T->atoms->count < T->atoms->room / 2)
    frond_atoms_trim (T->atoms, T->context->control);
}

gboolean
frond_quadtree_init (FrondQuadtree *self, FrondTriplets *T, guint n_max)
{
  *self = (FrondQuadtree){ T, n_max, .starts.count = 1, .first_room = 1, .spare_start = NO_SPARE };
  while (self->first_room < MIN (n_max, MAX_FIRST_ROOM))
    self->first_room *= 2;
  if (!frond_node_list_restart (&self->nodes, 0, T->context))
    return FALSE;
  *frond_node_list_get (&self->nodes, 0) = (FrondTreeNode){ 0 };
  return FROND_RESERVE (T->context, &self->starts, 0);
}

gboolean
frond_quadtree_grow_leaf (FrondQuadtree *self, guint32 Q)
{
  const gsize count = frond_quadtree_count_indices (self, Q);
  const gsize room = MAX (2 * count, self->first_room);
  FrondIndices *pool = &self->pool;

  if (count == 0 && self->spare_start != NO_SPARE)
    {
      self->starts.items[Q] = self->spare_start;
      self->spare_start = NO_SPARE;
      return TRUE;
    }
  if ((guint64) pool->count + room >= NO_SPARE)
    return frond_context_refuse (self->T->context,
                                 ((guint64) pool->count + room) * sizeof (guint32));
  if (!FROND_RESERVE (self->T->context, pool, room))
    return FALSE;
  for (gsize j = 0; j < count; j++)
    pool->items[pool->count + j] = frond_quadtree_get_indices (self, Q)[j];
  self->starts.items[Q] = pool->count;
  pool->count += room;
  return TRUE;
}

gboolean
frond_quadtree_add_sons (FrondQuadtree *self, guint32 Q, guint depth)
{
  const guint32 sons = frond_node_list_add (&self->nodes, 4, self->T->context);

  if (sons == 0 || !FROND_RESERVE (self->T->context, &self->starts, 4))
    return FALSE;
  self->starts.count += 4;
  memset (frond_node_list_get (&self->nodes, sons), 0, 4 * sizeof (FrondTreeNode));
  frond_node_list_get (&self->nodes, Q)->children = sons;
  self->nodes.height = MAX (self->nodes.height, depth + 1);
  return TRUE;
}

/* Children come after their parents. */
static void
total_counts (FrondTreeNode *nodes, gsize count, const FrondControl *control)
{
  for (FrondChunk s = { 0 }; frond_chunk_next (&s, count, control);)
    for (gsize i = count - s.from; i-- > count - s.to;)
      if (nodes[i].children != 0)
        {
          const FrondTreeNode *children = &nodes[nodes[i].children];

          nodes[i].count =
              children[0].count + children[1].count + children[2].count + children[3].count;
        }
}

FrondTree *
frond_quadtree_finish (FrondQuadtree *self)
{
  FrondContext *context = self->T->context;
  FrondTree *tree = NULL;

  if (frond_context_is_alive (context))
    {
      total_counts (self->nodes.list.items, self->nodes.list.count, context->control);
      tree = frond_tree_new_take (&self->nodes, &self->T->atoms->root, self->n_max);
    }
  frond_node_list_clear (&self->nodes, context);
  frond_indices_clear (&self->starts);
  frond_indices_clear (&self->pool);
  return tree;
}

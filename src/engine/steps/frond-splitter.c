#include "frond-splitter.h"

enum
{
  KEY_LEVELS = 16,
  MAX_PASS_LEVELS = 6,
};

/* Items that share a cell, with as much room again to sort them into. */
typedef struct
{
  FrondItem *items, *spare;
  guint32 count;
  FrondCell cell;
  guint used_levels; /* of their keys */
} Group;

/* Puts a zero before each of 16 bits. */
static inline guint32
spread_bits (guint32 bits)
{
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

static inline guint32
get_key (const FrondLocator *locator, FrondPoint p)
{
  return spread_bits (frond_locator_get_column (locator, p.x))
         | spread_bits (frond_locator_get_row (locator, p.y)) << 1;
}

FROND_TEMPLATE void
make_items (gboolean single,
            FrondLocator locator,
            FrondPoints points,
            FrondStretch stretch,
            FrondItem *restrict items)
{
  guint32 index = stretch.from;

  for (gsize i = stretch.from; i < stretch.to; i++, index++)
    {
      items[i].index = index;
      items[i].key = get_key (&locator, frond_points_get (single, points, i));
    }
}

FROND_KERNEL void
frond_splitter_make_items (const FrondSplitter *self, FrondCell cell, gsize count, FrondItem *items)
{
  const FrondLocator locator = frond_locator_new (self->root, cell, KEY_LEVELS);

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->job->control);)
    FROND_SPECIALISE (self->bucket.single, make_items, locator, self->bucket.points, s, items);
}

static void
renew_keys (const FrondSplitter *self, Group *group)
{
  const FrondLocator locator = frond_locator_new (self->root, group->cell, KEY_LEVELS);

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, group->count, self->job->control);)
    for (FrondItem *item = group->items + s.from; item < group->items + s.to; item++)
      item->key = get_key (
          &locator, frond_points_get (self->bucket.single, self->bucket.points, item->index));
  group->used_levels = 0;
}

/* Enough levels that most parts come out as leaves, but fewer parts than items. */
static guint
choose_levels (const FrondSplitter *self, const Group *group)
{
  guint levels = g_bit_storage (group->count / MAX (self->leaf_size / 32, 1)) / 2;

  levels = CLAMP (levels, 1, MAX_PASS_LEVELS);
  levels = MIN (levels, KEY_LEVELS - group->used_levels);
  return MIN (levels, FROND_MAX_DEPTH - group->cell.depth);
}

/* Sorts the items into the spare room. Part i then runs from edges[i] up to edges[i + 1]. */
static void
sort_group (const Group *group, guint levels, guint32 *restrict edges, const FrondControl *control)
{
  const guint shift = 2 * (KEY_LEVELS - group->used_levels - levels);
  const guint32 n_parts = 1U << 2 * levels, mask = n_parts - 1;
  const FrondItem *restrict items = group->items;
  FrondItem *restrict sorted = group->spare;
  guint32 *cursors = edges + 1;
  guint32 total = 0;

  memset (edges, 0, (n_parts + 1) * sizeof *edges);
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, group->count, control);)
    for (gsize i = s.from; i < s.to; i++)
      cursors[(items[i].key >> shift) & mask]++;
  for (guint32 part = 0; part < n_parts; part++)
    {
      guint32 count = cursors[part];

      cursors[part] = total;
      total += count;
    }
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, total, control);)
    for (gsize i = s.from; i < s.to; i++)
      sorted[cursors[(items[i].key >> shift) & mask]++] = items[i];
}

static gboolean
must_split (const FrondSplitter *self, guint32 count, guint depth)
{
  return count > self->leaf_size && depth < FROND_MAX_DEPTH;
}

static void split_group (const FrondSplitter *self, Group group, guint32 node);

/* Gives `node` its descendants, from the edges of the 4^levels sorted parts that it is made of. */
static void
split_sorted (const FrondSplitter *self,
              const Group *whole,
              const guint32 *edges,
              guint levels,
              FrondCell cell,
              guint32 node)
{
  const guint32 children = frond_node_list_add (self->nodes, 4, self->job);
  const gsize stride = (gsize) 1 << 2 * (levels - 1);

  if (children == 0)
    return;
  frond_node_list_get (self->nodes, node)->children = children;
  self->nodes->height = MAX (self->nodes->height, cell.depth + 1);

  for (guint quadrant = 0; quadrant < 4; quadrant++, edges += stride)
    {
      const guint32 count = edges[stride] - edges[0];
      const FrondCell child = frond_cell_get_child (cell, quadrant);

      *frond_node_list_get (self->nodes, children + quadrant) = (FrondTreeNode){ count };
      if (!must_split (self, count, child.depth))
        continue;
      if (levels > 1)
        split_sorted (self, whole, edges, levels - 1, child, children + quadrant);
      else
        {
          Group part = { whole->spare + edges[0], whole->items + edges[0], count, child,
                         whole->used_levels + child.depth - whole->cell.depth };

          split_group (self, part, children + quadrant);
          for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->job->control);)
            memcpy (part.items + s.from, part.spare + s.from, (s.to - s.from) * sizeof (FrondItem));
        }
    }
}

/* Leaves the items in the spare room. */
static void
split_group (const FrondSplitter *self, Group group, guint32 node)
{
  guint32 edges[(1 << 2 * MAX_PASS_LEVELS) + 1];
  guint levels;

  if (!frond_job_is_alive (self->job))
    return;
  if (group.used_levels == KEY_LEVELS)
    renew_keys (self, &group);
  levels = choose_levels (self, &group);
  sort_group (&group, levels, edges, self->job->control);
  if (frond_job_is_alive (self->job))
    split_sorted (self, &group, edges, levels, group.cell, node);
}

const FrondItem *
frond_splitter_run (
    const FrondSplitter *self, FrondCell cell, FrondItem *items, FrondItem *spare, gsize count)
{
  if (!frond_node_list_restart (self->nodes, 0, self->job))
    return items;
  *frond_node_list_get (self->nodes, 0) = (FrondTreeNode){ count };
  if (!must_split (self, count, cell.depth))
    return items;
  split_group (self, (Group){ items, spare, count, cell }, 0);
  return spare;
}

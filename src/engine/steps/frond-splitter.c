#include "frond-splitter.h"

#include "frond-locator.h"

enum
{
  KEY_LEVELS = FROND_LOCATOR_MAX_LEVELS,
  MAX_PASS_LEVELS = 6,
  LANES = 4,
};

/* Points that share a cell, with as much room again to sort them into. */
typedef struct
{
  guint32 *order, *spare;
  guint32 count;
  FrondCell cell;
  guint used_levels; /* of their keys */
} Group;

static void
make_keys (const FrondSplitter *self, const FrondLocator *locator, gsize first, gsize count)
{
  frond_locator_locate (locator, self->bucket.single,
                        frond_columns_skip_points (self->bucket, first).points, count,
                        self->keys + first);
  frond_spots_to_keys (self->keys + first, count);
}

FROND_KERNEL void
frond_splitter_prepare (const FrondSplitter *self, gsize count)
{
  const FrondLocator locator = frond_locator_new (self->root, self->cell, KEY_LEVELS);
  guint32 *order = self->order;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->job->control);)
    {
      make_keys (self, &locator, s.from, s.to - s.from);
      for (guint32 i = s.from, end = s.to; i < end; i++)
        order[i] = i;
    }
}

static void
renew_keys (const FrondSplitter *self, Group *group)
{
  const FrondLocator locator = frond_locator_new (self->root, group->cell, KEY_LEVELS);

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, group->count, self->job->control);)
    for (gsize i = s.from; i < s.to; i++)
      make_keys (self, &locator, group->order[i], 1);
  group->used_levels = 0;
}

/* Enough levels that most parts come out as leaves, but fewer parts than points. */
static guint
choose_levels (const FrondSplitter *self, const Group *group)
{
  guint levels = g_bit_storage (group->count / MAX (self->leaf_size / 32, 1)) / 2;

  levels = CLAMP (levels, 1, MAX_PASS_LEVELS);
  levels = MIN (levels, KEY_LEVELS - group->used_levels);
  return MIN (levels, FROND_MAX_DEPTH - group->cell.depth);
}

/* One pass of a counting sort. The keys of a `whole` bucket stand in the same places as its points
 * do in the order, which saves a load. */
typedef struct
{
  gboolean whole, placing; /* constants, by which the loop is specialised */
  const guint32 *keys;
  Group group;
  guint shift;
  guint32 mask;
  guint32 *cursors;
} Pass;

FROND_TEMPLATE guint32
get_part (Pass pass, gsize i)
{
  return pass.whole ? pass.keys[i] >> pass.shift
                    : (pass.keys[pass.group.order[i]] >> pass.shift) & pass.mask;
}

FROND_TEMPLATE void
pass_point (Pass pass, gsize i, guint32 part)
{
  const guint32 place = pass.cursors[part]++;

  if (pass.placing)
    pass.group.spare[place] = pass.group.order[i];
}

/* Neighbours often share a part, and would wait for each other's cursor. So several points that are
 * far apart are taken in turn. Their parts are read first, which no store then holds up. */
FROND_TEMPLATE void
run_pass (Pass pass, const FrondControl *control)
{
  const gsize length = pass.group.count / LANES;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, length, control);)
    for (gsize i = s.from; i < s.to; i++)
      {
        guint32 parts[LANES];

        for (gsize lane = 0; lane < LANES; lane++)
          parts[lane] = get_part (pass, lane * length + i);
        for (gsize lane = 0; lane < LANES; lane++)
          pass_point (pass, lane * length + i, parts[lane]);
      }
  for (gsize i = LANES * length; i < pass.group.count; i++)
    pass_point (pass, i, get_part (pass, i));
}

/* Sorts the group into its spare room. Part i then runs from edges[i] up to edges[i + 1]. */
FROND_TEMPLATE void
sort_group (
    gboolean whole, const FrondSplitter *self, const Group *group, guint levels, guint32 *edges)
{
  const guint32 n_parts = 1U << 2 * levels;
  Pass pass = {
    whole,       FALSE,    self->keys, *group, 2 * (KEY_LEVELS - group->used_levels - levels),
    n_parts - 1, edges + 1
  };
  guint32 total = 0;

  memset (edges, 0, (n_parts + 1) * sizeof *edges);
  run_pass (pass, self->job->control);
  for (gsize first = 0; first < n_parts; first += 4)
    for (gsize part = first; part < first + 4; part++)
      {
        guint32 count = pass.cursors[part];

        pass.cursors[part] = total;
        total += count;
      }
  pass.placing = TRUE;
  if (total == group->count)
    run_pass (pass, self->job->control);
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
          Group part = { whole->spare + edges[0], whole->order + edges[0], count, child,
                         whole->used_levels + child.depth - whole->cell.depth };

          split_group (self, part, children + quadrant);
          for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->job->control);)
            memcpy (part.order + s.from, part.spare + s.from, (s.to - s.from) * sizeof (guint32));
        }
    }
}

/* Leaves the group in the spare room. */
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
  FROND_SPECIALISE (group.cell.depth == self->cell.depth, sort_group, self, &group, levels, edges);
  if (frond_job_is_alive (self->job))
    split_sorted (self, &group, edges, levels, group.cell, node);
}

const guint32 *
frond_splitter_run (const FrondSplitter *self, gsize count, guint32 *spare)
{
  if (!frond_node_list_restart (self->nodes, 0, self->job))
    return self->order;
  *frond_node_list_get (self->nodes, 0) = (FrondTreeNode){ count };
  if (!must_split (self, count, self->cell.depth))
    return self->order;
  split_group (self, (Group){ self->order, spare, count, self->cell }, 0);
  return spare;
}

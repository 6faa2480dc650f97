#include "frond-forest.h"

#include "frond-merger.h"
#include "frond-parallel.h"

enum
{
  /* Less work than this is done before a second thread would wake. */
  ATOMS_PER_THREAD = 1 << 13,
};

typedef struct
{
  const FrondAtoms *atoms;
  FrondBucket *merging; /* the same buckets, if their points are to be merged */
  FrondMeasure measure;
  guint leaf_size;
  FrondShare share;
  FrondJob *job;

  FrondStore scratch;
  gsize scratch_per_worker;
  FrondNodeList *subtrees; /* for each worker */
  FrondTreeNode *tops;     /* for each bucket */
  GMutex lock;
  FrondNodeList nodes;
} Forest;

static gsize
get_items_size (gsize count)
{
  return count * sizeof (FrondItem) + 64;
}

gsize
frond_forest_get_scratch_size (gboolean single, gsize count)
{
  return count * frond_atom_size (single) + 64 + get_items_size (count)
         + frond_merger_get_scratch_size (count);
}

FROND_TEMPLATE void
gather (gboolean single, FrondColumns to, FrondColumns from, const FrondItem *items, FrondStretch s)
{
  for (gsize i = s.from; i < s.to; i++)
    {
      const gsize index = items[i].index;

      frond_points_copy (single, to.points, i, from.points, index);
      to.weights[i] = from.weights[index];
      to.owners[i] = from.owners[index];
    }
}

static FrondTreeNode
move_node (FrondTreeNode node, guint32 distance)
{
  return (FrondTreeNode){ node.count, node.children != 0 ? node.children + distance : 0 };
}

/* Copies all of a bucket's tree but its top to the shared list, and returns the top. */
static FrondTreeNode
adopt_subtree (Forest *self, const FrondNodeList *subtree)
{
  const FrondTreeNode *from = frond_node_list_get (subtree, 0);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  const guint32 base = frond_node_list_add (&self->nodes, subtree->count - 1, self->job);
  FrondTreeNode *to = frond_node_list_get (&self->nodes, base);

  if (base == 0)
    return from[0];
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, subtree->count - 1, self->job->control);)
    for (gsize i = s.from; i < s.to; i++)
      to[i] = move_node (from[i + 1], base - 1);
  self->nodes.height = MAX (self->nodes.height, subtree->height);
  return move_node (from[0], base - 1);
}

/* Builds the tree of a bucket. Returns its items in their new order. */
static const FrondItem *
split_bucket (
    Forest *self, gsize index, const FrondSplitter *splitter, FrondItem *items, guint8 *scratch)
{
  const FrondBucket *bucket = &self->atoms->buckets[index];
  const FrondItem *sorted =
      frond_splitter_run (splitter, bucket->cell, items, (FrondItem *) scratch, bucket->count);

  if (frond_job_is_alive (self->job))
    self->tops[index] = adopt_subtree (self, splitter->nodes);
  return sorted;
}

/* Works on a copy that stays in the cache, and writes the distinct atoms back in order. */
static void
merge_bucket (Forest *self, gsize index, FrondSplitter *splitter, guint8 *scratch)
{
  const FrondControl *control = self->job->control;
  FrondBucket *bucket = &self->merging[index];
  const FrondColumns home = frond_columns_skip (self->atoms->columns, bucket->start);
  const FrondColumns copy = frond_columns_new (
      home.single, frond_carve (&scratch, bucket->count, frond_atom_size (home.single)),
      bucket->count);
  FrondItem *items = frond_carve (&scratch, bucket->count, sizeof *items);
  const FrondItem *sorted = items;

  frond_columns_move (copy, home, bucket->count, control);
  splitter->bucket = copy;
  frond_splitter_make_items (splitter, bucket->cell, bucket->count, items);
  bucket->count = frond_merger_run (copy, self->measure, items, bucket->count, scratch, control);
  if (self->leaf_size > 0 && frond_job_is_alive (self->job))
    sorted = split_bucket (self, index, splitter, items, scratch);
  if (!frond_job_is_alive (self->job))
    return;
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, bucket->count, control);)
    FROND_SPECIALISE (home.single, gather, home, copy, sorted, s);
}

static void
work_on_bucket (gsize index, guint worker, gpointer data)
{
  Forest *self = data;
  const FrondAtoms *atoms = self->atoms;
  const FrondBucket *bucket = &atoms->buckets[index];
  guint8 *scratch = self->scratch.data + worker * self->scratch_per_worker;
  FrondSplitter splitter = { &atoms->root, self->leaf_size, atoms->columns, &self->subtrees[worker],
                             self->job };

  if (bucket->count == 0 || !frond_job_is_alive (self->job))
    return;
  if (self->merging != NULL)
    merge_bucket (self, index, &splitter, scratch);
  else
    {
      FrondItem *items = frond_carve (&scratch, bucket->count, sizeof *items);

      splitter.bucket.points.bytes += bucket->start * frond_point_size (atoms->columns.single);
      frond_splitter_make_items (&splitter, bucket->cell, bucket->count, items);
      split_bucket (self, index, &splitter, items, scratch);
    }
  if (index % 16 == 0)
    frond_share_report (self->share, (double) bucket->first / (double) atoms->count,
                        self->job->control);
}

/* The node at `depth` that is made of the buckets from `*next` on. */
static FrondTreeNode
join (Forest *self, guint depth, gsize *next)
{
  FrondTreeNode children[4], node = { 0 };

  if (self->atoms->buckets[*next].cell.depth == depth)
    return self->tops[(*next)++];
  for (guint quadrant = 0; quadrant < 4; quadrant++)
    {
      children[quadrant] = join (self, depth + 1, next);
      node.count += children[quadrant].count;
    }
  if (node.count > self->leaf_size)
    node.children = frond_node_list_add (&self->nodes, 4, self->job);
  if (node.children != 0)
    {
      memcpy (frond_node_list_get (&self->nodes, node.children), children, sizeof children);
      self->nodes.height = MAX (self->nodes.height, depth + 1);
    }
  return node;
}

static FrondTree *
finish_tree (Forest *self)
{
  gsize next = 0;
  FrondTreeNode top = join (self, 0, &next);

  if (!frond_job_is_alive (self->job))
    return NULL;
  *frond_node_list_get (&self->nodes, 0) = top;
  return frond_tree_new_take (&self->nodes, &self->atoms->root, self->leaf_size);
}

/* Returns how many workers have been given scratch: fewer, where the budget is tight. */
static guint
equip_workers (Forest *self)
{
  const FrondAtoms *atoms = self->atoms;
  FrondJob *job = self->job;
  guint64 n_workers = frond_control_get_threads (job->control);
  gsize largest = 0, size;

  for (gsize i = 0; i < atoms->n_buckets; i++)
    largest = MAX (largest, atoms->buckets[i].count);
  size = self->merging != NULL ? frond_forest_get_scratch_size (atoms->columns.single, largest)
                               : 2 * get_items_size (largest);
  self->scratch_per_worker = (size + 63) / 64 * 64;

  n_workers = MIN (n_workers, MIN (atoms->n_buckets, atoms->count / ATOMS_PER_THREAD));
  n_workers = MIN (n_workers, (job->budget - job->spent) / 4 / self->scratch_per_worker);
  n_workers = MAX (n_workers, 1);
  if (!frond_store_reserve (&self->scratch, job, n_workers * self->scratch_per_worker))
    return 0;
  return n_workers;
}

static gboolean
reserve_nodes (Forest *self)
{
  const FrondJob *job = self->job;
  guint64 bytes =
      (guint64) (frond_tree_estimate_bytes (self->leaf_size) * (double) self->atoms->count);

  bytes = MIN (bytes, (job->budget - job->spent) / 2);
  return frond_node_list_restart (&self->nodes, bytes / sizeof (FrondTreeNode), self->job);
}

static FrondTree *
run (Forest *self)
{
  FrondControl control = *self->job->control;
  FrondTree *tree = NULL;

  control.threads = equip_workers (self);
  self->subtrees = g_new0 (FrondNodeList, control.threads);
  self->tops = g_new0 (FrondTreeNode, self->atoms->n_buckets);
  g_mutex_init (&self->lock);

  if (control.threads > 0 && (self->leaf_size == 0 || reserve_nodes (self)))
    frond_parallel_for (&control, self->atoms->n_buckets, work_on_bucket, self);
  if (self->leaf_size > 0 && frond_job_is_alive (self->job))
    tree = finish_tree (self);

  for (guint i = 0; i < control.threads; i++)
    frond_store_clear (&self->subtrees[i].store);
  frond_store_clear (&self->nodes.store);
  frond_store_clear (&self->scratch);
  g_mutex_clear (&self->lock);
  g_free (self->subtrees);
  g_free (self->tops);
  return tree;
}

FrondTree *
frond_forest_merge (
    FrondAtoms *atoms, FrondMeasure measure, guint leaf_size, FrondShare share, FrondJob *job)
{
  FrondTree *tree = run (&(Forest){ atoms, atoms->buckets, measure, leaf_size, share, job });

  frond_atoms_recount (atoms);
  return tree;
}

FrondTree *
frond_forest_build (const FrondAtoms *atoms,
                    guint leaf_size,
                    const FrondControl *control,
                    GError **error)
{
  g_autoptr (FrondTree) tree = NULL;
  FrondJob job;

  frond_job_init (&job, control, 0);
  tree = run (&(Forest){ atoms, .leaf_size = leaf_size, .share = { 0, 1 }, .job = &job });
  return frond_job_finish (&job, error) ? g_steal_pointer (&tree) : NULL;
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

  g_return_val_if_fail (leaf_size > 0 && n_points <= G_MAXINT32, NULL);

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, n_points, control);)
    for (gsize i = s.from; i < s.to; i++)
      {
        g_return_val_if_fail (frond_point_is_finite (points[i]), NULL);
        bounds = frond_rect_grow_to (bounds, points[i]);
      }
  atoms.root = frond_root_new (region, bounds);
  return frond_forest_build (&atoms, leaf_size, control, error);
}

#include "frond-branches.h"

#include "frond-branch.h"
#include "frond-parallel.h"
#include "frond-resample.h"

#include <float.h>

/* In spots drawn. */
#define BUDGET 1.5e8
#define EVALUATION_WORK 3

#define PROBE_CELLS 5

enum
{
  MAX_LEVELS = 48,
  MAX_STAMPS = 1 << 19,
  N_SLICES = 8,
  PROBE_POINTS = 5, /* a spot, and a neighbour on each side */
};

/* The root's measure on one of a series of coarser grids. */
typedef struct
{
  FrondCloud *cloud;
  double pitch;
  double error;
} Level;

FROND_DEFINE_LIST (Places, places, guint32)

typedef struct
{
  FrondLimitJob job;
  const FrondRoot *root;
  Level levels[MAX_LEVELS]; /* finest first */
  guint n_levels;
  const Level *probe;
  FrondBranches all;
  Places tips; /* the words to draw */
  double cost; /* of evaluating a map at a point */
  double work; /* spent on probing */
  FrondStamps stamps[N_SLICES];
  GError *errors[N_SLICES];
} Tree;

static void
tree_clear (Tree *self)
{
  for (guint i = 0; i < self->n_levels; i++)
    frond_cloud_free (self->levels[i].cloud);
  for (guint i = 0; i < N_SLICES; i++)
    {
      frond_stamps_clear (&self->stamps[i]);
      g_clear_error (&self->errors[i]);
    }
  frond_branches_clear (&self->all);
  places_clear (&self->tips);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Tree, tree_clear)

static gboolean
make_levels (Tree *self, GError **error)
{
  const FrondSpots *spots = self->root->spots;
  const FrondRect box = frond_spots_get_box (spots);
  g_auto (FrondSpots) coarser = { 0 };
  Level level = { NULL, self->root->pitch, self->root->error };

  for (;;)
    {
      g_autoptr (FrondGather) gather = NULL;

      if (!frond_control_proceed (self->job.control, error)
          || (level.cloud = frond_cloud_new (spots, error)) == NULL)
        return FALSE;
      self->levels[self->n_levels++] = level;
      if (self->probe == NULL && level.pitch * PROBE_CELLS >= frond_box_get_side (box))
        self->probe = &self->levels[self->n_levels - 1];
      if (level.pitch >= frond_box_get_side (box) || self->n_levels == MAX_LEVELS)
        return TRUE;

      level.pitch *= 2;
      level.error += G_SQRT2 * level.pitch;
      gather = frond_gather_new (box, level.pitch, self->job.model->measure, error);
      if (gather == NULL || !frond_gather_add (gather, spots->items, spots->count, error)
          || !frond_gather_finish (gather, &coarser, error))
        return FALSE;
      spots = &coarser;
    }
}

/* The shorter of the chords to either side, so that a jump in a formula is passed over. */
static FrondPoint
get_chord (const FrondBatch *points, gsize centre, gsize sides)
{
  FrondPoint p = frond_batch_get (points, centre);
  FrondPoint ahead = { points->x[sides] - p.x, points->y[sides] - p.y };
  FrondPoint behind = { p.x - points->x[sides + 1], p.y - points->y[sides + 1] };

  if (!frond_point_is_finite (ahead)
      || fabs (behind.x) + fabs (behind.y) < fabs (ahead.x) + fabs (ahead.y))
    return frond_point_is_finite (behind) ? behind : (FrondPoint){ 0, 0 };
  return ahead;
}

/* Finds its stretch, and returns whether it may reach the view. */
static gboolean
probe_branch (Tree *self, FrondBranch *branch)
{
  const FrondCloud *cloud = self->probe->cloud;
  const double step = self->probe->pitch / 4, pixel = frond_limit_job_get_pixel (&self->job);
  const FrondPoint offsets[] = { { 0, 0 }, { step, 0 }, { -step, 0 }, { 0, step }, { 0, -step } };
  const gsize count = MIN (cloud->count, FROND_BATCH_SIZE / PROBE_POINTS) * PROBE_POINTS;
  FrondRect reach = FROND_RECT_EMPTY;
  FrondBatch points;
  double margin;

  for (gsize i = 0; i < count; i++)
    {
      FrondPoint at = frond_affine_apply (
          &cloud->frame, (FrondPoint){ cloud->x[i / PROBE_POINTS], cloud->y[i / PROBE_POINTS] });

      frond_batch_set (
          &points, i,
          (FrondPoint){ at.x + offsets[i % PROBE_POINTS].x, at.y + offsets[i % PROBE_POINTS].y });
    }
  frond_branch_apply (branch, &self->all, self->job.model, &points, count);
  self->work += (double) count * (branch->length * self->cost + 4 * EVALUATION_WORK);

  for (gsize i = 0; i < count; i += PROBE_POINTS)
    {
      FrondPoint right = get_chord (&points, i, i + 1), up = get_chord (&points, i, i + 3);
      double stretch = frond_affine_norm (&(FrondAffine){ right.x, up.x, right.y, up.y }) / step;

      if (frond_point_is_finite (frond_batch_get (&points, i)))
        reach = frond_rect_grow_to (reach, frond_batch_get (&points, i));
      branch->stretch = MAX (branch->stretch, stretch);
    }
  margin = 2 * branch->stretch * self->probe->pitch + pixel;
  return frond_rect_overlaps (frond_rect_pad (reach, margin, margin),
                              frond_viewport_get_rect (&self->job.viewport));
}

static gboolean
add_children (Tree *self, guint32 place, Places *list, GError **error)
{
  const FrondModel *model = self->job.model;
  const FrondBranch parent = self->all.items[place];

  for (guint i = 0; i < model->n_maps; i++)
    {
      FrondBranch child = {
        .rest = place,
        .map = i,
        .length = parent.length + 1,
        .owner = parent.length > 0 ? parent.owner : frond_owner_of (&model->maps[i]),
        .weight = frond_measure_chain (model->measure, parent.weight, model->maps[i].weight),
      };

      if (probe_branch (self, &child)
          && !(places_append (list, &(guint32){ self->all.count }, error)
               && frond_branches_append (&self->all, &child, error)))
        return FALSE;
    }
  return frond_control_proceed (self->job.control, error);
}

/* The coarsest level whose cells the word draws no larger than `size`. */
static const Level *
choose_level (const Tree *self, const FrondBranch *branch, double size)
{
  guint level = 0;

  while (level + 1 < self->n_levels && self->levels[level + 1].pitch * branch->stretch <= size)
    level++;
  return &self->levels[level];
}

/* Lengthens the words until they draw cells no larger than `size`. If that is over the budget it
 * leaves them as they were, and clears `affordable`. */
static gboolean
grow (Tree *self, double size, gboolean *affordable, GError **error)
{
  const double budget = BUDGET * self->job.effort;
  g_auto (Places) waiting = { 0 };
  g_auto (Places) tips = { 0 };
  double drawing = 0;

  if (!places_append_all (&waiting, &self->tips, error))
    return FALSE;
  while (waiting.count > 0 && *affordable)
    {
      guint32 place = waiting.items[--waiting.count];
      const FrondBranch *branch = &self->all.items[place];
      gboolean done = self->root->depth > 0 ? branch->length == self->root->depth
                                            : branch->stretch * self->root->pitch <= size;

      if (done)
        drawing += (double) choose_level (self, branch, size)->cloud->count
                   * (1 + branch->length * self->cost / 8);
      if (done ? !places_append (&tips, &place, error)
               : !add_children (self, place, &waiting, error))
        return FALSE;
      *affordable = self->root->depth > 0 || drawing + self->work < budget;
    }
  if (*affordable)
    FROND_SWAP (self->tips, tips);
  return TRUE;
}

static double
get_largest_cell (const Tree *self)
{
  double stretch = 0;

  for (gsize i = 0; i < self->tips.count; i++)
    stretch = MAX (stretch, self->all.items[self->tips.items[i]].stretch);
  return stretch * self->root->pitch;
}

/* Rounding blurs whatever is smaller than this. */
static double
get_resolution (const Tree *self)
{
  FrondPoint centre = self->job.viewport.centre;

  return 4 * DBL_EPSILON * (fabs (centre.x) + fabs (centre.y));
}

static gboolean
grow_fully (Tree *self, GError **error)
{
  const double goal =
      FROND_BRANCH_GRAIN * MAX (frond_limit_job_get_pixel (&self->job), get_resolution (self));
  FrondBranch empty = { .weight = frond_measure_one (self->job.model->measure) };
  gboolean affordable = TRUE;
  int octaves = 0;

  if (!frond_branches_append (&self->all, &empty, error)
      || !add_children (self, 0, &self->tips, error))
    return FALSE;
  if (self->root->depth == 0)
    frexp (get_largest_cell (self) / goal, &octaves);
  for (int octave = MAX (octaves - 1, 0); octave >= 0 && affordable; octave--)
    if (!grow (self, ldexp (goal, octave), &affordable, error))
      return FALSE;
  return TRUE;
}

static const Level *
choose_drawn_level (const Tree *self, const FrondBranch *branch)
{
  return choose_level (self, branch, FROND_BRANCH_GRAIN * frond_limit_job_get_pixel (&self->job));
}

static void
stamp_slice (gsize task, guint worker, gpointer data)
{
  Tree *self = data;
  gsize most = MIN (frond_limit_job_get_room (&self->job, 2 * sizeof (FrondStamp)), MAX_STAMPS);

  for (gsize i = task; i < self->tips.count && self->errors[task] == NULL; i += N_SLICES)
    {
      const FrondBranch *branch = &self->all.items[self->tips.items[i]];
      const Level *level = choose_drawn_level (self, branch);

      frond_branch_stamp (branch, &self->all, level->cloud, level->pitch, &self->job,
                          most / N_SLICES, &self->stamps[task], &self->errors[task]);
    }
}

/* Leaves them all in the first slice. */
static gboolean
make_stamps (Tree *self, GError **error)
{
  frond_parallel_for (self->job.control, N_SLICES, stamp_slice, self);
  for (guint i = 0; i < N_SLICES; i++)
    {
      if (self->errors[i] != NULL)
        {
          g_propagate_error (error, g_steal_pointer (&self->errors[i]));
          return FALSE;
        }
      if (!frond_control_proceed (self->job.control, error)
          || (i > 0 && !frond_stamps_append_all (&self->stamps[0], &self->stamps[i], error)))
        return FALSE;
    }
  return TRUE;
}

static double
get_error (const Tree *self)
{
  double error = 0 * self->root->error; /* NAN stays NAN */

  for (gsize i = 0; i < self->tips.count; i++)
    {
      const FrondBranch *branch = &self->all.items[self->tips.items[i]];
      double own = branch->stretch * choose_drawn_level (self, branch)->error;

      error = own > error ? own : error;
    }
  return error + get_resolution (self) + frond_stamps_get_blur (&self->job);
}

FrondField *
frond_branches_draw (const FrondLimitJob *job,
                     const FrondRoot *root,
                     FrondLimitReport *report,
                     GError **error)
{
  g_auto (Tree) self = { .job = *job,
                         .root = root,
                         .cost = EVALUATION_WORK * frond_batch_get_cost (job->model) };

  if (!make_levels (&self, error))
    return NULL;
  if (self.probe == NULL)
    self.probe = &self.levels[self.n_levels - 1];
  if (!grow_fully (&self, error))
    return NULL;
  self.job = frond_limit_job_coarsen (
      job, root->spots->items[0].at,
      MAX (get_largest_cell (&self) / frond_stamps_get_coarsest_grain (job),
           get_resolution (&self)));
  if (!make_stamps (&self, error))
    return NULL;
  *report = (FrondLimitReport){ .engine = FROND_ENGINE_GRID, .error_bound = get_error (&self) };
  return frond_resample (frond_stamps_draw (&self.stamps[0], &self.job, error), job, report, error);
}

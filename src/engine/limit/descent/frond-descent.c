/* The engine for affine one-point systems that contract.
 * Splits the attractor into its copies under the maps, again and again, dropping those outside the
 * view. Once a piece is small enough for a level of the pyramid to show it sharply, it is stamped.
 */

#include "frond-bounds.h"
#include "frond-engine-class.h"
#include "frond-graph.h"
#include "frond-measure-pyramid.h"
#include "frond-pieces.h"
#include "frond-stamps.h"
#include "frond-unrolling.h"

#include <glib/gi18n-lib.h>

/* In spots drawn: for any picture, and more for each of its pixels. */
#define BUDGET 5e8
#define BUDGET_PER_PIXEL 50
#define PLANNED_BUDGET (BUDGET / 3) /* since a plan can be that far out */
#define SAMPLED_SHARE 0.25          /* of the budget, once the picture cannot be exact anyway */

#define WORTHWHILE_SAVING 0.85 /* of the work, for which the bound may be looser */

/* Of a group of turns: the mismatch that is only that of doubles, and how many times a mismatch may
 * add up, as a part of the attractor's size. */
#define EXACT_MISMATCH 1e-14
#define MISMATCH_GROWTH 100

/* In pixels across the attractor. Zooming in further changes which pieces are drawn, not how. */
#define TYPICAL_SPAN 1024
#define LARGEST_PLANNED_SPAN 2048

enum
{
  MAX_LARGE_PIECES = 4096, /* while they are larger than the view */
  MAX_SMALL_PIECES = 1 << 17,
  MIN_PIECES = 128,
};

typedef struct
{
  FrondPieceTree tree;
  const FrondPyramid *pyramid;
  FrondPyramidPlan plan;
  FrondPieces pieces;
  gboolean sampled;
  gboolean by_roundness; /* thin pieces have larger cells */
} Descent;

static void
descent_clear (Descent *self)
{
  frond_pieces_clear (&self->pieces);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Descent, descent_clear)

static double
count_pixels (const FrondLimitJob *job)
{
  return (double) job->viewport.width * job->viewport.height;
}

static gsize
count_allowed_pieces (const Descent *self, double size)
{
  const FrondLimitJob *job = self->tree.job;
  double allowed = MAX_SMALL_PIECES * job->effort + count_pixels (job) / 16;
  double room = (double) frond_limit_job_get_room (job, 2 * sizeof (FrondPiece));

  if (size > MAX (job->viewport.width, job->viewport.height))
    allowed = MAX_LARGE_PIECES * job->effort;
  else if (self->sampled)
    allowed *= SAMPLED_SHARE / 2;
  return (gsize) MAX (MIN (allowed, room), MIN_PIECES);
}

/* Splits the pieces until none is larger than `size`. */
static gboolean
split_down_to (Descent *self, double size, GError **error)
{
  const gsize allowed = count_allowed_pieces (self, size);
  gsize crowded = 2 * allowed;
  g_auto (FrondPieces) waiting = self->pieces;

  self->pieces = (FrondPieces){ 0 };
  while (waiting.count > 0)
    {
      FrondPiece piece = waiting.items[--waiting.count];

      if (piece.size <= size ? !frond_pieces_append (&self->pieces, &piece, error)
                             : !frond_piece_tree_split (&self->tree, &piece, &waiting, error))
        return FALSE;
      if (self->pieces.count > crowded)
        {
          self->sampled = TRUE;
          if (!frond_pieces_sample (&self->pieces, allowed, size, self->tree.job, error))
            return FALSE;
          crowded = self->pieces.count + allowed;
        }
      if (!frond_control_proceed (self->tree.job->control, error))
        return FALSE;
    }
  return TRUE;
}

static double
get_largest_stamp (const Descent *self)
{
  return self->plan.cells * self->plan.cell_size;
}

static gboolean
descend (Descent *self, GError **error)
{
  double size;
  int octaves;

  if (!frond_piece_tree_start (&self->tree, &self->pieces, &size, error))
    return FALSE;
  /* An octave at a time, so that pieces are of one size if they have to be sampled. */
  frexp (size / get_largest_stamp (self), &octaves);
  for (int octave = MAX (octaves - 1, 0); octave >= 0; octave--)
    if (!split_down_to (self, ldexp (get_largest_stamp (self), octave), error))
      return FALSE;
  return TRUE;
}

/* A thin piece puts many rows of spots on each pixel, whose errors cancel. */
static const FrondPyramidLevel *
choose_level (const Descent *self, const FrondPiece *piece)
{
  const double thinness = self->by_roundness ? 1 / sqrt (sqrt (piece->roundness + 1e-9)) : 1;
  const double cell_size = MIN (self->plan.cell_size * thinness, FROND_COARSEST_CELL_SIZE);

  return frond_pyramid_get_level (self->pyramid, piece->set, piece->size / cell_size,
                                  self->plan.cells);
}

static double
count_work (const Descent *self)
{
  double n_pixels = count_pixels (self->tree.job), work = 0;

  for (gsize i = 0; i < self->pieces.count; i++)
    {
      const FrondPiece *piece = &self->pieces.items[i];
      double in_view = n_pixels / MAX (piece->size * piece->size, n_pixels);

      work += (double) choose_level (self, piece)->cloud->count * in_view;
    }
  return work;
}

/* In max-plus a spot is a bare point, and larger cells would leave holes. */
static void
consider_roundness (Descent *self)
{
  const double work = count_work (self);

  self->by_roundness = self->tree.job->model->measure == FROND_MEASURE_PROBABILITY;
  self->by_roundness = count_work (self) < WORTHWHILE_SAVING * work;
}

/* Where pieces overlap this much, their many layers hide a coarser level. */
static gboolean
keep_to_budget (Descent *self, GError **error)
{
  const FrondLimitJob *job = self->tree.job;
  const double size = get_largest_stamp (self);
  double budget = BUDGET * job->effort + BUDGET_PER_PIXEL * count_pixels (job), work;

  consider_roundness (self);
  if (self->sampled)
    budget *= SAMPLED_SHARE;
  if (count_work (self) > budget / 2)
    self->plan.cell_size = FROND_COARSEST_CELL_SIZE;
  work = count_work (self);
  /* Most of what max-plus is given it can skip. */
  if (job->model->measure == FROND_MEASURE_MAX_PLUS)
    budget *= 2;
  if (work <= budget)
    return TRUE;
  if (!self->sampled)
    budget *= SAMPLED_SHARE;
  self->sampled = TRUE;
  return frond_pieces_sample (&self->pieces, (gsize) ((double) self->pieces.count * budget / work),
                              size, job, error);
}

static gboolean
make_stamps (const Descent *self, FrondStamps *stamps, FrondLimitReport *report, GError **error)
{
  const FrondViewport *viewport = &self->tree.job->viewport;
  double reach = 0; /* in pixels */
  guint64 n_spots = 1;

  if (!frond_stamps_reserve (stamps, self->pieces.count, error))
    return FALSE;
  for (gsize i = 0; i < self->pieces.count; i++)
    {
      const FrondPiece *piece = &self->pieces.items[i];
      const FrondPyramidLevel *level = choose_level (self, piece);
      const FrondCloud *cloud = level->cloud;
      const double side = frond_rect_side (self->tree.boxes[piece->set]);

      stamps->items[stamps->count++] = (FrondStamp){ cloud, cloud->patches.items[0],
                                                     frond_piece_compose (piece, &cloud->to_plane),
                                                     piece->weight, piece->owner };
      reach = MAX (reach, side > 0 ? piece->size * level->reach / side : 0);
      n_spots += cloud->count;
    }

  *report = (FrondLimitReport){
    .engine = FROND_ENGINE_DESCENT,
    .error_bound = reach * MAX (viewport->pixel_width, viewport->pixel_height)
                   + frond_stamps_get_blur (self->tree.job)
                   + frond_piece_tree_get_rounding (&self->tree),
    .too_coarse =
        frond_piece_tree_get_rounding (&self->tree) > frond_limit_job_get_pixel (self->tree.job),
    .complete = !self->sampled,
  };
  if (self->sampled)
    {
      report->error_bound = NAN;
      report->samples = n_spots;
    }
  return TRUE;
}

/* What is kept of a model. */
typedef struct
{
  FrondModel *model; /* the job's, or that unrolled */
  double mismatch;
  FrondPyramid *pyramid;
} State;

static void
state_free (State *self)
{
  g_clear_pointer (&self->pyramid, frond_pyramid_free);
  frond_model_unref (self->model);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (State, state_free)

static gpointer
prepare (const FrondLimitJob *job, GError **error)
{
  g_autoptr (State) self = NULL;

  if (!job->model->affine || job->model->order != FROND_ORDER_ONE)
    return frond_engine_refuse (_ ("Descent is only for one-point systems of affine maps"), error);
  self = g_new0 (State, 1);
  self->model = frond_model_unroll (job->model, &self->mismatch);
  if (self->model == NULL)
    self->model = frond_model_ref (job->model);
  self->pyramid = frond_pyramid_new (self->model, job->control, error);
  return self->pyramid != NULL ? g_steal_pointer (&self) : NULL;
}

/* In pixels. */
static double
get_span (const State *self, const FrondLimitJob *job)
{
  return frond_rect_side (
             frond_model_join_shown (self->model, frond_pyramid_get_boxes (self->pyramid)))
         / frond_limit_job_get_pixel (job);
}

/* Whether the pieces overlap little enough for a picture of the whole in good time, and turns that
 * were rounded are as good as exact. */
static gboolean
suits (const FrondLimitJob *job, gpointer state, GError **error)
{
  const State *self = state;

  return frond_pyramid_plan (self->pyramid, TYPICAL_SPAN, PLANNED_BUDGET, G_MAXSIZE).work
             <= PLANNED_BUDGET
         && (self->mismatch <= EXACT_MISMATCH
             || MISMATCH_GROWTH * self->mismatch * get_span (self, job) < 1);
}

static FrondField *
draw (const FrondLimitJob *job, gpointer state, FrondLimitReport *report, GError **error)
{
  const State *kept = state;
  FrondPyramid *pyramid = kept->pyramid;
  FrondLimitJob own = *job;
  g_auto (Descent) self = { .tree = { &own, frond_pyramid_get_boxes (pyramid) },
                            .pyramid = pyramid };
  g_auto (FrondStamps) stamps = { 0 };
  g_autoptr (FrondField) field = NULL;
  const double span = MIN (get_span (kept, job), LARGEST_PLANNED_SPAN * sqrt (job->effort));

  own.model = kept->model;
  self.plan = frond_pyramid_plan (pyramid, span, PLANNED_BUDGET * job->effort,
                                  frond_limit_job_get_room (job, sizeof (FrondSpot)));
  if (!frond_pyramid_extend (pyramid, self.plan.cells, job->control, error)
      || !descend (&self, error) || !keep_to_budget (&self, error)
      || !make_stamps (&self, &stamps, report, error))
    return NULL;
  if (kept->mismatch > EXACT_MISMATCH)
    report->error_bound = NAN;
  field = frond_stamps_draw (&stamps, job, error);
  if (field != NULL && self.sampled && !frond_graph_complete (field, job, report, error))
    return NULL;
  return g_steal_pointer (&field);
}

const FrondEngineClass frond_descent_engine = {
  .info = { "descent", N_ ("Descent"), N_ ("Limit by descent"),
            N_ ("The limit was found by descent.") },
  .prepare = prepare,
  .free = (GDestroyNotify) state_free,
  .suits = suits,
  .draw = draw,
};

#include "frond-candidates.h"

#include "frond-error.h"
#include "frond-parallel.h"

#include <float.h>
#include <glib/gi18n-lib.h>

enum
{
  CANDIDATES_PER_TASK = 1 << 17,
};

/* With Kahan's compensation, so that the error does not grow with the number of atoms. */
static double
sum_weights (const FrondAtoms *atoms)
{
  double sum = 0, lost = 0;

  for (gsize i = 0; i < atoms->n_buckets; i++)
    for (gsize j = 0; j < atoms->buckets[i].count; j++)
      {
        double term = atoms->columns.weights[atoms->buckets[i].start + j] - lost;
        double next = sum + term;

        lost = (next - sum) - term;
        sum = next;
      }
  return sum;
}

FrondCandidates
frond_candidates_new (const FrondModel *model, const FrondAtoms *parents)
{
  FrondCandidates self = { model, parents, parents->count, 0, frond_measure_one (model->measure) };

  if (model->order == FROND_ORDER_TWO)
    self.per_map *= parents->count;
  if (!g_uint64_checked_mul (&self.count, self.per_map, model->n_maps))
    self.count = G_MAXUINT64;

  /* Taking pairs squares the total, and would double its rounding error at every step. */
  if (model->order == FROND_ORDER_TWO && model->measure == FROND_MEASURE_PROBABILITY)
    {
      double total = sum_weights (parents);

      self.rescale = total > 0 ? 1 / (total * total) : 1;
    }
  return self;
}

/* Terms are added left to right, in the precision of the system. The constant comes last and is
 * never −0, so neither is the result. */
#define DEFINE_APPLY_AFFINE(name, Real, Point)                                                     \
  FROND_KERNEL static void name (const FrondCoefficients *map, const Point *fixed,                 \
                                 const Point *restrict running, gsize count,                       \
                                 Point *restrict images)                                           \
  {                                                                                                \
    const FrondAffine *f = &map->first, *r = fixed != NULL ? &map->second : f;                     \
    const Real x = fixed != NULL ? (Real) f->a * fixed->x + (Real) f->b * fixed->y : 0;            \
    const Real y = fixed != NULL ? (Real) f->c * fixed->x + (Real) f->d * fixed->y : 0;            \
    const Real a = (Real) r->a, b = (Real) r->b, c = (Real) r->c, d = (Real) r->d;                 \
    const Real shift_x = (Real) f->e + 0, shift_y = (Real) f->f + 0;                               \
                                                                                                   \
    for (gsize i = 0; i < count; i++)                                                              \
      {                                                                                            \
        images[i].x = x + a * running[i].x + b * running[i].y + shift_x;                           \
        images[i].y = y + c * running[i].x + d * running[i].y + shift_y;                           \
      }                                                                                            \
  }

DEFINE_APPLY_AFFINE (apply_affine_single, float, FrondSinglePoint)
DEFINE_APPLY_AFFINE (apply_affine_double, double, FrondPoint)

/* Formulas are evaluated in double precision, and the results rounded. */
FROND_TEMPLATE void
apply_formulas (gboolean single, FrondBlock *block, FrondOrder order)
{
  double values[FROND_N_VARIABLES][FROND_BLOCK_SIZE], x[FROND_BLOCK_SIZE], y[FROND_BLOCK_SIZE];
  const double *const variables[] = { values[0], values[1], values[2], values[3] };

  for (gsize i = 0; i < block->count; i++)
    {
      FrondPoint q = frond_points_get (single, block->running.points, i);
      FrondPoint p =
          order == FROND_ORDER_TWO ? frond_points_get (single, block->fixed.points, 0) : q;

      values[FROND_VARIABLE_X1][i] = p.x;
      values[FROND_VARIABLE_Y1][i] = p.y;
      values[FROND_VARIABLE_X2][i] = q.x;
      values[FROND_VARIABLE_Y2][i] = q.y;
    }
  frond_formula_evaluate_many (block->map->x, variables, block->count, x);
  frond_formula_evaluate_many (block->map->y, variables, block->count, y);
  for (gsize i = 0; i < block->count; i++)
    frond_points_set (single, block->points, i, (FrondPoint){ x[i], y[i] });
}

gboolean
frond_candidates_next (const FrondCandidates *self, FrondBlock *block, guint64 end)
{
  const FrondAtoms *parents = self->parents;
  guint64 pair;
  gsize one = 1;

  block->first += block->count;
  if (block->first >= end)
    return FALSE;

  pair = block->first % self->per_map;
  block->map = &self->model->maps[block->first / self->per_map];
  block->fixed_index = pair / parents->count;
  block->running_index = pair % parents->count;
  block->count = MIN (end - block->first, FROND_BLOCK_SIZE);
  block->running = frond_atoms_view (parents, block->running_index, &block->count);
  block->fixed = self->model->order == FROND_ORDER_TWO
                     ? frond_atoms_view (parents, block->fixed_index, &one)
                     : (FrondColumns){ 0 };
  block->points.doubles = block->storage;

  if (!block->map->affine)
    FROND_SPECIALISE (block->running.single, apply_formulas, block, self->model->order);
  else if (block->running.single)
    apply_affine_single (&block->map->coefficients, block->fixed.points.singles,
                         block->running.points.singles, block->count, block->points.singles);
  else
    apply_affine_double (&block->map->coefficients, block->fixed.points.doubles,
                         block->running.points.doubles, block->count, block->points.doubles);
  return TRUE;
}

FROND_KERNEL static void
chain_weights (
    FrondMeasure measure, double factor, const double *from, gsize count, double *restrict to)
{
  for (gsize i = 0; i < count; i++)
    to[i] = frond_measure_chain (measure, factor, from[i]);
}

void
frond_candidates_weigh (const FrondCandidates *self, FrondBlock *block)
{
  const FrondMeasure measure = self->model->measure;
  double factor = frond_measure_chain (measure, block->map->weight, self->rescale);

  if (self->model->order == FROND_ORDER_TWO)
    factor = frond_measure_chain (measure, factor, block->fixed.weights[0]);
  chain_weights (measure, factor, block->running.weights, block->count, block->weights);
}

/* The least float that is not below `value`. */
static float
round_up (double value)
{
  float rounded = (float) CLAMP (value, -FLT_MAX, FLT_MAX);

  return rounded < value ? nextafterf (rounded, INFINITY) : rounded;
}

#define DEFINE_COUNT_INSIDE(name, Real, Point)                                                     \
  FROND_KERNEL static gsize name (const Point *points, gsize count, Real x0, Real x1, Real y0,     \
                                  Real y1)                                                         \
  {                                                                                                \
    guint32 inside = 0;                                                                            \
                                                                                                   \
    for (gsize i = 0; i < count; i++)                                                              \
      inside +=                                                                                    \
          (points[i].x >= x0) & (points[i].x <= x1) & (points[i].y >= y0) & (points[i].y <= y1);   \
    return inside;                                                                                 \
  }

DEFINE_COUNT_INSIDE (count_inside_single, float, FrondSinglePoint)
DEFINE_COUNT_INSIDE (count_inside_double, double, FrondPoint)

gsize
frond_block_count_inside (const FrondBlock *self, FrondRect r)
{
  if (self->running.single)
    return count_inside_single (self->points.singles, self->count, round_up (r.x0),
                                -round_up (-r.x1), round_up (r.y0), -round_up (-r.y1));
  return count_inside_double (self->points.doubles, self->count, r.x0, r.x1, r.y0, r.y1);
}

typedef struct
{
  const FrondCandidates *candidates;
  const FrondControl *control;
  GMutex lock;
  FrondRect bounds;
  _Atomic guint64 first_bad;
} BoundsSearch;

/* Returns how many of the points come before the first that is not finite. */
static gsize
grow_to_block (FrondRect *bounds, const FrondBlock *block)
{
  if (frond_block_count_inside (block, *bounds) == block->count)
    return block->count;
  for (gsize i = 0; i < block->count; i++)
    {
      FrondPoint p = frond_points_get (block->running.single, block->points, i);

      if (!frond_point_is_finite (p))
        return i;
      *bounds = frond_rect_grow_to (*bounds, p);
    }
  return block->count;
}

static void
find_bounds (gsize task, guint worker, gpointer data)
{
  BoundsSearch *search = data;
  const guint64 first = (guint64) task * CANDIDATES_PER_TASK;
  const guint64 end = MIN (first + CANDIDATES_PER_TASK, search->first_bad);
  FrondRect bounds = search->candidates->model->region;
  guint64 bad = G_MAXUINT64;
  FrondBlock block;

  frond_block_seek (&block, first);
  while (bad > end && frond_candidates_next (search->candidates, &block, end)
         && !frond_control_is_cancelled (search->control))
    {
      gsize n_finite = grow_to_block (&bounds, &block);

      if (n_finite < block.count)
        bad = block.first + n_finite;
    }

  g_mutex_lock (&search->lock);
  search->first_bad = MIN (search->first_bad, bad);
  search->bounds = frond_rect_grow_to (search->bounds, (FrondPoint){ bounds.x0, bounds.y0 });
  search->bounds = frond_rect_grow_to (search->bounds, (FrondPoint){ bounds.x1, bounds.y1 });
  g_mutex_unlock (&search->lock);
}

static char *
describe_point (FrondColumns atom)
{
  FrondPoint p = frond_points_get (atom.single, atom.points, 0);
  g_autofree char *x = frond_format_value (p.x, 6);
  g_autofree char *y = frond_format_value (p.y, 6);

  /* Translators: a point's coordinates. Use a semicolon if the comma is your decimal mark. */
  return g_strdup_printf (_("(%s, %s)"), x, y);
}

static GError *
explain_bad_candidate (const FrondCandidates *self, guint64 index, guint step)
{
  g_autofree char *fixed = NULL, *running = NULL;
  FrondBlock block;

  frond_block_seek (&block, index);
  frond_candidates_next (self, &block, index + 1);
  running = describe_point (block.running);
  if (self->model->order == FROND_ORDER_ONE)
    return g_error_new (FROND_ERROR, FROND_ERROR_NOT_FINITE,
                        /* Translators: %s is a point, such as "(0.5, 0)" */
                        _("Map %u gives a result that is not finite at %s, in iteration %u"),
                           block.map->index + 1, running, step);
  fixed = describe_point (block.fixed);
  return g_error_new (FROND_ERROR, FROND_ERROR_NOT_FINITE,
                      /* Translators: each %s is a point, such as "(0.5, 0)" */
                      _("Map %u gives a result that is not finite at %s and %s, in iteration %u"),
                         block.map->index + 1, fixed, running, step);
}

gboolean
frond_candidates_find_root (const FrondCandidates *self, FrondRoot *root, FrondJob *job)
{
  BoundsSearch search = { self, job->control, .bounds = FROND_RECT_EMPTY,
                          .first_bad = self->count };
  gboolean finished;

  g_mutex_init (&search.lock);
  finished = frond_parallel_for (job->control, self->count / CANDIDATES_PER_TASK + 1, find_bounds,
                                 &search);
  g_mutex_clear (&search.lock);
  if (!finished)
    return FALSE;
  if (search.first_bad < self->count)
    return frond_job_fail (job, explain_bad_candidate (self, search.first_bad, job->step));
  *root = frond_root_new (self->model->region, search.bounds);
  return TRUE;
}

/* The attractor against the shape: each cell that one of them has and the other lacks is paired
 * with the nearest of the other's. */
#include "frond-attractor-points.h"
#include "frond-buffer.h"
#include "frond-list.h"
#include "frond-objective.h"

#include <string.h>

enum
{
  BLOCK_ROWS = 256,
  MOST_ROWS = 3000,
};

#define CLOSE_SHARE 0.98
#define ROUGH_SHARE 0.95
/* How far a point may miss its cell, for all that cells can tell. */
#define SLACK 0.75
#define DAMPING 0.02
#define RETREAT 0.4 /* of a step that failed, to try next */

/* A point of the attractor that should move, and by how much it is off. */
typedef struct
{
  guint point;
  float dx, dy;
  float weight;
} Miss;

FROND_DEFINE_LIST (MissList, miss_list, Miss)

/* Distances from the cells of one set to the other. */
typedef struct
{
  double count, matched, squares, greatest, loss;
  double plain_squares; /* of what is too far for cells to account for */
  double near;          /* within the distance that makes a rough fit */
} Tally;

typedef struct
{
  const FrondFitTarget *target;
  FrondAttractorPoints attractor;
  guint32 *point_of; /* for each cell of the grid that is hit, a point in it */
  guint8 *hit;
  gint16 *drops;
  MissList misses;
  gsize n_strays; /* the first so many misses are the attractor's */
  Tally of_attractor, of_figure;
} Comparison;

static void
comparison_clear (Comparison *self)
{
  frond_attractor_points_clear (&self->attractor);
  frond_buffer_free (self->point_of);
  frond_buffer_free (self->hit);
  frond_buffer_free (self->drops);
  miss_list_clear (&self->misses);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Comparison, comparison_clear)

static gboolean
comparison_init (Comparison *self, GError **error)
{
  const gsize size = (gsize) self->target->grid.width * self->target->grid.height;

  self->point_of = frond_buffer_new (size, sizeof *self->point_of, error);
  self->hit = self->point_of != NULL ? frond_buffer_new (size, 1, error) : NULL;
  self->drops = self->hit != NULL ? frond_buffer_new (size, sizeof *self->drops, error) : NULL;
  return self->drops != NULL && frond_attractor_points_init (&self->attractor, error);
}

static double
get_length (const Miss *miss)
{
  return sqrt ((double) (miss->dx * miss->dx + miss->dy * miss->dy));
}

static double
get_excess (double offset)
{
  return offset - CLAMP (offset, -0.5, 0.5);
}

/* A point of the attractor that should lie in the cell about `centre`. The figures go by the
 * centres of cells, as on two pictures, but the loss goes by the point itself, and so changes
 * smoothly. */
static gboolean
add_miss (
    Comparison *self, Tally *tally, guint index, FrondPoint centre, double weight, GError **error)
{
  const FrondAttractorPoint *p = &self->attractor.points[index];
  const double dx = p->x - centre.x, dy = p->y - centre.y;
  const double distance = sqrt (rint (dx) * rint (dx) + rint (dy) * rint (dy));
  const Miss miss = { index, (float) get_excess (dx), (float) get_excess (dy), (float) weight };
  const double plain = MAX (get_length (&miss) - SLACK, 0);

  tally->count += weight;
  tally->matched += distance <= FROND_FIT_TOLERANCE ? weight : 0;
  tally->near += distance <= MAX (0.06 * self->target->radius, 3) ? weight : 0;
  tally->squares += weight * distance * distance;
  tally->plain_squares += weight * plain * plain;
  tally->greatest = MAX (tally->greatest, distance);
  tally->loss += weight * (miss.dx * miss.dx + miss.dy * miss.dy);
  return miss_list_append (&self->misses, &miss, error);
}

static void
add_hits (Tally *tally, guint count)
{
  tally->count += count;
  tally->matched += count;
  tally->near += count;
}

/* Marks the cells that are hit. A point beyond the grid stands for the square that it was kept for,
 * and marks the grid's rim. */
static gboolean
compare_attractor (Comparison *self, FrondRect *bounds, GError **error)
{
  const FrondFitTarget *target = self->target;
  const int width = target->grid.width, height = target->grid.height;
  const double square = self->attractor.spacing * self->attractor.spacing;
  guint n_hits = 0;

  memset (self->hit, 0, (gsize) width * height);
  *bounds = FROND_RECT_EMPTY;
  for (guint i = 0; i < self->attractor.count; i++)
    {
      const FrondPoint p = { self->attractor.points[i].x, self->attractor.points[i].y };
      const double u = p.x - target->corner.x, v = p.y - target->corner.y;
      const gboolean beyond = !(u >= 0 && u < width && v >= 0 && v < height);
      const int column = (int) CLAMP (u, 0, width - 1), row = (int) CLAMP (v, 0, height - 1);
      const int cell = row * width + column;

      *bounds = frond_rect_grow_to (*bounds, p);
      if (self->hit[cell] && !beyond)
        continue;
      self->hit[cell] = 1;
      self->point_of[cell] = i;
      if (target->nearest[cell] == (row << 16 | column))
        n_hits++;
      else if (!add_miss (self, &self->of_attractor, i, frond_fit_target_find_nearest (target, p),
                          beyond ? square : MAX (square, 1), error))
        return FALSE;
    }
  add_hits (&self->of_attractor, n_hits);
  self->n_strays = self->misses.count;
  return TRUE;
}

static gboolean
compare_figure (Comparison *self, GError **error)
{
  const FrondFitTarget *target = self->target;
  const int width = target->grid.width;
  guint n_hits = 0;

  frond_nearest_scan_columns (self->hit, width, target->grid.height, self->drops);
  for (int row = 0; row < target->grid.height; row++)
    for (int column = 0; column < width; column++)
      {
        const gboolean inside = target->nearest[row * width + column] == (row << 16 | column);
        const FrondPoint centre = { target->corner.x + column + 0.5, target->corner.y + row + 0.5 };
        FrondGridCell cell;

        n_hits += inside & self->hit[row * width + column];
        if (inside <= self->hit[row * width + column])
          continue;
        cell = frond_nearest_find (self->drops, width, column, row);
        if (!add_miss (self, &self->of_figure,
                       self->point_of[FROND_GRID_ROW (cell) * width + FROND_GRID_COLUMN (cell)],
                       centre, 1, error))
          return FALSE;
      }
  add_hits (&self->of_figure, n_hits);
  return TRUE;
}

static gboolean
compare (Comparison *self, const FrondTrial *trial, FrondMatch *match, GError **error)
{
  const Tally *a = &self->of_attractor, *f = &self->of_figure;

  self->of_attractor = self->of_figure = (Tally){ 0 };
  self->misses.count = 0;
  frond_attractor_points_find (&self->attractor, trial);
  if (!compare_attractor (self, &match->bounds, error) || !compare_figure (self, error))
    return FALSE;
  match->attractor_matched = a->matched / a->count;
  match->figure_matched = f->matched / f->count;
  match->error = sqrt ((a->loss / a->count + f->loss / f->count) / 2);
  match->mean_distance = sqrt ((a->squares / a->count + f->squares / f->count) / 2);
  match->plain_error = sqrt ((a->plain_squares / a->count + f->plain_squares / f->count) / 2);
  match->greatest_distance = MAX (a->greatest, f->greatest);
  match->misplaced_mass = NAN;
  if (MIN (match->attractor_matched, match->figure_matched) >= CLOSE_SHARE)
    match->verdict = FROND_FIT_CLOSE;
  else if (MIN (a->near / a->count, f->near / f->count) >= ROUGH_SHARE)
    match->verdict = FROND_FIT_ROUGH;
  else
    match->verdict = FROND_FIT_POOR;
  return TRUE;
}

/* Only what is missed by more than `slack` counts. */
static void
linearise (const Comparison *self, const FrondTrial *trial, double slack, FrondFitWorkspace *work)
{
  const guint size = trial->count * FROND_SHAPE_UNKNOWNS;
  gsize n_rows = 0, skip;

  for (gsize i = 0; i < self->misses.count; i++)
    n_rows += get_length (&self->misses.items[i]) > slack;
  skip = n_rows / MOST_ROWS + 1;
  frond_equations_begin (&work->equations, size);
  for (gsize i = 0; i < self->misses.count;)
    {
      memset (work->columns, 0, sizeof (float) * (size + 1) * BLOCK_ROWS);
      for (guint row = 0; row < BLOCK_ROWS && i < self->misses.count; i += skip)
        {
          const Miss *miss = &self->misses.items[i];
          const Tally *tally = i < self->n_strays ? &self->of_attractor : &self->of_figure;
          const double length = get_length (miss), scale = sqrt (miss->weight / tally->count);

          if (length <= slack)
            continue;
          frond_attractor_points_differentiate (
              &self->attractor, trial, miss->point,
              (FrondPoint){ scale * miss->dx / length, scale * miss->dy / length },
              work->columns + row, BLOCK_ROWS);
          work->columns[size * BLOCK_ROWS + row++] = (float) (scale * (length - slack / 2));
        }
      frond_equations_add_rows (&work->equations, work->columns, BLOCK_ROWS);
    }
}

/* Lessens the plain error if `plain`, and otherwise the whole. */
static gboolean
descend (Comparison *self,
         FrondFitWorkspace *work,
         gboolean plain,
         guint steps,
         const FrondDeadline *deadline,
         FrondTrial *trial,
         FrondMatch *match,
         GError **error)
{
  /* Nearest points understate how far the attractor has to go, the more so the denser it is. */
  double overshoot = 2;
  guint failures = 0;

  if (!compare (self, trial, match, error))
    return FALSE;
  for (guint i = 0; i < steps && failures < 3 && !frond_deadline_has_passed (deadline); i++)
    {
      FrondTrial moved = *trial;
      FrondMatch moved_match;
      gboolean better;

      if (plain && match->plain_error < 0.03)
        break;
      if (failures == 0)
        linearise (self, trial, plain ? SLACK : 0, work);
      for (guint j = 0; j < work->equations.size; j++)
        work->equations.gradient[j] *= failures == 0 ? overshoot : RETREAT;
      frond_equations_step (&work->equations, work->target, DAMPING * (1 + 4 * failures),
                            moved.maps, moved.count);
      if (!compare (self, &moved, &moved_match, error))
        return FALSE;
      better =
          plain ? moved_match.plain_error < match->plain_error : moved_match.error < match->error;
      failures = better ? 0 : failures + 1;
      overshoot = CLAMP (overshoot * (better ? 1.5 : RETREAT), 1, 8);
      if (better)
        {
          *trial = moved;
          *match = moved_match;
        }
    }
  return TRUE;
}

/* The plain error comes first, since fine detail that repeats gives the whole many false minima. */
gboolean
frond_shape_polish (FrondFitWorkspace *work,
                    FrondTrial *trial,
                    guint steps,
                    const FrondDeadline *deadline,
                    FrondMatch *match,
                    GError **error)
{
  g_auto (Comparison) comparison = { work->target };

  if (!comparison_init (&comparison, error)
      || !descend (&comparison, work, TRUE, steps - steps / 3, deadline, trial, match, error))
    return FALSE;
  return steps < 3 || frond_deadline_has_passed (deadline)
         || descend (&comparison, work, FALSE, steps / 3, deadline, trial, match, error);
}

/* The invariant measure against the figure's mass, both blurred alike, by Hellinger's distance: the
 * squares of the differences of roots, which give faint parts their due. The blur of the measure is
 * an unknown too, and so is its total, since the picture may not show all of it. */
#include "frond-blur.h"
#include "frond-buffer.h"
#include "frond-list.h"
#include "frond-mass-grid.h"
#include "frond-objective.h"

#include <string.h>

enum
{
  BLOCK_ROWS = 256,
};

/* Variances, in cells of the grid: the least at which the two are compared, and about what the
 * grid's sharing adds to the measure beyond what a picture's cells do. */
#define LEAST_BLUR 1.2
#define GRID_BLUR 0.15
/* The least at which misplaced mass is counted. */
#define VERDICT_BLUR 9.0

typedef struct
{
  FrondTrial trial;
  double blur;
  float *sharp, *blurred; /* the second is scaled to the picture's total */
  double scale, error;
} Estimate;

typedef struct
{
  FrondMassGrid grid;
  gsize size;
  float *goal;
  float *seen; /* 1 within the picture, and otherwise 0 */
  float *slopes, *scratch;
  float floor; /* added to both, since a root is too steep at 0 */
  double expected_blur;
} Comparison;

static void
set_goal (Comparison *self, const FrondFigure *figure, double blur)
{
  const FrondMassGrid *grid = &self->grid;
  const double own = blur / (grid->factor * grid->factor);
  const double added = own < LEAST_BLUR ? MAX (LEAST_BLUR - own, 0.4) : 0;
  double squares = 0;

  for (int row = MAX (grid->range.row, 0);
       row < MIN (grid->range.row + grid->range.height, figure->height); row++)
    for (int column = MAX (grid->range.column, 0);
         column < MIN (grid->range.column + grid->range.width, figure->width); column++)
      {
        const int cell = (row - grid->range.row) / grid->factor * grid->width
                         + (column - grid->range.column) / grid->factor;

        self->goal[cell] += figure->mass[row * figure->width + column];
        self->seen[cell] = 1;
      }
  frond_blur_apply (self->goal, self->scratch, grid->width, grid->height, 1, added);
  for (gsize i = 0; i < self->size; i++)
    squares += self->goal[i] * self->goal[i];
  self->floor = (float) (0.005 * squares);
  self->expected_blur = own + added - GRID_BLUR;
}

/* Starts from whatever `sharp` holds. */
static void
evaluate (const Comparison *self, Estimate *estimate)
{
  double total = 1e-30, wanted = 0;

  frond_trial_normalise (&estimate->trial);
  frond_mass_grid_solve (&self->grid, &estimate->trial, estimate->sharp, self->scratch);
  memcpy (estimate->blurred, estimate->sharp, sizeof (float) * self->size);
  frond_blur_apply (estimate->blurred, self->scratch, self->grid.width, self->grid.height, 1,
                    estimate->blur);
  for (gsize i = 0; i < self->size; i++)
    {
      total += self->seen[i] * estimate->blurred[i];
      wanted += self->seen[i] * self->goal[i];
    }
  /* Hiding most of the measure beyond the picture is no way to match it. */
  estimate->scale = MIN (wanted / total, 2);
  estimate->error = 0;
  for (gsize i = 0; i < self->size; i++)
    {
      const float mass = estimate->blurred[i] *= (float) estimate->scale;
      const float miss = sqrtf (mass + self->floor) - sqrtf (self->goal[i] + self->floor);

      estimate->error += self->seen[i] * miss * miss;
    }
}

/* A picture's cells shift concentrated mass by up to half their side, which more blur forgives. */
static double
get_misplaced (const Comparison *self, const Estimate *estimate)
{
  float *surplus = self->slopes;
  double total = 0, misplaced = 0;

  for (gsize i = 0; i < self->size; i++)
    {
      surplus[i] = self->seen[i] * (self->goal[i] - estimate->blurred[i]);
      total += self->seen[i] * self->goal[i];
    }
  frond_blur_apply (surplus, self->scratch, self->grid.width, self->grid.height, 1,
                    MAX (VERDICT_BLUR - estimate->blur, 0));
  for (gsize i = 0; i < self->size; i++)
    misplaced += MAX (surplus[i], 0);
  return misplaced / total;
}

static void
set_row (const Comparison *self, const Estimate *estimate, gsize cell, float *row)
{
  const guint count = estimate->trial.count;
  const float *mass = estimate->blurred + cell,
              *slopes = self->slopes + cell * count * FROND_SLOPES_PER_MAP;
  const float root = sqrtf (*mass + self->floor), steepness = 0.5F / root;
  const int width = self->grid.width;

  for (guint i = 0; i < count; i++)
    for (guint j = 0; j < FROND_MASS_UNKNOWNS; j++, row += BLOCK_ROWS)
      *row = steepness * (float) estimate->scale * slopes[i * FROND_SLOPES_PER_MAP + j];
  /* Blur spreads mass as heat spreads. */
  row[0] = steepness * (mass[1] + mass[-1] + mass[width] + mass[-width] - 4 * *mass) / 2;
  row[BLOCK_ROWS] = steepness * *mass;
  row[2 * BLOCK_ROWS] = root - sqrtf (self->goal[cell] + self->floor);
}

static void
linearise (const Comparison *self, const Estimate *estimate, FrondFitWorkspace *work)
{
  const FrondMassGrid *grid = &self->grid;
  const guint size = estimate->trial.count * FROND_MASS_UNKNOWNS + 2;

  frond_mass_grid_differentiate (grid, &estimate->trial, estimate->sharp, self->slopes,
                                 self->scratch);
  frond_blur_apply (self->slopes, self->scratch, grid->width, grid->height,
                    (int) estimate->trial.count * FROND_SLOPES_PER_MAP, estimate->blur);
  frond_equations_begin (&work->equations, size);
  for (gsize cell = grid->width; cell < self->size - grid->width;)
    {
      memset (work->columns, 0, sizeof (float) * (size + 1) * BLOCK_ROWS);
      for (guint row = 0; row < BLOCK_ROWS && cell < self->size - grid->width; cell++)
        if (self->seen[cell] > 0 && estimate->blurred[cell] > 0.02 * self->floor)
          set_row (self, estimate, cell, work->columns + row++);
      frond_equations_add_rows (&work->equations, work->columns, BLOCK_ROWS);
    }
}

/* `best` and `next` each have their own arrays. */
static void
descend (const Comparison *self,
         FrondFitWorkspace *work,
         guint steps,
         const FrondDeadline *deadline,
         Estimate *best,
         Estimate *next)
{
  double damping = 0.003, fall = 1;
  guint failures = 0;

  for (guint i = 0; i < steps && failures < 3 && !frond_deadline_has_passed (deadline); i++)
    {
      if (failures == 0)
        linearise (self, best, work);
      next->trial = best->trial;
      frond_equations_step (&work->equations, work->target, damping, next->trial.maps,
                            next->trial.count);
      next->blur = best->blur + work->equations.step[best->trial.count * FROND_MASS_UNKNOWNS];
      next->blur = CLAMP (next->blur, 0.65 * self->expected_blur, 1.25 * self->expected_blur);
      memcpy (next->sharp, best->sharp, sizeof (float) * self->size);
      evaluate (self, next);
      fall = 1 - next->error / best->error;
      failures = fall > 0 ? 0 : failures + 1;
      damping *= fall > 0 ? 0.3 : 8;
      if (fall > 0)
        FROND_SWAP (*best, *next);
      if (fall > 0 && fall < 0.1 / steps)
        break;
    }
}

gboolean
frond_mass_polish (FrondFitWorkspace *work,
                   FrondTrial *trial,
                   guint steps,
                   const FrondDeadline *deadline,
                   FrondMatch *match,
                   GError **error)
{
  const FrondMassGrid grid = frond_mass_grid_new (work->target, work->spectrum->blur);
  const gsize size = (gsize) grid.width * grid.height,
              channels = trial->count * FROND_SLOPES_PER_MAP;
  frond_autobuffer float *arrays =
      frond_buffer_new_cleared (size, (6 + 2 * channels) * sizeof (float), error);
  Comparison comparison;
  Estimate best, next;

  if (arrays == NULL)
    return FALSE;
  comparison = (Comparison){
    grid, size, arrays, arrays + size, arrays + 6 * size, arrays + (6 + channels) * size
  };
  set_goal (&comparison, work->target->figure, work->spectrum->blur);
  best = (Estimate){ *trial, comparison.expected_blur, arrays + 2 * size, arrays + 3 * size };
  next = (Estimate){ .sharp = arrays + 4 * size, .blurred = arrays + 5 * size };
  memcpy (best.sharp, comparison.goal, sizeof (float) * size);
  evaluate (&comparison, &best);
  descend (&comparison, work, steps, deadline, &best, &next);
  *trial = best.trial;
  match->plain_error = match->error = sqrt (best.error / 2);
  match->misplaced_mass = get_misplaced (&comparison, &best);
  match->verdict = match->misplaced_mass < 0.04   ? FROND_FIT_CLOSE
                   : match->misplaced_mass < 0.12 ? FROND_FIT_ROUGH
                                                  : FROND_FIT_POOR;
  return TRUE;
}

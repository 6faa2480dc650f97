#include "frond-mass-grid.h"

#include "frond-lanes.h"
#include "frond-objective.h"

#include <string.h>

enum
{
  MOST_CELLS = 112, /* across the figure */
  MAX_ITERATIONS = 200,
};

#define NEGLIGIBLE_MASS 1e-8F

G_STATIC_ASSERT ((int) FROND_SLOPES_PER_MAP == (int) FROND_FLOAT_LANES);

/* The first of the four cells that share a point, and how far towards the others it is. */
typedef struct
{
  int cell;
  float u, v;
} Landing;

FrondMassGrid
frond_mass_grid_new (const FrondFitTarget *target, double blur)
{
  const FrondFigureRange r = frond_figure_get_range (target->figure);
  const int side = MAX (r.width, r.height), factor = (side - 1) / MOST_CELLS + 1;
  const int margin = 4 * factor + (int) sqrt (blur), cut = margin + side / 2;
  /* Cells never straddle the picture's top or left edge. */
  const int left = (int) floor ((r.column - (r.column > 0 ? margin : cut)) / (double) factor);
  const int top = (int) floor ((r.row - (r.row > 0 ? margin : cut)) / (double) factor);
  const int right = r.column + r.width, bottom = r.row + r.height;
  const int width = (right + (right < target->figure->width ? margin : cut)) / factor - left;
  const int height = (bottom + (bottom < target->figure->height ? margin : cut)) / factor - top;

  return (FrondMassGrid){ width,
                          height,
                          factor,
                          { left * factor, top * factor, width * factor, height * factor },
                          { (left + 0.5) * factor - target->origin.x,
                            (top + 0.5) * factor - target->origin.y } };
}

/* The map as it takes columns and rows. */
static FrondAffine
to_cells (const FrondMassGrid *self, const FrondAffine *m)
{
  const FrondPoint image = frond_affine_apply (m, self->first);

  return (FrondAffine){ m->a,
                        m->b,
                        m->c,
                        m->d,
                        (image.x - self->first.x) / self->factor,
                        (image.y - self->first.y) / self->factor };
}

/* What would leave the grid stays on its rim. */
static inline Landing
land (const FrondMassGrid *self, const FrondAffine *m, int column, int row)
{
  const FrondPoint p = frond_affine_apply (m, (FrondPoint){ column, row });
  const double x = CLAMP (p.x, 0, self->width - 1.001), y = CLAMP (p.y, 0, self->height - 1.001);

  return (Landing){ (int) y * self->width + (int) x, (float) (x - (int) x), (float) (y - (int) y) };
}

/* For numbers and vectors alike. Neighbouring cells are `step` apart. */
#define SHARE_OUT(to, step, width, landing, value)                                                 \
  G_STMT_START                                                                                     \
  {                                                                                                \
    (to)[0] += (1 - (landing).u) * (1 - (landing).v) * (value);                                    \
    (to)[step] += (landing).u * (1 - (landing).v) * (value);                                       \
    (to)[(step) * (width)] += (1 - (landing).u) * (landing).v * (value);                           \
    (to)[(step) * ((width) + 1)] += (landing).u * (landing).v * (value);                           \
  }                                                                                                \
  G_STMT_END

static void
get_maps (const FrondMassGrid *self, const FrondTrial *trial, FrondAffine *maps)
{
  for (guint i = 0; i < trial->count; i++)
    maps[i] = to_cells (self, &trial->maps[i].affine);
}

FROND_KERNEL void
frond_mass_grid_solve (const FrondMassGrid *self,
                       const FrondTrial *trial,
                       float *mass,
                       float *scratch)
{
  const int size = self->width * self->height;
  FrondAffine maps[FROND_FIT_MAX_MAPS];
  float change = 1;

  get_maps (self, trial, maps);
  for (int iteration = 0; iteration < MAX_ITERATIONS && change > 1e-3F; iteration++)
    {
      memset (scratch, 0, sizeof *scratch * size);
      for (int row = 0, cell = 0; row < self->height; row++)
        for (int column = 0; column < self->width; column++, cell++)
          for (guint i = 0; i < trial->count && mass[cell] > NEGLIGIBLE_MASS; i++)
            {
              const Landing landing = land (self, &maps[i], column, row);
              const float value = (float) trial->maps[i].probability * mass[cell];

              SHARE_OUT (scratch + landing.cell, 1, self->width, landing, value);
            }
      change = 0;
      for (int cell = 0; cell < size; cell++)
        change += fabsf (scratch[cell] - mass[cell]);
      memcpy (mass, scratch, sizeof *mass * size);
    }
}

/* The slopes of one step from a fixed mass, for the map whose lanes `to` points at. */
FROND_TEMPLATE void
add_own_slopes (
    const FrondMassGrid *self, FrondFloats *to, gsize step, Landing l, FrondPoint from, float mass)
{
  const float x = (float) from.x, y = (float) from.y, scale = mass / (float) self->factor;
  const FrondFloats across = scale * (FrondFloats){ x, y, 1 };
  const FrondFloats down = scale * (FrondFloats){ 0, 0, 0, x, y, 1 };
  const FrondFloats more = { 0, 0, 0, 0, 0, 0, mass };

  SHARE_OUT (to, step, self->width, l, more);
  to[0] += -(1 - l.v) * across - (1 - l.u) * down;
  to[step] += (1 - l.v) * across - l.u * down;
  to[step * self->width] += -l.v * across + (1 - l.u) * down;
  to[step * (self->width + 1)] += l.v * across + l.u * down;
}

/* Raising one probability lowers the others, which is the term with the mass itself. */
FROND_KERNEL static void
push_slopes (const FrondMassGrid *self,
             const FrondTrial *trial,
             const float *mass,
             const FrondFloats *restrict from,
             FrondFloats *restrict to)
{
  const gsize count = trial->count;
  FrondAffine maps[FROND_FIT_MAX_MAPS];

  get_maps (self, trial, maps);
  memset (to, 0, sizeof *to * count * self->width * self->height);
  for (int row = 0, cell = 0; row < self->height; row++)
    for (int column = 0; column < self->width; column++, cell++)
      for (gsize i = 0; i < count && mass[cell] > NEGLIGIBLE_MASS; i++)
        {
          const Landing landing = land (self, &maps[i], column, row);
          const FrondPoint centre = { self->first.x + column * self->factor,
                                      self->first.y + row * self->factor };
          const float p = (float) trial->maps[i].probability;
          FrondFloats *first = to + landing.cell * count;

          add_own_slopes (self, first + i, count, landing, centre, p * mass[cell]);
          to[cell * count + i] -= (FrondFloats){ 0, 0, 0, 0, 0, 0, p * mass[cell] };
          for (gsize j = 0; j < count; j++)
            {
              const FrondFloats value = p * from[cell * count + j];

              SHARE_OUT (first + j, count, self->width, landing, value);
            }
        }
}

/* They need only point the way, so the series ends once its terms are a tenth of the first. */
void
frond_mass_grid_differentiate (const FrondMassGrid *self,
                               const FrondTrial *trial,
                               const float *mass,
                               float *slopes,
                               float *scratch)
{
  double ratio = 0, term = 1;

  for (guint i = 0; i < trial->count; i++)
    ratio += trial->maps[i].probability * frond_get_square_scale (&trial->maps[i].affine);
  memset (slopes, 0, sizeof (FrondFloats) * trial->count * self->width * self->height);
  for (int i = 0; i < 10 && term > 0.1; i++, term *= ratio)
    {
      push_slopes (self, trial, mass, (FrondFloats *) slopes, (FrondFloats *) scratch);
      push_slopes (self, trial, mass, (FrondFloats *) scratch, (FrondFloats *) slopes);
    }
}

#include "frond-equations.h"

#include "frond-cholesky.h"
#include "frond-fit-lanes.h"

#include <string.h>

void
frond_equations_begin (FrondEquations *self, guint size)
{
  self->size = size;
  memset (self->matrix, 0, sizeof (double) * size * size);
  memset (self->gradient, 0, sizeof (double) * size);
}

/* Four products at a time, since each alone would wait on its own sum. */
FROND_KERNEL void
frond_equations_add_rows (FrondEquations *self, const float *columns, guint n_rows)
{
  const gsize length = n_rows / FROND_FLOAT_LANES;
  const FrondFloats *all = (const FrondFloats *) columns;

  for (gsize i = 0; i <= self->size; i++)
    {
      double *sums = i < self->size ? self->matrix + i * self->size : self->gradient;
      const gsize count = MIN (i + 1, self->size);

      for (gsize j = 0; j < count; j += 4)
        {
          const FrondFloats *others[4];
          FrondFloats products[4] = { 0 };

          for (gsize k = 0; k < 4; k++)
            others[k] = all + MIN (j + k, i) * length;
          for (gsize row = 0; row < length; row++)
            for (gsize k = 0; k < 4; k++)
              products[k] += all[i * length + row] * others[k][row];
          for (gsize k = 0; k < 4 && j + k < count; k++)
            sums[j + k] += FROND_LANES_SUM (products[k]);
        }
    }
}

static double *
get_entry (FrondEquations *self, gsize i, gsize j)
{
  return &self->factor[MAX (i, j) * self->size + MIN (i, j)];
}

/* Damping charges for how far a map's image moves, whichever coefficients move it. */
static void
damp_map (FrondEquations *self, const FrondEllipse *ellipse, guint first, double charge)
{
  /* Or a thin figure would let the coefficients that act across it run wild. */
  const double least = 0.002 * (ellipse->xx + ellipse->yy);

  for (guint i = first; i < first + FROND_SHAPE_UNKNOWNS; i += FROND_UNKNOWN_C)
    {
      *get_entry (self, i, i) += charge * (ellipse->xx + least);
      *get_entry (self, i + 1, i) += charge * ellipse->xy;
      *get_entry (self, i + 1, i + 1) += charge * (ellipse->yy + least);
      *get_entry (self, i + 2, i + 2) += charge;
    }
}

/* Charges for any change to u·(unknown i) + v·(unknown j). */
static void
tie (FrondEquations *self, guint i, double u, guint j, double v, double charge)
{
  *get_entry (self, i, i) += charge * u * u;
  *get_entry (self, i, j) += charge * u * v;
  *get_entry (self, j, j) += charge * v * v;
}

static void
hold (FrondEquations *self, guint unknown)
{
  for (guint j = 0; j < self->size; j++)
    *get_entry (self, unknown, j) = j == unknown;
  self->step[unknown] = 0;
}

static void
restrict_map (FrondEquations *self,
              const FrondFitTarget *target,
              const FrondTrialMap *map,
              guint first)
{
  const guint a = first + FROND_UNKNOWN_A, b = first + FROND_UNKNOWN_B;
  const guint c = first + FROND_UNKNOWN_C, d = first + FROND_UNKNOWN_D;

  if (map->freedom == FROND_FREEDOM_FULL && target->similarities)
    {
      const double sign = frond_affine_determinant (&map->affine) < 0 ? -1 : 1;
      const double stiff = 1e4 * (*get_entry (self, a, a) + *get_entry (self, d, d));

      tie (self, a, 1, d, -sign, stiff);
      tie (self, b, target->aspect, c, sign / target->aspect, stiff);
    }
  for (guint i = 0; i < FROND_SHAPE_UNKNOWNS && map->freedom != FROND_FREEDOM_FULL; i++)
    if (map->freedom == FROND_FREEDOM_NONE || (i != FROND_UNKNOWN_E && i != FROND_UNKNOWN_F))
      hold (self, first + i);
}

static void
move_map (const FrondFitTarget *target, const double *step, FrondTrialMap *map)
{
  const FrondAffine change = {
    step[FROND_UNKNOWN_A], step[FROND_UNKNOWN_B], step[FROND_UNKNOWN_C],
    step[FROND_UNKNOWN_D], step[FROND_UNKNOWN_E], step[FROND_UNKNOWN_F]
  };
  const double least_probability = 1e-6;

  if (target->weights)
    {
      map->probability *= exp (CLAMP (step[FROND_UNKNOWN_LOG_P], -2, 1));
      map->probability = CLAMP (map->probability, least_probability, 1);
    }
  if (map->freedom == FROND_FREEDOM_NONE)
    return;
  map->affine = frond_affine_add (&map->affine, &change);
  if (map->freedom == FROND_FREEDOM_FULL)
    frond_fit_target_constrain (target, &map->affine);
}

static double
get_stiffness (const FrondEquations *self, guint first)
{
  return (self->matrix[(first + FROND_UNKNOWN_E) * (self->size + 1)]
          + self->matrix[(first + FROND_UNKNOWN_F) * (self->size + 1)])
         / 2;
}

void
frond_equations_step (FrondEquations *self,
                      const FrondFitTarget *target,
                      double damping,
                      FrondTrialMap *maps,
                      guint count)
{
  const guint stride = target->weights ? FROND_MASS_UNKNOWNS : FROND_SHAPE_UNKNOWNS;
  double mean_stiffness = 1e-20;

  memcpy (self->factor, self->matrix, sizeof (double) * self->size * self->size);
  for (guint i = 0; i < self->size; i++)
    {
      self->step[i] = -self->gradient[i];
      if (i >= count * stride || i % stride == FROND_UNKNOWN_LOG_P)
        *get_entry (self, i, i) = *get_entry (self, i, i) * (1 + damping) + 1e-20;
    }
  for (guint i = 0; i < count; i++)
    mean_stiffness += get_stiffness (self, i * stride) / count;
  for (guint i = 0; i < count; i++)
    {
      damp_map (self, &target->ellipse, i * stride,
                damping * (get_stiffness (self, i * stride) + 0.05 * mean_stiffness));
      restrict_map (self, target, &maps[i], i * stride);
    }
  if (!frond_cholesky_solve (self->factor, self->step, self->size))
    memset (self->step, 0, sizeof (double) * self->size);
  for (guint i = 0; i < count; i++)
    move_map (target, self->step + i * stride, &maps[i]);
}

#include "frond-spectrum.h"

#include "frond-blur.h"
#include "frond-buffer.h"
#include "frond-loops.h"

#include <stdlib.h>

enum
{
  LATTICE_REACH = 40,
  MAX_HALF_SIDE = 200,
};

/* These are in radians for each standard deviation of the figure. */
#define LATTICE_STEP 1.2
#define TABLE_STEP 0.18

typedef struct
{
  double x, y, rank;
} Frequency;

static int
compare_ranks (const void *a, const void *b)
{
  const double p = ((const Frequency *) a)->rank, q = ((const Frequency *) b)->rank;

  return (p > q) - (p < q);
}

/* A triangular lattice, as it would be if the figure were round, up to where blur or cells would
 * drown the figure. Returns the highest. */
static double
choose_frequencies (FrondSpectrum *self, const FrondFitTarget *target)
{
  const double spread = sqrt (MAX (target->ellipse.xx, target->ellipse.yy));
  const double limit = MIN (2.6 / sqrt (self->blur + 1), (MAX_HALF_SIDE - 2) * TABLE_STEP / spread);
  g_autofree Frequency *all = g_new (Frequency, LATTICE_REACH * (2 * LATTICE_REACH + 1));
  double highest = 0;
  guint count = 0;

  for (int v = 0; v < LATTICE_REACH; v++)
    for (int u = v > 0 ? -LATTICE_REACH : 0; u <= LATTICE_REACH; u++)
      {
        const FrondPoint round = { LATTICE_STEP * (u + v % 2 / 2.0),
                                   LATTICE_STEP * v * sqrt (0.75) };
        const FrondPoint w = frond_affine_apply (&target->to_circle, round);

        /* The last term leaves no ties, which qsort() might break either way. */
        all[count] = (Frequency){ w.x, w.y, frond_point_dot (round, round) + 1e-7 * count };
        count += hypot (w.x, w.y) <= limit;
      }
  qsort (all, count, sizeof *all, compare_ranks);
  self->count = MIN (count, FROND_SPECTRUM_SIZE);
  for (guint i = 0; i < self->count; i++)
    {
      self->x[i] = (float) all[i].x;
      self->y[i] = (float) all[i].y;
      highest = MAX (highest, hypot (all[i].x, all[i].y));
    }
  return highest;
}

/* Adds (re + i·im) times `from` to `to`. Each holds `count` real parts, then the imaginary ones. */
FROND_KERNEL static void
add_multiple (float *restrict to, const float *restrict from, float re, float im, int count)
{
  for (int i = 0; i < count; i++)
    {
      to[i] += re * from[i] - im * from[count + i];
      to[count + i] += re * from[count + i] + im * from[i];
    }
}

/* The waves across each column of cells, then their sum over each row of cells, and then over the
 * rows. The half with ωy < 0 is the conjugate of the other. */
static void
transform (FrondSpectrum *self, const FrondFitTarget *target, float *scratch)
{
  const FrondFigure *figure = target->figure;
  const int width = 2 * self->half_width + 1, line = 2 * width;
  float *waves = scratch, *rows = waves + line * figure->width,
        *sums = rows + line * figure->height;
  FrondSpectrumEntry *middle = self->table + self->half_height * width + self->half_width;

  for (int column = 0; column < figure->width; column++)
    for (int u = 0; u < width; u++)
      sincosf ((float) ((column + 0.5 - target->origin.x) * (u - self->half_width) * self->step_x),
               &waves[column * line + width + u], &waves[column * line + u]);
  for (int i = 0; i < figure->width * figure->height; i++)
    if (figure->mass[i] > 1e-12)
      add_multiple (rows + i / figure->width * line, waves + i % figure->width * line,
                    figure->mass[i], 0, width);
  for (int v = 0; v <= self->half_height; v++, sums += line)
    {
      const double wy = v * (double) self->step_y;

      for (int row = 0; row < figure->height; row++)
        add_multiple (sums, rows + row * line, (float) cos ((row + 0.5 - target->origin.y) * wy),
                      (float) sin ((row + 0.5 - target->origin.y) * wy), width);
      for (int u = -self->half_width; u <= self->half_width; u++)
        {
          const double wx = u * (double) self->step_x;
          const float gain =
              (float) exp (MIN ((self->blur + 1.0 / 12) * (wx * wx + wy * wy) / 2, 5));
          const float re = gain * sums[self->half_width + u];
          const float im = gain * sums[width + self->half_width + u];

          middle[v * width + u] = (FrondSpectrumEntry){ re, im };
          middle[-v * width - u] = (FrondSpectrumEntry){ re, -im };
        }
    }
}

static void
differentiate (FrondSpectrum *self)
{
  const int width = 2 * self->half_width + 1;

  for (int v = 1; v < 2 * self->half_height; v++)
    for (int u = 1; u < width - 1; u++)
      {
        FrondSpectrumEntry *e = &self->table[v * width + u];

        e->x_re = (e[1].re - e[-1].re) / (2 * self->step_x);
        e->x_im = (e[1].im - e[-1].im) / (2 * self->step_x);
        e->y_re = (e[width].re - e[-width].re) / (2 * self->step_y);
        e->y_im = (e[width].im - e[-width].im) / (2 * self->step_y);
      }
}

static void
look_up_frequencies (FrondSpectrum *self)
{
  for (guint i = 0; i < self->count; i++)
    {
      const float u = rintf (self->x[i] / self->step_x), v = rintf (self->y[i] / self->step_y);
      const FrondSpectrumEntry *e =
          &self->table[((int) v + self->half_height) * (2 * self->half_width + 1) + (int) u
                       + self->half_width];

      /* Moved onto the table's own, a frequency needs no interpolation. */
      self->x[i] = u * self->step_x;
      self->y[i] = v * self->step_y;
      self->re[i] = e->re;
      self->im[i] = e->im;
    }
}

static void
tabulate_shares (FrondSpectrum *self, const FrondFitTarget *target)
{
  const guint count = MIN (self->count, FROND_SPECTRUM_SMOOTH);

  for (guint j = 0; j < FROND_GAP_SAMPLES; j++)
    {
      float density = 0;

      for (guint i = 0; i < count; i++)
        {
          const float taper = i == 0 ? 0.5F : expf (-2.0F * (float) i / (float) count);
          const float phase = self->x[i] * target->x[j] + self->y[i] * target->y[j];

          self->to_share[i][j] = taper * cosf (phase);
          self->to_share[FROND_SPECTRUM_SMOOTH + i][j] = taper * sinf (phase);
          density += taper * (self->re[i] * cosf (phase) + self->im[i] * sinf (phase));
        }
      for (guint i = 0; i < 2 * FROND_SPECTRUM_SMOOTH; i++)
        self->to_share[i][j] /= MAX (density, 0.1F);
    }
}

FrondSpectrum *
frond_spectrum_new (const FrondFitTarget *target, GError **error)
{
  const FrondFigure *figure = target->figure;
  g_autoptr (FrondSpectrum) self = g_new0 (FrondSpectrum, 1);
  frond_autobuffer float *scratch = NULL;
  double highest;
  gsize width;

  self->blur = frond_blur_estimate (figure);
  highest = choose_frequencies (self, target);
  self->step_x = (float) (TABLE_STEP / sqrt (target->ellipse.xx));
  self->step_y = (float) (TABLE_STEP / sqrt (target->ellipse.yy));
  self->half_width = (int) (highest / self->step_x) + 2;
  self->half_height = (int) (highest / self->step_y) + 2;
  width = 2 * self->half_width + 1;
  self->table = frond_buffer_new (width * (2 * self->half_height + 1), sizeof *self->table, error);
  if (self->table != NULL)
    scratch = frond_buffer_new_cleared (figure->width + figure->height + self->half_height + 1,
                                        2 * width * sizeof *scratch, error);
  if (scratch == NULL)
    return NULL;
  transform (self, target, scratch);
  differentiate (self);
  look_up_frequencies (self);
  tabulate_shares (self, target);
  return g_steal_pointer (&self);
}

void
frond_spectrum_free (FrondSpectrum *self)
{
  frond_buffer_free (self->table);
  g_free (self);
}

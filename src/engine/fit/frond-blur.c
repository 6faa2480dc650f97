#include "frond-blur.h"

#include "frond-figure-cells.h"
#include "frond-loops.h"

#include <complex.h>
#include <math.h>
#include <string.h>

enum
{
  N_RINGS = 14,
  N_DIRECTIONS = 12,
  OCTAVE = 3, /* rings from one frequency to its double */
  TAPER = 6,  /* cells at the picture's edge, where a cut would look sharp */
  MAX_REACH = 64,
};

static double
get_taper (int index, int count)
{
  const double t = MIN ((MIN (index, count - 1 - index) + 0.5) / TAPER, 1);

  return t * t * (3 - 2 * t);
}

static double
get_power (const FrondFigure *figure, FrondFigureRange range, double wx, double wy)
{
  double complex across[FROND_FIGURE_MAX_SIDE], sum = 0;

  for (int column = range.column; column < range.column + range.width; column++)
    across[column] = get_taper (column, figure->width) * cexp (I * wx * column);
  for (int row = range.row; row < range.row + range.height; row++)
    {
      double complex line = 0;

      for (int column = range.column; column < range.column + range.width; column++)
        line += figure->mass[row * figure->width + column] * across[column];
      sum += line * get_taper (row, figure->height) * cexp (I * wy * row);
    }
  return creal (sum) * creal (sum) + cimag (sum) * cimag (sum);
}

static double
get_frequency (int ring)
{
  return 2.8 * exp2 ((ring + 1.0 - N_RINGS) / OCTAVE);
}

/* The logarithm's mean over directions that avoid the axes, along which the picture's edges show.
 */
static double
get_ring_level (const FrondFigure *figure, FrondFigureRange range, double frequency)
{
  double sum = 0;

  for (int i = 0; i < N_DIRECTIONS; i++)
    {
      const double angle = (0.3 + 0.97 * i / (N_DIRECTIONS - 1)) * (i % 2 == 0 ? 1 : -1);

      sum +=
          log (get_power (figure, range, frequency * cos (angle), frequency * sin (angle)) + 1e-30);
    }
  return sum / N_DIRECTIONS;
}

/* Over an octave, the logarithm of a sharp measure's power falls by about its dimension times log
 * 2, and the blur adds the variance times the rise in frequency². Noise can only lessen the fall.
 */
double
frond_blur_estimate (const FrondFigure *figure)
{
  const double usual_fall = 1.4 * G_LN2, greatest_fall = 4.5;
  const FrondFigureRange range = frond_figure_get_range (figure);
  double levels[N_RINGS], surest = 0, variance = 0;

  for (int ring = 0; ring < N_RINGS; ring++)
    levels[ring] = get_ring_level (figure, range, get_frequency (ring));
  for (int ring = OCTAVE; ring < N_RINGS; ring++)
    {
      const double rise = 0.75 * get_frequency (ring) * get_frequency (ring);
      const double fall = levels[ring - OCTAVE] - levels[ring];

      if ((fall - greatest_fall) / rise > surest)
        {
          surest = (fall - greatest_fall) / rise;
          variance = (fall - usual_fall) / rise;
        }
    }
  return variance;
}

/* Along lines of `length` numbers, in which neighbours are `step` apart. */
FROND_KERNEL static void
convolve (const float *restrict from,
          float *restrict to,
          gssize length,
          gssize step,
          const float *kernel,
          int reach)
{
  const gssize block = 2048; /* stays in the nearest cache */

  memset (to, 0, sizeof *to * length);
  for (gssize start = 0; start < length; start += block)
    for (int tap = -reach; tap <= reach; tap++)
      {
        const gssize shift = tap * step, end = MIN (MIN (start + block, length), length - shift);
        const float factor = kernel[ABS (tap)];

        for (gssize i = MAX (start, -shift); i < end; i++)
          to[i] += factor * from[i + shift];
      }
}

void
frond_blur_apply (
    float *cells, float *scratch, int width, int height, int channels, double variance)
{
  const int reach = (int) MIN (ceil (3.2 * sqrt (variance)), MAX_REACH);
  const gssize line = (gssize) width * channels;
  float kernel[MAX_REACH + 1] = { 1 }, total = 1;

  if (reach == 0)
    return;
  for (int i = 1; i <= reach; i++)
    total += 2 * (kernel[i] = (float) exp (-i * i / (2 * variance)));
  for (int i = 0; i <= reach; i++)
    kernel[i] /= total;
  for (int row = 0; row < height; row++)
    convolve (cells + row * line, scratch + row * line, line, channels, kernel, reach);
  convolve (scratch, cells, line * height, line, kernel, reach);
}

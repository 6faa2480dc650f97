/* The collage of a measure, Σ p·f(μ), compared with μ in their spectra. Low frequencies alone make
 * a smooth problem, whose answer is where to start with more of them. */
#include "frond-fit-lanes.h"
#include "frond-objective.h"

#include <string.h>

enum
{
  LANES = FROND_FLOAT_LANES,
  MAX_GROUPS = FROND_SPECTRUM_SIZE / LANES,
  /* Frequencies at which one map is rated, and settled. */
  TO_RATE = 32,
  TO_SETTLE = 48,
};

typedef struct
{
  FrondFloats re, im;
} Complexes;

/* What some maps are to add up to, at the first `count` frequencies. */
typedef struct
{
  guint count;
  double contraction; /* Σ p·s² of any other maps */
  Complexes sum[MAX_GROUPS];
  FrondFloats weight[MAX_GROUPS];
} Goal;

/* exp(i·angle), to 4 decimals: the square of that of half the angle, which is within ±π/2. */
FROND_TEMPLATE void
get_phasor (const FrondFloats *angle, Complexes *phasor)
{
  const float rounder = 0x1.8p23F;
  const FrondFloats turns = *angle * (float) (0.5 / G_PI);
  const FrondFloats t = (turns - ((turns + rounder) - rounder)) * (float) G_PI, t2 = t * t;
  const FrondFloats sine = t * (1 + t2 * (-0.16665681F + t2 * (0.00831238F - t2 * 0.00018492F)));
  const FrondFloats cosine = 1 + t2 * (-0.49993563F + t2 * (0.04150707F - t2 * 0.00127575F));

  *phasor = (Complexes){ cosine * cosine - sine * sine, 2 * sine * cosine };
}

/* φ at (x, y), from the nearest entry and its slopes, and then those slopes. */
FROND_TEMPLATE void
look_up (const FrondSpectrum *spectrum, const FrondFloats *x, const FrondFloats *y, Complexes *jet)
{
  const float rounder = 0x1.8p23F;
  const FrondFloats across = (FrondFloats){ 0 } + (float) spectrum->half_width;
  const FrondFloats down = (FrondFloats){ 0 } + (float) spectrum->half_height;
  FrondFloats u = (*x * (1 / spectrum->step_x) + rounder) - rounder;
  FrondFloats v = (*y * (1 / spectrum->step_y) + rounder) - rounder;
  FrondFloats dx = *x - u * spectrum->step_x, dy = *y - v * spectrum->step_y;
  const FrondInts within = (u * u <= across * across) & (v * v <= down * down);
  const FrondInts index = FROND_TRUNCATE ((v + down) * (2 * across + 1) + u + across) & within;
  FrondFloats re = *x, im = *x, x_re = *x, x_im = *x, y_re = *x, y_im = *x;

#pragma GCC unroll 8
  for (int lane = 0; lane < LANES; lane++)
    {
      const FrondSpectrumEntry *entry = &spectrum->table[index[lane]];

      re[lane] = entry->re;
      im[lane] = entry->im;
      x_re[lane] = entry->x_re;
      x_im[lane] = entry->x_im;
      y_re[lane] = entry->y_re;
      y_im[lane] = entry->y_im;
    }
  jet[0] = (Complexes){ re + dx * x_re + dy * y_re, im + dx * x_im + dy * y_im };
  jet[1] = (Complexes){ x_re, x_im };
  jet[2] = (Complexes){ y_re, y_im };
}

/* The spectrum of a map's part of the collage at one group of frequencies, and its two slopes. */
FROND_TEMPLATE void
get_image (const FrondSpectrum *spectrum, const FrondTrialMap *map, guint group, Complexes *jet)
{
  const FrondAffine *m = &map->affine;
  const FrondFloats wx = ((const FrondFloats *) spectrum->x)[group];
  const FrondFloats wy = ((const FrondFloats *) spectrum->y)[group];
  const FrondFloats x = (float) m->a * wx + (float) m->c * wy;
  const FrondFloats y = (float) m->b * wx + (float) m->d * wy;
  const FrondFloats angle = (float) m->e * wx + (float) m->f * wy;
  const float p = (float) map->probability;
  Complexes phasor;

  get_phasor (&angle, &phasor);
  look_up (spectrum, &x, &y, jet);
  for (int i = 0; i < 3; i++)
    jet[i] = (Complexes){ p * (phasor.re * jet[i].re - phasor.im * jet[i].im),
                          p * (phasor.re * jet[i].im + phasor.im * jet[i].re) };
}

static double
get_contraction (const FrondTrialMap *maps, guint count)
{
  double sum = 0;

  for (guint i = 0; i < count; i++)
    sum += maps[i].probability * frond_get_square_scale (&maps[i].affine);
  return sum;
}

/* An error in the collage's covariance is this many times as large in the attractor's. Without it,
 * maps near the identity would make the best collage. */
static double
get_gain (double contraction)
{
  return 1 / (1 - MIN (contraction, 0.99));
}

/* `remainder` is as in the workspace, or NULL for the whole figure. */
FROND_TEMPLATE void
set_goal (Goal *goal, const FrondFitWorkspace *work, const float *remainder, guint count)
{
  const FrondSpectrum *spectrum = work->spectrum;
  const FrondFloats lanes = { 0, 1, 2, 3, 4, 5, 6, 7 }, zero = { 0 };
  const float *re = remainder != NULL ? remainder : spectrum->re;
  const float *im = remainder != NULL ? remainder + FROND_SPECTRUM_SMOOTH : spectrum->im;

  goal->count = MIN (count, (spectrum->count + LANES - 1) / LANES * LANES);
  goal->contraction = remainder != NULL ? work->rest_contraction : 0;
  for (guint i = 0; i < goal->count / LANES; i++)
    {
      const FrondFloats rank = lanes + (float) (i * LANES);

      goal->sum[i] = (Complexes){ ((const FrondFloats *) re)[i], ((const FrondFloats *) im)[i] };
      goal->weight[i] = FROND_SELECT (rank < (float) spectrum->count,
                                      1 / (1 + 2 * rank / (float) goal->count), zero);
    }
}

/* Fills the columns of a map's unknowns at one group of frequencies, and adds its part to `sum`. */
FROND_TEMPLATE void
add_image (const FrondSpectrum *spectrum,
           const FrondTrialMap *map,
           guint group,
           const Goal *goal,
           Complexes *columns,
           Complexes *sum)
{
  const FrondFloats w = goal->weight[group];
  const FrondFloats along[2] = { w * ((const FrondFloats *) spectrum->x)[group],
                                 w * ((const FrondFloats *) spectrum->y)[group] };
  const guint length = goal->count / LANES;
  Complexes jet[3];

  get_image (spectrum, map, group, jet);
  for (guint i = 0; i < 2; i++)
    {
      Complexes *own = columns + i * FROND_UNKNOWN_C * length + group;

      own[FROND_UNKNOWN_A * length] = (Complexes){ along[i] * jet[1].re, along[i] * jet[1].im };
      own[FROND_UNKNOWN_B * length] = (Complexes){ along[i] * jet[2].re, along[i] * jet[2].im };
      own[FROND_UNKNOWN_E * length] = (Complexes){ -along[i] * jet[0].im, along[i] * jet[0].re };
    }
  columns[FROND_UNKNOWN_LOG_P * length + group] = (Complexes){ w * jet[0].re, w * jet[0].im };
  sum->re += w * jet[0].re;
  sum->im += w * jet[0].im;
}

/* Returns the error, and leaves the columns for frond_equations_add_rows(). */
FROND_KERNEL static double
compare (FrondFitWorkspace *work, const Goal *goal, const FrondTrialMap *maps, guint count)
{
  const guint length = goal->count / LANES;
  const double gain = get_gain (goal->contraction + get_contraction (maps, count));
  Complexes *columns = (Complexes *) work->columns;
  Complexes *residuals = columns + count * FROND_MASS_UNKNOWNS * length;
  FrondFloats squares = { 0 };

  for (guint group = 0; group < length; group++)
    {
      Complexes sum = { -goal->weight[group] * goal->sum[group].re,
                        -goal->weight[group] * goal->sum[group].im };

      for (guint i = 0; i < count; i++)
        add_image (work->spectrum, &maps[i], group, goal,
                   columns + i * FROND_MASS_UNKNOWNS * length, &sum);
      residuals[group] = sum;
      squares += sum.re * sum.re + sum.im * sum.im;
    }
  return FROND_LANES_SUM (squares) * gain * gain;
}

/* After compare(). The gain's own slope is left out of the matrix, where it is of second order. */
static void
linearise (
    FrondFitWorkspace *work, const Goal *goal, const FrondTrialMap *maps, guint count, double error)
{
  const double gain = get_gain (goal->contraction + get_contraction (maps, count));

  frond_equations_begin (&work->equations, count * FROND_MASS_UNKNOWNS);
  frond_equations_add_rows (&work->equations, work->columns, 2 * goal->count);
  for (guint i = 0; i < count; i++)
    {
      double *gradient = work->equations.gradient + i * FROND_MASS_UNKNOWNS;
      const FrondAffine *m = &maps[i].affine;
      const double pull = error / gain * maps[i].probability;

      gradient[FROND_UNKNOWN_A] += pull * m->a;
      gradient[FROND_UNKNOWN_B] += pull * m->b;
      gradient[FROND_UNKNOWN_C] += pull * m->c;
      gradient[FROND_UNKNOWN_D] += pull * m->d;
      gradient[FROND_UNKNOWN_LOG_P] += pull * frond_get_square_scale (m);
    }
}

/* Levenberg and Marquardt's method. */
static double
descend (FrondFitWorkspace *work, const Goal *goal, guint steps, FrondTrialMap *maps, guint count)
{
  double least = compare (work, goal, maps, count), damping = 0.03;
  gboolean moved = TRUE;

  for (guint step = 0; step < steps; step++)
    {
      FrondTrialMap next[FROND_FIT_MAX_MAPS];
      double error, fall;

      if (moved)
        linearise (work, goal, maps, count, least);
      memcpy (next, maps, sizeof *maps * count);
      frond_equations_step (&work->equations, work->target, damping, next, count);
      error = compare (work, goal, next, count);
      fall = 1 - error / least;
      moved = fall > 0;
      damping *= moved ? 0.3 : 8;
      if (!moved)
        continue;
      least = error;
      memcpy (maps, next, sizeof *maps * count);
      if (fall < 0.02)
        break;
    }
  return least;
}

FROND_KERNEL static void
find_gap (FrondFitWorkspace *work, const FrondTrial *rest, float *restrict gap)
{
  const FrondSpectrum *spectrum = work->spectrum;
  FrondFloats *re = (FrondFloats *) work->remainder, *im = re + FROND_SPECTRUM_SMOOTH / LANES;

  for (guint group = 0; group < FROND_SPECTRUM_SMOOTH / LANES; group++)
    {
      re[group] = ((const FrondFloats *) spectrum->re)[group];
      im[group] = ((const FrondFloats *) spectrum->im)[group];
      for (guint i = 0; i < rest->count; i++)
        {
          Complexes jet[3];

          get_image (spectrum, &rest->maps[i], group, jet);
          re[group] -= jet[0].re;
          im[group] -= jet[0].im;
        }
    }
  work->rest_contraction = get_contraction (rest->maps, rest->count);
  memset (gap, 0, sizeof *gap * FROND_GAP_SAMPLES);
  for (guint i = 0; i < 2 * FROND_SPECTRUM_SMOOTH; i++)
    for (guint j = 0; j < FROND_GAP_SAMPLES; j++)
      gap[j] += work->remainder[i] * spectrum->to_share[i][j];
  for (guint j = 0; j < FROND_GAP_SAMPLES; j++)
    gap[j] = CLAMP (gap[j], 0, 1);
}

/* The best probability is a projection. */
FROND_KERNEL static double
rate_map (FrondFitWorkspace *work, FrondTrialMap *map)
{
  FrondFloats own = { 0 }, shared = { 0 }, all = { 0 };
  double p, gain;
  Goal goal;

  set_goal (&goal, work, work->remainder, TO_RATE);
  map->probability = 1;
  for (guint i = 0; i < goal.count / LANES; i++)
    {
      const FrondFloats w = goal.weight[i] * goal.weight[i];
      Complexes jet[3];

      get_image (work->spectrum, map, i, jet);
      own += w * (jet[0].re * jet[0].re + jet[0].im * jet[0].im);
      shared += w * (jet[0].re * goal.sum[i].re + jet[0].im * goal.sum[i].im);
      all += w * (goal.sum[i].re * goal.sum[i].re + goal.sum[i].im * goal.sum[i].im);
    }
  p = FROND_LANES_SUM (shared) / FROND_LANES_SUM (own);
  p = map->probability = CLAMP (p, 0.01, 0.95);
  gain = get_gain (goal.contraction + get_contraction (map, 1));
  return (FROND_LANES_SUM (all) - p * (2 * FROND_LANES_SUM (shared) - p * FROND_LANES_SUM (own)))
         * gain * gain;
}

static double
settle_map (FrondFitWorkspace *work, FrondTrialMap *map)
{
  Goal goal;

  set_goal (&goal, work, work->remainder, TO_SETTLE);
  return descend (work, &goal, 3, map, 1);
}

static double
settle (FrondFitWorkspace *work, FrondTrial *trial, FrondDetail detail)
{
  Goal goal;

  set_goal (&goal, work, NULL,
            detail == FROND_DETAIL_COARSE ? FROND_SPECTRUM_SMOOTH : FROND_SPECTRUM_SIZE);
  frond_trial_normalise (trial);
  return descend (work, &goal, 15, trial->maps, trial->count);
}

const FrondObjective frond_mass_objective = { find_gap, rate_map, settle_map, settle };

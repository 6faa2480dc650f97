/* What maps are to match: a figure's shape, or its mass. Each is matched in two ways. The collage,
 * the figure's images under the maps, is quick to compare with it and guides the search. The
 * attractor is what counts in the end. */
#pragma once

#include "frond-deadline.h"
#include "frond-equations.h"
#include "frond-spectrum.h"

typedef enum
{
  FROND_DETAIL_COARSE,
  FROND_DETAIL_FINE,
} FrondDetail;

/* One thread's working memory. */
typedef struct
{
  const FrondFitTarget *target;
  const FrondSpectrum *spectrum; /* where weights are fitted */
  /* What the maps given to find_gap() leave to be done: a number for each sample, or two for each
   * frequency. */
  float remainder[FROND_TARGET_SAMPLES];
  double rest_contraction;
  FrondEquations equations;
  float columns[(FROND_MAX_UNKNOWNS + 1) * 2 * FROND_SPECTRUM_SIZE];
} FrondFitWorkspace;

/* Errors are mean squares, or like them, and compare only with others from the same function. */
typedef struct
{
  /* Says of each of the first FROND_GAP_SAMPLES samples how far `rest` leaves it uncovered, from 0
   * to 1. The next two functions add one map to these. */
  void (*find_gap) (FrondFitWorkspace *work, const FrondTrial *rest, float *gap);
  /* These two return the error of the collage. The first may set the map's probability. */
  double (*rate_map) (FrondFitWorkspace *work, FrondTrialMap *map);
  double (*settle_map) (FrondFitWorkspace *work, FrondTrialMap *map);
  /* Moves all the maps to lessen the error of the collage, and returns it. */
  double (*settle) (FrondFitWorkspace *work, FrondTrial *trial, FrondDetail detail);
} FrondObjective;

extern const FrondObjective frond_shape_objective;
extern const FrondObjective frond_mass_objective;

/* How near an attractor is to the figure. Lengths are in cells. */
typedef struct
{
  double error;       /* by how much points miss their cells, or Hellinger's distance */
  double plain_error; /* the part of that which cells and sampling cannot account for */
  FrondFitVerdict verdict;
  double figure_matched, attractor_matched, mean_distance, greatest_distance, misplaced_mass;
  FrondRect bounds; /* of the attractor */
} FrondMatch;

/* These move the maps by at most `steps`, which may be 0, to bring the attractor itself nearer.
 * Past the deadline they only measure. The second gives only the errors, the verdict and the
 * misplaced mass. */
gboolean frond_shape_polish (FrondFitWorkspace *work,
                             FrondTrial *trial,
                             guint steps,
                             const FrondDeadline *deadline,
                             FrondMatch *match,
                             GError **error);
gboolean frond_mass_polish (FrondFitWorkspace *work,
                            FrondTrial *trial,
                            guint steps,
                            const FrondDeadline *deadline,
                            FrondMatch *match,
                            GError **error);

static inline const FrondObjective *
frond_objective_for (const FrondFitTarget *target)
{
  return target->weights ? &frond_mass_objective : &frond_shape_objective;
}

static inline gboolean
frond_polish (FrondFitWorkspace *work,
              FrondTrial *trial,
              guint steps,
              const FrondDeadline *deadline,
              FrondMatch *match,
              GError **error)
{
  return work->target->weights ? frond_mass_polish (work, trial, steps, deadline, match, error)
                               : frond_shape_polish (work, trial, steps, deadline, match, error);
}

/* The mean square of the factors by which a map scales. */
static inline double
frond_get_square_scale (const FrondAffine *m)
{
  return (m->a * m->a + m->b * m->b + m->c * m->c + m->d * m->d) / 2;
}

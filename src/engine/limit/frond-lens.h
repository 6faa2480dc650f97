/* Zoom for the chaos game of an affine one-point system. Few points of an orbit would fall in a
 * small view, so each is sent through one of the pieces of the attractor that meet it. */
#pragma once

#include "frond-limit-job.h"
#include "frond-walk.h"

typedef struct _FrondLens FrondLens;

gboolean frond_lens_helps (const FrondLimitJob *job, const FrondSurvey *survey);

FrondLens *frond_lens_new (const FrondLimitJob *job, const FrondSurvey *survey, GError **error);
void frond_lens_free (FrondLens *self);

/* The probability of all its pieces. */
double frond_lens_get_mass (const FrondLens *self);
/* About the share of the points sent through it that fall in the view; more than 0. */
double frond_lens_get_yield (const FrondLens *self);
/* Whether rounding shows, or too few points fall in the view. */
gboolean frond_lens_is_blurred (const FrondLens *self);
/* The job's pixels, in the coordinates that the lens gives. */
FrondViewport frond_lens_get_viewport (const FrondLens *self);

/* Pieces are picked by their probabilities, unless `evenly` is set or the measure is max-plus. */
void frond_lens_apply (const FrondLens *self,
                       const FrondStride *stride,
                       gboolean evenly,
                       FrondRandom *random,
                       FrondStride *magnified);

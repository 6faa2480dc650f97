/* Zoom for the chaos game of an affine one-point system. Few points of an orbit would fall in a
 * small view, so each is sent through one of the pieces of the attractor that meet it. */
#pragma once

#include "frond-chaos-stream.h"
#include "frond-limit-job.h"

typedef struct _FrondChaosZoom FrondChaosZoom;

gboolean frond_chaos_zoom_helps (const FrondLimitJob *job, const FrondOrbitSample *sample);

FrondChaosZoom *
frond_chaos_zoom_new (const FrondLimitJob *job, const FrondOrbitSample *sample, GError **error);
void frond_chaos_zoom_free (FrondChaosZoom *self);

/* The job's, but that the sets shown are those which the pieces are copies of, by their weights. */
const FrondModel *frond_chaos_zoom_get_model (const FrondChaosZoom *self);
/* The probability of all its pieces. */
double frond_chaos_zoom_get_mass (const FrondChaosZoom *self);
/* About the share of the points sent through it that fall in the view; more than 0. */
double frond_chaos_zoom_get_hit_rate (const FrondChaosZoom *self);
/* Whether rounding shows, or too few points fall in the view. */
gboolean frond_chaos_zoom_is_blurred (const FrondChaosZoom *self);
/* The job's pixels, in the coordinates that the zoom gives. */
FrondViewport frond_chaos_zoom_get_viewport (const FrondChaosZoom *self);

/* Pieces are picked by their probabilities, unless `evenly` is set or the measure is max-plus. */
void frond_chaos_zoom_apply (const FrondChaosZoom *self,
                             const FrondChaosPoints *plotted,
                             gboolean evenly,
                             FrondRandom *random,
                             FrondChaosPoints *magnified);

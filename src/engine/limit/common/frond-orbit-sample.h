/* A first look at an attractor, through a few random orbits. */
#pragma once

#include "frond-alias-table.h"
#include "frond-batch.h"
#include "frond-box.h"
#include "frond-limit-job.h"
#include "frond-set-points.h"

struct _FrondOrbitSample
{
  FrondRect bounds;         /* of the bulk of the attractor */
  double escape_radius;     /* a coordinate beyond this has run away */
  FrondAliasTable *settle;  /* keeps orbits where the measure is (max-plus: where it is 0) */
  FrondAliasTable *explore; /* takes them everywhere */
  FrondQuickMaps *maps;
  FrondBatch pool;      /* points that `settle` leads to, in any set */
  FrondSetPoints *sets; /* the same set by set, if there are several */
  FrondRect set_bounds[FROND_MAX_SETS];
  FrondRect all_bounds; /* with the hidden sets */
};

/* Takes the sample, the first time. Fails with FROND_ERROR_DIVERGES if the orbits run away. */
const FrondOrbitSample *frond_limit_job_get_sample (const FrondLimitJob *job, GError **error);
void frond_orbit_sample_free (FrondOrbitSample *self);

static inline gboolean
frond_orbit_sample_is_lost (const FrondOrbitSample *self, FrondPoint point)
{
  return !(fabs (point.x) + fabs (point.y) < self->escape_radius);
}

static inline const FrondBatch *
frond_orbit_sample_get_pool (const FrondOrbitSample *self, guint set)
{
  return self->sets != NULL ? &self->sets[set].points : &self->pool;
}

/* The longer side of the bounds. */
static inline double
frond_orbit_sample_get_span (const FrondOrbitSample *self)
{
  return frond_rect_side (self->bounds);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondOrbitSample, frond_orbit_sample_free)

/* Sets FROND_ERROR_NOT_FINITE if an orbit comes to a point where a formula is undefined, and
 * otherwise FROND_ERROR_DIVERGES, naming the maps that expand. */
void frond_divergence_explain (const FrondModel *model, GError **error);

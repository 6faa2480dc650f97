/* A first look at an attractor, through a few random orbits. */
#pragma once

#include "frond-batch.h"
#include "frond-box.h"
#include "frond-control.h"
#include "frond-picker.h"

typedef struct
{
  FrondRect bounds;     /* of the bulk of the attractor */
  double horizon;       /* a coordinate beyond this has run away */
  FrondPicker *settle;  /* keeps orbits where the measure is (max-plus: where it is 0) */
  FrondPicker *explore; /* takes them everywhere */
  FrondBatch pool;      /* points that `settle` leads to */
} FrondSurvey;

/* Fails with FROND_ERROR_DIVERGES if the orbits run away. There must be a map. */
FrondSurvey *
frond_survey_new (const FrondModel *model, const FrondControl *control, GError **error);
void frond_survey_free (FrondSurvey *self);

static inline gboolean
frond_survey_is_lost (const FrondSurvey *self, FrondPoint point)
{
  return !(fabs (point.x) + fabs (point.y) < self->horizon);
}

/* The longer side of the bounds. */
static inline double
frond_survey_get_span (const FrondSurvey *self)
{
  return frond_box_get_side (self->bounds);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondSurvey, frond_survey_free)

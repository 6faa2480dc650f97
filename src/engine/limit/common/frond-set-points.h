/* The latest points that a crowd of orbits has found in each set. With several sets an orbit cannot
 * simply go on: a map is picked first, and then takes a point of its source from here. */
#pragma once

#include "frond-batch.h"

typedef struct
{
  FrondBatch points; /* a ring */
  double weights[FROND_BATCH_SIZE];
  guint n_put;
  guint n_taken[2]; /* in this step: by maps that are on no cycle, and by those that are */
} FrondSetPoints;

/* One for each set, all full of `point`. Free them with frond_buffer_free(). */
FrondSetPoints *frond_set_points_new (const FrondModel *model, FrondPoint point, GError **error);
FrondSetPoints *
frond_set_points_copy (const FrondSetPoints *sets, const FrondModel *model, GError **error);

/* Gives each choice of a map a point of its source and its weight: the newest that it has not yet
 * given, so that few are used twice. */
void frond_set_points_take (FrondSetPoints *sets,
                            const FrondModel *model,
                            const guint16 *choices,
                            guint count,
                            FrondBatch *points,
                            double *weights);

static inline void
frond_set_points_put (FrondSetPoints *self, FrondPoint point, double weight)
{
  const guint place = self->n_put++ % FROND_BATCH_SIZE;

  frond_batch_set (&self->points, place, point);
  self->weights[place] = weight;
}

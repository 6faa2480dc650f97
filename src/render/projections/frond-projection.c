#include "frond-projection.h"

enum
{
  RUN = 32, /* pixels added at once, or passed over at once if all are empty */
};

static FrondProjection
projection_new (
    FrondCoordinate coordinate, FrondMeasure measure, double centre, double step, int count)
{
  FrondProjection self = { coordinate, measure, centre, step, count, g_new (double, count) };

  for (int i = 0; i < count; i++)
    self.weight[i] = frond_measure_zero (measure);
  return self;
}

FrondProjectionPair *
frond_projection_pair_new_empty (const FrondViewport *viewport, FrondMeasure measure)
{
  FrondProjectionPair *self = g_atomic_rc_box_new0 (FrondProjectionPair);

  self->on[FROND_COORDINATE_X] = projection_new (FROND_COORDINATE_X, measure, viewport->centre.x,
                                                 viewport->pixel_width, viewport->width);
  self->on[FROND_COORDINATE_Y] = projection_new (FROND_COORDINATE_Y, measure, viewport->centre.y,
                                                 viewport->pixel_height, viewport->height);
  return self;
}

static inline void
merge_run (FrondMeasure measure, double *restrict totals, const double *restrict weights, int count)
{
  if (measure == FROND_MEASURE_MAX_PLUS)
    for (int i = 0; i < count; i++)
      totals[i] = frond_measure_merge (FROND_MEASURE_MAX_PLUS, totals[i], weights[i]);
  else
    for (int i = 0; i < count; i++)
      totals[i] = frond_measure_merge (FROND_MEASURE_PROBABILITY, totals[i], weights[i]);
}

static inline gboolean
has_owner (const FrondOwner *owners, int count)
{
  FrondOwner any = FROND_OWNER_NONE;

  for (int i = 0; i < count; i++)
    any |= owners[i];
  return any != FROND_OWNER_NONE;
}

/* Returns the weight of the row, which is kept in lanes so that no addition waits for another. */
static double
add_row (double *columns, const FrondField *field, int row)
{
  const int width = field->viewport.width;
  const FrondOwner *owners = field->owner + (gsize) row * width;
  const double *weights = field->weight + (gsize) row * width;
  double lanes[RUN];
  int first = 0;

  for (int i = 0; i < RUN; i++)
    lanes[i] = frond_measure_zero (field->measure);
  for (; first + RUN <= width; first += RUN)
    if (has_owner (owners + first, RUN))
      {
        merge_run (field->measure, columns + first, weights + first, RUN);
        merge_run (field->measure, lanes, weights + first, RUN);
      }
  merge_run (field->measure, columns + first, weights + first, width - first);
  merge_run (field->measure, lanes, weights + first, width - first);
  for (int half = RUN / 2; half > 0; half /= 2)
    merge_run (field->measure, lanes, lanes + half, half);
  return lanes[0];
}

void
frond_projection_pair_add_band (FrondProjectionPair *self, const FrondField *band, int top)
{
  const FrondProjection *x = &self->on[FROND_COORDINATE_X], *y = &self->on[FROND_COORDINATE_Y];

  g_return_if_fail (band->viewport.width == x->count && top + band->viewport.height <= y->count);

  for (int row = 0; row < band->viewport.height; row++)
    y->weight[y->count - 1 - top - row] = add_row (x->weight, band, row);
}

FrondProjectionPair *
frond_projection_pair_new (const FrondField *field, gboolean discrete)
{
  FrondProjectionPair *self = frond_projection_pair_new_empty (&field->viewport, field->measure);

  self->discrete = discrete;
  frond_projection_pair_add_band (self, field, 0);
  return self;
}

FrondProjectionPair *
frond_projection_pair_ref (const FrondProjectionPair *self)
{
  return g_atomic_rc_box_acquire ((FrondProjectionPair *) self);
}

static void
pair_clear (gpointer data)
{
  FrondProjectionPair *self = data;

  for (FrondCoordinate i = 0; i < FROND_N_COORDINATES; i++)
    g_free (self->on[i].weight);
}

void
frond_projection_pair_unref (FrondProjectionPair *self)
{
  g_atomic_rc_box_release_full (self, pair_clear);
}

double
frond_projection_get_total (const FrondProjection *self)
{
  double total = frond_measure_zero (self->measure);

  for (int i = 0; i < self->count; i++)
    total = frond_measure_merge (self->measure, total, self->weight[i]);
  return total;
}

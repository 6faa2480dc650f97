#include "frond-projection-curve.h"

#include "frond-number.h"

#include <glib/gi18n-lib.h>

/* A probability in view that would be printed as 100%. */
static const double ALL = 0.9995;

static FrondQuantity
choose_quantity (const FrondProjectionPair *pair, gboolean cumulative)
{
  if (pair->on[FROND_COORDINATE_X].measure == FROND_MEASURE_MAX_PLUS)
    return FROND_QUANTITY_ENVELOPE;
  if (cumulative)
    return FROND_QUANTITY_DISTRIBUTION;
  return pair->discrete ? FROND_QUANTITY_PROBABILITY : FROND_QUANTITY_DENSITY;
}

static FrondRange
join (FrondRange a, FrondRange b)
{
  return (FrondRange){ MIN (a.low, b.low), MAX (a.high, b.high) };
}

FrondCurve
frond_curve_new (const FrondProjectionPair *pair,
                 FrondCoordinate coordinate,
                 gboolean cumulative,
                 const FrondSharedScales *shared)
{
  const FrondProjection *projection = &pair->on[coordinate];
  FrondCurve self = { projection, choose_quantity (pair, cumulative), FROND_RANGE_EMPTY };
  g_autofree double *values = frond_curve_get_values (&self);

  for (int i = 0; i < projection->count; i++)
    if (projection->weight[i] != frond_measure_zero (projection->measure) && isfinite (values[i]))
      self.range = join (self.range, (FrondRange){ values[i], values[i] });
  if (self.quantity != FROND_QUANTITY_ENVELOPE && self.range.high > 0)
    self.range.low = 0;
  if (shared != NULL && shared->used[coordinate][self.quantity])
    self.range = join (self.range, shared->range[coordinate][self.quantity]);
  return self;
}

void
frond_shared_scales_add (FrondSharedScales *self,
                         const FrondProjectionPair *pair,
                         gboolean cumulative)
{
  for (FrondCoordinate i = 0; i < FROND_N_COORDINATES; i++)
    {
      const FrondCurve curve = frond_curve_new (pair, i, cumulative, self);

      self->used[i][curve.quantity] = TRUE;
      self->range[i][curve.quantity] = curve.range;
    }
}

double *
frond_curve_get_values (const FrondCurve *self)
{
  const FrondProjection *projection = self->projection;
  double *values = g_memdup2 (projection->weight, projection->count * sizeof *values);

  for (int i = 0; i < projection->count; i++)
    if (self->quantity == FROND_QUANTITY_DENSITY)
      values[i] /= projection->step;
    else if (self->quantity == FROND_QUANTITY_DISTRIBUTION && i > 0)
      values[i] += values[i - 1];
  return values;
}

static char *
name_quantity (const FrondCurve *self)
{
  const char *coordinate = frond_coordinate_get_name (self->projection->coordinate);

  switch (self->quantity)
    {
    case FROND_QUANTITY_DENSITY:
      /* Translators: %s is x or y */
      return g_strdup_printf (_ ("Density of %s"), coordinate);
    case FROND_QUANTITY_PROBABILITY:
      /* Translators: %s is x or y */
      return g_strdup_printf (_ ("Probability per pixel of %s"), coordinate);
    case FROND_QUANTITY_DISTRIBUTION:
      /* Translators: %s is x or y */
      return g_strdup_printf (_ ("Distribution function of %s"), coordinate);
    case FROND_QUANTITY_ENVELOPE:
      break;
    }
  /* Translators: %s is x or y */
  return g_strdup_printf (_ ("Greatest weight in view at each %s"), coordinate);
}

char *
frond_curve_get_title (const FrondCurve *self)
{
  const double total = frond_projection_get_total (self->projection);
  g_autofree char *name = name_quantity (self);
  g_autofree char *percentage = NULL;

  /* Max-plus weights do not tell how much is out of view, so their name always speaks of it. */
  if (self->quantity == FROND_QUANTITY_ENVELOPE || total >= ALL)
    return g_steal_pointer (&name);
  percentage = frond_format_value (100 * total, 3);
  /* Translators: as in “Density of x, of only the 25% in view” */
  return g_strdup_printf (_ ("%s, of only the %s%% in view"), name, percentage);
}

char *
frond_curve_describe (const FrondCurve *self)
{
  g_autofree char *title = frond_curve_get_title (self);
  g_autofree char *low = NULL;
  g_autofree char *high = NULL;

  if (self->range.low > self->range.high)
    return g_steal_pointer (&title);
  low = frond_format_value (self->range.low, 3);
  high = frond_format_value (self->range.high, 3);
  /* Translators: as in “Density of x: from 0 to 1.7.” */
  return g_strdup_printf (_ ("%s: from %s to %s."), title, low, high);
}

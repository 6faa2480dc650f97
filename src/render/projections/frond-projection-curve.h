/* A projection as the function that is plotted. */
#pragma once

#include "frond-look.h"
#include "frond-projection.h"

typedef enum
{
  FROND_QUANTITY_DENSITY,      /* a bin's probability, over its width */
  FROND_QUANTITY_PROBABILITY,  /* of a bin */
  FROND_QUANTITY_DISTRIBUTION, /* the probability of a bin and all before it */
  FROND_QUANTITY_ENVELOPE,     /* a bin's greatest max-plus weight */
} FrondQuantity;

#define FROND_N_QUANTITIES (FROND_QUANTITY_ENVELOPE + 1)

/* It borrows its projection. */
typedef struct
{
  const FrondProjection *projection;
  FrondQuantity quantity;
  FrondRange range; /* holds the finite values; it is empty, with low > high, if none has weight */
} FrondCurve;

#define FROND_RANGE_EMPTY ((FrondRange){ INFINITY, -INFINITY })

/* Ranges that the plots of several pictures all hold, so that they have one scale. All zeros holds
 * none. */
typedef struct
{
  gboolean used[FROND_N_COORDINATES][FROND_N_QUANTITIES];
  FrondRange range[FROND_N_COORDINATES][FROND_N_QUANTITIES];
} FrondSharedScales;

void frond_shared_scales_add (FrondSharedScales *self,
                              const FrondProjectionPair *pair,
                              gboolean cumulative);

/* `shared` is optional, and widens the range. */
FrondCurve frond_curve_new (const FrondProjectionPair *pair,
                            FrondCoordinate coordinate,
                            gboolean cumulative,
                            const FrondSharedScales *shared);

/* One for each bin. Free with g_free(). */
double *frond_curve_get_values (const FrondCurve *self);

/* Says what is plotted, and whether that is only a part of the measure. */
char *frond_curve_get_title (const FrondCurve *self);
/* The title and the range, for a screen reader. */
char *frond_curve_describe (const FrondCurve *self);

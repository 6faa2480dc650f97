/* How two fields of one measure differ, pixel by pixel. */
#pragma once

#include "frond-tone.h"

/* The owners in a field of differences: which of the two is heavier there. */
enum
{
  FROND_OWNER_LIVE = 1,
  FROND_OWNER_PINNED,
};

/* Of the pixels that were compared, and of nothing else. It starts as zeros. */
typedef struct
{
  FrondMeasure measure;
  /* The total variation ½ Σ |μ − ν|, or the greatest gap where both have a max-plus weight. */
  double value;
  double live_total, pinned_total; /* of the probabilities */
  guint64 n_shared, n_unshared;    /* pixels where both have weight, and where just one has */
  int leeway;                      /* in pixels */
} FrondDistance;

/* Takes in more pixels. The two fields have the same viewport.
 *
 * Unless both are `exact`, a point may be drawn a pixel from its place in one and not in the other,
 * and in max-plus one such point would make the gap. So a weight is then set against the greatest
 * that the other has nearby. */
void frond_distance_add (FrondDistance *self,
                         const FrondField *live,
                         const FrondField *pinned,
                         gboolean exact);

/* Its weights are |μ − ν|, or for max-plus −|μ − ν|: so either is a weight of its measure. */
FrondField *frond_difference_new (const FrondField *live, const FrondField *pinned, GError **error);

/* The tone for those weights. It suits the differences, or is that of the two fields if `frozen`.
 */
FrondTone frond_difference_choose_tone (const FrondField *difference,
                                        const FrondTone *shared,
                                        gboolean frozen);

/* How large the difference at a position of that tone is, from 0 to 1. */
static inline double
frond_difference_get_size (const FrondTone *tone, double position)
{
  return tone->measure == FROND_MEASURE_MAX_PLUS ? 1 - position : position;
}

/* The same view on fewer pixels, to set against a draft. A pixel that is cut shares its probability
 * by area, and gives its max-plus weight to each part. */
FrondField *
frond_field_coarsen (const FrondField *self, const FrondViewport *viewport, GError **error);

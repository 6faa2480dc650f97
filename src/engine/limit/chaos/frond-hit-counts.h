/* Counts where the samples of the chaos game fall. Each thread has counts of its own, and their
 * total does not depend on which thread took which turn. */
#pragma once

#include "frond-chaos-stream.h"
#include "frond-limit-job.h"

typedef struct _FrondHitRecord FrondHitRecord;

/* For each pixel. The time goes in fetching memory, so in probability nearly all samples touch only
 * one byte. */
typedef struct
{
  guint8 *hits;     /* in probability: the count, modulo 256 */
  double *heaviest; /* in max-plus */
  FrondHitRecord *records;
} FrondHitCounts;

typedef struct
{
  const FrondChaosPoints *plotted;
  guint count;
  gboolean weightless; /* they only mark the attractor */
  /* Below 2¹⁴. The samples of one turn all go to the same counts, which get no earlier turn
   * afterwards. In probability, the first sample in a pixel owns it. */
  guint turn;
} FrondSamples;

gsize frond_hit_counts_get_pixel_size (FrondMeasure measure);
/* Each row must then be emptied. Clear it even after a failure. */
gboolean frond_hit_counts_init (FrondHitCounts *self, const FrondField *field, GError **error);
void frond_hit_counts_empty_row (FrondHitCounts *self, int row, const FrondField *field);
void frond_hit_counts_clear (FrondHitCounts *self);

/* `viewport` has as many pixels as the job's, in the coordinates of the samples. */
void frond_hit_counts_add (FrondHitCounts *self,
                           const FrondSamples *samples,
                           const FrondViewport *viewport,
                           const FrondLimitJob *job);

/* Totals one row of several pictures' counts into a field, with weights in units of `unit`. */
void frond_hit_counts_write_row (const FrondHitCounts *pictures,
                                 guint n_pictures,
                                 int row,
                                 double unit,
                                 FrondOwner spotlit,
                                 FrondField *field);

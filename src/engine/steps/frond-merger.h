/* Finds the equal points of one bucket, by hashing. */
#pragma once

#include "frond-splitter.h"

/* The working memory for `count` points. */
gsize frond_merger_get_scratch_size (gsize count);

/* For a bucket of `count` points that has just been prepared, and has room for one more. Merges the
 * weight of each repeat into the first point that equals it, one after another, and takes the
 * repeats out of the order. Returns how many points remain. The result is of no use once cancelled.
 */
gsize frond_merger_run (const FrondSplitter *splitter,
                        FrondMeasure measure,
                        gsize count,
                        guint8 *scratch);

/* Finds the equal points of one bucket, by hashing. */
#pragma once

#include "frond-splitter.h"

/* The working memory for `count` points. */
gsize frond_merger_get_scratch_size (gsize count);

/* Merges the weight of each repeat into the first point that equals it, in the order in which they
 * stand. `items` come one for each point, in order; those of the repeats are taken out, and the
 * number that remain is returned. The result is of no use once cancelled. */
gsize frond_merger_run (FrondColumns bucket,
                        FrondMeasure measure,
                        FrondItem *items,
                        gsize count,
                        guint8 *scratch,
                        const FrondControl *control);

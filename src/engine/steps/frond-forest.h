/* Works through the buckets on all cores, and joins their trees into one. */
#pragma once

#include "frond-tree-private.h"

/* The working memory that each thread needs, where the largest bucket holds `count` candidates. */
gsize frond_forest_get_scratch_size (gboolean single, gsize count);

/* Merges the equal points in each bucket. With a `leaf_size` other than 0 it also puts the atoms in
 * the order of their tree, and returns that. The job may have failed. */
FrondTree *frond_forest_merge (
    FrondAtoms *atoms, FrondMeasure measure, guint leaf_size, FrondShare share, FrondJob *job);

/* The tree of atoms that are distinct already. They stay as they are, and only points are read. */
FrondTree *frond_forest_build (const FrondAtoms *atoms,
                               guint leaf_size,
                               const FrondControl *control,
                               GError **error);

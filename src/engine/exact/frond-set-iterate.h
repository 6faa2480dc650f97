/* One set's part of an iterate. The searches make one at a time, and know nothing of the others. */
#pragma once

#include "frond-atoms.h"
#include "frond-iterate.h"

typedef struct
{
  FrondAtoms atoms;       /* with their weights within the set */
  FrondTree *tree;        /* NULL after the linear search */
  gboolean in_tree_order; /* otherwise in the order in which they were found */
  FrondStepStats stats;
  guint set; /* of the model, and then what that says of it */
  gboolean shown;
  double share;
} FrondSetIterate;

void frond_set_iterate_clear (FrondSetIterate *self);

/* With its weight within the set. */
FrondAtom frond_set_iterate_get_atom (const FrondSetIterate *self, gsize index);

/* The tree that the step built if that fits, or else a new one. */
FrondTree *frond_set_iterate_get_tree (const FrondSetIterate *self,
                                       guint leaf_size,
                                       const FrondControl *control,
                                       GError **error);

enum
{
  FROND_SCAN_LENGTH = 1024,
};

/* `first` is the index of the first of these atoms, and `count` at most FROND_SCAN_LENGTH. */
typedef void (*FrondColumnsFunc) (FrondColumns columns, gsize first, gsize count, gpointer data);

/* Calls `func` on `count` atoms from `first` on, some at a time, until cancelled. */
void frond_set_iterate_scan_range (const FrondSetIterate *self,
                                   gsize first,
                                   gsize count,
                                   const FrondControl *control,
                                   FrondColumnsFunc func,
                                   gpointer data);

/* Likewise on ranges, in order, that include all the atoms in `cells`. */
void frond_set_iterate_scan (const FrondSetIterate *self,
                             FrondCellRange cells,
                             const FrondControl *control,
                             FrondColumnsFunc func,
                             gpointer data);

static inline FrondAtom
frond_columns_get_atom (FrondColumns self, gsize i, guint set)
{
  return (FrondAtom){ frond_points_get (self.single, self.points, i), self.weights[i],
                      self.owners[i], set };
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondSetIterate, frond_set_iterate_clear)

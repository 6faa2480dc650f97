/* A system as the engines see it: the active maps, with weights normalised and nothing about looks.
 * Immutable, so threads may share it.
 *
 * It has sets, and each map takes one of them into one. A set's measure is the weighted sum of its
 * maps' images, and has the weight of everything. Most systems have one set. One with memory has a
 * set for each of its maps, where that came last, and a copy of the map from each set that it may
 * follow. Sets that are empty, or that nothing shown depends on, are left out. */
#pragma once

#include "frond-system.h"

typedef struct
{
  guint index;    /* its place in the system; people count from 1 */
  guint from, to; /* sets of the model */
  double weight;  /* p or q, by the model's measure; normalised among the maps into its set */
  gboolean affine;
  FrondCoefficients coefficients; /* if affine */
  FrondFormula *x, *y;
} FrondModelMap;

typedef struct
{
  guint first_map, n_maps; /* those into it */
  guint named;             /* the set of the system that it is, or is part of */
  gboolean shown;
  double share;    /* its weight in the picture, which is that of nothing if it is hidden */
  guint component; /* the same for sets that lead to each other */
} FrondModelSet;

typedef struct
{
  FrondOrder order;
  FrondMeasure measure;
  FrondPrecision precision;
  FrondRect region;
  FrondPoint *start; /* at least one point; they share the weight evenly and may repeat */
  gsize n_start;
  FrondModelMap *maps;
  guint n_maps;    /* may be 0: then every picture after the start is empty */
  gboolean affine; /* all maps are */
  FrondModelSet *sets;
  guint n_sets;    /* at least 1. Each begins with the start points. */
  gboolean memory; /* there is a set for each map that is used */
} FrondModel;

FrondModel *frond_model_new (const FrondSystem *system);
/* The one-point model with the same iterates, or NULL unless this is a two-point model whose maps
 * each use only one of their points. */
FrondModel *frond_model_reduce_order (const FrondModel *self);
FrondModel *frond_model_ref (const FrondModel *self);
void frond_model_unref (FrondModel *self);
/* Whether every engine would give the same results for both. */
gboolean frond_model_equal (const FrondModel *a, const FrondModel *b);

/* Only these maps need contract. */
static inline gboolean
frond_model_is_on_cycle (const FrondModel *self, const FrondModelMap *map)
{
  return self->sets[map->from].component == self->sets[map->to].component;
}

/* The first and the end of the maps into a set. */
static inline const FrondModelMap *
frond_model_begin (const FrondModel *self, guint set)
{
  return self->maps + self->sets[set].first_map;
}

static inline const FrondModelMap *
frond_model_end (const FrondModel *self, guint set)
{
  return frond_model_begin (self, set) + self->sets[set].n_maps;
}

/* In double precision, adding terms left to right. `q` is ignored by a map of order one. */
FrondPoint frond_model_map_apply (const FrondModelMap *map, FrondPoint p, FrondPoint q);
/* The same for a map of a system, by its formulas as typed. */
FrondPoint frond_map_apply (const FrondMap *self, FrondPoint p, FrondPoint q);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondModel, frond_model_unref)

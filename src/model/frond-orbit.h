/* A random orbit, a point at a time: the chaos game as it is played by hand. */
#pragma once

#include "frond-model.h"

typedef struct _FrondOrbit FrondOrbit;

typedef struct
{
  FrondPoint from;    /* the point before */
  FrondPoint partner; /* the second argument: for order two, an earlier point picked at random */
  FrondPoint to;      /* if it is not finite, the next move is from the start again */
  const FrondModelMap *map;
} FrondOrbitMove;

/* Begins at the model's first start point. Maps are picked by their probabilities or, in max-plus,
 * evenly. The same seed gives the same orbit.
 *
 * With several sets there is a point in each, and a move replaces that of its map's target. Only
 * moves into sets that are shown belong in a picture. If the system has memory and no hidden set,
 * each move is from the end of the last. */
FrondOrbit *frond_orbit_new (const FrondModel *model, guint64 seed);
void frond_orbit_free (FrondOrbit *self);

/* The next move is from a random point of the unit square, since a formula may fail at any one. */
void frond_orbit_restart (FrondOrbit *self);
/* FALSE if the model has no maps. */
gboolean frond_orbit_move (FrondOrbit *self, FrondOrbitMove *move);
/* The same, by one of the maps into that set. */
gboolean frond_orbit_move_into (FrondOrbit *self, guint set, FrondOrbitMove *move);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondOrbit, frond_orbit_free)

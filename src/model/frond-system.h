/* A system as the user sees it: all that a .frond file holds.
 *
 * Whoever made or copied a system may change its fields. Once it is shared it never changes, which
 * is what lets the undo history and other threads hold on to it. */
#pragma once

#include "frond-map.h"
#include "frond-parameters.h"

/* Of the coordinates of the exact iterates. Weights are always doubles. */
typedef enum
{
  FROND_PRECISION_DOUBLE,
  FROND_PRECISION_SINGLE,
} FrondPrecision;

typedef struct
{
  char *name;
  gboolean shown;
} FrondSet;

typedef struct
{
  char *name;        /* never NULL; may be empty */
  char *description; /* NULL if it has none */
  FrondOrder order;
  FrondMeasure measure;
  FrondPrecision precision;
  guint iterations;
  FrondNumber region[4]; /* x0, x1, y0, y1 */
  FrondNumber start[2];
  GBytes *start_set;          /* FrondPoints to start from in place of `start`, or NULL */
  FrondParameters parameters; /* changed only through frond-system-parameters.h */
  FrondMap *maps;
  guint n_maps;   /* may be 0 while editing */
  FrondSet *sets; /* the named ones; see frond-sets.h */
  guint n_sets;
  double *memory;          /* a row of factors for each map that comes last, or NULL if all are 1 */
  GBytes *collage;         /* the collage tool's picture as a PNG, or NULL */
  FrondRect collage_place; /* the part of the plane that it covers */
  FrondLook look;
  char *extras; /* key-file text with the keys and groups that Frond does not know, or NULL */
} FrondSystem;

/* The words for these choices in files and on the command line, indexed by value, NULL at
 * the end. */
extern const char *const frond_measure_names[];
extern const char *const frond_precision_names[];

/* No maps, order one, probability, double precision, on the unit square. */
FrondSystem *frond_system_new (void);
FrondSystem *frond_system_copy (const FrondSystem *self);
FrondSystem *frond_system_ref (const FrondSystem *self);
void frond_system_unref (FrondSystem *self);
gboolean frond_system_equal (const FrondSystem *a, const FrondSystem *b);

/* The new map has both weights 0 and a colour not yet in use. It takes the first set into itself,
 * and may follow or precede any map. The pointer to it lasts until the next change to the list of
 * maps. */
FrondMap *frond_system_add_map (FrondSystem *self, FrondFormula *x, FrondFormula *y);
/* From a formula in z, or z1 and z2, which may use the system's parameters. The order of the system
 * is left to the caller. `where` is optional. */
FrondMap *frond_system_add_complex_map (FrondSystem *self,
                                        const char *text,
                                        FrondSpan *where,
                                        GError **error);
/* The coefficients must be finite. */
FrondMap *frond_system_add_affine (FrondSystem *self, const FrondAffine *m);
/* FROND_MAX_MAPS, or fewer with memory. */
guint frond_system_get_max_maps (const FrondSystem *self);
void frond_system_remove_map (FrondSystem *self, guint index);
void frond_system_move_map (FrondSystem *self, guint from, guint to);
/* Whether the map takes part, given what is muted and what is solo. */
gboolean frond_system_map_is_active (const FrondSystem *self, guint index);
/* The map's weight in the system's own measure. */
const FrondNumber *frond_system_get_weight (const FrondSystem *self, guint index);

FrondRect frond_system_get_region (const FrondSystem *self);
void frond_system_set_region (FrondSystem *self, FrondRect region);
FrondPoint frond_system_get_start (const FrondSystem *self);
void frond_system_set_start (FrondSystem *self, FrondPoint start);
/* The saved view, or else the region with a margin. */
FrondView frond_system_get_view (const FrondSystem *self);

/* As many iterations as give a few million points at most. */
guint frond_system_suggest_iterations (const FrondSystem *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondSystem, frond_system_unref)

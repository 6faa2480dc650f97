/* Points of an attractor, one in each cell of a grid that the maps lead to. Images of its points
 * are points of it, so this finds it whatever the weights are. Each of its sets has its own cells.
 */
#pragma once

#include "frond-list.h"
#include "frond-orbit-sample.h"
#include "frond-spots.h"

typedef struct
{
  FrondPoint point;
  double weight;     /* its probability, or the max-plus weight of an address of the point */
  double correction; /* makes the probabilities of its pieces add up to its own exactly */
  FrondPoint mean;   /* of its probability, from the point */
  FrondCovariance spread;
  double side;
  double radius; /* about the point; holds every piece that the graph leads to this cell */
  float gain;    /* the most that later maps stretch it */
  float depth;   /* the part of its radius within which the attractor is solid */
  guint64 key;
  guint32 first_edge, n_edges; /* of those that lead here */
  guint16 index;               /* of the map that led to the point */
  guint8 set;                  /* of the model */
  guint8 real;                 /* FALSE for a point that is only near the attractor */
} FrondGraphCell;

FROND_DEFINE_LIST (FrondGraphCells, frond_graph_cells, FrondGraphCell)

#define FROND_NO_CELL G_MAXUINT32

enum
{
  FROND_REFINEMENT_BITS = 18,
};

/* Cells are smaller where a map moves points by less than one, so that orbits can go on, and where
 * `refinements` asks for it. */
typedef struct
{
  FrondPoint centre;
  double pitch;
  double extent;       /* points further than this from the centre have escaped */
  guint max_level;     /* how many times a cell may be halved */
  guint8 *refinements; /* the least level of each whole cell, by a hash of it; may be NULL */
  gboolean escaped;
  FrondGraphCells cells;
  guint32 *slots; /* a hash table of 1 + the place of a cell */
  guint slot_bits;
} FrondCellSet;

/* Fills an empty set. It stops early if a point escapes, or once there are more than `most`. */
gboolean frond_cell_set_fill (FrondCellSet *self,
                              const FrondLimitJob *job,
                              const FrondGraphCells *seeds,
                              gsize most,
                              GError **error);

/* How far a map has moved a point; infinity if no orbit can come back to that map. */
static inline double
frond_model_measure_move (const FrondModel *model,
                          const FrondModelMap *map,
                          FrondPoint from,
                          FrondPoint to)
{
  return frond_model_is_on_cycle (model, map) ? MAX (fabs (to.x - from.x), fabs (to.y - from.y))
                                              : INFINITY;
}

/* Gives the place of the cell of an image that has `moved` that far, adding one like it if there is
 * none. It is FROND_NO_CELL if the image is undefined or escapes. */
gboolean frond_cell_set_enter (
    FrondCellSet *self, double moved, const FrondGraphCell *image, guint32 *place, GError **error);

/* Asks for at least this level about the point, the next time that a set like it is filled. Returns
 * whether that is news. */
gboolean frond_cell_set_refine (const FrondCellSet *self, FrondPoint point, guint level);

/* Up to a batch of cells, set by set. */
typedef struct
{
  guint16 starts[FROND_MAX_SETS + 2]; /* of each set's, in `places`; the next is their end */
  guint16 places[FROND_BATCH_SIZE];
} FrondCellOrder;

void frond_cell_order_init (FrondCellOrder *self,
                            const FrondGraphCell *cells,
                            gsize count,
                            guint n_sets);

FrondRect frond_graph_cells_get_box (const FrondGraphCells *self);
void frond_cell_set_clear (FrondCellSet *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondCellSet, frond_cell_set_clear)

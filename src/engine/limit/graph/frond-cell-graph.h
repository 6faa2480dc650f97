/* A one-point system as a graph: each map leads from a cell to the cell that holds the image of its
 * point. Every address is a path, so following the edges backwards from all the cells meets every
 * part of the attractor once. Immutable, so threads may share it. */
#pragma once

#include "frond-cell-set.h"
#include "frond-symmetries.h"

typedef enum __attribute__ ((packed))
{
  FROND_EDGE_SMOOTH,
  FROND_EDGE_CONTINUED, /* across a cut near the source's point, another map takes over */
  FROND_EDGE_CUT,       /* there the map jumps, or is undefined */
  FROND_EDGE_CUT_OFF,   /* it stands for what lies across such a jump, beside the cell's own edge */
} FrondEdgeKind;

typedef struct
{
  FrondAffine map; /* from offsets from the source's point to offsets from the target's */
  double weight;
  double stretch; /* the norm of that, and with a proof a bound on the real map's derivative */
  double error;   /* how far the real map is from it, within the source's radius */
  guint32 source, target;
  guint16 index; /* of the map in the model */
  FrondEdgeKind kind;
} FrondGraphEdge;

FROND_DEFINE_LIST (FrondGraphEdges, frond_graph_edges, FrondGraphEdge)

/* Edges are fitted this many sides of a cell from its point. */
#define FROND_EDGE_RADIUS 3

typedef struct
{
  FrondCellSet set;
  FrondGraphEdges edges; /* in the order of their targets */
  double overlap;        /* the area of all the maps' images, turns and mirrors aside */
  double greatest_stretch;
  double steps_per_octave;
  double cost;       /* of a map, in affine ones */
  gboolean unstable; /* formulas stretch so much that pieces do not shrink, nor stay affine */
  gboolean stalls;   /* an orbit all but stops, as at a parabolic point */
  FrondSymmetries *symmetries; /* if turns or mirrors can go on for ever */
  gboolean has_branches;       /* some maps continue others */
  gboolean even;               /* all maps have one weight */
  gboolean bounded_radii;      /* otherwise some radii are cut short, as where orbits expand */
  gboolean redundant;          /* many pieces cover each place, so radii are cut short on purpose */
  double curvature;            /* a proved bound on the maps' |D²f|, or NAN */
} FrondCellGraph;

/* Takes over the cells of `set`. With `with_proof`, it tries to bound every error for certain. */
FrondCellGraph *frond_cell_graph_new (FrondCellSet *set,
                                      const FrondLimitJob *job,
                                      gboolean with_proof,
                                      GError **error);
void frond_cell_graph_free (FrondCellGraph *self);

/* How many times it is worth going over all the edges. */
guint frond_cell_graph_count_sweeps (const FrondCellGraph *self);

/* Sets each cell's weight to its probability within its set, and finds its mean and spread. */
gboolean frond_cell_graph_find_probabilities (FrondCellGraph *self,
                                              const FrondControl *control,
                                              GError **error);

gboolean frond_cell_graph_find_depths (FrondCellGraph *self, GError **error);

/* Finds the edges of all the cells, in no order. */
gboolean frond_cell_graph_connect (FrondCellGraph *self, const FrondLimitJob *job, GError **error);

/* Where many slow maps overlap, the attractor is solid and pieces fill it at random. Holes of this
 * radius, in pixels, are then closed instead of being waited for. */
static inline int
frond_cell_graph_get_closing_radius (const FrondCellGraph *self)
{
  if (self->overlap < 1.5 || self->steps_per_octave < 2.5)
    return 0;
  return self->overlap < 2 || self->steps_per_octave < 5 ? 1 : 2;
}

/* The norm of a map whose entries can be squared. */
static inline double
frond_affine_quick_norm (const FrondAffine *m)
{
  const FrondPoint turn = { m->a + m->d, m->c - m->b }, mirror = { m->a - m->d, m->c + m->b };

  return (sqrt (frond_point_dot (turn, turn)) + sqrt (frond_point_dot (mirror, mirror))) / 2;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondCellGraph, frond_cell_graph_free)

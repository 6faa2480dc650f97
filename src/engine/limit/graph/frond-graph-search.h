/* Follows the graph's edges backwards, largest pieces first, dropping those that miss a rectangle
 * of the picture and plotting those that are smaller than a pixel. */
#pragma once

#include "frond-piece-plot.h"

enum
{
  FROND_N_OCTAVES = 64, /* octave n holds the pieces of radius up to 2ⁿ pixels */
};

/* How a search went. */
typedef struct
{
  double error;     /* the farthest that a plotted piece reaches from its centre, in pixels */
  guint64 n_pieces; /* plotted */
  gboolean merged;  /* some pieces stood for others */
  gboolean cut_short;
  gboolean unproved; /* errors were measured, not bounded */
} FrondSearchOutcome;

typedef struct
{
  const FrondLimitJob *job;
  const FrondCellGraph *graph;
  FrondPiecePlot plot;
  double share; /* of the job's allowance */

  /* The rest starts as zeros. */
  FrondWordList words;
  FrondCellPieces octaves[FROND_N_OCTAVES];
  double square_sides[FROND_N_OCTAVES]; /* for merging */
  guint octave;                         /* in hand, or 0 before the first */
  double work;                          /* in pieces */
  gint64 cheap_refits;                  /* these two are what is left for the octave */
  double refit_work;
  guint n_rounds;  /* since the changed pixels were last counted */
  guint64 n_finds; /* pixels that it has changed */
  gboolean saturated;
  gsize n_filled; /* pixels, since the floors were found */
  FrondSearchOutcome outcome;
} FrondGraphSearch;

/* Adds the pieces of the whole attractor. */
gboolean frond_graph_search_start (FrondGraphSearch *self, GError **error);
/* Adds one that is too large to plot. */
gboolean
frond_graph_search_queue (FrondGraphSearch *self, const FrondCellPiece *piece, GError **error);
/* Works through the octaves down to `last`, leaving the smaller pieces in theirs. */
gboolean frond_graph_search_run (FrondGraphSearch *self, guint last, GError **error);

/* Plots the orbit of a point under each map alone, and the images of that. Near a parabolic point
 * this goes much further than pieces can, whose words grow as long as the orbit. */
void frond_graph_search_plot_runs (FrondGraphSearch *self);

void frond_graph_search_clear (FrondGraphSearch *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondGraphSearch, frond_graph_search_clear)

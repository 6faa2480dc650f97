#include "frond-graph-search.h"

#include "frond-cycles.h"
#include "frond-stencil.h"

/* In pixels: the radius at which a piece is plotted. */
#define SMALL 0.6
#define WIDE 1.5 /* which will do if they overlap, or are within SPACING of each other */
#define SPACING 0.4
#define LOOSE_TOLERANCE 0.8 /* the error that is too much even for a small piece */
/* Refitting is costly, so it is left until pieces are so small that they need it no more. */
#define LAST_REFIT_SIZE 24
#define REFIT_SHARE 0.3 /* of a larger piece's radius */
#define REFITS_PER_PIECE 2
#define CHEAP_REFIT 0.004 /* what part of its work each of those counts for */
#define REFIT_WORK 2e6    /* for each octave beyond those, in evaluations of an affine map */

/* How many pieces an octave may hold: in all, and where they overlap, for each one that fits. */
#define MAX_PIECES 4e5
#define MIN_PIECES 4096
#define LINE_CROWDING 12
#define CROWDING 24
#define WORK_PER_PIXEL                                                                             \
  128 /* in pieces; half of it for the last octave, a quarter for the one before */

#define LEAST_YIELD 2e-3 /* of changed pixels, for each piece */
/* In pieces: what a tile may spend on completing a picture, and more for each pixel that it lights.
 */
#define COMPLETING_WORK 1.2e5
#define WORK_PER_FIND 150
#define FILLINGS 24    /* of the whole rectangle */
#define CHAIN_WORK 2e6 /* for each octave: near a parabolic point, pieces are slow to shrink */

enum
{

  LONGEST_CHEAP_WORD = 256,
  TRIAL_ROUNDS = 6,
  TRIAL_PIECES = 10000,
  FLOOR_INTERVAL = FROND_PLOT_SIDE * FROND_PLOT_SIDE / 2, /* in pieces */
};

static double
count_allowed (const FrondGraphSearch *self, guint octave)
{
  const FrondCellGraph *graph = self->graph;
  const double room = (double) frond_limit_job_get_room (self->job, 16 * sizeof (FrondCellPiece));
  const double most = MAX (MIN (MAX_PIECES * self->job->effort, room), MIN_PIECES);
  const double size = ldexp (1, (int) octave - 1);
  /* The more rounds an octave takes, the fewer pieces each needs to fill the picture. */
  const double rounds =
      MAX (graph->steps_per_octave * frond_model_count_choices (self->job->model) / 12, 1);

  /* Without overlap there are the most where pieces are thin lines. */
  if (!graph->redundant)
    return MIN (LINE_CROWDING * self->plot.open_area / size + 2 * MIN_PIECES * sqrt (self->share),
                most);
  return MIN (CROWDING * self->plot.open_area / (size * size) / rounds
                  + MAX (MIN_PIECES * self->share, 64),
              most);
}

static gboolean
merge (FrondGraphSearch *self, guint octave, double allowed, GError **error)
{
  if (self->square_sides[octave] == 0)
    self->square_sides[octave] = ldexp (1, (int) octave - 3);
  self->outcome.merged = self->outcome.unproved = TRUE;
  return frond_cell_pieces_merge (
      &self->octaves[octave], (gsize) allowed, &self->square_sides[octave], self->graph,
      self->job->model->measure, self->plot.kind == FROND_PLOT_MASS, error);
}

gboolean
frond_graph_search_queue (FrondGraphSearch *self, const FrondCellPiece *piece, GError **error)
{
  const guint highest = self->octave > 0 ? self->octave : FROND_N_OCTAVES - 1;
  const guint octave =
      MIN (piece->size < 0x1p62 ? g_bit_storage ((gulong) piece->size) : highest, highest);
  FrondCellPieces *list = &self->octaves[octave];

  if (list->count == list->capacity && (double) list->count > 4 * count_allowed (self, octave)
      && !merge (self, octave, count_allowed (self, octave), error))
    return FALSE;
  return frond_cell_pieces_append (list, piece, error);
}

static inline gboolean
extend_word (FrondGraphSearch *self,
             FrondCellPiece *piece,
             const FrondGraphEdge *edge,
             GError **error)
{
  const FrondWordLink link = { piece->word, edge - self->graph->edges.items };

  piece->word = self->words.inherited.count + self->words.own.count;
  return self->job->model->affine || frond_word_links_append (&self->words.own, &link, error);
}

static inline void
plot (FrondGraphSearch *self, const FrondCellPiece *piece, const FrondGraphCell *cell)
{
  frond_piece_plot_add (&self->plot, piece, cell);
  self->outcome.n_pieces++;
}

/* An octave may refit each of its pieces a few times, but not a long chain of them. Returns whether
 * the piece is still of use. */
static gboolean
refit (FrondGraphSearch *self, FrondCellPiece *piece)
{
  guint length;

  if (self->refit_work <= 0)
    {
      self->outcome.cut_short |= piece->error > LOOSE_TOLERANCE;
      return piece->error <= MAX (piece->size, 1);
    }
  length =
      frond_cell_piece_refit (piece, &self->words, self->graph, self->job, &self->outcome.unproved);
  self->refit_work -=
      length * FROND_STENCIL_POINTS * self->graph->cost
      * (self->cheap_refits-- > 0 && length <= LONGEST_CHEAP_WORD ? CHEAP_REFIT : 1);
  return piece->kind != FROND_PIECE_EMPTY;
}

/* How far it extends from where it is plotted, in pixels. */
static inline double
get_reach (const FrondCellPiece *piece, const FrondGraphCell *cell)
{
  return piece->size * (1 + sqrt (frond_point_dot (cell->mean, cell->mean)) / cell->radius)
         + piece->error;
}

/* Along a slow orbit a piece reaches much further than its neighbours are from it. */
static inline gboolean
is_small (const FrondGraphSearch *self, const FrondCellPiece *piece, const FrondGraphCell *cell)
{
  if (self->graph->redundant)
    return piece->size <= WIDE + frond_cell_graph_get_closing_radius (self->graph);
  return piece->size <= SMALL
         || (piece->size <= WIDE && piece->size * cell->side <= SPACING * cell->radius);
}

static inline gboolean
needs_refit (const FrondCellPiece *piece, gboolean last)
{
  if (piece->kind == FROND_PIECE_WHOLE && piece->size <= FROND_SMALLEST_MIXED_PIECE)
    return piece->error > LOOSE_TOLERANCE;
  return piece->error > FROND_PIECE_TOLERANCE
         && (last || piece->size < LAST_REFIT_SIZE || piece->error > REFIT_SHARE * piece->size);
}

static inline gboolean
visit (FrondGraphSearch *self,
       const FrondCellPiece *parent,
       const FrondGraphEdge *edge,
       GError **error)
{
  const FrondModel *model = self->job->model;
  const FrondGraphCell *cell = &self->graph->set.cells.items[edge->source];
  const FrondSymmetries *symmetries = self->graph->symmetries;
  FrondCellPiece piece = frond_cell_piece_follow (parent, edge, self->graph);
  const gboolean last = is_small (self, &piece, cell) || cell->n_edges == 0;
  const gboolean inexact = last && needs_refit (&piece, TRUE);

  if (symmetries != NULL && self->plot.kind != FROND_PLOT_MASS)
    piece.symmetry = symmetries->next[parent->symmetry * model->n_maps + edge->index];
  piece.weight = frond_measure_chain (model->measure, parent->weight, edge->weight);
  if (self->plot.kind == FROND_PLOT_MASS)
    piece.multiplicity *= self->graph->set.cells.items[parent->cell].correction;
  if (piece.owner == FROND_OWNER_NONE)
    piece.owner = frond_owner_of (&model->maps[edge->index]);
  if (piece.symmetry == FROND_NO_SYMMETRY
      || ((!last || inexact) && !frond_piece_plot_wants (&self->plot, &piece, cell)))
    return TRUE;
  if ((!last || inexact) && !extend_word (self, &piece, edge, error))
    return FALSE;
  if (inexact && !refit (self, &piece))
    return TRUE;

  if (last && cell->n_edges > 0)
    self->outcome.error = MAX (self->outcome.error, get_reach (&piece, cell));
  if (last
      || (self->plot.kind != FROND_PLOT_MASS && piece.kind == FROND_PIECE_WHOLE
          && piece.error <= LOOSE_TOLERANCE))
    plot (self, &piece, cell);
  return last || frond_graph_search_queue (self, &piece, error);
}

/* Without floors nothing tells where filling is done, so each octave gets only so much. */
static void
fill (FrondGraphSearch *self, const FrondCellPiece *piece, const FrondGraphCell *cell)
{
  if (!self->plot.has_floors && (double) self->n_filled > FILLINGS * self->plot.open_area)
    return;
  self->n_filled += frond_piece_plot_fill (&self->plot, piece, cell);
  if (self->plot.has_floors && self->n_filled > 4 * FLOOR_INTERVAL)
    {
      frond_piece_plot_update_floors (&self->plot);
      self->n_filled = 0;
    }
}

/* A piece is refitted only now, since most of those that overlap are merged away before. */
static gboolean
split (FrondGraphSearch *self, FrondCellPiece *piece, GError **error)
{
  const FrondGraphCell *cell = &self->graph->set.cells.items[piece->cell];

  if (!frond_piece_plot_wants (&self->plot, piece, cell)
      || (needs_refit (piece, FALSE) && !refit (self, piece)))
    return TRUE;
  self->work += cell->n_edges;
  if (cell->depth > 0 && piece->owner != FROND_OWNER_NONE)
    fill (self, piece, cell);
  for (guint i = 0; i < cell->n_edges; i++)
    if (!visit (self, piece, &self->graph->edges.items[cell->first_edge + i], error))
      return FALSE;
  return TRUE;
}

gboolean
frond_graph_search_start (FrondGraphSearch *self, GError **error)
{
  const FrondViewport *viewport = &self->job->viewport;
  const double scale = 1 / frond_limit_job_get_pixel (self->job);

  self->refit_work = INFINITY;
  frond_piece_plot_update_floors (&self->plot);
  for (guint32 i = 0; i < self->graph->set.cells.count; i++)
    {
      const FrondGraphCell *cell = &self->graph->set.cells.items[i];
      const FrondModelSet *set = &self->job->model->sets[cell->set];
      const FrondPoint at = frond_viewport_to_pixel (viewport, cell->point);
      FrondCellPiece whole = {
        .to_pixels = { 1 / viewport->pixel_width, 0, 0, -1 / viewport->pixel_height, at.x, at.y },
        .weight = set->share,
        .size = scale * cell->radius,
        .multiplicity = 1,
        .slope = (float) scale,
        .cell = i,
        .word = FROND_EMPTY_WORD,
      };

      if (!set->shown)
        continue;
      if (self->plot.kind != FROND_PLOT_MASS)
        frond_piece_plot_add_cell (&self->plot, cell, self->job->model);
      if (!split (self, &whole, error)
          || (i % 64 == 0 && !frond_control_proceed (self->job->control, error)))
        return FALSE;
    }
  return TRUE;
}

/* Splits each piece of the octave once. One cell may have very many edges, so the work is watched
 * all along, and past `limit` the pieces are put back. */
static gboolean
run_round (FrondGraphSearch *self, FrondCellPieces *parents, double limit, GError **error)
{
  FrondCellPieces *pieces = &self->octaves[self->octave];

  parents->count = 0;
  FROND_SWAP (*parents, *pieces);
  for (gsize i = 0; i < parents->count; i++)
    {
      FrondCellPiece *piece = &parents->items[i];
      const gboolean ok = self->work < limit ? split (self, piece, error)
                                             : frond_cell_pieces_append (pieces, piece, error);

      if (!ok || (i % 16 == 0 && !frond_control_proceed (self->job->control, error)))
        return FALSE;
    }
  return TRUE;
}

/* Plots what is left of the octave as it is. Near a pole every octave would end so, and the next
 * is given less. */
static void
give_up (FrondGraphSearch *self)
{
  const FrondCellPieces *left = &self->octaves[self->octave];

  for (const FrondCellPiece *piece = left->items; piece < left->items + left->count; piece++)
    if (piece->error <= LOOSE_TOLERANCE)
      plot (self, piece, &self->graph->set.cells.items[piece->cell]);
  self->outcome.cut_short = TRUE;
  self->share = MAX (self->share / 2, self->job->effort / 64);
}

static double
get_allowed_work (const FrondGraphSearch *self)
{
  const FrondCellGraph *graph = self->graph;
  const double rounds =
      4 * graph->steps_per_octave + (graph->symmetries != NULL ? graph->symmetries->count : 0);
  const double area = frond_rect_width (self->plot.rect) * frond_rect_height (self->plot.rect);

  return (CHAIN_WORK + MIN_PIECES * rounds * frond_model_count_choices (self->job->model))
             * self->share
         + ldexp (WORK_PER_PIXEL * area, -(int) self->octave);
}

/* Every piece is plotted as it comes, unless it is for its mass. So where they overlap, and many
 * rounds have changed next to nothing, the picture is done. */
static gboolean
is_saturated (FrondGraphSearch *self)
{
  gboolean saturated;

  if (!self->graph->redundant || !self->plot.has_floors || self->n_rounds++ < TRIAL_ROUNDS
      || self->plot.n_hits < TRIAL_PIECES)
    return FALSE;
  saturated = (double) self->plot.n_changes < LEAST_YIELD * (double) self->plot.n_hits;
  self->n_rounds = self->plot.n_hits = self->plot.n_changes = 0;
  return saturated;
}

/* Once parts may be missing whatever is done, a long search that adds little to what the samples
 * have lit is not worth its time. */
static gboolean
is_fruitless (const FrondGraphSearch *self)
{
  const gboolean incomplete = self->outcome.cut_short || self->graph->stalls
                              || (self->outcome.merged && !self->graph->redundant);

  return self->plot.kind == FROND_PLOT_SUPPORT && self->plot.has_floors && incomplete
         && self->work > COMPLETING_WORK + WORK_PER_FIND * (double) self->n_finds;
}

static gboolean
run_octave (FrondGraphSearch *self, GError **error)
{
  FrondCellPieces *pieces = &self->octaves[self->octave];
  const double limit = self->work + get_allowed_work (self);
  g_auto (FrondCellPieces) parents = { 0 };
  double updated = self->work;

  self->cheap_refits =
      (gint64) (REFITS_PER_PIECE * MIN (self->graph->steps_per_octave, 4)
                * MIN ((double) pieces->count, count_allowed (self, self->octave)));
  self->refit_work = REFIT_WORK * self->share;
  self->n_filled = 0;
  while (pieces->count > 0 && self->work < limit && !self->saturated && !is_fruitless (self))
    {
      const double allowed = count_allowed (self, self->octave);
      const guint64 n_changes = self->plot.n_changes;

      if (((double) pieces->count > allowed && !merge (self, self->octave, allowed, error))
          || !run_round (self, &parents, limit, error))
        return FALSE;
      self->n_finds += self->plot.n_changes - n_changes;
      if (self->work - updated > FLOOR_INTERVAL)
        {
          frond_piece_plot_update_floors (&self->plot);
          updated = self->work;
        }
      self->saturated = is_saturated (self);
    }
  if (pieces->count > 0 && !self->saturated)
    give_up (self);
  frond_cell_pieces_clear (pieces);
  return TRUE;
}

gboolean
frond_graph_search_run (FrondGraphSearch *self, guint last, GError **error)
{
  for (self->octave = FROND_N_OCTAVES - 1; self->octave >= last; self->octave--)
    {
      if (self->octaves[self->octave].count == 0)
        continue;
      frond_piece_plot_update_floors (&self->plot);
      if (!run_octave (self, error))
        return FALSE;
    }
  return TRUE;
}

static void
plot_run (FrondGraphSearch *self,
          const FrondGraphCell *start,
          const FrondModelMap *map,
          double n_steps)
{
  const FrondModel *model = self->job->model;
  const double pixel = frond_limit_job_get_pixel (self->job);
  FrondPoint point = start->point, plotted = point;
  double weight = start->weight, moved = INFINITY;

  for (guint n = 1;
       n < n_steps && moved * n > pixel / 8 && !frond_control_is_cancelled (self->job->control);
       n++)
    {
      const FrondPoint image = frond_model_map_apply (map, point, point);

      moved = frond_point_distance (image, point);
      weight = frond_measure_chain (model->measure, weight, map->weight);
      point = image;
      if (!(frond_point_distance (point, plotted) > pixel / 2))
        continue;
      for (const FrondModelMap *other = model->maps; other < model->maps + model->n_maps; other++)
        if (other->from == map->to && model->sets[other->to].shown)
          frond_piece_plot_add_point (
              &self->plot, frond_model_map_apply (other, point, point),
              frond_measure_chain (model->measure,
                                   frond_measure_chain (model->measure, weight, other->weight),
                                   model->sets[other->to].share),
              frond_owner_of (other));
      plotted = point;
      n_steps -= frond_model_count_choices (model);
    }
}

void
frond_graph_search_plot_runs (FrondGraphSearch *self)
{
  const FrondModel *model = self->job->model;
  const FrondGraphCells *cells = &self->graph->set.cells;
  const FrondGraphCell *firsts[FROND_MAX_SETS] = { NULL };
  const double n_steps =
      REFIT_WORK * self->share / self->graph->cost / frond_model_count_choices (model);

  for (gsize i = cells->count; i-- > 0;)
    firsts[cells->items[i].set] = &cells->items[i];
  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    if (map->from == map->to && firsts[map->to] != NULL)
      plot_run (self, firsts[map->to], map, n_steps);
}

void
frond_graph_search_clear (FrondGraphSearch *self)
{
  for (guint octave = 0; octave < FROND_N_OCTAVES; octave++)
    frond_cell_pieces_clear (&self->octaves[octave]);
  frond_word_links_clear (&self->words.own);
}

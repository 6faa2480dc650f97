/* The engine for any one-point system with a bounded attractor, which it finds from real points.
 *
 * One search finds the pieces of a few dozen pixels. Each tile then has a search of its own, so
 * threads neither share pixels nor affect the result. */
#include "frond-graph.h"

#include "frond-closing.h"
#include "frond-engine-class.h"
#include "frond-error.h"
#include "frond-graph-search.h"
#include "frond-graph-series.h"
#include "frond-parallel.h"

#include <float.h>
#include <glib/gi18n-lib.h>

/* Past these, merging pieces adds more noise than the chaos game has, until that runs thin. */
#define MAX_OVERLAP 1.5
#define CHAOS_ZOOM 100
/* Along the rim of a slow system, offsets all point outwards and add up past a radius cut short. */
#define STEPS_PER_SLACK 30
#define SLOW_STEPS 10     /* for each octave */
#define GAPLESS_STRETCH 3 /* more leaves holes between the images of neighbouring points */
#define SOFT_PITCH 8      /* in pixels */
#define LOOSEST_BOUND 16  /* in pixels; one that is larger says nothing of use */

enum
{
  FIRST_TILE_OCTAVE = 5,
};

typedef struct
{
  FrondSearchOutcome outcome;
  GError *error;
} Tile;

typedef struct
{
  const FrondGraphSearch *whole;
  int columns;
  gsize count;
  Tile *tiles;
} Tiling;

static gboolean
search_tile (FrondGraphSearch *search, const FrondGraphSearch *whole, GError **error)
{
  frond_piece_plot_update_floors (&search->plot);
  for (guint octave = 1; octave <= FIRST_TILE_OCTAVE; octave++)
    for (gsize i = 0; i < whole->octaves[octave].count; i++)
      {
        const FrondCellPiece *piece = &whole->octaves[octave].items[i];

        if (frond_piece_plot_wants (&search->plot, piece,
                                    &whole->graph->set.cells.items[piece->cell])
            && !frond_graph_search_queue (search, piece, error))
          return FALSE;
      }
  return frond_graph_search_run (search, 1, error);
}

static void
draw_tile (gsize task, guint worker, gpointer data)
{
  const Tiling *self = data;
  const FrondGraphSearch *whole = self->whole;
  const div_t place = div ((int) task, self->columns);
  const double left = place.rem * FROND_PLOT_SIDE, top = place.quot * FROND_PLOT_SIDE;
  g_auto (FrondGraphSearch) search = {
    whole->job,
    whole->graph,
    { whole->plot.field,
      { left, MIN (left + FROND_PLOT_SIDE, whole->plot.rect.x1), top,
        MIN (top + FROND_PLOT_SIDE, whole->plot.rect.y1) },
      whole->plot.kind,
      whole->plot.spotlit,
      whole->plot.slack },
    .share = whole->job->effort / 16,
    .words.inherited = whole->words.own,
    .outcome.unproved = whole->outcome.unproved,
  };

  search_tile (&search, whole, &self->tiles[task].error);
  self->tiles[task].outcome = search.outcome;
  if (whole->plot.kind != FROND_PLOT_SUPPORT)
    frond_control_report (whole->job->control, (double) (task + 1) / (double) self->count);
}

static gboolean
draw_tiles (FrondGraphSearch *whole, GError **error)
{
  const FrondViewport *viewport = &whole->job->viewport;
  const int columns = (viewport->width - 1) / FROND_PLOT_SIDE + 1;
  const gsize count = (gsize) columns * ((viewport->height - 1) / FROND_PLOT_SIDE + 1);
  frond_autobuffer Tile *tiles = frond_buffer_new_cleared (count, sizeof *tiles, error);
  FrondSearchOutcome *total = &whole->outcome;
  gboolean ok = TRUE;

  if (tiles == NULL)
    return FALSE;
  frond_parallel_for (whole->job->control, count, draw_tile,
                      &(Tiling){ whole, columns, count, tiles });
  for (Tile *tile = tiles; tile < tiles + count; tile++)
    {
      total->error = MAX (total->error, tile->outcome.error);
      total->n_pieces += tile->outcome.n_pieces;
      total->merged |= tile->outcome.merged;
      total->unproved |= tile->outcome.unproved;
      total->cut_short |= tile->outcome.cut_short;
      if (tile->error != NULL)
        g_propagate_error (ok ? error : NULL, tile->error);
      ok = ok && tile->error == NULL;
    }
  return ok && frond_control_proceed (whole->job->control, error);
}

static gboolean
search (FrondField *field,
        const FrondLimitJob *job,
        const FrondCellGraph *graph,
        FrondPlotKind kind,
        FrondSearchOutcome *outcome,
        GError **error)
{
  const int radius = frond_cell_graph_get_closing_radius (graph);
  g_auto (FrondGraphSearch) whole = {
    job,
    graph,
    { field,
      { 0, job->viewport.width, 0, job->viewport.height },
      kind,
      job->spotlit,
      graph->redundant ? graph->steps_per_octave / STEPS_PER_SLACK : 0 },
    .share = job->effort,
    .outcome.unproved = isnan (graph->curvature),
  };

  if (!frond_graph_search_start (&whole, error)
      || !frond_graph_search_run (&whole, FIRST_TILE_OCTAVE + 1, error)
      || !draw_tiles (&whole, error))
    return FALSE;
  *outcome = whole.outcome;
  if (graph->stalls)
    frond_graph_search_plot_runs (&whole);
  return radius == 0 || kind == FROND_PLOT_MASS
         || frond_field_close (field, radius, job->control, error);
}

/* How far rounding can have moved a point, in the plane. */
static double
get_rounding (const FrondCellGraph *graph)
{
  const FrondCellSet *set = &graph->set;

  return 4 * DBL_EPSILON * graph->steps_per_octave
         * (fabs (set->centre.x) + fabs (set->centre.y) + set->extent);
}

static gboolean
is_complete (const FrondLimitJob *job,
             const FrondCellGraph *graph,
             const FrondSearchOutcome *outcome)
{
  return !outcome->cut_short && !graph->stalls
         && (graph->symmetries == NULL || graph->symmetries->whole)
         && ((graph->bounded_radii && !outcome->merged) || graph->redundant)
         && get_rounding (graph) < 2 * frond_limit_job_get_pixel (job);
}

/* Where pieces are of no use, points are found going forwards. That cannot zoom. */
static gboolean
plot_points (FrondField *field,
             const FrondLimitJob *job,
             const FrondCellGraph *graph,
             FrondPlotKind kind,
             gboolean *complete,
             GError **error)
{
  FrondPiecePlot plot = {
    field, { 0, job->viewport.width, 0, job->viewport.height }, kind, job->spotlit
  };
  g_auto (FrondCellSet) set = { 0 };

  if (!frond_limit_job_find_points (job, &set, error))
    return FALSE;
  for (const FrondGraphCell *cell = set.cells.items; cell < set.cells.items + set.cells.count;
       cell++)
    frond_piece_plot_add_cell (&plot, cell, job->model);
  *complete = !set.escaped && graph->greatest_stretch < GAPLESS_STRETCH
              && set.pitch < 2 * frond_limit_job_get_pixel (job);
  return frond_field_close (field, 1, job->control, error);
}

/* Leaves `graph` NULL if the attractor is unbounded. */
static gboolean
find_graph (const FrondLimitJob *job, const FrondCellGraph **graph, GError **error)
{
  g_autoptr (GError) failure = NULL;

  *graph = frond_limit_job_get_graph (job, FALSE, &failure);
  if (*graph != NULL || g_error_matches (failure, FROND_ERROR, FROND_ERROR_UNSUPPORTED))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

gboolean
frond_graph_cannot_zoom (const FrondLimitJob *job, gboolean *answer, GError **error)
{
  const FrondCellGraph *graph;

  if (!find_graph (job, &graph, error))
    return FALSE;
  *answer = graph != NULL && graph->unstable;
  return TRUE;
}

gboolean
frond_graph_complete (FrondField *field,
                      const FrondLimitJob *job,
                      FrondLimitReport *report,
                      GError **error)
{
  const FrondPlotKind kind =
      job->model->measure == FROND_MEASURE_MAX_PLUS ? FROND_PLOT_PEAKS : FROND_PLOT_SUPPORT;
  const FrondCellGraph *graph;
  FrondSearchOutcome outcome;

  report->complete = FALSE;
  if (!find_graph (job, &graph, error))
    return FALSE;
  if (graph == NULL)
    return TRUE;
  if (graph->unstable)
    return plot_points (field, job, graph, kind, &report->complete, error);
  if (!search (field, job, graph, kind, &outcome, error))
    return FALSE;
  report->complete = is_complete (job, graph, &outcome);
  return TRUE;
}

/* The heaviest points of a slow system hang back from its rim, which is lightest. So the rim is
 * found as if the weights were probabilities, and is weightless. */
static gboolean
complete_rim (FrondField *field, const FrondLimitJob *job, FrondLimitReport *report, GError **error)
{
  FrondModel model = *job->model;
  FrondLimitJob unweighted = *job;
  FrondLimitReport rim;

  model.measure = FROND_MEASURE_PROBABILITY;
  unweighted.model = &model;
  if (!frond_graph_complete (field, &unweighted, &rim, error))
    return FALSE;
  report->complete &= rim.complete;
  return TRUE;
}

static gpointer
prepare (const FrondLimitJob *job, GError **error)
{
  if (job->model->order != FROND_ORDER_ONE)
    return frond_engine_refuse (_ ("The graph is only for one-point systems"), error);
  return (gpointer) frond_limit_job_get_sample (job, error);
}

/* It judges by the coarsest graphs, so that the first picture need not wait. */
static gboolean
suits (const FrondLimitJob *job, gpointer sample, GError **error)
{
  const FrondView view = frond_viewport_get_view (&job->viewport);
  FrondLimitJob glance = *job;
  const FrondCellGraph *graph;

  glance.effort = 1.0 / 1024;
  glance.viewport.pixel_width = DBL_MIN;
  if (job->model->measure == FROND_MEASURE_PROBABILITY && job->model->affine)
    return FALSE;
  graph = frond_limit_job_get_graph (&glance, FALSE, error);
  return graph != NULL && !graph->unstable
         && (job->model->measure == FROND_MEASURE_MAX_PLUS || !graph->redundant
             || (graph->overlap < MAX_OVERLAP && graph->symmetries == NULL)
             || CHAOS_ZOOM * MAX (view.width, view.height) < frond_orbit_sample_get_span (sample));
}

static FrondField *
draw (const FrondLimitJob *job, gpointer sample, FrondLimitReport *report, GError **error)
{
  const gboolean max_plus = job->model->measure == FROND_MEASURE_MAX_PLUS;
  const double pixel = MAX (job->viewport.pixel_width, job->viewport.pixel_height);
  const FrondCellGraph *graph = frond_limit_job_get_graph (job, !max_plus, error);
  g_autoptr (FrondField) field =
      graph != NULL ? frond_field_new (&job->viewport, job->model->measure, error) : NULL;
  FrondSearchOutcome outcome;

  if (field == NULL
      || !search (field, job, graph, max_plus ? FROND_PLOT_PEAKS : FROND_PLOT_MASS, &outcome,
                  error))
    return NULL;
  *report = (FrondLimitReport){
    .engine = FROND_ENGINE_GRAPH,
    .error_bound = NAN,
    .samples = outcome.merged ? MAX (outcome.n_pieces, 1) : 0,
    .too_coarse = get_rounding (graph) > frond_limit_job_get_pixel (job),
    .complete = is_complete (job, graph, &outcome),
  };
  if (!outcome.unproved && !outcome.cut_short && outcome.error < LOOSEST_BOUND)
    report->error_bound = MAX (outcome.error, 0.3) * pixel + get_rounding (graph)
                          + (max_plus ? 1 : 2) * frond_viewport_get_radius (&job->viewport);
  /* Closing lights a solid set truly, but only spreads the weights that were found. */
  report->too_coarse |= max_plus && outcome.merged
                        && frond_cell_graph_get_closing_radius (graph) > 0
                        && graph->set.pitch > SOFT_PITCH * pixel;
  /* Merging by mass keeps the heavy pieces, which need not reach everywhere. */
  if (!max_plus && outcome.merged && graph->redundant
      && !frond_graph_complete (field, job, report, error))
    return NULL;
  if (max_plus && outcome.merged && graph->steps_per_octave > SLOW_STEPS
      && !complete_rim (field, job, report, error))
    return NULL;
  return g_steal_pointer (&field);
}

const FrondEngineClass frond_graph_engine = {
  .info = { "graph", N_ ("Graph"), N_ ("Limit by a graph of cells"),
            N_ ("The limit was found by a graph of cells.") },
  .prepare = prepare,
  .suits = suits,
  .draw = draw,
};

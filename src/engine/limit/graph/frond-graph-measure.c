/* The invariant measure, cell by cell. */
#include "frond-cell-graph.h"

static inline double
get_inflow (const FrondCellGraph *self, const FrondGraphCell *cell)
{
  const FrondGraphEdge *edges = self->edges.items + cell->first_edge;
  double sum = 0;

  for (guint i = 0; i < cell->n_edges; i++)
    if (edges[i].kind != FROND_EDGE_CUT_OFF)
      sum += edges[i].weight * self->set.cells.items[edges[i].source].weight;
  return sum;
}

static void
normalise_sets (FrondGraphCells *cells)
{
  double totals[FROND_MAX_SETS] = { 0 };

  for (const FrondGraphCell *cell = cells->items; cell < cells->items + cells->count; cell++)
    totals[cell->set] += cell->weight;
  for (FrondGraphCell *cell = cells->items; cell < cells->items + cells->count; cell++)
    if (totals[cell->set] > 0)
      cell->weight /= totals[cell->set];
}

/* A step of Gauss–Seidel iteration. Returns whether any probability changed by much of itself. */
static gboolean
sweep_probabilities (FrondCellGraph *self)
{
  FrondGraphCells *cells = &self->set.cells;
  gboolean changed = FALSE;

  for (FrondGraphCell *cell = cells->items; cell < cells->items + cells->count; cell++)
    {
      const double sum = get_inflow (self, cell);

      changed |= fabs (sum - cell->weight) > 3e-3 * sum + 1e-15;
      cell->weight = frond_weight_flush (FROND_MEASURE_PROBABILITY, sum);
    }
  normalise_sets (cells);
  return changed;
}

/* Returns whether they changed by much. */
static gboolean
update_moments (const FrondCellGraph *self, FrondGraphCell *cell)
{
  const FrondGraphEdge *edges = self->edges.items + cell->first_edge;
  const FrondPoint before = cell->mean;
  const double spread_before = cell->spread.xx + cell->spread.yy;
  FrondCovariance squares = { 0 };
  FrondPoint mean = { 0, 0 };

  for (guint i = 0; i < cell->n_edges; i++)
    {
      const FrondGraphCell *source = &self->set.cells.items[edges[i].source];
      const double share = edges[i].kind == FROND_EDGE_CUT_OFF
                               ? 0
                               : edges[i].weight * source->weight * cell->correction / cell->weight;
      const FrondPoint at = frond_affine_apply (&edges[i].map, source->mean);
      const FrondCovariance spread = frond_covariance_transform (source->spread, &edges[i].map);

      mean = frond_point_step (mean, at, share);
      squares.xx += share * (spread.xx + at.x * at.x);
      squares.xy += share * (spread.xy + at.x * at.y);
      squares.yy += share * (spread.yy + at.y * at.y);
    }
  /* Where maps expand, this would grow for ever. */
  if (!(squares.xx + squares.yy <= cell->radius * cell->radius))
    return FALSE;
  cell->mean = mean;
  cell->spread = (FrondCovariance){ squares.xx - mean.x * mean.x, squares.xy - mean.x * mean.y,
                                    squares.yy - mean.y * mean.y };
  return fabs (mean.x - before.x) + fabs (mean.y - before.y) > 0.03 * cell->side
         || fabs (cell->spread.xx + cell->spread.yy - spread_before)
                > 0.03 * cell->side * cell->side;
}

static void
find_moments (FrondCellGraph *self, const FrondControl *control)
{
  const FrondGraphCells *cells = &self->set.cells;
  gboolean changed = TRUE;

  for (gsize i = 0; i < cells->count; i++)
    {
      FrondGraphCell *cell = &cells->items[i];
      const double inflow = get_inflow (self, cell);

      cell->correction = inflow > 0 ? cell->weight / inflow : 1;
      cell->mean = (FrondPoint){ 0, 0 };
      cell->spread = (FrondCovariance){ 0 };
    }
  for (guint n = frond_cell_graph_count_sweeps (self) / 8;
       changed && n > 0 && !frond_control_is_cancelled (control); n--)
    {
      changed = FALSE;
      for (gsize i = 0; i < cells->count; i++)
        changed |= cells->items[i].weight > 0 && update_moments (self, &cells->items[i]);
    }
}

gboolean
frond_cell_graph_find_probabilities (FrondCellGraph *self,
                                     const FrondControl *control,
                                     GError **error)
{
  for (gsize i = 0; i < self->set.cells.count; i++)
    self->set.cells.items[i].weight = self->set.cells.items[i].real;
  normalise_sets (&self->set.cells);
  for (guint n = frond_cell_graph_count_sweeps (self); n > 0 && sweep_probabilities (self); n--)
    if (!frond_control_proceed (control, error))
      return FALSE;
  find_moments (self, control);
  return frond_control_proceed (control, error);
}

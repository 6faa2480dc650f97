#include "frond-cell-graph.h"

#include "frond-contraction-proof.h"
#include "frond-stencil.h"

/* Radii, in cells: the largest, and what is enough where other pieces make up for the rest. */
#define MAX_RADIUS 96
#define REDUNDANT_RADIUS 4
#define RADIUS_SLACK 0.02

#define REDUNDANT_OVERLAP 1.15
#define EXPANDING_STRETCH 1.15
#define EXPANDING_SHARE 0.03
#define STALLING 0.005 /* how near to 1 a stretch is, for an orbit never to arrive */
#define CUT_SHARE 0.25 /* of the cells; with more radii cut short, orbits expand or only turn */
#define MAX_STEPS_PER_OCTAVE 200
#define MAX_SWEEP_WORK 3e7 /* in edges */
#define PROVED_CONTRACTION                                                                         \
  0.96 /* the most at which the seeds have surely reached the attractor                            \
        */

enum
{
  MAX_SWEEPS = 400,
};

static gboolean
sort_edges (FrondCellGraph *self, GError **error)
{
  FrondGraphCell *cells = self->set.cells.items;
  g_auto (FrondGraphEdges) sorted = { 0 };

  if (!frond_graph_edges_reserve (&sorted, self->edges.count, error))
    return FALSE;
  for (gsize i = 0; i < self->edges.count; i++)
    cells[self->edges.items[i].target].n_edges++;
  for (gsize i = 0; i < self->set.cells.count; i++)
    {
      sorted.count += cells[i].n_edges;
      cells[i].first_edge = sorted.count;
    }
  for (gsize i = self->edges.count; i-- > 0;)
    sorted.items[--cells[self->edges.items[i].target].first_edge] = self->edges.items[i];
  FROND_SWAP (self->edges, sorted);
  return TRUE;
}

/* Each edge counts by the area that it covers, since that is how many pieces come by it. A map that
 * is on no cycle is applied once, and does not count. */
static void
measure_overlap (FrondCellGraph *self, const FrondModel *model, const gboolean *isometries)
{
  guint n_onward[FROND_MAX_SETS] = { 0 };
  double total = 0, covered = 0, squares = 0, cubes = 0, expanding = 0;

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    n_onward[map->from] += frond_model_is_on_cycle (model, map);
  for (const FrondGraphEdge *edge = self->edges.items; edge < self->edges.items + self->edges.count;
       edge++)
    {
      const FrondModelMap *map = &model->maps[edge->index];
      const double side = self->set.cells.items[edge->source].side / self->set.pitch;
      const double area = edge->kind == FROND_EDGE_CUT_OFF ? 0 : side * side,
                   stretch = MIN (edge->stretch, 1);

      self->greatest_stretch = MAX (self->greatest_stretch, edge->stretch);
      if (!frond_model_is_on_cycle (model, map))
        continue;
      total += area / n_onward[map->from];
      if (isometries[edge->index])
        continue;
      covered += area * MIN (fabs (frond_affine_determinant (&edge->map)), 1);
      expanding += edge->stretch > EXPANDING_STRETCH ? area / n_onward[map->from] : 0;
      squares += area * stretch * stretch;
      cubes += area * stretch * stretch * stretch;
    }
  self->overlap = total > 0 ? covered / total : 0;
  self->steps_per_octave = fmin (fmax (G_LN2 / log (squares / cubes), 1), MAX_STEPS_PER_OCTAVE);
  self->unstable = expanding > EXPANDING_SHARE * total;
  self->redundant = self->overlap > REDUNDANT_OVERLAP;
}

guint
frond_cell_graph_count_sweeps (const FrondCellGraph *self)
{
  return (guint) CLAMP (MAX_SWEEP_WORK / (double) (self->edges.count + 1), 16, MAX_SWEEPS);
}

/* How far the real map is from the edge's, within `radius` of the source's point. */
static double
get_edge_error (const FrondCellGraph *self, const FrondGraphEdge *edge, double radius)
{
  const double fitted = FROND_EDGE_RADIUS * self->set.cells.items[edge->source].side;

  if (!isnan (self->curvature))
    return self->curvature * radius * (radius / 2 + FROND_STENCIL_SLOPE_ERROR * fitted);
  return edge->error * (radius / fitted) * (radius / fitted);
}

/* Where the pieces of a cell lie, relative to its point. A disc about the point itself would add
 * up the offsets along a slow spiral, which in truth cancel. */
typedef struct
{
  FrondPoint centre;
  double radius;
} Disc;

static inline double
get_length (FrondPoint vector)
{
  return sqrt (frond_point_dot (vector, vector));
}

/* Makes it the smallest disc that holds both. Returns whether it grew. */
static inline gboolean
disc_add (Disc *self, Disc other, double slack)
{
  const FrondPoint towards = frond_point_step (other.centre, self->centre, -1);
  const double distance = get_length (towards), excess = distance + other.radius - self->radius;

  if (excess <= 0)
    return FALSE;
  if (excess >= 2 * distance)
    *self = other;
  else
    *self = (Disc){ frond_point_step (self->centre, towards, excess / 2 / distance),
                    self->radius + excess / 2 };
  self->radius += slack;
  return TRUE;
}

/* Grows each disc to hold the images of those that lead there. Returns whether any grew. */
static gboolean
sweep_radii (FrondCellGraph *self, Disc *discs, double most)
{
  FrondGraphCell *cells = self->set.cells.items;
  gboolean grew = FALSE;

  for (const FrondGraphEdge *edge = self->edges.items; edge < self->edges.items + self->edges.count;
       edge++)
    {
      const Disc *source = &discs[edge->source];
      const double bend = get_edge_error (self, edge, cells[edge->source].radius);
      const Disc image = { frond_affine_apply (&edge->map, source->centre),
                           edge->stretch * source->radius
                               + (isnan (self->curvature) ? MIN (bend, edge->error) : bend) };
      FrondGraphCell *target = &cells[edge->target];
      Disc *disc = &discs[edge->target];
      FrondPoint fixed;

      if (target->radius < most && disc_add (disc, image, RADIUS_SLACK * target->side))
        {
          /* An orbit that stays in its cell would take very many sweeps to follow. */
          if (source == disc && edge->stretch < 1
              && frond_affine_get_fixed_point (&edge->map, &fixed) && get_length (fixed) < 2 * most)
            disc_add (disc, (Disc){ fixed, 0 }, 0);
          target->radius = CLAMP (get_length (disc->centre) + disc->radius, target->radius, most);
          disc->radius = MIN (disc->radius, most);
          grew = TRUE;
        }
    }
  return grew;
}

/* Returns the share of the cells whose radii are cut short. */
static double
find_radii (FrondCellGraph *self, Disc *discs, const FrondLimitJob *job)
{
  const double most = self->set.pitch * (self->redundant ? REDUNDANT_RADIUS : MAX_RADIUS);
  FrondGraphCells *cells = &self->set.cells;
  gboolean growing = TRUE;
  gsize n_cut = 0;

  for (gsize i = 0; i < cells->count; i++)
    cells->items[i].radius = CLAMP (cells->items[i].radius, cells->items[i].side / 4, most);
  for (guint n = frond_cell_graph_count_sweeps (self);
       growing && n > 0 && !frond_control_is_cancelled (job->control); n--)
    growing = sweep_radii (self, discs, most);
  for (gsize i = 0; i < cells->count; i++)
    n_cut += cells->items[i].radius >= most;
  self->bounded_radii = !growing && n_cut == 0;
  return (double) n_cut / (double) cells->count;
}

static double
get_greatest_radius (const FrondCellGraph *self)
{
  double radius = FROND_EDGE_RADIUS * self->set.pitch;

  for (gsize i = 0; i < self->set.cells.count; i++)
    radius = MAX (radius, self->set.cells.items[i].radius);
  return radius;
}

/* The proof must cover every disc, and the discs grow by what it says of the curvature. */
static void
prove (FrondCellGraph *self, Disc *discs, const FrondLimitJob *job)
{
  const FrondRect box = frond_graph_cells_get_box (&self->set.cells);
  FrondContractionProof proof;

  for (gsize i = 0; i < self->edges.count; i++)
    if (self->edges.items[i].kind != FROND_EDGE_SMOOTH)
      return;
  if (!frond_model_prove_contraction (job->model, box, &proof)
      || proof.contraction > PROVED_CONTRACTION
      || !(proof.curvature * get_greatest_radius (self) < (1 - proof.contraction) / 2))
    return;
  self->curvature = proof.curvature;
  find_radii (self, discs, job);
  if (!self->bounded_radii || get_greatest_radius (self) > proof.margin)
    self->curvature = NAN;
}

static void
finish_edges (FrondCellGraph *self, const FrondModel *model, const gboolean *isometries)
{
  for (FrondGraphEdge *edge = self->edges.items; edge < self->edges.items + self->edges.count;
       edge++)
    {
      const FrondGraphCell *source = &self->set.cells.items[edge->source];

      self->stalls |= edge->source == edge->target && fabs (edge->stretch - 1) < STALLING
                      && !isometries[edge->index]
                      && (!model->maps[edge->index].affine || self->redundant);
      /* Where radii are cut short, few pieces reach as far as that. */
      edge->error = get_edge_error (self, edge,
                                    self->redundant && isnan (self->curvature)
                                        ? MIN (source->radius, 1.5 * source->side)
                                        : source->radius);
      if (!isnan (self->curvature))
        edge->stretch +=
            self->curvature
            * (source->radius + FROND_STENCIL_SLOPE_ERROR * FROND_EDGE_RADIUS * source->side);
    }
}

FrondCellGraph *
frond_cell_graph_new (FrondCellSet *set,
                      const FrondLimitJob *job,
                      gboolean with_proof,
                      GError **error)
{
  g_autoptr (FrondCellGraph) self = g_new0 (FrondCellGraph, 1);
  g_autofree gboolean *isometries = frond_model_find_isometries (job->model);
  frond_autobuffer Disc *discs = NULL;

  FROND_SWAP (self->set, *set);
  self->curvature = NAN;
  self->cost = frond_batch_get_cost (job->model);
  self->even = TRUE;
  for (guint i = 1; i < job->model->n_maps; i++)
    self->even &= job->model->maps[i].weight == job->model->maps[0].weight;
  if (!frond_cell_graph_connect (self, job, error) || !sort_edges (self, error))
    return NULL;
  discs = frond_buffer_new_cleared (self->set.cells.count, sizeof *discs, error);
  if (discs == NULL)
    return NULL;
  measure_overlap (self, job->model, isometries);
  for (guint i = 0; i < job->model->n_maps && self->symmetries == NULL; i++)
    if (isometries[i])
      self->symmetries = frond_symmetries_new (job->model, isometries, self->set.extent);
  self->redundant |= self->symmetries != NULL;
  if (find_radii (self, discs, job) > CUT_SHARE && !self->redundant)
    {
      self->redundant = TRUE;
      find_radii (self, discs, job);
    }
  self->unstable &= self->redundant && !job->model->affine;
  if (with_proof && self->bounded_radii)
    prove (self, discs, job);
  finish_edges (self, job->model, isometries);
  /* With such overlap, a hole that is too small for the cells to show is covered by other pieces.
   */
  if (frond_cell_graph_get_closing_radius (self) == 2 && !self->unstable && job->model->n_sets == 1
      && !frond_cell_graph_find_depths (self, error))
    return NULL;
  return frond_control_proceed (job->control, error) ? g_steal_pointer (&self) : NULL;
}

void
frond_cell_graph_free (FrondCellGraph *self)
{
  frond_cell_set_clear (&self->set);
  frond_graph_edges_clear (&self->edges);
  g_free (self->symmetries);
  g_free (self);
}

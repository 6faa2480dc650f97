/* Fits an affine map to each map at each cell. Where a map jumps within a cell, and no other
 * map continues it, each side gets an edge. */
#include "frond-cell-graph.h"
#include "frond-cycles.h"
#include "frond-stencil.h"

#define BENT 0.2      /* a miss, as a part of the image's radius, that may be a jump */
#define JUMP 3        /* and one that is */
#define CONTINUED 0.5 /* and the most by which another map may miss, to continue this one */
#define TINY_RADIUS 1e-3

enum
{
  GROUP = FROND_BATCH_SIZE / FROND_STENCIL_POINTS,
};

typedef struct
{
  FrondCellGraph *graph;
  const FrondModel *model;
  guint32 source;
  guint16 index;
} Fitting;

/* `edge.map` leads to the plane, and `anchor` is an image that it stands for. */
static gboolean
add_edge (const Fitting *self, FrondGraphEdge edge, FrondPoint anchor, GError **error)
{
  FrondCellSet *set = &self->graph->set;
  const FrondGraphCell source = set->cells.items[self->source];
  const gboolean escaped = set->escaped;
  const FrondModelMap *map = &self->model->maps[self->index];
  FrondGraphCell image = { anchor, .set = map->to };

  edge.source = self->source;
  edge.index = self->index;
  edge.weight = map->weight;
  edge.stretch = frond_affine_quick_norm (&edge.map);
  image.weight = source.weight + edge.weight;
  if (!frond_cell_set_enter (set, frond_model_measure_move (self->model, map, source.point, anchor),
                             &image, &edge.target, error))
    return FALSE;
  /* The images of real points are all in the set already, and the others do not count. */
  set->escaped = escaped;
  if (edge.target == FROND_NO_CELL)
    return TRUE;
  edge.map.e -= set->cells.items[edge.target].point.x;
  edge.map.f -= set->cells.items[edge.target].point.y;
  return frond_graph_edges_append (&self->graph->edges, &edge, error);
}

/* The map from offsets from `origin` that agrees with the real one just beside `at`, whose image is
 * `image`. Of the two places tried, one is on the same side of any jump. */
static FrondAffine
fit_beside (const Fitting *self, FrondPoint origin, FrondPoint at, FrondPoint image, double radius)
{
  const double tiny = TINY_RADIUS * radius;
  FrondAffine best = { 0 };
  double least = INFINITY;
  FrondPoint moved;

  for (int side = -1; side <= 1; side += 2)
    {
      const FrondPoint centre = frond_point_step (at, (FrondPoint){ 1.7, 2.3 }, side * tiny);
      FrondPoint images[FROND_STENCIL_POINTS];
      FrondAffine map;
      double miss;

      for (guint k = 0; k < FROND_STENCIL_POINTS; k++)
        images[k] =
            frond_model_map_apply (&self->model->maps[self->index],
                                   frond_point_step (centre, frond_stencil[k], tiny), centre);
      map = frond_stencil_fit (images, tiny);
      miss = frond_stencil_get_worst_miss (&map, images, tiny)
             + frond_point_distance (images[0], image);
      if (miss < least)
        {
          least = miss;
          best = map;
        }
    }
  best.e = image.x;
  best.f = image.y;
  moved = frond_affine_apply (&best, frond_point_step (origin, at, -1));
  best.e = moved.x;
  best.f = moved.y;
  return best;
}

/* Replaces the images that have jumped, if other maps continue this one there. */
static gboolean
continue_images (
    const Fitting *self, const FrondAffine *local, FrondPoint *images, double radius, double jump)
{
  const FrondPoint centre = self->graph->set.cells.items[self->source].point;
  const double reach = CONTINUED * frond_affine_quick_norm (local) * radius;
  gboolean continued = FALSE;

  for (guint k = 1; k < FROND_STENCIL_POINTS; k++)
    {
      const FrondPoint offset = frond_point_step ((FrondPoint){ 0, 0 }, frond_stencil[k], radius);

      if (frond_stencil_get_miss (local, images, k, radius) >= jump)
        continued |= frond_model_continue (self->model, &self->model->maps[self->index],
                                           frond_point_step (centre, offset, 1),
                                           frond_affine_apply (local, offset), reach, &images[k])
                     != NULL;
    }
  return continued;
}

static gboolean
add_bent_edges (const Fitting *self, FrondPoint *images, double radius, GError **error)
{
  const FrondPoint centre = self->graph->set.cells.items[self->source].point;
  FrondGraphEdge edge = { fit_beside (self, centre, centre, images[0], radius) };
  const double jump = JUMP * frond_affine_quick_norm (&edge.map) * radius + radius / 2;
  guint across = 0;

  if (continue_images (self, &edge.map, images, radius, jump))
    {
      edge.kind = FROND_EDGE_CONTINUED;
      self->graph->has_branches = TRUE;
    }

  for (guint k = 1; k < FROND_STENCIL_POINTS; k++)
    {
      const double miss = frond_stencil_get_miss (&edge.map, images, k, radius);

      if (miss < jump)
        edge.error = MAX (edge.error, miss);
      else if (isfinite (miss))
        across = k;
      if (miss >= jump)
        edge.kind = FROND_EDGE_CUT;
    }
  if (!add_edge (self, edge, images[0], error))
    return FALSE;
  if (across == 0 || !self->graph->set.cells.items[self->source].real)
    return TRUE;
  edge.map = fit_beside (self, centre, frond_point_step (centre, frond_stencil[across], radius),
                         images[across], radius);
  edge.kind = FROND_EDGE_CUT_OFF;
  return add_edge (self, edge, images[across], error);
}

static gboolean
add_formula_edges (const Fitting *self, const FrondBatch *batch, gsize first, GError **error)
{
  const double radius = FROND_EDGE_RADIUS * self->graph->set.cells.items[self->source].side;
  FrondPoint images[FROND_STENCIL_POINTS];
  FrondGraphEdge edge = { 0 };

  for (guint k = 0; k < FROND_STENCIL_POINTS; k++)
    images[k] = frond_batch_get (batch, first + k);
  edge.map = frond_stencil_fit (images, radius);
  edge.error = frond_stencil_get_worst_miss (&edge.map, images, radius);
  if (edge.error <= BENT * frond_affine_quick_norm (&edge.map) * radius)
    return add_edge (self, edge, images[0], error);
  return !frond_point_is_finite (images[0]) || add_bent_edges (self, images, radius, error);
}

static gboolean
add_affine_edge (const Fitting *self, GError **error)
{
  FrondAffine map = self->model->maps[self->index].coefficients.first;
  const FrondPoint image =
      frond_affine_apply (&map, self->graph->set.cells.items[self->source].point);

  map.e = image.x;
  map.f = image.y;
  return add_edge (self, (FrondGraphEdge){ map }, image, error);
}

static gboolean
connect_group (
    FrondCellGraph *graph, const FrondModel *model, gsize first, gsize count, GError **error)
{
  FrondBatch points, images;
  FrondCellOrder order;

  frond_cell_order_init (&order, &graph->set.cells.items[first], count, model->n_sets);
  for (gsize i = 0; i < count; i++)
    {
      const FrondGraphCell *cell = &graph->set.cells.items[first + order.places[i]];

      frond_stencil_lay (&points, i * FROND_STENCIL_POINTS, cell->point,
                         FROND_EDGE_RADIUS * cell->side);
    }
  for (guint index = 0; index < model->n_maps; index++)
    {
      const FrondModelMap *map = &model->maps[index];
      const gsize start = order.starts[map->from], end = order.starts[map->from + 1];

      if (!map->affine && end > start)
        frond_batch_apply (map, &points, NULL, start * FROND_STENCIL_POINTS,
                           (end - start) * FROND_STENCIL_POINTS, &images);
      for (gsize i = start; i < end; i++)
        {
          const Fitting fitting = { graph, model, first + order.places[i], index };

          if (map->affine ? !add_affine_edge (&fitting, error)
                          : !add_formula_edges (&fitting, &images, i * FROND_STENCIL_POINTS, error))
            return FALSE;
        }
    }
  return TRUE;
}

gboolean
frond_cell_graph_connect (FrondCellGraph *self, const FrondLimitJob *job, GError **error)
{
  /* The far sides of jumps add cells, whose orbits need not come back to the attractor. */
  const gsize most = 2 * self->set.cells.count + GROUP;

  if (!frond_graph_edges_reserve (
          &self->edges,
          (gsize) ((double) self->set.cells.count * frond_model_count_choices (job->model)), error))
    return FALSE;
  for (gsize first = 0, count; first < MIN (self->set.cells.count, most); first += count)
    {
      count = MIN (self->set.cells.count - first, GROUP);
      if (!connect_group (self, job->model, first, count, error)
          || !frond_control_proceed (job->control, error))
        return FALSE;
    }
  return TRUE;
}

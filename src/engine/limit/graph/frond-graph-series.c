#include "frond-graph-series.h"

#include "frond-cycles.h"
#include "frond-engine-class.h"

#include <glib/gi18n-lib.h>

#define PIXELS_PER_CELL 4
#define MAX_WORK 4e5      /* in edges of affine maps */
#define POINT_SPACING 1.4 /* in pixels */
#define MAX_POINT_WORK 5e6
#define TOLERABLE_REACH 4 /* in cells */
#define ESCAPE 3          /* sides of the attractor's box, from its centre */

enum
{
  COARSEST_CELLS = 16, /* across */
  N_GRAPHS = 7,
  FINE_RANK = 3, /* the first whose cells are small enough for a proof to cover */
  MIN_LEVELS = 3,
  MAX_LEVELS = 10,
  MAX_PASSES = 14,
  REFINED_GROWTH = 3,
  MAX_GAIN_SWEEPS = 100,
  MAX_REFRAMINGS = 12,
  FORMULA_WARM_UP = 600,
  AFFINE_WARM_UP = 6000,
};

struct _FrondGraphSeries
{
  FrondGraphCells seeds;
  FrondRect box;
  gboolean framed, unbounded;
  FrondCellGraph *graphs[N_GRAPHS];
  gboolean weighed[N_GRAPHS];
  gsize counts[N_GRAPHS]; /* of cells, once known */
};

/* Moves a point in each set, passing over moves that would lose it. `table` is NULL for even picks.
 */
static void
warm_up (FrondGraphCell *seeds,
         const FrondModel *model,
         const FrondOrbitSample *sample,
         const FrondAliasTable *table)
{
  FrondRandom random = { 3 };

  for (guint n = model->n_sets * (model->affine ? AFFINE_WARM_UP : FORMULA_WARM_UP); n > 0; n--)
    {
      const guint index = table != NULL
                              ? frond_alias_table_pick (table, frond_random_next (&random))
                              : frond_random_below (&random, model->n_maps);
      const FrondModelMap *map = &model->maps[index];
      const FrondPoint image =
          frond_model_map_apply (map, seeds[map->from].point, seeds[map->from].point);

      if (!frond_orbit_sample_is_lost (sample, image))
        seeds[map->to] = (FrondGraphCell){ image, .index = index };
    }
}

/* Points of the attractor, with their max-plus weights. The sample alone will not do: where the
 * maps that contract are rare, its orbits have not arrived. */
static gboolean
find_seeds (FrondGraphSeries *self,
            const FrondModel *model,
            const FrondOrbitSample *sample,
            GError **error)
{
  const gboolean max_plus = model->measure == FROND_MEASURE_MAX_PLUS;
  FrondPoint fixed;

  self->seeds.count = 0;
  for (guint set = 0; set < model->n_sets; set++)
    if (!frond_graph_cells_append (
            &self->seeds,
            &(FrondGraphCell){ frond_batch_get (frond_orbit_sample_get_pool (sample, set), 0),
                               .index = model->sets[set].first_map },
            error))
      return FALSE;
  warm_up (self->seeds.items, model, sample, NULL);
  if (max_plus)
    warm_up (self->seeds.items, model, sample, sample->settle);
  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    if (map->affine && map->from == map->to
        && frond_affine_norm (&map->coefficients.first) < 1 - 1e-4
        && frond_affine_get_fixed_point (&map->coefficients.first, &fixed)
        && !frond_graph_cells_append (
            &self->seeds,
            &(FrondGraphCell){
                fixed, max_plus && map->weight < 0 ? frond_least_weight (model->measure) : 0,
                .index = map - model->maps },
            error))
      return FALSE;
  return TRUE;
}

static FrondCellSet
lay_grid (FrondRect box, guint rank)
{
  const double side = MAX (frond_rect_side (box), 1e4 * frond_box_get_finest_pitch (box));

  /* Off centre, so that a symmetry's axis is no edge of the cells. */
  return (FrondCellSet){
    frond_point_step (frond_rect_centre (box), (FrondPoint){ 0.0131, 0.0073 }, side),
    side / (COARSEST_CELLS << rank), ESCAPE * side, MIN (MIN_LEVELS + 2 * rank, MAX_LEVELS)
  };
}

/* Widens the coarsest grid until it holds all that the maps lead to. */
static gboolean
find_box (FrondGraphSeries *self, const FrondLimitJob *job, GError **error)
{
  const FrondOrbitSample *sample = frond_limit_job_get_sample (job, error);

  if (sample == NULL || !find_seeds (self, job->model, sample, error))
    return FALSE;
  self->box = frond_rect_join (sample->all_bounds, frond_graph_cells_get_box (&self->seeds));
  for (guint n = 0; n < MAX_REFRAMINGS && !self->framed; n++)
    {
      g_auto (FrondCellSet) set = lay_grid (self->box, 0);
      double growth;

      if (!frond_cell_set_fill (&set, job, &self->seeds, G_MAXSIZE, error))
        return FALSE;
      self->unbounded = set.escaped;
      self->box = set.escaped ? frond_rect_pad (self->box, set.extent / 2, set.extent / 2)
                              : frond_rect_join (self->box, frond_graph_cells_get_box (&set.cells));
      growth = lay_grid (self->box, 0).pitch / set.pitch;
      self->framed = !set.escaped && growth < 1.3;
      self->counts[0] = set.cells.count;
    }
  self->framed = TRUE;
  return TRUE;
}

static gsize
count_affordable_cells (const FrondLimitJob *job)
{
  const double room = (double) frond_limit_job_get_room (job, sizeof (FrondGraphEdge));

  return (
      gsize) (MIN (MAX_WORK / sqrt (job->model->affine ? 1 : 2 * frond_batch_get_cost (job->model)),
                   room)
              / frond_model_count_choices (job->model));
}

/* A draft's graph is coarser still, since the first picture waits for it. */
static guint
choose_rank (const FrondGraphSeries *self, const FrondLimitJob *job)
{
  const double span = frond_rect_side (self->box) / frond_limit_job_get_pixel (job);
  const double most = (COARSEST_CELLS << (N_GRAPHS - 1)) * sqrt (job->effort);
  const double cells = MIN (job->effort < 1 ? span / PIXELS_PER_CELL
                                            : MAX (span / 2, COARSEST_CELLS << (FINE_RANK + 1)),
                            most);
  guint rank = 0;

  while (rank + 1 < N_GRAPHS && (COARSEST_CELLS << (rank + 1)) <= cells)
    rank++;
  return rank;
}

/* Sets each cell's gain: the most that any word stretches it. */
static void
find_gains (FrondCellGraph *graph)
{
  FrondGraphCell *cells = graph->set.cells.items;
  gboolean grew = TRUE;

  for (gsize i = 0; i < graph->set.cells.count; i++)
    cells[i].gain = 1;
  for (guint n = 0; grew && n < MAX_GAIN_SWEEPS; n++)
    {
      grew = FALSE;
      for (const FrondGraphEdge *edge = graph->edges.items + graph->edges.count;
           edge-- > graph->edges.items;)
        {
          const float gain =
              (float) MIN (edge->stretch * cells[edge->target].gain, 1 << MAX_LEVELS);

          grew |= gain > 1.05 * cells[edge->source].gain;
          cells[edge->source].gain = MAX (cells[edge->source].gain, gain);
        }
    }
}

/* A cell's pieces reach far where errors add up along a slow orbit, or where maps will stretch them
 * later. Smaller cells there keep them in bounds. Returns whether any are asked for. */
static gboolean
refine (FrondCellGraph *graph)
{
  const FrondCellSet *set = &graph->set;
  gboolean news = FALSE, needed = FALSE;

  find_gains (graph);
  for (const FrondGraphCell *cell = set->cells.items; cell < set->cells.items + set->cells.count;
       cell++)
    {
      const double reach = cell->gain * cell->radius / set->pitch;
      const int level = ilogb (set->pitch / cell->side);

      needed |= reach > 2 * TOLERABLE_REACH;
      if (cell->gain * cell->side > 2 * set->pitch)
        news |= frond_cell_set_refine (set, cell->point, MIN (ilogbf (cell->gain), level + 2));
      else if (reach > TOLERABLE_REACH)
        news |= frond_cell_set_refine (set, cell->point, level + 1);
    }
  return news && needed;
}

/* An affine map needs smaller cells only until a piece's radius can span the way to its fixed
 * point. A slow one would otherwise halve cells all over. */
static guint
count_affine_levels (const FrondModel *model)
{
  g_autofree gboolean *isometries = frond_model_find_isometries (model);
  double slowest = 0.5;

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    if (!isometries[map - model->maps] && frond_model_is_on_cycle (model, map))
      slowest = MAX (slowest, MIN (frond_affine_norm (&map->coefficients.first), 0.99));
  return (guint) MAX (ceil (-log2 (1 - slowest)) - 2, 1);
}

/* Leaves it NULL if it would have too many cells, or a point escapes. */
static gboolean
make_graph (FrondGraphSeries *self, const FrondLimitJob *job, guint rank, GError **error)
{
  const gsize most = rank > 0 ? count_affordable_cells (job) : G_MAXSIZE;
  frond_autobuffer guint8 *refinements = NULL;
  g_autoptr (FrondCellGraph) best = NULL;

  if (self->graphs[rank] != NULL || self->counts[rank] > most)
    return TRUE;
  if (rank >= FINE_RANK && !job->model->affine
      && (refinements = frond_buffer_new_cleared (1 << FROND_REFINEMENT_BITS, 1, error)) == NULL)
    return FALSE;
  for (guint pass = 0;
       pass == 0
       || (refinements != NULL && pass < MAX_PASSES && best->overlap < 1 && refine (best));
       pass++)
    {
      const gsize allowed = pass > 0 ? REFINED_GROWTH * most : most;
      g_auto (FrondCellSet) set = lay_grid (self->box, rank);

      set.refinements = refinements;
      if (job->model->affine)
        set.max_level = count_affine_levels (job->model);
      if (!frond_cell_set_fill (&set, job, &self->seeds, allowed, error))
        return FALSE;
      if (pass == 0)
        self->counts[rank] = set.escaped ? G_MAXSIZE : set.cells.count;
      if (set.escaped || set.cells.count > allowed || set.cells.count == 0)
        break;
      g_clear_pointer (&best, frond_cell_graph_free);
      if ((best = frond_cell_graph_new (&set, job, rank >= FINE_RANK, error)) == NULL)
        return FALSE;
    }
  if (best != NULL)
    best->set.refinements = NULL;
  self->graphs[rank] = g_steal_pointer (&best);
  return TRUE;
}

const FrondCellGraph *
frond_limit_job_get_graph (const FrondLimitJob *job, gboolean weighed, GError **error)
{
  FrondGraphSeries *self = job->shared->graphs[job->model->measure];
  guint rank;

  if (self == NULL)
    self = job->shared->graphs[job->model->measure] = g_new0 (FrondGraphSeries, 1);
  if (!self->framed && !find_box (self, job, error))
    return NULL;
  for (rank = choose_rank (self, job); !self->unbounded; rank--)
    {
      if (self->counts[rank] != G_MAXSIZE && !make_graph (self, job, rank, error))
        return NULL;
      if (self->counts[rank] <= count_affordable_cells (job) || self->counts[rank] == G_MAXSIZE
          || rank == 0)
        break;
    }
  if (self->graphs[rank] == NULL)
    return frond_engine_refuse (_ ("The graph needs a bounded attractor, and this one is not"),
                                error);
  if (weighed && !self->weighed[rank]
      && !frond_cell_graph_find_probabilities (self->graphs[rank], job->control, error))
    return NULL;
  self->weighed[rank] |= weighed;
  return self->graphs[rank];
}

gboolean
frond_limit_job_find_points (const FrondLimitJob *job, FrondCellSet *set, GError **error)
{
  const FrondGraphSeries *self = job->shared->graphs[job->model->measure];
  const double most = MIN (MAX_POINT_WORK * job->effort / frond_model_count_choices (job->model)
                               / frond_batch_get_cost (job->model),
                           (double) frond_limit_job_get_room (job, 2 * sizeof (FrondGraphCell)));
  /* The coarsest grid is small enough to have been counted. */
  const double finest = sqrt (fmin ((double) self->counts[0] / most, 1));

  *set = lay_grid (self->box, 0);
  set->pitch = MAX (POINT_SPACING * frond_limit_job_get_pixel (job), set->pitch * finest);
  return frond_cell_set_fill (set, job, &self->seeds, (gsize) (2 * most), error);
}

void
frond_graph_series_free (FrondGraphSeries *self)
{
  for (guint rank = 0; rank < N_GRAPHS; rank++)
    g_clear_pointer (&self->graphs[rank], frond_cell_graph_free);
  frond_graph_cells_clear (&self->seeds);
  g_free (self);
}

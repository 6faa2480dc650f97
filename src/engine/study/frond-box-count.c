/* Images of points of the attractor are points of it. So one such point is kept for each cell of a
 * grid, and the maps are applied to every new one until no further cell turns up. Unlike the chaos
 * game, this reaches the parts that carry little weight.
 *
 * Each set has a grid over its own bounding square. In those units no map expands much, since it
 * takes one set into another. */
#include "frond-study.h"

#include "frond-bounds.h"
#include "frond-box-slopes.h"
#include "frond-error.h"
#include "frond-random.h"

#include <glib/gi18n-lib.h>

enum
{
  WARM_UP = 1000,
  PARTNERS = 6,     /* tried for each point and map of a two-point system */
  SPARE_LEVELS = 2, /* one point to a cell leaves gaps, so boxes are this much coarser than cells */
  LEAST_LEVEL = 6,
  LAST_LEVEL = FROND_BOXES_MAX_LEVELS - 1 + SPARE_LEVELS,
  /* Doubling only permutes the fifths, so grids shifted by them are spread evenly at each level. */
  SHIFTS = 5,
};

/* Column and row, in 32 bits each. They count from one side outside the square, so none is 0. */
typedef guint64 Cell;

typedef struct
{
  Cell *slots;
  guint bits;
  gsize count;
} CellSet;

typedef struct
{
  FrondPoint corner;
  double side;
} Square;

typedef struct
{
  Square square;
  CellSet cells;
  GPtrArray *maps; /* those that take this set */
} Grid;

typedef struct
{
  FrondPoint point;
  guint set;
} Sample;

typedef struct
{
  const FrondModel *model;
  Grid *grids;
  guint level;
  GArray *samples;
  FrondRandom random;
} Cover;

static void
cell_set_reset (CellSet *self, gsize expected)
{
  g_free (self->slots);
  self->bits = g_bit_storage (2 * expected + 64);
  self->slots = g_new0 (Cell, (gsize) 1 << self->bits);
  self->count = 0;
}

/* Returns whether it is new. */
static gboolean
cell_set_add (CellSet *self, Cell cell)
{
  const gsize mask = ((gsize) 1 << self->bits) - 1;
  gsize slot = (cell * 0x9e3779b97f4a7c15U) >> (64 - self->bits);

  for (; self->slots[slot] != 0; slot = (slot + 1) & mask)
    if (self->slots[slot] == cell)
      return FALSE;
  self->slots[slot] = cell;
  self->count++;
  return TRUE;
}

static void
cell_set_grow (CellSet *self)
{
  const gsize n_slots = (gsize) 1 << self->bits;
  g_autofree Cell *slots = g_steal_pointer (&self->slots);

  cell_set_reset (self, self->count);
  for (gsize i = 0; i < n_slots; i++)
    if (slots[i] != 0)
      cell_set_add (self, slots[i]);
}

/* 0 for a point far outside the square, as an unbounded attractor has. */
static Cell
find_cell (const Square *square, guint level, FrondPoint p)
{
  double x = (p.x - square->corner.x) / square->side + 1;
  double y = (p.y - square->corner.y) / square->side + 1;
  double cells = 1U << level;

  if (!(x >= 0.75 && x < 2.25 && y >= 0.75 && y < 2.25))
    return 0;
  return (Cell) (guint32) (x * cells) << 32 | (guint32) (y * cells);
}

static Sample
get_sample (const Cover *self, guint index)
{
  return g_array_index (self->samples, Sample, index);
}

static void
index_samples (Cover *self)
{
  for (Grid *grid = self->grids; grid < self->grids + self->model->n_sets; grid++)
    cell_set_reset (&grid->cells, 2 * grid->cells.count);
  for (guint i = 0; i < self->samples->len; i++)
    {
      const Sample sample = get_sample (self, i);
      Grid *grid = &self->grids[sample.set];

      cell_set_add (&grid->cells, find_cell (&grid->square, self->level, sample.point));
    }
}

static void
offer (Cover *self, guint set, FrondPoint p)
{
  Grid *grid = &self->grids[set];
  const Cell cell = find_cell (&grid->square, self->level, p);
  const Sample sample = { p, set };

  if (cell == 0 || !cell_set_add (&grid->cells, cell))
    return;
  g_array_append_val (self->samples, sample);
  if (grid->cells.count >> (grid->cells.bits - 1) != 0)
    cell_set_grow (&grid->cells);
}

static void
offer_images (Cover *self, const FrondModelMap *map, FrondPoint p)
{
  offer (self, map->to, frond_model_map_apply (map, p, p));
  for (guint i = 0; self->model->order == FROND_ORDER_TWO && i < PARTNERS; i++)
    {
      FrondPoint q =
          get_sample (self, frond_random_below (&self->random, self->samples->len)).point;

      offer (self, map->to,
             i % 2 == 0 ? frond_model_map_apply (map, p, q) : frond_model_map_apply (map, q, p));
    }
}

static void
fill_level (Cover *self, const FrondControl *control)
{
  index_samples (self);
  for (guint i = 0; i < self->samples->len; i++)
    {
      const Sample sample = get_sample (self, i);
      const GPtrArray *maps = self->grids[sample.set].maps;

      if (i % 256 == 0 && frond_control_is_cancelled (control))
        return;
      for (guint j = 0; j < maps->len; j++)
        offer_images (self, maps->pdata[j], sample.point);
    }
}

/* The end of a long orbit is on the attractor, to within rounding. */
static void
find_first_samples (Cover *self)
{
  const FrondModel *model = self->model;
  FrondPoint points[FROND_MAX_SETS];

  index_samples (self);
  for (guint set = 0; set < model->n_sets; set++)
    points[set] = model->start[0];
  for (guint i = 0; i < 10 * WARM_UP && self->samples->len < model->n_sets; i++)
    for (guint set = 0; set < model->n_sets; set++)
      {
        const FrondModelMap *map = frond_model_begin (model, set)
                                   + frond_random_below (&self->random, model->sets[set].n_maps);
        FrondPoint image = frond_model_map_apply (map, points[map->from], points[map->from]);

        if (frond_point_is_finite (image))
          points[set] = image;
        if (i >= WARM_UP && self->grids[set].cells.count == 0)
          offer (self, set, points[set]);
      }
}

static Square
choose_square (const FrondModel *model, FrondRect bounds)
{
  const double margin = 1e-9;
  double side = frond_rect_side (bounds);
  double magnitude = fabs (bounds.x0) + fabs (bounds.y0) + frond_rect_width (model->region);

  /* Any smaller, it is one point blurred by rounding. */
  if (side < 1e-12 * magnitude)
    {
      side = magnitude;
      bounds = frond_rect_pad (bounds, side / 3, side / 3);
    }
  return (Square){ { bounds.x0 - margin * side, bounds.y0 - margin * side },
                   side * (1 + 2 * margin) };
}

static Cover
cover_new (const FrondModel *model, const FrondRect *bounds, guint level)
{
  Cover self = { model, g_new0 (Grid, model->n_sets), level,
                 g_array_new (FALSE, FALSE, sizeof (Sample)) };

  for (guint set = 0; set < model->n_sets; set++)
    self.grids[set] = (Grid){ choose_square (model, bounds[set]), .maps = g_ptr_array_new () };
  for (guint i = 0; i < model->n_maps; i++)
    g_ptr_array_add (self.grids[model->maps[i].from].maps, &model->maps[i]);
  return self;
}

static void
cover_clear (Cover *self)
{
  for (Grid *grid = self->grids; grid < self->grids + self->model->n_sets; grid++)
    {
      g_free (grid->cells.slots);
      g_ptr_array_unref (grid->maps);
    }
  g_free (self->grids);
  g_array_unref (self->samples);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Cover, cover_clear)

static void
cover_fill (Cover *self, gsize effort, const FrondControl *control)
{
  const FrondModel *model = self->model;
  const double cost =
      MAX (model->n_maps / (4.0 * model->n_sets), 1) * (model->affine ? 1 : 3) * model->order;

  find_first_samples (self);
  fill_level (self, control);
  while (self->samples->len * cost < effort && self->level < LAST_LEVEL)
    {
      self->level++;
      fill_level (self, control);
    }
}

/* Sets that are smaller than the whole are known more finely than their own level says. */
static guint
count_extra_levels (const FrondModel *model, const FrondRect *bounds, const Square *whole)
{
  double largest = 0;

  for (guint set = 0; set < model->n_sets; set++)
    if (model->sets[set].shown)
      largest = MAX (largest, frond_rect_side (bounds[set]));
  return (guint) CLAMP (log2 (whole->side / largest) + 0.25, 0, LAST_LEVEL);
}

/* Of Cell: one for each sample that is shown. */
static GArray *
list_cells (const Cover *self, const Square *whole, guint level)
{
  GArray *cells = g_array_sized_new (FALSE, FALSE, sizeof (Cell), self->samples->len);

  for (guint i = 0; i < self->samples->len; i++)
    {
      const Sample sample = get_sample (self, i);
      const Cell cell = find_cell (whole, level, sample.point);

      if (cell != 0 && self->model->sets[sample.set].shown)
        g_array_append_val (cells, cell);
    }
  return cells;
}

/* Writes the distinct cells that are `levels` coarser than those `from`, and returns how many. */
static gsize
coarsen (const Cell *from, gsize count, Cell shift, guint levels, Cell *to)
{
  const Cell mask = (Cell) G_MAXUINT32 << 32 | G_MAXUINT32 >> levels;
  CellSet seen = { 0 };
  gsize n_written = 0;

  cell_set_reset (&seen, count >> levels);
  for (gsize i = 0; i < count; i++)
    {
      const Cell parent = (from[i] + shift) >> levels & mask;

      if (!cell_set_add (&seen, parent))
        continue;
      to[n_written++] = parent;
      if (seen.count >> (seen.bits - 1) != 0)
        cell_set_grow (&seen);
    }
  g_free (seen.slots);
  return n_written;
}

/* Each level's boxes are the parents of the next one's. The first grid is the square's own. */
static void
count_levels (const GArray *cells, guint finest, FrondBoxCount *result, double *means)
{
  g_autofree Cell *boxes = g_new (Cell, cells->len);

  result->n_levels = finest - SPARE_LEVELS + 1;
  for (Cell i = 0; i < SHIFTS; i++)
    {
      const Cell shift = (i << finest) / SHIFTS << 32 | (2 * i % SHIFTS << finest) / SHIFTS;
      gsize count =
          coarsen (&g_array_index (cells, Cell, 0), cells->len, shift, SPARE_LEVELS, boxes);

      for (guint level = result->n_levels; level-- > 0;)
        {
          if (i == 0 && level > 0)
            result->counts[level] = count;
          means[level] += (double) count / SHIFTS;
          count = level > 0 ? coarsen (boxes, count, 0, 1, boxes) : 0;
        }
    }
}

/* FALSE if no point was found, or the work was cancelled. */
static gboolean
count_in_bounds (const FrondModel *model,
                 const FrondRect *bounds,
                 gsize effort,
                 const FrondControl *control,
                 FrondBoxCount *result)
{
  const Square whole = choose_square (model, frond_model_join_shown (model, bounds));
  const guint extra = count_extra_levels (model, bounds, &whole);
  g_auto (Cover) cover = cover_new (model, bounds, LEAST_LEVEL - MIN (extra, LEAST_LEVEL / 2));
  g_autoptr (GArray) cells = NULL;
  double means[FROND_BOXES_MAX_LEVELS] = { 0 };
  guint level;

  cover_fill (&cover, effort, control);
  level = MIN (cover.level + extra, LAST_LEVEL);
  cells = list_cells (&cover, &whole, level);
  if (cells->len == 0 || frond_control_is_cancelled (control))
    return FALSE;
  *result = (FrondBoxCount){ whole.side, .counts = { 1 } };
  count_levels (cells, level, result, means);
  frond_box_count_fit (result, means);
  return TRUE;
}

gboolean
frond_count_boxes (const FrondModel *model,
                   gsize effort,
                   const FrondControl *control,
                   FrondBoxCount *result,
                   GError **error)
{
  FrondRect bounds[FROND_MAX_SETS];

  if (frond_model_find_set_bounds (model, bounds)
      && count_in_bounds (model, bounds, effort, control, result))
    return TRUE;
  return frond_control_proceed (control, error)
         && frond_fail (error, FROND_ERROR_DIVERGES,
                        _ ("No attractor was found, so there are no boxes to count"));
}

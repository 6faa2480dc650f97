#include "frond-cell-set.h"

#include <string.h>

enum
{
  COORDINATE_BITS = 28,
  MIDDLE = 1 << (COORDINATE_BITS - 1),
  LEAST_SLOT_BITS = 10,
};

/* An image that waits to be given a cell. */
typedef struct
{
  double priority, moved;
  FrondPoint point;
  guint16 index;
} Candidate;

FROND_DEFINE_LIST (Heap, heap, Candidate)

static gboolean
heap_push (Heap *self, Candidate candidate, GError **error)
{
  gsize place = self->count;

  if (!heap_append (self, &candidate, error))
    return FALSE;
  for (; place > 0 && self->items[(place - 1) / 2].priority < candidate.priority;
       place = (place - 1) / 2)
    self->items[place] = self->items[(place - 1) / 2];
  self->items[place] = candidate;
  return TRUE;
}

static Candidate
heap_pop (Heap *self)
{
  const Candidate top = self->items[0], last = self->items[--self->count];
  gsize place = 0;

  for (gsize child = 1; child < self->count; place = child, child = 2 * child + 1)
    {
      child +=
          child + 1 < self->count && self->items[child + 1].priority > self->items[child].priority;
      if (self->items[child].priority <= last.priority)
        break;
      self->items[place] = self->items[child];
    }
  self->items[place] = last;
  return top;
}

static inline guint8 *
find_refinement (const FrondCellSet *self, double x, double y)
{
  const guint64 key = (guint64) (x / self->pitch + MIDDLE) << COORDINATE_BITS
                      | (guint64) (y / self->pitch + MIDDLE);

  return &self->refinements[(key * 0x9e3779b97f4a7c15U) >> (64 - FROND_REFINEMENT_BITS)];
}

gboolean
frond_cell_set_refine (const FrondCellSet *self, FrondPoint point, guint level)
{
  gboolean news = FALSE;

  level = MIN (level, self->max_level);
  for (int row = -1; row <= 1; row++)
    for (int column = -1; column <= 1; column++)
      {
        guint8 *least = find_refinement (self, point.x - self->centre.x + column * self->pitch / 2,
                                         point.y - self->centre.y + row * self->pitch / 2);

        news |= level > *least;
        *least = MAX (*least, level);
      }
  return news;
}

/* The cell's level, column and row; 0 if it has none. */
static guint64
find_key (FrondCellSet *self, double moved, FrondPoint point)
{
  const double x = point.x - self->centre.x, y = point.y - self->centre.y;
  double side = self->pitch;
  guint64 level = 0;

  if (!(fabs (x) <= self->extent && fabs (y) <= self->extent))
    {
      self->escaped |= !isnan (x + y);
      return 0;
    }
  if (self->refinements != NULL)
    level = *find_refinement (self, x, y);
  for (side /= 1 << level; level < self->max_level && moved < side; level++)
    side /= 2;
  return (level << COORDINATE_BITS | (guint64) (x / side + MIDDLE)) << COORDINATE_BITS
         | (guint64) (y / side + MIDDLE);
}

static guint32 *
find_slot (const FrondCellSet *self, guint64 key, guint set)
{
  const gsize mask = ((gsize) 1 << self->slot_bits) - 1;
  gsize slot =
      ((key + set * (guint64) 0x2545f4914f6cdd1dU) * 0x9e3779b97f4a7c15U) >> (64 - self->slot_bits);

  for (; self->slots[slot] != 0; slot = (slot + 1) & mask)
    {
      const FrondGraphCell *cell = &self->cells.items[self->slots[slot] - 1];

      if (cell->key == key && cell->set == set)
        break;
    }
  return &self->slots[slot];
}

static gboolean
make_room (FrondCellSet *self, GError **error)
{
  if (self->slots != NULL && self->cells.count >> (self->slot_bits - 1) == 0)
    return TRUE;
  frond_buffer_free (self->slots);
  self->slot_bits = MAX (self->slot_bits + 2, LEAST_SLOT_BITS);
  self->slots = frond_buffer_new_cleared ((gsize) 1 << self->slot_bits, sizeof *self->slots, error);
  for (gsize i = 0; self->slots != NULL && i < self->cells.count; i++)
    *find_slot (self, self->cells.items[i].key, self->cells.items[i].set) = i + 1;
  return self->slots != NULL;
}

gboolean
frond_cell_set_enter (
    FrondCellSet *self, double moved, const FrondGraphCell *image, guint32 *place, GError **error)
{
  const guint64 key = find_key (self, moved, image->point);
  guint32 *slot;

  *place = FROND_NO_CELL;
  if (key == 0)
    return TRUE;
  if (!make_room (self, error))
    return FALSE;
  slot = find_slot (self, key, image->set);
  if (*slot == 0)
    {
      FrondGraphCell cell = *image;

      cell.key = key;
      cell.side = self->pitch / (1 << (key >> 2 * COORDINATE_BITS));
      if (!frond_graph_cells_append (&self->cells, &cell, error))
        return FALSE;
      *slot = self->cells.count;
    }
  *place = *slot - 1;
  return TRUE;
}

/* Gives cells to the candidates of the highest priority, up to a batch of them. */
static gboolean
admit (FrondCellSet *self, const FrondModel *model, Heap *heap, GError **error)
{
  const double priority = heap->items[0].priority;
  const gsize end = self->cells.count + FROND_BATCH_SIZE;
  guint32 place;

  while (heap->count > 0 && heap->items[0].priority == priority && self->cells.count < end)
    {
      const Candidate candidate = heap_pop (heap);

      if (!frond_cell_set_enter (
              self, candidate.moved,
              &(FrondGraphCell){ candidate.point, priority, .index = candidate.index,
                                 .set = model->maps[candidate.index].to, .real = TRUE },
              &place, error))
        return FALSE;
    }
  return TRUE;
}

void
frond_cell_order_init (FrondCellOrder *self, const FrondGraphCell *cells, gsize count, guint n_sets)
{
  memset (self->starts, 0, sizeof self->starts);
  for (gsize i = 0; i < count; i++)
    self->starts[cells[i].set + 2]++;
  for (guint set = 0; set < n_sets; set++)
    self->starts[set + 2] += self->starts[set + 1];
  for (gsize i = 0; i < count; i++)
    self->places[self->starts[cells[i].set + 1]++] = i;
}

/* In max-plus the heaviest point comes first to each cell, and otherwise the earliest. */
static gboolean
offer_images (FrondCellSet *self, const FrondModel *model, gsize first, Heap *heap, GError **error)
{
  const FrondGraphCell *cells = self->cells.items + first;
  const gsize count = self->cells.count - first;
  FrondBatch points, images;
  FrondCellOrder order;

  frond_cell_order_init (&order, cells, count, model->n_sets);
  for (gsize i = 0; i < count; i++)
    frond_batch_set (&points, i, cells[order.places[i]].point);
  for (const FrondModelMap *map = model->maps; count > 0 && map < model->maps + model->n_maps;
       map++)
    {
      const double step = model->measure == FROND_MEASURE_MAX_PLUS ? map->weight : -1;
      const gsize start = order.starts[map->from], end = order.starts[map->from + 1];

      if (end > start)
        frond_batch_apply (map, &points, NULL, start, end - start, &images);
      for (gsize i = start; i < end; i++)
        {
          const FrondGraphCell *cell = &cells[order.places[i]];
          const FrondPoint image = frond_batch_get (&images, i);
          const Candidate candidate = {
            frond_weight_clamp (FROND_MEASURE_MAX_PLUS, cell->weight + step),
            frond_model_measure_move (model, map, cell->point, image), image, map - model->maps
          };
          const guint64 key = find_key (self, candidate.moved, image);

          if (key != 0 && *find_slot (self, key, map->to) == 0
              && !heap_push (heap, candidate, error))
            return FALSE;
        }
    }
  return TRUE;
}

gboolean
frond_cell_set_fill (FrondCellSet *self,
                     const FrondLimitJob *job,
                     const FrondGraphCells *seeds,
                     gsize most,
                     GError **error)
{
  g_auto (Heap) heap = { 0 };

  for (gsize i = 0; i < seeds->count; i++)
    if (!heap_push (
            &heap,
            (Candidate){ seeds->items[i].weight, 0, seeds->items[i].point, seeds->items[i].index },
            error))
      return FALSE;
  while (heap.count > 0 && !self->escaped && self->cells.count <= most)
    {
      const gsize first = self->cells.count;

      if (!admit (self, job->model, &heap, error)
          || !offer_images (self, job->model, first, &heap, error)
          || !frond_control_proceed (job->control, error))
        return FALSE;
    }
  return TRUE;
}

FrondRect
frond_graph_cells_get_box (const FrondGraphCells *self)
{
  FrondRect box = FROND_RECT_EMPTY;

  for (gsize i = 0; i < self->count; i++)
    box = frond_rect_grow_to (box, self->items[i].point);
  return box;
}

void
frond_cell_set_clear (FrondCellSet *self)
{
  frond_graph_cells_clear (&self->cells);
  frond_buffer_free (self->slots);
  *self = (FrondCellSet){ 0 };
}

#include "frond-spots.h"

#define FARTHEST_CELL 0x1p50

enum
{
  MAX_TABLE_SIDE = 2048,
};

/* In probability `sum` holds moments about the cell's corner, and in max-plus the best spot yet. */
typedef struct
{
  FrondSpot sum;
  gint64 column, row;
  guint32 next; /* 1 + the place of another cell in the same slot of the table, or 0 */
} Cell;

FROND_DEFINE_LIST (Cells, cells, Cell)

struct _FrondSpotGrid
{
  FrondPoint origin;
  double pitch, per_pitch;
  FrondMeasure measure;
  const FrondControl *control;
  guint side;     /* a power of two */
  guint32 *table; /* the plane wraps round it; each slot is like Cell.next */
  Cells cells;
};

FrondRect
frond_spots_get_box (const FrondSpots *self)
{
  FrondRect box = FROND_RECT_EMPTY;

  for (gsize i = 0; i < self->count; i++)
    box = frond_rect_join (box, self->items[i].box);
  return box;
}

FrondSpotGrid *
frond_spot_grid_new (
    FrondRect box, double pitch, FrondMeasure measure, const FrondControl *control, GError **error)
{
  g_autoptr (FrondSpotGrid) self = g_new0 (FrondSpotGrid, 1);

  self->origin = (FrondPoint){ box.x0, box.y0 };
  self->pitch = MAX (pitch, 1e-300);
  self->per_pitch = 1 / self->pitch;
  self->measure = measure;
  self->control = control;
  self->side = 1;
  while (self->side < MAX_TABLE_SIDE && self->side * self->pitch < 0.999 * frond_rect_side (box))
    self->side *= 2;
  self->table = frond_buffer_new_cleared (self->side * self->side, sizeof *self->table, error);
  return self->table != NULL ? g_steal_pointer (&self) : NULL;
}

gboolean
frond_spot_grid_reserve (FrondSpotGrid *self, gsize count, GError **error)
{
  return cells_reserve (&self->cells, count, error);
}

void
frond_spot_grid_free (FrondSpotGrid *self)
{
  frond_buffer_free (self->table);
  cells_clear (&self->cells);
  g_free (self);
}

static inline gint64
round_down (double value)
{
  gint64 whole = (gint64) value;

  return whole - (value < (double) whole);
}

static inline FrondPoint
get_corner (const FrondSpotGrid *self, gint64 column, gint64 row)
{
  return (FrondPoint){ self->origin.x + (double) column * self->pitch,
                       self->origin.y + (double) row * self->pitch };
}

static inline FrondPoint
get_centre (const FrondSpotGrid *self, const Cell *cell)
{
  const FrondPoint corner = get_corner (self, cell->column, cell->row);

  return (FrondPoint){ corner.x + self->pitch / 2, corner.y + self->pitch / 2 };
}

static inline Cell *
find_cell (FrondSpotGrid *self, gint64 column, gint64 row, GError **error)
{
  guint32 *slot = &self->table[(row & (self->side - 1)) * self->side + (column & (self->side - 1))];
  Cell *cell;

  for (guint32 place = *slot; place != 0; place = cell->next)
    {
      cell = &self->cells.items[place - 1];
      if (cell->column == column && cell->row == row)
        return cell;
    }
  if (!cells_reserve (&self->cells, 1, error))
    return NULL;
  cell = &self->cells.items[self->cells.count++];
  *cell = (Cell){ .sum = { .box = FROND_RECT_EMPTY, .weight = frond_measure_zero (self->measure) },
                  .column = column,
                  .row = row,
                  .next = *slot };
  *slot = self->cells.count;
  return cell;
}

static inline void
add_moments (FrondSpot *sum, const FrondSpot *spot, double weight, FrondPoint corner)
{
  double x = spot->at.x - corner.x, y = spot->at.y - corner.y;

  sum->weight += weight;
  sum->at.x += weight * x;
  sum->at.y += weight * y;
  sum->spread.xx += weight * (spot->spread.xx + x * x);
  sum->spread.xy += weight * (spot->spread.xy + x * y);
  sum->spread.yy += weight * (spot->spread.yy + y * y);
}

static inline double
get_squared_distance (FrondPoint p, FrondPoint q)
{
  return (p.x - q.x) * (p.x - q.x) + (p.y - q.y) * (p.y - q.y);
}

/* Of equals it keeps the most central, which spaces the spots evenly. */
static inline void
keep_heaviest (FrondSpot *best, const FrondSpot *spot, double weight, FrondPoint centre)
{
  if (weight > best->weight
      || (weight == best->weight
          && get_squared_distance (spot->at, centre) < get_squared_distance (best->at, centre)))
    {
      best->at = spot->at;
      best->weight = weight;
    }
}

G_ALWAYS_INLINE static inline gboolean
add_spot (FrondSpotGrid *self, const FrondSpot *spot, GError **error)
{
  double x = (spot->at.x - self->origin.x) * self->per_pitch;
  double y = (spot->at.y - self->origin.y) * self->per_pitch;
  double weight = frond_weight_clamp (self->measure, spot->weight);
  Cell *cell;

  if (G_UNLIKELY (!(fabs (x) + fabs (y) < FARTHEST_CELL)))
    return TRUE;
  cell = find_cell (self, round_down (x), round_down (y), error);
  if (cell == NULL)
    return FALSE;

  cell->sum.box = frond_rect_join (cell->sum.box, spot->box);
  if (self->measure == FROND_MEASURE_PROBABILITY)
    add_moments (&cell->sum, spot, weight, get_corner (self, cell->column, cell->row));
  else
    keep_heaviest (&cell->sum, spot, weight, get_centre (self, cell));
  return TRUE;
}

FROND_KERNEL gboolean
frond_spot_grid_add (FrondSpotGrid *self, const FrondSpot *spots, gsize count, GError **error)
{
  for (gsize i = 0; i < count; i++)
    if (!add_spot (self, &spots[i], error) || !frond_control_proceed_at (self->control, i, error))
      return FALSE;
  return TRUE;
}

FROND_KERNEL gboolean
frond_spot_grid_add_images (FrondSpotGrid *self,
                            const FrondSpots *spots,
                            const FrondAffine *map,
                            double weight,
                            GError **error)
{
  const FrondAffine copy = *map;

  for (gsize i = 0; i < spots->count; i++)
    {
      FrondSpot image = frond_spot_transform (&spots->items[i], &copy, weight, self->measure);

      if (!add_spot (self, &image, error) || !frond_control_proceed_at (self->control, i, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
frond_spot_grid_merge (FrondSpotGrid *self, const FrondSpotGrid *other, GError **error)
{
  for (gsize i = 0; i < other->cells.count; i++)
    {
      const FrondSpot *more = &other->cells.items[i].sum;
      Cell *cell = find_cell (self, other->cells.items[i].column, other->cells.items[i].row, error);
      FrondSpot *sum;

      if (cell == NULL || !frond_control_proceed_at (self->control, i, error))
        return FALSE;
      sum = &cell->sum;
      sum->box = frond_rect_join (sum->box, more->box);
      if (self->measure == FROND_MEASURE_MAX_PLUS)
        keep_heaviest (sum, more, more->weight, get_centre (self, cell));
      else
        *sum = (FrondSpot){ frond_point_step (sum->at, more->at, 1),
                            { sum->spread.xx + more->spread.xx, sum->spread.xy + more->spread.xy,
                              sum->spread.yy + more->spread.yy },
                            sum->box,
                            sum->weight + more->weight };
    }
  return TRUE;
}

static FrondSpot
finish_cell (const FrondSpotGrid *self, const Cell *cell)
{
  FrondSpot spot = cell->sum;

  if (self->measure == FROND_MEASURE_PROBABILITY)
    {
      FrondPoint corner = get_corner (self, cell->column, cell->row);
      double share = 1 / spot.weight, x = spot.at.x * share, y = spot.at.y * share;

      spot.at = (FrondPoint){ corner.x + x, corner.y + y };
      spot.spread.xx = MAX (spot.spread.xx * share - x * x, 0);
      spot.spread.xy = spot.spread.xy * share - x * y;
      spot.spread.yy = MAX (spot.spread.yy * share - y * y, 0);
    }
  spot.weight = frond_weight_flush (self->measure, spot.weight);
  return spot;
}

/* Bits 0, 2, 4, … of a Morton code, closed up. */
static inline guint
get_even_bits (guint code)
{
  code &= 0x55555555;
  code = (code | code >> 1) & 0x33333333;
  code = (code | code >> 2) & 0x0f0f0f0f;
  code = (code | code >> 4) & 0x00ff00ff;
  return (code | code >> 8) & 0xffff;
}

gboolean
frond_spot_grid_finish (const FrondSpotGrid *self, FrondSpots *spots, GError **error)
{
  spots->count = 0;
  if (!frond_spots_reserve (spots, self->cells.count, error))
    return FALSE;
  for (guint code = 0; spots->count < self->cells.count; code++)
    {
      guint32 place = self->table[get_even_bits (code >> 1) * self->side + get_even_bits (code)];

      for (; place != 0; place = self->cells.items[place - 1].next)
        spots->items[spots->count++] = finish_cell (self, &self->cells.items[place - 1]);
      if (!frond_control_proceed_at (self->control, code, error))
        return FALSE;
    }
  return TRUE;
}

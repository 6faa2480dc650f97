#include "frond-tile.h"

enum
{
  SIDE = FROND_TILE_SIDE,
  BLOCK = SIDE / 8, /* a tile has 8 × 8 blocks, so that a set of them is one word */
  MARGIN = FROND_TILE_MARGIN,
  STRIDE = FROND_TILE_STRIDE,
};

#define AT(array, row, column) (*(FrondDoubles *) &(array)[row][column])

FROND_TEMPLATE void
claim (FrondTile *self, int row, int column, const FrondDoubles *strength)
{
  FrondDoubles before = AT (self->claims, row, column), owner = (FrondDoubles){ 0 } + self->owner;

  AT (self->owners, row, column) =
      FROND_SELECT (*strength > before, owner, AT (self->owners, row, column));
  AT (self->claims, row, column) = FROND_LANES_MAX (*strength, before);
}

FROND_KERNEL static void
settle_sums (FrondTile *self, int left, int top)
{
  const double favour = self->owner == self->spotlit ? 1e200 : 1;

  for (int row = top; row < top + BLOCK; row++)
    for (int column = left; column < left + BLOCK; column += FROND_DOUBLE_LANES)
      {
        const FrondQuad *q = &self->quads[(row + MARGIN) * STRIDE + column + MARGIN];
        FrondDoubles weight;

        for (int i = 0; i < FROND_DOUBLE_LANES; i++)
          weight[i] = q[i][0] + q[i - 1][1] + q[i - STRIDE][2] + q[i - STRIDE - 1][3];
        AT (self->weights, row, column) += weight;
        weight *= favour;
        claim (self, row, column, &weight);
      }
}

/* Includes the quads above and to the left, which reach into the block. */
FROND_KERNEL static void
clear_sums (FrondTile *self, int left, int top)
{
  for (int row = top == 0 ? -1 : top; row < top + BLOCK; row++)
    {
      FrondQuad *quads = &self->quads[(row + MARGIN) * STRIDE + MARGIN];

      for (int column = left; column < left + BLOCK; column++)
        quads[column] = (FrondQuad){ 0 };
      if (left == 0)
        quads[-1] = (FrondQuad){ 0 };
    }
}

FROND_KERNEL static void
settle_peaks (FrondTile *self, int left, int top)
{
  const double favour = self->owner == self->spotlit ? 1e200 : 0;
  FrondDoubles least = { 0 };

  for (int row = top; row < top + BLOCK; row++)
    for (int column = left; column < left + BLOCK; column += FROND_DOUBLE_LANES)
      {
        FrondDoubles peak =
            *(FrondDoubles *) &self->peaks[(row + MARGIN) * STRIDE + column + MARGIN];

        AT (self->weights, row, column) = peak;
        least = FROND_LANES_MIN (least, peak);
        peak += favour;
        claim (self, row, column, &peak);
      }
  self->floors[top / BLOCK][left / BLOCK] =
      MIN (MIN (least[0], least[1]), MIN (least[2], least[3]));
}

typedef void (*BlockFunc) (FrondTile *self, int left, int top);

static inline void
visit_touched_blocks (FrondTile *self, BlockFunc func)
{
  for (guint64 blocks = self->touched_blocks; blocks != 0; blocks &= blocks - 1)
    {
      int block = __builtin_ctzll (blocks);

      func (self, block % 8 * BLOCK, block / 8 * BLOCK);
    }
}

/* Credits what has been drawn to the map in hand. */
static void
settle (FrondTile *self)
{
  if (self->field->measure == FROND_MEASURE_MAX_PLUS)
    visit_touched_blocks (self, settle_peaks);
  else
    {
      visit_touched_blocks (self, settle_sums);
      visit_touched_blocks (self, clear_sums);
    }
  self->touched_blocks = 0;
}

/* A bit for each of the blocks in a line that an interval of pixels meets. */
static inline guint64
find_line_of_blocks (double low, double high, guint spacing)
{
  guint first = (guint) (int) MAX (low, 0) / BLOCK,
        last = (guint) (int) MIN (high, SIDE - 1) / BLOCK;
  guint64 every = spacing == 1 ? 0xff : 0x0101010101010101;

  return (every << (first * spacing)) & (every >> ((7 - last) * spacing));
}

static gboolean
can_raise (const FrondTile *self, guint64 blocks, double weight)
{
  for (; blocks != 0; blocks &= blocks - 1)
    {
      int block = __builtin_ctzll (blocks);

      if (frond_weight_clamp (FROND_MEASURE_MAX_PLUS, weight) > self->floors[block / 8][block % 8])
        return TRUE;
    }
  return FALSE;
}

static void
draw_patch (FrondTile *self,
            const FrondStamp *stamp,
            const FrondPlacement *placement,
            const FrondPatch *patch)
{
  const FrondRect reach = frond_stamp_get_reach (stamp, patch);
  const FrondRect tile = { self->left, self->left + SIDE, self->top, self->top + SIDE };
  gboolean max_plus = self->field->measure == FROND_MEASURE_MAX_PLUS;
  guint64 blocks;

  if (!(reach.x1 > tile.x0 && reach.x0 < tile.x1 && reach.y1 > tile.y0 && reach.y0 < tile.y1))
    return;
  blocks = find_line_of_blocks (reach.x0 - tile.x0, reach.x1 - tile.x0, 1)
           * find_line_of_blocks (reach.y0 - tile.y0, reach.y1 - tile.y0, 8);
  if (max_plus && !can_raise (self, blocks, stamp->weight + patch->heaviest))
    return;

  if (patch->children != 0 && !max_plus && reach.x0 > tile.x0 && reach.x1 < tile.x1
      && reach.y0 > tile.y0 && reach.y1 < tile.y1)
    {
      self->touched_blocks |= blocks;
      frond_splat_add (self->quads, placement, patch);
      return;
    }
  if (patch->children != 0)
    {
      draw_patch (self, stamp, placement, &stamp->cloud->patches.items[patch->children]);
      draw_patch (self, stamp, placement, &stamp->cloud->patches.items[patch->children + 1]);
      return;
    }
  self->touched_blocks |= blocks;
  if (max_plus)
    frond_splat_raise (self->peaks, placement, patch);
  else
    frond_splat_add (self->quads, placement, patch);
}

void
frond_tile_draw (FrondTile *self, const FrondStamp *stamp)
{
  const FrondAffine *m = &stamp->to_pixels;
  FrondRect reach = frond_stamp_get_reach (stamp, &stamp->patch);
  double x = floor (reach.x0) - 1, y = floor (reach.y0) - 1;
  FrondPlacement placement = { stamp->cloud,
                               stamp->weight,
                               (float) m->a,
                               (float) m->b,
                               (float) m->c,
                               (float) m->d,
                               (float) (m->e - x + FROND_SPLAT_BIAS),
                               (float) (m->f - y + FROND_SPLAT_BIAS),
                               (int) x - self->left + MARGIN,
                               (int) y - self->top + MARGIN };

  /* In max-plus, settling also brings the floors up to date. */
  if (stamp->owner != self->owner
      || (self->field->measure == FROND_MEASURE_MAX_PLUS && stamp->patch.children != 0))
    settle (self);
  self->owner = stamp->owner;
  draw_patch (self, stamp, &placement, &stamp->patch);
}

FROND_KERNEL static void
fill (double *values, gsize count, double value)
{
  for (gsize i = 0; i < count; i++)
    values[i] = value;
}

void
frond_tile_begin (FrondTile *self, FrondField *field, int left, int top, FrondOwner spotlit)
{
  const double nothing = frond_measure_zero (field->measure);

  self->field = field;
  self->left = left;
  self->top = top;
  self->spotlit = spotlit;
  memset (self->owners, 0, sizeof self->owners);
  for (int row = 0; row < SIDE; row++)
    {
      fill (self->weights[row], SIDE, nothing);
      fill (self->claims[row], SIDE, nothing);
    }
  if (field->measure == FROND_MEASURE_PROBABILITY)
    return;
  fill (self->peaks, G_N_ELEMENTS (self->peaks), nothing);
  for (int row = 0; row < 8; row++)
    fill (self->floors[row], 8, nothing);
}

FROND_KERNEL static void
write_row (const FrondTile *self, int row, int width)
{
  const FrondMeasure measure = self->field->measure;
  gsize start = (gsize) (self->top + row) * self->field->viewport.width + self->left;
  double *restrict weights = self->field->weight + start;
  FrondOwner *restrict owners = self->field->owner + start;

  for (int i = 0; i < width; i++)
    {
      weights[i] = frond_weight_flush (measure, self->weights[row][i]);
      owners[i] = (FrondOwner) self->owners[row][i];
    }
}

void
frond_tile_end (FrondTile *self)
{
  const FrondViewport *viewport = &self->field->viewport;

  settle (self);
  for (int row = 0; row < MIN (SIDE, viewport->height - self->top); row++)
    write_row (self, row, MIN (SIDE, viewport->width - self->left));
}

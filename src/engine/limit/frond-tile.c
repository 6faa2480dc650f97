/* In probability a spot is drawn as an even box with its variance, shared by area between the
 * pixels that it covers. Bare points would beat against the pixels and show as stripes. */

#include "frond-tile.h"

/* Shares are whole multiples of 1/SHARE_STEPS, so that they and their products are exact. */
#define SHARE_STEPS 4096.0F

enum
{
  BLOCK = FROND_TILE_BLOCK,
  SIDE = FROND_TILE_SIDE,
  MARGIN = FROND_TILE_MARGIN,
  STRIDE = FROND_TILE_STRIDE,
};

/* A stamp as this tile sees it. Spots are placed relative to a whole pixel that depends only on
 * the stamp, so that neighbouring tiles round alike and no spot is lost or drawn twice. */
typedef struct
{
  const FrondStamp *stamp;
  float a, b, c, d, e, f; /* to positive coordinates from the anchor */
  int anchor_x, anchor_y; /* within the tile's margins */
} Placement;

static inline int
find_slot (const Placement *placement, int column, int row)
{
  column += placement->anchor_x;
  row += placement->anchor_y;
  return CLAMP (row, 0, STRIDE - 1) * STRIDE + CLAMP (column, 0, STRIDE - 1);
}

static inline float
get_half_side (float squared)
{
  squared = squared > 1e-8F ? squared : 1e-8F;
  return sqrtf (squared < 0.25F ? squared : 0.25F);
}

/* The share of a box that lies past the end of the pixel in which it starts. */
static inline float
get_overhang (float start, int pixel, float half_side)
{
  float share = 1 - ((float) (pixel + 1) - start) / (2 * half_side);

  return (float) (int) ((share > 0 ? share : 0) * SHARE_STEPS + 0.5F) * (1 / SHARE_STEPS);
}

static inline gsize
round_to_lanes (guint count)
{
  return (count + FROND_CLOUD_LANES - 1) & ~(gsize) (FROND_CLOUD_LANES - 1);
}

FROND_VECTORISED static void
add_spots (FrondQuad *restrict quads, const Placement *placement, gsize first, guint count)
{
  const Placement p = *placement;
  const FrondCloud *cloud = p.stamp->cloud;
  const float *x = cloud->x + first, *y = cloud->y + first;
  const float *xx = cloud->xx + first, *xy = cloud->xy + first, *yy = cloud->yy + first;
  const double *spot_weights = cloud->weight + first, stamp_weight = p.stamp->weight;
  int slots[FROND_PATCH_SPOTS];
  float shares[FROND_PATCH_SPOTS][4];
  double weights[FROND_PATCH_SPOTS];

  for (gsize i = 0; i < round_to_lanes (count); i++)
    {
      float rx = get_half_side (p.a * p.a * xx[i] + 2 * p.a * p.b * xy[i] + p.b * p.b * yy[i]);
      float ry = get_half_side (p.c * p.c * xx[i] + 2 * p.c * p.d * xy[i] + p.d * p.d * yy[i]);
      float left = p.a * x[i] + p.b * y[i] + p.e - rx, top = p.c * x[i] + p.d * y[i] + p.f - ry;
      int column = (int) left, row = (int) top;
      float right = get_overhang (left, column, rx), below = get_overhang (top, row, ry);

      slots[i] = find_slot (&p, column, row);
      shares[i][0] = (1 - right) * (1 - below);
      shares[i][1] = right * (1 - below);
      shares[i][2] = (1 - right) * below;
      shares[i][3] = right * below;
      weights[i] =
          frond_at_least_faintest (FROND_MEASURE_PROBABILITY, stamp_weight * spot_weights[i]);
    }
  for (guint i = 0; i < count; i++)
    quads[slots[i]] +=
        (FrondQuad){ shares[i][0], shares[i][1], shares[i][2], shares[i][3] } * weights[i];
}

FROND_VECTORISED static void
raise_peaks (double *restrict peaks, const Placement *placement, gsize first, guint count)
{
  const Placement p = *placement;
  const FrondCloud *cloud = p.stamp->cloud;
  const float *x = cloud->x + first, *y = cloud->y + first;
  const double *spot_weights = cloud->weight + first, stamp_weight = p.stamp->weight;
  int slots[FROND_PATCH_SPOTS];
  double weights[FROND_PATCH_SPOTS];

  for (gsize i = 0; i < round_to_lanes (count); i++)
    {
      slots[i] = find_slot (&p, (int) (p.a * x[i] + p.b * y[i] + p.e),
                            (int) (p.c * x[i] + p.d * y[i] + p.f));
      weights[i] = frond_at_least_faintest (FROND_MEASURE_MAX_PLUS, stamp_weight + spot_weights[i]);
    }
  for (guint i = 0; i < count; i++)
    peaks[slots[i]] = MAX (peaks[slots[i]], weights[i]);
}

static inline void
claim (FrondTile *self, int row, int column, double strength)
{
  gboolean wins = strength > self->claims[row][column];

  self->owners[row][column] = wins ? self->owner : self->owners[row][column];
  self->claims[row][column] = wins ? strength : self->claims[row][column];
}

FROND_VECTORISED static void
settle_sums (FrondTile *self, int left, int top)
{
  const double favour = self->owner == self->spotlit ? 1e200 : 1;

  for (int row = top; row < top + BLOCK; row++)
    for (int column = left; column < left + BLOCK; column++)
      {
        const FrondQuad *quad = &self->quads[(row + MARGIN) * STRIDE + column + MARGIN];
        double weight = quad[0][0] + quad[-1][1] + quad[-STRIDE][2] + quad[-STRIDE - 1][3];

        self->weights[row][column] += weight;
        claim (self, row, column, weight * favour);
      }
}

/* Includes the quads above and to the left, which reach into the block. */
FROND_VECTORISED static void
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

FROND_VECTORISED static void
settle_peaks (FrondTile *self, int left, int top)
{
  const double favour = self->owner == self->spotlit ? 1e200 : 0;
  double least[BLOCK] = { 0 }, *floor = &self->floors[top / BLOCK][left / BLOCK];

  for (int row = top; row < top + BLOCK; row++)
    for (int i = 0; i < BLOCK; i++)
      {
        double peak = self->peaks[(row + MARGIN) * STRIDE + left + i + MARGIN];

        claim (self, row, left + i, peak + favour);
        self->weights[row][left + i] = peak;
        least[i] = MIN (least[i], peak);
      }
  *floor = 0;
  for (int i = 0; i < BLOCK; i++)
    *floor = MIN (*floor, least[i]);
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

      if (frond_at_least_faintest (FROND_MEASURE_MAX_PLUS, weight)
          > self->floors[block / 8][block % 8])
        return TRUE;
    }
  return FALSE;
}

static void
draw_patch (FrondTile *self, const Placement *placement, const FrondPatch *patch)
{
  const FrondStamp *stamp = placement->stamp;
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

  if (patch->halves != 0)
    {
      draw_patch (self, placement, &stamp->cloud->patches.items[patch->halves]);
      draw_patch (self, placement, &stamp->cloud->patches.items[patch->halves + 1]);
      return;
    }
  self->touched_blocks |= blocks;
  if (max_plus)
    raise_peaks (self->peaks, placement, patch->first, patch->count);
  else
    add_spots (self->quads, placement, patch->first, patch->count);
}

void
frond_tile_draw (FrondTile *self, const FrondStamp *stamp)
{
  const FrondAffine *m = &stamp->to_pixels;
  FrondRect reach = frond_stamp_get_reach (stamp, &stamp->patch);
  /* A pixel includes its first edges. This lets rounding agree. */
  double bias = 1.0 / SHARE_STEPS / 2;
  double x = floor (reach.x0) - 1, y = floor (reach.y0) - 1;
  Placement placement = { stamp,
                          (float) m->a,
                          (float) m->b,
                          (float) m->c,
                          (float) m->d,
                          (float) (m->e - x + bias),
                          (float) (m->f - y + bias),
                          (int) x - self->left + MARGIN,
                          (int) y - self->top + MARGIN };

  /* In max-plus, settling also brings the floors up to date. */
  if (stamp->owner != self->owner
      || (self->field->measure == FROND_MEASURE_MAX_PLUS && stamp->patch.halves != 0))
    settle (self);
  self->owner = stamp->owner;
  draw_patch (self, &placement, &stamp->patch);
}

FROND_VECTORISED static void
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

FROND_VECTORISED static void
write_row (const FrondTile *self, int row, int width)
{
  const FrondMeasure measure = self->field->measure;
  gsize start = (gsize) (self->top + row) * self->field->viewport.width + self->left;
  double *restrict weights = self->field->weight + start;

  for (int i = 0; i < width; i++)
    weights[i] = frond_unless_faint (measure, self->weights[row][i]);
  memcpy (self->field->owner + start, self->owners[row], width * sizeof (FrondOwner));
}

void
frond_tile_end (FrondTile *self)
{
  const FrondViewport *viewport = &self->field->viewport;

  settle (self);
  for (int row = 0; row < MIN (SIDE, viewport->height - self->top); row++)
    write_row (self, row, MIN (SIDE, viewport->width - self->left));
}

#include "frond-piece-plot.h"

/* A piece is spread over an even box with its variance; bare points would show as stripes. */
#define WIDEST_SPREAD 0.5 /* in pixels */
#define BIAS 1e-4         /* a pixel includes its first edges, whatever the rounding */

static inline gboolean
find_pixel (const FrondPiecePlot *self, double x, double y, gsize *pixel)
{
  if (!(x >= self->rect.x0 && x < self->rect.x1 && y >= self->rect.y0 && y < self->rect.y1))
    return FALSE;
  *pixel = (gsize) (int) y * self->field->viewport.width + (int) x;
  return TRUE;
}

FROND_TEMPLATE void
add_weight (FrondPiecePlot *self, double x, double y, double weight, FrondOwner owner)
{
  FrondField *field = self->field;
  gsize pixel;

  if (!find_pixel (self, x, y, &pixel))
    return;
  self->n_hits++;
  self->n_changes += field->owner[pixel] == FROND_OWNER_NONE || weight > field->weight[pixel];
  if (frond_owner_changes (field->owner[pixel], field->weight[pixel], owner, weight, self->spotlit))
    field->owner[pixel] = owner;
  field->weight[pixel] = frond_measure_merge (field->measure, field->weight[pixel], weight);
}

/* The share of an even box about `centre` that is past the pixel in which the box starts. */
FROND_TEMPLATE double
find_overhang (double centre, double half_side, double *start)
{
  half_side = CLAMP (half_side, 1e-9, WIDEST_SPREAD);
  *start = floor (centre - half_side);
  return MAX ((centre + half_side - *start - 1) / (2 * half_side), 0);
}

FROND_TEMPLATE void
add_mass (FrondPiecePlot *self,
          const FrondCellPiece *piece,
          const FrondGraphCell *cell,
          double mass)
{
  const FrondPoint at = frond_affine_apply (&piece->to_pixels, cell->mean);
  const FrondCovariance spread = frond_covariance_transform (cell->spread, &piece->to_pixels);
  double x, y;
  const double right = find_overhang (at.x + BIAS, sqrt (3 * fabs (spread.xx)), &x);
  const double below = find_overhang (at.y + BIAS, sqrt (3 * fabs (spread.yy)), &y);

  add_weight (self, x, y, mass * (1 - right) * (1 - below), piece->owner);
  if (right > 0)
    add_weight (self, x + 1, y, mass * right * (1 - below), piece->owner);
  if (below > 0)
    add_weight (self, x, y + 1, mass * (1 - right) * below, piece->owner);
  if (right > 0 && below > 0)
    add_weight (self, x + 1, y + 1, mass * right * below, piece->owner);
}

FROND_KERNEL void
frond_piece_plot_add (FrondPiecePlot *self, const FrondCellPiece *piece, const FrondGraphCell *cell)
{
  const FrondMeasure measure = self->field->measure;
  const double weight =
      self->kind == FROND_PLOT_SUPPORT
          ? frond_measure_zero (measure)
          : frond_weight_flush (measure,
                                piece->multiplicity
                                    * frond_measure_chain (measure, piece->weight, cell->weight));

  if (!cell->real || piece->kind == FROND_PIECE_CUT_OFF)
    return;
  if (self->kind == FROND_PLOT_MASS && weight > 0)
    add_mass (self, piece, cell, weight);
  else
    add_weight (self, piece->to_pixels.e, piece->to_pixels.f, weight, piece->owner);
}

void
frond_piece_plot_add_point (FrondPiecePlot *self, FrondPoint point, double weight, FrondOwner owner)
{
  const FrondPoint at = frond_viewport_to_pixel (&self->field->viewport, point);

  add_weight (self, at.x, at.y,
              self->kind == FROND_PLOT_PEAKS ? frond_weight_flush (FROND_MEASURE_MAX_PLUS, weight)
                                             : frond_measure_zero (self->field->measure),
              owner);
}

void
frond_piece_plot_add_cell (FrondPiecePlot *self,
                           const FrondGraphCell *cell,
                           const FrondModel *model)
{
  const FrondModelSet *set = &model->sets[cell->set];

  if (cell->real && set->shown)
    frond_piece_plot_add_point (self, cell->point,
                                frond_measure_chain (model->measure, cell->weight, set->share),
                                frond_owner_of (&model->maps[cell->index]));
}

/* A long piece is also tested across its length, since its box may be far larger than it is. */
static gboolean
passes_by (const FrondPiecePlot *self, const FrondCellPiece *piece, double radius, double margin)
{
  const FrondAffine *m = &piece->to_pixels;
  const FrondPoint centre = frond_rect_centre (self->rect);
  const FrondPoint normal = fabs (m->a) + fabs (m->c) > fabs (m->b) + fabs (m->d)
                                ? (FrondPoint){ -m->c, m->a }
                                : (FrondPoint){ -m->d, m->b };

  return fabs (normal.x * (m->e - centre.x) + normal.y * (m->f - centre.y))
         > radius * fabs (frond_affine_determinant (m))
               + fabs (normal.x) * (frond_rect_width (self->rect) / 2 + margin)
               + fabs (normal.y) * (frond_rect_height (self->rect) / 2 + margin);
}

static inline int
find_block (double offset)
{
  return (int) CLAMP (offset / FROND_PLOT_BLOCK, 0, FROND_PLOT_BLOCKS - 1);
}

gboolean
frond_piece_plot_wants (const FrondPiecePlot *self,
                        const FrondCellPiece *piece,
                        const FrondGraphCell *cell)
{
  const double margin = piece->error + WIDEST_SPREAD
                        + (piece->size > FROND_PLOT_BLOCK ? self->slack * piece->size : 0),
               reach = piece->size + margin;
  const FrondRect box = frond_rect_pad (
      (FrondRect){ piece->to_pixels.e, piece->to_pixels.e, piece->to_pixels.f, piece->to_pixels.f },
      reach, reach);
  const double weight =
      self->kind == FROND_PLOT_PEAKS
          ? frond_weight_clamp (FROND_MEASURE_MAX_PLUS, piece->weight + cell->weight)
          : 0;

  if (!frond_rect_overlaps (box, self->rect)
      || (piece->size > FROND_PLOT_BLOCK && passes_by (self, piece, cell->radius, margin)))
    return FALSE;
  if (!self->has_floors || piece->owner == self->spotlit)
    return TRUE;
  for (int row = find_block (box.y0 - self->rect.y0); row <= find_block (box.y1 - self->rect.y0);
       row++)
    for (int column = find_block (box.x0 - self->rect.x0);
         column <= find_block (box.x1 - self->rect.x0); column++)
      if (weight > self->floors[row][column])
        return TRUE;
  return FALSE;
}

/* `from_pixels` leads to the unit disc. */
static void
fill_block (
    FrondPiecePlot *self, int left, int top, const FrondAffine *from_pixels, FrondOwner owner)
{
  for (int row = top; row < MIN (top + FROND_PLOT_BLOCK, self->rect.y1); row++)
    for (int column = left; column < MIN (left + FROND_PLOT_BLOCK, self->rect.x1); column++)
      {
        const FrondPoint at =
            frond_affine_apply (from_pixels, (FrondPoint){ column + 0.5, row + 0.5 });
        FrondOwner *pixel = &self->field->owner[(gsize) row * self->field->viewport.width + column];

        if (*pixel == FROND_OWNER_NONE && frond_point_dot (at, at) <= 1)
          {
            *pixel = owner;
            self->n_changes++;
          }
      }
}

static inline int
clamp_block (double offset, double length)
{
  return (int) CLAMP (offset, 0, length - 1) / FROND_PLOT_BLOCK;
}

gsize
frond_piece_plot_fill (FrondPiecePlot *self,
                       const FrondCellPiece *piece,
                       const FrondGraphCell *cell)
{
  const double radius = cell->depth * cell->radius, reach = cell->depth * piece->size;
  const FrondAffine disc =
      frond_affine_compose (&piece->to_pixels, &(FrondAffine){ radius, 0, 0, radius });
  const double x = disc.e - self->rect.x0, width = frond_rect_width (self->rect);
  const double y = disc.f - self->rect.y0, height = frond_rect_height (self->rect);
  FrondAffine from_pixels;
  gsize n_blocks = 0;

  if (self->kind != FROND_PLOT_SUPPORT || reach < MAX (4 * piece->error, 1)
      || piece->kind != FROND_PIECE_WHOLE || !frond_affine_invert (&disc, &from_pixels))
    return 0;
  for (int row = clamp_block (y - reach, height); row <= clamp_block (y + reach, height); row++)
    for (int column = clamp_block (x - reach, width); column <= clamp_block (x + reach, width);
         column++)
      if (!self->has_floors || self->floors[row][column] < 0)
        {
          fill_block (self, (int) self->rect.x0 + column * FROND_PLOT_BLOCK,
                      (int) self->rect.y0 + row * FROND_PLOT_BLOCK, &from_pixels, piece->owner);
          n_blocks++;
        }
  return n_blocks * FROND_PLOT_BLOCK * FROND_PLOT_BLOCK;
}

static double
find_floor (const FrondPiecePlot *self, int left, int top)
{
  const FrondField *field = self->field;
  double least = 0;

  for (int row = top; row < MIN (top + FROND_PLOT_BLOCK, self->rect.y1); row++)
    for (int column = left; column < MIN (left + FROND_PLOT_BLOCK, self->rect.x1); column++)
      {
        const gsize pixel = (gsize) row * field->viewport.width + column;

        if (field->owner[pixel] == FROND_OWNER_NONE)
          return -INFINITY;
        if (self->kind == FROND_PLOT_PEAKS)
          least = MIN (least, field->weight[pixel]);
      }
  return frond_weight_clamp (FROND_MEASURE_MAX_PLUS, least);
}

void
frond_piece_plot_update_floors (FrondPiecePlot *self)
{
  self->open_area = frond_rect_width (self->rect) * frond_rect_height (self->rect);
  if (self->kind == FROND_PLOT_MASS || frond_rect_side (self->rect) > FROND_PLOT_SIDE)
    return;
  self->open_area = 0;
  for (int row = 0; row < FROND_PLOT_BLOCKS; row++)
    for (int column = 0; column < FROND_PLOT_BLOCKS; column++)
      {
        double *floor = &self->floors[row][column];

        if (!self->has_floors || *floor < 0)
          *floor = find_floor (self, (int) self->rect.x0 + column * FROND_PLOT_BLOCK,
                               (int) self->rect.y0 + row * FROND_PLOT_BLOCK);
        self->open_area += *floor < 0 ? FROND_PLOT_BLOCK * FROND_PLOT_BLOCK : 0;
      }
  self->has_floors = TRUE;
}

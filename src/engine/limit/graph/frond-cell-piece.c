#include "frond-cell-piece.h"

#include "frond-stencil.h"

/* In radii of the piece: a point that is further off has jumped, and a fit that misses by more is
 * across a smaller jump. */
#define SIDE_TOLERANCE 1.0
#define FIT_TOLERANCE 0.3
#define LOOSEST_BOUND 0.02 /* likewise; a bound that is looser would call for refit after refit */

/* Puts right the images that have left the edge's target. Returns the map that took the centre, and
 * sets `mixed` if others took other points. */
static const FrondModelMap *
follow_branches (const FrondModel *model,
                 const FrondModelMap *map,
                 const FrondGraphCell *target,
                 const FrondBatch *points,
                 FrondBatch *images,
                 gboolean *mixed)
{
  const double reach = 1.5 * target->radius + target->side;
  const FrondModelMap *first = map;

  for (guint k = 0; k < FROND_STENCIL_POINTS; k++)
    {
      FrondPoint image = frond_batch_get (images, k);
      const FrondModelMap *other = NULL;

      if (fabs (image.x - target->point.x) + fabs (image.y - target->point.y) > 2 * reach)
        other = frond_model_continue (model, map, frond_batch_get (points, k), target->point, reach,
                                      &image);
      frond_batch_set (images, k, image);
      if (k == 0 && other != NULL)
        first = other;
      *mixed |= (other != NULL ? other : map) != first;
    }
  return first;
}

/* Also finds the word's weight and owner, which branches can change. */
static guint
apply_word (FrondCellPiece *self,
            const FrondWordList *words,
            const FrondCellGraph *graph,
            const FrondLimitJob *job,
            FrondPoint *pixels,
            gboolean *mixed)
{
  const FrondGraphCell *cells = graph->set.cells.items;
  const FrondModel *model = job->model;
  FrondBatch batches[2];
  guint length = 0;

  frond_stencil_lay (&batches[0], 0, cells[self->cell].point, cells[self->cell].radius);
  for (guint32 place = self->word; place != FROND_EMPTY_WORD; length++)
    {
      const FrondWordLink link = place < words->inherited.count
                                     ? words->inherited.items[place]
                                     : words->own.items[place - words->inherited.count];
      const FrondGraphEdge *edge = &graph->edges.items[link.edge];
      const FrondModelMap *map = &model->maps[edge->index];

      frond_batch_apply (map, &batches[length % 2], NULL, 0, FROND_STENCIL_POINTS,
                         &batches[1 - length % 2]);
      if (graph->has_branches)
        {
          *mixed &= !graph->even;
          map = follow_branches (model, map, &cells[edge->target], &batches[length % 2],
                                 &batches[1 - length % 2], mixed);
        }
      self->weight = length == 0 ? map->weight
                                 : frond_measure_chain (model->measure, self->weight, map->weight);
      self->owner = frond_owner_of (map);
      place = link.rest;
      if (place == FROND_EMPTY_WORD)
        self->weight =
            frond_measure_chain (model->measure, self->weight, model->sets[map->to].share);
    }
  for (guint k = 0; k < FROND_STENCIL_POINTS; k++)
    pixels[k] = frond_viewport_to_pixel (&job->viewport, frond_batch_get (&batches[length % 2], k));
  return length;
}

static gboolean
fit_whole (FrondCellPiece *self, const FrondPoint *pixels, double radius, gboolean *unproved)
{
  const FrondAffine map = frond_stencil_fit (pixels, radius);
  const double miss = frond_stencil_get_worst_miss (&map, pixels, radius);
  const double bound = self->curvature * radius * radius * (0.5 + FROND_STENCIL_SLOPE_ERROR);

  *unproved |= bound > FROND_PIECE_TOLERANCE + LOOSEST_BOUND * self->size;
  if (*unproved && !(miss <= FIT_TOLERANCE * self->size))
    return FALSE;
  self->kind = FROND_PIECE_WHOLE;
  self->to_pixels = map;
  self->size = frond_affine_quick_norm (&map) * radius;
  self->error = *unproved ? miss : bound;
  self->slope =
      (float) (self->size / radius + self->curvature * radius * (1 + FROND_STENCIL_SLOPE_ERROR));
  return TRUE;
}

/* Too few points are on its side to fit to, so it is only moved to agree with one of them. */
static void
fit_side (FrondCellPiece *self, const FrondPoint *pixels, double radius, guint anchor)
{
  const FrondPoint expected = frond_affine_apply (
      &self->to_pixels, frond_point_step ((FrondPoint){ 0, 0 }, frond_stencil[anchor], radius));

  self->kind = anchor == 0 ? FROND_PIECE_CUT : FROND_PIECE_CUT_OFF;
  self->to_pixels.e += pixels[anchor].x - expected.x;
  self->to_pixels.f += pixels[anchor].y - expected.y;
  self->error = 0;
}

guint
frond_cell_piece_refit (FrondCellPiece *self,
                        const FrondWordList *words,
                        const FrondCellGraph *graph,
                        const FrondLimitJob *job,
                        gboolean *unproved)
{
  const FrondGraphCell *cell = &graph->set.cells.items[self->cell];
  FrondPoint pixels[FROND_STENCIL_POINTS];
  gboolean mixed = FALSE;
  const guint length = apply_word (self, words, graph, job, pixels, &mixed);
  guint n_near = 0, anchor = 0;

  for (guint k = FROND_STENCIL_POINTS; k-- > 0;)
    if (frond_stencil_get_miss (&self->to_pixels, pixels, k, cell->radius)
        <= SIDE_TOLERANCE * (self->size + self->error))
      {
        n_near++;
        anchor = k;
      }
  /* A piece that was whole is where its centre is, however far off that was thought to be. */
  if (self->kind == FROND_PIECE_WHOLE && frond_point_is_finite (pixels[0]))
    {
      n_near = FROND_STENCIL_POINTS;
      anchor = 0;
    }
  if (n_near == 0)
    self->kind = FROND_PIECE_EMPTY;
  else if (n_near < FROND_STENCIL_POINTS || !fit_whole (self, pixels, cell->radius, unproved))
    fit_side (self, pixels, cell->radius, anchor);
  if (mixed && self->size > FROND_SMALLEST_MIXED_PIECE)
    self->error += FROND_PIECE_TOLERANCE;
  return length;
}

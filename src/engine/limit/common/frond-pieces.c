#include "frond-pieces.h"

#include <float.h>

static FrondWideAffine
compose (const FrondWideAffine *outer, const FrondAffine *inner)
{
  return (FrondWideAffine){ outer->a * inner->a + outer->b * inner->c,
                            outer->a * inner->b + outer->b * inner->d,
                            outer->c * inner->a + outer->d * inner->c,
                            outer->c * inner->b + outer->d * inner->d,
                            outer->a * inner->e + outer->b * inner->f + outer->e,
                            outer->c * inner->e + outer->d * inner->f + outer->f };
}

FrondAffine
frond_piece_compose (const FrondPiece *self, const FrondAffine *inner)
{
  FrondWideAffine m = compose (&self->to_pixels, inner);

  return (FrondAffine){ (double) m.a, (double) m.b, (double) m.c,
                        (double) m.d, (double) m.e, (double) m.f };
}

/* Fills in its size and centre, and returns whether it may reach the view. */
static gboolean
measure_piece (const FrondPieceTree *self, FrondPiece *piece)
{
  const FrondViewport *viewport = &self->job->viewport;
  const FrondRect box = self->boxes[piece->set];
  FrondPoint centre = frond_rect_centre (box);
  FrondAffine m = frond_piece_compose (piece, &(FrondAffine){ 1, 0, 0, 1, centre.x, centre.y });
  double rx = frond_rect_width (box) / 2, ry = frond_rect_height (box) / 2;
  /* The box is only as exact as doubles are. */
  double slack = 1e-12 * (rx + ry) + 4 * DBL_EPSILON * (fabs (centre.x) + fabs (centre.y));
  FrondRect reach =
      frond_box_transform (frond_rect_pad ((FrondRect){ -rx, rx, -ry, ry }, slack, slack), &m);
  double norm;

  if (!frond_rect_overlaps (reach,
                            (FrondRect){ -1, viewport->width + 1, -1, viewport->height + 1 }))
    return FALSE;
  piece->centre = (FrondPoint){ m.e, m.f };
  norm = frond_affine_norm (&m);

  piece->roundness =
      (float) (norm > 1e-150 ? fabs (frond_affine_determinant (&m)) / (norm * norm) : 1);
  piece->size = norm * (frond_rect_side (box) + slack);
  return isfinite (piece->size);
}

gboolean
frond_piece_tree_split (const FrondPieceTree *self,
                        const FrondPiece *parent,
                        FrondPieces *list,
                        GError **error)
{
  const FrondModel *model = self->job->model;

  if (!frond_pieces_reserve (list, model->sets[parent->set].n_maps, error))
    return FALSE;
  for (const FrondModelMap *map = frond_model_begin (model, parent->set);
       map < frond_model_end (model, parent->set); map++)
    {
      FrondPiece *child = &list->items[list->count];

      child->to_pixels = compose (&parent->to_pixels, &map->coefficients.first);
      child->weight = frond_measure_chain (model->measure, parent->weight, map->weight);
      child->owner = parent->owner != FROND_OWNER_NONE ? parent->owner : frond_owner_of (map);
      child->set = map->from;
      list->count += measure_piece (self, child);
    }
  return TRUE;
}

gboolean
frond_piece_tree_start (const FrondPieceTree *self, FrondPieces *list, double *size, GError **error)
{
  const FrondViewport *viewport = &self->job->viewport;
  const FrondModel *model = self->job->model;
  long double per_x = 1.0L / viewport->pixel_width, per_y = 1.0L / viewport->pixel_height;
  FrondPiece whole = {
    .to_pixels = { per_x, 0, 0, -per_y, viewport->width / 2.0L - viewport->centre.x * per_x,
                   viewport->height / 2.0L + viewport->centre.y * per_y },
  };

  *size = 0;
  for (whole.set = 0; whole.set < model->n_sets; whole.set++)
    {
      whole.weight = model->sets[whole.set].share;
      if (!model->sets[whole.set].shown || !measure_piece (self, &whole))
        continue;
      *size = MAX (*size, whole.size);
      if (!frond_piece_tree_split (self, &whole, list, error))
        return FALSE;
    }
  return TRUE;
}

double
frond_piece_tree_get_rounding (const FrondPieceTree *self)
{
  double largest = 0;

  for (const FrondRect *box = self->boxes; box < self->boxes + self->job->model->n_sets; box++)
    {
      const FrondPoint centre = frond_rect_centre (*box);

      largest = MAX (largest, fabs (centre.x) + fabs (centre.y) + frond_rect_side (*box));
    }
  return 16 * (double) LDBL_EPSILON * largest;
}

#include "frond-fit-placement.h"

/* `origin` is the target's, in the plane. */
static FrondFitPlacement
place (FrondPoint origin, double cell_width, double cell_height)
{
  return (FrondFitPlacement){
    { cell_width, 0, 0, -cell_height, origin.x, origin.y },
    { 1 / cell_width, 0, 0, -1 / cell_height, -origin.x / cell_width, origin.y / cell_height },
  };
}

FrondFitPlacement
frond_fit_placement_from_view (const FrondFitTarget *target, FrondRect view)
{
  const FrondFigure *figure = target->figure;
  const double width = frond_rect_width (view) / figure->picture_width * figure->reduction;
  const double height = frond_rect_height (view) / figure->picture_height * figure->reduction;

  return place (
      (FrondPoint){ view.x0 + target->origin.x * width, view.y1 - target->origin.y * height },
      width, height);
}

FrondFitPlacement
frond_fit_placement_from_bounds (FrondRect bounds)
{
  const double width = frond_rect_width (bounds), height = frond_rect_height (bounds);
  const double cell = 1 / MAX (width > height / 20 ? width : height, 1);

  return place ((FrondPoint){ -bounds.x0 * cell, bounds.y1 * cell }, cell, cell);
}

FrondRect
frond_fit_placement_get_view (const FrondFitPlacement *self, const FrondFitTarget *target)
{
  const FrondFigure *figure = target->figure;
  const FrondPoint corner =
      frond_affine_apply (&self->to_plane, (FrondPoint){ -target->origin.x, -target->origin.y });

  return (FrondRect){ corner.x,
                      corner.x + self->to_plane.a * figure->picture_width / figure->reduction,
                      corner.y + self->to_plane.d * figure->picture_height / figure->reduction,
                      corner.y };
}

/* Written out, so that with square cells the matrix changes by nothing but signs. */
static FrondAffine
conjugate (const FrondAffine *map, const FrondAffine *there, const FrondAffine *back)
{
  const double ratio = there->a / there->d;
  const FrondPoint shift =
      frond_affine_apply (there, frond_affine_apply (map, (FrondPoint){ back->e, back->f }));

  return (FrondAffine){ map->a, map->b * ratio, map->c / ratio, map->d, shift.x, shift.y };
}

FrondAffine
frond_fit_placement_map_to_plane (const FrondFitPlacement *self, const FrondAffine *map)
{
  return conjugate (map, &self->to_plane, &self->to_target);
}

FrondAffine
frond_fit_placement_map_to_target (const FrondFitPlacement *self, const FrondAffine *map)
{
  return conjugate (map, &self->to_target, &self->to_plane);
}

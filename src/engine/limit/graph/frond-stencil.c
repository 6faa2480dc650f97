#include "frond-stencil.h"

enum
{
  MAX_BRANCHES = 64,
};

const FrondPoint frond_stencil[FROND_STENCIL_POINTS] = {
  { 0, 0 },
  { 0, 1 },
  { 0.9510565162951535, 0.30901699437494745 },
  { 0.5877852522924731, -0.8090169943749475 },
  { -0.5877852522924731, -0.8090169943749475 },
  { -0.9510565162951535, 0.30901699437494745 },
};

void
frond_stencil_lay (FrondBatch *points, gsize first, FrondPoint centre, double radius)
{
  for (guint k = 0; k < FROND_STENCIL_POINTS; k++)
    frond_batch_set (points, first + k, frond_point_step (centre, frond_stencil[k], radius));
}

FrondAffine
frond_stencil_fit (const FrondPoint *images, double radius)
{
  const double scale = 2 / ((FROND_STENCIL_POINTS - 1) * radius);
  FrondAffine map = { .e = images[0].x, .f = images[0].y };

  for (guint k = 1; k < FROND_STENCIL_POINTS; k++)
    {
      const FrondPoint chord = { scale * (images[k].x - map.e), scale * (images[k].y - map.f) };

      map.a += chord.x * frond_stencil[k].x;
      map.b += chord.x * frond_stencil[k].y;
      map.c += chord.y * frond_stencil[k].x;
      map.d += chord.y * frond_stencil[k].y;
    }
  return map;
}

double
frond_stencil_get_miss (const FrondAffine *map,
                        const FrondPoint *images,
                        guint index,
                        double radius)
{
  const FrondPoint offset = { radius * frond_stencil[index].x, radius * frond_stencil[index].y };
  const FrondPoint miss = frond_point_step (images[index], frond_affine_apply (map, offset), -1);
  const double square = frond_point_dot (miss, miss);

  return isnan (square) ? INFINITY : sqrt (square);
}

double
frond_stencil_get_worst_miss (const FrondAffine *map, const FrondPoint *images, double radius)
{
  double worst = 0;

  for (guint k = 0; k < FROND_STENCIL_POINTS; k++)
    {
      const double miss = frond_stencil_get_miss (map, images, k, radius);

      worst = MAX (worst, miss);
    }
  return worst;
}

const FrondModelMap *
frond_model_continue (const FrondModel *model,
                      const FrondModelMap *map,
                      FrondPoint point,
                      FrondPoint expected,
                      double reach,
                      FrondPoint *image)
{
  const FrondModelMap *maps = frond_model_begin (model, map->to), *best = NULL;

  for (guint i = 0; i < MIN (model->sets[map->to].n_maps, MAX_BRANCHES); i++)
    {
      const FrondPoint other = maps[i].from == map->from
                                   ? frond_model_map_apply (&maps[i], point, point)
                                   : (FrondPoint){ NAN, NAN };
      const double distance = frond_point_distance (other, expected);

      if (distance <= reach)
        {
          reach = distance;
          best = &maps[i];
          *image = other;
        }
    }
  return best;
}

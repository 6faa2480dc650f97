#include "frond-analysis.h"

#include "frond-cycles.h"

enum
{
  SAMPLES_PER_SIDE = 12,
  N_SAMPLES = SAMPLES_PER_SIDE * SAMPLES_PER_SIDE,
};

/* A map as the model holds it; the formulas are borrowed. */
static FrondModelMap
borrow (const FrondMap *map)
{
  FrondModelMap borrowed = { .x = map->x, .y = map->y };

  borrowed.affine = frond_map_get_coefficients (map, &borrowed.coefficients);
  return borrowed;
}

/* Cell centres, which keeps off the axes and edges where formulas tend to be singular. */
static FrondPoint
sample_point (FrondRect region, guint sample)
{
  guint column = sample % SAMPLES_PER_SIDE;
  guint row = sample / SAMPLES_PER_SIDE;

  return (FrondPoint){ region.x0 + frond_rect_width (region) * (column + 0.5) / SAMPLES_PER_SIDE,
                       region.y0 + frond_rect_height (region) * (row + 0.5) / SAMPLES_PER_SIDE };
}

static FrondPoint
differentiate (const FrondModelMap *map,
               const double at[FROND_N_VARIABLES],
               FrondVariable variable,
               double step)
{
  FrondPoint images[2];

  for (int side = 0; side < 2; side++)
    {
      double v[] = { at[0], at[1], at[2], at[3] };

      v[variable] += side == 0 ? -step : step;
      images[side] =
          frond_model_map_apply (map, (FrondPoint){ v[0], v[1] }, (FrondPoint){ v[2], v[3] });
    }
  return (FrondPoint){ (images[1].x - images[0].x) / (2 * step),
                       (images[1].y - images[0].y) / (2 * step) };
}

/* The linear parts at a sample, whose second point is a sample far from the first. */
static FrondCoefficients
linearise (const FrondModelMap *map, FrondRect region, guint sample)
{
  FrondPoint p = sample_point (region, sample);
  FrondPoint q = sample_point (region, (sample * 89 + 7) % N_SAMPLES);
  const double at[] = { p.x, p.y, q.x, q.y };
  double step = 1e-6 * frond_rect_side (region);
  FrondPoint by[FROND_N_VARIABLES] = { 0 };

  if (map->affine)
    return map->coefficients;
  for (FrondVariable v = 0; v < FROND_N_VARIABLES; v++)
    if (frond_formula_uses (map->x, v) || frond_formula_uses (map->y, v))
      by[v] = differentiate (map, at, v, step);
  return (FrondCoefficients){ { by[0].x, by[1].x, by[0].y, by[1].y },
                              { by[2].x, by[3].x, by[2].y, by[3].y } };
}

static double
get_contraction (const FrondModelMap *map, FrondRect region)
{
  double largest = NAN;

  for (guint sample = 0; sample < (map->affine ? 1 : N_SAMPLES); sample++)
    {
      FrondCoefficients local = linearise (map, region, sample);

      largest =
          fmax (largest, frond_affine_norm (&local.first) + frond_affine_norm (&local.second));
    }
  return isnan (largest) ? INFINITY : largest;
}

double
frond_map_get_contraction (const FrondMap *map, FrondRect region)
{
  FrondModelMap borrowed = borrow (map);

  return get_contraction (&borrowed, region);
}

double
frond_model_get_contraction (const FrondModel *model)
{
  double largest = 0;

  for (guint i = 0; i < model->n_maps; i++)
    largest = fmax (largest, get_contraction (&model->maps[i], model->region));
  return largest;
}

double
frond_model_get_cycle_contraction (const FrondModel *model)
{
  g_autofree double *factors = g_new (double, model->n_maps);

  /* The copies of a map lie side by side. */
  for (guint i = 0; i < model->n_maps; i++)
    factors[i] = i > 0 && model->maps[i].index == model->maps[i - 1].index
                     ? factors[i - 1]
                     : get_contraction (&model->maps[i], model->region);
  return frond_model_get_cycle_mean (model, factors);
}

double
frond_model_bound_distance (const FrondModel *model, FrondPoint point, double contraction)
{
  double moved = 0;

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    moved = MAX (moved, frond_point_distance (point, frond_model_map_apply (map, point, point)));
  return contraction < 1 ? moved / (1 - contraction) : NAN;
}

double
frond_map_get_area_ratio (const FrondMap *map, FrondRect region)
{
  FrondModelMap borrowed = borrow (map);
  double sum = 0;
  guint count = 0;

  for (guint sample = 0; sample < (borrowed.affine ? 1 : N_SAMPLES); sample++)
    {
      FrondCoefficients local = linearise (&borrowed, region, sample);
      FrondAffine both = frond_affine_add (&local.first, &local.second);
      double ratio = fabs (frond_affine_determinant (&both));

      if (isfinite (ratio))
        {
          sum += ratio;
          count++;
        }
    }
  return count > 0 ? sum / count : 0;
}

gboolean
frond_map_get_fixed_point (const FrondMap *map, FrondRect region, FrondPoint *point)
{
  double tolerance = 1e-14 * frond_rect_side (region);
  FrondPoint p = frond_rect_centre (region);
  FrondCoefficients coefficients;

  if (frond_map_get_coefficients (map, &coefficients))
    return frond_coefficients_get_fixed_point (&coefficients, point);

  for (int attempt = 0; attempt < 5000 && frond_point_is_finite (p); attempt++)
    {
      FrondPoint image = frond_map_apply (map, p, p);

      if (frond_point_distance (image, p) <= tolerance)
        {
          *point = image;
          return TRUE;
        }
      p = image;
    }
  return FALSE;
}

/* The mean of the two stretches, which is kinder than the norm to rounded coefficients. */
static double
get_ratio (const FrondModelMap *map)
{
  return sqrt (fabs (frond_affine_determinant (&map->coefficients.first)));
}

double
frond_model_get_similarity_dimension (const FrondModel *model)
{
  g_autofree double *ratios = g_new0 (double, model->n_maps);

  if (model->order != FROND_ORDER_ONE || !model->affine || model->n_maps == 0)
    return NAN;
  for (guint i = 0; i < model->n_maps; i++)
    {
      const FrondModelMap *map = &model->maps[i];

      if (!frond_model_is_on_cycle (model, map))
        continue;
      if (!frond_affine_is_similarity (&map->coefficients.first))
        return NAN;
      ratios[i] = get_ratio (map);
    }
  return frond_model_get_cycle_mean (model, ratios) < FROND_GREATEST_RATIO
             ? frond_model_find_exponent (model, NULL, ratios)
             : NAN;
}

#include "frond-round-values.h"

#include "frond-ellipse.h"

/* The multiples of √radicand / denominator, the plainest first. */
typedef struct
{
  int radicand, denominator;
} Unit;

static const Unit value_units[] = { { 1, 1 }, { 1, 2 }, { 1, 3 }, { 1, 4 },  { 1, 5 },
                                    { 3, 2 }, { 3, 4 }, { 1, 6 }, { 1, 8 },  { 1, 10 },
                                    { 3, 6 }, { 2, 4 }, { 1, 9 }, { 1, 20 }, { 0 } };
static const Unit ratio_units[] = { { 1, 2 }, { 1, 3 }, { 2, 2 },  { 1, 4 },  { 3, 3 }, { 1, 5 },
                                    { 1, 6 }, { 2, 4 }, { 1, 10 }, { 1, 20 }, { 0 } };

static gboolean
round_to_units (double *value, double tolerance, const Unit *units)
{
  for (const Unit *unit = units; unit->radicand != 0; unit++)
    {
      const double root = sqrt (unit->radicand);
      const double near = round (*value * unit->denominator / root) * root / unit->denominator;

      if (fabs (near - *value) <= tolerance)
        {
          *value = near + 0.0; /* never −0 */
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
frond_round_value (double *value, double tolerance)
{
  return round_to_units (value, tolerance, value_units);
}

static gboolean
round_similarity (FrondAffine *map, double tolerance)
{
  const double step = G_PI / 12, sign = frond_affine_determinant (map) < 0 ? -1 : 1;
  const double x = (map->a + sign * map->d) / 2, y = (map->c - sign * map->b) / 2;
  const double shear = hypot (map->a - sign * map->d, map->c + sign * map->b) / 2;
  const double angle = round (atan2 (y, x) / step) * step;
  const FrondAffine turn = frond_turn_new (angle, sign < 0);
  double ratio = hypot (x, y);
  double entries[4] = { turn.a, turn.b, turn.c, turn.d };

  if (shear > tolerance || fabs (atan2 (y, x) - angle) * ratio > tolerance
      || !round_to_units (&ratio, tolerance, ratio_units))
    return FALSE;
  /* So that cos 90° is 0, and not 6e-17. */
  for (int i = 0; i < 4; i++)
    {
      entries[i] *= ratio;
      frond_round_value (&entries[i], 1e-12);
    }
  *map = (FrondAffine){ entries[0], entries[1], entries[2], entries[3], map->e, map->f };
  return TRUE;
}

/* With one denominator, or four entries would too often be round by chance. */
static gboolean
round_entries (FrondAffine *map, double tolerance)
{
  static const int denominators[] = { 2, 3, 4, 5, 6, 8, 10 };

  for (gsize i = 0; i < G_N_ELEMENTS (denominators); i++)
    {
      const Unit units[] = { { 1, denominators[i] }, { 0 } };
      FrondAffine m = *map;

      if (round_to_units (&m.a, tolerance, units) && round_to_units (&m.b, tolerance, units)
          && round_to_units (&m.c, tolerance, units) && round_to_units (&m.d, tolerance, units))
        {
          *map = m;
          return TRUE;
        }
    }
  return FALSE;
}

gboolean
frond_round_matrix (FrondAffine *map, double tolerance, gboolean similarity)
{
  FrondAffine m = *map;

  if (round_similarity (map, tolerance))
    return TRUE;
  if (!round_entries (&m, tolerance / 2) || (similarity && !frond_affine_is_similarity (&m)))
    return FALSE;
  *map = m;
  return TRUE;
}

double
frond_round_decimals (double value, double tolerance)
{
  double power = 1;

  for (int decimals = 0; decimals < 16; decimals++, power *= 10)
    if (fabs (round (value * power) / power - value) <= tolerance)
      return round (value * power) / power + 0.0;
  return value;
}

#include "frond-fit-cases.h"

#include "frond-examples.h"
#include "frond-fit-system.h"

enum
{
  POINTS_PER_PIXEL = 30,
  DENSITY_SIDE = 128,
  DENSITY_POINTS = 16384,
  CHAMFER_POINTS = 2048,
};

typedef struct
{
  const FrondFitMaps *maps;
  FrondRandom random;
  FrondPoint point;
} Orbit;

static FrondPoint
advance (Orbit *self)
{
  double draw = frond_random_unit (&self->random);
  guint index = 0;

  for (guint i = 0; i + 1 < self->maps->count; i++)
    index += (draw -= self->maps->maps[i].probability) >= 0;
  return self->point = frond_affine_apply (&self->maps->maps[index].affine, self->point);
}

static Orbit
begin_orbit (const FrondFitMaps *maps, guint64 seed)
{
  Orbit orbit = { maps, { seed } };

  for (int i = 0; i < 200; i++)
    advance (&orbit);
  return orbit;
}

/* With `breadth`, each map counts as that much less flat than it is. */
static FrondFitMaps
weigh_by_area (FrondFitMaps maps, double breadth)
{
  double total = 0;

  for (guint i = 0; i < maps.count; i++)
    total += maps.maps[i].probability = fabs (frond_affine_determinant (&maps.maps[i].affine))
                                        + breadth * frond_affine_norm (&maps.maps[i].affine);
  for (guint i = 0; i < maps.count; i++)
    maps.maps[i].probability /= total;
  return maps;
}

static double
draw_between (FrondRandom *random, double low, double high)
{
  return low + (high - low) * frond_random_unit (random);
}

static FrondAffine
draw_turn (FrondRandom *random)
{
  const double angle = draw_between (random, 0, 2 * G_PI);

  return (FrondAffine){ cos (angle), -sin (angle), sin (angle), cos (angle) };
}

FrondFitMaps
frond_case_draw_maps (FrondRandom *random, guint count, gboolean mirrors)
{
  FrondFitMaps maps = { count };

  for (guint i = 0; i < count; i++)
    {
      const FrondAffine first = draw_turn (random), last = draw_turn (random);
      FrondAffine *m = &maps.maps[i].affine;
      FrondPoint fixed, image;

      m->a = draw_between (random, 0.2, 0.7);
      m->d = draw_between (random, 0.2, 0.7);
      m->d *= mirrors && frond_random_below (random, 2) == 0 ? -1 : 1;
      *m = frond_affine_compose (m, &first);
      *m = frond_affine_compose (&last, m);
      fixed.x = draw_between (random, -0.75, 0.75);
      fixed.y = draw_between (random, -0.75, 0.75);
      image = frond_affine_apply (m, fixed);
      m->e = fixed.x - image.x;
      m->f = fixed.y - image.y;
    }
  return weigh_by_area (maps, 0);
}

FrondFitMaps
frond_case_load_maps (const char *example)
{
  g_autoptr (FrondSystem) system = frond_example_load (example, NULL);
  FrondFitMaps maps = { 0 };

  g_assert_true (frond_fit_maps_from_system (system, &maps, NULL));
  return weigh_by_area (maps, 0.05);
}

FrondRect
frond_case_frame (const FrondFitMaps *maps)
{
  Orbit orbit = begin_orbit (maps, 1);
  FrondRect bounds = FROND_RECT_EMPTY;
  FrondPoint centre;

  for (int i = 0; i < 100000; i++)
    bounds = frond_rect_grow_to (bounds, advance (&orbit));
  centre = frond_rect_centre (bounds);
  return frond_rect_pad (frond_rect_around (&centre, 1), 0.55 * frond_rect_side (bounds),
                         0.55 * frond_rect_side (bounds));
}

double *
frond_case_count_points (const FrondFitMaps *maps, FrondRect view, int side, guint n_points)
{
  const double across = side / frond_rect_width (view), down = side / frond_rect_height (view);
  double *counts = g_new0 (double, side *side);
  Orbit orbit = begin_orbit (maps, 2);

  for (guint i = 0; i < n_points; i++)
    {
      const FrondPoint p = advance (&orbit);
      const double column = (p.x - view.x0) * across, row = (view.y1 - p.y) * down;

      if (column >= 0 && column < side && row >= 0 && row < side)
        counts[(int) row * side + (int) column]++;
    }
  return counts;
}

FrondFigure *
frond_case_draw_figure (const FrondFitMaps *maps, FrondRect view, int side)
{
  const FrondFitMaps even = weigh_by_area (*maps, 0.05);
  g_autofree double *counts =
      frond_case_count_points (&even, view, side, POINTS_PER_PIXEL * side * side);
  g_autofree guint32 *pixels = g_new (guint32, side * side);

  for (int i = 0; i < side * side; i++)
    pixels[i] = counts[i] > 0 ? 0xff000000 : 0xffffffff;
  return frond_figure_new ((const guint8 *) pixels, side, side, 4 * side, NULL);
}

/* The share of the marks of `these` that have one of `those` among their nine pixels. */
static double
get_share_near (const guint8 *these, const guint8 *those, int side)
{
  guint count = 0, near = 0;

  for (int i = 0; i < side * side; i++)
    {
      gboolean found = FALSE;

      for (int j = 0; j < 9 && these[i]; j++)
        {
          const int column = i % side + j % 3 - 1, row = i / side + j / 3 - 1;

          found |= MIN (column, row) >= 0 && MAX (column, row) < side && those[row * side + column];
        }
      count += these[i];
      near += found;
    }
  return count > 0 ? (double) near / count : 0;
}

/* On a picture twice as wide, so that what strays beyond the view counts too. */
double
frond_case_get_matched (const FrondFigure *figure, const FrondFitMaps *maps, FrondRect view)
{
  const int side = figure->width, wide = 2 * side;
  const FrondFitMaps even = weigh_by_area (*maps, 0.05);
  const FrondRect wider =
      frond_rect_pad (view, frond_rect_width (view) / 2, frond_rect_height (view) / 2);
  g_autofree double *counts =
      frond_case_count_points (&even, wider, wide, POINTS_PER_PIXEL * side * side);
  g_autofree guint8 *given = g_new0 (guint8, wide * wide);
  g_autofree guint8 *found = g_new0 (guint8, wide * wide);

  for (int i = 0; i < wide * wide; i++)
    found[i] = counts[i] > 0;
  for (int i = 0; i < side * side; i++)
    given[(i / side + side / 2) * wide + i % side + side / 2] = figure->inside[i];
  return fmin (get_share_near (given, found, wide), get_share_near (found, given, wide));
}

/* Along the rows, leaving the result transposed. */
static void
blur_rows (const double *from, double *to)
{
  const double sigma = 2;

  for (int row = 0; row < DENSITY_SIDE; row++)
    for (int column = 0; column < DENSITY_SIDE; column++)
      {
        double sum = 0;

        for (int i = MAX (column - 8, 0); i <= MIN (column + 8, DENSITY_SIDE - 1); i++)
          sum += from[row * DENSITY_SIDE + i]
                 * exp (-(i - column) * (i - column) / (2 * sigma * sigma));
        to[column * DENSITY_SIDE + row] = sum;
      }
}

static gboolean
is_kept (const double *counts)
{
  double total = 0, most = 0, lit = 0;

  for (int i = 0; i < DENSITY_SIDE * DENSITY_SIDE; i++)
    {
      total += counts[i];
      most = MAX (most, counts[i]);
      lit += counts[i] > 0;
    }
  return total >= 0.8 * DENSITY_POINTS && lit >= 0.005 * DENSITY_SIDE * DENSITY_SIDE
         && most <= 0.25 * total;
}

FrondFigure *
frond_case_draw_density (FrondRandom *random, FrondFitMaps *maps)
{
  g_autofree double *turned = g_new (double, DENSITY_SIDE *DENSITY_SIDE);
  g_autofree double *counts = NULL;

  do
    {
      g_free (counts);
      *maps = frond_case_draw_maps (random, 4, FALSE);
      counts =
          frond_case_count_points (maps, FROND_CASE_DENSITY_VIEW, DENSITY_SIDE, DENSITY_POINTS);
    }
  while (!is_kept (counts));
  blur_rows (counts, turned);
  blur_rows (turned, counts);
  return frond_figure_new_from_density (counts, DENSITY_SIDE, DENSITY_SIDE, NULL);
}

static double
get_mean_square (const FrondPoint *these, const FrondPoint *those)
{
  double sum = 0;

  for (int i = 0; i < CHAMFER_POINTS; i++)
    {
      double least = INFINITY;

      for (int j = 0; j < CHAMFER_POINTS; j++)
        {
          const double dx = these[i].x - those[j].x, dy = these[i].y - those[j].y;

          least = MIN (least, dx * dx + dy * dy);
        }
      sum += least;
    }
  return sum / CHAMFER_POINTS;
}

double
frond_case_get_chamfer (const FrondFitMaps *a, const FrondFitMaps *b)
{
  Orbit orbits[2] = { begin_orbit (a, 3), begin_orbit (b, 4) };
  FrondPoint points[2][CHAMFER_POINTS];

  for (int i = 0; i < 2 * CHAMFER_POINTS; i++)
    points[i % 2][i / 2] = advance (&orbits[i % 2]);
  return sqrt ((get_mean_square (points[0], points[1]) + get_mean_square (points[1], points[0]))
               / 2);
}

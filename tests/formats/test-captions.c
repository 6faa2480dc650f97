/* A caption is a mathematical claim. Every example needs a row in CLAIMS: words of its caption, and
 * a quantity that must lie in a range for those words to be true. */

#include "frond-analysis.h"
#include "frond-examples.h"
#include "frond-iterate.h"
#include "frond-limit.h"
#include "frond-random.h"
#include "frond-system-parameters.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

#define AT(points, i) g_array_index (points, double complex, i)

/* `n` is a map, counted from 1, or a number of steps. Not every quantity needs it. */
typedef double (*Quantity) (const FrondModel *model, guint n);

static const FrondAffine *
get_affine (const FrondModel *model, guint n)
{
  g_assert_true (model->maps[n - 1].affine);
  return &model->maps[n - 1].coefficients.first;
}

static double complex
apply (const FrondModel *model, guint n, double complex z, double complex w)
{
  const FrondPoint image =
      frond_model_map_apply (&model->maps[n - 1], (FrondPoint){ creal (z), cimag (z) },
                             (FrondPoint){ creal (w), cimag (w) });

  return image.x + image.y * I;
}

static double complex
find_fixed_point (const FrondModel *model, guint n)
{
  double complex z = 0.1 + 0.1 * I;

  for (guint step = 0; step < 5000; step++)
    z = apply (model, n, z, z);
  return z;
}

/* Images of all the points, or of all pairs. Frees `points`. */
static GArray *
take_step (const FrondModel *model, GArray *points)
{
  const double complex *z = (const double complex *) points->data;
  GArray *images = g_array_new (FALSE, FALSE, sizeof (double complex));

  for (guint n = 1; n <= model->n_maps; n++)
    for (guint i = 0; i < points->len; i++)
      for (guint j = 0; j < (model->order == FROND_ORDER_TWO ? points->len : 1); j++)
        {
          const double complex image = apply (model, n, z[i], z[j]);

          g_array_append_val (images, image);
        }
  g_array_unref (points);
  return images;
}

/* Many points of the attractor, with the same number from each map in turn. */
static GArray *
sample (const FrondModel *model)
{
  GArray *points = g_array_new (FALSE, FALSE, sizeof (double complex));
  FrondRandom random = { 1 };

  for (guint n = 1; n <= model->n_maps; n++)
    {
      const double complex fixed = find_fixed_point (model, n);

      g_array_append_val (points, fixed);
    }
  while (points->len < 100000)
    {
      /* There would be too many pairs. */
      while (model->order == FROND_ORDER_TWO && points->len > 400)
        g_array_remove_index_fast (points, frond_random_below (&random, points->len));
      points = take_step (model, points);
    }
  return points;
}

/* Quantities of the maps */

static double
dimension (const FrondModel *model, guint n)
{
  return frond_model_get_similarity_dimension (model);
}

static double
n_maps (const FrondModel *model, guint n)
{
  return model->n_maps;
}

static double
ratio (const FrondModel *model, guint n)
{
  return frond_affine_norm (get_affine (model, n));
}

/* In degrees, anticlockwise. */
static double
turn (const FrondModel *model, guint n)
{
  return atan2 (get_affine (model, n)->c, get_affine (model, n)->a) * 180 / G_PI;
}

static double
area_ratio (const FrondModel *model, guint n)
{
  return fabs (frond_affine_determinant (get_affine (model, n)));
}

static double
total_area (const FrondModel *model, guint n)
{
  return n > 0 ? area_ratio (model, n) + total_area (model, n - 1) : 0;
}

static double
total_length (const FrondModel *model, guint n)
{
  return n > 0 ? ratio (model, n) + total_length (model, n - 1) : 0;
}

static double
weight (const FrondModel *model, guint n)
{
  return model->maps[n - 1].weight;
}

static double
n_free_maps (const FrondModel *model, guint n)
{
  guint count = 0;

  for (guint i = 0; i < model->n_maps; i++)
    count += model->measure == FROND_MEASURE_MAX_PLUS && model->maps[i].weight == 0;
  return count;
}

/* The size of the copy that the second point adds, with a minus if it is turned. */
static double
second_copy (const FrondModel *model, guint n)
{
  const FrondAffine *second = &model->maps[n - 1].coefficients.second;

  g_assert_true (frond_affine_is_similarity (second));
  return frond_affine_norm (second) * (second->c == 0 ? 1 : -1);
}

/* The exponent of the measure of small discs about a map's fixed point: small where it gathers. */
static double
local_dimension (const FrondModel *model, guint n)
{
  const double complex z = find_fixed_point (model, n);

  return log (weight (model, n)) / log (cabs (apply (model, n, z + 1e-6, 0) - z) / 1e-6);
}

/* The box-counting dimension less Hausdorff's, by McMullen's formulas for two rows. */
static double
dimension_gap (const FrondModel *model, guint n)
{
  const double power = log (get_affine (model, 1)->d) / log (get_affine (model, 1)->a);
  double rows[2] = { 0, 0 };

  for (guint i = 1; i <= model->n_maps; i++)
    rows[get_affine (model, i)->f > 0]++;
  return 1 + power * log2 (model->n_maps / 2.0)
         - log2 (pow (rows[0], power) + pow (rows[1], power));
}

/* The Fourier transform of a Bernoulli convolution at a high frequency. A measure with a density
 * would have next to none. */
static double
high_frequency (const FrondModel *model, guint n)
{
  double product = 1;

  for (int power = -(int) n; power < 60; power++)
    product *= cos (G_PI * pow (ratio (model, 1), power));
  return fabs (product);
}

/* Quantities of the iterates */

static FrondIterate *
iterate (const FrondModel *model, guint steps)
{
  FrondIterate *last = frond_iterate_new_start (model, NULL);

  for (guint step = 0; step < steps; step++)
    {
      g_autoptr (FrondIterate) before = last;

      last = frond_iterate_step (before, model, FROND_SEARCH_BULK, 64, &(FrondControl){ 0 }, NULL);
      g_assert_nonnull (last);
    }
  return last;
}

static double
n_points (const FrondModel *model, guint n)
{
  g_autoptr (FrondIterate) last = iterate (model, n);

  return (double) frond_iterate_get_stats (last)->points;
}

static int
compare_keys (const void *a, const void *b)
{
  return (*(const gint64 *) a > *(const gint64 *) b) - (*(const gint64 *) a < *(const gint64 *) b);
}

/* In exact arithmetic, for a system in the unit square: points merge if they agree to 9 digits. */
static double
n_exact_points (const FrondModel *model, guint n)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (double complex));
  const double complex start = model->start->x + model->start->y * I;
  g_autofree gint64 *keys = NULL;
  guint count = 1;

  g_array_append_val (points, start);
  for (guint step = 0; step < n; step++)
    points = take_step (model, points);
  keys = g_new (gint64, points->len);
  for (guint i = 0; i < points->len; i++)
    keys[i] =
        (llround (creal (AT (points, i)) * 1e9) << 31) + llround (cimag (AT (points, i)) * 1e9);
  qsort (keys, points->len, sizeof *keys, compare_keys);
  for (guint i = 1; i < points->len; i++)
    count += keys[i] != keys[i - 1];
  return count;
}

/* From the first map's fixed point to the iterate. */
static double
distance_to_tip (const FrondModel *model, guint n)
{
  const double complex tip = find_fixed_point (model, 1);
  g_autoptr (FrondIterate) last = iterate (model, n);
  const gsize count = frond_iterate_get_stats (last)->points;
  g_autofree FrondAtom *atoms = g_new (FrondAtom, count);
  double least = INFINITY;

  frond_iterate_read (last, 0, count, atoms);
  for (gsize i = 0; i < count; i++)
    least = fmin (least, cabs (atoms[i].point.x + atoms[i].point.y * I - tip));
  return least;
}

/* Quantities of the limit */

/* How far pieces 1 and n reach past each other, along the line through their middles. It is 0 if
 * they just touch, and less if they are apart. */
static double
overlap (const FrondModel *model, guint n)
{
  g_autoptr (GArray) points = sample (model);
  const guint each = points->len / model->n_maps, other = (n - 1) * each;
  double complex way = 0;
  double reach = -INFINITY, start = INFINITY;

  for (guint i = 0; i < each; i++)
    way += AT (points, other + i) - AT (points, i);
  for (guint i = 0; i < each; i++)
    {
      reach = fmax (reach, creal (AT (points, i) / way));
      start = fmin (start, creal (AT (points, other + i) / way));
    }
  return (reach - start) * cabs (way);
}

/* The greatest y in piece n. */
static double
top (const FrondModel *model, guint n)
{
  g_autoptr (GArray) points = sample (model);
  const guint each = points->len / model->n_maps;
  double most = -INFINITY;

  for (guint i = 0; i < each; i++)
    most = fmax (most, cimag (AT (points, (n - 1) * each + i)));
  return most;
}

/* How many runs of intervals 1/n long the attractor's shadow on the x axis meets. */
static double
n_runs (const FrondModel *model, guint n)
{
  g_autoptr (GArray) points = sample (model);
  g_autofree gboolean *met = g_new0 (gboolean, n + 2);
  guint count = 0;

  for (guint i = 0; i < points->len; i++)
    met[(guint) (CLAMP (creal (AT (points, i)), 0, 1) * n)] = TRUE;
  for (guint i = 0; i <= n; i++)
    count += met[i] && !met[i + 1];
  return count;
}

/* The greatest probability for each unit of area, on n pixels across. For a tile, whose pieces do
 * not overlap, it is 1 / area. */
static double
density (const FrondModel *model, guint n)
{
  g_autoptr (FrondLimit) limit = frond_limit_new (model);
  const FrondRequest request = {
    frond_viewport_fit (frond_view_from_rect (model->region), (int) n, (int) n),
    .spotlight = FROND_NO_MAP,
    .stop = FROND_STOP_LIMIT,
  };
  FrondLimitReport report;
  g_autoptr (FrondField) field =
      frond_limit_render (limit, &request, &(FrondControl){ 0 }, &report, NULL);
  double most = 0;

  for (gsize i = 0; i < frond_field_get_size (field); i++)
    most = fmax (most, field->weight[i]);
  return most / (request.viewport.pixel_width * request.viewport.pixel_height);
}

/* The share of the attractor at which a map turns the plane over. */
static double
share_flipped (const FrondModel *model, guint n)
{
  g_autoptr (GArray) points = sample (model);
  guint count = 0;

  for (guint i = 0; i < points->len; i++)
    {
      const double complex z = AT (points, i), image = apply (model, n, z, 0);

      count += cimag ((apply (model, n, z + 1e-6 * I, 0) - image)
                      * conj (apply (model, n, z + 1e-6, 0) - image))
               < 0;
    }
  return (double) count / points->len;
}

/* How far a map, or the attractor, is from a formula */

static double
off_takagi (const FrondModel *model, guint n)
{
  g_autoptr (GArray) points = sample (model);
  double most = 0;

  for (guint i = 0; i < points->len; i += 97)
    {
      double height = 0;

      for (int k = 0; k < 40; k++)
        height += ldexp (fabs (remainder (ldexp (creal (AT (points, i)), k), 1)), -k);
      most = fmax (most, fabs (height - cimag (AT (points, i))));
    }
  return most;
}

static const double complex Z = 0.31 + 0.17 * I, W = -0.23 + 0.41 * I;

/* Map n puts the digit n − 1 after the point. */
static double
off_digit (const FrondModel *model, guint n)
{
  return cabs (apply (model, n, Z, 0) - (Z + (n - 1)) / (I - 1));
}

/* Of z² + c, for the c at which 0 comes back to itself after three steps. */
static double
off_rabbit (const FrondModel *model, guint n)
{
  const double complex root = apply (model, n, Z, 0), c = Z - root * root;

  return cabs ((c * c + c) * (c * c + c) + c);
}

/* Only Möbius maps keep cross-ratios. */
static double
off_mobius (const FrondModel *model, guint n)
{
  const double complex a = apply (model, n, Z, 0), b = apply (model, n, W, 0);
  const double complex c = apply (model, n, 0, 0), d = apply (model, n, 1, 0);

  return cabs ((a - c) * (b - d) / ((a - d) * (b - c)) - Z * (W - 1) / ((Z - 1) * W));
}

static double
off_product (const FrondModel *model, guint n)
{
  const double complex shift = apply (model, n, 0, 0), factor = apply (model, n, 1, 1) - shift;

  return cabs (apply (model, n, Z, W) - factor * Z * W - shift) / cabs (factor);
}

/* Quantities of sets and memory */

static double
n_sets (const FrondModel *model, guint n)
{
  return model->n_sets;
}

/* Into the `n`-th set from the first. */
static double
n_maps_from_first (const FrondModel *model, guint n)
{
  guint count = 0;

  for (guint i = 0; i < model->n_maps; i++)
    count += model->maps[i].from == 0 && model->maps[i].to == n - 1;
  return count;
}

/* The greatest distance between the fixed points of two maps that may follow each other. */
static double
longest_move (const FrondModel *model, guint n)
{
  double longest = 0;

  for (guint i = 0; i < model->n_maps; i++)
    {
      const guint last = model->sets[model->maps[i].from].first_map;

      longest = MAX (longest,
                     cabs (find_fixed_point (model, i + 1) - find_fixed_point (model, last + 1)));
    }
  return longest;
}

/* Of the half kite, or the half dart. */
static void
get_half_tile (guint set, double complex corners[3])
{
  const double phi = (1 + sqrt (5)) / 2;

  corners[0] = set * 1.1 * I;
  corners[1] = corners[0] + (set == 0 ? phi : 1);
  corners[2] = corners[0] + phi * cexp (G_PI / 5 * I);
}

static gboolean
is_in_triangle (double complex z, const double complex corners[3])
{
  guint n_left = 0;

  for (guint i = 0; i < 3; i++)
    n_left += cimag ((z - corners[i]) / (corners[(i + 1) % 3] - corners[i])) > 0;
  return n_left % 3 == 0;
}

/* How many random points are not in as many pieces of the `n`-th half tile, 1 or 0, as in it. */
static double
off_half_tile (const FrondModel *model, guint n)
{
  FrondRandom random = { 1 };
  guint wrong = 0;

  for (guint trial = 0; trial < 5000; trial++)
    {
      const double x = frond_random_below (&random, 1 << 30),
                   y = frond_random_below (&random, 1 << 30);
      const double complex z = 2.2 * (x + y * I) / (1 << 30);
      double complex corners[3];
      int count = 0;

      for (guint i = 0; i < model->n_maps; i++)
        {
          get_half_tile (model->maps[i].from, corners);
          for (guint j = 0; j < 3; j++)
            corners[j] = apply (model, i + 1, corners[j], 0);
          count += model->maps[i].to == n - 1 && is_in_triangle (z, corners);
        }
      get_half_tile (n - 1, corners);
      wrong += count != is_in_triangle (z, corners);
    }
  return wrong;
}

/* The tile is T = (T + {0, 1}) / (i − 1), so its edge with T + s has a piece (edge t + a) / (i − 1)
 * wherever t = (i − 1) s + b − a for digits a and b. Counts the maps that are such pieces. */
static double
n_pieces_of_edges (const FrondModel *model, guint n)
{
  const double complex neighbours[] = { 1, I, 1 + I, -1, -1 - I, -I };
  guint count = 0;

  for (guint i = 0; i < model->n_maps; i++)
    {
      const double complex a = (I - 1) * apply (model, i + 1, Z, 0) - Z;
      const double complex b =
          neighbours[model->maps[i].from] + a - (I - 1) * neighbours[model->maps[i].to];

      count += cabs (a * (a - 1)) + cabs (b * (b - 1)) < 1e-9;
    }
  return count;
}

/* Maps 2 and 3 should take the foot of the unit square to a path from one top corner to the other.
 */
static double
off_legs (const FrondModel *model, guint n)
{
  return cabs (apply (model, 2, 0, 0) - I) + cabs (apply (model, 2, 1, 0) - apply (model, 3, 0, 0))
         + cabs (apply (model, 3, 1, 0) - 1 - I);
}

#define ABOUT(value, error) (value) - (error), (value) + (error)
#define IS(value) ABOUT (value, 1e-6)
#define PHI 1.6180339887498949
#define SQRT3 1.7320508075688772
#define LOG2_3 1.5849625007211562

static const struct
{
  const char *example, *words;
  Quantity quantity;
  guint n;
  double low, high;
  const char *setting; /* NAME=VALUE, for words about another value of a parameter */
} CLAIMS[] = {
  { "apollonian-gasket", "Möbius maps", off_mobius, 1, IS (0) },
  { "apollonian-gasket", "Möbius maps", off_mobius, 2, IS (0) },
  { "apollonian-gasket", "Möbius maps", off_mobius, 3, IS (0) },
  { "barnsley-fern", "a million points after ten steps", n_points, 10, ABOUT (1e6, 5e4) },
  { "barnsley-fern", "still no tip", distance_to_tip, 10, 0.05, 1 },
  { "bernoulli-convolution", "golden ratio", ratio, 1, IS (1 / PHI) },
  { "bernoulli-convolution", "the same point", n_exact_points, 3, IS (49) },
  { "bernoulli-convolution", "rounding may hide it", n_points, 3, IS (64) },
  { "bernoulli-convolution", "never smooths out", high_frequency, 30, 0.006, 1 },
  { "bernoulli-family", "lie apart", overlap, 2, IS (-0.02), "λ=0.49" },
  { "bernoulli-family", "tile the square evenly", density, 64, ABOUT (1, 0.01), "λ=1/2" },
  { "bernoulli-family", "they overlap", overlap, 2, IS (0.02), "λ=0.51" },
  { "bernoulli-family", "piles up", density, 64, 1.5, 10 },
  { "bernoulli-line", "flat at λ = 1/2", total_length, 2, IS (1), "λ=1/2" },
  { "bernoulli-line", "golden", ratio, 1, IS (1 / PHI) },
  { "bernoulli-line", "never smooths out", high_frequency, 30, 0.006, 1 },
  { "branching-tree", "shrunk by r", ratio, 1, IS (0.5), "r=0.5" },
  { "branching-tree", "turned by θ", turn, 1, IS (70), "θ=70" },
  { "branching-tree", "or the other", turn, 2, IS (-70), "θ=70" },
  { "branching-tree", "from its height h to 1", top, 3, ABOUT (1, 0.01) },
  { "branching-tree", "from its height h to 1", top, 3, ABOUT (1, 0.01), "θ=90" },
  { "cantor-dust", "No two of its points are connected", overlap, 2, IS (-1.0 / 3) },
  { "cantor-dust", "log 4 / log 3", dimension, 0, IS (2 / LOG2_3) },
  { "cantor-set", "middle thirds", overlap, 2, IS (-1.0 / 3) },
  { "cantor-set", "no length", total_length, 2, IS (2.0 / 3) },
  { "classic-fern", "Map 1 makes the stem", area_ratio, 1, IS (0) },
  { "classic-fern", "map 2 copies the whole fern", ratio, 2, 0.8, 0.9 },
  { "complex-bernoulli", "the two halves overlap", total_area, 2, 1.1, 2 },
  { "complex-bernoulli", "towards 0 to part them", overlap, 2, -2, -0.1, "λ=0.3+0.225i" },
  { "forbidden-pairs", "none may follow the map of the opposite corner", longest_move, 0, IS (1) },
  { "forbidden-pairs", "empties 4 of the 16", n_maps, 0, IS (16 - 4) },
  { "forbidden-pairs", "at every scale", dimension, 0, IS (LOG2_3) },
  { "gifs-cos", "hardly any points coincide", n_points, 3, IS (3 * 27 * 27) },
  { "gifs-cos", "fourteen million", n_points, 4, ABOUT (14e6, 1e5) },
  { "gifs-jms", "1.6 million", n_exact_points, 4, IS (1620376) },
  { "gifs-jms", "two million", n_points, 4, ABOUT (2e6, 5e4) },
  { "golden-dragon", "the dimension is the golden ratio", dimension, 0, IS (PHI) },
  { "golden-tree", "turn by 60°", turn, 1, IS (60) },
  { "golden-tree", "shrink by the golden ratio", ratio, 1, IS (1 / PHI) },
  { "golden-tree", "just enough for their tips to touch", overlap, 2, ABOUT (0, 0.02) },
  { "gosper-island", "√7 times their size", ratio, 1, IS (1 / 2.6457513110645906) },
  { "gosper-island", "Seven copies tile", density, 64, ABOUT (2 / (7 * SQRT3), 0.02) },
  { "heighway-dragon", "fills an area without crossing itself", density, 64, ABOUT (2, 0.2) },
  { "julia-rabbit", "undo z² + c", off_rabbit, 1, ABOUT (0, 1e-3) },
  { "julia-rabbit", "undo z² + c", off_rabbit, 2, ABOUT (0, 1e-3) },
  { "julia-rabbit", "gathers at the tips", local_dimension, 1, 0, 0.8 },
  { "julia-rabbit", "shuns the inlets", local_dimension, 2, 5, 10 },
  { "julia-rabbit", "other Julia sets", local_dimension, 1, IS (1), "c=0" },
  { "koch-curve", "a third longer", total_length, 4, IS (4.0 / 3) },
  { "koch-snowflake", "tiled by seven", density, 64, ABOUT (5 / (6 * SQRT3), 0.05) },
  { "koch-snowflake", "turned by 30°", turn, 1, IS (30) },
  { "levy-curve", "a tile", dimension, 0, IS (2) },
  { "levy-curve", "even density", density, 2048, ABOUT (4, 0.4) },
  { "maple-leaf", "only the first map costs nothing", n_free_maps, 0, IS (1) },
  { "maple-leaf", "only the first map costs nothing", weight, 1, IS (0) },
  { "max-plus-dragon", "Only one map costs anything", weight, 1, IS (0) },
  { "max-plus-dragon", "falls by 1", weight, 2, IS (-1) },
  { "max-plus-square", "minus the number of times", weight, 4, IS (-1) },
  { "max-plus-square", "a Sierpiński triangle", n_free_maps, 0, IS (3) },
  { "mcmullen-carpet", "dimensions differ", dimension_gap, 0, IS (1.3690702464 - 1.3496838202) },
  { "multinomial-square", "a plain square", overlap, 4, IS (0) },
  { "multinomial-square", "a plain square", total_area, 4, IS (1) },
  { "penrose-triangles", "two half kites", n_maps_from_first, 1, IS (2) },
  { "penrose-triangles", "one of each", n_maps_from_first, 2, IS (1) },
  { "penrose-triangles", "Half a kite is made of", off_half_tile, 1, IS (0) },
  { "penrose-triangles", "half a dart of", off_half_tile, 2, IS (0) },
  { "penrose-triangles", "smaller by the golden ratio", ratio, 3, IS (1 / PHI) },
  { "pythagoras-tree", "only feeds the tree", n_maps_from_first, 2, IS (0) },
  { "pythagoras-tree", "on the legs", off_legs, 0, IS (0) },
  { "pythagoras-tree", "3-4-5", ratio, 2, IS (0.8) },
  { "pythagoras-tree", "3-4-5", ratio, 3, IS (0.6) },
  { "pythagoras-tree", "adds up to the area of the trunk", total_area, 3, IS (1 + 1) },
  { "sierpinski-carpet", "its middle ninth", total_area, 8, IS (8.0 / 9) },
  { "sierpinski-carpet", "holds together", overlap, 2, IS (0) },
  { "sierpinski-pentagon", "just touch", overlap, 2, IS (0) },
  { "sierpinski-pentagon", "the square of the golden ratio", ratio, 1, IS (1 / (PHI * PHI)) },
  { "sierpinski-triangle", "about 1.585", dimension, 0, ABOUT (1.585, 5e-4) },
  { "silk", "fold the plane over itself", share_flipped, 1, 0.05, 0.95 },
  { "spiral", "turns", turn, 1, 10, 90 },
  { "spiral", "hardly shrinks", ratio, 1, 0.9, 0.99 },
  { "sunflower", "the golden angle", turn, 1, IS (360 / (PHI * PHI)) },
  { "sunflower", "135°", turn, 1, IS (3 * 360.0 / 8), "θ=135" },
  { "sunflower", "144°", turn, 1, IS (2 * 360.0 / 5), "θ=144" },
  { "takagi-curve", "the graph of a function", off_takagi, 0, IS (0) },
  { "twindragon", "base i − 1", off_digit, 1, IS (0) },
  { "twindragon", "base i − 1", off_digit, 2, IS (0) },
  { "twindragon", "tile the plane", density, 64, ABOUT (1, 0.1) },
  { "twindragon-boundary", "six neighbours", n_sets, 0, IS (6) },
  { "twindragon-boundary", "the edge that it shares", n_pieces_of_edges, 0, IS (10) },
  { "twindragon-boundary", "about 1.524", dimension, 0, IS (1.5236270862) },
  { "two-point-dust", "a tiny copy of the whole", second_copy, 1, 0.01, 0.1 },
  { "two-point-dust", "runs together", n_runs, 200, IS (4) },
  { "two-point-flower", "a small, turned copy", second_copy, 1, -0.1, -0.01 },
  { "two-point-product", "multiply their two points", off_product, 1, IS (0) },
  { "wavy-triangle", "pieces 1 and 3 come apart", overlap, 3, -1, -0.005 },
  { "windswept-tree", "Three branches", n_maps, 0, IS (3 + 1) },
  { "windswept-tree", "almost flat", area_ratio, 1, 0, 0.02 },
};

static FrondModel *
new_model (const FrondSystem *example, const char *setting)
{
  g_autoptr (FrondSystem) system = frond_system_copy (example);

  g_assert_true (
      frond_system_set_parameters (system, (const char *const[]){ setting, NULL }, NULL));
  return frond_model_new (system);
}

static void
test_caption (gconstpointer name)
{
  g_autoptr (FrondSystem) system = frond_example_load (name, NULL);
  guint n_claims = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (CLAIMS); i++)
    if (g_str_equal (CLAIMS[i].example, name))
      {
        g_autoptr (FrondModel) model = new_model (system, CLAIMS[i].setting);
        const double value = CLAIMS[i].quantity (model, CLAIMS[i].n);

        if (strstr (system->description, CLAIMS[i].words) == NULL)
          g_test_fail_printf ("The caption does not say “%s”", CLAIMS[i].words);
        if (!(value >= CLAIMS[i].low && value <= CLAIMS[i].high))
          g_test_fail_printf ("“%s” needs %g to %g, not %g", CLAIMS[i].words, CLAIMS[i].low,
                              CLAIMS[i].high, value);
        n_claims++;
      }
  if (n_claims == 0)
    g_test_fail_printf ("CLAIMS has no row for this example");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_set_nonfatal_assertions ();
  for (const char *const *name = frond_examples_get_names (); *name != NULL; name++)
    {
      g_autofree char *path = g_strconcat ("/captions/", *name, NULL);

      g_test_add_data_func (path, *name, test_caption);
    }
  return g_test_run ();
}

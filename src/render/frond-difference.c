#include "frond-difference.h"

enum
{
  LEEWAY = 1,
};

static void
add_variation (FrondDistance *self, const FrondField *live, const FrondField *pinned)
{
  const gsize size = frond_field_get_size (live);
  FrondDistance sum = *self;

  for (gsize i = 0; i < size; i++)
    {
      const double a = live->weight[i], b = pinned->weight[i];

      sum.n_shared += a > 0 && b > 0;
      sum.n_unshared += (a > 0) != (b > 0);
      sum.value += fabs (a - b) / 2;
      sum.live_total += a;
      sum.pinned_total += b;
    }
  *self = sum;
}

static double
find_greatest_near (const FrondField *field, gsize pixel, int leeway)
{
  double greatest = -INFINITY;

  for (gssize down = -leeway; down <= leeway; down++)
    {
      const double *row = field->weight + pixel + down * field->viewport.width;

      for (int across = -leeway; across <= leeway; across++)
        greatest = MAX (greatest, row[across]);
    }
  return greatest;
}

static void
add_gap (FrondDistance *self, const FrondField *heavier, const FrondField *lighter, gsize pixel)
{
  double gap = heavier->weight[pixel] - lighter->weight[pixel];

  if (gap > self->value)
    gap = heavier->weight[pixel] - find_greatest_near (lighter, pixel, self->leeway);
  self->n_unshared += gap == INFINITY;
  self->n_shared += gap < INFINITY;
  if (gap < INFINITY)
    self->value = MAX (self->value, gap);
}

/* A pixel at the rim is left out, since what it should be set against may lie beyond. */
static void
add_gaps (FrondDistance *self, const FrondField *live, const FrondField *pinned)
{
  const int width = live->viewport.width, height = live->viewport.height;

  for (int row = self->leeway; row < height - self->leeway; row++)
    for (int column = self->leeway; column < width - self->leeway; column++)
      {
        const gsize pixel = (gsize) row * width + column;

        if (live->weight[pixel] > pinned->weight[pixel])
          add_gap (self, live, pinned, pixel);
        else if (pinned->weight[pixel] > -INFINITY)
          add_gap (self, pinned, live, pixel);
      }
}

void
frond_distance_add (FrondDistance *self,
                    const FrondField *live,
                    const FrondField *pinned,
                    gboolean exact)
{
  self->measure = live->measure;
  self->leeway = exact || live->measure == FROND_MEASURE_PROBABILITY ? 0 : LEEWAY;
  (live->measure == FROND_MEASURE_PROBABILITY ? add_variation : add_gaps) (self, live, pinned);
}

FrondField *
frond_difference_new (const FrondField *live, const FrondField *pinned, GError **error)
{
  const double sign = live->measure == FROND_MEASURE_MAX_PLUS ? -1 : 1;
  const gsize size = frond_field_get_size (live);
  FrondField *self = frond_field_new (&live->viewport, live->measure, error);

  for (gsize i = 0; self != NULL && i < size; i++)
    if (live->owner[i] != FROND_OWNER_NONE || pinned->owner[i] != FROND_OWNER_NONE)
      {
        const double a = live->weight[i], b = pinned->weight[i];

        self->weight[i] = a == b ? 0 : sign * fabs (a - b);
        self->owner[i] = a >= b ? FROND_OWNER_LIVE : FROND_OWNER_PINNED;
      }
  return self;
}

FrondTone
frond_difference_choose_tone (const FrondField *difference,
                              const FrondTone *shared,
                              gboolean frozen)
{
  /* A smaller range would turn rounding into a pattern, and a wider one would leave nothing grey.
   */
  const double least_share = 1e-3, greatest_ratio = 1e3;
  const gboolean sums = shared->measure == FROND_MEASURE_PROBABILITY;
  const double whole = sums ? shared->range.high : shared->range.high - shared->range.low;
  FrondRange range = shared->range;
  double most = whole;

  if (!frozen)
    {
      range = frond_field_summarise (difference, shared->scale).range;
      most = MAX (sums ? range.high : -range.low, least_share * whole);
      range.low = CLAMP (range.low, most / greatest_ratio, most / 30);
    }
  return frond_tone_new (
      shared->measure, shared->scale,
      sums ? (FrondRange){ shared->scale == FROND_SCALE_LOG ? range.low : 0, most }
           : (FrondRange){ -most, 0 });
}

/* Along one axis, a pixel lies in the coarser pixel `first`, and perhaps in the next as well. */
typedef struct
{
  int first;
  double shares[2];
} Overlap;

static Overlap
find_overlap (int index, int count, int coarse_count)
{
  const gint64 start = (gint64) index * coarse_count;
  const int first = (int) (start / count);
  const double share = MIN ((double) ((gint64) (first + 1) * count - start) / coarse_count, 1);

  return (Overlap){ first, { share, 1 - share } };
}

static void
spread_pixel (FrondField *coarse, Overlap across, Overlap down, double weight, FrondOwner owner)
{
  const FrondMeasure measure = coarse->measure;

  for (int y = 0; y < 2; y++)
    for (int x = 0; x < 2; x++)
      {
        const double share = across.shares[x] * down.shares[y];
        const gsize i = (gsize) (down.first + y) * coarse->viewport.width + across.first + x;

        if (share == 0)
          continue;
        coarse->weight[i] =
            frond_measure_merge (measure, coarse->weight[i],
                                 measure == FROND_MEASURE_MAX_PLUS ? weight : share * weight);
        coarse->owner[i] = owner;
      }
}

FrondField *
frond_field_coarsen (const FrondField *self, const FrondViewport *viewport, GError **error)
{
  const int width = self->viewport.width, height = self->viewport.height;
  FrondField *coarse;

  g_return_val_if_fail (viewport->width <= width && viewport->height <= height, NULL);

  coarse = frond_field_new (viewport, self->measure, error);
  for (int row = 0; coarse != NULL && row < height; row++)
    {
      const Overlap down = find_overlap (row, height, viewport->height);
      const gsize start = (gsize) row * width;

      for (int column = 0; column < width; column++)
        if (self->owner[start + column] != FROND_OWNER_NONE)
          spread_pixel (coarse, find_overlap (column, width, viewport->width), down,
                        self->weight[start + column], self->owner[start + column]);
    }
  return coarse;
}

/* In probability a spot is drawn as an even box with its variance, shared by area between the
 * pixels that it covers. Bare points would beat against the pixels and show as stripes.
 *
 * Each stage is a short loop over a whole patch, with no branch: the compiler vectorises those, and
 * the processor overlaps their rounds, which it cannot do in one long loop. */

#include "frond-splat.h"

enum
{
  N = FROND_PATCH_SPOTS,
  WHOLE_BITS = 15,
  WHOLE = 1 << WHOLE_BITS, /* shares are whole numbers that add up to this, so no weight is lost */
  PART_BITS = 8,
  PARTS = 1 << PART_BITS, /* of a correlation of 1 */
  RUN = 8,
};

/* Four for each spot. Compilers interleave them well only as parts of a word. */
typedef union
{
  guint64 packed[N];
  guint16 each[4 * N];
} Shares;

/* Where boxes lie along one axis. */
typedef struct
{
  float per_half[N];  /* the reciprocal of half a side */
  gint32 pixel[N];    /* in which each starts */
  gint32 overhang[N]; /* the share of it that is in the next */
} Extent;

FROND_TEMPLATE void
find_extent (
    const FrondCloud *cloud, gsize first, float a, float b, float shift, Extent *restrict extent)
{
  const float *x = cloud->x + first, *y = cloud->y + first;
  const float *xx = cloud->xx + first, *xy = cloud->xy + first, *yy = cloud->yy + first;
  float half[N];

  for (int i = 0; i < N; i++)
    {
      const float squared = fabsf (a * a * xx[i] + 2 * a * b * xy[i] + b * b * yy[i]) + 1e-9F;

      half[i] = sqrtf (squared < 0.25F ? squared : 0.25F);
      extent->per_half[i] = 1 / half[i];
    }
  for (int i = 0; i < N; i++)
    {
      const float start = a * x[i] + b * y[i] + shift - half[i];
      const gint32 pixel = (gint32) start;
      const gint32 share = (gint32) ((start - (float) pixel - (1 + 2 * FROND_SPLAT_BIAS))
                                         * extent->per_half[i] * (WHOLE / 2.0F)
                                     + (WHOLE + 0.5F));

      extent->pixel[i] = pixel;
      extent->overhang[i] = MAX (share, 0);
    }
}

/* Spots that miss the tile go to slot 0. */
FROND_TEMPLATE gint32
find_slot (const FrondPlacement *placement, gint32 column, gint32 row)
{
  column += placement->anchor_x;
  row += placement->anchor_y;
  return MAX ((guint32) column, (guint32) row) < FROND_TILE_STRIDE
             ? row * FROND_TILE_STRIDE + column
             : 0;
}

/* The shares that are in the next pixel along both axes. A spot is taken as a mixture of its box
 * and one of the box's diagonals, which gives it its correlation. */
FROND_TEMPLATE void
find_corners (const FrondPlacement *p,
              gsize first,
              const Extent *across,
              const Extent *down,
              gint32 *restrict corners)
{
  const float *xx = p->cloud->xx + first, *xy = p->cloud->xy + first, *yy = p->cloud->yy + first;
  gint32 parts[N];

  for (int i = 0; i < N; i++)
    {
      const float correlation =
          (p->a * p->c * xx[i] + (p->a * p->d + p->b * p->c) * xy[i] + p->b * p->d * yy[i])
          * across->per_half[i] * down->per_half[i];

      parts[i] = (gint32) (correlation * PARTS);
    }
  for (int i = 0; i < N; i++)
    {
      const gint32 x = across->overhang[i], y = down->overhang[i];
      const gint32 of_box = (x * y + WHOLE / 2) >> WHOLE_BITS;
      const gint32 rising = MIN (x, y) - of_box, falling = MAX (x + y - WHOLE, 0) - of_box;
      const gint32 rising_parts = MIN (MAX (parts[i], 0), PARTS),
                   falling_parts = MIN (MAX (-parts[i], 0), PARTS);

      corners[i] = of_box + ((rising_parts * rising + falling_parts * falling) >> PART_BITS);
    }
}

FROND_TEMPLATE guint64
pack_shares (guint32 own, guint32 right, guint32 below, guint32 corner)
{
  if (G_BYTE_ORDER == G_BIG_ENDIAN)
    return (guint64) (own << 16 | right) << 32 | (below << 16 | corner);
  return (guint64) (corner << 16 | below) << 32 | (right << 16 | own);
}

FROND_TEMPLATE void
chain_weights (FrondMeasure measure,
               const FrondPlacement *placement,
               gsize first,
               double scale,
               double *restrict weights)
{
  const double *own = placement->cloud->weight + first;

  for (int i = 0; i < N; i++)
    weights[i] =
        scale
        * frond_weight_clamp (measure, frond_measure_chain (measure, own[i], placement->weight));
}

/* Draws up to N of the `count` spots from `start` on. */
FROND_TEMPLATE void
add_run (FrondQuad *quads, FrondPlacement p, gsize start, int count)
{
  Extent across, down;
  gint32 slots[N], corners[N];
  Shares shares;
  float wide_shares[4 * N];
  double weights[N];

  find_extent (p.cloud, start, p.a, p.b, p.e, &across);
  find_extent (p.cloud, start, p.c, p.d, p.f, &down);
  find_corners (&p, start, &across, &down, corners);
  chain_weights (FROND_MEASURE_PROBABILITY, &p, start, 1.0 / WHOLE, weights);
  for (int i = 0; i < N; i++)
    {
      const gint32 slot = find_slot (&p, across.pixel[i], down.pixel[i]);

      slots[i] = slot & -(i < count);
      shares.packed[i] =
          pack_shares (WHOLE - across.overhang[i] - down.overhang[i] + corners[i],
                       across.overhang[i] - corners[i], down.overhang[i] - corners[i], corners[i]);
    }
  for (int i = 0; i < 4 * N; i++)
    wide_shares[i] = shares.each[i];
  /* Neighbours would wait for each other's sums. */
  for (int first = 0; first < RUN; first++)
#pragma GCC unroll 8
    for (int i = first; i < first + N; i += RUN)
      {
        const float *share = &wide_shares[4 * i];

        quads[slots[i]] += (FrondQuad){ share[0], share[1], share[2], share[3] } * weights[i];
      }
}

FROND_WIDE_KERNEL void
frond_splat_add (FrondQuad *quads, const FrondPlacement *placement, const FrondPatch *patch)
{
  for (guint done = 0; done < patch->count; done += N)
    add_run (quads, *placement, patch->first + done, (int) (patch->count - done));
}

FROND_WIDE_KERNEL void
frond_splat_raise (double *peaks, const FrondPlacement *placement, const FrondPatch *patch)
{
  const FrondPlacement p = *placement;
  const float *x = p.cloud->x + patch->first, *y = p.cloud->y + patch->first;
  const int count = (int) patch->count;
  gint32 slots[N];
  double weights[N];

  chain_weights (FROND_MEASURE_MAX_PLUS, &p, patch->first, 1, weights);
  for (int i = 0; i < N; i++)
    {
      const gint32 slot = find_slot (&p, (gint32) (p.a * x[i] + p.b * y[i] + p.e),
                                     (gint32) (p.c * x[i] + p.d * y[i] + p.f));

      slots[i] = slot & -(i < count);
    }
  for (int first = 0; first < RUN; first++)
#pragma GCC unroll 8
    for (int i = first; i < first + N; i += RUN)
      peaks[slots[i]] = MAX (peaks[slots[i]], weights[i]);
}

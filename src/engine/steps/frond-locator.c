#include "frond-locator.h"

#ifdef FROND_HAVE_AVX2
#include <immintrin.h>
#endif

FrondLocator
frond_locator_new (const FrondRoot *root, FrondCell cell, guint levels)
{
  double side = 1 << levels;
  double whole_side = side * (double) (G_GUINT64_CONSTANT (1) << cell.depth);

  return (FrondLocator){ root->half_corner,
                         { root->scale.x * whole_side, root->scale.y * whole_side },
                         { (double) cell.column * side, (double) cell.row * side },
                         (1 << levels) - 1 };
}

FROND_TEMPLATE void
locate_plainly (gboolean single,
                FrondLocator self,
                FrondPoints points,
                FrondStretch s,
                FrondSpot *restrict spots)
{
  for (gsize i = s.from; i < s.to; i++)
    {
      FrondPoint p = frond_points_get (single, points, i);
      gint32 column = (gint32) ((p.x * 0.5 - self.half_corner.x) * self.scale.x - self.offset.x);
      gint32 row = (gint32) ((p.y * 0.5 - self.half_corner.y) * self.scale.y - self.offset.y);

      spots[i] = (guint32) MIN (row, self.last) << 16 | (guint32) MIN (column, self.last);
    }
}

/* Puts a zero before each of 16 bits. */
static inline guint32
spread_bits (guint32 bits)
{
  bits = (bits | bits << 8) & 0x00ff00ff;
  bits = (bits | bits << 4) & 0x0f0f0f0f;
  bits = (bits | bits << 2) & 0x33333333;
  return (bits | bits << 1) & 0x55555555;
}

#ifdef FROND_HAVE_AVX2
/* Compilers take the pairs apart and put them back, which is three times as slow as this. Each
 * function returns how many it has done. */

FROND_AVX2 FROND_TEMPLATE __m128i
locate_two (gboolean single, const __m256d constants[3], FrondPoints points, gsize i)
{
  __m256d pair = single
                     ? _mm256_cvtps_pd (_mm_loadu_ps (&points.singles[i].x))
                     : _mm256_mul_pd (_mm256_loadu_pd (&points.doubles[i].x), _mm256_set1_pd (0.5));

  return _mm256_cvttpd_epi32 ((pair - constants[0]) * constants[1] - constants[2]);
}

FROND_AVX2 FROND_TEMPLATE gsize
locate_by_eights (
    gboolean single, const FrondLocator *self, FrondPoints points, gsize count, FrondSpot *spots)
{
  /* A single cannot overflow, so its halving moves to the constants, where it is exact too. */
  const double factor = single ? 2 : 1;
  const FrondPoint c = self->half_corner, s = self->scale, o = self->offset;
  const __m256d constants[] = { _mm256_setr_pd (c.x, c.y, c.x, c.y) * factor,
                                _mm256_setr_pd (s.x, s.y, s.x, s.y) / factor,
                                _mm256_setr_pd (o.x, o.y, o.x, o.y) };
  const __m256i last = _mm256_set1_epi16 ((short) self->last);
  gsize i = 0;

  for (; i + 8 <= count; i += 8)
    {
      __m256i first = _mm256_setr_m128i (locate_two (single, constants, points, i),
                                         locate_two (single, constants, points, i + 4));
      __m256i second = _mm256_setr_m128i (locate_two (single, constants, points, i + 2),
                                          locate_two (single, constants, points, i + 6));

      _mm256_storeu_si256 ((__m256i *) (spots + i),
                           _mm256_min_epu16 (_mm256_packus_epi32 (first, second), last));
    }
  return i;
}

FROND_AVX2 static gsize
locate_avx2 (
    const FrondLocator *self, gboolean single, FrondPoints points, gsize count, FrondSpot *spots)
{
  return FROND_SPECIALISE (single, locate_by_eights, self, points, count, spots);
}

/* Spreads each half byte by a table, and shuffles the results into place. */
FROND_AVX2 static gsize
spots_to_keys_avx2 (guint32 *spots, gsize count)
{
  const __m256i table = _mm256_broadcastsi128_si256 (
      _mm_setr_epi8 (0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85));
  const __m256i pairing = _mm256_broadcastsi128_si256 (
      _mm_setr_epi8 (0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15));
  const __m256i nibble = _mm256_set1_epi8 (0x0f), weights = _mm256_set1_epi16 (0x0201);
  gsize i = 0;

  for (; i + 8 <= count; i += 8)
    {
      __m256i bytes = _mm256_shuffle_epi8 (_mm256_loadu_si256 ((__m256i *) (spots + i)), pairing);
      __m256i low = _mm256_shuffle_epi8 (table, bytes & nibble);
      __m256i high = _mm256_shuffle_epi8 (table, _mm256_srli_epi16 (bytes, 4) & nibble);

      _mm256_storeu_si256 ((__m256i *) (spots + i),
                           _mm256_maddubs_epi16 (low, weights)
                               | _mm256_slli_epi16 (_mm256_maddubs_epi16 (high, weights), 8));
    }
  return i;
}
#endif

void
frond_locator_locate (
    const FrondLocator *self, gboolean single, FrondPoints points, gsize count, FrondSpot *spots)
{
  FrondStretch rest = { 0, count };

#ifdef FROND_HAVE_AVX2
  if (__builtin_cpu_supports ("avx2"))
    rest.from = locate_avx2 (self, single, points, count, spots);
#endif
  FROND_SPECIALISE (single, locate_plainly, *self, points, rest, spots);
}

void
frond_spots_to_keys (guint32 *spots, gsize count)
{
  gsize i = 0;

#ifdef FROND_HAVE_AVX2
  if (__builtin_cpu_supports ("avx2"))
    i = spots_to_keys_avx2 (spots, count);
#endif
  for (; i < count; i++)
    spots[i] = spread_bits (frond_spot_get_column (spots[i]))
               | spread_bits (frond_spot_get_row (spots[i])) << 1;
}

#include "frond-select.h"

#ifdef FROND_HAVE_AVX2
#include <immintrin.h>

/* For each mask of four lanes: the numbers of those that it has set. */
static const guint32 set_lanes[16][4] = {
  { 0 }, { 0 },    { 1 },    { 0, 1 },    { 2 },    { 0, 2 },    { 1, 2 },    { 0, 1, 2 },
  { 3 }, { 0, 3 }, { 1, 3 }, { 0, 1, 3 }, { 2, 3 }, { 0, 2, 3 }, { 1, 2, 3 }, { 0, 1, 2, 3 },
};

/* Writes four places, of which it returns how many count. */
FROND_AVX2 static inline gsize
list_lanes (guint mask, __m128i first, guint32 *places)
{
  _mm_storeu_si128 ((__m128i *) places,
                    _mm_add_epi32 (first, _mm_loadu_si128 ((const __m128i *) set_lanes[mask])));
  return __builtin_popcount (mask);
}

/* Takes whole vectors from the front of the stretch. */
FROND_AVX2 static gsize
select_avx2 (
    FrondRelation relation, const guint32 *a, const guint32 *b, FrondStretch *rest, guint32 *places)
{
  const gsize end = rest->to - (rest->to - rest->from) % 8;
  const guint flip = relation == FROND_EQUAL ? 0 : 0xff;
  const __m128i four = _mm_set1_epi32 (4);
  __m128i first = _mm_set1_epi32 ((int) rest->from);
  gsize count = 0;

  for (gsize i = rest->from; i < end; i += 8)
    {
      const __m256i equal = _mm256_cmpeq_epi32 (_mm256_loadu_si256 ((const __m256i *) (a + i)),
                                                _mm256_loadu_si256 ((const __m256i *) (b + i)));
      const guint mask = _mm256_movemask_ps (_mm256_castsi256_ps (equal)) ^ flip;

      count += list_lanes (mask & 0xf, first, places + count);
      first = _mm_add_epi32 (first, four);
      count += list_lanes (mask >> 4, first, places + count);
      first = _mm_add_epi32 (first, four);
    }
  rest->from = end;
  return count;
}
#endif

gsize
frond_select (
    FrondRelation relation, const guint32 *a, const guint32 *b, FrondStretch s, guint32 *places)
{
  gsize count = 0;

#ifdef FROND_HAVE_AVX2
  if (__builtin_cpu_supports ("avx2"))
    count = select_avx2 (relation, a, b, &s, places);
#endif
  for (gsize i = s.from; i < s.to; i++)
    {
      const gboolean chosen = (a[i] == b[i]) == (relation == FROND_EQUAL);

      places[count] = i;
      count += chosen;
    }
  return count;
}

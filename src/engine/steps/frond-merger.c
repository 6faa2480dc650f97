/* A round writes each point's index to its slot of a table, last point first, and reads it back.
 * A point that finds itself is the first of its kind. Any other is either a repeat of the one that
 * it finds, or goes on to the next round, which has another hash. So there is no probing and no
 * table to clear, and no branch depends on the data. */
#include "frond-merger.h"

enum
{
  LEAST_SLOTS_PER_POINT = 2,
};

#define REPEAT G_MAXUINT32

typedef struct
{
  FrondColumns bucket;
  FrondMeasure measure;
  const FrondControl *control;
  FrondItem *items;
  gsize n_points;
  guint32 *table, *slots;
  guint32 *pending, *repeats;
  gsize n_pending, n_repeats;
  guint32 salt;
  guint shift;
} Merger;

static guint
get_table_bits (gsize count)
{
  return MIN (g_bit_storage (count * LEAST_SLOTS_PER_POINT), 31);
}

gsize
frond_merger_get_scratch_size (gsize count)
{
  return (((gsize) 1 << get_table_bits (count)) + 3 * (count + 16)) * sizeof (guint32) + 64;
}

static inline guint32
mix (guint32 hash, guint32 word, guint32 salt)
{
  hash = (hash ^ word) * salt;
  return hash ^ hash >> 15;
}

FROND_TEMPLATE guint32
get_slot (gboolean single, FrondPoints points, gsize i, guint32 salt, guint shift)
{
  const guint8 *point = points.bytes + i * frond_point_size (single);
  guint32 hash = salt;

  for (gsize offset = 0; offset < frond_point_size (single); offset += sizeof (guint32))
    {
      guint32 word;

      memcpy (&word, point + offset, sizeof word);
      hash = mix (hash, word, salt);
    }
  return hash >> shift;
}

FROND_TEMPLATE void
hash_all (gboolean single, const Merger *self, FrondStretch stretch)
{
  const FrondPoints points = self->bucket.points;
  const guint32 salt = self->salt, shift = self->shift;
  guint32 *restrict slots = self->slots;

  for (gsize i = stretch.from; i < stretch.to; i++)
    slots[i] = get_slot (single, points, i, salt, shift);
}

/* The first round, which takes every point. Those that do not find themselves become pending. */
FROND_KERNEL static void
sift_all (Merger *self, gsize count)
{
  guint32 *restrict table = self->table, *restrict pending = self->pending;
  const guint32 *slots = self->slots;
  gsize n_pending = 0;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    FROND_SPECIALISE (self->bucket.single, hash_all, self, s);
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    for (gsize i = count - s.from; i-- > count - s.to;)
      table[slots[i]] = i;
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    for (gsize i = s.from; i < s.to; i++)
      {
        pending[n_pending] = i;
        n_pending += table[slots[i]] != i;
      }
  self->n_pending = n_pending;
}

/* A later round, for the pending points alone. */
FROND_TEMPLATE void
hash_pending (gboolean single, Merger *self)
{
  const guint32 *pending = self->pending;
  const gsize count = self->n_pending;

  self->salt = (self->salt * 0x2c1b3c6dU + 0x297a2d38U) | 1;
  self->shift = 32 - get_table_bits (MIN (4 * count, self->n_points));
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    for (gsize k = count - s.from; k-- > count - s.to;)
      {
        guint32 slot = get_slot (single, self->bucket.points, pending[k], self->salt, self->shift);

        self->slots[pending[k]] = slot;
        self->table[slot] = pending[k];
      }
}

/* Compares each pending point with the one in its slot. */
FROND_TEMPLATE void
settle_pending (gboolean single, Merger *self)
{
  const FrondPoints points = self->bucket.points;
  guint32 *pending = self->pending, *repeats = self->repeats;
  gsize n_pending = 0, n_repeats = self->n_repeats;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, self->n_pending, self->control);)
    for (gsize k = s.from; k < s.to; k++)
      {
        const guint32 i = pending[k], first = self->table[self->slots[i]];
        const gboolean equal = frond_points_equal (single, points, i, points, first);

        self->slots[i] = first;
        pending[n_pending] = i;
        n_pending += !equal;
        repeats[n_repeats] = i;
        n_repeats += equal & (i != first);
      }
  self->n_pending = n_pending;
  self->n_repeats = n_repeats;
}

/* By now the slot of a repeat holds the index of its first. */
static void
merge_repeats (const Merger *self)
{
  double *weights = self->bucket.weights;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, self->n_repeats, self->control);)
    for (gsize k = s.from; k < s.to; k++)
      {
        const guint32 i = self->repeats[k], first = self->slots[i];

        weights[first] = frond_measure_merge (self->measure, weights[first], weights[i]);
        self->items[i].index = REPEAT;
      }
}

static void
drop_repeats (const Merger *self)
{
  FrondItem *items = self->items;
  gsize count = 0;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, self->n_points, self->control);)
    for (gsize i = s.from; i < s.to; i++)
      {
        const FrondItem item = items[i];

        items[count] = item;
        count += item.index != REPEAT;
      }
}

gsize
frond_merger_run (FrondColumns bucket,
                  FrondMeasure measure,
                  FrondItem *items,
                  gsize count,
                  guint8 *scratch,
                  const FrondControl *control)
{
  Merger self = { bucket, measure, control, items, count };

  self.salt = 0x9e3779b1U;
  self.shift = 32 - get_table_bits (count);
  self.slots = frond_carve (&scratch, count, sizeof (guint32));
  self.table = frond_carve (&scratch, (gsize) 1 << get_table_bits (count), sizeof (guint32));
  self.pending = frond_carve (&scratch, count, sizeof (guint32));
  self.repeats = frond_carve (&scratch, count, sizeof (guint32));

  sift_all (&self, count);
  while (self.n_pending > 0 && !frond_control_is_cancelled (control))
    {
      FROND_SPECIALISE (bucket.single, settle_pending, &self);
      FROND_SPECIALISE (bucket.single, hash_pending, &self);
    }
  if (self.n_repeats > 0)
    {
      merge_repeats (&self);
      drop_repeats (&self);
    }
  return count - self.n_repeats;
}

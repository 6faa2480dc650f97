/* A round writes each point's index to its slot of a table, last point first, and reads it back.
 * A point that finds itself is the first of its kind. Any other is either a repeat of the one that
 * it finds, or goes on to the next round, which has another hash. So there is no probing and no
 * table to clear, and no branch depends on the data. */
#include "frond-merger.h"

#include "frond-random.h"

#define REPEAT G_MAXUINT32
#define FIRST_SALT 0x9e3779b1U

typedef struct
{
  FrondColumns bucket;
  const FrondControl *control;
  gsize n_points;
  union
  {
    guint16 *narrow; /* where the indices fit, for more slots in the same cache */
    guint32 *wide;
  } table;
  guint32 *slots; /* for each point; for a repeat, in the end, the index of its first */
  guint32 *pending, *repeats;
  gsize n_pending, n_repeats;
  FrondRandom random; /* gives each later round its hash */
} Merger;

static gboolean
is_narrow (gsize n_points)
{
  return n_points <= G_MAXUINT16;
}

/* For a round with `count` points, of `n_points` in all. */
static guint
get_table_bits (gsize count, gsize n_points)
{
  return g_bit_storage (is_narrow (n_points) ? MIN (8 * count, 4 * n_points) : count);
}

static gsize
get_table_size (gsize n_points)
{
  return (is_narrow (n_points) ? sizeof (guint16) : sizeof (guint32))
         << get_table_bits (n_points, n_points);
}

gsize
frond_merger_get_scratch_size (gsize count)
{
  return get_table_size (count) + 3 * count * sizeof (guint32) + FROND_CARVING_LOSS;
}

FROND_TEMPLATE guint32
read_slot (gboolean narrow, const Merger *self, guint32 slot)
{
  return narrow ? self->table.narrow[slot] : self->table.wide[slot];
}

FROND_TEMPLATE void
write_slot (gboolean narrow, const Merger *self, guint32 slot, guint32 index)
{
  if (narrow)
    self->table.narrow[slot] = index;
  else
    self->table.wide[slot] = index;
}

/* In 32-bit arithmetic, which vectorises. */
FROND_TEMPLATE guint32
hash_point (gboolean single, FrondPoints points, gsize i, guint32 salt)
{
  guint32 hash = salt;

  for (gsize offset = 0; offset < frond_point_size (single); offset += sizeof (guint32))
    {
      guint32 word;

      memcpy (&word, points.bytes + i * frond_point_size (single) + offset, sizeof word);
      hash = ((hash ^ hash >> 15) + word) * salt;
    }
  return hash;
}

/* The first round takes every point. Those that do not find themselves become pending. */
FROND_TEMPLATE void
sift_all (gboolean single, gboolean narrow, Merger *self)
{
  const FrondPoints points = self->bucket.points;
  const gsize count = self->n_points;
  const guint shift = 32 - get_table_bits (count, count);
  guint32 *restrict slots = self->slots, *restrict pending = self->pending;
  gsize n_pending = 0;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    for (gsize i = s.from; i < s.to; i++)
      slots[i] = hash_point (single, points, i, FIRST_SALT) >> shift;
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    {
      const gsize last = count - s.to;

#pragma GCC unroll 4
      for (gsize i = count - s.from; i > last; i--)
        write_slot (narrow, self, slots[i - 1], i - 1);
    }
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    {
      const gsize end = s.to;

#pragma GCC unroll 4
      for (gsize i = s.from; i < end; i++)
        {
          pending[n_pending] = i;
          n_pending += read_slot (narrow, self, slots[i]) != (guint32) i;
        }
    }
  self->n_pending = n_pending;
}

/* A later round takes the pending points alone. */
FROND_TEMPLATE void
hash_pending (gboolean single, gboolean narrow, Merger *self)
{
  const FrondPoints points = self->bucket.points;
  const gsize count = self->n_pending;
  const guint shift = 32 - get_table_bits (count, self->n_points);
  const guint32 salt = frond_random_next (&self->random) | 1;
  const guint32 *pending = self->pending;
  guint32 *restrict slots = self->slots;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, count, self->control);)
    for (gsize k = count - s.from; k > count - s.to; k--)
      {
        const guint32 i = pending[k - 1], slot = hash_point (single, points, i, salt) >> shift;

        slots[i] = slot;
        write_slot (narrow, self, slot, i);
      }
}

/* Compares each pending point with the one in its slot. */
FROND_TEMPLATE void
settle_pending (gboolean single, gboolean narrow, Merger *self)
{
  const FrondPoints points = self->bucket.points;
  guint32 *pending = self->pending, *restrict repeats = self->repeats,
          *restrict slots = self->slots;
  gsize n_pending = 0, n_repeats = self->n_repeats;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, self->n_pending, self->control);)
    {
      /* Apart, so that the stores below need not wait for a chain of loads to know their place. */
      for (gsize k = s.from; k < s.to; k++)
        slots[pending[k]] = read_slot (narrow, self, slots[pending[k]]);
      for (gsize k = s.from; k < s.to; k++)
        {
          const guint32 i = pending[k], first = slots[i];
          const gboolean equal = frond_points_equal (single, points, i, points, first);

          pending[n_pending] = i;
          n_pending += !equal;
          repeats[n_repeats] = i;
          n_repeats += equal & (i != first);
        }
    }
  self->n_pending = n_pending;
  self->n_repeats = n_repeats;
}

FROND_TEMPLATE void
run_rounds (gboolean single, gboolean narrow, Merger *self)
{
  sift_all (single, narrow, self);
  while (self->n_pending > 0 && !frond_control_is_cancelled (self->control))
    {
      settle_pending (single, narrow, self);
      hash_pending (single, narrow, self);
    }
}

FROND_TEMPLATE void
find_repeats (gboolean narrow, Merger *self)
{
  FROND_SPECIALISE (self->bucket.single, run_rounds, narrow, self);
}

FROND_TEMPLATE void
merge_repeats (gboolean max_plus, const Merger *self, guint32 *restrict order)
{
  const FrondMeasure measure = max_plus ? FROND_MEASURE_MAX_PLUS : FROND_MEASURE_PROBABILITY;
  double *weights = self->bucket.weights;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, self->n_repeats, self->control);)
    for (gsize k = s.from; k < s.to; k++)
      {
        const guint32 i = self->repeats[k], first = self->slots[i];

        weights[first] = frond_measure_merge (measure, weights[first], weights[i]);
        order[i] = REPEAT;
      }
}

/* Fills the places of the repeats from the end, so that the work follows their number. A filler's
 * key is then in both its places. */
static void
drop_repeats (const Merger *self, guint32 *restrict order, guint32 *restrict keys)
{
  const gsize n_left = self->n_points - self->n_repeats;
  guint32 *restrict fillers = self->pending, *restrict holes = self->repeats;
  gsize n_fillers = 0, n_holes = 0;

  for (FrondStretch s = { 0 }; frond_stretch_next (&s, self->n_repeats, self->control);)
    for (gsize k = s.from; k < s.to; k++)
      {
        const guint32 repeat = holes[k];

        holes[n_holes] = repeat;
        n_holes += repeat < n_left;
        fillers[n_fillers] = n_left + k;
        n_fillers += order[n_left + k] != REPEAT;
      }
  for (FrondStretch s = { 0 }; frond_stretch_next (&s, MIN (n_holes, n_fillers), self->control);)
    for (gsize k = s.from; k < s.to; k++)
      {
        order[holes[k]] = fillers[k];
        keys[holes[k]] = keys[fillers[k]];
      }
}

FROND_KERNEL gsize
frond_merger_run (const FrondSplitter *splitter, FrondMeasure measure, gsize count, guint8 *scratch)
{
  Merger self = { splitter->bucket, splitter->job->control, count };

  self.slots = frond_carve (&scratch, count, sizeof (guint32));
  self.table.wide = frond_carve (&scratch, get_table_size (count), 1);
  self.pending = frond_carve (&scratch, count, sizeof (guint32));
  self.repeats = frond_carve (&scratch, count, sizeof (guint32));

  FROND_SPECIALISE (is_narrow (count), find_repeats, &self);
  FROND_SPECIALISE (measure == FROND_MEASURE_MAX_PLUS, merge_repeats, &self, splitter->order);
  drop_repeats (&self, splitter->order, splitter->keys);
  return count - self.n_repeats;
}

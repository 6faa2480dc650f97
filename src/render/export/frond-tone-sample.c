#include "frond-tone-sample.h"

/* The sample's pixels: the two extremes, then a reservoir. */
enum
{
  LEAST,
  GREATEST,
  RESERVOIR,
  SIZE = 1 << 17,
};

gboolean
frond_tone_sample_init (FrondToneSample *self, FrondMeasure measure, GError **error)
{
  *self = (FrondToneSample){
    .field = frond_field_new (&(FrondViewport){ .width = SIZE, .height = 1 }, measure, error),
  };
  return self->field != NULL;
}

void
frond_tone_sample_clear (FrondToneSample *self)
{
  g_clear_pointer (&self->field, frond_field_unref);
}

static inline void
keep (FrondToneSample *self, gsize slot, double weight)
{
  self->field->weight[slot] = weight;
  self->field->owner[slot] = FROND_OWNER_START;
}

/* At random, since any regular stride would fall in step with a self-similar measure. */
static inline void
add_weight (FrondToneSample *self, double weight)
{
  guint64 slot = RESERVOIR + self->n_weighted++;

  if (slot == RESERVOIR || weight < self->field->weight[LEAST])
    keep (self, LEAST, weight);
  if (slot == RESERVOIR || weight > self->field->weight[GREATEST])
    keep (self, GREATEST, weight);
  if (slot >= SIZE)
    slot = RESERVOIR + ((frond_random_next (&self->random) >> 32) * self->n_weighted >> 32);
  if (slot < SIZE)
    keep (self, slot, weight);
}

void
frond_tone_sample_add (FrondToneSample *self, const FrondField *band)
{
  const double nothing = frond_measure_zero (band->measure);
  const gsize size = frond_field_get_size (band);

  for (gsize i = 0; i < size; i++)
    if (band->owner[i] != FROND_OWNER_NONE)
      {
        self->n_lit++;
        if (band->weight[i] != nothing)
          add_weight (self, band->weight[i]);
      }
}

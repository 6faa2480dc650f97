#include "frond-field.h"

#include "frond-buffer.h"

FrondField *
frond_field_new (const FrondViewport *viewport, FrondMeasure measure, GError **error)
{
  g_autoptr (FrondField) self = g_atomic_rc_box_new0 (FrondField);
  const double nothing = frond_measure_zero (measure);
  gsize size;

  self->viewport = *viewport;
  self->measure = measure;
  size = frond_field_get_size (self);
  self->weight = frond_buffer_new (size, sizeof *self->weight, error);
  if (self->weight == NULL)
    return NULL;
  self->owner = frond_buffer_new_cleared (size, sizeof *self->owner, error);
  if (self->owner == NULL)
    return NULL;

  for (gsize i = 0; i < size; i++)
    self->weight[i] = nothing;
  return g_steal_pointer (&self);
}

FrondField *
frond_field_ref (const FrondField *self)
{
  return g_atomic_rc_box_acquire ((FrondField *) self);
}

static void
field_clear (gpointer data)
{
  FrondField *self = data;

  frond_buffer_free (self->weight);
  frond_buffer_free (self->owner);
}

void
frond_field_unref (FrondField *self)
{
  g_atomic_rc_box_release_full (self, field_clear);
}

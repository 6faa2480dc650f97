#include "frond-history.h"

enum
{
  MAX_REVISIONS = 1000,
  MAX_BYTES = 100000 * sizeof (FrondMap), /* in all of them */
};

FrondRevision *
frond_revision_new (const FrondSystem *system, guint selected)
{
  return g_memdup2 (&(FrondRevision){ frond_system_ref (system), selected },
                    sizeof (FrondRevision));
}

void
frond_revision_free (gpointer revision)
{
  frond_system_unref (((FrondRevision *) revision)->system);
  g_free (revision);
}

/* Of what revisions do not share. */
static gsize
get_size (const FrondRevision *revision)
{
  const FrondSystem *system = revision->system;
  const gsize n = system->n_maps;

  return n * sizeof *system->maps + system->n_sets * sizeof *system->sets
         + (system->memory != NULL ? n * n * sizeof *system->memory : 0);
}

void
frond_history_push (FrondHistory *self, FrondRevision *revision)
{
  gsize size = 0;

  g_queue_clear_full (&self->future, frond_revision_free);
  g_queue_push_head (&self->past, revision);
  for (const GList *link = self->past.head; link != NULL; link = link->next)
    size += get_size (link->data);
  while (self->past.length > MAX_REVISIONS || size > MAX_BYTES)
    {
      FrondRevision *oldest = g_queue_pop_tail (&self->past);

      size -= get_size (oldest);
      frond_revision_free (oldest);
    }
}

void
frond_history_clear (FrondHistory *self)
{
  g_queue_clear_full (&self->past, frond_revision_free);
  g_queue_clear_full (&self->future, frond_revision_free);
}

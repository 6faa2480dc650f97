#include "frond-size-estimate.h"

#include "frond-buffer.h"
#include "frond-error.h"
#include "frond-random.h"

#include <glib/gi18n-lib.h>

/* The share of the budget that goes to atoms and their tree. The rest is for working. */
#define ATOMS_SHARE 0.875
/* Up to this many candidates are simply given room, if they fit. */
#define ALWAYS_AFFORDABLE (1 << 24)

typedef struct
{
  guint64 hash;
  guint64 count;
} Frequency;

static guint64
hash_candidate (const FrondCandidates *candidates, guint64 index)
{
  guint64 words[2] = { 0, 0 };
  FrondRandom mixer;
  FrondBlock block;

  frond_candidates_pick (candidates, &block, index);
  memcpy (words, block.points.bytes, frond_point_size (block.running.single));
  mixer.state = words[0];
  mixer.state = frond_random_next (&mixer) ^ words[1];
  return frond_random_next (&mixer);
}

/* Draws candidates at random. A population that shows `once` points once and `twice` twice has at
 * least once² / 2 twice more that were not drawn (Chao's bound). The sample is large enough to see
 * about 200 points twice at `threshold`, and the bound is eased by four standard deviations. */
static gboolean
estimate_points (const FrondCandidates *candidates,
                 gsize threshold,
                 double *points,
                 FrondContext *context)
{
  const gsize n_draws = (gsize) (20 * sqrt ((double) threshold)) + 1;
  const gsize n_slots = n_draws + n_draws / 2 + 1;
  GError *error = NULL;
  frond_autobuffer Frequency *counts =
      frond_buffer_new_cleared (n_slots, sizeof (Frequency), &error);
  double seen = 0, once = 0, twice = 0;
  FrondRandom random = { 0 };

  if (counts == NULL)
    return frond_context_fail (context, error);
  for (gsize i = 0; i < n_draws && frond_context_is_alive (context); i++)
    {
      guint64 hash = hash_candidate (candidates, frond_random_next (&random) % candidates->count);
      gsize slot = hash % n_slots;

      while (counts[slot].count > 0 && counts[slot].hash != hash)
        slot = (slot + 1) % n_slots;
      counts[slot] = (Frequency){ hash, counts[slot].count + 1 };
    }
  for (gsize i = 0; i < n_slots; i++)
    {
      seen += counts[i].count > 0;
      once += counts[i].count == 1;
      twice += counts[i].count == 2;
    }
  *points = seen + once * once / (2 * (twice + 4 * sqrt (twice) + 12));
  return frond_context_is_alive (context);
}

static gboolean
refuse_too_many (FrondContext *context)
{
  g_autofree char *count = frond_format_count (context->n_candidates);
  g_autofree char *most = frond_format_count (FROND_MAX_CANDIDATES);

  return frond_context_fail (context,
                             g_error_new (FROND_ERROR, FROND_ERROR_TOO_LARGE,
                                          /* Translators: each %s is a large number */
                                          _ ("Iteration %u would have to compute %s points, which "
                                             "are too many to finish: the limit is %s"),
                                          context->step, count, most));
}

gboolean
frond_size_estimate_refuse (const FrondSizeEstimate *self, FrondContext *context)
{
  const double bytes = self->bytes_per_atom / ATOMS_SHARE;
  g_autofree char *count = frond_format_count (context->n_candidates);
  g_autofree char *most = g_format_size ((guint64) ((double) context->n_candidates * bytes));
  g_autofree char *budget = g_format_size (context->budget);

  return frond_context_fail (
      context, g_error_new (FROND_ERROR, FROND_ERROR_TOO_LARGE,
                            /* Translators: the first %s is a large number, the
                             * others are amounts of memory, such as "2.1 GB" */
                            _ ("Iteration %u does not fit: it has up to %s points "
                               "and needs up to %s of memory, and the budget leaves it %s"),
                            context->step, count, most, budget));
}

static gboolean
find_capacity (FrondSizeEstimate *self, gboolean single, double extra_bytes, FrondContext *context)
{
  const double room = fmax ((double) context->budget * ATOMS_SHARE - (double) context->held, 0);

  self->bytes_per_atom = (double) frond_atom_size (single) + extra_bytes;
  self->capacity = (gsize) fmin (room / self->bytes_per_atom, FROND_MAX_ATOMS);
  return context->n_candidates <= FROND_MAX_CANDIDATES || refuse_too_many (context);
}

gboolean
frond_size_estimate_make (FrondSizeEstimate *self,
                          const FrondCandidates *candidates,
                          double extra_bytes,
                          FrondContext *context)
{
  double points = (double) candidates->count;

  if (!find_capacity (self, candidates->single, extra_bytes, context))
    return FALSE;
  if (candidates->count > MIN (self->capacity, ALWAYS_AFFORDABLE)
      && !estimate_points (candidates, MIN (self->capacity, candidates->count), &points, context))
    return FALSE;
  if (points > (double) self->capacity && candidates->count > self->capacity)
    return frond_size_estimate_refuse (self, context);
  self->expected = (gsize) fmin (points, (double) candidates->count);
  return TRUE;
}

gboolean
frond_size_estimate_check_sets (const FrondCandidates *candidates,
                                guint n_sets,
                                double extra_bytes,
                                FrondContext *context)
{
  FrondSizeEstimate self;
  double total = 0;

  if (!find_capacity (&self, candidates->single, extra_bytes, context))
    return FALSE;
  for (guint i = 0; i < n_sets && context->n_candidates > self.capacity; i++)
    {
      double points = 0;

      if (!estimate_points (&candidates[i], MIN (self.capacity, candidates[i].count), &points,
                            context))
        return FALSE;
      total += fmin (points, (double) candidates[i].count);
      if (total > (double) self.capacity)
        return frond_size_estimate_refuse (&self, context);
    }
  return TRUE;
}

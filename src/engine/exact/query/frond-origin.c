#include "frond-query.h"

#include "frond-iterate-private.h"

typedef struct
{
  const FrondCandidates *candidates;
  FrondPoint point;
  const FrondControl *control;
  FrondBlock block;
  gsize next; /* in the block */
} Finder;

/* Moves on to the next block that holds the point. */
static gboolean
find_block (Finder *self)
{
  const FrondRect spot = { self->point.x, self->point.x, self->point.y, self->point.y };

  self->next = 0;
  while (!frond_control_is_cancelled (self->control)
         && frond_candidates_next (self->candidates, &self->block, self->candidates->count))
    if (frond_block_count_inside (&self->block, spot) > 0)
      {
        frond_candidates_weigh (self->candidates, &self->block);
        return TRUE;
      }
  return FALSE;
}

/* Moves on to the next candidate that is the point, and gives its place in the block. */
static gboolean
find_candidate (Finder *self, gsize *index)
{
  while (self->next < self->block.count || find_block (self))
    {
      FrondPoint p = frond_points_get (self->block.running.single, self->block.points, self->next);

      *index = self->next++;
      if (p.x == self->point.x && p.y == self->point.y)
        return TRUE;
    }
  return FALSE;
}

static FrondContribution
describe (const Finder *self, gsize index)
{
  const FrondBlock *block = &self->block;
  const FrondModel *model = self->candidates->model;
  const FrondSetIterate *source = &self->candidates->sources[block->map->from];
  FrondContribution contribution = { block->map->index, block->map - model->maps,
                                     block->map->weight, .weight = block->weights[index] };
  FrondAtom *parent = contribution.parents;

  if (model->order == FROND_ORDER_TWO)
    *parent++ = frond_set_iterate_get_atom (source, block->fixed_index);
  *parent = frond_set_iterate_get_atom (source, block->running_index + index);
  return contribution;
}

FrondOrigin *
frond_origin_find (const FrondIterate *previous,
                   const FrondModel *model,
                   guint set,
                   FrondPoint point,
                   guint max_listed,
                   const FrondControl *control,
                   GError **error)
{
  g_auto (FrondCandidates) candidates = frond_candidates_new (model, set, previous->sets);
  g_autoptr (FrondOrigin) self = g_new0 (FrondOrigin, 1);
  Finder finder = { &candidates, point, control };

  self->listed = g_array_new (FALSE, FALSE, sizeof (FrondContribution));
  self->weight = frond_measure_zero (model->measure);
  self->share = model->sets[set].share;
  for (gsize index; find_candidate (&finder, &index);)
    {
      self->weight =
          frond_measure_merge (model->measure, self->weight, finder.block.weights[index]);
      if (self->n_contributions++ < max_listed)
        {
          FrondContribution contribution = describe (&finder, index);

          g_array_append_val (self->listed, contribution);
        }
    }
  return frond_control_proceed (control, error) ? g_steal_pointer (&self) : NULL;
}

void
frond_origin_free (FrondOrigin *self)
{
  g_array_unref (self->listed);
  g_free (self);
}

GArray *
frond_address_find (const FrondIterate *const *earlier,
                    gsize n_earlier,
                    const FrondModel *model,
                    guint set,
                    FrondPoint point,
                    const FrondControl *control,
                    GError **error)
{
  g_autoptr (GArray) address = g_array_new (FALSE, FALSE, sizeof (FrondContribution));

  while (n_earlier-- > 0)
    {
      g_auto (FrondCandidates) candidates =
          frond_candidates_new (model, set, earlier[n_earlier]->sets);
      Finder finder = { &candidates, point, control };
      FrondContribution contribution;
      gsize index;

      if (!find_candidate (&finder, &index))
        break;
      contribution = describe (&finder, index);
      g_array_append_val (address, contribution);
      point = contribution.parents[0].point;
      set = contribution.parents[0].set;
    }
  return frond_control_proceed (control, error) ? g_steal_pointer (&address) : NULL;
}

/* A fixed number of slices are gathered apart, and merged in order. So threads do not change even
 * the rounding. */

#include "frond-gathering.h"

#include "frond-parallel.h"

#define SLICED_WORK 1e5

enum
{
  N_SLICES = 4,
};

typedef struct
{
  FrondSpotGrid *grid;
  GError *error;
} Slice;

typedef struct
{
  const FrondGathering *gathering;
  const FrondControl *control;
  Slice slices[N_SLICES];
  gsize count;
} Slices;

static void
slices_clear (Slices *self)
{
  for (gsize i = 0; i < N_SLICES; i++)
    {
      g_clear_pointer (&self->slices[i].grid, frond_spot_grid_free);
      g_clear_error (&self->slices[i].error);
    }
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Slices, slices_clear)

static void
fill_slice (gsize task, guint worker, gpointer data)
{
  Slices *self = data;
  const FrondGathering *gathering = self->gathering;
  Slice *slice = &self->slices[task];

  slice->grid = frond_spot_grid_new (gathering->box, gathering->pitch, gathering->measure,
                                     self->control, &slice->error);
  if (slice->grid != NULL
      && frond_spot_grid_reserve (slice->grid, gathering->n_cells / (task == 0 ? 1 : 2),
                                  &slice->error))
    gathering->fill (slice->grid, (FrondSlice){ task, self->count }, gathering->data,
                     &slice->error);
}

gboolean
frond_gathering_run (const FrondGathering *self,
                     const FrondControl *control,
                     FrondSpots *spots,
                     GError **error)
{
  g_auto (Slices) all = { self, control, .count = self->work > SLICED_WORK ? N_SLICES : 1 };

  frond_parallel_for (control, all.count, fill_slice, &all);
  for (Slice *slice = all.slices; slice < all.slices + all.count; slice++)
    {
      if (!frond_control_proceed (control, error))
        return FALSE;
      if (slice->error != NULL)
        {
          g_propagate_error (error, g_steal_pointer (&slice->error));
          return FALSE;
        }
      if (slice > all.slices && !frond_spot_grid_merge (all.slices[0].grid, slice->grid, error))
        return FALSE;
    }
  return frond_spot_grid_finish (all.slices[0].grid, spots, error);
}

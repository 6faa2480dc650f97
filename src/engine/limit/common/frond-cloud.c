#include "frond-cloud.h"

/* A heaviest point often lies on the very edge of its spot, and so on the edge of a pixel. It is
 * moved inwards by this part of the way, to fall in the pixel that the rest of its spot is in. */
#define NUDGE 0.02

enum
{
  N_FLOAT_ARRAYS = 5,
};

/* The factor that keeps an even box of this variance within what the spot really covers. */
static double
get_restraint (double variance, double at, double low, double high)
{
  double room = MAX (MIN (at - low, high - at), 0);

  return 3 * variance > room * room ? room / sqrt (3 * variance) : 1;
}

static void
store_spot (FrondCloud *self, gsize i, const FrondSpot *spot, double scale)
{
  FrondPoint at = spot->at, centre = frond_rect_centre (spot->box);
  double sx = scale * get_restraint (spot->spread.xx, at.x, spot->box.x0, spot->box.x1);
  double sy = scale * get_restraint (spot->spread.yy, at.y, spot->box.y0, spot->box.y1);

  if (spot->spread.xx + spot->spread.yy == 0)
    at = (FrondPoint){ at.x + NUDGE * (centre.x - at.x), at.y + NUDGE * (centre.y - at.y) };
  self->x[i] = (float) ((at.x - self->to_plane.e) * scale);
  self->y[i] = (float) ((at.y - self->to_plane.f) * scale);
  self->xx[i] = (float) (3 * spot->spread.xx * sx * sx);
  self->xy[i] = (float) (3 * spot->spread.xy * sx * sy);
  self->yy[i] = (float) (3 * spot->spread.yy * sy * sy);
  self->weight[i] = spot->weight;
}

FrondPatch
frond_cloud_get_run (const FrondCloud *self, guint first, guint count)
{
  FrondPatch patch = { FROND_RECT_EMPTY, -INFINITY, first, count, 0 };

  for (guint i = first; i < first + count; i++)
    {
      patch.box = frond_rect_grow_to (patch.box, (FrondPoint){ self->x[i], self->y[i] });
      patch.heaviest = MAX (patch.heaviest, self->weight[i]);
    }
  return patch;
}

static void
build_patch (FrondCloud *self, guint place, guint first, guint count)
{
  FrondPatch *patches = self->patches.items;
  guint children = self->patches.count;
  guint split = FROND_PATCH_SPOTS;

  if (count <= FROND_PATCH_SPOTS)
    {
      patches[place] = frond_cloud_get_run (self, first, count);
      return;
    }
  while (2 * split < count)
    split *= 2;
  self->patches.count += 2;
  build_patch (self, children, first, split);
  build_patch (self, children + 1, first + split, count - split);
  patches[place] = (FrondPatch){ frond_rect_join (patches[children].box, patches[children + 1].box),
                                 MAX (patches[children].heaviest, patches[children + 1].heaviest),
                                 first, count, children };
}

static gboolean
allocate (FrondCloud *self, gsize count, GError **error)
{
  gsize room = (count / FROND_PATCH_SPOTS + 2) * FROND_PATCH_SPOTS;

  self->count = count;
  self->weight = frond_buffer_new_cleared (room, sizeof *self->weight, error);
  if (self->weight == NULL)
    return FALSE;
  self->x = frond_buffer_new_cleared (N_FLOAT_ARRAYS * room, sizeof *self->x, error);
  if (self->x == NULL)
    return FALSE;
  self->y = self->x + room;
  self->xx = self->y + room;
  self->xy = self->xx + room;
  self->yy = self->xy + room;
  return frond_patches_reserve (&self->patches, 2 * (count / FROND_PATCH_SPOTS + 1), error);
}

FrondCloud *
frond_cloud_new (const FrondSpots *spots, const FrondControl *control, GError **error)
{
  g_autoptr (FrondCloud) self = g_new0 (FrondCloud, 1);
  FrondRect box = frond_spots_get_box (spots);
  double side = frond_rect_side (box);

  if (!allocate (self, spots->count, error))
    return NULL;
  self->to_plane = (FrondAffine){ side, 0, 0, side, box.x0, box.y0 };
  for (gsize i = 0; i < spots->count; i++)
    {
      store_spot (self, i, &spots->items[i], side > 1e-300 ? 1 / side : 0);
      if (!frond_control_proceed_at (control, i, error))
        return NULL;
    }
  self->patches.count = 1;
  build_patch (self, 0, 0, spots->count);
  return g_steal_pointer (&self);
}

void
frond_cloud_free (FrondCloud *self)
{
  frond_buffer_free (self->x);
  frond_buffer_free (self->weight);
  frond_patches_clear (&self->patches);
  g_free (self);
}

#include "frond-columns.h"

static void
move_items (gpointer to, gconstpointer from, gsize count, gsize size, const FrondControl *control)
{
  for (FrondStretch s = { 0 }; to != from && frond_stretch_next (&s, count, control);)
    {
      gsize offset = (to < from ? s.from : count - s.to) * size;

      memmove ((guint8 *) to + offset, (const guint8 *) from + offset, (s.to - s.from) * size);
    }
}

void
frond_columns_move (FrondColumns to, FrondColumns from, gsize count, const FrondControl *control)
{
  move_items (to.points.bytes, from.points.bytes, count, frond_point_size (to.single), control);
  move_items (to.weights, from.weights, count, sizeof *to.weights, control);
  move_items (to.owners, from.owners, count, sizeof *to.owners, control);
}

/* frond_system_map_is_active() in two halves, so that a loop over the maps looks for a solo once.
 */
#pragma once

#include "frond-system.h"

static inline gboolean
frond_system_has_solo (const FrondSystem *self)
{
  for (guint i = 0; i < self->n_maps; i++)
    if (self->maps[i].solo)
      return TRUE;
  return FALSE;
}

static inline gboolean
frond_map_is_active (const FrondMap *self, gboolean system_has_solo)
{
  return system_has_solo ? self->solo : !self->muted;
}

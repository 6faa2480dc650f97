/* A model's maps, made ready for random orbits. A formula's last few bits may differ from those of
 * frond_batch_apply(), which does not matter to a sample. */
#pragma once

#include "frond-batch.h"

/* It keeps no reference to the model. */
FrondQuickMaps *frond_quick_maps_new (const FrondModel *model);
void frond_quick_maps_free (FrondQuickMaps *self);

/* As frond_batch_apply(), for a map of that model. */
void frond_quick_maps_apply (const FrondQuickMaps *self,
                             const FrondModelMap *map,
                             const FrondBatch *p,
                             const FrondBatch *q,
                             gsize first,
                             gsize count,
                             FrondBatch *images);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondQuickMaps, frond_quick_maps_free)

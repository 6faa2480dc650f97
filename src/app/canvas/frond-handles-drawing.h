/* How frames, their numbers and their handles look. */
#pragma once

#include "frond-hit-test.h"
#include "frond-overlay-cache.h"

typedef struct
{
  const FrondSystem *system;
  const FrondHitTest *hit_test;
  FrondTheme theme;
  FrondTarget target; /* what is pointed at, or dragged */
  gboolean dragging, show_grid;
} FrondHandlesScene;

/* `cache` is for when the frames are many. */
void frond_handles_snapshot (const FrondHandlesScene *scene,
                             const FrondLayerContext *context,
                             FrondOverlayCache *cache,
                             GtkSnapshot *snapshot);

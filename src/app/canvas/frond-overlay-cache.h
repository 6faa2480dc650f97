/* An image of many small items, of which only those near one that has changed are drawn again. */
#pragma once

#include "frond-layer.h"

typedef struct
{
  FrondRect extent; /* in the widget's pixels: nothing of it is drawn outside */
  guint64 digest;   /* changes whenever its look does */
} FrondOverlayItem;

/* All zeros at first. */
typedef struct
{
  FrondLayerContext context;
  GArray *items;
  cairo_surface_t *surface;
} FrondOverlayCache;

/* Must draw every item that meets `area`. */
typedef void (*FrondOverlayDrawFunc) (cairo_t *cr, FrondRect area, gconstpointer data);

/* Keeps a reference to `items`, which must not change afterwards. */
void frond_overlay_cache_paint (FrondOverlayCache *self,
                                const FrondLayerContext *context,
                                GArray *items,
                                FrondOverlayDrawFunc draw,
                                gconstpointer data,
                                cairo_t *cr);

void frond_overlay_cache_clear (FrondOverlayCache *self);

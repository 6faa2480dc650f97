#include "frond-overlay-cache.h"

void
frond_overlay_cache_clear (FrondOverlayCache *self)
{
  g_clear_pointer (&self->items, g_array_unref);
  g_clear_pointer (&self->surface, cairo_surface_destroy);
}

static gboolean
contexts_look_alike (const FrondLayerContext *a, const FrondLayerContext *b)
{
  return frond_viewport_equal (&a->viewport, &b->viewport) && a->scale == b->scale
         && a->theme.dark == b->theme.dark && a->theme.high_contrast == b->theme.high_contrast
         && a->theme.magnification == b->theme.magnification;
}

static FrondRect
join (FrondRect a, FrondRect b)
{
  return (FrondRect){ fmin (a.x0, b.x0), fmax (a.x1, b.x1), fmin (a.y0, b.y0), fmax (a.y1, b.y1) };
}

/* What must be drawn again, in whole pixels of the view. */
static FrondRect
find_damage (const FrondOverlayCache *self, const GArray *items)
{
  const FrondViewport *viewport = &self->context.viewport;
  FrondRect damage = FROND_RECT_EMPTY;

  if (self->items == NULL)
    return (FrondRect){ 0, viewport->width, 0, viewport->height };
  for (guint i = 0; i < items->len; i++)
    {
      const FrondOverlayItem *before = &g_array_index (self->items, FrondOverlayItem, i);
      const FrondOverlayItem *now = &g_array_index (items, FrondOverlayItem, i);

      if (before->digest != now->digest)
        damage = join (damage, join (before->extent, now->extent));
    }
  return (FrondRect){ fmax (floor (damage.x0), 0), fmin (ceil (damage.x1), viewport->width),
                      fmax (floor (damage.y0), 0), fmin (ceil (damage.y1), viewport->height) };
}

static void
repair (FrondOverlayCache *self, FrondRect damage, FrondOverlayDrawFunc draw, gconstpointer data)
{
  const int scale = self->context.scale;
  g_autoptr (cairo_t) cr = NULL;

  if (self->surface == NULL)
    {
      self->surface =
          cairo_image_surface_create (CAIRO_FORMAT_ARGB32, scale * self->context.viewport.width,
                                      scale * self->context.viewport.height);
      cairo_surface_set_device_scale (self->surface, scale, scale);
    }
  cr = cairo_create (self->surface);
  cairo_rectangle (cr, damage.x0, damage.y0, frond_rect_width (damage), frond_rect_height (damage));
  cairo_clip (cr);
  cairo_set_operator (cr, CAIRO_OPERATOR_CLEAR);
  cairo_paint (cr);
  cairo_set_operator (cr, CAIRO_OPERATOR_OVER);
  draw (cr, damage, data);
}

void
frond_overlay_cache_paint (FrondOverlayCache *self,
                           const FrondLayerContext *context,
                           GArray *items,
                           FrondOverlayDrawFunc draw,
                           gconstpointer data,
                           cairo_t *cr)
{
  FrondRect damage;

  if (self->items != NULL
      && (self->items->len != items->len || !contexts_look_alike (&self->context, context)))
    frond_overlay_cache_clear (self);
  self->context = *context;
  damage = find_damage (self, items);
  if (frond_rect_has_area (damage))
    repair (self, damage, draw, data);
  g_clear_pointer (&self->items, g_array_unref);
  self->items = g_array_ref (items);
  if (self->surface == NULL)
    return;
  cairo_set_source_surface (cr, self->surface, 0, 0);
  cairo_paint (cr);
}

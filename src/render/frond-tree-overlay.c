#include "frond-tree-overlay.h"

/* The smallest cell that is split, in widths of a line; each band of opacity doubles it. */
static const double SMALLEST = 7;
static const double opacities[] = { 0.28, 0.45, 0.62, 0.8 };

typedef struct
{
  const FrondViewport *viewport;
  double line_width;
  GArray *bands[G_N_ELEMENTS (opacities)]; /* of cairo_rectangle_t */
} Overlay;

/* A line along one axis, on whole pixels. Clipped here, since cairo drops what lies far outside. */
static void
add_line (const Overlay *self, GArray *band, FrondPoint from, FrondPoint to)
{
  double lead = floor (self->line_width / 2);
  double left = MAX (floor (from.x) - lead, 0);
  double top = MAX (floor (from.y) - lead, 0);
  double right = MIN (floor (to.x) - lead + self->line_width, self->viewport->width);
  double bottom = MIN (floor (to.y) - lead + self->line_width, self->viewport->height);
  cairo_rectangle_t line = { left, top, right - left, bottom - top };

  if (line.width > 0 && line.height > 0)
    g_array_append_val (band, line);
}

static gboolean
add_node (const FrondNode *node, gpointer data)
{
  const Overlay *self = data;
  const FrondViewport *viewport = self->viewport;
  FrondPoint first =
      frond_viewport_to_pixel (viewport, (FrondPoint){ node->rect.x0, node->rect.y1 });
  FrondPoint last =
      frond_viewport_to_pixel (viewport, (FrondPoint){ node->rect.x1, node->rect.y0 });
  FrondPoint middle = frond_viewport_to_pixel (viewport, frond_rect_centre (node->rect));
  double size = sqrt (last.x - first.x) * sqrt (last.y - first.y) / (SMALLEST * self->line_width);
  GArray *band = self->bands[G_N_ELEMENTS (opacities) - 1];

  if (node->depth == 0)
    {
      add_line (self, band, first, (FrondPoint){ last.x, first.y });
      add_line (self, band, first, (FrondPoint){ first.x, last.y });
      add_line (self, band, (FrondPoint){ last.x, first.y }, last);
      add_line (self, band, (FrondPoint){ first.x, last.y }, last);
    }
  if (node->is_leaf || !(size >= 1) || last.x < 0 || last.y < 0 || first.x > viewport->width
      || first.y > viewport->height)
    return FALSE;

  band = self->bands[MIN ((gsize) ilogb (size), G_N_ELEMENTS (opacities) - 1)];
  add_line (self, band, (FrondPoint){ middle.x, first.y }, (FrondPoint){ middle.x, last.y });
  add_line (self, band, (FrondPoint){ first.x, middle.y }, (FrondPoint){ last.x, middle.y });
  return TRUE;
}

void
frond_tree_overlay_draw (cairo_t *cr,
                         const FrondTree *tree,
                         const FrondViewport *viewport,
                         FrondColour colour,
                         double line_width)
{
  Overlay self = { viewport, MAX (round (line_width), 1) };

  for (gsize i = 0; i < G_N_ELEMENTS (opacities); i++)
    self.bands[i] = g_array_new (FALSE, FALSE, sizeof (cairo_rectangle_t));
  frond_tree_walk (tree, add_node, &self);

  for (gsize i = 0; i < G_N_ELEMENTS (opacities); i++)
    {
      g_autoptr (GArray) band = self.bands[i];

      for (guint j = 0; j < band->len; j++)
        {
          const cairo_rectangle_t *line = &g_array_index (band, cairo_rectangle_t, j);

          cairo_rectangle (cr, line->x, line->y, line->width, line->height);
        }
      frond_cairo_set_colour (cr, colour, opacities[i]);
      cairo_fill (cr);
    }
}

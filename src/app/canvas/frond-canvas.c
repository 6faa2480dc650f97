#include "frond-canvas.h"

#include "frond-appearance.h"
#include "frond-axes.h"
#include "frond-legend.h"
#include "frond-snapshot.h"

struct _FrondCanvas
{
  GtkWidget parent_instance;

  FrondRenderController *render;
  GPtrArray *layers;
  FrondTheme theme;

  /* Nodes are kept so that GTK can tell that they have not changed. */
  GdkTexture *picture;
  FrondViewport picture_viewport;
  gboolean picture_outlived; /* the system on show has no picture, so this is of an earlier one */
  GskRenderNode *legend;
  FrondPoint legend_size;
  gboolean legend_shown;
};

G_DEFINE_FINAL_TYPE (FrondCanvas, frond_canvas, GTK_TYPE_WIDGET)

static void
update_legend (FrondCanvas *self, const FrondPaint *paint)
{
  g_autoptr (cairo_t) cr = NULL;

  self->legend_size = frond_legend_get_size (paint);
  self->legend = gsk_cairo_node_new (
      &GRAPHENE_RECT_INIT (0, 0, (float) self->legend_size.x, (float) self->legend_size.y));
  cr = gsk_cairo_node_get_draw_context (self->legend);
  frond_cairo_set_colour (cr, frond_theme_get_background (&paint->theme), 0.85);
  cairo_rectangle (cr, 18 * paint->theme.magnification, 0, self->legend_size.x,
                   self->legend_size.y);
  cairo_fill (cr);
  frond_legend_draw (cr, paint);
}

static void
take_rendering (FrondCanvas *self)
{
  const FrondRendering *rendering = frond_render_controller_get_rendering (self->render);

  if (rendering != NULL && frond_rendering_awaits_pinned (rendering))
    return;
  g_clear_pointer (&self->legend, gsk_render_node_unref);
  self->picture_outlived = rendering != NULL && rendering->surface == NULL;
  if (!self->picture_outlived)
    g_clear_object (&self->picture);
  if (rendering != NULL && rendering->surface != NULL)
    {
      self->picture = frond_texture_new_for_surface (rendering->surface);
      self->picture_viewport = rendering->viewport;
      if (!rendering->paint.empty)
        update_legend (self, &rendering->paint);
    }
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* Until the next rendering comes, the last is moved and scaled to the view. */
static void
snapshot_picture (FrondCanvas *self, const FrondViewport *viewport, GtkSnapshot *snapshot)
{
  const double largest = 30000; /* cairo's coordinates end soon after */
  FrondView view = frond_viewport_get_view (&self->picture_viewport);
  FrondPoint centre = frond_viewport_to_pixel (viewport, view.centre);
  double width = view.width / viewport->pixel_width;
  double height = view.height / viewport->pixel_height;

  if (!(width >= 1 && height >= 1 && fabs (centre.x) + width / 2 < largest
        && fabs (centre.y) + height / 2 < largest))
    return;
  if (self->picture_outlived)
    gtk_snapshot_push_opacity (snapshot, 0.2);
  gtk_snapshot_append_texture (snapshot, self->picture,
                               &GRAPHENE_RECT_INIT ((float) (centre.x - width / 2),
                                                    (float) (centre.y - height / 2), (float) width,
                                                    (float) height));
  if (self->picture_outlived)
    gtk_snapshot_pop (snapshot);
}

/* As two strips, since a cairo node costs by its area. */
static void
snapshot_axes (FrondCanvas *self, const FrondLayerContext *context, GtkSnapshot *snapshot)
{
  const FrondViewport *viewport = &context->viewport;
  const FrondRendering *rendering = frond_render_controller_get_rendering (self->render);
  FrondPoint reach = frond_axes_get_reach (&context->theme);
  g_autoptr (cairo_t) left =
      frond_snapshot_append_cairo (snapshot, 0, 0, reach.x, viewport->height);
  g_autoptr (cairo_t) bottom = frond_snapshot_append_cairo (snapshot, 0, viewport->height - reach.y,
                                                            viewport->width, reach.y);

  /* A large plot has its own scale there. */
  if (rendering == NULL || rendering->projection_style.placement != FROND_PLACEMENT_LARGE)
    frond_axes_draw_y (left, viewport, &context->theme);
  frond_axes_draw_x (bottom, viewport, &context->theme);
}

/* In the middle, unless it must move down or shrink to stay between the buttons. */
void
frond_canvas_snapshot_legend (FrondCanvas *self, GtkSnapshot *snapshot, int width, int height)
{
  const double above = 96, below = 62, least_scale = 0.6;
  double scale, top;

  if (self->legend == NULL)
    return;
  scale = CLAMP ((height - above - below) / MAX (self->legend_size.y, 1), least_scale, 1);
  top = MAX ((height - scale * self->legend_size.y) / 2, above);
  gtk_snapshot_save (snapshot);
  gtk_snapshot_translate (
      snapshot, &GRAPHENE_POINT_INIT ((float) round (width - scale * self->legend_size.x - 4),
                                      (float) round (top)));
  gtk_snapshot_scale (snapshot, (float) scale, (float) scale);
  gtk_snapshot_append_node (snapshot, self->legend);
  gtk_snapshot_restore (snapshot);
}

void
frond_canvas_set_legend_shown (FrondCanvas *self, gboolean shown)
{
  if (self->legend_shown != shown)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->legend_shown = shown;
}

static void
snapshot_layers (FrondCanvas *self,
                 const FrondLayerContext *context,
                 GtkSnapshot *snapshot,
                 gboolean under)
{
  for (guint i = 0; i < self->layers->len; i++)
    {
      FrondLayer *layer = self->layers->pdata[i];
      const FrondLayerClass *class = FROND_LAYER_GET_CLASS (layer);

      if (frond_layer_get_visible (layer) && under && class->snapshot_under != NULL)
        class->snapshot_under (layer, context, snapshot);
      else if (frond_layer_get_visible (layer) && !under && class->snapshot != NULL)
        class->snapshot (layer, context, snapshot);
    }
}

static void
frond_canvas_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FrondCanvas *self = FROND_CANVAS (widget);
  FrondLayerContext context = frond_canvas_get_context (self);
  GdkRGBA paper = frond_colour_to_rgba (frond_theme_get_background (&self->theme), 1);

  gtk_snapshot_append_color (
      snapshot, &paper,
      &GRAPHENE_RECT_INIT (0, 0, context.viewport.width, context.viewport.height));
  snapshot_layers (self, &context, snapshot, TRUE);
  if (self->picture != NULL)
    snapshot_picture (self, &context.viewport, snapshot);
  snapshot_layers (self, &context, snapshot, FALSE);
  if (frond_render_controller_get_system (self->render)->look.show_axes)
    snapshot_axes (self, &context, snapshot);
  if (self->legend_shown)
    frond_canvas_snapshot_legend (self, snapshot, context.viewport.width, context.viewport.height);
}

static void
update_render_controller (FrondCanvas *self)
{
  GtkWidget *widget = GTK_WIDGET (self);

  if (self->render == NULL)
    return;
  frond_appearance_read_theme (widget, &self->theme);
  frond_render_controller_set_theme (self->render, &self->theme);
  frond_render_controller_set_size (self->render, gtk_widget_get_width (widget),
                                    gtk_widget_get_height (widget),
                                    gtk_widget_get_scale_factor (widget));
}

static void
frond_canvas_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  update_render_controller (FROND_CANVAS (widget));
}

static void
frond_canvas_css_changed (GtkWidget *widget, GtkCssStyleChange *change)
{
  GTK_WIDGET_CLASS (frond_canvas_parent_class)->css_changed (widget, change);
  update_render_controller (FROND_CANVAS (widget));
}

void
frond_canvas_set_render_controller (FrondCanvas *self, FrondRenderController *render)
{
  g_return_if_fail (self->render == NULL);

  self->render = g_object_ref (render);
  g_signal_connect_object (render, "rendered", G_CALLBACK (take_rendering), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (frond_render_controller_get_document (render), "changed",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

FrondRenderController *
frond_canvas_get_render_controller (FrondCanvas *self)
{
  return self->render;
}

void
frond_canvas_add_layer (FrondCanvas *self, FrondLayer *layer)
{
  g_ptr_array_add (self->layers, g_object_ref (layer));
  g_signal_connect_object (layer, "changed", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const GPtrArray *
frond_canvas_get_layers (FrondCanvas *self)
{
  return self->layers;
}

FrondLayerContext
frond_canvas_get_context (FrondCanvas *self)
{
  return (FrondLayerContext){ frond_render_controller_get_viewport (self->render), self->theme,
                              gtk_widget_has_visible_focus (GTK_WIDGET (self)),
                              gtk_widget_get_scale_factor (GTK_WIDGET (self)) };
}

void
frond_canvas_set_magnification (FrondCanvas *self, double magnification)
{
  self->theme.magnification = magnification;
  update_render_controller (self);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
frond_canvas_finalize (GObject *object)
{
  FrondCanvas *self = FROND_CANVAS (object);

  g_ptr_array_unref (self->layers);
  g_clear_object (&self->picture);
  g_clear_pointer (&self->legend, gsk_render_node_unref);
  g_clear_object (&self->render);
  G_OBJECT_CLASS (frond_canvas_parent_class)->finalize (object);
}

static void
frond_canvas_class_init (FrondCanvasClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_canvas_finalize;
  widget_class->snapshot = frond_canvas_snapshot;
  widget_class->size_allocate = frond_canvas_size_allocate;
  widget_class->css_changed = frond_canvas_css_changed;
  gtk_widget_class_set_css_name (widget_class, "canvas");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
frond_canvas_init (FrondCanvas *self)
{
  self->layers = g_ptr_array_new_with_free_func (g_object_unref);
  self->theme = FROND_THEME_LIGHT;
  self->legend_shown = TRUE;
  gtk_widget_set_focusable (GTK_WIDGET (self), TRUE);
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (update_render_controller), NULL);
}

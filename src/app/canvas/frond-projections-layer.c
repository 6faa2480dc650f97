#include "frond-projections-layer.h"

/* At the right of the canvas, for the legend and the buttons; before magnification. */
static const double INSET = 106;
static const double PAIR_INSET = 12;
/* Of its height: above the line, for the maps' frames. */
static const double FRAMES_SHARE = 0.085;

struct _FrondProjectionsLayer
{
  FrondLayer parent_instance;

  FrondRenderController *render;
  GSignalGroup *peer;

  /* The node is kept so that GTK can tell that it has not changed. */
  FrondViewport viewport;
  GskRenderNode *node;
};

G_DEFINE_FINAL_TYPE (FrondProjectionsLayer, frond_projections_layer, FROND_TYPE_LAYER)

static const FrondRendering *
get_projected (FrondRenderController *render)
{
  const FrondRendering *rendering =
      render != NULL ? frond_render_controller_get_rendering (render) : NULL;

  return rendering != NULL && rendering->projections != NULL ? rendering : NULL;
}

gboolean
frond_projections_layer_get_plot (FrondProjectionsLayer *self,
                                  FrondPlacement placement,
                                  FrondCoordinate coordinate,
                                  FrondProjectionPlot *plot)
{
  g_autoptr (FrondRenderController) peer = g_signal_group_dup_target (self->peer);
  const FrondRendering *own = get_projected (self->render), *other = get_projected (peer);
  const FrondViewport viewport = frond_render_controller_get_viewport (self->render);
  FrondSharedScales scales = { 0 };

  if (own == NULL || own->projection_style.placement != placement)
    return FALSE;
  if (other != NULL)
    frond_shared_scales_add (&scales, other->projections, other->projection_style.cumulative);
  *plot = (FrondProjectionPlot){
    frond_curve_new (own->projections, coordinate, own->projection_style.cumulative, &scales),
    own->scene.system->look.palette,
    own->scene.theme,
    frond_viewport_get_view (&viewport),
    { viewport.width, viewport.height },
  };
  if (other != NULL && own->scene.comparison.mode == FROND_COMPARE_DIFFERENCE)
    plot->pinned =
        frond_curve_new (other->projections, coordinate, own->projection_style.cumulative, NULL);
  return TRUE;
}

static void
invalidate (FrondProjectionsLayer *self)
{
  self->viewport = frond_render_controller_get_viewport (self->render);
  g_clear_pointer (&self->node, gsk_render_node_unref);
  frond_layer_queue_draw (FROND_LAYER (self));
}

/* Until the next rendering comes, the last one's curves move with the view. */
static void
follow_view (FrondProjectionsLayer *self)
{
  const FrondViewport viewport = frond_render_controller_get_viewport (self->render);

  if (!frond_viewport_equal (&viewport, &self->viewport))
    invalidate (self);
}

/* A comparison leaves room of its own for the legend and the buttons. */
static double
get_inset (FrondProjectionsLayer *self)
{
  g_autoptr (FrondRenderController) peer = g_signal_group_dup_target (self->peer);
  return peer != NULL ? PAIR_INSET : INSET;
}

static GskRenderNode *
draw_large (FrondProjectionsLayer *self)
{
  g_autoptr (cairo_t) cr = NULL;
  FrondProjectionPlot plot;
  GskRenderNode *node;

  if (!frond_projections_layer_get_plot (self, FROND_PLACEMENT_LARGE, FROND_COORDINATE_X, &plot))
    return NULL;
  node = gsk_cairo_node_new (&GRAPHENE_RECT_INIT (0, 0, (float) plot.size.x, (float) plot.size.y));
  cr = gsk_cairo_node_get_draw_context (node);
  /* A tall, jagged curve is slow to smooth. */
  if (get_projected (self->render)->scene.hurried)
    cairo_set_antialias (cr, CAIRO_ANTIALIAS_FAST);
  frond_projection_plot_draw_large (
      &plot, cr, get_projected (self->render)->projection_style.line_y,
      (FrondPlotMargins){ fmin (FROND_PLOT_GUTTER * plot.theme.magnification, plot.size.x / 8),
                          get_inset (self) * plot.theme.magnification,
                          FRAMES_SHARE * plot.size.y });
  return node;
}

static void
frond_projections_layer_snapshot (FrondLayer *layer,
                                  const FrondLayerContext *context,
                                  GtkSnapshot *snapshot)
{
  FrondProjectionsLayer *self = FROND_PROJECTIONS_LAYER (layer);

  if (!frond_viewport_equal (&context->viewport, &self->viewport))
    g_clear_pointer (&self->node, gsk_render_node_unref);
  self->viewport = context->viewport;
  if (self->node == NULL)
    self->node = draw_large (self);
  if (self->node != NULL)
    gtk_snapshot_append_node (snapshot, self->node);
}

FrondProjectionsLayer *
frond_projections_layer_new (FrondRenderController *render)
{
  FrondProjectionsLayer *self = g_object_new (FROND_TYPE_PROJECTIONS_LAYER, NULL);

  self->render = g_object_ref (render);
  g_signal_connect_object (render, "rendered", G_CALLBACK (invalidate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (frond_render_controller_get_document (render), "changed",
                           G_CALLBACK (follow_view), self, G_CONNECT_SWAPPED);
  return self;
}

void
frond_projections_layer_set_peer (FrondProjectionsLayer *self, FrondRenderController *peer)
{
  g_signal_group_set_target (self->peer, peer);
  invalidate (self);
}

static void
frond_projections_layer_finalize (GObject *object)
{
  FrondProjectionsLayer *self = FROND_PROJECTIONS_LAYER (object);

  g_clear_object (&self->peer);
  g_clear_object (&self->render);
  g_clear_pointer (&self->node, gsk_render_node_unref);
  G_OBJECT_CLASS (frond_projections_layer_parent_class)->finalize (object);
}

static void
frond_projections_layer_class_init (FrondProjectionsLayerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = frond_projections_layer_finalize;
  FROND_LAYER_CLASS (klass)->snapshot_under = frond_projections_layer_snapshot;
}

static void
frond_projections_layer_init (FrondProjectionsLayer *self)
{
  self->peer = g_signal_group_new (FROND_TYPE_RENDER_CONTROLLER);
  g_signal_group_connect_swapped (self->peer, "rendered", G_CALLBACK (invalidate), self);
}

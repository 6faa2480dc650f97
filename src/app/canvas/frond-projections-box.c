#include "frond-projections-box.h"

#include "frond-projections-layer.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

struct _FrondProjectionsBox
{
  GtkWidget parent_instance;

  FrondCanvas *canvas;
  FrondProjectionsLayer *layer;
  GtkWidget *strips[FROND_N_COORDINATES]; /* that of x spans the corner too */
  FrondRenderController *peer;            /* a weak pointer */
  int thickness;
};

G_DEFINE_FINAL_TYPE (FrondProjectionsBox, frond_projections_box, GTK_TYPE_WIDGET)

static GParamSpec *thickness_property;

static void
draw_strip (GtkDrawingArea *strip, cairo_t *cr, int width, int height, gpointer data)
{
  const FrondProjectionsBox *self = data;
  const FrondTheme theme = frond_canvas_get_context (self->canvas).theme;
  const gboolean of_x = GTK_WIDGET (strip) == self->strips[FROND_COORDINATE_X];
  FrondProjectionPlot plot;

  frond_cairo_set_colour (cr, frond_theme_get_background (&theme), 1);
  cairo_paint (cr);
  cairo_translate (cr, of_x ? self->thickness : 0, 0);
  if (frond_projections_layer_get_plot (self->layer, FROND_PLACEMENT_EDGES,
                                        of_x ? FROND_COORDINATE_X : FROND_COORDINATE_Y, &plot))
    frond_projection_plot_draw_strip (&plot, cr);
}

static gboolean
wants_strips (FrondRenderController *render)
{
  return render != NULL
         && frond_projection_style_for_system (frond_render_controller_get_system (render))
                    .placement
                == FROND_PLACEMENT_EDGES;
}

/* Not during a drag, which a canvas that moved would throw off. */
static void
update_thickness (FrondProjectionsBox *self)
{
  FrondRenderController *render = frond_canvas_get_render_controller (self->canvas);
  const double size = frond_canvas_get_context (self->canvas).theme.magnification;
  int thickness = 0;

  if (frond_document_is_dragging (frond_render_controller_get_document (render)))
    return;
  if (wants_strips (render) || wants_strips (self->peer))
    thickness = (int) round (FROND_STRIP_THICKNESS * size);
  if (thickness == self->thickness)
    return;
  self->thickness = thickness;
  for (FrondCoordinate i = 0; i < FROND_N_COORDINATES; i++)
    {
      gtk_widget_set_size_request (self->strips[i], thickness, thickness);
      gtk_widget_set_visible (self->strips[i], thickness > 0);
    }
  g_object_notify_by_pspec (G_OBJECT (self), thickness_property);
}

static void
describe (FrondProjectionsBox *self,
          GtkWidget *widget,
          FrondPlacement placement,
          FrondCoordinate coordinate)
{
  g_autofree char *text = NULL;
  FrondProjectionPlot plot;

  if (frond_projections_layer_get_plot (self->layer, placement, coordinate, &plot))
    text = frond_curve_describe (&plot.curve);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text != NULL ? text : "", -1);
}

static void
update (FrondProjectionsBox *self)
{
  const gboolean settled =
      !frond_render_controller_is_busy (frond_canvas_get_render_controller (self->canvas));

  update_thickness (self);
  for (FrondCoordinate i = 0; i < FROND_N_COORDINATES; i++)
    {
      gtk_widget_queue_draw (self->strips[i]);
      if (settled)
        describe (self, self->strips[i], FROND_PLACEMENT_EDGES, i);
    }
  if (settled)
    describe (self, GTK_WIDGET (self->canvas), FROND_PLACEMENT_LARGE, FROND_COORDINATE_X);
}

static void
place (FrondProjectionsBox *self, GtkWidget *child, int column, int row, int n_columns)
{
  if (gtk_widget_get_parent (child) == NULL)
    gtk_widget_set_parent (child, GTK_WIDGET (self));
  g_object_set (gtk_layout_manager_get_layout_child (
                    gtk_widget_get_layout_manager (GTK_WIDGET (self)), child),
                "column", column, "row", row, "column-span", n_columns, NULL);
}

static GtkWidget *
new_strip (FrondProjectionsBox *self, FrondCoordinate coordinate)
{
  GtkWidget *strip = g_object_new (GTK_TYPE_DRAWING_AREA, "accessible-role",
                                   GTK_ACCESSIBLE_ROLE_IMG, "visible", FALSE, NULL);

  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (strip), draw_strip, self, NULL);
  /* Translators: %s is x or y */
  frond_widget_format_accessible_name (strip, _ ("Graph of the measure on %s"),
                                       frond_coordinate_get_name (coordinate));
  return strip;
}

void
frond_projections_box_attach (FrondProjectionsBox *self, FrondCanvas *canvas)
{
  FrondRenderController *render = frond_canvas_get_render_controller (canvas);

  g_return_if_fail (self->canvas == NULL);

  self->canvas = canvas;
  self->layer = frond_projections_layer_new (render);
  frond_canvas_add_layer (canvas, FROND_LAYER (self->layer));
  for (FrondCoordinate i = 0; i < FROND_N_COORDINATES; i++)
    self->strips[i] = new_strip (self, i);
  g_object_set (canvas, "hexpand", TRUE, "vexpand", TRUE, NULL);
  place (self, GTK_WIDGET (canvas), 1, 1, 1);
  place (self, self->strips[FROND_COORDINATE_X], 0, 0, 2);
  place (self, self->strips[FROND_COORDINATE_Y], 0, 1, 1);

  g_signal_connect_object (self->layer, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);
}

void
frond_projections_box_set_peer (FrondProjectionsBox *self, FrondRenderController *peer)
{
  g_set_weak_pointer (&self->peer, peer);
  frond_projections_layer_set_peer (self->layer, peer);
}

static void
frond_projections_box_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_int (value, FROND_PROJECTIONS_BOX (object)->thickness);
}

static void
frond_projections_box_dispose (GObject *object)
{
  FrondProjectionsBox *self = FROND_PROJECTIONS_BOX (object);

  if (self->layer != NULL)
    g_signal_handlers_disconnect_by_data (self->layer, self);
  g_clear_object (&self->layer);
  g_clear_weak_pointer (&self->peer);
  while (gtk_widget_get_first_child (GTK_WIDGET (self)) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (self)));
  G_OBJECT_CLASS (frond_projections_box_parent_class)->dispose (object);
}

static void
frond_projections_box_class_init (FrondProjectionsBoxClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);

  object_class->get_property = frond_projections_box_get_property;
  object_class->dispose = frond_projections_box_dispose;
  thickness_property = g_param_spec_int ("thickness", NULL, NULL, 0, G_MAXINT, 0,
                                         G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, 1, thickness_property);
  gtk_widget_class_set_layout_manager_type (GTK_WIDGET_CLASS (klass), GTK_TYPE_GRID_LAYOUT);
}

static void
frond_projections_box_init (FrondProjectionsBox *self)
{
  gtk_widget_set_hexpand (GTK_WIDGET (self), TRUE);
  gtk_widget_set_vexpand (GTK_WIDGET (self), TRUE);
}

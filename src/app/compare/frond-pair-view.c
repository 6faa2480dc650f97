#include "frond-pair-view.h"

#include "frond-canvas-input.h"
#include "frond-comparison-text.h"
#include "frond-legend.h"
#include "frond-palette.h"
#include "frond-snapshot.h"
#include "frond-widgets.h"

#include <glib/gi18n-lib.h>

enum
{
  DIVIDER = 1,
};

typedef struct
{
  FrondProjectionsBox *box;
  FrondCanvas *canvas;
  GtkLabel *caption;
} Side;

struct _FrondPairView
{
  GtkWidget parent_instance;

  FrondPinController *pin;
  Side pinned, live; /* the pinned canvas is NULL while nothing is pinned */
  FrondCompareMode mode;
  gboolean two_legends;
  graphene_rect_t divider;
  int covered;
};

G_DEFINE_FINAL_TYPE (FrondPairView, frond_pair_view, GTK_TYPE_WIDGET)

static GParamSpec *covered_property;

static gboolean
shows_pair (const FrondPairView *self)
{
  return self->pinned.canvas != NULL && self->mode == FROND_COMPARE_PAIR;
}

static FrondScene
get_scene (const FrondPairView *self)
{
  return frond_render_controller_get_scene (frond_pin_controller_get_live (self->pin));
}

/* Over a difference, a dot gives the colour of the places where that side is heavier. */
static void
update_caption (const FrondPairView *self, const FrondScene *scene, gboolean live)
{
  GtkLabel *label = live ? self->live.caption : self->pinned.caption;
  const FrondSystem *pinned = scene->comparison.pinned;
  const FrondColour key = frond_palette_get_diverging_key (&scene->theme, live);
  g_autofree char *dot =
      g_strdup_printf ("<span color='#%02x%02x%02x'>●</span> ", key.red, key.green, key.blue);
  g_autofree char *detail =
      frond_comparison_describe (live ? scene->system : pinned, live ? pinned : scene->system);
  g_autofree char *words = g_markup_printf_escaped (
      "<b>%s</b>%s%s", live ? _ ("Live") : _ ("Pinned"), *detail != '\0' ? "  " : "", detail);
  g_autofree char *markup = g_strconcat (shows_pair (self) ? "" : dot, words, NULL);

  if (g_str_equal (markup, gtk_label_get_label (label)))
    return;
  gtk_label_set_markup (label, markup);
  frond_widget_update_tooltip (GTK_WIDGET (label), detail);
}

static int
get_least (gpointer widget, GtkOrientation orientation)
{
  int least;

  gtk_widget_measure (widget, orientation, -1, &least, NULL, NULL, NULL);
  return least;
}

static void
update_covered (FrondPairView *self)
{
  int covered = 0;

  if (self->pinned.canvas == NULL)
    g_object_get (self->live.box, "thickness", &covered, NULL);

  if (covered == self->covered)
    return;
  self->covered = covered;
  g_object_notify_by_pspec (G_OBJECT (self), covered_property);
}

static void
update (FrondPairView *self)
{
  const FrondScene scene = get_scene (self);
  const FrondSystem *pinned = scene.comparison.pinned;
  gboolean two_legends;

  if (self->pinned.canvas == NULL || pinned == NULL)
    return;
  self->mode = scene.comparison.mode;
  two_legends = shows_pair (self) && !frond_legend_is_shared (scene.system, pinned);
  if (two_legends != self->two_legends)
    gtk_widget_queue_allocate (GTK_WIDGET (self));
  self->two_legends = two_legends;
  gtk_widget_set_visible (GTK_WIDGET (self->pinned.box), shows_pair (self));
  if (frond_canvas_get_context (self->pinned.canvas).theme.magnification
      != scene.theme.magnification)
    frond_canvas_set_magnification (self->pinned.canvas, scene.theme.magnification);
  update_caption (self, &scene, FALSE);
  update_caption (self, &scene, TRUE);
}

/* The keys of the picture are those of the live canvas. */
static void
focus_live (FrondPairView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self->live.canvas));
}

static void
add_pinned_canvas (FrondPairView *self, FrondRenderController *render)
{
  GtkWidget *canvas = g_object_new (FROND_TYPE_CANVAS, "focusable", FALSE, NULL);
  GtkGesture *click = gtk_gesture_click_new ();

  self->pinned.canvas = FROND_CANVAS (canvas);
  frond_canvas_set_render_controller (self->pinned.canvas, render);
  frond_canvas_set_legend_shown (self->pinned.canvas, FALSE);
  frond_canvas_set_legend_shown (self->live.canvas, FALSE);
  frond_canvas_input_attach (self->pinned.canvas);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (focus_live), self);
  gtk_widget_add_controller (canvas, GTK_EVENT_CONTROLLER (click));
  frond_widget_set_accessible_name (canvas, _ ("Picture of the pinned system"));
  self->pinned.box = g_object_new (FROND_TYPE_PROJECTIONS_BOX, NULL);
  frond_projections_box_attach (self->pinned.box, self->pinned.canvas);
  frond_projections_box_set_peer (self->pinned.box, frond_pin_controller_get_live (self->pin));
  frond_projections_box_set_peer (self->live.box, render);
  gtk_widget_insert_after (GTK_WIDGET (self->pinned.box), GTK_WIDGET (self),
                           GTK_WIDGET (self->pinned.caption));
}

static void
pin_changed (FrondPairView *self)
{
  FrondPinnedPicture *picture = frond_pin_controller_get_pinned (self->pin);

  if (picture != NULL && self->pinned.canvas == NULL)
    add_pinned_canvas (self, frond_pinned_picture_get_render_controller (picture));
  else if (picture == NULL && self->pinned.canvas != NULL)
    {
      self->pinned.canvas = NULL;
      frond_projections_box_set_peer (self->live.box, NULL);
      gtk_widget_unparent (GTK_WIDGET (g_steal_pointer (&self->pinned.box)));
      frond_canvas_set_legend_shown (self->live.canvas, TRUE);
      self->two_legends = FALSE;
    }
  gtk_widget_set_visible (GTK_WIDGET (self->pinned.caption), picture != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->live.caption), picture != NULL);
  update (self);
  update_covered (self);
}

static void
place (gpointer widget, int x, int y, int width, int height)
{
  const GtkAllocation area = { x, y, MAX (width, get_least (widget, GTK_ORIENTATION_HORIZONTAL)),
                               MAX (height, get_least (widget, GTK_ORIENTATION_VERTICAL)) };

  gtk_widget_size_allocate (widget, &area, -1);
}

static void
place_side (const Side *side, cairo_rectangle_int_t cell, int caption)
{
  place (side->caption, cell.x, cell.y, cell.width, caption);
  place (side->box, cell.x, cell.y + caption, cell.width, cell.height - caption);
}

/* Whichever way shows the view larger; but side by side unless the gain is clear. */
static void
place_pair (FrondPairView *self, int width, int height, int caption)
{
  const double clear_gain = 1.25;
  const FrondView view =
      frond_render_controller_get_view (frond_pin_controller_get_live (self->pin));
  const int half_width = (width - DIVIDER) / 2, half_height = (height - DIVIDER) / 2;
  const gboolean stacked =
      MIN (width / view.width, (half_height - caption) / view.height)
      > clear_gain * MIN (half_width / view.width, (height - caption) / view.height);
  cairo_rectangle_int_t cell = { 0, 0, stacked ? width : half_width,
                                 stacked ? half_height : height };

  place_side (&self->pinned, cell, caption);
  *(stacked ? &cell.y : &cell.x) = (stacked ? half_height : half_width) + DIVIDER;
  place_side (&self->live, cell, caption);
  self->divider = stacked ? GRAPHENE_RECT_INIT (0, half_height, width, DIVIDER)
                          : GRAPHENE_RECT_INIT (half_width, 0, DIVIDER, height);
}

/* Side by side, with a strip between them for the pinned picture's own legend. */
static void
place_pair_apart (FrondPairView *self, int width, int height, int caption, int strip)
{
  const int each = MAX (width - strip - DIVIDER, 2) / 2;

  place_side (&self->pinned, (cairo_rectangle_int_t){ 0, 0, each, height }, caption);
  place_side (&self->live, (cairo_rectangle_int_t){ width - each, 0, each, height }, caption);
  self->divider = GRAPHENE_RECT_INIT (width - each - DIVIDER, 0, DIVIDER, height);
}

/* A strip at the right is left to the legend and to the buttons that float over this widget. */
static void
frond_pair_view_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FrondPairView *self = FROND_PAIR_VIEW (widget);
  const FrondTheme theme = frond_canvas_get_context (self->live.canvas).theme;
  const int room = MAX (width - (int) frond_legend_get_width (&theme) - 4, width / 2);
  const int caption = MAX (get_least (self->pinned.caption, GTK_ORIENTATION_VERTICAL),
                           get_least (self->live.caption, GTK_ORIENTATION_VERTICAL));

  if (self->pinned.canvas == NULL)
    place (self->live.box, 0, 0, width, height);
  else if (self->two_legends)
    place_pair_apart (self, room, height, caption, MIN (width - room, room / 3));
  else if (shows_pair (self))
    place_pair (self, room, height, caption);
  else
    {
      place (self->pinned.caption, 0, 0, room / 2, caption);
      place (self->live.caption, room / 2, 0, room / 2, caption);
      place (self->live.box, 0, caption, room, height - caption);
    }
}

static void
frond_pair_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FrondPairView *self = FROND_PAIR_VIEW (widget);
  const FrondTheme theme = frond_canvas_get_context (self->live.canvas).theme;
  const GdkRGBA paper = frond_colour_to_rgba (frond_theme_get_background (&theme), 1);
  const GdkRGBA line =
      frond_colour_to_rgba (frond_theme_get_foreground (&theme), theme.high_contrast ? 1 : 0.18);
  const int width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);

  if (self->pinned.canvas != NULL)
    gtk_snapshot_append_color (snapshot, &paper, &GRAPHENE_RECT_INIT (0, 0, width, height));
  GTK_WIDGET_CLASS (frond_pair_view_parent_class)->snapshot (widget, snapshot);
  if (shows_pair (self))
    gtk_snapshot_append_color (snapshot, &line, &self->divider);
  if (self->two_legends)
    frond_canvas_snapshot_legend (self->pinned.canvas, snapshot, (int) self->divider.origin.x,
                                  height);
  if (self->pinned.canvas != NULL)
    frond_canvas_snapshot_legend (self->live.canvas, snapshot, width, height);
}

void
frond_pair_view_attach (FrondPairView *self,
                        FrondProjectionsBox *box,
                        FrondCanvas *live,
                        FrondPinController *pin)
{
  FrondRenderController *render = frond_pin_controller_get_live (pin);

  self->pin = g_object_ref (pin);
  self->live.box = box;
  self->live.canvas = live;
  g_signal_connect_object (box, "notify::thickness", G_CALLBACK (update_covered), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (pin, "changed", G_CALLBACK (pin_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (render, "scene-changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (render, "rendered", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
  /* Another system may suit the other arrangement. */
  g_signal_connect_object (frond_render_controller_get_document (render), "replaced",
                           G_CALLBACK (gtk_widget_queue_allocate), self, G_CONNECT_SWAPPED);
}

static void
frond_pair_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  g_value_set_int (value, FROND_PAIR_VIEW (object)->covered);
}

static void
frond_pair_view_dispose (GObject *object)
{
  FrondPairView *self = FROND_PAIR_VIEW (object);

  self->pinned.canvas = NULL;
  while (gtk_widget_get_first_child (GTK_WIDGET (self)) != NULL)
    gtk_widget_unparent (gtk_widget_get_first_child (GTK_WIDGET (self)));
  g_clear_object (&self->pin);
  G_OBJECT_CLASS (frond_pair_view_parent_class)->dispose (object);
}

static void
frond_pair_view_class_init (FrondPairViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = frond_pair_view_dispose;
  G_OBJECT_CLASS (klass)->get_property = frond_pair_view_get_property;
  covered_property = g_param_spec_int ("covered", NULL, NULL, 0, G_MAXINT, 0,
                                       G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (G_OBJECT_CLASS (klass), 1, covered_property);
  widget_class->size_allocate = frond_pair_view_size_allocate;
  widget_class->snapshot = frond_pair_view_snapshot;
  gtk_widget_class_set_css_name (widget_class, "pairview");
}

static GtkLabel *
add_caption (FrondPairView *self)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                   "single-line-mode", TRUE, "visible", FALSE, NULL);

  gtk_widget_set_parent (label, GTK_WIDGET (self));
  return GTK_LABEL (label);
}

static void
frond_pair_view_init (FrondPairView *self)
{
  self->pinned.caption = add_caption (self);
  self->live.caption = add_caption (self);
}

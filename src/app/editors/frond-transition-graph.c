#include "frond-transition-graph.h"

#include "frond-appearance.h"
#include "frond-badge.h"
#include "frond-sets.h"

enum
{
  MOST_NUMBERED = 12, /* maps; with more, they are dots */

  /* In pixels. */
  NODE_RADIUS = 10,
  LOOP_RADIUS = 7,
  LOOP_REACH = 14, /* from the centre of a node to that of its loop */
  HEAD = 6,
};

struct _FrondTransitionGraph
{
  GtkWidget parent_instance;

  FrondSystem *system;
  FrondPair pair;
};

G_DEFINE_FINAL_TYPE (FrondTransitionGraph, frond_transition_graph, GTK_TYPE_WIDGET)

static gboolean
is_crowded (FrondTransitionGraph *self)
{
  return self->system->n_maps > MOST_NUMBERED;
}

static gboolean
is_numbered (FrondTransitionGraph *self, guint map)
{
  return !is_crowded (self) || map == self->pair.last || map == self->pair.next;
}

static double
get_radius (FrondTransitionGraph *self, guint map)
{
  return is_numbered (self, map) ? NODE_RADIUS : 2.5;
}

/* Clockwise, with the top between the first two. */
static FrondPoint
get_direction (FrondTransitionGraph *self, guint map)
{
  const double angle = (2.0 * map - 1) * G_PI / self->system->n_maps - G_PI / 2;

  return (FrondPoint){ cos (angle), sin (angle) };
}

static FrondPoint
place_node (FrondTransitionGraph *self, guint map)
{
  const FrondPoint centre = { gtk_widget_get_width (GTK_WIDGET (self)) / 2.0,
                              gtk_widget_get_height (GTK_WIDGET (self)) / 2.0 };
  /* Four maps stand on the diagonals, where there is more room. */
  const double room = self->system->n_maps == 4 ? G_SQRT2 : 1;
  const double reach = room * (MIN (centre.x, centre.y) - 1 - LOOP_RADIUS) - LOOP_REACH;

  return frond_point_step (centre, get_direction (self, map), self->system->n_maps > 1 ? reach : 0);
}

static void
draw_head (cairo_t *cr, FrondPoint tip, double angle)
{
  const double spread = 0.45;

  cairo_move_to (cr, tip.x, tip.y);
  cairo_line_to (cr, tip.x - HEAD * cos (angle - spread), tip.y - HEAD * sin (angle - spread));
  cairo_line_to (cr, tip.x - HEAD * cos (angle + spread), tip.y - HEAD * sin (angle + spread));
  cairo_fill (cr);
}

static void
draw_loop (FrondTransitionGraph *self, cairo_t *cr, guint map)
{
  const double half_turn = 2.1;
  const FrondPoint outwards = get_direction (self, map);
  const FrondPoint centre = frond_point_step (place_node (self, map), outwards, LOOP_REACH);
  const double end = atan2 (outwards.y, outwards.x) + half_turn;

  cairo_arc (cr, centre.x, centre.y, LOOP_RADIUS, end - 2 * half_turn, end - 0.4);
  cairo_stroke (cr);
  draw_head (cr, frond_point_step (centre, (FrondPoint){ cos (end), sin (end) }, LOOP_RADIUS),
             end + G_PI / 2 - 0.4);
}

/* It keeps to one side, so that the arrow back has the other. */
static void
draw_arrow (FrondTransitionGraph *self, cairo_t *cr, FrondPair pair)
{
  FrondPoint from = place_node (self, pair.last), to = place_node (self, pair.next);
  const double angle = atan2 (to.y - from.y, to.x - from.x);
  const double start = get_radius (self, pair.last) + 1, end = get_radius (self, pair.next) + 1;
  const FrondPoint along = { cos (angle), sin (angle) }, aside = { along.y, -along.x };

  if (frond_point_distance (from, to) < start + end + HEAD / 2.0)
    return;
  from = frond_point_step (frond_point_step (from, along, start), aside, is_crowded (self) ? 0 : 3);
  to = frond_point_step (frond_point_step (to, along, -end), aside, is_crowded (self) ? 0 : 3);
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x - along.x * (HEAD - 1), to.y - along.y * (HEAD - 1));
  cairo_stroke (cr);
  draw_head (cr, to, angle);
}

static void
draw_pair (FrondTransitionGraph *self, cairo_t *cr, FrondPair pair, const FrondTheme *theme)
{
  const gboolean marked = pair.last == self->pair.last && pair.next == self->pair.next;
  const gboolean active = frond_system_map_is_active (self->system, pair.last)
                          && frond_system_map_is_active (self->system, pair.next);
  const double factor = frond_system_get_factor (self->system, pair.last, pair.next);
  const double opacity = marked || theme->high_contrast ? 1 : self->system->n_maps > 6 ? 0.35 : 0.5;

  frond_cairo_set_colour (cr, frond_theme_get_foreground (theme), active ? opacity : opacity / 4);
  cairo_set_line_width (cr, CLAMP (1.2 * sqrt (factor), 0.5, 3));
  if (pair.last == pair.next)
    draw_loop (self, cr, pair.last);
  else
    draw_arrow (self, cr, pair);
}

static void
snapshot_arrows (FrondTransitionGraph *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET (self);
  g_autoptr (cairo_t) cr = frond_snapshot_append_cairo (
      snapshot, 0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget));
  FrondTheme theme = FROND_THEME_LIGHT;

  frond_appearance_read_theme (widget, &theme);
  for (guint last = 0; last < self->system->n_maps; last++)
    for (guint next = 0; next < self->system->n_maps; next++)
      if ((!is_crowded (self) || last == self->pair.last)
          && frond_system_may_follow (self->system, last, next))
        draw_pair (self, cr, (FrondPair){ last, next }, &theme);
}

static void
snapshot_node (FrondTransitionGraph *self, GtkSnapshot *snapshot, guint map)
{
  const FrondColour colour = self->system->maps[map].colour;
  const GdkRGBA ground =
      frond_colour_to_rgba (colour, frond_system_map_is_active (self->system, map) ? 1 : 0.35);
  const FrondPoint centre = place_node (self, map);
  const float radius = (float) get_radius (self, map);
  const graphene_rect_t bounds = GRAPHENE_RECT_INIT (
      (float) round (centre.x) - radius, (float) round (centre.y) - radius, 2 * radius, 2 * radius);

  frond_snapshot_rounded (snapshot, &bounds, radius, &ground);
  if (is_numbered (self, map))
    {
      g_autofree char *number = g_strdup_printf ("%u", map + 1);
      g_autoptr (PangoLayout) layout = frond_badge_create_layout (GTK_WIDGET (self), number);

      frond_snapshot_caption (snapshot, layout, &bounds, colour);
    }
}

static void
frond_transition_graph_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FrondTransitionGraph *self = FROND_TRANSITION_GRAPH (widget);

  if (self->system == NULL)
    return;
  snapshot_arrows (self, snapshot);
  /* The numbers lie over the dots. */
  for (int numbered = FALSE; numbered <= TRUE; numbered++)
    for (guint map = 0; map < self->system->n_maps; map++)
      if (is_numbered (self, map) == numbered)
        snapshot_node (self, snapshot, map);
}

static void
frond_transition_graph_finalize (GObject *object)
{
  g_clear_pointer (&FROND_TRANSITION_GRAPH (object)->system, frond_system_unref);
  G_OBJECT_CLASS (frond_transition_graph_parent_class)->finalize (object);
}

static void
frond_transition_graph_class_init (FrondTransitionGraphClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_transition_graph_finalize;
  widget_class->snapshot = frond_transition_graph_snapshot;
  gtk_widget_class_set_css_name (widget_class, "transitiongraph");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
frond_transition_graph_init (FrondTransitionGraph *self)
{
}

void
frond_transition_graph_show (FrondTransitionGraph *self, const FrondSystem *system, FrondPair pair)
{
  g_autoptr (FrondSystem) before = self->system;

  self->system = frond_system_ref (system);
  self->pair = pair;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

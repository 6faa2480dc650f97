#include "frond-weight-bar.h"

#include "frond-badge.h"
#include "frond-solo.h"
#include "frond-weight-edit.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>

/* In pixels. */
enum
{
  MIN_SEGMENT = 6,
  REACH = 5,
  RADIUS = 6,
  OVERHANG = 3, /* of a divider that is being worked */
};

struct _FrondWeightBar
{
  GtkWidget parent_instance;

  FrondDocument *document;
  guint *maps;  /* at each place: those into one set are together, and each set has equal room */
  double *sums; /* of the shares up to and including each place */
  guint n_maps, n_sets;
  guint divider; /* the one that keys move */
  guint hovered, held;
  double offset, shift; /* how far the pointer has moved, and how much of that counts */
};

G_DEFINE_FINAL_TYPE (FrondWeightBar, frond_weight_bar, GTK_TYPE_WIDGET)

/* Even a map of weight 0 has some width, so that its dividers can be told apart. */
static double
get_base_width (FrondWeightBar *self)
{
  return MIN (MIN_SEGMENT, gtk_widget_get_width (GTK_WIDGET (self)) / (4.0 * self->n_maps));
}

static double
get_width_of_whole (FrondWeightBar *self)
{
  return gtk_widget_get_width (GTK_WIDGET (self)) - self->n_maps * get_base_width (self);
}

double
frond_weight_bar_locate (FrondWeightBar *self, guint index)
{
  return (index + 1) * get_base_width (self) + self->sums[index] * get_width_of_whole (self);
}

/* Whether the map at this place and the next lead to one set. */
static gboolean
is_divider (FrondWeightBar *self, guint place)
{
  const FrondSystem *system = frond_document_get_system (self->document);

  return place + 1 < self->n_maps
         && frond_weights_get_set (system, self->maps[place])
                == frond_weights_get_set (system, self->maps[place + 1]);
}

static guint
find_divider (FrondWeightBar *self, double x)
{
  guint nearest = FROND_NO_MAP;
  double reach = REACH;

  for (guint i = 0; i + 1 < self->n_maps; i++)
    if (is_divider (self, i) && fabs (frond_weight_bar_locate (self, i) - x) <= reach)
      {
        reach = fabs (frond_weight_bar_locate (self, i) - x);
        nearest = i;
      }
  return nearest;
}

static guint
find_segment (FrondWeightBar *self, double x)
{
  for (guint i = 0; i < self->n_maps; i++)
    if (x <= frond_weight_bar_locate (self, i))
      return self->maps[i];
  return FROND_NO_MAP;
}

static void
snapshot_caption (FrondWeightBar *self,
                  GtkSnapshot *snapshot,
                  guint index,
                  const graphene_rect_t *bounds)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  g_autofree char *number = g_strdup_printf ("%u", index + 1);
  g_autoptr (PangoLayout) layout = frond_badge_create_layout (GTK_WIDGET (self), number);
  int width;

  pango_layout_get_pixel_size (layout, &width, NULL);
  if (width + 4.F <= bounds->size.width)
    frond_snapshot_caption (snapshot, layout, bounds, system->maps[index].colour);
}

static void
snapshot_segments (FrondWeightBar *self, GtkSnapshot *snapshot, const graphene_rect_t *all)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  const gboolean has_solo = frond_system_has_solo (system);
  float gap = self->n_maps <= 40 ? 2 : 0, left = 0;

  for (guint i = 0; i < self->n_maps; i++)
    {
      float right = roundf ((float) frond_weight_bar_locate (self, i));
      float width = right - left
                    - (i + 1 == self->n_maps  ? 0
                       : is_divider (self, i) ? gap
                                              : 4 * gap);
      graphene_rect_t bounds =
          GRAPHENE_RECT_INIT (left, all->origin.y, MAX (width, 0), all->size.height);

      left = right;
      if (width > 0)
        {
          gboolean active = frond_map_is_active (&system->maps[self->maps[i]], has_solo);
          GdkRGBA colour =
              frond_colour_to_rgba (system->maps[self->maps[i]].colour, active ? 1 : 0.25F);

          gtk_snapshot_append_color (snapshot, &colour, &bounds);
          if (active && width > 8)
            snapshot_caption (self, snapshot, self->maps[i], &bounds);
        }
    }
}

static void
snapshot_divider (FrondWeightBar *self, GtkSnapshot *snapshot, guint index)
{
  graphene_rect_t bounds =
      GRAPHENE_RECT_INIT (roundf ((float) frond_weight_bar_locate (self, index)) - 5, 0, 8,
                          gtk_widget_get_height (GTK_WIDGET (self)));

  frond_snapshot_rounded (snapshot, &bounds, 4, &(GdkRGBA){ 0, 0, 0, 0.6F });
  frond_snapshot_rounded (snapshot, graphene_rect_inset (&bounds, 1, 1), 3,
                          &(GdkRGBA){ 1, 1, 1, 1 });
}

static void
frond_weight_bar_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FrondWeightBar *self = FROND_WEIGHT_BAR (widget);
  graphene_rect_t all = GRAPHENE_RECT_INIT (0, OVERHANG, gtk_widget_get_width (widget),
                                            gtk_widget_get_height (widget) - 2 * OVERHANG);
  guint worked = self->held != FROND_NO_MAP ? self->held : self->hovered;
  GskRoundedRect outline;

  if (self->n_maps == 0)
    {
      frond_snapshot_rounded (snapshot, &all, RADIUS, &(GdkRGBA){ 0.5F, 0.5F, 0.5F, 0.2F });
      return;
    }
  gtk_snapshot_push_rounded_clip (snapshot,
                                  gsk_rounded_rect_init_from_rect (&outline, &all, RADIUS));
  snapshot_segments (self, snapshot, &all);
  gtk_snapshot_pop (snapshot);
  if (worked == FROND_NO_MAP && gtk_widget_has_focus (widget))
    worked = self->divider;
  if (worked != FROND_NO_MAP && is_divider (self, worked))
    snapshot_divider (self, snapshot, worked);
}

static void
describe_divider (FrondWeightBar *self)
{
  const FrondSystem *system = frond_document_get_system (self->document);
  const guint *pair = &self->maps[self->divider];
  g_autofree char *text = NULL;

  if (is_divider (self, self->divider))
    /* Translators: each %s is the weight of the map just named */
    text = g_strdup_printf (_ ("Map %u has %s and map %u has %s"), pair[0] + 1,
                            frond_system_get_weight (system, pair[0])->text, pair[1] + 1,
                            frond_system_get_weight (system, pair[1])->text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN, 0.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, 1.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_NOW,
                                  text ? self->sums[self->divider] : 1.0,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text ? text : "", -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
hover (FrondWeightBar *self, guint divider)
{
  if (divider == self->hovered)
    return;
  self->hovered = divider;
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   divider != FROND_NO_MAP ? "col-resize" : NULL);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
pointer_moved (FrondWeightBar *self, double x, double y)
{
  hover (self, self->held != FROND_NO_MAP ? self->held : find_divider (self, x));
}

static void
pointer_left (FrondWeightBar *self)
{
  hover (self, FROND_NO_MAP);
}

static void
drag_began (FrondWeightBar *self, double x, double y)
{
  self->held = find_divider (self, x);
  self->offset = self->shift = 0;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (self->held == FROND_NO_MAP)
    {
      guint index = find_segment (self, x);
      gboolean selected = index == frond_document_get_selected (self->document);

      frond_document_select (self->document, selected ? FROND_NO_MAP : index);
      return;
    }
  self->divider = self->held;
  frond_document_begin_drag (self->document);
}

static void
drag_updated (FrondWeightBar *self, double x, double y, GtkEventController *gesture)
{
  gboolean fine = gtk_event_controller_get_current_event_state (gesture) & GDK_SHIFT_MASK;
  g_autoptr (FrondSystem) system = NULL;

  if (self->held >= self->n_maps || !frond_document_is_dragging (self->document))
    return;
  self->shift += (x - self->offset) * (fine ? 0.2 : 1);
  self->offset = x;
  system = frond_document_edit_again (self->document, NULL);
  if (frond_weight_edit_move_divider (system, self->maps[self->held],
                                      self->n_sets * self->shift / get_width_of_whole (self)))
    frond_document_commit (self->document, system, NULL);
}

static void
drag_ended (FrondWeightBar *self)
{
  if (self->held != FROND_NO_MAP)
    frond_document_end_drag (self->document, TRUE);
  self->held = FROND_NO_MAP;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
nudge (FrondWeightBar *self, double share)
{
  g_autoptr (FrondSystem) system = frond_document_edit (self->document);

  if (frond_weight_edit_move_divider (system, self->maps[self->divider], share))
    frond_document_commit (self->document, system, self);
  else
    gtk_widget_error_bell (GTK_WIDGET (self));
}

/* Goes round, and stays put if there is none. */
static void
go_to_next_divider (FrondWeightBar *self, guint stride)
{
  for (guint i = 1; i <= self->n_maps; i++)
    if (is_divider (self, (self->divider + i * stride) % self->n_maps))
      {
        self->divider = (self->divider + i * stride) % self->n_maps;
        return;
      }
}

static gboolean
key_pressed (FrondWeightBar *self, guint key, guint code, GdkModifierType modifiers)
{
  double step = modifiers & GDK_SHIFT_MASK ? 0.002 : 0.01;

  if (!is_divider (self, self->divider))
    return FALSE;
  if (key == GDK_KEY_Escape && self->held != FROND_NO_MAP)
    frond_document_end_drag (self->document, FALSE);
  else if (key == GDK_KEY_Left || key == GDK_KEY_Right)
    nudge (self, key == GDK_KEY_Left ? -step : step);
  else if (key == GDK_KEY_Up || key == GDK_KEY_Down)
    {
      go_to_next_divider (self, key == GDK_KEY_Down ? 1 : self->n_maps - 1);
      frond_document_end_merge (self->document);
      describe_divider (self);
    }
  else
    return FALSE;
  return TRUE;
}

static void
frond_weight_bar_finalize (GObject *object)
{
  FrondWeightBar *self = FROND_WEIGHT_BAR (object);

  g_clear_object (&self->document);
  g_free (self->maps);
  g_free (self->sums);
  G_OBJECT_CLASS (frond_weight_bar_parent_class)->finalize (object);
}

static void
frond_weight_bar_class_init (FrondWeightBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = frond_weight_bar_finalize;
  widget_class->snapshot = frond_weight_bar_snapshot;
  gtk_widget_class_set_css_name (widget_class, "weightbar");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_SLIDER);
}

static void
frond_weight_bar_init (FrondWeightBar *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();

  self->hovered = self->held = FROND_NO_MAP;
  gtk_widget_set_focusable (widget, TRUE);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_began), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_updated), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (drag_ended), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (pointer_moved), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (pointer_left), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed), self);
  gtk_widget_add_controller (widget, drag);
  gtk_widget_add_controller (widget, motion);
  gtk_widget_add_controller (widget, keys);
}

static void
place_maps (FrondWeightBar *self, const FrondSystem *system)
{
  g_autofree double *shares = frond_weight_edit_get_shares (system);
  double sum = 0;

  self->maps = g_renew (guint, self->maps, system->n_maps + 1);
  self->sums = g_renew (double, self->sums, system->n_maps + 1);
  self->n_maps = self->n_sets = 0;
  for (guint set = 0; set < MAX (system->n_sets, 1); set++)
    {
      const guint first = self->n_maps;

      for (guint i = 0; i < system->n_maps; i++)
        if (frond_weights_set_has_map (system, set, i))
          self->maps[self->n_maps++] = i;
      self->n_sets += self->n_maps > first;
    }
  for (guint place = 0; place < self->n_maps; place++)
    {
      sum += shares[self->maps[place]];
      self->sums[place] = sum / self->n_sets;
    }
}

void
frond_weight_bar_show (FrondWeightBar *self, FrondDocument *document)
{
  g_set_object (&self->document, document);
  place_maps (self, frond_document_get_system (document));
  if (!is_divider (self, self->divider))
    self->divider = 0;
  if (!is_divider (self, self->divider))
    go_to_next_divider (self, 1);
  describe_divider (self);
}

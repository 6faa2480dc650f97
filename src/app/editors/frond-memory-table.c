#include "frond-memory-table.h"

#include "frond-appearance.h"
#include "frond-badge.h"
#include "frond-set-edit.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>

enum
{
  MOST_ROWS = 8, /* in sight at once */
};

struct _FrondMemoryTable
{
  GtkWidget parent_instance;

  FrondSystem *system;
  FrondPair cursor;
  GtkAdjustment *adjustments[2]; /* by orientation, in cells */
  GtkWidget *scrollbars[2];
};

G_DEFINE_FINAL_TYPE (FrondMemoryTable, frond_memory_table, GTK_TYPE_WIDGET)

static guint cursor_moved_signal, edit_factor_signal;

static guint
count_maps (FrondMemoryTable *self)
{
  return self->system != NULL ? self->system->n_maps : 0;
}

static int
get_cell_size (FrondMemoryTable *self)
{
  g_autoptr (PangoLayout) layout = frond_badge_create_layout (GTK_WIDGET (self), "000");
  int width, height;

  pango_layout_get_pixel_size (layout, &width, &height);
  return MAX (width + (count_maps (self) > 99 ? 6 : 2), height + 10);
}

static guint
get_first (FrondMemoryTable *self, GtkOrientation orientation)
{
  return (guint) lround (gtk_adjustment_get_value (self->adjustments[orientation]));
}

static guint
get_end (FrondMemoryTable *self, GtkOrientation orientation)
{
  const guint in_sight = (guint) gtk_adjustment_get_page_size (self->adjustments[orientation]);

  return MIN (get_first (self, orientation) + in_sight, count_maps (self));
}

/* How many cells from the edge a map's row or column is. */
static int
get_place (FrondMemoryTable *self, GtkOrientation orientation, guint map)
{
  return map == FROND_NO_MAP ? 0 : 1 + (int) map - (int) get_first (self, orientation);
}

static graphene_rect_t
get_bounds (FrondMemoryTable *self, FrondPair pair, int size)
{
  return GRAPHENE_RECT_INIT (size * get_place (self, GTK_ORIENTATION_HORIZONTAL, pair.next) + 1,
                             size * get_place (self, GTK_ORIENTATION_VERTICAL, pair.last) + 1,
                             size - 2, size - 2);
}

FrondPoint
frond_memory_table_locate (FrondMemoryTable *self, FrondPair pair)
{
  const graphene_rect_t bounds = get_bounds (self, pair, get_cell_size (self));

  return (FrondPoint){ bounds.origin.x + bounds.size.width / 2,
                       bounds.origin.y + bounds.size.height / 2 };
}

static gboolean
find_map (FrondMemoryTable *self, GtkOrientation orientation, double position, guint *map)
{
  const guint place = (guint) MAX (position, 0) / get_cell_size (self);

  *map = place == 0 ? FROND_NO_MAP : get_first (self, orientation) + place - 1;
  return place == 0 || *map < get_end (self, orientation);
}

static gboolean
find_pair (FrondMemoryTable *self, double x, double y, FrondPair *pair)
{
  return find_map (self, GTK_ORIENTATION_HORIZONTAL, x, &pair->next)
         && find_map (self, GTK_ORIENTATION_VERTICAL, y, &pair->last)
         && (pair->last != FROND_NO_MAP || pair->next != FROND_NO_MAP);
}

static void
snapshot_text (FrondMemoryTable *self,
               GtkSnapshot *snapshot,
               const char *text,
               const graphene_rect_t *bounds,
               FrondColour ground)
{
  g_autoptr (PangoLayout) layout = frond_badge_create_layout (GTK_WIDGET (self), text);

  frond_snapshot_caption (snapshot, layout, bounds, ground);
}

static void
snapshot_heading (FrondMemoryTable *self, GtkSnapshot *snapshot, FrondPair pair, int size)
{
  const guint map = MIN (pair.last, pair.next);
  const FrondColour colour = self->system->maps[map].colour;
  const GdkRGBA ground =
      frond_colour_to_rgba (colour, frond_system_map_is_active (self->system, map) ? 1 : 0.35);
  graphene_rect_t bounds = get_bounds (self, pair, size);
  g_autofree char *number = g_strdup_printf ("%u", map + 1);

  graphene_rect_inset (&bounds, 1, 1);
  frond_snapshot_rounded (snapshot, &bounds, map < 99 ? bounds.size.height / 2 : 4, &ground);
  snapshot_text (self, snapshot, number, &bounds, colour);
}

/* In three characters or fewer. */
static char *
abbreviate (double factor)
{
  char *text = frond_format_value (factor, factor < 100 ? 2 : 3);

  if (g_str_has_prefix (text, "0") && strlen (text) == 4)
    memmove (text, text + 1, 4);
  if (strlen (text) <= 3)
    return text;
  g_free (text);
  return g_strdup (factor < 1 ? "<1" : ">1");
}

static void
snapshot_cell (FrondMemoryTable *self,
               GtkSnapshot *snapshot,
               FrondPair pair,
               int size,
               const FrondTheme *theme)
{
  const double factor = frond_system_get_factor (self->system, pair.last, pair.next);
  const GdkRGBA ground =
      frond_colour_to_rgba (frond_theme_get_foreground (theme), factor > 0 ? 0.24 : 0.05);
  const graphene_rect_t bounds = get_bounds (self, pair, size);
  g_autofree char *text = factor == 1 ? g_strdup ("✓") : abbreviate (factor);

  if (!frond_system_maps_meet (self->system, pair.last, pair.next))
    {
      snapshot_text (self, snapshot, "·", &bounds, frond_theme_get_background (theme));
      return;
    }
  frond_snapshot_rounded (snapshot, &bounds, 3, &ground);
  if (factor > 0)
    snapshot_text (self, snapshot, text, &bounds, frond_theme_get_background (theme));
}

static void
snapshot_cursor (FrondMemoryTable *self, GtkSnapshot *snapshot, int size, const FrondTheme *theme)
{
  const gboolean focused = gtk_widget_has_focus (GTK_WIDGET (self));
  const GdkRGBA ink = frond_colour_to_rgba (frond_theme_get_foreground (theme), focused ? 1 : 0.5);
  const float width = focused ? 2 : 1;
  const graphene_rect_t bounds = get_bounds (self, self->cursor, size);
  GskRoundedRect outline;

  gtk_snapshot_append_border (snapshot, gsk_rounded_rect_init_from_rect (&outline, &bounds, 3),
                              (const float[]){ width, width, width, width },
                              (const GdkRGBA[]){ ink, ink, ink, ink });
}

static void
frond_memory_table_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  FrondMemoryTable *self = FROND_MEMORY_TABLE (widget);
  const FrondPair first = { get_first (self, GTK_ORIENTATION_VERTICAL),
                            get_first (self, GTK_ORIENTATION_HORIZONTAL) };
  const FrondPair end = { get_end (self, GTK_ORIENTATION_VERTICAL),
                          get_end (self, GTK_ORIENTATION_HORIZONTAL) };
  const int size = get_cell_size (self);
  FrondTheme theme = FROND_THEME_LIGHT;

  frond_appearance_read_theme (widget, &theme);
  for (guint next = first.next; next < end.next; next++)
    snapshot_heading (self, snapshot, (FrondPair){ FROND_NO_MAP, next }, size);
  for (guint last = first.last; last < end.last; last++)
    {
      snapshot_heading (self, snapshot, (FrondPair){ last, FROND_NO_MAP }, size);
      for (guint next = first.next; next < end.next; next++)
        {
          snapshot_cell (self, snapshot, (FrondPair){ last, next }, size, &theme);
          if (last == self->cursor.last && next == self->cursor.next)
            snapshot_cursor (self, snapshot, size, &theme);
        }
    }
  GTK_WIDGET_CLASS (frond_memory_table_parent_class)->snapshot (widget, snapshot);
}

/* The room that a scrollbar needs beside the cells. */
static int
get_thickness (FrondMemoryTable *self, GtkOrientation of_scrollbar)
{
  int thickness;

  gtk_widget_measure (self->scrollbars[of_scrollbar], !of_scrollbar, -1, &thickness, NULL, NULL,
                      NULL);
  return thickness;
}

static void
frond_memory_table_measure (GtkWidget *widget,
                            GtkOrientation orientation,
                            int for_size,
                            int *minimum,
                            int *natural,
                            int *minimum_baseline,
                            int *natural_baseline)
{
  FrondMemoryTable *self = FROND_MEMORY_TABLE (widget);
  const int size = get_cell_size (self), n_maps = (int) count_maps (self);
  const int scrollbar = get_thickness (self, !orientation);

  *minimum = *natural = (1 + MIN (n_maps, MOST_ROWS)) * size + scrollbar;
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *natural = (1 + n_maps) * size + scrollbar;
}

static void
frond_memory_table_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  FrondMemoryTable *self = FROND_MEMORY_TABLE (widget);
  const int size = get_cell_size (self), n_maps = (int) count_maps (self);
  const int beside = get_thickness (self, GTK_ORIENTATION_VERTICAL);
  const int below = get_thickness (self, GTK_ORIENTATION_HORIZONTAL);
  const int in_sight[] = { MIN ((width - beside) / size - 1, n_maps), MIN (MOST_ROWS, n_maps) };
  const GtkAllocation places[] = { { size, (1 + in_sight[1]) * size, in_sight[0] * size, below },
                                   { (1 + in_sight[0]) * size, size, beside, in_sight[1] * size } };

  for (int i = 0; i < 2; i++)
    {
      gtk_adjustment_configure (self->adjustments[i],
                                gtk_adjustment_get_value (self->adjustments[i]), 0, n_maps, 1,
                                in_sight[i], in_sight[i]);
      gtk_widget_set_child_visible (self->scrollbars[i], in_sight[i] < n_maps);
      if (in_sight[i] < n_maps)
        gtk_widget_size_allocate (self->scrollbars[i], &places[i], -1);
    }
}

static char *
describe_pair (const FrondSystem *system, FrondPair pair)
{
  g_autofree char *text = NULL;
  double factor;

  if (pair.last == FROND_NO_MAP)
    return g_strdup_printf (_ ("Forbid or allow map %u after every map"), pair.next + 1);
  if (pair.next == FROND_NO_MAP)
    return g_strdup_printf (_ ("Forbid or allow every map after map %u"), pair.last + 1);
  factor = frond_system_get_factor (system, pair.last, pair.next);
  text = frond_format_value (factor, 6);
  if (!frond_system_maps_meet (system, pair.last, pair.next))
    return g_strdup_printf (_ ("Map %u cannot follow map %u, which leads to another set"),
                            pair.next + 1, pair.last + 1);
  if (factor == 0)
    return g_strdup_printf (_ ("Map %u may not follow map %u"), pair.next + 1, pair.last + 1);
  if (factor == 1)
    return g_strdup_printf (_ ("Map %u may follow map %u"), pair.next + 1, pair.last + 1);
  return g_strdup_printf (_ ("Map %u may follow map %u, with the factor %s"), pair.next + 1,
                          pair.last + 1, text);
}

static gboolean
frond_memory_table_query_tooltip (
    GtkWidget *widget, int x, int y, gboolean by_keyboard, GtkTooltip *tooltip)
{
  FrondMemoryTable *self = FROND_MEMORY_TABLE (widget);
  FrondPair pair = self->cursor;
  g_autofree char *text = NULL;

  if (count_maps (self) == 0 || (!by_keyboard && !find_pair (self, x, y, &pair)))
    return FALSE;
  /* One that followed the pointer from cell to cell would cover the next ones. */
  if (MAX (pair.last, pair.next) != FROND_NO_MAP
      && frond_system_maps_meet (self->system, pair.last, pair.next))
    return FALSE;
  text = describe_pair (self->system, pair);
  gtk_tooltip_set_text (tooltip, text);
  return TRUE;
}

/* To a screen reader, the table is the check box at its cursor. */
static void
describe_cursor (FrondMemoryTable *self)
{
  g_autofree char *text = describe_pair (self->system, self->cursor);

  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
  gtk_accessible_update_state (
      GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_STATE_CHECKED,
      frond_system_may_follow (self->system, self->cursor.last, self->cursor.next), -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
move_cursor (FrondMemoryTable *self, int last, int next)
{
  const int end = (int) count_maps (self) - 1;

  self->cursor = (FrondPair){ CLAMP (last, 0, end), CLAMP (next, 0, end) };
  gtk_adjustment_clamp_page (self->adjustments[GTK_ORIENTATION_HORIZONTAL], self->cursor.next,
                             self->cursor.next + 1);
  gtk_adjustment_clamp_page (self->adjustments[GTK_ORIENTATION_VERTICAL], self->cursor.last,
                             self->cursor.last + 1);
  describe_cursor (self);
  g_signal_emit (self, cursor_moved_signal, 0);
}

static void
toggle (FrondMemoryTable *self, guint last, guint next)
{
  gtk_widget_activate_action (GTK_WIDGET (self), "maps.toggle-pair", "(ii)", (int) last,
                              (int) next);
}

static void
pressed (FrondMemoryTable *self, int n_presses, double x, double y, GtkGestureSingle *gesture)
{
  FrondPair pair;

  if (!find_pair (self, x, y, &pair))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  move_cursor (
      self,
      (int) (pair.last != FROND_NO_MAP ? pair.last : get_first (self, GTK_ORIENTATION_VERTICAL)),
      (int) (pair.next != FROND_NO_MAP ? pair.next : get_first (self, GTK_ORIENTATION_HORIZONTAL)));
  if (gtk_gesture_single_get_current_button (gesture) == GDK_BUTTON_PRIMARY)
    toggle (self, pair.last, pair.next);
  else
    g_signal_emit (self, edit_factor_signal, 0);
}

static gboolean
move_by_key (FrondMemoryTable *self, guint key)
{
  static const struct
  {
    guint key;
    int rows, columns;
  } moves[] = {
    { GDK_KEY_Left, 0, -1 },
    { GDK_KEY_Right, 0, 1 },
    { GDK_KEY_Up, -1, 0 },
    { GDK_KEY_Down, 1, 0 },
    { GDK_KEY_Home, 0, -FROND_MAX_SETS },
    { GDK_KEY_End, 0, FROND_MAX_SETS },
    { GDK_KEY_Page_Up, -MOST_ROWS, 0 },
    { GDK_KEY_Page_Down, MOST_ROWS, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (moves); i++)
    /* A short table leaves the page keys to a lesson. */
    if (moves[i].key == key && (ABS (moves[i].rows) < MOST_ROWS || count_maps (self) > MOST_ROWS))
      {
        move_cursor (self, (int) self->cursor.last + moves[i].rows,
                     (int) self->cursor.next + moves[i].columns);
        return TRUE;
      }
  return FALSE;
}

static gboolean
key_pressed (FrondMemoryTable *self, guint key, guint code, GdkModifierType modifiers)
{
  const guint letter = gdk_keyval_to_lower (key);

  if (count_maps (self) == 0 || modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (key == GDK_KEY_space || letter == GDK_KEY_r || letter == GDK_KEY_c)
    toggle (self, letter == GDK_KEY_c ? FROND_NO_MAP : self->cursor.last,
            letter == GDK_KEY_r ? FROND_NO_MAP : self->cursor.next);
  else if (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter)
    g_signal_emit (self, edit_factor_signal, 0);
  else
    return move_by_key (self, key);
  return TRUE;
}

static gboolean
scrolled (FrondMemoryTable *self, double dx, double dy, GtkEventController *wheel)
{
  const gboolean sideways =
      dx != 0 || gtk_event_controller_get_current_event_state (wheel) & GDK_SHIFT_MASK;
  GtkAdjustment *adjustment =
      self->adjustments[sideways ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL];
  const double before = gtk_adjustment_get_value (adjustment);

  gtk_adjustment_set_value (adjustment, before + (dx != 0 ? dx : dy));
  return gtk_adjustment_get_value (adjustment) != before;
}

static void
frond_memory_table_dispose (GObject *object)
{
  FrondMemoryTable *self = FROND_MEMORY_TABLE (object);

  g_clear_pointer (&self->scrollbars[0], gtk_widget_unparent);
  g_clear_pointer (&self->scrollbars[1], gtk_widget_unparent);
  g_clear_pointer (&self->system, frond_system_unref);
  G_OBJECT_CLASS (frond_memory_table_parent_class)->dispose (object);
}

static void
frond_memory_table_class_init (FrondMemoryTableClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = frond_memory_table_dispose;
  widget_class->measure = frond_memory_table_measure;
  widget_class->size_allocate = frond_memory_table_size_allocate;
  widget_class->snapshot = frond_memory_table_snapshot;
  widget_class->query_tooltip = frond_memory_table_query_tooltip;
  cursor_moved_signal = g_signal_new ("cursor-moved", FROND_TYPE_MEMORY_TABLE, G_SIGNAL_RUN_LAST, 0,
                                      NULL, NULL, NULL, G_TYPE_NONE, 0);
  edit_factor_signal = g_signal_new ("edit-factor", FROND_TYPE_MEMORY_TABLE, G_SIGNAL_RUN_LAST, 0,
                                     NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name (widget_class, "memorytable");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_CHECKBOX);
}

static void
add_scrollbar (FrondMemoryTable *self, GtkOrientation orientation, const char *name)
{
  GtkWidget *scrollbar = gtk_scrollbar_new (orientation, NULL);

  self->scrollbars[orientation] = scrollbar;
  self->adjustments[orientation] = gtk_scrollbar_get_adjustment (GTK_SCROLLBAR (scrollbar));
  gtk_accessible_update_property (GTK_ACCESSIBLE (scrollbar), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  -1);
  gtk_widget_set_direction (gtk_widget_get_first_child (scrollbar), GTK_TEXT_DIR_LTR);
  gtk_widget_set_parent (scrollbar, GTK_WIDGET (self));
  g_signal_connect_object (self->adjustments[orientation], "value-changed",
                           G_CALLBACK (gtk_widget_queue_draw), self, G_CONNECT_SWAPPED);
}

static void
frond_memory_table_init (FrondMemoryTable *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *click = gtk_gesture_click_new ();
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *wheel = gtk_event_controller_scroll_new (
      GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES | GTK_EVENT_CONTROLLER_SCROLL_DISCRETE);

  add_scrollbar (self, GTK_ORIENTATION_HORIZONTAL, _ ("Columns"));
  add_scrollbar (self, GTK_ORIENTATION_VERTICAL, _ ("Rows"));
  gtk_widget_set_focusable (widget, TRUE);
  gtk_widget_set_has_tooltip (widget, TRUE);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (click), 0);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (pressed), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (key_pressed), self);
  g_signal_connect_swapped (wheel, "scroll", G_CALLBACK (scrolled), self);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (click));
  gtk_widget_add_controller (widget, keys);
  gtk_widget_add_controller (widget, wheel);
}

void
frond_memory_table_show (FrondMemoryTable *self, const FrondSystem *system)
{
  g_autoptr (FrondSystem) before = self->system;

  if (system->n_maps != count_maps (self))
    gtk_widget_queue_resize (GTK_WIDGET (self));
  self->system = frond_system_ref (system);
  self->cursor.last = MIN (self->cursor.last, system->n_maps - 1);
  self->cursor.next = MIN (self->cursor.next, system->n_maps - 1);
  for (int i = 0; i < 2; i++)
    gtk_widget_set_visible (self->scrollbars[i], system->n_maps > MOST_ROWS);
  describe_cursor (self);
}

FrondPair
frond_memory_table_get_cursor (FrondMemoryTable *self)
{
  return self->cursor;
}

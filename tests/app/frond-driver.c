#include "frond-driver.h"

#include "frond-application.h"
#include "frond-examples.h"

#include <gdk/x11/gdkx.h>
#include <stdio.h>

/* Far beyond any honest wait, even under a sanitizer on a busy machine. */
static const gint64 GIVE_UP = 120 * G_TIME_SPAN_SECOND;

static GtkApplication *application;

/* GTK 4.8's own file chooser now and then draws a button that it has not laid out. */
static GLogWriterOutput
write_log (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer unused)
{
  for (gsize i = 0; i < n_fields; i++)
    {
      gpointer widget;

      if (g_str_equal (fields[i].key, "MESSAGE")
          && sscanf (fields[i].value, "Trying to snapshot %*s %p", &widget) == 1
          && GTK_IS_FILE_CHOOSER (gtk_widget_get_root (widget)))
        return G_LOG_WRITER_HANDLED;
    }
  return g_log_writer_default (level, fields, n_fields, NULL);
}

void
frond_driver_init (int *argc, char ***argv)
{
  g_autoptr (GError) error = NULL;

  gtk_test_init (argc, argv, NULL);
  g_log_set_writer_func (write_log, NULL, NULL);
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink",
                FALSE, NULL);
  application = GTK_APPLICATION (frond_application_new ());
  g_application_register (G_APPLICATION (application), NULL, &error);
  g_assert_no_error (error);
}

GtkApplication *
frond_driver_get_application (void)
{
  return application;
}

void
frond_driver_turn (gint64 since, const char *awaited)
{
  if (g_get_monotonic_time () - since > GIVE_UP)
    g_error ("Waited in vain at %s", awaited);
  if (!g_main_context_iteration (NULL, FALSE))
    g_usleep (1000);
}

void
frond_driver_run_for (guint milliseconds)
{
  gint64 end = g_get_monotonic_time () + milliseconds * G_TIME_SPAN_MILLISECOND;

  FROND_WAIT_UNTIL (g_get_monotonic_time () >= end);
}

const FrondRendering *
frond_driver_settle (FrondWindow *window)
{
  FrondRenderController *render = frond_window_get_render_controller (window);

  FROND_WAIT_UNTIL (!frond_render_controller_is_busy (render) && !g_main_context_pending (NULL));
  return frond_render_controller_get_rendering (render);
}

static void
count_paint (GdkFrameClock *clock, guint *paints)
{
  ++*paints;
}

/* GTK holds pointer motion back until the next frame, and lays widgets out only then. */
static void
await_frames (void)
{
  GListModel *windows = gtk_window_get_toplevels ();

  gdk_display_sync (gdk_display_get_default ());
  FROND_WAIT_UNTIL (!g_main_context_pending (NULL));
  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);
      g_autoptr (GdkFrameClock) clock = NULL;
      guint paints = 0;

      if (!gtk_widget_get_mapped (window))
        continue;
      clock = g_object_ref (gtk_widget_get_frame_clock (window));
      g_signal_connect (clock, "after-paint", G_CALLBACK (count_paint), &paints);
      gdk_frame_clock_request_phase (clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
      FROND_WAIT_UNTIL (paints > 0 || !gtk_widget_get_mapped (window));
      g_signal_handlers_disconnect_by_data (clock, &paints);
    }
}

static void
note_exit (GObject *process, GAsyncResult *result, gpointer done)
{
  g_assert_true (g_subprocess_wait_check_finish (G_SUBPROCESS (process), result, NULL));
  *(gboolean *) done = TRUE;
}

static void
run (const char *const *arguments)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GSubprocess) process = g_subprocess_newv (arguments, G_SUBPROCESS_FLAGS_NONE, &error);
  gboolean done = FALSE;

  g_assert_no_error (error);
  g_subprocess_wait_check_async (process, NULL, note_exit, &done);
  FROND_WAIT_UNTIL (done);
  /* Events that come while a frame is under way wait for the next. */
  await_frames ();
  await_frames ();
}

void
frond_driver_xdotool (const char *format, ...)
{
  g_autoptr (GString) command = g_string_new ("xdotool ");
  g_auto (GStrv) words = NULL;
  va_list arguments;

  va_start (arguments, format);
  g_string_append_vprintf (command, format, arguments);
  va_end (arguments);
  words = g_strsplit (command->str, " ", -1);
  run ((const char *const *) words);
}

void
frond_driver_type (const char *text)
{
  run ((const char *const[]){ "xdotool", "type", "--", text, NULL });
}

static Window
get_xid (GtkWidget *widget)
{
  return gdk_x11_surface_get_xid (gtk_native_get_surface (gtk_widget_get_native (widget)));
}

void
frond_driver_focus (GtkWindow *window)
{
  FROND_WAIT_UNTIL (gtk_widget_get_mapped (GTK_WIDGET (window))
                    && gtk_widget_get_width (GTK_WIDGET (window)) > 0);
  await_frames ();
  frond_driver_xdotool ("windowraise %lu windowfocus %lu", get_xid (GTK_WIDGET (window)),
                        get_xid (GTK_WIDGET (window)));
  FROND_WAIT_UNTIL (gtk_window_is_active (window));
}

FrondWindow *
frond_driver_open (const FrondSystem *system)
{
  FrondWindow *window = frond_window_new (application, system);

  gtk_window_present (GTK_WINDOW (window));
  frond_driver_focus (GTK_WINDOW (window));
  frond_driver_settle (window);
  return window;
}

FrondWindow *
frond_driver_open_example (const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (FrondSystem) system = frond_example_load (name, &error);

  g_assert_no_error (error);
  return frond_driver_open (system);
}

void
frond_driver_close (FrondWindow *window)
{
  gpointer parts[] = { window, frond_window_get_document (window),
                       frond_window_get_render_controller (window) };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_object_add_weak_pointer (parts[i], &parts[i]);
  gtk_window_destroy (GTK_WINDOW (window));
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    FROND_WAIT_UNTIL (parts[i] == NULL);
}

void
frond_driver_point_at (GtkWidget *widget, FrondPoint point)
{
  GtkNative *native = gtk_widget_get_native (widget);
  int scale = gtk_widget_get_scale_factor (widget);
  FrondPoint inside, margin;

  await_frames ();
  g_assert_true (gtk_widget_translate_coordinates (widget, GTK_WIDGET (native), point.x, point.y,
                                                   &inside.x, &inside.y));
  gtk_native_get_surface_transform (native, &margin.x, &margin.y);
  frond_driver_xdotool ("mousemove --window %lu %ld %ld", get_xid (widget),
                        lround ((inside.x + margin.x) * scale),
                        lround ((inside.y + margin.y) * scale));
}

void
frond_driver_click (GtkWidget *widget)
{
  g_assert_nonnull (widget);
  FROND_WAIT_UNTIL (gtk_widget_get_width (widget) > 0);
  await_frames ();
  frond_driver_point_at (widget, (FrondPoint){ gtk_widget_get_width (widget) / 2.0,
                                               gtk_widget_get_height (widget) / 2.0 });
  frond_driver_xdotool ("click 1");
}

void
frond_driver_drag (GtkWidget *widget, FrondPoint from, FrondPoint to)
{
  frond_driver_point_at (widget, from);
  frond_driver_xdotool ("mousedown 1");
  frond_driver_point_at (widget, (FrondPoint){ (from.x + to.x) / 2, (from.y + to.y) / 2 });
  frond_driver_point_at (widget, to);
  frond_driver_xdotool ("mouseup 1");
}

static gboolean
is_named (GtkWidget *widget, const char *name)
{
  return g_strcmp0 (gtk_buildable_get_buildable_id (GTK_BUILDABLE (widget)), name) == 0
         || g_strcmp0 (gtk_widget_get_tooltip_text (widget), name) == 0
         || (GTK_IS_LABEL (widget) && g_str_equal (gtk_label_get_text (GTK_LABEL (widget)), name));
}

static GtkWidget *
find (GtkWidget *widget, GType type, const char *name)
{
  GtkWidget *found = NULL;

  if (!gtk_widget_get_mapped (widget))
    return NULL;
  if (G_TYPE_CHECK_INSTANCE_TYPE (widget, type) && (name == NULL || is_named (widget, name)))
    return widget;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find (child, type, name);
  return found;
}

GtkWidget *
frond_driver_find (gpointer root, const char *name)
{
  return find (root, GTK_TYPE_WIDGET, name);
}

GtkWidget *
frond_driver_find_type (gpointer root, GType type)
{
  return find (root, type, NULL);
}

cairo_surface_t *
frond_driver_capture (GtkWidget *widget, const char *name)
{
  const char *folder = g_getenv ("FROND_TEST_PICTURES");
  g_autoptr (GdkPaintable) paintable = NULL;
  g_autoptr (GskRenderNode) node = NULL;
  g_autoptr (cairo_t) cr = NULL;
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  cairo_surface_t *surface;

  await_frames ();
  paintable = gtk_widget_paintable_new (widget);
  surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32,
                                        gdk_paintable_get_intrinsic_width (paintable),
                                        gdk_paintable_get_intrinsic_height (paintable));
  gdk_paintable_snapshot (paintable, snapshot, cairo_image_surface_get_width (surface),
                          cairo_image_surface_get_height (surface));
  node = gtk_snapshot_free_to_node (snapshot);
  g_assert_nonnull (node);
  cr = cairo_create (surface);
  gsk_render_node_draw (node, cr);
  cairo_surface_flush (surface);

  if (folder != NULL)
    {
      g_autofree char *path = g_strdup_printf ("%s/%s.png", folder, name);

      g_assert_cmpint (cairo_surface_write_to_png (surface, path), ==, CAIRO_STATUS_SUCCESS);
    }
  return surface;
}

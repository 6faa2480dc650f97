#include "frond-driver.h"
#include "frond-export-preview.h"
#include "frond-export-window.h"
#include "frond-library.h"
#include "frond-scratch.h"
#include "frond-test.h"

#include <string.h>

typedef struct
{
  FrondWindow *window;
  FrondScratch scratch;
} Fixture;

static void
set_up (Fixture *self, gconstpointer example)
{
  self->window = frond_driver_open_example (example);
  self->scratch = frond_scratch_new ();
}

static void
tear_down (Fixture *self, gconstpointer example)
{
  if (self->window != NULL)
    frond_driver_close (self->window);
  frond_scratch_clear (&self->scratch);
}

static GtkWindow *
find_window (GType type)
{
  GListModel *windows = gtk_window_get_toplevels ();

  for (guint i = 0; i < g_list_model_get_n_items (windows); i++)
    {
      g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

      if (G_TYPE_CHECK_INSTANCE_TYPE (window, type) && gtk_widget_get_mapped (window))
        return GTK_WINDOW (window);
    }
  return NULL;
}

static GtkWindow *
await_window (GType type)
{
  FROND_WAIT_UNTIL (find_window (type) != NULL);
  frond_driver_focus (find_window (type));
  return find_window (type);
}

static void
await_preview (GtkWindow *dialog, const char *name)
{
  FrondExportPreview *preview = FROND_EXPORT_PREVIEW (frond_driver_find (dialog, "preview"));

  FROND_WAIT_UNTIL (!frond_export_preview_is_busy (preview));
  cairo_surface_destroy (frond_driver_capture (GTK_WIDGET (dialog), name));
}

static GtkWindow *
open_dialog (Fixture *self, const char *kind)
{
  g_action_group_activate_action (G_ACTION_GROUP (self->window), "export",
                                  g_variant_new_string (kind));
  return await_window (FROND_TYPE_EXPORT_WINDOW);
}

/* Answers the file chooser as a user would. */
static void
choose_file (Fixture *self, const char *name)
{
  GtkWindow *chooser = await_window (GTK_TYPE_FILE_CHOOSER);

  frond_banner_dismiss (frond_window_get_banner (self->window));
  gtk_editable_set_text (GTK_EDITABLE (gtk_window_get_focus (chooser)),
                         frond_scratch_get_path (&self->scratch, name));
  frond_driver_xdotool ("key Return");
  FROND_WAIT_UNTIL (find_window (GTK_TYPE_FILE_CHOOSER) == NULL);
}

static void
export_to (Fixture *self, GtkWindow *dialog, const char *name)
{
  frond_driver_click (frond_driver_find (dialog, "confirm"));
  choose_file (self, name);
}

static void
await_message (Fixture *self, const char *part)
{
  FrondBanner *banner = frond_window_get_banner (self->window);

  FROND_WAIT_UNTIL (frond_banner_get_text (banner) != NULL);
  if (strstr (frond_banner_get_text (banner), part) == NULL)
    g_error ("“%s” is not in “%s”", part, frond_banner_get_text (banner));
}

static const FrondSystem *
get_system (Fixture *self)
{
  return frond_document_get_system (frond_window_get_document (self->window));
}

static FrondLibrary *
load (Fixture *self, const char *name)
{
  g_autoptr (GFile) file = g_file_new_for_path (frond_scratch_get_path (&self->scratch, name));
  g_autoptr (GError) error = NULL;
  FrondLibrary *library = frond_library_load (file, NULL, &error);

  g_assert_no_error (error);
  return library;
}

static void
test_picture_by_keyboard (Fixture *self, gconstpointer example)
{
  const FrondViewport screen =
      frond_render_controller_get_viewport (frond_window_get_render_controller (self->window));
  g_autoptr (FrondLibrary) library = NULL;
  g_autoptr (cairo_surface_t) image = NULL;
  GtkWindow *dialog;

  frond_driver_xdotool ("key plus ctrl+e");
  dialog = await_window (FROND_TYPE_EXPORT_WINDOW);
  frond_driver_xdotool ("key alt+s ctrl+a 6 0 0 Tab");
  await_preview (dialog, "export-picture");
  frond_driver_xdotool ("key alt+e");
  choose_file (self, "fern");
  await_message (self, "Exported “fern.png”");
  g_assert_null (find_window (FROND_TYPE_EXPORT_WINDOW));

  image = cairo_image_surface_create_from_png (frond_scratch_get_path (&self->scratch, "fern.png"));
  g_assert_cmpint (cairo_image_surface_get_width (image), ==, 600);
  g_assert_cmpfloat_with_epsilon (cairo_image_surface_get_height (image),
                                  600.0 * screen.height / screen.width, 1);
  library = load (self, "fern.png");
  g_assert_true (get_system (self)->look.has_view);
  g_assert_true (frond_system_equal (library->entries[0].system, get_system (self)));
}

static void
test_kinds (Fixture *self, gconstpointer example)
{
  static const char *const kinds[][3] = {
    { "figure", "figure.pdf", "%PDF" },        { "figure", "figure.svg", "<?xml" },
    { "sheet", "sheet.pdf", "%PDF" },          { "points", "points.csv", "x,y,weight\n" },
    { "measure", "measure.npy", "\x93NUMPY" }, { "graphs", "graphs.csv", "axis,from,to,weight" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      GtkWindow *dialog = open_dialog (self, kinds[i][0]);
      g_autofree char *name = g_strconcat ("export-", kinds[i][0], NULL);
      g_autofree char *contents = NULL;

      await_preview (dialog, name);
      export_to (self, dialog, kinds[i][1]);
      await_message (self, kinds[i][1]);
      contents = frond_scratch_read (&self->scratch, kinds[i][1], NULL);
      g_assert_true (g_str_has_prefix (contents, kinds[i][2]));
    }
}

static void
test_frames_ask_before_replacing (Fixture *self, gconstpointer example)
{
  GtkWindow *dialog = open_dialog (self, "frames");
  g_autofree char *kept = NULL, *replaced = NULL;

  frond_driver_xdotool ("key alt+i ctrl+a 3 minus 1");
  g_assert_false (gtk_widget_is_sensitive (frond_driver_find (dialog, "confirm")));
  await_preview (dialog, "export-problem");
  frond_driver_xdotool ("key ctrl+a 1 minus 3");
  await_preview (dialog, "export-frames");

  frond_scratch_write (&self->scratch, "film-02.png", "precious");
  export_to (self, dialog, "film.png");
  await_message (self, "“film-02.png” already");
  kept = frond_scratch_read (&self->scratch, "film-02.png", NULL);
  g_assert_cmpstr (kept, ==, "precious");
  g_assert_cmpuint (frond_scratch_count (&self->scratch), ==, 1);

  frond_driver_click (frond_driver_find (self->window, "Replace"));
  await_message (self, "“film-00.png” to “film-02.png”");
  replaced = frond_scratch_read (&self->scratch, "film-02.png", NULL);
  g_assert_true (g_str_has_prefix (replaced, "\x89PNG"));
}

static void
start_long_export (Fixture *self)
{
  GtkWindow *dialog = open_dialog (self, "picture");

  gtk_widget_activate_action (GTK_WIDGET (dialog), "export.side", "i", 32000);
  export_to (self, dialog, "huge.png");
  FROND_WAIT_UNTIL (frond_driver_find (self->window, "Cancel the Export") != NULL
                    && frond_scratch_count (&self->scratch) == 1);
}

static void
test_cancel (Fixture *self, gconstpointer example)
{
  start_long_export (self);
  g_action_group_activate_action (G_ACTION_GROUP (self->window), "go-to", g_variant_new_int32 (3));
  g_assert_cmpuint (frond_driver_settle (self->window)->solution->stop, ==, 3);
  cairo_surface_destroy (frond_driver_capture (GTK_WIDGET (self->window), "export-progress"));

  frond_driver_click (frond_driver_find (self->window, "Cancel the Export"));
  await_message (self, "cancelled");
  g_assert_null (frond_driver_find (self->window, "Cancel the Export"));
  g_assert_cmpuint (frond_scratch_count (&self->scratch), ==, 0);
}

static void
test_holds_window (Fixture *self, gconstpointer example)
{
  GtkApplication *application = gtk_window_get_application (GTK_WINDOW (self->window));
  FrondBanner *banner = frond_window_get_banner (self->window);

  start_long_export (self);
  gtk_window_close (GTK_WINDOW (self->window));
  await_message (self, "still running");
  frond_banner_dismiss (banner);
  g_action_group_activate_action (G_ACTION_GROUP (application), "quit", NULL);
  await_message (self, "still running");

  frond_driver_click (frond_driver_find (banner, "Cancel the Export"));
  FROND_WAIT_UNTIL (!frond_window_hold_for_export (self->window));
  await_message (self, "cancelled");
}

static void
test_close_midway (Fixture *self, gconstpointer example)
{
  start_long_export (self);
  frond_driver_click (frond_driver_find (open_dialog (self, "sheet"), "confirm"));
  await_window (GTK_TYPE_FILE_CHOOSER);
  frond_driver_close (g_steal_pointer (&self->window));
  g_assert_cmpuint (frond_scratch_count (&self->scratch), ==, 0);
  g_assert_null (find_window (GTK_TYPE_WINDOW));
}

static void
test_fractint (Fixture *self, gconstpointer example)
{
  g_autoptr (FrondSystem) curved = frond_test_system (FROND_MEASURE_PROBABILITY, "sin(x)/2 @ y/2");
  g_autoptr (FrondLibrary) library = NULL;

  g_action_group_activate_action (G_ACTION_GROUP (self->window), "export-fractint", NULL);
  choose_file (self, "fern.ifs");
  await_message (self, "Exported “fern.ifs”");
  library = load (self, "fern.ifs");
  g_assert_cmpint (library->format, ==, FROND_FORMAT_FRACTINT);
  g_assert_cmpuint (library->entries[0].system->n_maps, ==, 4);

  frond_document_load (frond_window_get_document (self->window), curved, NULL);
  g_action_group_activate_action (G_ACTION_GROUP (self->window), "export-fractint", NULL);
  await_message (self, "affine");
  g_assert_null (find_window (GTK_TYPE_FILE_CHOOSER));
}

static void
read_clipboard (Fixture *self, GType type, GValue *value)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard (GTK_WIDGET (self->window));

  g_assert_true (gdk_content_provider_get_value (gdk_clipboard_get_content (clipboard),
                                                 g_value_init (value, type), NULL));
}

static void
test_clipboard (Fixture *self, gconstpointer example)
{
  const FrondViewport screen =
      frond_render_controller_get_scene (frond_window_get_render_controller (self->window))
          .request.viewport;
  g_auto (GValue) picture = G_VALUE_INIT, text = G_VALUE_INIT, latex = G_VALUE_INIT;

  frond_driver_xdotool ("key ctrl+shift+c");
  await_message (self, "copied");
  read_clipboard (self, GDK_TYPE_TEXTURE, &picture);
  g_assert_cmpint (gdk_texture_get_width (g_value_get_object (&picture)), ==, screen.width);
  g_assert_cmpint (gdk_texture_get_height (g_value_get_object (&picture)), ==, screen.height);

  frond_driver_xdotool ("key ctrl+shift+t");
  read_clipboard (self, G_TYPE_STRING, &text);
  g_assert_nonnull (strstr (g_value_get_string (&text), "0.85"));
  g_assert_null (strstr (g_value_get_string (&text), "\\begin"));
  frond_driver_xdotool ("key ctrl+shift+l");
  read_clipboard (self, G_TYPE_STRING, &latex);
  g_assert_nonnull (strstr (g_value_get_string (&latex), "\\begin"));
}

static void
test_animation (Fixture *self, gconstpointer example)
{
  g_autoptr (FrondLibrary) library = NULL;
  g_autofree char *gif = NULL;
  GtkWindow *dialog = open_dialog (self, "animation:r");

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (frond_driver_find (dialog, "count")), 4);
  await_preview (dialog, "export-animation");
  export_to (self, dialog, "tree");
  await_message (self, "Exported “tree.gif”");
  g_assert_true (
      g_file_get_contents (frond_scratch_get_path (&self->scratch, "tree.gif"), &gif, NULL, NULL));
  g_assert_true (g_str_has_prefix (gif, "GIF89a"));

  dialog = open_dialog (self, "animation");
  frond_driver_click (frond_driver_find (dialog, "png"));
  export_to (self, dialog, "tree.png");
  await_message (self, "“tree-00.png” to “tree-03.png”");
  library = load (self, "tree-01.png");
  g_assert_cmpstr (frond_parameters_find (&library->entries[0].system->parameters, "r")->value.text,
                   ==, "0.5");

  /* The kind goes with the last parameter. */
  dialog = open_dialog (self, "animation");
  g_action_group_activate_action (G_ACTION_GROUP (self->window), "open-file",
                                  g_variant_new_string ("example:koch-curve"));
  FROND_WAIT_UNTIL (get_system (self)->parameters.count == 0);
  g_assert_null (frond_driver_find (dialog, "count"));
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
#define ADD(name, example, test)                                                                   \
  g_test_add ("/export/" name, Fixture, example, set_up, test, tear_down)
  ADD ("picture-by-keyboard", "classic-fern", test_picture_by_keyboard);
  ADD ("kinds", "koch-curve", test_kinds);
  ADD ("frames-ask-before-replacing", "sierpinski-triangle", test_frames_ask_before_replacing);
  ADD ("animation", "branching-tree", test_animation);
  ADD ("cancel", "classic-fern", test_cancel);
  ADD ("holds-window", "classic-fern", test_holds_window);
  ADD ("close-midway", "classic-fern", test_close_midway);
  ADD ("fractint", "classic-fern", test_fractint);
  ADD ("clipboard", "classic-fern", test_clipboard);
  return g_test_run ();
}

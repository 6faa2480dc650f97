/* Thousands of edits, undos and switches of system, made without waiting for the worker. */
#include "frond-driver.h"
#include "frond-examples.h"
#include "frond-handles-layer.h"
#include "frond-live-entry.h"
#include "frond-maps-panel.h"
#include "frond-random.h"
#include "frond-templates.h"
#include "frond-weights.h"

enum
{
  N_ROUNDS = 8,
  EDITS_PER_ROUND = 400,
};

typedef struct
{
  FrondWindow *window;
  FrondDocument *document;
  FrondRenderController *render;
  FrondRandom random;
  guint changes, changes_while_busy;
} Run;

#define CHOOSE(run, array) ((array)[frond_random_below (&(run)->random, G_N_ELEMENTS (array))])

static void
command (Run *self)
{
  static const char *const plain[] = { "maps.add",           "maps.add",
                                       "maps.equal-weights", "maps.area-weights",
                                       "maps.to-max-plus",   "maps.to-probability",
                                       "maps.unlock-all",    "maps.activate-all",
                                       "maps.fit-region" };
  static const char *const indexed[] = { "maps.duplicate", "maps.delete",    "maps.delete",
                                         "maps.move-up",   "maps.move-down", "maps.mute",
                                         "maps.solo",      "maps.lock",      "maps.select",
                                         "maps.select",    "maps.recolour",  "maps.order",
                                         "maps.rename" };
  static const char *const views[] = { "formulas", "matrix", "geometry" };
  GtkWidget *window = GTK_WIDGET (self->window);
  guint index = frond_random_below (&self->random, 5);

  if (index == 0)
    gtk_widget_activate_action (window, "maps.view", "s", CHOOSE (self, views));
  if (frond_random_below (&self->random, 3) == 0)
    g_assert_true (gtk_widget_activate_action (window, CHOOSE (self, plain), NULL));
  else
    g_assert_true (gtk_widget_activate_action (window, CHOOSE (self, indexed), "u", index));
}

static void
edit_sets (Run *self)
{
  static const char *const plain[] = { "maps.add-set", "maps.clear-memory",
                                       "maps.memory-and-sets" };
  static const char *const of_set[] = { "maps.toggle-set", "maps.remove-set" };
  static const char *const of_map[] = { "maps.source", "maps.target" };
  GtkWidget *window = GTK_WIDGET (self->window);
  const guint map = frond_random_below (&self->random, 5),
              other = frond_random_below (&self->random, 3);
  const guint roll = frond_random_below (&self->random, 10);

  if (roll < 3)
    g_assert_true (gtk_widget_activate_action (window, CHOOSE (self, plain), NULL));
  else if (roll < 4)
    g_assert_true (gtk_widget_activate_action (window, CHOOSE (self, of_set), "u", other));
  else if (roll < 7)
    g_assert_true (gtk_widget_activate_action (window, CHOOSE (self, of_map), "(uu)", map, other));
  else
    g_assert_true (gtk_widget_activate_action (window, "maps.toggle-pair", "(ii)", (int) map - 1,
                                               (int) other));
}

static void
collect_controls (GtkWidget *widget, GPtrArray *controls)
{
  if (!gtk_widget_get_mapped (widget) || !gtk_widget_is_sensitive (widget))
    return;
  if (FROND_IS_LIVE_ENTRY (widget) || GTK_IS_RANGE (widget))
    g_ptr_array_add (controls, widget);
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    collect_controls (child, controls);
}

static void
work_a_control (Run *self)
{
  static const char *const texts[] = { "0",   "1",       "1/3",     "-0,4",     "0.7",   ".2",
                                       "30",  "",        "1/",      "-inf",     "1e308", "-1e-320",
                                       "1/0", "x/2",     "y - x/3", "sin(x)/2", "x2/4",  "log(x)",
                                       "(x",  "#336699", "√" };
  g_autoptr (GPtrArray) controls = g_ptr_array_new ();
  GtkWidget *control;

  collect_controls (frond_driver_find_type (self->window, FROND_TYPE_MAPS_PANEL), controls);
  control = controls->pdata[frond_random_below (&self->random, controls->len)];
  gtk_widget_grab_focus (control);
  if (GTK_IS_RANGE (control))
    gtk_range_set_value (GTK_RANGE (control), 1.2 * frond_random_unit (&self->random) - 0.1);
  else
    gtk_editable_set_text (GTK_EDITABLE (control), CHOOSE (self, texts));
}

static FrondPointer
point_anywhere (Run *self, const FrondLayerContext *context)
{
  static const GdkModifierType modifiers[] = { 0, 0, GDK_SHIFT_MASK, GDK_CONTROL_MASK };
  FrondPoint pixel = { context->viewport.width * frond_random_unit (&self->random), 0 };

  pixel.y = context->viewport.height * frond_random_unit (&self->random);
  return (FrondPointer){ pixel, frond_viewport_from_pixel (&context->viewport, pixel),
                         CHOOSE (self, modifiers) };
}

static void act (Run *self, gboolean may_drag);

/* Other things happen in the middle of some drags. */
static void
drag (Run *self)
{
  static const guint keys[] = { GDK_KEY_n, GDK_KEY_Left, GDK_KEY_Up, GDK_KEY_Down };
  FrondCanvas *canvas = frond_window_get_canvas (self->window);
  FrondLayerContext context = frond_canvas_get_context (canvas);
  const GPtrArray *layers = frond_canvas_get_layers (canvas);
  FrondLayer *layer = NULL;
  const FrondLayerClass *methods;
  FrondPointer pointer = point_anywhere (self, &context);

  for (guint i = 0; !FROND_IS_HANDLES_LAYER (layer); i++)
    layer = layers->pdata[i];
  methods = FROND_LAYER_GET_CLASS (layer);
  methods->key (layer, &context, CHOOSE (self, keys), pointer.modifiers);
  for (int i = 0; i < 5 && methods->hover (layer, &context, &pointer) == NULL; i++)
    pointer = point_anywhere (self, &context);
  if (!methods->press (layer, &context, &pointer))
    return;
  for (int i = 0; i < 2; i++)
    {
      if (frond_random_below (&self->random, 5) == 0)
        act (self, FALSE);
      pointer = point_anywhere (self, &context);
      methods->drag (layer, &context, &pointer);
    }
  if (frond_random_below (&self->random, 4) == 0)
    methods->cancel (layer);
  else
    methods->release (layer, &context, &pointer);
}

/* Those that are disabled do nothing. */
static void
compare (Run *self)
{
  static const char *const actions[] = { "pin",      "pin-again",   "pin-again",
                                         "pin-swap", "pin-restore", "compare-switch" };
  GActionGroup *window = G_ACTION_GROUP (self->window);

  g_action_group_activate_action (
      window, "blend", g_variant_new_double (frond_random_below (&self->random, 11) / 10.0));
  g_action_group_activate_action (window, CHOOSE (self, actions), NULL);
}

static void
switch_system (Run *self)
{
  const char *const *names = frond_examples_get_names ();
  guint index = frond_random_below (&self->random, g_strv_length ((char **) names) + 3);
  g_autoptr (FrondSystem) system =
      index < g_strv_length ((char **) names)
          ? frond_example_load (names[index], NULL)
          : frond_templates_make_random (frond_random_next (&self->random), FROND_ORDER_ONE);

  frond_document_load (self->document, system, NULL);
}

static void
act (Run *self, gboolean may_drag)
{
  static const guint stops[] = { 0, 2, 4, 7, FROND_STOP_LIMIT, FROND_STOP_LIMIT };
  guint roll = frond_random_below (&self->random, 100);

  if (roll < 20)
    command (self);
  else if (roll < 32)
    edit_sets (self);
  else if (roll < 38)
    compare (self);
  else if (roll < 57)
    work_a_control (self);
  else if (roll < 72 && may_drag)
    drag (self);
  else if (roll < 88)
    frond_document_undo (self->document);
  else if (roll < 93)
    frond_document_redo (self->document);
  else if (roll < 96)
    frond_render_controller_set_stop (self->render, CHOOSE (self, stops));
  else
    switch_system (self);
}

static void
check_document (Run *self)
{
  g_autoptr (FrondSystem) system = frond_document_edit (self->document);
  guint selected = frond_document_get_selected (self->document);

  self->changes++;
  self->changes_while_busy += frond_render_controller_is_busy (self->render);
  g_assert_true (selected == FROND_NO_MAP || selected < system->n_maps);
  g_assert_true (frond_rect_has_area (frond_system_get_region (system)));
  g_assert_false (frond_weights_normalise (system, FROND_MEASURE_PROBABILITY));
  g_assert_false (frond_weights_normalise (system, FROND_MEASURE_MAX_PLUS));
  for (guint i = 0; i < system->n_maps; i++)
    {
      g_assert_cmpint (frond_map_get_order (&system->maps[i]), <=, system->order);
      g_assert_cmpuint (MAX (system->maps[i].from, system->maps[i].to), <, MAX (system->n_sets, 1));
    }
}

static void
keep_final (const FrondRendering *rendering, gpointer kept)
{
  if (rendering->final)
    *(FrondRendering **) kept = frond_rendering_ref (rendering);
}

/* The picture on show must be the one that a new worker, with no past, makes of the document. */
static void
check_picture (Run *self)
{
  const FrondRendering *shown;
  g_autoptr (FrondRendering) fresh = NULL;
  g_autoptr (FrondWorker) worker = frond_worker_new (keep_final, &fresh);
  FrondPinnedPicture *pinned =
      frond_pin_controller_get_pinned (frond_window_get_pin_controller (self->window));
  FrondScene scene;

  frond_render_controller_set_stop (self->render, 3);
  frond_driver_run_for (100);
  frond_driver_settle (self->window);
  FROND_WAIT_UNTIL (pinned == NULL
                    || (!frond_render_controller_is_busy (self->render)
                        && !frond_render_controller_is_busy (
                            frond_pinned_picture_get_render_controller (pinned))));
  scene = frond_render_controller_get_scene (self->render);
  frond_worker_submit (worker, &scene);
  FROND_WAIT_UNTIL (fresh != NULL);
  shown = frond_driver_settle (self->window);
  g_assert_true (
      frond_system_equal (fresh->scene.system, frond_document_get_system (self->document)));
  g_assert_true ((shown->error == NULL) == (fresh->error == NULL));
  if (shown->error == NULL)
    {
      gsize size = (gsize) cairo_image_surface_get_stride (fresh->surface)
                   * cairo_image_surface_get_height (fresh->surface);

      g_assert_true (frond_viewport_equal (&shown->viewport, &fresh->viewport));
      g_assert_cmpint (memcmp (cairo_image_surface_get_data (shown->surface),
                               cairo_image_surface_get_data (fresh->surface), size),
                       ==, 0);
    }
}

static void
test_random_edits (void)
{
  const char *seed = g_getenv ("FROND_TEST_SEED");
  Run self = { frond_driver_open_example ("barnsley-fern") };

  self.random.state = seed != NULL ? g_ascii_strtoull (seed, NULL, 10) : 1;
  self.document = frond_window_get_document (self.window);
  self.render = frond_window_get_render_controller (self.window);
  gtk_expander_set_expanded (GTK_EXPANDER (frond_driver_find (self.window, "system_expander")),
                             TRUE);
  g_signal_connect_swapped (self.document, "changed", G_CALLBACK (check_document), &self);
  for (int round = 0; round < N_ROUNDS; round++)
    {
      for (int i = 0; i < EDITS_PER_ROUND; i++)
        {
          if (i == EDITS_PER_ROUND - 20)
            frond_render_controller_set_stop (self.render, 3);
          act (&self, TRUE);
          if (i % 4 == 0)
            g_main_context_iteration (NULL, FALSE);
        }
      check_picture (&self);
    }
  g_test_message ("%u changes, %u of them with the worker busy", self.changes,
                  self.changes_while_busy);
  g_assert_cmpuint (self.changes, >, 2000);
  g_assert_cmpuint (self.changes_while_busy, >, self.changes / 2);
  frond_driver_close (self.window);
}

int
main (int argc, char **argv)
{
  frond_driver_init (&argc, &argv);
  g_test_add_func ("/random-edits/seeded", test_random_edits);
  return g_test_run ();
}

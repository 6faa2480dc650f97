#include "frond-actions.h"

#include "frond-bounds.h"
#include "frond-projection-style.h"
#include "frond-zoom.h"

static void
zoom (GSimpleAction *action, GVariant *factor, gpointer render)
{
  FrondView view = frond_render_controller_get_view (render);

  if (g_variant_get_double (factor) > 0)
    frond_render_controller_set_view (
        render, frond_zoom_view (render, view, view.centre, g_variant_get_double (factor)));
}

/* Shows the region and the attractor; or the attractor alone, if the region dwarfs it or lies
 * apart from it. */
static void
fit (GSimpleAction *action, GVariant *parameter, gpointer render)
{
  g_autoptr (FrondSystem) framed =
      frond_document_edit (frond_render_controller_get_document (render));
  FrondRect region = frond_system_get_region (framed);
  FrondRect bounds;

  frond_system_fit_region (framed);
  bounds = frond_system_get_region (framed);
  if (frond_rect_overlaps (bounds, region)
      && hypot (frond_rect_width (bounds), frond_rect_height (bounds))
             > hypot (frond_rect_width (region), frond_rect_height (region)) / 3)
    bounds = frond_rect_join (bounds, region);
  frond_system_set_region (framed, bounds);
  frond_render_controller_set_view (render, frond_projection_style_get_home (framed));
}

void
frond_actions_add_view (GActionMap *map, FrondRenderController *render)
{
  static const GActionEntry entries[] = { { "zoom", zoom, "d" }, { "fit", fit } };

  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), render);
}

/* Leaves `current` for a word that is not among `names`. */
static guint
find_choice (const char *const *names, GVariant *word, guint current)
{
  for (guint i = 0; names[i] != NULL; i++)
    if (g_str_equal (names[i], g_variant_get_string (word, NULL)))
      return i;
  return current;
}

static void
change_look (GSimpleAction *action, GVariant *state, gpointer render)
{
  const char *name = g_action_get_name (G_ACTION (action));
  const FrondRendering *rendering = frond_render_controller_get_rendering (render);
  FrondLook look = frond_render_controller_get_system (render)->look;

  if (g_str_equal (name, "display"))
    look.display = find_choice (frond_display_names, state, look.display);
  else if (g_str_equal (name, "palette"))
    look.palette = find_choice (frond_palette_names, state, look.palette);
  else if (g_str_equal (name, "scale"))
    look.scale = find_choice (frond_scale_names, state, look.scale);
  else if (g_str_equal (name, "graphs"))
    look.projections = find_choice (frond_projections_names, state, look.projections);
  else if (g_str_equal (name, "quadtree"))
    look.show_quadtree = g_variant_get_boolean (state);
  else if (g_str_equal (name, "axes"))
    look.show_axes = g_variant_get_boolean (state);
  else if (!g_variant_get_boolean (state))
    look.range_frozen = FALSE;
  else if (!look.range_frozen && rendering != NULL && rendering->surface != NULL)
    {
      look.range_frozen = TRUE;
      look.range = frond_rendering_get_range (rendering);
    }
  frond_document_set_look (frond_render_controller_get_document (render), &look);
}

/* From what is on show to the next: none, density, distribution. Max-plus has only one kind. */
static void
next_graphs (GSimpleAction *action, GVariant *parameter, gpointer render)
{
  const FrondSystem *system = frond_render_controller_get_system (render);
  const FrondProjectionStyle style = frond_projection_style_for_system (system);
  FrondLook look = system->look;

  if (style.placement == FROND_PLACEMENT_NONE)
    look.projections = FROND_PROJECTIONS_DENSITY;
  else if (!style.cumulative && system->measure == FROND_MEASURE_PROBABILITY)
    look.projections = FROND_PROJECTIONS_DISTRIBUTION;
  else
    look.projections = FROND_PROJECTIONS_NONE;
  frond_document_set_look (frond_render_controller_get_document (render), &look);
}

static void
change_precision (GSimpleAction *action, GVariant *state, gpointer render)
{
  g_autoptr (FrondSystem) system =
      frond_document_edit (frond_render_controller_get_document (render));

  system->precision = find_choice (frond_precision_names, state, system->precision);
  frond_document_commit (frond_render_controller_get_document (render), system, NULL);
}

static void
set_state (GActionMap *map, const char *name, GVariant *state)
{
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (map, name)), state);
}

static void
update_look_states (FrondDocument *document, GActionMap *map)
{
  const FrondSystem *system = frond_document_get_system (document);

  set_state (map, "display", g_variant_new_string (frond_display_names[system->look.display]));
  set_state (map, "palette", g_variant_new_string (frond_palette_names[system->look.palette]));
  set_state (map, "scale", g_variant_new_string (frond_scale_names[system->look.scale]));
  set_state (map, "graphs",
             g_variant_new_string (frond_projections_names[system->look.projections]));
  set_state (map, "quadtree", g_variant_new_boolean (system->look.show_quadtree));
  set_state (map, "axes", g_variant_new_boolean (system->look.show_axes));
  set_state (map, "freeze-range", g_variant_new_boolean (system->look.range_frozen));
  set_state (map, "precision", g_variant_new_string (frond_precision_names[system->precision]));
}

void
frond_actions_add_look (GActionMap *map, FrondRenderController *render)
{
  static const GActionEntry entries[] = {
    { "display", NULL, "s", "''", change_look },
    { "palette", NULL, "s", "''", change_look },
    { "scale", NULL, "s", "''", change_look },
    { "graphs", NULL, "s", "''", change_look },
    { "next-graphs", next_graphs },
    { "quadtree", NULL, NULL, "false", change_look },
    { "axes", NULL, NULL, "false", change_look },
    { "freeze-range", NULL, NULL, "false", change_look },
    { "precision", NULL, "s", "''", change_precision },
  };
  FrondDocument *document = frond_render_controller_get_document (render);

  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), render);
  g_signal_connect_object (document, "changed", G_CALLBACK (update_look_states), map, 0);
  update_look_states (document, map);
}

static void
play_or_pause (GSimpleAction *action, GVariant *parameter, gpointer player)
{
  if (frond_player_is_playing (player))
    frond_player_pause (player);
  else
    frond_player_play (player);
}

static void
stop (GSimpleAction *action, GVariant *parameter, gpointer player)
{
  frond_player_pause (player);
}

static void
step (GSimpleAction *action, GVariant *steps, gpointer player)
{
  frond_player_step (player, CLAMP (g_variant_get_int32 (steps), -FROND_MAX_ITERATIONS - 1,
                                    FROND_MAX_ITERATIONS + 1));
}

/* Any negative number is the limit. */
static void
go_to (GSimpleAction *action, GVariant *place, gpointer player)
{
  frond_player_go_to (player, g_variant_get_int32 (place) < 0
                                  ? FROND_STOP_LIMIT
                                  : (guint) g_variant_get_int32 (place));
}

static void
add_iteration (GSimpleAction *action, GVariant *parameter, gpointer render)
{
  g_autoptr (FrondSystem) system =
      frond_document_edit (frond_render_controller_get_document (render));

  system->iterations = MIN (system->iterations + 1, FROND_MAX_ITERATIONS);
  frond_document_commit (frond_render_controller_get_document (render), system, action);
  frond_render_controller_set_stop (render, system->iterations);
}

void
frond_actions_add_timeline (GActionMap *map, FrondRenderController *render, FrondPlayer *player)
{
  static const GActionEntry of_player[] = {
    { "play", play_or_pause },
    { "stop", stop },
    { "step", step, "i" },
    { "go-to", go_to, "i" },
  };
  static const GActionEntry of_render[] = { { "add-iteration", add_iteration } };

  g_action_map_add_action_entries (map, of_player, G_N_ELEMENTS (of_player), player);
  g_action_map_add_action_entries (map, of_render, G_N_ELEMENTS (of_render), render);
}

static void
add_history_action (GActionMap *map,
                    const char *name,
                    FrondDocument *document,
                    const char *enabling,
                    void (*run) (FrondDocument *))
{
  g_autoptr (GSimpleAction) action = g_simple_action_new (name, NULL);

  g_signal_connect_object (action, "activate", G_CALLBACK (run), document, G_CONNECT_SWAPPED);
  g_object_bind_property (document, enabling, action, "enabled", G_BINDING_SYNC_CREATE);
  g_action_map_add_action (map, G_ACTION (action));
}

void
frond_actions_add_history (GActionMap *map, FrondDocument *document)
{
  add_history_action (map, "undo", document, "can-undo", frond_document_undo);
  add_history_action (map, "redo", document, "can-redo", frond_document_redo);
}

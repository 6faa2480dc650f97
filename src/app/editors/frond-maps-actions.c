#include "frond-maps-actions.h"

#include "frond-set-edit.h"
#include "frond-system-edit.h"
#include "frond-weight-edit.h"

/* Changes a copy of the system. It may set `index`, which starts as the action's parameter, to
 * another map, and returns whether that map is then to be selected. */
typedef gboolean (*MapEdit) (FrondSystem *system, guint *index);

static gboolean
duplicate_map (FrondSystem *system, guint *index)
{
  if (system->n_maps < frond_system_get_max_maps (system))
    *index = frond_edit_duplicate_map (system, *index);
  return TRUE;
}

static gboolean
delete_map (FrondSystem *system, guint *index)
{
  frond_edit_delete_map (system, *index);
  return FALSE;
}

static gboolean
move_up (FrondSystem *system, guint *index)
{
  if (*index > 0)
    frond_system_move_map (system, *index, *index - 1);
  return FALSE;
}

static gboolean
move_down (FrondSystem *system, guint *index)
{
  if (*index + 1 < system->n_maps)
    frond_system_move_map (system, *index, *index + 1);
  return FALSE;
}

static gboolean
toggle_muted (FrondSystem *system, guint *index)
{
  FrondMap *map = &system->maps[*index];

  map->muted = !map->muted;
  map->solo = map->solo && !map->muted;
  return FALSE;
}

static gboolean
toggle_solo (FrondSystem *system, guint *index)
{
  FrondMap *map = &system->maps[*index];

  map->solo = !map->solo;
  map->muted = map->muted && !map->solo;
  return FALSE;
}

static gboolean
toggle_locked (FrondSystem *system, guint *index)
{
  system->maps[*index].locked = !system->maps[*index].locked;
  return FALSE;
}

static void
convert_to_max_plus (FrondSystem *system)
{
  frond_weight_edit_convert (system, FROND_MEASURE_MAX_PLUS);
}

static void
convert_to_probability (FrondSystem *system)
{
  frond_weight_edit_convert (system, FROND_MEASURE_PROBABILITY);
}

static void
unlock_all (FrondSystem *system)
{
  for (guint i = 0; i < system->n_maps; i++)
    system->maps[i].locked = FALSE;
}

static void
activate_all (FrondSystem *system)
{
  for (guint i = 0; i < system->n_maps; i++)
    system->maps[i].muted = system->maps[i].solo = FALSE;
}

static void
clear_memory (FrondSystem *system)
{
  g_clear_pointer (&system->memory, g_free);
}

static const struct
{
  const char *name;
  MapEdit edit;
} map_edits[] = {
  { "duplicate", duplicate_map }, { "delete", delete_map }, { "move-up", move_up },
  { "move-down", move_down },     { "mute", toggle_muted }, { "solo", toggle_solo },
  { "lock", toggle_locked },
};

static const struct
{
  const char *name;
  void (*edit) (FrondSystem *system);
} system_edits[] = {
  { "equal-weights", frond_weight_edit_set_equal },
  { "area-weights", frond_weight_edit_set_by_area },
  { "to-max-plus", convert_to_max_plus },
  { "to-probability", convert_to_probability },
  { "unlock-all", unlock_all },
  { "activate-all", activate_all },
  { "add-set", frond_edit_add_set },
  { "clear-memory", clear_memory },
};

/* A command ends any drag, whose next move would otherwise start from before the command. */
static FrondSystem *
begin_command (FrondDocument *document)
{
  frond_document_end_drag (document, TRUE);
  return frond_document_edit (document);
}

static void
edit_map (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);
  guint index = g_variant_get_uint32 (parameter);
  gboolean selects = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (map_edits) && index < system->n_maps; i++)
    if (g_str_equal (map_edits[i].name, g_action_get_name (G_ACTION (action))))
      selects = map_edits[i].edit (system, &index);
  frond_document_commit (document, system, NULL);
  if (selects)
    frond_document_select (document, index);
}

static void
edit_system (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);

  for (gsize i = 0; i < G_N_ELEMENTS (system_edits); i++)
    if (g_str_equal (system_edits[i].name, g_action_get_name (G_ACTION (action))))
      system_edits[i].edit (system);
  frond_document_commit (document, system, NULL);
}

static void
add_map (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);
  guint index = frond_edit_add_map (system);

  frond_document_commit (document, system, NULL);
  frond_document_select (document, index);
}

static void
select_map (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  guint index = g_variant_get_uint32 (parameter);

  frond_document_select (document,
                         index != frond_document_get_selected (document) ? index : FROND_NO_MAP);
}

static void
recolour (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);
  guint index = frond_document_get_selected (document);

  if (index != FROND_NO_MAP)
    system->maps[index].colour = frond_colour_for_index (g_variant_get_uint32 (parameter));
  frond_document_commit (document, system, NULL);
}

static void
edit_set (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);
  const guint set = g_variant_get_uint32 (parameter);

  if (set >= system->n_sets)
    return;
  if (g_str_equal (g_action_get_name (G_ACTION (action)), "remove-set"))
    frond_edit_remove_set (system, set);
  else
    system->sets[set].shown = !system->sets[set].shown;
  frond_document_commit (document, system, NULL);
}

static void
choose_set (GSimpleAction *action, GVariant *parameter, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);
  guint index, set;

  g_variant_get (parameter, "(uu)", &index, &set);
  if (index >= system->n_maps || set >= system->n_sets)
    return;
  if (g_str_equal (g_action_get_name (G_ACTION (action)), "target"))
    frond_edit_set_target (system, index, set);
  else
    system->maps[index].from = set;
  frond_document_commit (document, system, NULL);
}

static void
toggle_pair (GSimpleAction *action, GVariant *pair, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);
  int last, next;

  g_variant_get (pair, "(ii)", &last, &next);
  frond_edit_toggle_pairs (system, last < 0 ? FROND_NO_MAP : (guint) last,
                           next < 0 ? FROND_NO_MAP : (guint) next);
  frond_document_commit (document, system, NULL);
}

static void
change_order (GSimpleAction *action, GVariant *order, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);

  frond_edit_set_order (system,
                        g_variant_get_uint32 (order) == 2 ? FROND_ORDER_TWO : FROND_ORDER_ONE);
  frond_document_commit (document, system, NULL);
}

static void
change_measure (GSimpleAction *action, GVariant *name, gpointer document)
{
  g_autoptr (FrondSystem) system = begin_command (document);

  for (guint i = 0; frond_measure_names[i] != NULL; i++)
    if (g_str_equal (frond_measure_names[i], g_variant_get_string (name, NULL)))
      system->measure = i;
  frond_document_commit (document, system, NULL);
}

static GSimpleAction *
look_up (GSimpleActionGroup *group, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (G_ACTION_MAP (group), name));
}

static void
update_actions (GSimpleActionGroup *group, FrondDocument *document)
{
  const FrondSystem *system = frond_document_get_system (document);
  gboolean any_locked = FALSE, any_marked = FALSE;

  for (guint i = 0; i < system->n_maps; i++)
    {
      any_locked |= system->maps[i].locked;
      any_marked |= system->maps[i].muted || system->maps[i].solo;
    }
  g_simple_action_set_state (look_up (group, "order"), g_variant_new_uint32 (system->order));
  g_simple_action_set_state (look_up (group, "measure"),
                             g_variant_new_string (frond_measure_names[system->measure]));
  g_simple_action_set_enabled (look_up (group, "add"),
                               system->n_maps < frond_system_get_max_maps (system));
  g_simple_action_set_enabled (look_up (group, "duplicate"),
                               system->n_maps < frond_system_get_max_maps (system));
  g_simple_action_set_enabled (look_up (group, "equal-weights"), system->n_maps > 0);
  g_simple_action_set_enabled (look_up (group, "area-weights"), system->n_maps > 0);
  g_simple_action_set_enabled (look_up (group, "to-max-plus"), system->n_maps > 0);
  g_simple_action_set_enabled (look_up (group, "to-probability"), system->n_maps > 0);
  g_simple_action_set_enabled (look_up (group, "unlock-all"), any_locked);
  g_simple_action_set_enabled (look_up (group, "activate-all"), any_marked);
  g_simple_action_set_enabled (look_up (group, "add-set"), system->n_sets < FROND_MAX_SETS);
  g_simple_action_set_enabled (look_up (group, "toggle-pair"), system->n_maps <= FROND_MAX_SETS);
}

GSimpleActionGroup *
frond_maps_actions_new (FrondDocument *document)
{
  static const GActionEntry entries[] = {
    { "add", add_map },
    { "select", select_map, "u" },
    { "recolour", recolour, "u" },
    { "remove-set", edit_set, "u" },
    { "toggle-set", edit_set, "u" },
    { "source", choose_set, "(uu)" },
    { "target", choose_set, "(uu)" },
    { "toggle-pair", toggle_pair, "(ii)" },
    { "order", NULL, "u", "uint32 1", change_order },
    { "measure", NULL, "s", "''", change_measure },
  };
  GSimpleActionGroup *group = g_simple_action_group_new ();
  GActionMap *map = G_ACTION_MAP (group);

  g_object_set_data_full (G_OBJECT (group), "document", g_object_ref (document), g_object_unref);
  g_action_map_add_action_entries (map, entries, G_N_ELEMENTS (entries), document);
  for (gsize i = 0; i < G_N_ELEMENTS (map_edits); i++)
    g_action_map_add_action_entries (map, &(GActionEntry){ map_edits[i].name, edit_map, "u" }, 1,
                                     document);
  for (gsize i = 0; i < G_N_ELEMENTS (system_edits); i++)
    g_action_map_add_action_entries (map, &(GActionEntry){ system_edits[i].name, edit_system }, 1,
                                     document);
  g_signal_connect_object (document, "changed", G_CALLBACK (update_actions), group,
                           G_CONNECT_SWAPPED);
  update_actions (group, document);
  return group;
}

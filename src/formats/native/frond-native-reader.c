#include "frond-native.h"

#include "frond-defaults.h"
#include "frond-input.h"
#include "frond-key-reader.h"
#include "frond-model.h"
#include "frond-native-collage.h"
#include "frond-native-sets.h"
#include "frond-native-version.h"
#include "frond-notices.h"
#include "frond-sets.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef struct
{
  FrondKeyReader keys;
  FrondSystem *system;
  GPtrArray *notices;
  FrondKeyGroup *system_group, *look_group, *parameters_group, *ranges_group;
  GArray *map_groups;
  GPtrArray *other_groups;
  guint version;
  gboolean has_order, has_region, has_start, has_iterations, normalise;
} Reader;

/* "Map 3" gives 3, and a bare "Map" gives one more than `previous`. */
static gboolean
parse_map_name (const char *name, guint64 previous, guint64 *number)
{
  g_autofree char *digits = NULL;

  if (g_ascii_strncasecmp (name, "map", 3) != 0)
    return FALSE;
  digits = frond_input_simplify (g_strdup (name + 3));
  *number = previous + 1;
  return *digits == '\0'
         || g_ascii_string_to_unsigned (digits + strspn (digits, " \t_-#"), 10, 0, G_MAXUINT,
                                        number, NULL);
}

gboolean
frond_native_recognise (const char *text)
{
  g_auto (FrondLines) lines = frond_lines_begin (text);
  guint64 number;
  char *line;

  while ((line = frond_lines_next (&lines)) != NULL)
    {
      line = frond_input_trim (line);
      if (*line != '[')
        continue;
      line[strcspn (line, "]")] = '\0';
      line = frond_input_trim (line + 1);
      if (frond_key_names_match (line, "System") || parse_map_name (line, 0, &number))
        return TRUE;
    }
  return FALSE;
}

static gboolean
fail_twice (const FrondKeyGroup *first, const FrondKeyGroup *second, GError **error)
{
  return frond_fail_at (error, FROND_ERROR_INVALID, second->line,
                        _ ("The group [%s] was already given on line %u"), second->name,
                        first->line);
}

/* A later group of the same name goes on where the first left off. */
static void
merge_group (FrondKeyGroup **first, FrondKeyGroup *group)
{
  if (*first == NULL)
    {
      *first = group;
      return;
    }
  g_array_append_vals ((*first)->keys, group->keys->data, group->keys->len);
  g_array_set_size (group->keys, 0);
}

static int
compare_map_groups (gconstpointer a, gconstpointer b)
{
  const FrondMapGroup *first = a, *second = b;

  return (first->number > second->number) - (first->number < second->number);
}

static void
sort_groups (Reader *self, GPtrArray *groups)
{
  FrondMapGroup map = { 0 };

  for (guint i = 0; i < groups->len; i++)
    {
      guint64 number;

      map.group = g_ptr_array_index (groups, i);
      if (frond_key_names_match (map.group->name, "System"))
        merge_group (&self->system_group, map.group);
      else if (frond_key_names_match (map.group->name, "Look"))
        merge_group (&self->look_group, map.group);
      else if (parse_map_name (map.group->name, map.number, &number))
        {
          map.number = number;
          g_array_append_val (self->map_groups, map);
        }
      else
        g_ptr_array_add (self->other_groups, map.group);
    }
  g_array_sort (self->map_groups, compare_map_groups);
}

static gboolean
has_key (const FrondKeyGroup *group, const char *name)
{
  for (guint i = 0; i < group->keys->len; i++)
    {
      const char *found = g_array_index (group->keys, FrondKey, i).name;

      if (found != NULL && frond_key_names_match (found, name))
        return TRUE;
    }
  return FALSE;
}

/* A typed file with X, Y and Z in one map has a third coordinate, not a complex formula. */
static guint
guess_version (const Reader *self)
{
  for (guint i = 0; i < self->map_groups->len; i++)
    {
      const FrondKeyGroup *group = g_array_index (self->map_groups, FrondMapGroup, i).group;

      if (has_key (group, "X") && has_key (group, "Y") && has_key (group, "Z"))
        return 1;
    }
  return FROND_NATIVE_VERSION;
}

static gboolean
check_version (Reader *self, GError **error)
{
  self->version = guess_version (self);
  self->keys.group = self->system_group;
  if (self->system_group != NULL)
    frond_key_take_count (&self->keys, "Version", 1, G_MAXINT, &self->version);
  if (self->version <= FROND_NATIVE_VERSION)
    return TRUE;
  return frond_fail (error, FROND_ERROR_UNSUPPORTED,
                     _ ("This file needs a newer Frond: it has format version %u, and this "
                        "program reads up to version %d"),
                     self->version, FROND_NATIVE_VERSION);
}

/* What Frond does not know is kept, but it may be a slip of the pen, so it is pointed out. */
static void
notice_unknown_keys (Reader *self, const FrondKeyGroup *group)
{
  for (guint i = 0; group != NULL && i < group->keys->len; i++)
    {
      const FrondKey *key = &g_array_index (group->keys, FrondKey, i);
      g_autofree char *name = NULL;

      if (key->taken || key->name == NULL)
        continue;
      name = frond_input_excerpt (key->name);
      if (self->version >= 2 || !frond_native_is_new_key (group->name, key->name))
        frond_notice (self->notices,
                      _ ("The unknown key “%s” on line %u is kept, but has no effect."), name,
                      key->line);
      else if (frond_key_names_match (key->name, "Z"))
        frond_notice (self->notices,
                      _ ("The key “%s” on line %u is kept, but has no effect in a file of version "
                         "1. To switch it on, write Version=2 in [System]. Z then takes the place "
                         "of X and Y."),
                      name, key->line);
      else
        frond_notice (self->notices,
                      _ ("The key “%s” on line %u is kept, but has no effect in a file of version "
                         "1. To switch it on, write Version=2 in [System]."),
                      name, key->line);
    }
}

static void
read_system (Reader *self)
{
  FrondKeyReader *keys = &self->keys;
  FrondSystem *system = self->system;
  guint order = system->order;

  keys->group = self->system_group;
  frond_key_take_text (keys, "Name", &system->name);
  frond_key_take_text (keys, "Description", &system->description);
  self->has_order = frond_key_take_count (keys, "Order", FROND_ORDER_ONE, FROND_ORDER_TWO, &order);
  system->order = order;
  system->measure = frond_key_take_choice (keys, "Measure", frond_measure_names, system->measure);
  system->precision =
      frond_key_take_choice (keys, "Precision", frond_precision_names, system->precision);
  self->has_region = frond_key_take_numbers (keys, "Region", 4, system->region);
  if (self->has_region && !frond_rect_has_area (frond_system_get_region (system)))
    frond_key_refuse (keys, _ ("A region is x0;x1;y0;y1, with x0 below x1 and y0 below y1"));
  self->has_start = frond_key_take_numbers (keys, "Start", 2, system->start);
  frond_key_take_points (keys, "StartSet", &system->start_set);
  self->has_iterations =
      frond_key_take_count (keys, "Iterations", 0, FROND_MAX_ITERATIONS, &system->iterations);
  frond_key_take_boolean (keys, "Normalise", &self->normalise);
}

static void
read_look (Reader *self)
{
  FrondKeyReader *keys = &self->keys;
  FrondLook *look = &self->system->look;
  double range[2], view[4];

  keys->group = self->look_group;
  look->display = frond_key_take_choice (keys, "Display", frond_display_names, look->display);
  look->palette = frond_key_take_choice (keys, "Palette", frond_palette_names, look->palette);
  look->scale = frond_key_take_choice (keys, "Scale", frond_scale_names, look->scale);
  look->range_frozen = frond_key_take_doubles (keys, "Range", 2, range);
  if (look->range_frozen)
    look->range = (FrondRange){ range[0], range[1] };
  frond_key_take_boolean (keys, "Quadtree", &look->show_quadtree);
  frond_key_take_boolean (keys, "Axes", &look->show_axes);
  look->projections =
      frond_key_take_choice (keys, "Graphs", frond_projections_names, look->projections);
  frond_key_take_count (keys, "LeafSize", 1, FROND_MAX_LEAF_SIZE, &look->leaf_size);
  look->has_view = frond_key_take_doubles (keys, "View", 4, view);
  if (look->has_view)
    {
      look->view = (FrondView){ { view[0], view[1] }, view[2], view[3] };
      if (!frond_point_is_finite (look->view.centre)
          || !frond_rect_has_area ((FrondRect){ 0, view[2], 0, view[3] }))
        frond_key_refuse (
            keys, _ ("A view is the x and y of its centre, then a width and a height above 0"));
    }
}

static void
read_parameters (Reader *self)
{
  for (guint i = 0; self->version >= 2 && i < self->other_groups->len;)
    {
      FrondKeyGroup *group = g_ptr_array_index (self->other_groups, i);

      if (frond_native_is_new_group (group->name))
        merge_group (frond_key_names_match (group->name, FROND_GROUP_RANGES)
                         ? &self->ranges_group
                         : &self->parameters_group,
                     g_ptr_array_steal_index (self->other_groups, i));
      else
        i++;
    }
  self->keys.parameters = &self->system->parameters;
  self->keys.group = self->parameters_group;
  if (self->parameters_group != NULL)
    frond_key_take_parameters (&self->keys, self->system);
  self->keys.group = self->ranges_group;
  if (self->ranges_group != NULL)
    frond_key_take_ranges (&self->keys, self->system);
}

/* For the formula taken last. */
static void
check_order (Reader *self, const FrondFormula *formula)
{
  if (!self->has_order)
    self->system->order = MAX (self->system->order, frond_formula_get_order (formula));
  else if (self->system->order == FROND_ORDER_ONE
           && (frond_formula_uses (formula, FROND_VARIABLE_X2)
               || frond_formula_uses (formula, FROND_VARIABLE_Y2)))
    frond_key_refuse (&self->keys, _ ("This formula takes a second point, but Order is 1"));
}

/* `names` are those of X, Y and Z. */
static gboolean
take_complex (Reader *self, const char *const names[3], FrondFormula **x, FrondFormula **y)
{
  FrondKeyReader *keys = &self->keys;

  if (self->version < 2 || !frond_key_take_complex (keys, names[2], x, y))
    return FALSE;
  if (has_key (keys->group, names[0]) || has_key (keys->group, names[1]))
    /* Translators: these are keys of a file: Z, X and Y */
    frond_key_refuse (keys, _ ("%s takes the place of %s and %s, so those must be left out"),
                      names[2], names[0], names[1]);
  return TRUE;
}

static FrondFormula *
take_coordinate (Reader *self, const char *name)
{
  FrondKeyReader *keys = &self->keys;
  g_autoptr (FrondFormula) formula = NULL;

  if (!frond_key_take_formula (keys, name, &formula))
    {
      if (keys->error == NULL)
        /* Translators: such as “[Map 2] has no formula for Y” */
        frond_fail_at (&keys->error, FROND_ERROR_INVALID, keys->group->line,
                       _ ("[%s] has no formula for %s"), keys->group->name, name);
      return NULL;
    }
  check_order (self, formula);
  return g_steal_pointer (&formula);
}

static void
take_other_order (Reader *self, FrondMap *map)
{
  FrondKeyReader *keys = &self->keys;

  if (take_complex (self, (const char *const[]){ "OtherX", "OtherY", "OtherZ" }, &map->other_x,
                    &map->other_y))
    return;
  frond_key_take_formula (keys, "OtherX", &map->other_x);
  frond_key_take_formula (keys, "OtherY", &map->other_y);
  if (keys->error == NULL && (map->other_x == NULL) != (map->other_y == NULL))
    frond_key_refuse (keys, _ ("OtherX and OtherY must be given together"));
}

static void
read_map (Reader *self)
{
  FrondKeyReader *keys = &self->keys;
  g_autoptr (FrondFormula) x = NULL;
  g_autoptr (FrondFormula) y = NULL;
  FrondMap *map;

  if (!take_complex (self, (const char *const[]){ "X", "Y", "Z" }, &x, &y))
    {
      x = take_coordinate (self, "X");
      y = take_coordinate (self, "Y");
    }
  else if (keys->error == NULL)
    check_order (self, x);
  if (keys->error != NULL)
    return;
  map = frond_system_add_map (self->system, x, y);
  map->probability = FROND_NO_PROBABILITY;
  frond_key_take_text (keys, "Name", &map->name);
  frond_key_take_weight (keys, "Probability", FROND_MEASURE_PROBABILITY, &map->probability);
  frond_key_take_weight (keys, "MaxPlus", FROND_MEASURE_MAX_PLUS, &map->max_plus);
  frond_key_take_colour (keys, "Color", &map->colour);
  frond_key_take_colour (keys, "Colour", &map->colour);
  frond_key_take_boolean (keys, "Muted", &map->muted);
  frond_key_take_boolean (keys, "Solo", &map->solo);
  frond_key_take_boolean (keys, "Locked", &map->locked);
  take_other_order (self, map);
}

static void
read_maps (Reader *self)
{
  const FrondMapGroup *maps = (const FrondMapGroup *) self->map_groups->data;
  guint n_maps = self->map_groups->len;

  for (guint i = 0; i < n_maps && self->keys.error == NULL; i++)
    {
      self->keys.group = maps[i].group;
      if (i == FROND_MAX_MAPS)
        frond_fail_too_many_maps (&self->keys.error, maps[i].group->line);
      else if (i > 0 && maps[i].number == maps[i - 1].number)
        fail_twice (maps[i - 1].group, maps[i].group, &self->keys.error);
      else
        read_map (self);
    }
  if (self->version >= 2 && self->keys.error == NULL)
    {
      frond_native_read_sets (&self->keys, self->system_group, maps, self->system, self->notices);
      frond_native_read_memory (&self->keys, maps, self->system);
    }
  if (n_maps > 0 && (maps[0].number != 1 || maps[n_maps - 1].number != n_maps))
    frond_notice (
        self->notices,
        _ ("The maps are not numbered 1, 2, 3…, so they were renumbered in their order."));
}

static void
append_extras (GString *extras, const char *name, const FrondKeyGroup *group, gboolean even_empty)
{
  gsize before = extras->len, after;

  if (group == NULL)
    return;
  /* Without the empty line, a comment that ends one group would pass to the next. */
  g_string_append_printf (extras, "%s[%s]\n", before > 0 ? "\n" : "", name);
  after = extras->len;
  frond_key_group_append_untaken (group, extras);
  if (extras->len == after && !even_empty)
    g_string_truncate (extras, before);
}

/* A picture that cannot be used spoils nothing else, and stays in the file. */
static void
read_collage (Reader *self, FrondKeyGroup *group, GString *extras)
{
  g_autoptr (GError) error = NULL;

  if (frond_native_take_collage (group, self->system, &error))
    notice_unknown_keys (self, group);
  else
    /* Translators: %s is a sentence on what is wrong in the file */
    frond_notice (self->notices, _ ("%s. The collage’s picture is kept, but not shown."),
                  error->message);
  append_extras (extras, group->name, group, FALSE);
}

static void
keep_unknown_keys (Reader *self)
{
  notice_unknown_keys (self, self->system_group);
  notice_unknown_keys (self, self->look_group);
  for (guint i = 0; i < self->system->n_maps; i++)
    {
      const FrondKeyGroup *group = g_array_index (self->map_groups, FrondMapGroup, i).group;
      g_autoptr (GString) extras = g_string_new (NULL);

      notice_unknown_keys (self, group);
      frond_key_group_append_untaken (group, extras);
      self->system->maps[i].extras = extras->len > 0 ? g_strdup (extras->str) : NULL;
    }
}

static void
keep_extras (Reader *self)
{
  g_autoptr (GString) extras = g_string_new (NULL);

  append_extras (extras, "System", self->system_group, FALSE);
  append_extras (extras, "Look", self->look_group, FALSE);
  append_extras (extras, FROND_GROUP_PARAMETERS, self->parameters_group, FALSE);
  append_extras (extras, FROND_GROUP_RANGES, self->ranges_group, FALSE);
  for (guint i = 0; i < self->other_groups->len; i++)
    {
      FrondKeyGroup *group = g_ptr_array_index (self->other_groups, i);
      g_autofree char *name = frond_input_excerpt (group->name);

      if (self->system->collage == NULL && frond_key_names_match (group->name, FROND_GROUP_COLLAGE)
          && has_key (group, "Picture"))
        {
          read_collage (self, group, extras);
          continue;
        }
      append_extras (extras, group->name, group, TRUE);
      if (frond_native_is_new_group (group->name))
        frond_notice (self->notices,
                      _ ("The group [%s] on line %u is kept, but has no effect in a file of "
                         "version 1. To switch it on, write Version=2 in [System]."),
                      name, group->line);
      else if ((has_key (group, "X") && has_key (group, "Y")) || has_key (group, "Z"))
        frond_notice (self->notices,
                      _ ("The group [%s] on line %u is not taken as a map: those are called [Map "
                         "1], [Map 2] and so on."),
                      name, group->line);
      else
        frond_notice (self->notices,
                      _ ("The unknown group [%s] on line %u is kept, but has no effect."), name,
                      group->line);
    }
  self->system->extras = extras->len > 0 ? g_strdup (extras->str) : NULL;
}

static gboolean
has_maps_in_use (const FrondSystem *system)
{
  g_autoptr (FrondModel) model =
      frond_system_is_directed (system) ? frond_model_new (system) : NULL;

  return model != NULL ? model->n_maps > 0 : system->n_maps > 0;
}

static void
fill_in (Reader *self)
{
  FrondSystem *system = self->system;
  FrondNumber start[2] = { system->start[0], system->start[1] };
  g_autoptr (GError) diverges = NULL;

  frond_defaults_fill_probabilities (system, self->notices);
  if (self->normalise)
    frond_defaults_normalise (system, self->notices);
  frond_notice_sets (self->notices, system);
  /* Its steps can be drawn all the same, and its author will want to mend it. */
  if (!self->has_region && has_maps_in_use (system)
      && !frond_defaults_fit_region (system, &diverges))
    /* Translators: %s is a sentence on why no region was found */
    frond_notice (self->notices, _ ("%s. The unit square is taken as its region."),
                  diverges->message);
  if (self->has_start)
    memcpy (system->start, start, sizeof start);
  else if (self->has_region)
    frond_system_set_start (system, frond_rect_centre (frond_system_get_region (system)));
  if (!self->has_iterations)
    system->iterations = frond_system_suggest_iterations (system);
}

/* A map may have failed only because what it needs is switched off. */
static void
explain_version (Reader *self)
{
  gboolean has_new_keys = self->keys.group != NULL && has_key (self->keys.group, "Z");
  g_autoptr (GError) cause = NULL;

  for (guint i = 0; i < self->other_groups->len; i++)
    has_new_keys = has_new_keys
                   || frond_native_is_new_group (
                       ((const FrondKeyGroup *) g_ptr_array_index (self->other_groups, i))->name);
  if (self->version >= 2 || !has_new_keys)
    return;
  cause = g_steal_pointer (&self->keys.error);
  frond_fail (&self->keys.error, cause->code,
              /* Translators: %s is a sentence on what is wrong in the file */
              _ ("%s. Z and [Parameters] have no effect in a file of version 1: to switch them on, "
                 "write Version=2 in [System]"),
              cause->message);
}

FrondSystem *
frond_native_read (const char *text, GPtrArray *notices, GError **error)
{
  g_autoptr (GError) syntax = NULL;
  g_autoptr (GPtrArray) groups = frond_key_file_parse (text, "System", &syntax);
  g_autoptr (FrondSystem) system = frond_system_new ();
  g_autoptr (GArray) map_groups = g_array_new (FALSE, FALSE, sizeof (FrondMapGroup));
  g_autoptr (GPtrArray) other_groups = g_ptr_array_new ();
  Reader self = { .system = system,
                  .notices = notices,
                  .map_groups = map_groups,
                  .other_groups = other_groups,
                  .normalise = TRUE };

  sort_groups (&self, groups);
  /* A later version may have another syntax, so the version is looked at first. */
  if (!check_version (&self, error))
    return NULL;
  if (self.keys.error == NULL)
    self.keys.error = g_steal_pointer (&syntax);
  if (self.keys.error == NULL && self.system_group == NULL && map_groups->len == 0)
    frond_fail (&self.keys.error, FROND_ERROR_SYNTAX, _ ("There is no [System] or [Map 1] group"));
  if (self.system_group != NULL)
    read_system (&self);
  if (self.look_group != NULL)
    read_look (&self);
  read_parameters (&self);
  read_maps (&self);
  if (self.keys.error != NULL)
    {
      explain_version (&self);
      g_propagate_error (error, self.keys.error);
      return NULL;
    }
  keep_unknown_keys (&self);
  keep_extras (&self);
  fill_in (&self);
  return g_steal_pointer (&system);
}

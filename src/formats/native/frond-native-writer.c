#include "frond-native.h"

#include "frond-native-collage.h"
#include "frond-native-sets.h"
#include "frond-native-version.h"
#include "frond-weights.h"

#include <string.h>

static void
put_text (GString *out, const char *key, const char *text)
{
  if (text == NULL)
    return;
  g_string_append_printf (out, "%s=", key);
  frond_key_append_escaped (out, text);
  g_string_append_c (out, '\n');
}

/* `keys` are those of X, Y and Z. */
static void
put_formulas (GString *out, const char *const keys[3], const FrondFormula *x, const FrondFormula *y)
{
  if (x != NULL && frond_formula_is_complex_part (x))
    put_text (out, keys[2], frond_formula_get_source (x));
  else if (x != NULL && y != NULL)
    {
      put_text (out, keys[0], frond_formula_get_source (x));
      put_text (out, keys[1], frond_formula_get_source (y));
    }
}

static void
put_if_true (GString *out, const char *key, gboolean value)
{
  put_text (out, key, value ? "true" : NULL);
}

static void
put_numbers (GString *out, const char *key, const FrondNumber *numbers, guint count)
{
  g_string_append (out, key);
  for (guint i = 0; i < count; i++)
    frond_key_append_escaped (g_string_append_c (out, i == 0 ? '=' : ';'), numbers[i].text);
  g_string_append_c (out, '\n');
}

static void
put_doubles (GString *out, const char *key, const double *values, gsize count)
{
  g_string_append (out, key);
  for (gsize i = 0; i < count; i++)
    {
      FrondNumber number = frond_number_from_value (values[i]);

      g_string_append_c (out, i == 0 ? '=' : ';');
      g_string_append (out, values[i] == 0 && signbit (values[i]) ? "-0" : number.text);
    }
  g_string_append_c (out, '\n');
}

/* Keys that version 1 kept without effect must stay so in version 2, where they become comments. */
static void
put_kept_lines (GString *out, const FrondKeyGroup *group, guint version)
{
  for (guint i = 0; i < group->keys->len; i++)
    {
      const FrondKey *key = &g_array_index (group->keys, FrondKey, i);
      gboolean is_new = key->name != NULL && frond_native_is_new_key (group->name, key->name);

      g_string_append_printf (out, "%s%s\n", is_new && version >= 2 ? "# " : "", key->text);
    }
}

static void
put_extras (GString *out, const GPtrArray *extras, const char *name, guint version)
{
  for (guint i = 0; i < extras->len; i++)
    {
      const FrondKeyGroup *group = g_ptr_array_index (extras, i);

      if (g_str_equal (group->name, name))
        put_kept_lines (out, group, version);
    }
}

static void
put_other_groups (GString *out, const GPtrArray *extras, guint version)
{
  for (guint i = 0; i < extras->len; i++)
    {
      const FrondKeyGroup *group = g_ptr_array_index (extras, i);

      if (g_str_equal (group->name, "System") || g_str_equal (group->name, "Look")
          || (version >= 2 && frond_native_is_new_group (group->name)))
        continue;
      g_string_append_printf (out, "\n[%s]\n", group->name);
      frond_key_group_append_untaken (group, out);
    }
}

static gboolean
is_normalised (const FrondSystem *system)
{
  g_autoptr (FrondSystem) copy = frond_system_copy (system);

  return !frond_weights_normalise (copy, FROND_MEASURE_PROBABILITY)
         && !frond_weights_normalise (copy, FROND_MEASURE_MAX_PLUS);
}

static void
put_system (GString *out, const FrondSystem *system)
{
  g_string_append_printf (out, "[System]\nVersion=%u\n", frond_native_get_version (system));
  put_text (out, "Name", system->name);
  put_text (out, "Description", system->description);
  g_string_append_printf (out, "Order=%d\n", system->order);
  put_text (out, "Measure", frond_measure_names[system->measure]);
  put_numbers (out, "Region", system->region, G_N_ELEMENTS (system->region));
  put_numbers (out, "Start", system->start, G_N_ELEMENTS (system->start));
  g_string_append_printf (out, "Iterations=%u\n", system->iterations);
  put_text (out, "Precision", frond_precision_names[system->precision]);
  frond_native_write_sets (out, system);
  put_text (out, "Normalise", is_normalised (system) ? NULL : "false");
  if (system->start_set != NULL)
    put_doubles (out, "StartSet", g_bytes_get_data (system->start_set, NULL),
                 g_bytes_get_size (system->start_set) / sizeof (double));
}

/* Takes back the header, which begins at `start`, if nothing has come after it. */
static void
end_new_group (GString *out, gsize start, const GPtrArray *extras, const char *name)
{
  for (guint i = 0; i < extras->len; i++)
    {
      const FrondKeyGroup *group = g_ptr_array_index (extras, i);

      if (frond_key_names_match (group->name, name))
        put_kept_lines (out, group, 2);
    }
  if (out->len == start + strlen ("\n[]\n") + strlen (name))
    g_string_truncate (out, start);
}

static void
put_parameters (GString *out, const FrondParameters *parameters, const GPtrArray *extras)
{
  gsize start = out->len;

  g_string_append (out, "\n[" FROND_GROUP_PARAMETERS "]\n");
  for (guint i = 0; i < parameters->count; i++)
    put_text (out, parameters->items[i].name, parameters->items[i].value.text);
  end_new_group (out, start, extras, FROND_GROUP_PARAMETERS);

  start = out->len;
  g_string_append (out, "\n[" FROND_GROUP_RANGES "]\n");
  for (guint i = 0; i < parameters->count; i++)
    {
      const FrondParameter *parameter = &parameters->items[i];
      g_autofree char *range = g_strconcat (parameter->from.text, ";", parameter->to.text, NULL);

      put_text (out, parameter->name, range);
    }
  end_new_group (out, start, extras, FROND_GROUP_RANGES);
}

static void
put_map (GString *out, const FrondSystem *system, guint index, guint version)
{
  const FrondMap *map = &system->maps[index];

  g_string_append_printf (out, "\n[Map %u]\n", index + 1);
  put_text (out, "Name", map->name);
  put_formulas (out, (const char *const[]){ "X", "Y", "Z" }, map->x, map->y);
  frond_native_write_map_sets (out, system, index);
  frond_native_write_memory (out, system, index);
  put_text (out, "Probability", map->probability.text);
  put_text (out, "MaxPlus", map->max_plus.text);
  g_string_append_printf (out, "Colour=#%02x%02x%02x\n", map->colour.red, map->colour.green,
                          map->colour.blue);
  put_if_true (out, "Muted", map->muted);
  put_if_true (out, "Solo", map->solo);
  put_if_true (out, "Locked", map->locked);
  put_formulas (out, (const char *const[]){ "OtherX", "OtherY", "OtherZ" }, map->other_x,
                map->other_y);
  if (map->extras != NULL)
    {
      g_autoptr (GPtrArray) groups = frond_key_file_parse (map->extras, "Map", NULL);

      for (guint i = 0; i < groups->len; i++)
        put_kept_lines (out, g_ptr_array_index (groups, i), version);
    }
}

static void
put_look (GString *out, const FrondLook *look)
{
  FrondLook usual = frond_look_default ();
  double range[] = { look->range.low, look->range.high };
  double view[] = { look->view.centre.x, look->view.centre.y, look->view.width, look->view.height };

  g_string_append (out, "\n[Look]\n");
  put_text (out, "Display", frond_display_names[look->display]);
  put_text (out, "Palette", frond_palette_names[look->palette]);
  put_text (out, "Scale", frond_scale_names[look->scale]);
  if (look->range_frozen)
    put_doubles (out, "Range", range, G_N_ELEMENTS (range));
  put_if_true (out, "Quadtree", look->show_quadtree);
  put_if_true (out, "Axes", look->show_axes);
  if (look->projections != usual.projections)
    put_text (out, "Graphs", frond_projections_names[look->projections]);
  if (look->leaf_size != usual.leaf_size)
    g_string_append_printf (out, "LeafSize=%u\n", look->leaf_size);
  if (look->has_view)
    put_doubles (out, "View", view, G_N_ELEMENTS (view));
}

static void
put_collage (GString *out, GBytes *png, FrondRect place)
{
  g_autofree char *text = g_base64_encode (g_bytes_get_data (png, NULL), g_bytes_get_size (png));
  double ends[] = { place.x0, place.x1, place.y0, place.y1 };

  g_string_append (out, "\n[" FROND_GROUP_COLLAGE "]\n");
  put_doubles (out, "Place", ends, G_N_ELEMENTS (ends));
  g_string_append_printf (out, "Picture=%s\n", text);
}

char *
frond_native_write (const FrondSystem *system)
{
  g_autoptr (GPtrArray) extras =
      frond_key_file_parse (system->extras != NULL ? system->extras : "", "System", NULL);
  guint version = frond_native_get_version (system);
  GString *out = g_string_new (NULL);

  put_system (out, system);
  put_extras (out, extras, "System", version);
  if (version >= 2)
    put_parameters (out, &system->parameters, extras);
  for (guint i = 0; i < system->n_maps; i++)
    put_map (out, system, i, version);
  put_look (out, &system->look);
  put_extras (out, extras, "Look", version);
  if (system->collage != NULL)
    put_collage (out, system->collage, system->collage_place);
  put_other_groups (out, extras, version);
  return g_string_free (out, FALSE);
}

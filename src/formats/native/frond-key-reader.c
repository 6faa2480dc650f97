#include "frond-key-reader.h"

#include "frond-input.h"
#include "frond-notices.h"
#include "frond-system-parameters.h"
#include "frond-weights.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* The value of a key without its comment and quotes, and the column where that starts. */
typedef struct
{
  char *text;
  guint column;
} Value;

static void
clear_value (Value *value)
{
  g_free (value->text);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Value, clear_value)

static gboolean
fail_at_column (FrondKeyReader *self, FrondError code, guint column, const char *cause)
{
  /* Translators: the first %s is a key such as “Region”, the second says what is wrong with it */
  return frond_fail (&self->error, code, _ ("Line %u, column %u, key %s: %s"), self->key->line,
                     column, self->key->name, cause);
}

gboolean
frond_key_refuse (FrondKeyReader *self, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return fail_at_column (self, FROND_ERROR_INVALID, self->key->column, cause);
}

gboolean
frond_key_refuse_item (FrondKeyReader *self, const FrondKeyItem *item, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return fail_at_column (self, FROND_ERROR_INVALID, item->column, cause);
}

/* Passes on a mistake that the formula parser found at `place` in the value. */
static gboolean
fail_in_value (FrondKeyReader *self, const Value *value, gsize place, const GError *cause)
{
  return fail_at_column (self, cause->code, value->column + g_utf8_strlen (value->text, place),
                         cause->message);
}

static gboolean
take_key (FrondKeyReader *self, const char *name)
{
  const FrondKey *found = NULL;

  for (guint i = 0; self->error == NULL && i < self->group->keys->len; i++)
    {
      FrondKey *key = &g_array_index (self->group->keys, FrondKey, i);

      if (key->name == NULL || !frond_key_names_match (key->name, name))
        continue;
      key->taken = TRUE;
      self->key = key;
      if (found != NULL && !g_str_equal (found->value, key->value))
        return frond_key_refuse (self, _ ("Line %u gives this key another value"), found->line);
      found = key;
    }
  return found != NULL;
}

static char *
copy_without_comment (const char *value)
{
  char *copy = g_strdup (value);

  for (char *c = copy; *c != '\0' && c[1] != '\0'; c++)
    if (g_ascii_isspace (*c) && c[1] == '#')
      c[1] = '\0';
  return copy;
}

/* In place. `text` is not empty. */
static char *
unquote (char *text)
{
  char *last = text + strlen (text) - 1;

  if (last == text || *text != '"' || *last != '"')
    return text;
  *last = '\0';
  return text + 1;
}

/* Of the key taken last. FALSE if there is nothing after its "=". */
static gboolean
get_value (const FrondKeyReader *self, Value *value)
{
  g_autofree char *copy = copy_without_comment (self->key->value);
  char *text = frond_input_trim (copy);

  if (*text == '\0')
    return FALSE;
  text = unquote (text);
  *value = (Value){ frond_key_unescape (text), self->key->column + (text - copy) };
  return TRUE;
}

/* A key with no value counts as absent. */
static gboolean
take_value (FrondKeyReader *self, const char *name, Value *value)
{
  return take_key (self, name) && get_value (self, value);
}

gboolean
frond_key_take_text (FrondKeyReader *self, const char *name, char **text)
{
  if (!take_key (self, name))
    return FALSE;
  g_free (*text);
  *text = frond_key_unescape (self->key->value);
  return TRUE;
}

gboolean
frond_key_take_formula (FrondKeyReader *self, const char *name, FrondFormula **formula)
{
  g_auto (Value) value = { 0 };
  g_autoptr (GError) cause = NULL;
  FrondSpan where = { 0 };

  if (!take_value (self, name, &value))
    return FALSE;
  *formula = frond_formula_parse_with (value.text, self->parameters, &where, &cause);
  return *formula != NULL || fail_in_value (self, &value, where.start, cause);
}

gboolean
frond_key_take_complex (FrondKeyReader *self, const char *name, FrondFormula **x, FrondFormula **y)
{
  g_auto (Value) value = { 0 };
  g_autoptr (GError) cause = NULL;
  FrondSpan where = { 0 };

  return take_value (self, name, &value)
         && (frond_formula_parse_complex (value.text, self->parameters, x, y, &where, &cause)
             || fail_in_value (self, &value, where.start, cause));
}

static gboolean
find_word (const char *text, const char *const *words, guint *index)
{
  for (guint i = 0; words[i] != NULL; i++)
    if (frond_key_names_match (text, words[i]))
      {
        *index = i;
        return TRUE;
      }
  return FALSE;
}

guint
frond_key_take_choice (FrondKeyReader *self,
                       const char *name,
                       const char *const *words,
                       guint fallback)
{
  g_auto (Value) value = { 0 };
  guint choice = fallback;

  if (take_value (self, name, &value)
      && !find_word (frond_input_simplify (value.text), words, &choice))
    {
      g_autofree char *excerpt = frond_input_excerpt (value.text);
      g_autofree char *list = g_strjoinv (", ", (char **) words);

      frond_key_refuse (self, _ ("“%s” is not one of: %s"), excerpt, list);
    }
  return choice;
}

gboolean
frond_key_take_boolean (FrondKeyReader *self, const char *name, gboolean *value)
{
  static const char *const words[] = { "false", "true", "no", "yes", "0", "1", NULL };
  guint choice = frond_key_take_choice (self, name, words, G_MAXUINT);

  if (choice != G_MAXUINT)
    *value = choice % 2 == 1;
  return choice != G_MAXUINT;
}

gboolean
frond_key_take_colour (FrondKeyReader *self, const char *name, FrondColour *colour)
{
  g_auto (Value) value = { 0 };
  const char *digits;
  guint64 bits;

  if (!take_value (self, name, &value))
    return FALSE;
  digits = value.text + (*value.text == '#');
  if (strlen (digits) != 6 || !g_ascii_string_to_unsigned (digits, 16, 0, 0xffffff, &bits, NULL))
    return frond_key_refuse (self, _ ("A colour is written as #rrggbb"));
  *colour = (FrondColour){ bits >> 16, (bits >> 8) & 0xff, bits & 0xff };
  return TRUE;
}

gboolean
frond_key_take_count (FrondKeyReader *self, const char *name, guint min, guint max, guint *count)
{
  g_auto (Value) value = { 0 };
  FrondNumber number;

  if (!take_value (self, name, &value))
    return FALSE;
  if (!frond_number_parse (value.text, &number, NULL, NULL) || number.value != floor (number.value)
      || number.value < min || number.value > max)
    return frond_key_refuse (self, _ ("A whole number from %u to %u is needed"), min, max);
  *count = (guint) number.value;
  return TRUE;
}

gboolean
frond_key_take_weight (FrondKeyReader *self,
                       const char *name,
                       FrondMeasure measure,
                       FrondNumber *weight)
{
  g_auto (Value) value = { 0 };
  g_autoptr (GError) cause = NULL;
  FrondSpan where = { 0 };

  return take_value (self, name, &value)
         && (frond_weight_parse_with (value.text, self->parameters, measure, weight, &where, &cause)
             || fail_in_value (self, &value, where.start, cause));
}

/* The spans between `separators`, stopping once there are more than `max`. Empty ones count only
 * between other separators than spaces. */
static GArray *
split (const char *text, const char *separators, guint max)
{
  GArray *items = g_array_new (FALSE, FALSE, sizeof (FrondSpan));
  gboolean by_spaces = *separators == ' ';

  for (const char *c = text; *c != '\0' && items->len <= max;)
    {
      gsize length = frond_input_span_outside_brackets (c, separators);
      FrondSpan item = { c - text, c - text + length };

      if (by_spaces && length > 0 && c[length - 1] == ',')
        item.end--;
      if (!by_spaces || item.end > item.start)
        g_array_append_val (items, item);
      c += length + (c[length] != '\0');
    }
  return items;
}

/* Semicolons part a list. Without any, spaces or commas do, if that gives the right count. */
static GArray *
split_list (const char *text, guint count)
{
  static const char *const separators[] = { ";", " \t", "," };
  guint n_kinds = strchr (text, ';') != NULL ? 1 : G_N_ELEMENTS (separators);

  for (guint i = 0; i < n_kinds; i++)
    {
      g_autoptr (GArray) items = split (text, separators[i], count);

      if (items->len == count)
        return g_steal_pointer (&items);
    }
  return NULL;
}

static gboolean
parse_item (
    FrondKeyReader *self, const Value *value, FrondSpan item, gboolean finite, FrondNumber *number)
{
  g_autofree char *text = g_strndup (value->text + item.start, item.end - item.start);
  g_autoptr (GError) cause = NULL;
  FrondSpan where = { 0 };
  const char *trimmed = frond_input_trim (text);

  if (frond_input_read_decimal (trimmed, number))
    return TRUE;
  if (!finite && (g_str_equal (trimmed, "inf") || g_str_equal (trimmed, "-inf")))
    {
      number->value = g_ascii_strtod (trimmed, NULL);
      return TRUE;
    }
  return frond_number_parse (trimmed, number, &where, &cause)
         || fail_in_value (self, value, item.start + (trimmed - text) + where.start, cause);
}

static gboolean
take_list (
    FrondKeyReader *self, const char *name, guint count, gboolean finite, FrondNumber *numbers)
{
  g_auto (Value) value = { 0 };
  g_autoptr (GArray) items = NULL;

  if (!take_value (self, name, &value))
    return FALSE;
  items = split_list (value.text, count);
  if (items == NULL)
    return frond_key_refuse (self, _ ("%u numbers are needed, with “;” between them"), count);
  for (guint i = 0; i < count; i++)
    if (!parse_item (self, &value, g_array_index (items, FrondSpan, i), finite, &numbers[i]))
      return FALSE;
  return TRUE;
}

gboolean
frond_key_take_numbers (FrondKeyReader *self, const char *name, guint count, FrondNumber *numbers)
{
  return take_list (self, name, count, TRUE, numbers);
}

gboolean
frond_key_take_doubles (FrondKeyReader *self, const char *name, guint count, double *values)
{
  g_autofree FrondNumber *numbers = g_new0 (FrondNumber, count);

  if (!take_list (self, name, count, FALSE, numbers))
    return FALSE;
  for (guint i = 0; i < count; i++)
    values[i] = numbers[i].value;
  return TRUE;
}

gboolean
frond_key_take_points (FrondKeyReader *self, const char *name, GBytes **points)
{
  g_auto (Value) value = { 0 };
  g_autoptr (GArray) items = NULL;
  g_autofree double *coordinates = NULL;

  if (!take_value (self, name, &value))
    return FALSE;
  items = split (value.text, ";", 2 * FROND_MAX_START_POINTS);
  if (items->len == 0 || items->len % 2 != 0 || items->len > 2 * FROND_MAX_START_POINTS)
    return frond_key_refuse (self, _ ("A list x;y;x;y… of at most %d points is needed"),
                             FROND_MAX_START_POINTS);
  coordinates = g_new (double, items->len);
  for (guint i = 0; i < items->len; i++)
    {
      FrondNumber number;

      if (!parse_item (self, &value, g_array_index (items, FrondSpan, i), TRUE, &number))
        return FALSE;
      coordinates[i] = number.value;
    }
  *points = g_bytes_new_take (g_steal_pointer (&coordinates), items->len * sizeof (double));
  return TRUE;
}

static void
clear_item (FrondKeyItem *item)
{
  g_free (item->text);
}

GArray *
frond_key_take_items (FrondKeyReader *self, const char *name, const char *separators)
{
  g_autofree char *copy = NULL;
  GArray *items;

  if (!take_key (self, name))
    return NULL;
  copy = copy_without_comment (*self->key->value != '#' ? self->key->value : "");
  items = g_array_new (FALSE, FALSE, sizeof (FrondKeyItem));
  g_array_set_clear_func (items, (GDestroyNotify) clear_item);
  for (guint start = 0, column = self->key->column; copy[start] != '\0';)
    {
      const gsize length = strcspn (copy + start, separators);
      g_autofree char *part = g_strndup (copy + start, length);
      const guint width = g_utf8_strlen (part, -1);
      char *text = frond_input_trim (part);

      if (*text != '\0')
        {
          const FrondKeyItem item = { frond_key_unescape (unquote (text)),
                                      column + g_utf8_strlen (part, text - part) };

          g_array_append_val (items, item);
        }
      start += length + (copy[start + length] != '\0');
      column += width + 1;
    }
  return items;
}

static void
take_each (FrondKeyReader *self,
           FrondSystem *system,
           void (*use) (FrondKeyReader *self, const Value *value, FrondSystem *system))
{
  for (guint i = 0; self->error == NULL && i < self->group->keys->len; i++)
    {
      FrondKey *key = &g_array_index (self->group->keys, FrondKey, i);
      g_auto (Value) value = { 0 };

      if (key->name == NULL)
        continue;
      key->taken = TRUE;
      self->key = key;
      if (get_value (self, &value))
        use (self, &value, system);
      else
        frond_key_refuse (self, _ ("A value is needed here"));
    }
}

static void
use_parameter (FrondKeyReader *self, const Value *value, FrondSystem *system)
{
  g_autoptr (GError) cause = NULL;
  FrondSpan where = { 0 };

  if (!frond_system_add_parameter (system, self->key->name, value->text, &where, &cause))
    fail_in_value (self, value, where.start, cause);
}

void
frond_key_take_parameters (FrondKeyReader *self, FrondSystem *system)
{
  take_each (self, system, use_parameter);
}

static void
use_range (FrondKeyReader *self, const Value *value, FrondSystem *system)
{
  g_autoptr (GArray) items = split_list (value->text, 2);
  g_autoptr (GError) cause = NULL;
  FrondConstant ends[2];

  if (items == NULL)
    {
      frond_key_refuse (self, _ ("%u numbers are needed, with “;” between them"), 2);
      return;
    }
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++)
    {
      FrondSpan item = g_array_index (items, FrondSpan, i), where = { 0 };
      g_autofree char *text = g_strndup (value->text + item.start, item.end - item.start);

      if (!frond_constant_parse (text, NULL, &ends[i], &where, &cause))
        {
          fail_in_value (self, value, item.start + where.start, cause);
          return;
        }
    }
  if (!frond_system_set_parameter_range (system, self->key->name, &ends[0], &ends[1], &cause))
    fail_in_value (self, value, 0, cause);
}

void
frond_key_take_ranges (FrondKeyReader *self, FrondSystem *system)
{
  take_each (self, system, use_range);
}

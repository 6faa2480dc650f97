#include "frond-key-file.h"

#include "frond-input.h"
#include "frond-notices.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  MAX_LINES = 200000,
};

typedef struct
{
  GPtrArray *groups;
  const char *first;
  GArray *comments; /* just read; they go with the key or header that follows at once */
} Parser;

static void
clear_key (FrondKey *key)
{
  g_free (key->text);
  g_free (key->name);
}

static void
free_group (FrondKeyGroup *group)
{
  for (guint i = 0; i < group->keys->len; i++)
    clear_key (&g_array_index (group->keys, FrondKey, i));
  g_array_unref (group->keys);
  g_free (group->name);
  g_free (group);
}

static void
add_group (Parser *self, const char *name, guint line)
{
  FrondKeyGroup *group = g_new (FrondKeyGroup, 1);

  *group = (FrondKeyGroup){ g_strdup (name), line, g_array_new (FALSE, FALSE, sizeof (FrondKey)) };
  g_ptr_array_add (self->groups, group);
}

/* Returns the keys of the last group, which now end with the waiting comments. */
static GArray *
attach_comments (Parser *self, guint line)
{
  FrondKeyGroup *group;

  if (self->groups->len == 0)
    add_group (self, self->first, line);
  group = g_ptr_array_index (self->groups, self->groups->len - 1);
  g_array_append_vals (group->keys, self->comments->data, self->comments->len);
  g_array_set_size (self->comments, 0);
  return group->keys;
}

static gboolean
is_comment (const char *text)
{
  return *text == '#' || *text == ';' || g_str_has_prefix (text, "//");
}

static void
add_comment (Parser *self, const char *text, guint line)
{
  FrondKey comment = { .text = g_strconcat (*text == '#' ? "" : "# ", text, NULL), .line = line };

  g_array_append_val (self->comments, comment);
}

static gboolean
add_header (Parser *self, char *text, guint line, GError **error)
{
  char *close = strchr (text, ']');
  const char *rest = close != NULL ? frond_input_trim (close + 1) : NULL;

  if (rest == NULL || (*rest != '\0' && !is_comment (rest)))
    return frond_fail_at (error, FROND_ERROR_SYNTAX, line,
                          _ ("The name of a group stands alone between “[” and “]”"));
  *close = '\0';
  add_group (self, frond_input_trim (text + 1), line);
  if (*rest != '\0')
    add_comment (self, rest, line);
  attach_comments (self, line);
  return TRUE;
}

static void
add_key (Parser *self, const char *start, char *text, guint line)
{
  GArray *keys = attach_comments (self, line);
  FrondKey key = { .text = g_strdup (text), .line = line };
  char *equals = strchr (text, '=');
  const char *value = frond_input_trim (equals + 1);

  key.value = key.text + (value - text);
  key.column = g_utf8_pointer_to_offset (start, value) + 1;
  *equals = '\0';
  key.name = g_strdup (frond_input_trim (text));
  g_array_append_val (keys, key);
}

static gboolean
parse_line (Parser *self, char *start, guint line, GError **error)
{
  char *text = frond_input_trim (start);
  g_autofree char *excerpt = NULL;

  if (*text == '[')
    return add_header (self, text, line, error);
  if (*text == '\0')
    {
      if (self->groups->len > 0)
        attach_comments (self, line);
    }
  else if (!is_comment (text) && *text != '=' && strchr (text, '=') != NULL)
    add_key (self, start, text, line);
  else if (is_comment (text) || self->groups->len == 0) /* a title is as good as a comment */
    add_comment (self, text, line);
  else
    {
      excerpt = frond_input_excerpt (text);
      return frond_fail_at (error, FROND_ERROR_SYNTAX, line,
                            _ ("“%s” is not of the form Key=value"), excerpt);
    }
  return TRUE;
}

GPtrArray *
frond_key_file_parse (const char *text, const char *first, GError **error)
{
  g_autoptr (GArray) comments = g_array_new (FALSE, FALSE, sizeof (FrondKey));
  Parser self = { g_ptr_array_new_with_free_func ((GDestroyNotify) free_group), first, comments };
  g_auto (FrondLines) lines = frond_lines_begin (text);
  char *line;

  while ((line = frond_lines_next (&lines)) != NULL)
    {
      if (lines.number > MAX_LINES)
        {
          frond_fail (error, FROND_ERROR_TOO_LARGE, _ ("A .frond file can have at most %d lines"),
                      MAX_LINES);
          break;
        }
      if (!parse_line (&self, line, lines.number, error))
        error = NULL; /* only the first mistake is told */
    }
  if (comments->len > 0)
    attach_comments (&self, lines.number);
  return self.groups;
}

gboolean
frond_key_names_match (const char *a, const char *b)
{
  for (;; a++, b++)
    {
      a += strspn (a, " \t_-");
      b += strspn (b, " \t_-");
      if (g_ascii_tolower (*a) != g_ascii_tolower (*b))
        return FALSE;
      if (*a == '\0')
        return TRUE;
    }
}

void
frond_key_group_append_untaken (const FrondKeyGroup *self, GString *text)
{
  for (guint i = 0; i < self->keys->len; i++)
    {
      const FrondKey *key = &g_array_index (self->keys, FrondKey, i);

      if (!key->taken)
        g_string_append_c (g_string_append (text, key->text), '\n');
    }
}

static const char escape_letters[] = "snrt\\";
static const char escaped_characters[] = " \n\r\t\\";

/* The character that "\uXXXX" at `c` stands for, or 0. */
static gunichar
read_code_point (const char *c)
{
  gunichar character = 0;

  if (c[0] != '\\' || c[1] != 'u')
    return 0;
  for (guint i = 2; i < 6; i++)
    {
      if (!g_ascii_isxdigit (c[i]))
        return 0;
      character = character * 16 + g_ascii_xdigit_value (c[i]);
    }
  return g_unichar_validate (character) ? character : 0;
}

char *
frond_key_unescape (const char *value)
{
  GString *text = g_string_new (NULL);

  for (const char *c = value; *c != '\0'; c++)
    {
      const char *letter = c[0] == '\\' && c[1] != '\0' ? strchr (escape_letters, c[1]) : NULL;
      gunichar character = read_code_point (c);

      if (letter != NULL)
        {
          g_string_append_c (text, escaped_characters[letter - escape_letters]);
          c++;
        }
      else if (character != 0)
        {
          g_string_append_unichar (text, character);
          c += 5;
        }
      else
        g_string_append_c (text, *c);
    }
  return g_string_free (text, FALSE);
}

/* Whether decoding or trimming would change the character. */
static gboolean
is_fragile (gunichar character, gboolean at_an_end)
{
  GUnicodeType type = g_unichar_type (character);

  if (type == G_UNICODE_CONTROL || type == G_UNICODE_LINE_SEPARATOR
      || type == G_UNICODE_PARAGRAPH_SEPARATOR || character == 0xfeff)
    return TRUE;
  return at_an_end && character <= 0xffff
         && (type == G_UNICODE_SPACE_SEPARATOR || type == G_UNICODE_FORMAT);
}

void
frond_key_append_escaped (GString *text, const char *value)
{
  for (const char *c = value; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);
      const char *plain = strchr (escaped_characters, *c);

      if (*c != '\\' && !is_fragile (character, c == value || *g_utf8_next_char (c) == '\0'))
        g_string_append_unichar (text, character);
      else if (plain != NULL)
        g_string_append_printf (text, "\\%c", escape_letters[plain - escaped_characters]);
      else
        g_string_append_printf (text, "\\u%04x", character);
    }
}

void
frond_key_append_item (GString *text, const char *item)
{
  g_autoptr (GString) escaped = g_string_new (*item == '\0' ? "\"\"" : NULL);

  frond_key_append_escaped (escaped, item);
  for (const char *c = escaped->str; *c != '\0'; c++)
    if (*item != '\0' && strchr (";#\"", *c) != NULL)
      g_string_append_printf (text, "\\u%04x", (guint) *c);
    else
      g_string_append_c (text, *c);
}

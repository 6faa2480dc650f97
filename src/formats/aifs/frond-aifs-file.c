#include "frond-aifs-file.h"

#include "frond-input.h"
#include "frond-notices.h"

#include <glib/gi18n-lib.h>
#include <string.h>

#define NAME_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_"

enum
{
  MAX_DEFINITIONS = 2000000,
};

typedef struct
{
  FrondAifsFile *file;
  FrondAifsBlock *block;
  FrondAifsDefinition definition; /* in hand, if it has a name; its text is in `text` */
  GString *text;
  guint last_line; /* of that text */
  guint n_definitions;
} Parser;

static gboolean
has_line (const char *text, const char *pattern)
{
  return g_regex_match_simple (pattern, text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
}

/* Python has lines such as "@name" too, and PHP has "$dim =". */
gboolean
frond_aifs_recognise (const char *text)
{
  if (strchr (text, '@') == NULL)
    return FALSE;
  return has_line (text, "^@@(?:version\\b|import\\b|[ \\t]*+$)")
         || (has_line (text, "^[ \\t]*+\\$dim[ \\t]*+=")
             && has_line (text, "^[ \\t]*+@[\\w:]*+[ \\t]*+(?:#|$)"));
}

gsize
frond_aifs_span_name (const char *text)
{
  if (*text != '$' && *text != '_' && !g_ascii_isalpha (*text))
    return 0;
  return 1 + strspn (text + 1, NAME_CHARACTERS);
}

static void
clear_definition (FrondAifsDefinition *definition)
{
  g_free (definition->name);
  g_free (definition->text);
}

static void
free_block (FrondAifsBlock *block)
{
  g_free (block->id);
  g_free (block->parent);
  g_array_unref (block->definitions);
  g_free (block);
}

static void
end_definition (Parser *self)
{
  if (self->definition.name == NULL)
    return;
  self->definition.text = g_strdup (self->text->str);
  g_array_append_val (self->block->definitions, self->definition);
  self->definition.name = NULL;
}

static char *
copy_unless_empty (char *text)
{
  text = frond_input_trim (text);
  return *text != '\0' ? g_strdup (text) : NULL;
}

static void
begin_block (Parser *self, char *header, guint line)
{
  char *colon = strchr (header, ':');
  FrondAifsBlock *block = g_new0 (FrondAifsBlock, 1);

  end_definition (self);
  if (colon != NULL)
    {
      block->parent = copy_unless_empty (colon + 1);
      *colon = '\0';
    }
  block->id = copy_unless_empty (header);
  block->line = line;
  block->definitions = g_array_new (FALSE, FALSE, sizeof (FrondAifsDefinition));
  g_array_set_clear_func (block->definitions, (GDestroyNotify) clear_definition);
  g_ptr_array_add (self->file->blocks, block);
  if (block->id != NULL && !g_hash_table_contains (self->file->by_id, block->id))
    g_hash_table_insert (self->file->by_id, block->id, block);
  self->block = block;
}

/* "&name" is evaluated at each use, which gives the same value wherever nothing is random. */
static gboolean
begin_definition (Parser *self, char *text, guint line)
{
  const char *name = text + (*text == '&');
  const gsize length = frond_aifs_span_name (name);
  char *equals = strchr (text, '=');

  if (length == 0 || name + length + strspn (name + length, " \t") != equals)
    return FALSE;
  end_definition (self);
  self->definition = (FrondAifsDefinition){ g_strndup (name, length), NULL, line };
  g_string_assign (self->text, frond_input_trim (equals + 1));
  self->last_line = line;
  self->n_definitions++;
  return TRUE;
}

static gboolean
parse_line (Parser *self, char *text, guint line, GError **error)
{
  g_autofree char *excerpt = NULL;

  text[strcspn (text, "#")] = '\0';
  text = frond_input_trim (frond_input_simplify (text));
  if (g_str_has_prefix (text, "@@import"))
    return frond_fail_at (
        error, FROND_ERROR_UNSUPPORTED, line,
        _ ("Frond does not follow @@import; paste that file’s blocks in its place"));
  if (*text == '\0' || g_str_has_prefix (text, "@@"))
    return TRUE;
  if (*text == '@')
    begin_block (self, text + 1, line);
  /* What stands before the first block is a title. */
  if (*text == '@' || self->block == NULL || begin_definition (self, text, line))
    return TRUE;
  if (self->definition.name != NULL && strchr (text, '=') == NULL)
    {
      for (; self->last_line < line; self->last_line++)
        g_string_append_c (self->text, '\n');
      g_string_append (self->text, text);
      return TRUE;
    }
  excerpt = frond_input_excerpt (text);
  return frond_fail_at (error, FROND_ERROR_SYNTAX, line, _ ("“%s” is not of the form name=value"),
                        excerpt);
}

/* A bare "@@" ends a script. */
static gboolean
check_no_script (const char *text, GError **error)
{
  g_auto (FrondLines) lines = frond_lines_begin (text);
  guint first = 0;
  char *line;

  while ((line = frond_lines_next (&lines)) != NULL)
    {
      line = frond_input_trim (line);
      if (first != 0 && g_str_equal (line, "@@"))
        return frond_fail_at (
            error, FROND_ERROR_UNSUPPORTED, first,
            _ ("This AIFS file begins with JavaScript, which Frond does not run"));
      if (first == 0 && *line != '\0' && *line != '#' && *line != '@')
        first = lines.number;
    }
  return TRUE;
}

gboolean
frond_aifs_file_parse (FrondAifsFile *self, const char *text, GError **error)
{
  g_autoptr (GString) value = g_string_new (NULL);
  g_auto (FrondLines) lines = frond_lines_begin (text);
  Parser parser = { self, .text = value };
  gboolean ok = check_no_script (text, error);
  char *line;

  self->blocks = g_ptr_array_new_with_free_func ((GDestroyNotify) free_block);
  self->by_id = g_hash_table_new (g_str_hash, g_str_equal);
  while (ok && (line = frond_lines_next (&lines)) != NULL)
    if (parser.n_definitions + self->blocks->len == MAX_DEFINITIONS)
      ok = frond_fail_at (error, FROND_ERROR_TOO_LARGE, lines.number,
                          _ ("An AIFS file can have at most %d blocks and definitions"),
                          MAX_DEFINITIONS);
    else
      ok = parse_line (&parser, line, lines.number, error);
  end_definition (&parser);
  return ok;
}

void
frond_aifs_file_clear (FrondAifsFile *self)
{
  g_clear_pointer (&self->by_id, g_hash_table_unref);
  g_clear_pointer (&self->blocks, g_ptr_array_unref);
}

const FrondAifsDefinition *
frond_aifs_block_find (const FrondAifsBlock *self, const char *name)
{
  for (guint i = 0; i < self->definitions->len; i++)
    if (g_str_equal (g_array_index (self->definitions, FrondAifsDefinition, i).name, name))
      return &g_array_index (self->definitions, FrondAifsDefinition, i);
  return NULL;
}

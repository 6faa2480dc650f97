#include "frond-aifs-scope.h"

#include "frond-input.h"

#include <glib/gi18n-lib.h>
#include <string.h>

enum
{
  BINDING_WORK = 16,
};

gboolean
frond_aifs_scope_descend (FrondAifsScope *self)
{
  if (++self->depth > FROND_AIFS_MAX_DEPTH)
    frond_aifs_fail (self->space, FROND_ERROR_TOO_LARGE,
                     _ ("The definitions are nested too deeply"));
  return frond_aifs_spend (self->space, 1);
}

static void
bind (FrondAifsScope *self, const FrondAifsBlock *block, const FrondAifsDefinition *definition)
{
  FrondAifsBinding *binding = frond_aifs_scope_find (self, definition->name);

  self->space->line = definition->line;
  if (binding == NULL)
    {
      binding = g_new (FrondAifsBinding, 1);
      g_hash_table_insert (self->by_name, definition->name, binding);
      if (*definition->name != '$')
        g_ptr_array_add (self->variables, binding);
    }
  else if (binding->block == block && !g_str_equal (binding->definition->text, definition->text))
    frond_aifs_fail (self->space, FROND_ERROR_INVALID,
                     _ ("This name was already defined on line %u"), binding->definition->line);
  *binding = (FrondAifsBinding){ definition, block };
}

static void
bind_block (FrondAifsScope *self, const FrondAifsBlock *block)
{
  const FrondAifsBlock *parent =
      block->parent != NULL ? g_hash_table_lookup (self->file->by_id, block->parent) : NULL;

  self->space->line = block->line;
  if (block->parent != NULL && parent == NULL)
    {
      g_autofree char *excerpt = frond_input_excerpt (block->parent);

      frond_aifs_fail (self->space, FROND_ERROR_INVALID,
                       _ ("There is no block “%s” to inherit from"), excerpt);
    }
  if (frond_aifs_scope_descend (self) && parent != NULL)
    bind_block (self, parent);
  self->depth--;
  for (guint i = 0; i < block->definitions->len; i++)
    {
      const FrondAifsDefinition *definition =
          &g_array_index (block->definitions, FrondAifsDefinition, i);

      if (!frond_aifs_spend (self->space, BINDING_WORK + strlen (definition->name) / 8))
        return;
      bind (self, block, definition);
    }
}

FrondAifsScope
frond_aifs_scope_begin (const FrondAifsFile *file,
                        const FrondAifsBlock *block,
                        FrondAifsSpace *space)
{
  FrondAifsScope self = { file, space, g_ptr_array_new (),
                          g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free),
                          g_ptr_array_new () };

  bind_block (&self, block);
  return self;
}

void
frond_aifs_scope_clear (FrondAifsScope *self)
{
  g_clear_pointer (&self->variables, g_ptr_array_unref);
  g_clear_pointer (&self->by_name, g_hash_table_unref);
  g_clear_pointer (&self->sets, g_ptr_array_unref);
}

FrondAifsBinding *
frond_aifs_scope_find (const FrondAifsScope *self, const char *name)
{
  return g_hash_table_lookup (self->by_name, name);
}

/* Moves `text` past the next word or sign, and returns the variable that it names, if any. */
static FrondAifsBinding *
take_variable (const FrondAifsScope *self, const char **text)
{
  const gsize length = frond_aifs_span_name (*text);
  g_autofree char *name = length > 0 ? g_strndup (*text, length) : NULL;
  char *end = (char *) *text + MAX (length, 1);

  if (g_ascii_isdigit (**text))
    g_ascii_strtod (*text, &end);
  *text = end;
  return name != NULL && *name != '$' && end[strspn (end, " \t")] != '('
             ? frond_aifs_scope_find (self, name)
             : NULL;
}

gboolean
frond_aifs_scope_is_set (FrondAifsScope *self, FrondAifsBinding *binding)
{
  const char *text = binding->definition->text;
  gboolean found = FALSE;

  if (binding->role != FROND_AIFS_ROLE_UNKNOWN)
    return binding->role == FROND_AIFS_ROLE_SET;
  /* Whatever comes back here meanwhile is on a cycle. */
  binding->role = FROND_AIFS_ROLE_SET;
  if (frond_aifs_scope_descend (self) && frond_aifs_spend (self->space, strlen (text)))
    while (!found && *text != '\0')
      {
        FrondAifsBinding *used = take_variable (self, &text);

        found = used != NULL && frond_aifs_scope_is_set (self, used);
      }
  self->depth--;
  binding->role = found ? FROND_AIFS_ROLE_SET : FROND_AIFS_ROLE_VALUE;
  return found;
}

#include "frond-aifs-evaluator.h"

#include "frond-aifs-functions.h"
#include "frond-input.h"
#include "frond-size-limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef FrondAifsValue Value;

typedef struct
{
  FrondAifsScope *scope;
  FrondAifsSpace *space;
  const char *rest;
} Parser;

static const Value *parse_union (Parser *self);

static char
peek (Parser *self)
{
  for (; g_ascii_isspace (*self->rest); self->rest++)
    self->space->line += *self->rest == '\n';
  return *self->rest;
}

/* Returns the sign, or else 0. Nothing is taken after an error, which ends every loop. */
static char
take (Parser *self, const char *signs)
{
  if (self->space->error != NULL || peek (self) == '\0' || strchr (signs, *self->rest) == NULL)
    return '\0';
  return *self->rest++;
}

static const Value *
fail_here (Parser *self)
{
  g_autofree char *excerpt = NULL;

  if (peek (self) == '\0')
    return frond_aifs_fail (self->space, FROND_ERROR_SYNTAX, _ ("The definition ends too soon"));
  excerpt = frond_input_excerpt (self->rest);
  return frond_aifs_fail (self->space, FROND_ERROR_SYNTAX,
                          _ ("Frond cannot read the definition from “%s” on"), excerpt);
}

static gboolean
expect (Parser *self, const char *sign)
{
  if (!take (self, sign))
    fail_here (self);
  return self->space->error == NULL;
}

/* After the opening bracket. */
static GPtrArray *
parse_items (Parser *self, const char *closing)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  do
    if (peek (self) != *closing)
      g_ptr_array_add (items, (gpointer) parse_union (self));
  while (take (self, ","));
  return expect (self, closing) ? g_steal_pointer (&items) : NULL;
}

/* Up to the comma or bracket that ends it, which is returned. */
static char
skip_item (Parser *self)
{
  const char *start = self->rest;

  for (int depth = 0; peek (self) != '\0' && (depth > 0 || strchr (",)", *self->rest) == NULL);
       self->rest++)
    depth +=
        (*self->rest == '(' || *self->rest == '[') - (*self->rest == ')' || *self->rest == ']');
  frond_aifs_spend (self->space, (self->rest - start) / 8);
  return *self->rest;
}

static guint
count_items (Parser *self)
{
  const guint line = self->space->line;
  Parser ahead = *self;
  guint count = 1;

  while (skip_item (&ahead) == ',' && take (&ahead, ","))
    count++;
  self->space->line = line;
  return count;
}

/* if (condition, value, …, otherwise), of which only the value that is chosen is worked out. */
static const Value *
parse_choice (Parser *self, guint count)
{
  const Value *value = parse_union (self);
  double condition = 0;

  for (; count > 2 && frond_aifs_get_number (self->space, value, &condition) && expect (self, ",");
       count -= 2)
    {
      if (condition > 0)
        count = 2;
      else if (skip_item (self) == ',')
        self->rest++;
      value = parse_union (self);
    }
  while (take (self, ","))
    skip_item (self);
  return expect (self, ")") ? value : NULL;
}

/* The arguments take the place of the block's first variables, and its last is the result. */
static const Value *
call_block (Parser *self, const FrondAifsBlock *block, const GPtrArray *arguments)
{
  const guint line = self->space->line;
  g_auto (FrondAifsScope) scope = frond_aifs_scope_begin (self->scope->file, block, self->space);
  const GPtrArray *variables = scope.variables;

  self->space->line = line;
  scope.depth = self->scope->depth;
  if (arguments->len >= variables->len)
    return frond_aifs_fail (self->space, FROND_ERROR_INVALID,
                            _ ("The block on line %u takes fewer arguments"), block->line);
  for (guint i = 0; i < arguments->len; i++)
    {
      FrondAifsBinding *binding = variables->pdata[i];

      binding->role = FROND_AIFS_ROLE_VALUE;
      binding->value = arguments->pdata[i];
    }
  if (frond_aifs_scope_is_set (&scope, variables->pdata[variables->len - 1]))
    return frond_aifs_fail (self->space, FROND_ERROR_UNSUPPORTED,
                            _ ("Frond does not read a call of a block that makes a set"));
  return frond_aifs_use (&scope, variables->pdata[variables->len - 1]);
}

static const Value *
parse_call (Parser *self, const char *name)
{
  const FrondAifsBlock *block = g_hash_table_lookup (self->scope->file->by_id, name);
  const guint count = g_str_equal (name, "if") ? count_items (self) : 0;
  g_autoptr (GPtrArray) arguments = NULL;

  if (count >= 3 && count % 2 == 1)
    return parse_choice (self, count);
  arguments = parse_items (self, ")");
  if (arguments == NULL)
    return NULL;
  return block != NULL ? call_block (self, block, arguments)
                       : frond_aifs_call (self->space, name, arguments);
}

static const Value *
parse_name (Parser *self, gsize length)
{
  g_autofree char *name = g_strndup (self->rest, length);
  FrondAifsBinding *binding = *name != '$' ? frond_aifs_scope_find (self->scope, name) : NULL;
  g_autofree char *excerpt = NULL;
  const Value *value;

  self->rest += length;
  if (take (self, "("))
    value = parse_call (self, name);
  else
    value = binding != NULL ? frond_aifs_use (self->scope, binding)
                            : frond_aifs_get_constant (self->space, name);
  if (value != NULL || self->space->error != NULL)
    return value;
  excerpt = frond_input_excerpt (name);
  return frond_aifs_fail (self->space, FROND_ERROR_UNSUPPORTED,
                          *name == '$' ? _ ("Frond does not read IFStile’s “%s”")
                                       : _ ("“%s” is not defined, or not for this use"),
                          excerpt);
}

static const Value *
parse_primary (Parser *self)
{
  const char first = peek (self);
  g_autoptr (GPtrArray) items = NULL;
  const Value *value;
  char *end;

  if (frond_aifs_span_name (self->rest) > 0)
    return parse_name (self, frond_aifs_span_name (self->rest));
  if (take (self, "["))
    {
      items = parse_items (self, "]");
      return items != NULL ? frond_aifs_new_list (self->space, items) : NULL;
    }
  if (take (self, "("))
    {
      value = parse_union (self);
      return expect (self, ")") ? value : NULL;
    }
  if (!g_ascii_isdigit (first == '.' ? self->rest[1] : first))
    return fail_here (self);
  value = frond_aifs_new_number (self->space, g_ascii_strtod (self->rest, &end));
  self->rest = end;
  return value;
}

/* A negative index counts from the end. */
static const Value *
parse_index (Parser *self, const Value *list)
{
  double index = 0;

  if (!frond_aifs_get_number (self->space, parse_union (self), &index) || !expect (self, "]"))
    return NULL;
  if (list->kind != FROND_AIFS_LIST || index != floor (index) || index >= list->count
      || -index > list->count)
    return frond_aifs_fail (self->space, FROND_ERROR_INVALID,
                            _ ("There is no item with this index"));
  return list->items[(guint) (index < 0 ? index + list->count : index)];
}

static const Value *parse_factor (Parser *self);

static const Value *
parse_power (Parser *self)
{
  const Value *value = parse_primary (self);

  while (value != NULL && take (self, "["))
    value = parse_index (self, value);
  return take (self, "^") ? frond_aifs_operate (self->space, value, '^', parse_factor (self))
                          : value;
}

static const Value *
parse_factor (Parser *self)
{
  static const Value minus_one = { FROND_AIFS_NUMBER, -1 };
  const char sign = take (self, "+-");
  const Value *value = NULL;

  if (frond_aifs_scope_descend (self->scope))
    value = sign != '\0' ? parse_factor (self) : parse_power (self);
  self->scope->depth--;
  return sign == '-' ? frond_aifs_operate (self->space, &minus_one, '*', value) : value;
}

static const Value *
parse_chain (Parser *self, const char *signs, const Value *(*parse_operand) (Parser *self))
{
  const Value *value = parse_operand (self);
  char sign;

  while ((sign = take (self, signs)) != '\0')
    value = frond_aifs_operate (self->space, value, sign, parse_operand (self));
  return value;
}

static const Value *
parse_product (Parser *self)
{
  return parse_chain (self, "*/%", parse_factor);
}

static const Value *
parse_union (Parser *self)
{
  const Value *first = parse_chain (self, "+-", parse_product);
  g_autoptr (GPtrArray) parts = NULL;

  if (peek (self) != '|')
    return first;
  parts = g_ptr_array_new ();
  g_ptr_array_add (parts, (gpointer) first);
  while (take (self, "|"))
    g_ptr_array_add (parts, (gpointer) parse_chain (self, "+-", parse_product));
  return frond_aifs_unite (self->space, parts);
}

const Value *
frond_aifs_evaluate (FrondAifsScope *scope, const FrondAifsDefinition *definition)
{
  Parser self = { scope, scope->space, definition->text };
  const Value *value;

  self.space->line = definition->line;
  if (!frond_aifs_spend (self.space, strlen (definition->text) / 8))
    return NULL;
  value = parse_union (&self);
  if (peek (&self) != '\0')
    fail_here (&self);
  self.space->line = definition->line;
  return self.space->error == NULL ? value : NULL;
}

const Value *
frond_aifs_use (FrondAifsScope *scope, FrondAifsBinding *binding)
{
  const guint line = scope->space->line;

  if (binding->value != NULL)
    return binding->value;
  if (!frond_aifs_scope_is_set (scope, binding))
    binding->value = frond_aifs_evaluate (scope, binding->definition);
  else if (scope->sets->len == FROND_MAX_SETS)
    frond_aifs_fail (scope->space, FROND_ERROR_TOO_LARGE, _ ("A system can have at most %d sets"),
                     FROND_MAX_SETS);
  else
    {
      binding->value = frond_aifs_new_set (scope->space, scope->sets->len);
      g_ptr_array_add (scope->sets, binding);
    }
  scope->space->line = line;
  return binding->value;
}

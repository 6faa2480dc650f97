#include "frond-joint-program.h"

#include <string.h>

/* Two values are the same if their keys are. */
typedef struct
{
  guint64 op, detail, operands[2];
} Key;

typedef struct
{
  Key key;
  FrondInstruction instruction;
  gsize last_use; /* the last value that needs it */
  FrondOperand home;
} Value;

/* Operands come before the values that use them. */
typedef struct
{
  Value *items;
  guint count;
  GHashTable *known; /* a set of the items */
} Values;

static guint
hash_key (gconstpointer data)
{
  const Key *key = data;
  const guint64 odd = 0x9e3779b97f4a7c15U;
  guint64 hash = (key->detail ^ (key->detail >> 32)) + key->op;

  hash = (hash * odd + key->operands[0]) * odd + key->operands[1];
  return (guint) (hash * odd >> 32);
}

static gboolean
keys_equal (gconstpointer a, gconstpointer b)
{
  return memcmp (a, b, sizeof (Key)) == 0;
}

static guint64
get_detail (const FrondInstruction *instruction)
{
  guint64 bits = 0;

  if (instruction->op == FROND_OP_CONSTANT)
    memcpy (&bits, &instruction->constant, sizeof bits);
  else if (instruction->op == FROND_OP_VARIABLE)
    bits = instruction->variable;
  else if (instruction->op == FROND_OP_CALL_1)
    bits = (guintptr) instruction->call_1;
  else if (instruction->op == FROND_OP_CALL_2)
    bits = (guintptr) instruction->call_2;
  return bits;
}

static guint
find_or_add (Values *self, const FrondInstruction *instruction, const guint *operands)
{
  const guint n_operands = frond_op_count_operands (instruction->op);
  Value *value = &self->items[self->count];
  const Value *known;

  *value = (Value){ { instruction->op, get_detail (instruction) }, *instruction };
  for (guint i = 0; n_operands > 0 && i < 2; i++)
    value->key.operands[i] = operands[MIN (i, n_operands - 1)];
  known = g_hash_table_lookup (self->known, value);
  if (known != NULL)
    return known - self->items;
  for (guint i = 0; i < n_operands; i++)
    self->items[operands[i]].last_use = self->count;
  g_hash_table_add (self->known, value);
  return self->count++;
}

/* Returns the value of the whole formula. */
static Value *
add_formula (Values *self, const FrondFormula *formula)
{
  const GArray *code = frond_formula_get_program (formula)->code;
  guint stack[FROND_MAX_STACK_DEPTH + 1] = { 0 }, temporaries[FROND_MAX_TEMPORARIES] = { 0 };
  guint depth = 0;

  for (guint i = 0; i < code->len; i++)
    {
      const FrondInstruction *instruction = &g_array_index (code, FrondInstruction, i);
      const guint top = depth - frond_op_count_operands (instruction->op);

      g_assert (top <= depth);
      if (instruction->op == FROND_OP_LOAD)
        stack[top] = temporaries[instruction->slot];
      else if (instruction->op == FROND_OP_STORE)
        temporaries[instruction->slot] = stack[top];
      else
        stack[top] = find_or_add (self, instruction, &stack[top]);
      depth = top + 1;
    }
  return &self->items[stack[0]];
}

/* Gives each value a home, and lists the operations. FALSE if the registers run out. */
static gboolean
allocate_registers (const Values *values, FrondJointProgram *program)
{
  gsize free_from[FROND_N_REGISTERS] = { 0 };

  for (guint i = 0; i < values->count; i++)
    {
      Value *value = &values->items[i];
      const FrondInstruction *instruction = &value->instruction;
      guint place = FROND_N_VARIABLES;

      if (instruction->op == FROND_OP_CONSTANT)
        value->home = (FrondOperand){ TRUE, .constant = instruction->constant };
      else if (instruction->op == FROND_OP_VARIABLE)
        value->home.place = instruction->variable;
      else
        {
          while (free_from[place] > i)
            if (++place == FROND_N_REGISTERS)
              return FALSE;
          free_from[place] = value->last_use + 1;
          value->home.place = place;
          program->operations[program->count++] =
              (FrondOperation){ *instruction, values->items[value->key.operands[0]].home,
                                values->items[value->key.operands[1]].home, place };
        }
    }
  return TRUE;
}

FrondJointProgram *
frond_joint_program_new (const FrondFormula *x, const FrondFormula *y)
{
  g_autofree Value *items =
      g_new (Value, frond_formula_get_length (x) + frond_formula_get_length (y));
  g_autoptr (GHashTable) known = g_hash_table_new (hash_key, keys_equal);
  Values values = { items, 0, known };
  Value *x_value = add_formula (&values, x), *y_value = add_formula (&values, y);
  g_autofree FrondJointProgram *self =
      g_malloc0 (sizeof *self + values.count * sizeof *self->operations);

  x_value->last_use = y_value->last_use = values.count;
  if (!allocate_registers (&values, self))
    return NULL;
  self->x = x_value->home;
  self->y = y_value->home;
  return g_steal_pointer (&self);
}

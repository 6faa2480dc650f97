#include "frond-quick-maps.h"

#include "frond-joint-program.h"
#include "frond-quick-math.h"

#include <string.h>

enum
{
  BLOCK_VECTORS = 32,
  BLOCK = BLOCK_VECTORS * FROND_DOUBLE_LANES,
};

struct _FrondQuickMaps
{
  /* By place in the system. NULL for an affine map, and for one that needs too many registers. */
  FrondJointProgram *programs[FROND_MAX_MAPS];
};

typedef struct
{
  _Alignas(FROND_CACHE_LINE) FrondDoubles vectors[BLOCK_VECTORS];
} Register;

FrondQuickMaps *
frond_quick_maps_new (const FrondModel *model)
{
  FrondQuickMaps *self = g_new0 (FrondQuickMaps, 1);

  for (const FrondModelMap *map = model->maps; map < model->maps + model->n_maps; map++)
    if (!map->affine && self->programs[map->index] == NULL)
      self->programs[map->index] = frond_joint_program_new (map->x, map->y);
  return self;
}

void
frond_quick_maps_free (FrondQuickMaps *self)
{
  for (guint i = 0; i < FROND_MAX_MAPS; i++)
    g_free (self->programs[i]);
  g_free (self);
}

/* A constant is written out in `spare`. */
FROND_TEMPLATE const FrondDoubles *
read_operand (const FrondOperand *operand, const Register *registers, gsize count, Register *spare)
{
  const double c = operand->constant;

  if (!operand->is_constant)
    return registers[operand->place].vectors;
  for (gsize i = 0; i < count; i++)
    spare->vectors[i] = (FrondDoubles){ c, c, c, c };
  return spare->vectors;
}

/* At most one operand is constant, or the formula would have held the result. */
FROND_TEMPLATE void
operate (const FrondOperation *operation, Register *registers, gsize count)
{
  const FrondDoubles *a = registers[operation->a.place].vectors;
  const FrondDoubles *b = registers[operation->b.place].vectors;
  const double a_constant = operation->a.constant, b_constant = operation->b.constant;
  FrondDoubles *results = registers[operation->result].vectors;
  Register spare;

#define EACH(result)                                                                               \
  _Pragma ("GCC unroll 4") for (gsize i = 0; i < count; i++) results[i] = (result)
  /* NOLINTBEGIN(bugprone-macro-parentheses): the argument is an operator */
#define COMBINE(sign)                                                                              \
  if (operation->a.is_constant)                                                                    \
    EACH (a_constant sign b[i]);                                                                   \
  else if (operation->b.is_constant)                                                               \
    EACH (a[i] sign b_constant);                                                                   \
  else                                                                                             \
    EACH (a[i] sign b[i])
  /* NOLINTEND(bugprone-macro-parentheses) */

  switch (operation->instruction.op)
    {
    case FROND_OP_NEGATE:
      EACH (-a[i]);
      break;
    case FROND_OP_ADD:
      COMBINE (+);
      break;
    case FROND_OP_SUBTRACT:
      COMBINE (-);
      break;
    case FROND_OP_SQUARE:
    case FROND_OP_MULTIPLY:
      COMBINE (*);
      break;
    case FROND_OP_DIVIDE:
      COMBINE (/);
      break;
    default:
      frond_quick_math_call (
          &operation->instruction, read_operand (&operation->a, registers, count, &spare),
          read_operand (&operation->b, registers, count, &spare), count, results);
    }
#undef COMBINE
#undef EACH
}

/* The last vector is filled up with the first value, which is as easy for functions as any. */
static void
load (Register *target, const double *values, gsize length)
{
  memcpy (target->vectors, values, length * sizeof *values);
  for (gsize i = length; i % FROND_DOUBLE_LANES != 0; i++)
    target->vectors[i / FROND_DOUBLE_LANES][i % FROND_DOUBLE_LANES] = values[0];
}

FROND_KERNEL static void
run_block (const FrondJointProgram *program,
           const FrondBatch *p,
           const FrondBatch *q,
           gsize first,
           gsize length,
           FrondBatch *images)
{
  const gsize count = (length + FROND_DOUBLE_LANES - 1) / FROND_DOUBLE_LANES;
  Register registers[FROND_N_REGISTERS], spare;

  load (&registers[FROND_VARIABLE_X1], p->x + first, length);
  load (&registers[FROND_VARIABLE_Y1], p->y + first, length);
  if (q != NULL)
    {
      load (&registers[FROND_VARIABLE_X2], q->x + first, length);
      load (&registers[FROND_VARIABLE_Y2], q->y + first, length);
    }
  for (guint i = 0; i < program->count; i++)
    operate (&program->operations[i], registers, count);
  memcpy (images->x + first, read_operand (&program->x, registers, count, &spare),
          length * sizeof (double));
  memcpy (images->y + first, read_operand (&program->y, registers, count, &spare),
          length * sizeof (double));
}

void
frond_quick_maps_apply (const FrondQuickMaps *self,
                        const FrondModelMap *map,
                        const FrondBatch *p,
                        const FrondBatch *q,
                        gsize first,
                        gsize count,
                        FrondBatch *images)
{
  const FrondJointProgram *program = self->programs[map->index];

  if (program == NULL)
    frond_batch_apply (map, p, q, first, count, images);
  else
    for (gsize done = 0; done < count; done += BLOCK)
      run_block (program, p, q, first + done, MIN (count - done, BLOCK), images);
}

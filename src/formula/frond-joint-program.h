/* The two formulas of a map as one list of operations on registers, in which whatever they repeat
 * is worked out once. A flame's map has its affine part up to eight times. */
#pragma once

#include "frond-formula-program.h"

enum
{
  /* The first ones start with the variables, and are never written. */
  FROND_N_REGISTERS = 48,
};

typedef struct
{
  gboolean is_constant;
  guint place; /* of a register */
  double constant;
} FrondOperand;

typedef struct
{
  FrondInstruction instruction; /* takes operands, and is no store */
  FrondOperand a, b;            /* `b` is `a` again if it takes one */
  guint result;                 /* the register of neither */
} FrondOperation;

typedef struct
{
  FrondOperand x, y; /* the results */
  guint count;
  FrondOperation operations[];
} FrondJointProgram;

/* NULL if the registers are too few. Free it with g_free(). */
FrondJointProgram *frond_joint_program_new (const FrondFormula *x, const FrondFormula *y);

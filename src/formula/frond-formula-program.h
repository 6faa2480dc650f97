/* A formula compiled to postfix instructions. Only for code that runs or analyses formulas. */
#pragma once

#include "frond-formula.h"
#include "frond-size-limits.h"

enum
{
  /* A level of nesting leaves at most a sum, a product and a first argument or base waiting. */
  FROND_MAX_STACK_DEPTH = 3 * (FROND_MAX_FORMULA_NESTING + 2),
  FROND_MAX_TEMPORARIES = 128,
};

typedef enum
{
  FROND_OP_CONSTANT,
  FROND_OP_VARIABLE,
  FROND_OP_LOAD,  /* pushes a temporary */
  FROND_OP_STORE, /* copies the top of the stack to a temporary, and leaves it there */
  FROND_OP_NEGATE,
  FROND_OP_SQUARE,
  FROND_OP_CALL_1,
  FROND_OP_ADD, /* this and those below take two operands */
  FROND_OP_SUBTRACT,
  FROND_OP_MULTIPLY,
  FROND_OP_DIVIDE,
  FROND_OP_CALL_2,
} FrondOp;

/* What formulas call, besides the C library. Every function has a rule in frond-partials.c. */
double frond_sign (double x);
/* With the sign of the divisor, as in mathematics. */
double frond_modulo (double x, double y);
/* Unlike fmin() and fmax(), these do not hide a NaN. */
double frond_lesser (double x, double y);
double frond_greater (double x, double y);

typedef struct
{
  FrondOp op;
  union
  {
    double constant;
    FrondVariable variable;
    guint slot; /* of a temporary */
    double (*call_1) (double);
    double (*call_2) (double, double);
  };
} FrondInstruction;

typedef struct
{
  GArray *code; /* of FrondInstruction */
  guint depth;  /* of the stack, after the code so far */
} FrondProgram;

guint frond_op_count_operands (FrondOp op);
/* For one that takes operands, other than a store. */
double frond_instruction_apply (const FrondInstruction *instruction, double a, double b);

void frond_program_init (FrondProgram *self);
void frond_program_clear (FrondProgram *self);

/* FALSE if the stack would get too deep. */
gboolean frond_program_append (FrondProgram *self, FrondInstruction instruction);

/* FALSE unless the program is affine. */
gboolean frond_program_get_terms (const FrondProgram *self, FrondTerms *terms);

void frond_program_run (const FrondProgram *self,
                        const double *const variables[FROND_N_VARIABLES],
                        gsize count,
                        double *results);

const FrondProgram *frond_formula_get_program (const FrondFormula *self);

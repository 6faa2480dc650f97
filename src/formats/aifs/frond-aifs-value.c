#include "frond-aifs-value.h"

#include "frond-matrix.h"
#include "frond-notices.h"
#include "frond-size-limits.h"

#include <glib/gi18n-lib.h>
#include <string.h>

typedef FrondAifsValue Value;

FrondAifsSpace
frond_aifs_space_begin (gsize work)
{
  return (FrondAifsSpace){ .work = work, .allocations = g_ptr_array_new_with_free_func (g_free) };
}

void
frond_aifs_space_clear (FrondAifsSpace *self)
{
  g_clear_pointer (&self->allocations, g_ptr_array_unref);
  g_clear_error (&self->error);
}

const Value *
frond_aifs_fail (FrondAifsSpace *self, FrondError code, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (self->error == NULL)
    frond_fail_at (&self->error, code, self->line, "%s", cause);
  return NULL;
}

gboolean
frond_aifs_spend (FrondAifsSpace *self, gsize work)
{
  if (work > self->work)
    frond_aifs_fail (self, FROND_ERROR_TOO_LARGE, _ ("The definitions take too long to work out"));
  self->work -= MIN (work, self->work);
  return self->error == NULL;
}

/* Zeroed. It is granted even past the limit, which the next check then meets. */
static gpointer
allocate (FrondAifsSpace *self, gsize bytes)
{
  gpointer memory = g_malloc0 (MAX (bytes, 1));

  frond_aifs_spend (self, bytes / sizeof (double) + 4);
  g_ptr_array_add (self->allocations, memory);
  return memory;
}

static const Value *
keep (FrondAifsSpace *self, Value value)
{
  Value *kept = allocate (self, sizeof value);

  *kept = value;
  return self->error == NULL ? kept : NULL;
}

static const Value *
fail_not_finite (FrondAifsSpace *self)
{
  return frond_aifs_fail (self, FROND_ERROR_NOT_FINITE, _ ("A number here is not finite"));
}

const Value *
frond_aifs_new_number (FrondAifsSpace *self, double number)
{
  return isfinite (number) ? keep (self, (Value){ FROND_AIFS_NUMBER, number })
                           : fail_not_finite (self);
}

const Value *
frond_aifs_new_list (FrondAifsSpace *self, const GPtrArray *items)
{
  const Value **copy = allocate (self, items->len * sizeof (gpointer));

  for (guint i = 0; i < items->len; i++)
    copy[i] = items->pdata[i];
  return keep (self, (Value){ FROND_AIFS_LIST, .count = items->len, .items = copy });
}

static gsize
get_size (const FrondAifsSpace *self)
{
  return self->dimension + 1;
}

static double *
new_scaling (FrondAifsSpace *self, double factor)
{
  const gsize size = get_size (self);
  double *matrix = allocate (self, size * size * sizeof *matrix);

  for (gsize i = 0; i < size; i++)
    matrix[i * size + i] = i < self->dimension ? factor : 1;
  return matrix;
}

static const Value *
new_term (FrondAifsSpace *self, const double *matrix, guint set)
{
  FrondAifsTerm *term = allocate (self, sizeof *term);

  *term = (FrondAifsTerm){ matrix, set };
  return keep (self, (Value){ FROND_AIFS_UNION, .count = 1, .terms = term });
}

const Value *
frond_aifs_new_set (FrondAifsSpace *self, guint set)
{
  return new_term (self, new_scaling (self, 1), set);
}

const Value *
frond_aifs_new_linear (FrondAifsSpace *self, const double *rows)
{
  const gsize n = self->dimension;
  double *matrix = new_scaling (self, 1);

  for (gsize i = 0; i < n; i++)
    memcpy (&matrix[i * (n + 1)], &rows[i * n], n * sizeof *rows);
  return new_term (self, matrix, FROND_NO_SET);
}

gboolean
frond_aifs_get_number (FrondAifsSpace *self, const Value *value, double *number)
{
  if (value == NULL || value->kind != FROND_AIFS_NUMBER)
    {
      frond_aifs_fail (self, FROND_ERROR_INVALID, _ ("A number is needed here"));
      return FALSE;
    }
  *number = value->number;
  return TRUE;
}

const Value *
frond_aifs_to_union (FrondAifsSpace *self, const Value *value)
{
  const guint n = self->dimension;
  double *matrix;

  if (value == NULL || value->kind == FROND_AIFS_UNION)
    return value;
  if (value->kind == FROND_AIFS_NUMBER)
    return new_term (self, new_scaling (self, value->number), FROND_NO_SET);
  if (value->count != n && value->count != n * n)
    return frond_aifs_fail (
        self, FROND_ERROR_INVALID,
        _ ("A translation has %u numbers and a matrix %u, but this list has %u"), n, n * n,
        value->count);
  matrix = new_scaling (self, 1);
  for (guint i = 0; i < n; i++)
    if (value->count == n)
      frond_aifs_get_number (self, value->items[i], &matrix[i * (n + 1) + n]);
    else
      for (guint j = 0; j < n; j++)
        frond_aifs_get_number (self, value->items[i * n + j], &matrix[i * (n + 1) + j]);
  return new_term (self, matrix, FROND_NO_SET);
}

/* Of a single map. */
static const double *
get_matrix (FrondAifsSpace *self, const Value *value)
{
  value = frond_aifs_to_union (self, value);
  if (value != NULL && value->count == 1 && value->terms[0].set == FROND_NO_SET)
    return value->terms[0].matrix;
  frond_aifs_fail (self, FROND_ERROR_INVALID,
                   _ ("A single map is needed here, not a union or a name that depends on itself"));
  return NULL;
}

gboolean
frond_aifs_get_linear (FrondAifsSpace *self, const Value *value, double *rows)
{
  const double *matrix = get_matrix (self, value);
  const gsize n = self->dimension;

  for (gsize i = 0; matrix != NULL && i < n; i++)
    {
      memcpy (&rows[i * n], &matrix[i * (n + 1)], n * sizeof *rows);
      if (matrix[i * (n + 1) + n] != 0)
        frond_aifs_fail (self, FROND_ERROR_INVALID,
                         _ ("A matrix is needed here, with no translation"));
    }
  return matrix != NULL && self->error == NULL;
}

static FrondAifsTerm *
new_terms (FrondAifsSpace *self, gsize count)
{
  if (count > FROND_MAX_MAPS && self->error == NULL)
    frond_fail_too_many_maps (&self->error, self->line);
  return self->error == NULL ? allocate (self, count * sizeof (FrondAifsTerm)) : NULL;
}

const Value *
frond_aifs_unite (FrondAifsSpace *self, const GPtrArray *values)
{
  FrondAifsTerm *terms;
  gsize total = 0;
  guint count = 0;

  for (guint i = 0; i < values->len && self->error == NULL; i++)
    {
      const Value *value = values->pdata[i];

      total += value->kind == FROND_AIFS_UNION ? value->count : 1;
    }
  terms = new_terms (self, total);
  for (guint i = 0; i < values->len && terms != NULL; i++)
    {
      const Value *value = frond_aifs_to_union (self, values->pdata[i]);

      for (guint j = 0; value != NULL && j < value->count; j++)
        terms[count++] = value->terms[j];
    }
  return keep (self, (Value){ FROND_AIFS_UNION, .count = count, .terms = terms });
}

/* A product costs more time than its numbers tell. */
static double *
new_result (FrondAifsSpace *self)
{
  frond_aifs_spend (self, get_size (self) * get_size (self) * get_size (self) / 8);
  return new_scaling (self, 0);
}

static const Value *
compose (FrondAifsSpace *self, const Value *outer, const Value *inner)
{
  FrondAifsTerm *terms;

  outer = frond_aifs_to_union (self, outer);
  inner = frond_aifs_to_union (self, inner);
  if (outer == NULL || inner == NULL)
    return NULL;
  terms = new_terms (self, (gsize) outer->count * inner->count);
  for (guint i = 0; terms != NULL && i < outer->count * inner->count && self->error == NULL; i++)
    {
      const FrondAifsTerm *f = &outer->terms[i / inner->count],
                          *g = &inner->terms[i % inner->count];
      double *matrix = new_result (self);

      if (f->set != FROND_NO_SET)
        return frond_aifs_fail (
            self, FROND_ERROR_INVALID,
            _ ("A name that depends on itself is a set, and can only come last in a product"));
      frond_matrix_multiply (f->matrix, g->matrix, get_size (self), matrix);
      terms[i] = (FrondAifsTerm){ matrix, g->set };
    }
  return keep (self,
               (Value){ FROND_AIFS_UNION, .count = outer->count * inner->count, .terms = terms });
}

static const Value *
invert (FrondAifsSpace *self, const Value *value)
{
  const double *matrix = get_matrix (self, value);
  double *inverse = new_result (self);

  if (matrix == NULL || !frond_matrix_invert (matrix, get_size (self), inverse))
    return frond_aifs_fail (self, FROND_ERROR_INVALID, _ ("This map has no inverse"));
  return new_term (self, inverse, FROND_NO_SET);
}

static const Value *
take_power (FrondAifsSpace *self, const Value *base, const Value *exponent)
{
  const Value *result = frond_aifs_new_set (self, FROND_NO_SET);
  double power = 0;

  if (!frond_aifs_get_number (self, exponent, &power) || power != floor (power)
      || fabs (power) > G_MAXINT)
    return frond_aifs_fail (self, FROND_ERROR_INVALID,
                            _ ("The power of a map must be a whole number"));
  /* Inverting last keeps whole numbers exact for longest. */
  for (guint rest = (guint) fabs (power); rest > 0; rest /= 2)
    {
      if (rest % 2 == 1)
        result = compose (self, result, base);
      if (rest > 1)
        base = compose (self, base, base);
    }
  return power < 0 ? invert (self, result) : result;
}

static const Value *
add (FrondAifsSpace *self, const Value *a, double factor, const Value *b)
{
  const gsize count = (gsize) self->dimension * self->dimension;
  g_autofree double *sum = g_new0 (double, count);
  g_autofree double *other = g_new0 (double, count);

  if (!frond_aifs_get_linear (self, a, sum) || !frond_aifs_get_linear (self, b, other))
    return NULL;
  for (gsize i = 0; i < count; i++)
    sum[i] += factor * other[i];
  return frond_aifs_new_linear (self, sum);
}

static double
calculate (double a, char sign, double b)
{
  switch (sign)
    {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return a / b;
    case '%':
      return fmod (a, b);
    default:
      return pow (a, b);
    }
}

const Value *
frond_aifs_operate (FrondAifsSpace *self, const Value *a, char sign, const Value *b)
{
  if (a == NULL || b == NULL)
    return NULL;
  if (a->kind == FROND_AIFS_NUMBER && b->kind == FROND_AIFS_NUMBER)
    return frond_aifs_new_number (self, calculate (a->number, sign, b->number));
  switch (sign)
    {
    case '+':
    case '-':
      return add (self, a, sign == '+' ? 1 : -1, b);
    case '*':
      return compose (self, a, b);
    case '/':
      return compose (self, a, invert (self, b));
    case '^':
      return take_power (self, a, b);
    default:
      return frond_aifs_fail (self, FROND_ERROR_INVALID, _ ("A number is needed here"));
    }
}

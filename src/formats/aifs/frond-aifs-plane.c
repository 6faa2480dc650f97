#include "frond-aifs-plane.h"

#include "frond-aifs-evaluator.h"

#include <glib/gi18n-lib.h>
#include <string.h>

static double
dot (const double *a, const double *b, guint n)
{
  double sum = 0;

  for (guint i = 0; i < n; i++)
    sum += a[i] * b[i];
  return sum;
}

static gboolean
read_dimension (FrondAifsScope *scope)
{
  const FrondAifsBinding *binding = frond_aifs_scope_find (scope, "$dim");
  FrondAifsSpace *space = scope->space;
  guint64 dimension = 0;

  if (binding != NULL)
    space->line = binding->definition->line;
  if (binding == NULL
      || !g_ascii_string_to_unsigned (binding->definition->text, 10, 1, FROND_MATRIX_MAX_SIZE - 1,
                                      &dimension, NULL))
    frond_aifs_fail (space, FROND_ERROR_INVALID, _ ("The block needs a $dim from 1 to %d"),
                     FROND_MATRIX_MAX_SIZE - 1);
  space->dimension = dimension;
  return space->error == NULL;
}

/* As a list of the matrix and the indices, which older files part by spaces alone. */
static const FrondAifsValue *
evaluate_subspace (FrondAifsScope *scope, const FrondAifsDefinition *definition)
{
  g_auto (GStrv) words = NULL;
  g_autoptr (GString) text = NULL;

  if (*definition->text == '[')
    return frond_aifs_evaluate (scope, definition);
  words = g_strsplit_set (definition->text, " \t", 2 * FROND_MATRIX_MAX_SIZE);
  text = g_string_new ("[");
  for (guint i = 0; words[i] != NULL; i++)
    if (*words[i] != '\0')
      g_string_append_printf (text, "%s,", words[i]);
  g_string_append_c (text, ']');
  return frond_aifs_evaluate (
      scope, &(FrondAifsDefinition){ .text = text->str, .line = definition->line });
}

static void
add_row (FrondAifsPlane *self, guint row, const double complex *vector, gboolean imaginary)
{
  for (guint i = 0; row < 2 && i < self->dimension; i++)
    self->rows[row][i] = imaginary ? cimag (vector[i]) : creal (vector[i]);
}

/* Returns how many rows the list names, of which the first two are kept. */
static guint
find_rows (FrondAifsPlane *self, FrondAifsSpace *space, const FrondAifsValue *list)
{
  const gsize n = self->dimension;
  g_autofree double *matrix = g_new0 (double, n *n);
  double complex values[FROND_MATRIX_MAX_SIZE], vector[FROND_MATRIX_MAX_SIZE];
  guint n_values, n_rows = 0;

  if (!frond_aifs_get_linear (space, list->items[0], matrix)
      || !frond_aifs_spend (space, n * n * n * n))
    return 0;
  n_values = frond_matrix_get_eigenvalues (matrix, n, values);
  for (guint i = 1; i < list->count; i++)
    {
      double index = 0;

      if (!frond_aifs_get_number (space, list->items[i], &index) || index != floor (index)
          || index < 0 || index >= n_values)
        {
          frond_aifs_fail (space, FROND_ERROR_INVALID,
                           _ ("The matrix of $subspace has no eigenvalue with this index"));
          return 0;
        }
      if (n_rows < 2)
        frond_matrix_get_left_eigenvector (matrix, n, values[(guint) index], vector);
      add_row (self, n_rows++, vector, FALSE);
      if (cimag (values[(guint) index]) != 0)
        add_row (self, n_rows++, vector, TRUE);
    }
  return n_rows;
}

static gboolean
find_columns (FrondAifsPlane *self)
{
  const guint n = self->dimension;
  const double *u = self->rows[0], *v = self->rows[1];
  const double uu = dot (u, u, n), uv = dot (u, v, n), vv = dot (v, v, n), area = uu * vv - uv * uv;

  if (!(area > 1e-12 * uu * vv))
    return FALSE;
  for (guint i = 0; i < n; i++)
    {
      self->columns[0][i] = (vv * u[i] - uv * v[i]) / area;
      self->columns[1][i] = (uu * v[i] - uv * u[i]) / area;
    }
  return TRUE;
}

gboolean
frond_aifs_plane_read (FrondAifsPlane *self, FrondAifsScope *scope)
{
  const FrondAifsBinding *subspace = frond_aifs_scope_find (scope, "$subspace");
  FrondAifsSpace *space = scope->space;
  const FrondAifsValue *list = NULL;
  guint n_rows;

  if (!read_dimension (scope))
    return FALSE;
  *self = (FrondAifsPlane){ space->dimension, { { 1, 0 }, { 0, 1 } } };
  n_rows = self->dimension;
  if (subspace != NULL)
    list = evaluate_subspace (scope, subspace->definition);
  if (list != NULL && list->kind != FROND_AIFS_LIST)
    frond_aifs_fail (space, FROND_ERROR_INVALID, _ ("$subspace is a list of a matrix and indices"));
  else if (list != NULL && list->count > 1)
    n_rows = find_rows (self, space, list);
  if (n_rows != 2)
    frond_aifs_fail (space, FROND_ERROR_UNSUPPORTED,
                     _ ("This system is %uD, and Frond draws only in the plane"), n_rows);
  else if (!find_columns (self))
    frond_aifs_fail (space, FROND_ERROR_UNSUPPORTED,
                     _ ("The eigenvalues of $subspace repeat, so they single out no plane"));
  return space->error == NULL;
}

/* x → Ax + t becomes y → PAP⁺y + Pt. */
gboolean
frond_aifs_plane_project (const FrondAifsPlane *self, const FrondAifsTerm *term, FrondAffine *map)
{
  const guint n = self->dimension;
  double image[2][FROND_MATRIX_MAX_SIZE] = { { 0 } }, linear[2][2], size = 0, lost = 0;

  for (guint row = 0; row < 2; row++)
    {
      for (guint i = 0; i < n * (n + 1); i++)
        image[row][i % (n + 1)] += self->rows[row][i / (n + 1)] * term->matrix[i];
      linear[row][0] = dot (image[row], self->columns[0], n);
      linear[row][1] = dot (image[row], self->columns[1], n);
      for (guint i = 0; i < n; i++)
        {
          size += fabs (image[row][i]);
          lost += fabs (image[row][i] - linear[row][0] * self->rows[0][i]
                        - linear[row][1] * self->rows[1][i]);
        }
    }
  *map = (FrondAffine){ linear[0][0], linear[0][1], linear[1][0],
                        linear[1][1], image[0][n],  image[1][n] };
  return lost <= 1e-6 * size;
}

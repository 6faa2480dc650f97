#include "frond-cholesky.h"

#include "frond-loops.h"

#include <math.h>

/* The factor U, with matrix = UᵀU, takes the upper triangle, so that the inner loop runs along a
 * row. Its diagonal holds reciprocals. */
FROND_KERNEL static gboolean
factorise (double *matrix, gsize size)
{
  for (gsize i = 0; i < size; i++)
    for (gsize j = 0; j < i; j++)
      matrix[j * size + i] = matrix[i * size + j];
  for (gsize i = 0; i < size; i++)
    {
      double *restrict pivot = matrix + i * size;

      if (!(pivot[i] > 0))
        return FALSE;
      pivot[i] = 1 / sqrt (pivot[i]);
      for (gsize j = i + 1; j < size; j++)
        pivot[j] *= pivot[i];
      for (gsize j = i + 1; j < size; j++)
        {
          double *restrict row = matrix + j * size;

          for (gsize k = j; k < size; k++)
            row[k] -= pivot[j] * pivot[k];
        }
    }
  return TRUE;
}

gboolean
frond_cholesky_solve (double *matrix, double *vector, guint size)
{
  if (!factorise (matrix, size))
    return FALSE;
  for (gsize i = 0; i < size; i++)
    {
      vector[i] *= matrix[i * size + i];
      for (gsize j = i + 1; j < size; j++)
        vector[j] -= matrix[i * size + j] * vector[i];
    }
  for (gsize i = size; i-- > 0;)
    {
      for (gsize j = i + 1; j < size; j++)
        vector[i] -= matrix[i * size + j] * vector[j];
      vector[i] *= matrix[i * size + i];
    }
  return isfinite (vector[0]);
}

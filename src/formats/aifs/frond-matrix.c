#include "frond-matrix.h"

#include <math.h>

enum
{
  MAX_QR_STEPS = 200, /* for each eigenvalue */
  INVERSE_STEPS = 3,
};

/* Eigenvalues that differ by less than this part of their size count as level. */
static const double TIE = 1e-7;

void
frond_matrix_multiply (const double *a, const double *b, gsize n, double *product)
{
  for (gsize i = 0; i < n * n; i++)
    {
      product[i] = 0;
      for (gsize k = 0; k < n; k++)
        product[i] += a[i / n * n + k] * b[k * n + i % n];
    }
}

/* Gauss–Jordan elimination of n rows of `width` items, which leaves the solutions past column n.
 * Returns FALSE at a pivot that is no more than `least`. */
static gboolean
eliminate (double complex *rows, gsize n, gsize width, double least)
{
  for (gsize k = 0; k < n; k++)
    {
      gsize best = k;
      double complex pivot;

      for (gsize i = k + 1; i < n; i++)
        best = cabs (rows[i * width + k]) > cabs (rows[best * width + k]) ? i : best;
      pivot = rows[best * width + k];
      if (!(cabs (pivot) > least))
        return FALSE;
      for (gsize j = k; j < width; j++)
        {
          const double complex item = rows[best * width + j] / pivot;

          rows[best * width + j] = rows[k * width + j];
          rows[k * width + j] = item;
        }
      for (gsize i = 0; i < n; i++)
        for (gsize j = width; i != k && j-- > k;)
          rows[i * width + j] -= rows[i * width + k] * rows[k * width + j];
    }
  return TRUE;
}

static double
get_largest (const double *matrix, gsize n)
{
  double largest = 0;

  for (gsize i = 0; i < n * n; i++)
    largest = MAX (largest, fabs (matrix[i]));
  return largest;
}

gboolean
frond_matrix_invert (const double *matrix, gsize n, double *inverse)
{
  g_autofree double complex *rows = g_new0 (double complex, 2 * n * n);

  for (gsize i = 0; i < n; i++)
    for (gsize j = 0; j < n; j++)
      {
        rows[i * 2 * n + j] = matrix[i * n + j];
        rows[i * 2 * n + n + j] = i == j;
      }
  if (!eliminate (rows, n, 2 * n, 1e-15 * get_largest (matrix, n)))
    return FALSE;
  for (gsize i = 0; i < n; i++)
    for (gsize j = 0; j < n; j++)
      inverse[i * n + j] = creal (rows[i * 2 * n + n + j]);
  return TRUE;
}

/* Replaces each pair (p, q) by (c p + s q, c̄ q − s̄ p). */
static void
rotate (double complex *p,
        double complex *q,
        gsize count,
        gsize stride,
        double complex c,
        double complex s)
{
  for (gsize i = 0; i < count * stride; i += stride)
    {
      const double complex before = p[i];

      p[i] = c * before + s * q[i];
      q[i] = conj (c) * q[i] - conj (s) * before;
    }
}

/* Turns the first `size` rows and columns from QR + shift into RQ + shift. */
static void
take_qr_step (double complex *a, gsize n, gsize size, double complex shift)
{
  g_autofree double complex *r = g_memdup2 (a, n * n * sizeof *a);

  for (gsize i = 0; i < size; i++)
    r[i * n + i] -= shift;
  for (gsize k = 0; k < size; k++)
    for (gsize i = k + 1; i < size; i++)
      {
        const double length = hypot (cabs (r[k * n + k]), cabs (r[i * n + k]));
        double complex c, s;

        if (r[i * n + k] == 0)
          continue;
        c = conj (r[k * n + k]) / length;
        s = conj (r[i * n + k]) / length;
        rotate (&r[k * n], &r[i * n], size, 1, c, s);
        rotate (&a[k * n], &a[i * n], size, 1, c, s);
        rotate (&a[k], &a[i], size, n, conj (c), conj (s));
      }
}

/* Leaves an eigenvalue in the corner of the first `size` rows and columns. */
static gboolean
deflate (double complex *a, gsize n, gsize size, double scale)
{
  const double complex *last = &a[(size - 1) * n];

  for (guint step = 0; step < MAX_QR_STEPS; step++)
    {
      double rest = 0;

      for (gsize j = 0; j + 1 < size; j++)
        rest += cabs (last[j]);
      if (rest <= 1e-14 * scale)
        return TRUE;
      /* The corner alone would never leave the real axis, nor the centre of a rotation. */
      take_qr_step (a, n, size,
                    last[size - 1]
                        + (step % 10 == 0) * MIN (rest, scale) * cexp (I * (step + 1)) / 2);
    }
  return FALSE;
}

static gboolean
comes_before (double complex a, double complex b)
{
  return fabs (cabs (a) - cabs (b)) > TIE * cabs (a) ? cabs (a) > cabs (b) : creal (a) > creal (b);
}

guint
frond_matrix_get_eigenvalues (const double *matrix, gsize n, double complex *values)
{
  g_autofree double complex *a = g_new0 (double complex, n *n);
  const double scale = get_largest (matrix, n);
  guint count = 0;

  for (gsize i = 0; i < n * n; i++)
    a[i] = matrix[i];
  for (gsize size = n; size > 0; size--)
    {
      double complex value;
      guint place;

      if (!deflate (a, n, size, scale))
        return 0;
      value = a[(size - 1) * (n + 1)];
      if (fabs (cimag (value)) <= TIE * scale)
        value = creal (value);
      if (cimag (value) < 0)
        continue;
      for (place = count++; place > 0 && comes_before (value, values[place - 1]); place--)
        values[place] = values[place - 1];
      values[place] = value;
    }
  return count;
}

/* Inverse iteration, a little off the eigenvalue so that the matrix is not quite singular. */
void
frond_matrix_get_left_eigenvector (const double *matrix,
                                   gsize n,
                                   double complex value,
                                   double complex *vector)
{
  g_autofree double complex *rows = g_new0 (double complex, n *(n + 1));
  const double complex shift = value + 1e-11 * get_largest (matrix, n);

  for (gsize i = 0; i < n; i++)
    vector[i] = 1 / (G_PI + (double) i);
  for (guint step = 0; step < INVERSE_STEPS; step++)
    {
      double largest = 0;
      gsize first = 0;

      for (gsize i = 0; i < n; i++)
        {
          for (gsize j = 0; j < n; j++)
            rows[i * (n + 1) + j] = matrix[j * n + i] - (i == j) * shift;
          rows[i * (n + 1) + n] = vector[i];
        }
      if (!eliminate (rows, n, n + 1, 0))
        return;
      for (gsize i = 0; i < n; i++)
        largest = MAX (largest, cabs (rows[i * (n + 1) + n]));
      while (first + 1 < n && cabs (rows[first * (n + 1) + n]) < TIE * largest)
        first++;
      for (gsize i = 0; i < n; i++)
        vector[i] = rows[i * (n + 1) + n] / rows[first * (n + 1) + n];
    }
}

/* Linear algebra for AIFS, whose maps act on more dimensions than are drawn. A matrix is n × n
 * doubles by rows, with n at most FROND_MATRIX_MAX_SIZE. */
#pragma once

#include <complex.h>
#include <glib.h>

enum
{
  FROND_MATRIX_MAX_SIZE = 33,
};

void frond_matrix_multiply (const double *a, const double *b, gsize n, double *product);
/* FALSE if it is singular. */
gboolean frond_matrix_invert (const double *matrix, gsize n, double *inverse);

/* Those on or above the real axis, by falling modulus and then by falling real part. Returns how
 * many there are, or 0 if they were not found. */
guint frond_matrix_get_eigenvalues (const double *matrix, gsize n, double complex *values);
/* Scaled so that its first item other than 0 is 1. */
void frond_matrix_get_left_eigenvector (const double *matrix,
                                        gsize n,
                                        double complex value,
                                        double complex *vector);

#pragma once

#include <glib.h>

/* Solves matrix · x = vector, leaving x in `vector`. It reads the lower triangle alone, and
 * destroys it. FALSE unless the matrix is positive definite. */
gboolean frond_cholesky_solve (double *matrix, double *vector, guint size);

/* States are eliminated one by one, as by Grassmann, Taksar and Heyman. Nothing is subtracted, so
 * rare states keep their digits, and periodic chains need no care. */

#include "frond-markov.h"

typedef struct
{
  double *matrix;
  gsize n;
  double *outflow; /* of a state, when its turn came; 0 for the last of a closed class */
} Elimination;

/* Whether a state was still there when `turn` came. */
static gboolean
outlasts (const Elimination *self, gsize state, gsize turn)
{
  return state > turn || (state < turn && self->outflow[state] == 0);
}

/* What `row` sends to the state goes where the state would send it, in the shares `onward`. */
static void
bypass (const Elimination *self, gsize state, const double *onward, double *row)
{
  const double sent = row[state];

  if (sent > 0)
    for (gsize j = 0; j < self->n; j++)
      row[j] += sent * onward[j];
}

static void
eliminate (Elimination *self, gsize state, double *start)
{
  g_autofree double *onward = g_new0 (double, self->n);

  for (gsize j = 0; j < self->n; j++)
    if (outlasts (self, j, state))
      self->outflow[state] += self->matrix[state * self->n + j];
  if (self->outflow[state] == 0)
    return;
  for (gsize j = 0; j < self->n; j++)
    if (outlasts (self, j, state))
      onward[j] = self->matrix[state * self->n + j] / self->outflow[state];
  bypass (self, state, onward, start);
  for (gsize i = state + 1; i < self->n; i++)
    bypass (self, state, onward, &self->matrix[i * self->n]);
}

/* Adds the stationary weights of the class whose last state is `last`, with `mass` in all. */
static void
add_class (const Elimination *self, gsize last, double mass, double *weights)
{
  g_autofree double *visits = g_new0 (double, self->n);
  double total = visits[last] = 1;

  for (gsize state = last; state-- > 0;)
    for (gsize i = state + 1; i <= last && self->outflow[state] > 0; i++)
      {
        const double more = visits[i] * self->matrix[i * self->n + state] / self->outflow[state];

        visits[state] += more;
        total += more;
      }
  for (gsize state = 0; state <= last; state++)
    weights[state] += mass * visits[state] / total;
}

guint
frond_markov_settle (double *matrix, guint n, double *weights)
{
  g_autofree double *outflow = g_new0 (double, n);
  g_autofree double *start = g_memdup2 (weights, n * sizeof *weights);
  Elimination self = { .n = n, .outflow = outflow };
  guint n_classes = 0;

  self.matrix = matrix;
  for (guint state = 0; state < n; state++)
    {
      eliminate (&self, state, start);
      weights[state] = 0;
    }
  for (guint state = 0; state < n; state++)
    if (outflow[state] == 0)
      {
        add_class (&self, state, start[state], weights);
        n_classes++;
      }
  return n_classes;
}

void
frond_markov_settle_max_plus (double *matrix, guint n, double *weights)
{
  g_autofree double *start = g_memdup2 (weights, n * sizeof *weights);

  for (gsize via = 0; via < n; via++)
    for (gsize i = 0; i < n; i++)
      for (gsize j = 0; j < n; j++)
        matrix[i * n + j] = MAX (matrix[i * n + j], matrix[i * n + via] + matrix[via * n + j]);

  for (gsize j = 0; j < n; j++)
    weights[j] = -INFINITY;
  for (gsize via = 0; via < n; via++)
    {
      double arrival = start[via];

      if (matrix[via * n + via] < 0)
        continue;
      for (gsize i = 0; i < n; i++)
        arrival = MAX (arrival, start[i] + matrix[i * n + via]);
      for (gsize j = 0; j < n; j++)
        weights[j] = MAX (weights[j], arrival + matrix[via * n + j]);
    }
}

void
frond_markov_close (guint8 *leads, gsize n)
{
  for (gsize via = 0; via < n; via++)
    for (gsize from = 0; from < n; from++)
      if (from != via && leads[from * n + via])
        for (gsize to = 0; to < n; to++)
          leads[from * n + to] |= leads[via * n + to];
}

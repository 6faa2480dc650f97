/* Where a Markov chain spends its time in the long run. */
#pragma once

#include "frond-semiring.h"

/* `matrix` has n × n weights, with a row for each state that is left, and is used up. `weights`
 * holds those of the start, and gets the stationary ones that it leads to. */

/* Each row sums to 1. Returns the number of closed classes: with one, the start does not matter. */
guint frond_markov_settle (double *matrix, guint n, double *weights);
/* No entry is positive, and some cycle weighs 0. A state gets the weight of the heaviest of the
 * paths to it that can be as long as one likes. */
void frond_markov_settle_max_plus (double *matrix, guint n, double *weights);

/* Takes n × n marks, of the states that each row's state leads to in one step, to those that it
 * leads to in one or more. */
void frond_markov_close (guint8 *leads, gsize n);

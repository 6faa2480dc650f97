/* Products of affine one-point maps that together cover each set of the attractor once. */
#pragma once

#include "frond-list.h"
#include "frond-model.h"

typedef struct
{
  FrondAffine map;
  double weight;
  double norm; /* with each set measured in its own scale */
  guint from, to;
} FrondWord;

typedef enum
{
  FROND_WORDS_ALL,
  FROND_WORDS_WITH_AREA, /* not those that flatten the plane onto a line */
} FrondWordFilter;

FROND_DEFINE_LIST (FrondWords, frond_words, FrondWord)

/* Finds words that all contract by about half or better, such that every address of each set begins
 * with just one of them. That proves that the system has an attractor, whatever the `scales` of the
 * sets are. Fails with FROND_ERROR_UNSUPPORTED where there are none, or too many. */
gboolean
frond_words_find (FrondWords *self, const FrondModel *model, const double *scales, GError **error);

/* The greatest of their norms. */
double frond_words_get_ratio (const FrondWords *self);
/* The s with Σ normˢ = 1 for the average set. It is over 2 where the pieces must overlap. */
double frond_words_get_dimension (const FrondWords *self, guint n_sets, FrondWordFilter filter);

#include "frond-words.h"

#include "frond-error.h"

#include <glib/gi18n-lib.h>

/* How many times over the words may cover the attractor: at all, and for the sake of
 * being small. */
#define MAX_OVERLAP 48
#define EASY_OVERLAP 5

enum
{
  MAX_WORDS = 8192, /* for each set, but not for more than MANY_SETS */
  EASY_WORDS = 1024,
  MANY_SETS = 8,
};

typedef enum
{
  SPLIT_DONE,
  SPLIT_TOO_MANY,
  SPLIT_FAILED,
} Outcome;

static FrondWord
extend (const FrondWord *word, const FrondModelMap *map, FrondMeasure measure, const double *scales)
{
  FrondAffine product = frond_affine_compose (&word->map, &map->coefficients.first);

  return (FrondWord){ product, frond_measure_chain (measure, word->weight, map->weight),
                      frond_affine_norm (&product) * scales[map->from] / scales[word->to],
                      map->from, word->to };
}

/* Replaces each word whose norm is over `ratio` by its extensions, until there is none. */
static Outcome
split (FrondWords *words,
       const FrondModel *model,
       const double *scales,
       double ratio,
       gsize most,
       GError **error)
{
  guint n_splits = 0;

  for (gsize i = 0; i < words->count; i++)
    while (!(words->items[i].norm <= ratio))
      {
        const FrondWord word = words->items[i];
        const FrondModelMap *maps = frond_model_begin (model, word.from);
        const guint n_maps = model->sets[word.from].n_maps;

        if (words->count + n_maps > most || n_splits++ > most || !(word.norm < 1e6))
          return SPLIT_TOO_MANY;
        if (!frond_words_reserve (words, n_maps, error))
          return SPLIT_FAILED;
        words->items[i] = extend (&word, &maps[0], model->measure, scales);
        for (guint map = 1; map < n_maps; map++)
          words->items[words->count++] = extend (&word, &maps[map], model->measure, scales);
      }
  return SPLIT_DONE;
}

static double
sum_powers (const FrondWords *self, FrondWordFilter filter, double power)
{
  double sum = 0;

  for (gsize i = 0; i < self->count; i++)
    {
      const FrondAffine *m = &self->items[i].map;

      if (filter == FROND_WORDS_ALL
          || fabs (frond_affine_determinant (m))
                 > 0.01 * (m->a * m->a + m->b * m->b + m->c * m->c + m->d * m->d))
        sum += pow (self->items[i].norm, power);
    }
  return sum;
}

gboolean
frond_words_find (FrondWords *self, const FrondModel *model, const double *scales, GError **error)
{
  static const double ratios[] = { 0.55, 0.4, 0.3, 0.2 };
  const gsize n_counted = MIN (model->n_sets, MANY_SETS);
  g_auto (FrondWords) trial = { 0 };

  for (guint set = 0; set < model->n_sets; set++)
    if (!frond_words_append (
            &trial,
            &(FrondWord){ FROND_AFFINE_IDENTITY, frond_measure_one (model->measure), 1, set, set },
            error))
      return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (ratios); i++)
    {
      Outcome outcome = split (&trial, model, scales, ratios[i],
                               n_counted * (i == 0 ? MAX_WORDS : EASY_WORDS), error);

      if (outcome == SPLIT_FAILED)
        return FALSE;
      if (outcome != SPLIT_DONE
          || sum_powers (&trial, FROND_WORDS_ALL, 2) / model->n_sets
                 > (i == 0 ? MAX_OVERLAP : EASY_OVERLAP))
        break;
      self->count = 0;
      if (!frond_words_append_all (self, &trial, error))
        return FALSE;
    }
  if (self->count == 0)
    g_set_error_literal (error, FROND_ERROR, FROND_ERROR_UNSUPPORTED,
                         _ ("Descent needs maps that contract, and these contract too little"));
  return self->count > 0;
}

double
frond_words_get_ratio (const FrondWords *self)
{
  double ratio = 0;

  for (gsize i = 0; i < self->count; i++)
    ratio = MAX (ratio, self->items[i].norm);
  return ratio;
}

double
frond_words_get_dimension (const FrondWords *self, guint n_sets, FrondWordFilter filter)
{
  double low = 0, high = 16;

  while (high - low > 0.02)
    *(sum_powers (self, filter, (low + high) / 2) > n_sets ? &low : &high) = (low + high) / 2;
  return high;
}

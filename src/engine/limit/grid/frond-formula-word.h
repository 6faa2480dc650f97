/* A word of one-point maps of any formulas, and its copy of a cloud. */
#pragma once

#include "frond-batch.h"
#include "frond-stamps.h"

/* The map applied first, and the rest of the word. All the words of a picture share one list. */
typedef struct
{
  guint32 rest; /* its place in the list, which begins with an empty word for each set shown */
  guint32 map;  /* its place in the model */
  guint32 length;
  guint32 set; /* that it is applied to */
  FrondOwner owner;
  double weight;
  double stretch; /* the most that it stretches the cloud */
} FrondFormulaWord;

FROND_DEFINE_LIST (FrondFormulaWords, frond_formula_words, FrondFormulaWord)

/* Takes points of the plane through a word. */
void frond_formula_word_apply (const FrondFormulaWord *self,
                               const FrondFormulaWords *all,
                               const FrondModel *model,
                               FrondBatch *points,
                               gsize count);

/* In pixels: how far a stamp can be from the word, given a bound on its curvature. */
#define FROND_WORD_PROVED_MISS 0.5

/* Adds stamps that draw the word's copy of a cloud whose cells have side `pitch`. They are cut
 * small enough for the word to be as good as affine on each, as long as there are under `most`. */
gboolean frond_formula_word_stamp (const FrondFormulaWord *self,
                                   const FrondFormulaWords *all,
                                   const FrondCloud *cloud,
                                   double pitch,
                                   double curvature,
                                   const FrondLimitJob *job,
                                   gsize most,
                                   FrondStamps *stamps,
                                   GError **error);

/* Takes typed values from a group of a .frond file.
 *
 * Each function returns whether it stored a value, and leaves its result alone where the key is
 * absent. The first mistake is kept in `error`, and nothing is read after it. */
#pragma once

#include "frond-key-file.h"
#include "frond-system.h"

typedef struct
{
  FrondKeyGroup *group;
  const FrondKey *key;               /* the one taken last */
  const FrondParameters *parameters; /* for formulas and weights */
  GError *error;
} FrondKeyReader;

typedef struct
{
  char *text;
  guint column;
} FrondKeyItem;

gboolean frond_key_take_text (FrondKeyReader *self, const char *name, char **text);
gboolean frond_key_take_formula (FrondKeyReader *self, const char *name, FrondFormula **formula);
gboolean
frond_key_take_complex (FrondKeyReader *self, const char *name, FrondFormula **x, FrondFormula **y);
gboolean frond_key_take_boolean (FrondKeyReader *self, const char *name, gboolean *value);
gboolean frond_key_take_colour (FrondKeyReader *self, const char *name, FrondColour *colour);
gboolean
frond_key_take_count (FrondKeyReader *self, const char *name, guint min, guint max, guint *count);
gboolean frond_key_take_weight (FrondKeyReader *self,
                                const char *name,
                                FrondMeasure measure,
                                FrondNumber *weight);
gboolean
frond_key_take_numbers (FrondKeyReader *self, const char *name, guint count, FrondNumber *numbers);
/* These may be infinite. */
gboolean
frond_key_take_doubles (FrondKeyReader *self, const char *name, guint count, double *values);
gboolean frond_key_take_points (FrondKeyReader *self, const char *name, GBytes **points);

/* The FrondKeyItems between `separators`, which may be none, or NULL if the key is absent. */
GArray *frond_key_take_items (FrondKeyReader *self, const char *name, const char *separators);

/* These take every key of the group, each as the name of a parameter. */
void frond_key_take_parameters (FrondKeyReader *self, FrondSystem *system);
void frond_key_take_ranges (FrondKeyReader *self, FrondSystem *system);

/* The index of the value among `words`, or else `fallback`. */
guint frond_key_take_choice (FrondKeyReader *self,
                             const char *name,
                             const char *const *words,
                             guint fallback);

/* Refuses the value of the key taken last. Returns FALSE. */
gboolean frond_key_refuse (FrondKeyReader *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* The same for one of its items. */
gboolean
frond_key_refuse_item (FrondKeyReader *self, const FrondKeyItem *item, const char *format, ...)
    G_GNUC_PRINTF (3, 4);

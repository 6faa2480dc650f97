/* The values of AIFS expressions, and their algebra. Values are immutable, and last as long as
 * their space. A function that fails returns NULL and sets the space's error, and so does one that
 * is given NULL, so only the last result of a chain needs a check. */
#pragma once

#include "frond-error.h"
#include "frond-map.h"

typedef struct
{
  guint dimension;
  guint line; /* for messages */
  gsize work; /* what may still be spent; a unit is about a number stored */
  GPtrArray *allocations;
  GError *error;
} FrondAifsSpace;

/* An affine map, or the image of a set under it. */
typedef struct
{
  const double *matrix; /* of dimension + 1 rows, with the translation in the last column */
  guint set;            /* or FROND_NO_SET */
} FrondAifsTerm;

typedef enum
{
  FROND_AIFS_NUMBER,
  FROND_AIFS_LIST,
  FROND_AIFS_UNION, /* a single map is a union of one */
} FrondAifsKind;

typedef struct _FrondAifsValue FrondAifsValue;

struct _FrondAifsValue
{
  FrondAifsKind kind;
  double number;
  guint count;
  const FrondAifsValue *const *items;
  const FrondAifsTerm *terms;
};

FrondAifsSpace frond_aifs_space_begin (gsize work);
void frond_aifs_space_clear (FrondAifsSpace *self);
/* Keeps the first error only. Returns NULL. */
const FrondAifsValue *
frond_aifs_fail (FrondAifsSpace *self, FrondError code, const char *format, ...)
    G_GNUC_PRINTF (3, 4);
/* FALSE once there is an error, as there is when the work runs out. */
gboolean frond_aifs_spend (FrondAifsSpace *self, gsize work);

const FrondAifsValue *frond_aifs_new_number (FrondAifsSpace *self, double number);
const FrondAifsValue *frond_aifs_new_list (FrondAifsSpace *self, const GPtrArray *items);
const FrondAifsValue *frond_aifs_new_set (FrondAifsSpace *self, guint set);
/* `rows` has dimension² numbers. */
const FrondAifsValue *frond_aifs_new_linear (FrondAifsSpace *self, const double *rows);

/* FALSE, with the error set, if the value is of another kind. */
gboolean frond_aifs_get_number (FrondAifsSpace *self, const FrondAifsValue *value, double *number);
gboolean frond_aifs_get_linear (FrondAifsSpace *self, const FrondAifsValue *value, double *rows);

/* A number is a scaling, and a list a translation or a matrix, by its length. */
const FrondAifsValue *frond_aifs_to_union (FrondAifsSpace *self, const FrondAifsValue *value);
const FrondAifsValue *frond_aifs_unite (FrondAifsSpace *self, const GPtrArray *values);
/* `sign` is one of + - * / % ^. */
const FrondAifsValue *frond_aifs_operate (FrondAifsSpace *self,
                                          const FrondAifsValue *a,
                                          char sign,
                                          const FrondAifsValue *b);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondAifsSpace, frond_aifs_space_clear)

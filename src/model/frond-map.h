/* One map of a system, with everything that the user has said about it. */
#pragma once

#include "frond-affine.h"
#include "frond-look.h"
#include "frond-number.h"
#include "frond-semiring.h"

/* Stands for "none" where the index of a map, or of a set, is expected. */
#define FROND_NO_MAP G_MAXUINT
#define FROND_NO_SET G_MAXUINT

/* φ(P, Q) = first(P) + second(Q). The translation is in `first`; `second` is 0 for order one. */
typedef struct
{
  FrondAffine first, second;
} FrondCoefficients;

/* The point with φ(P, P) = P. */
gboolean frond_coefficients_get_fixed_point (const FrondCoefficients *self, FrondPoint *point);

/* Owns its strings and formulas. */
typedef struct
{
  char *name;                      /* NULL if it has none */
  FrondFormula *x, *y;             /* both typed, or the two parts of one complex formula */
  FrondFormula *other_x, *other_y; /* what it was in the other order, or NULL */
  FrondNumber probability, max_plus;
  guint from, to; /* its source and target among the named sets; 0 if there are none */
  FrondColour colour;
  gboolean muted, solo;
  gboolean locked; /* its probability stays when the others are rebalanced */
  char *extras;    /* "Key=value" lines of its file that Frond does not know, or NULL */
} FrondMap;

FrondMap frond_map_copy (const FrondMap *self);
void frond_map_clear (FrondMap *self);
gboolean frond_map_equal (const FrondMap *a, const FrondMap *b);

FrondOrder frond_map_get_order (const FrondMap *self);
gboolean frond_map_is_complex (const FrondMap *self);
/* Whether its formulas name any. */
gboolean frond_map_has_parameters (const FrondMap *self);
/* Takes references of its own. */
void frond_map_set_formulas (FrondMap *self, FrondFormula *x, FrondFormula *y);

/* FALSE unless both formulas are affine. */
gboolean frond_map_get_coefficients (const FrondMap *self, FrondCoefficients *coefficients);

FrondNumber *frond_map_get_weight (FrondMap *self, FrondMeasure measure);

/* Indices as a list for people, such as "1, 3". A long one is cut short. */
char *frond_format_map_numbers (const guint *indices, guint count);

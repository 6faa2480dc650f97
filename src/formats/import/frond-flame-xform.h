/* One xform of a flame: post (Σ weight · variation (coefs (point))), with y pointing down. */
#pragma once

#include "frond-flame-variations.h"
#include "frond-import.h"

/* The attributes of an XML element, with their names in lower case. */
typedef struct
{
  char **names, **values;
  guint line;
} FrondAttributes;

FrondAttributes frond_attributes_new (const char **names, const char **values, guint line);
void frond_attributes_clear (FrondAttributes *self);

/* NULL where it is absent. */
const char *frond_attributes_get (const FrondAttributes *self, const char *name);
/* Leaves `values` alone where it is absent. */
gboolean frond_attributes_read (
    const FrondAttributes *self, const char *name, guint count, double *values, GError **error);
/* As many numbers as there are, none if it is absent, in an array of doubles. */
GArray *frond_attributes_read_list (const FrondAttributes *self, const char *name, GError **error);

/* Gives what the xform does, or FALSE if that is not affine or cannot be read. */
gboolean frond_xform_get_affine (const FrondAttributes *xform, FrondAffine *affine);

/* Adds the xform as seen through `camera`, which has the given inverse, with `weight` as the
 * probability. One that picks a root at random becomes a map for each. */
void frond_xform_add (const FrondAttributes *xform,
                      double weight,
                      const FrondAffine *camera,
                      const FrondAffine *inverse,
                      FrondEntryBuilder *builder);

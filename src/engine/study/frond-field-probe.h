/* Questions about a picture's pixels. */
#pragma once

#include "frond-iterate.h"

/* The occupied pixel nearest to `point`, within `radius` in the plane, as an atom at its centre. */
gboolean frond_field_find_nearest (const FrondField *field,
                                   FrondPoint point,
                                   double radius,
                                   FrondAtom *nearest);

/* The weight of the pixels whose centres are in `rect`. */
double frond_field_measure (const FrondField *field, FrondRect rect);

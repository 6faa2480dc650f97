/* Picks out the places where two arrays agree or differ, with no branch that depends on them. */
#pragma once

#include "frond-loops.h"

typedef enum
{
  FROND_EQUAL,
  FROND_UNEQUAL,
} FrondRelation;

/* Lists each i of the stretch for which a[i] and b[i] are so related, in order, and returns their
 * number. `places` needs room for the whole stretch. */
gsize frond_select (
    FrondRelation relation, const guint32 *a, const guint32 *b, FrondStretch s, guint32 *places);

/* The names of a block, its parents' included, and which of them are sets. */
#pragma once

#include "frond-aifs-file.h"
#include "frond-aifs-value.h"

enum
{
  FROND_AIFS_MAX_DEPTH = 1000, /* of brackets, names and calls within each other */
};

typedef enum
{
  FROND_AIFS_ROLE_UNKNOWN,
  FROND_AIFS_ROLE_VALUE,
  FROND_AIFS_ROLE_SET, /* it lies on a cycle of definitions, or reaches one */
} FrondAifsRole;

typedef struct
{
  const FrondAifsDefinition *definition;
  const FrondAifsBlock *block; /* that gave it */
  FrondAifsRole role;
  const FrondAifsValue *value; /* once it is known; a set stands for itself */
} FrondAifsBinding;

typedef struct
{
  const FrondAifsFile *file;
  FrondAifsSpace *space;
  GPtrArray *variables; /* the bindings whose names have no "$", in order, the parents' first */
  GHashTable *by_name;
  GPtrArray *sets; /* the bindings of the sets that were used so far, by their numbers */
  guint depth;
} FrondAifsScope;

/* A failure is left in the space. */
FrondAifsScope frond_aifs_scope_begin (const FrondAifsFile *file,
                                       const FrondAifsBlock *block,
                                       FrondAifsSpace *space);
void frond_aifs_scope_clear (FrondAifsScope *self);

/* Or NULL. */
FrondAifsBinding *frond_aifs_scope_find (const FrondAifsScope *self, const char *name);
gboolean frond_aifs_scope_is_set (FrondAifsScope *self, FrondAifsBinding *binding);

/* To go with a decrement of `depth`, whatever it returns. FALSE once there is an error. */
gboolean frond_aifs_scope_descend (FrondAifsScope *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondAifsScope, frond_aifs_scope_clear)

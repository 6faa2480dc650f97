/* Picks maps at random, each in constant time (Walker's alias method). */
#pragma once

#include "frond-model.h"
#include "frond-random.h"

typedef enum
{
  FROND_PICK_BY_PROBABILITY,
  FROND_PICK_BY_AREA,      /* every map, so as to cover the attractor evenly */
  FROND_PICK_THE_HEAVIEST, /* only maps of max-plus weight 0 */
} FrondPickRule;

typedef struct
{
  guint32 threshold;
  guint32 alias;
} FrondAliasSlot;

typedef struct
{
  guint count;
  FrondAliasSlot slots[];
} FrondAliasTable;

/* Free these with g_free(). There must be a choice with a positive share. */
FrondAliasTable *frond_alias_table_new (const double *shares, guint count);
/* Each set gets as many picks as any other. */
FrondAliasTable *frond_alias_table_new_for_maps (const FrondModel *model, FrondPickRule rule);
/* Each set gets as many as a picture needs of it. */
FrondAliasTable *frond_alias_table_new_for_picture (const FrondModel *model, FrondPickRule rule);

/* Gives the probability of each choice. */
void frond_alias_table_get_shares (const FrondAliasTable *self, double *shares);

static inline guint
frond_alias_table_pick (const FrondAliasTable *self, guint64 random_bits)
{
  guint index = (guint) (((random_bits >> 32) * self->count) >> 32);
  FrondAliasSlot slot = self->slots[index];
  guint use_alias = -(guint) ((guint32) random_bits >= slot.threshold);

  /* A branch here could never be predicted. */
  return index ^ ((index ^ slot.alias) & use_alias);
}

static inline void
frond_alias_table_pick_many (const FrondAliasTable *self,
                             FrondRandom *random,
                             guint count,
                             guint16 *choices)
{
  FrondRandom local = *random; /* which can stay in a register */

  for (guint i = 0; i < count; i++)
    choices[i] = frond_alias_table_pick (self, frond_random_next (&local));
  *random = local;
}

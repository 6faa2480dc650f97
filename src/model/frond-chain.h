/* The order in which a one-point system's maps are applied: which of them take part, and how much
 * of its set each one makes. Arrays have an item for each map of the system. */
#pragma once

#include "frond-system.h"

typedef enum
{
  FROND_MAP_INACTIVE,
  FROND_MAP_IDLE,   /* no cycle of maps leads to it, so it has nothing to map */
  FROND_MAP_UNSEEN, /* it leads to no set that is shown */
  FROND_MAP_USED,
} FrondMapUse;

typedef struct
{
  const FrondSystem *system; /* borrowed */
  FrondMapUse *uses;
  double *weights; /* normalised among the maps into each set; with memory, the stationary ones */
  double *transitions; /* with memory: the weight of going from each row's map to each column's */
  guint n_classes;     /* the most that any set has of groups of maps that the chain never leaves */
} FrondChain;

FrondChain frond_chain_new (const FrondSystem *system);
void frond_chain_clear (FrondChain *self);

/* Whether the map has something to map. */
static inline gboolean
frond_chain_is_live (const FrondChain *self, guint map)
{
  return self->uses[map] >= FROND_MAP_UNSEEN;
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondChain, frond_chain_clear)

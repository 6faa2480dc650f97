/* The Markov chain that spells the address of a point drawn from the invariant probability: from
 * a set it goes back along one of the maps into that set. */
#pragma once

#include "frond-model.h"

/* For each map of the system, its share of a long address; in max-plus with memory, the weight of
 * its piece. NULL where there are none: for two points, and otherwise in max-plus. */
double *frond_system_find_stationary_weights (const FrondSystem *system);

/* The part that the chain ends up in. The first few maps of an address change no dimension. */
typedef struct
{
  FrondModel part;     /* borrows its formulas; every weight is above 0 */
  double *frequencies; /* of each of its maps in a long address */
  double *ratios;      /* likewise, the mean of a map's two stretches */
} FrondAddressChain;

/* For probabilities on affine maps of one point, with a single such part. The error says why not.
 */
FrondAddressChain *frond_address_chain_new (const FrondModel *model, GError **error);
void frond_address_chain_free (FrondAddressChain *self);

/* With natural logarithms. */
double frond_address_chain_get_entropy (const FrondAddressChain *self);
gboolean frond_address_chain_has_only_similarities (const FrondAddressChain *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondAddressChain, frond_address_chain_free)

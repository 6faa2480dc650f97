/* Works out AIFS expressions as it reads them, and only those that are needed. NULL stands for a
 * failure, which is left in the scope's space. */
#pragma once

#include "frond-aifs-scope.h"

/* What the definition says. For a set, that is the union of images of sets that make it. */
const FrondAifsValue *frond_aifs_evaluate (FrondAifsScope *scope,
                                           const FrondAifsDefinition *definition);
/* What the name means in an expression. A set gets its number at its first use. */
const FrondAifsValue *frond_aifs_use (FrondAifsScope *scope, FrondAifsBinding *binding);

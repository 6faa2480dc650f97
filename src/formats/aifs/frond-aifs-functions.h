/* The functions and constants that AIFS has built in. */
#pragma once

#include "frond-aifs-value.h"

/* These return NULL with no error if there is none of that name. */
const FrondAifsValue *frond_aifs_get_constant (FrondAifsSpace *space, const char *name);
const FrondAifsValue *
frond_aifs_call (FrondAifsSpace *space, const char *name, const GPtrArray *arguments);

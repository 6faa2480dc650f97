/* The built-in systems. */
#pragma once

#include "frond-library.h"

/* What comes before the name of an example where a file is expected. */
#define FROND_EXAMPLE_PREFIX "example:"

/* Such as "maple-leaf", in the order of the gallery, NULL at the end. */
const char *const *frond_examples_get_names (void);

/* With its name and description in the user's language. */
FrondSystem *frond_example_load (const char *name, GError **error);
/* Likewise, as the one entry of a library. */
FrondLibrary *frond_example_load_library (const char *name, GError **error);

/* All of them, in the order of frond_examples_get_names(). */
FrondLibrary *frond_examples_load_library (void);

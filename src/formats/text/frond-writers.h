/* A system for other programs, and for people. Muted maps are left out. */
#pragma once

#include "frond-system.h"

/* An entry of a Fractint .ifs file. Fails with FROND_ERROR_UNSUPPORTED where that cannot hold the
 * system. Sentences on what it leaves behind are added to `notices`, which may be NULL. */
char *frond_write_fractint (const FrondSystem *system, GPtrArray *notices, GError **error);

/* The maps and their weights. frond_library_parse() reads both forms back, so both fail for a
 * system with several sets or memory. */
char *frond_write_text (const FrondSystem *system, GError **error);
/* A display for a document that uses amsmath. */
char *frond_write_latex (const FrondSystem *system, GError **error);

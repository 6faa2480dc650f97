/* What each harness defines, for libFuzzer or for the replay of its seeds. */
#pragma once

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

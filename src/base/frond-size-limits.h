/* The largest inputs that Frond takes. Each is far above real use; docs/formats.md lists them. */
#pragma once

enum
{
  FROND_MAX_FILE_BYTES = 64 << 20,
  FROND_MAX_ENTRIES = 50000,
  FROND_MAX_MAPS = 1000,
  FROND_MAX_SETS = 256, /* and maps of a system with memory, where each is a set */
  FROND_MAX_FORMULA_BYTES = 20000,
  FROND_MAX_FORMULA_NESTING = 64,
  FROND_MAX_NUMBER_BYTES = 127,
  FROND_MAX_LEXEMES = 500000,
  FROND_MAX_ITERATIONS = 1000,
  FROND_MAX_LEAF_SIZE = 1000000000,
  FROND_MAX_START_POINTS = 100000,
  FROND_MAX_PICTURE_SIDE = 32000,
};

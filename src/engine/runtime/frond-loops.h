/* What the hot loops of the engines share. */
#pragma once

#include "frond-control.h"

/* Compiles a function once more for AVX2, to be chosen when the program starts. ThreadSanitizer is
 * not yet running at that time, and crashes in the code that chooses. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)                               \
    && !defined(__SANITIZE_THREAD__)
#define FROND_KERNEL __attribute__ ((target_clones ("avx2", "default")))
/* The same, and for AVX-512 too, where that has been found to gain. */
#define FROND_WIDE_KERNEL __attribute__ ((target_clones ("arch=x86-64-v4", "avx2", "default")))
#else
#define FROND_KERNEL
#define FROND_WIDE_KERNEL
#endif

/* A function that is always inlined. If its first parameter is a flag, FROND_SPECIALISE compiles it
 * once for each value. */
#define FROND_TEMPLATE static inline __attribute__ ((always_inline))
#define FROND_SPECIALISE(flag, template, ...)                                                      \
  ((flag) ? template(TRUE, __VA_ARGS__) : template(FALSE, __VA_ARGS__))

/* The indices from `from` up to `to`. */
typedef struct
{
  gsize from, to;
} FrondChunk;

enum
{
  FROND_CHUNK_SIZE = 1 << 17,
};

/* Cuts a loop over `count` items into chunks of a few milliseconds at most, and ends it early
 * once cancelled. A loop of one chunk always runs. Start from all zeros. */
static inline gboolean
frond_chunk_next (FrondChunk *self, gsize count, const FrondControl *control)
{
  self->from = self->to;
  self->to = MIN (self->from + FROND_CHUNK_SIZE, count);
  return self->from < count && (count <= FROND_CHUNK_SIZE || !frond_control_is_cancelled (control));
}

enum
{
  FROND_CACHE_LINE = 64,
  /* The most that rounding takes from a buffer that is cut into a few pieces. */
  FROND_ARENA_PADDING = 4 * FROND_CACHE_LINE,
};

static inline gsize
frond_round_to_line (gsize bytes)
{
  return (bytes + FROND_CACHE_LINE - 1) / FROND_CACHE_LINE * FROND_CACHE_LINE;
}

/* Takes room for `count` items from the front of a buffer, in whole cache lines. */
static inline gpointer
frond_arena_take (guint8 **rest, gsize count, gsize size)
{
  gpointer piece = *rest;

  *rest += frond_round_to_line (count * size);
  return piece;
}

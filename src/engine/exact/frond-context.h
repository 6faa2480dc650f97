/* One computation as its parts see it: what it has spent of its budget, and whether it has failed.
 * Threads may share it. */
#pragma once

#include "frond-control.h"

#include <stdatomic.h>

typedef struct
{
  const FrondControl *control;
  guint step; /* the number of the iterate being made, or 0 for any other work */
  guint64 budget;
  _Atomic guint64 spent;
  GError *_Atomic error;
  guint64 n_candidates; /* of all the sets of a step */
  guint64 held;         /* the part of `spent` that is in the sets made so far */
} FrondContext;

void frond_context_init (FrondContext *self, const FrondControl *control, guint step);
/* Returns whether all went well. Otherwise hands over the first error. */
gboolean frond_context_finish (FrondContext *self, GError **error);

/* FALSE once failed or cancelled. */
gboolean frond_context_is_alive (const FrondContext *self);
/* Takes `error`. These two return FALSE. */
gboolean frond_context_fail (FrondContext *self, GError *error);
gboolean frond_context_refuse (FrondContext *self, guint64 bytes_needed);

gboolean frond_context_spend (FrondContext *self, guint64 bytes);
guint64 frond_context_get_unspent (const FrondContext *self);
void frond_context_refund (FrondContext *self, guint64 bytes);

/* As the _reserve() of a list (frond-list.h), but its room counts against the budget until it is
 * refunded, and it grows by less as that runs out. Arguments are evaluated more than once. */
#define FROND_RESERVE(context, list, more)                                                         \
  ((list)->count + (more) <= (list)->capacity                                                      \
   || ((list)->items = frond_context_grow_list (context, (list)->items, sizeof *(list)->items,     \
                                                (list)->count + (more), &(list)->capacity),        \
       (list)->count + (more) <= (list)->capacity))

/* On failure the items and the capacity stay as they are. */
gpointer frond_context_grow_list (
    FrondContext *self, gpointer items, gsize size, gsize needed, gsize *capacity);

/* Working memory that counts against the budget until it is cleared. Start from all zeros. */
typedef struct
{
  guint8 *data;
  gsize size;
  FrondContext *context;
} FrondWorkspace;

/* In place of whatever it held. */
gboolean frond_workspace_borrow (FrondWorkspace *self, FrondContext *context, gsize size);
/* Borrows `size` bytes for each of as many threads as `n_tasks` can use and the budget allows.
 * Returns their number, or 0 on failure. */
guint frond_workspace_borrow_per_thread (FrondWorkspace *self,
                                         FrondContext *context,
                                         gsize size,
                                         gsize n_tasks);
void frond_workspace_clear (FrondWorkspace *self);

#include "frond-buffer.h"

#include "frond-error.h"
#include "frond-nursery.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

enum
{
  CACHE_LINE = 64,
  /* Clearing one huge page takes as long as the faults on this many bytes of small ones. */
  WORTH_A_HUGE_PAGE = 384 << 10,
  LOAN_SIZE = 12 << 20,
  N_SPARES = 2,
};

/* Under AddressSanitizer, a larger block than was asked for would hide overruns. */
#ifdef __SANITIZE_ADDRESS__
#define MAY_POOL FALSE
#else
#define MAY_POOL TRUE
#endif

static _Atomic (gpointer) spares[N_SPARES];
static atomic_int successes_left = -1;

gboolean
frond_buffer_fail_after (int successes)
{
  return atomic_exchange (&successes_left, successes) >= 0;
}

static gboolean
is_made_to_fail (void)
{
  return atomic_load (&successes_left) >= 0 && atomic_fetch_sub (&successes_left, 1) == 0;
}

/* A huge page that is cut short falls apart into small ones. */
static gsize
round_size (gsize bytes)
{
  if (bytes < WORTH_A_HUGE_PAGE || bytes > G_MAXSSIZE)
    return MAX (bytes, 1);
  return (bytes + FROND_HUGE_PAGE - 1) / FROND_HUGE_PAGE * FROND_HUGE_PAGE;
}

static gpointer
allocate (gsize bytes)
{
  const gboolean huge = bytes >= WORTH_A_HUGE_PAGE;
  gpointer buffer = MAY_POOL && !huge ? frond_nursery_take (bytes) : NULL;

  if (buffer == NULL
      && posix_memalign (&buffer, huge ? FROND_HUGE_PAGE : CACHE_LINE, round_size (bytes)) != 0)
    return NULL;
  if (huge)
    frond_advise_huge_pages (buffer, round_size (bytes));
  return buffer;
}

static gpointer
reallocate (gpointer buffer, gsize bytes)
{
  const gsize room = frond_nursery_get_room (buffer);
  gpointer moved;

  if (room == 0)
    return realloc (buffer, round_size (bytes));
  if (bytes <= room)
    return buffer;
  moved = allocate (bytes);
  if (moved != NULL)
    {
      memcpy (moved, buffer, room);
      frond_nursery_give_back (buffer);
    }
  return moved;
}

static void
set_no_memory (GError **error, gsize bytes)
{
  g_autofree char *amount = g_format_size (bytes);

  /* Translators: %s is an amount of memory, such as "2.1 GB" */
  g_set_error (error, FROND_ERROR, FROND_ERROR_NO_MEMORY,
               _("The computer could not spare another %s of memory"), amount);
}

gpointer
frond_buffer_new (gsize count, gsize size, GError **error)
{
  gsize bytes = 0;
  gboolean countable = g_size_checked_mul (&bytes, count, size);
  gpointer buffer = countable && !is_made_to_fail () ? allocate (bytes) : NULL;

  if (buffer == NULL)
    set_no_memory (error, countable ? bytes : G_MAXSIZE);
  return buffer;
}

gpointer
frond_buffer_grow (gpointer buffer, gsize bytes, GError **error)
{
  gpointer grown = is_made_to_fail () ? NULL : reallocate (buffer, bytes);

  if (grown == NULL)
    set_no_memory (error, bytes);
  return grown;
}

gpointer
frond_buffer_shrink (gpointer buffer, gsize bytes)
{
  gpointer shrunk = reallocate (buffer, bytes);

  return shrunk != NULL ? shrunk : buffer;
}

void
frond_buffer_free (gpointer buffer)
{
  if (frond_nursery_get_room (buffer) > 0)
    frond_nursery_give_back (buffer);
  else
    free (buffer);
}

static gboolean
is_kept (gsize bytes)
{
  return MAY_POOL && bytes >= WORTH_A_HUGE_PAGE && bytes <= LOAN_SIZE;
}

gpointer
frond_buffer_borrow (gsize bytes, GError **error)
{
  if (!is_kept (bytes))
    return frond_buffer_new (bytes, 1, error);
  for (guint i = 0; i < N_SPARES; i++)
    {
      gpointer spare = atomic_exchange (&spares[i], NULL);

      if (spare != NULL)
        return spare;
    }
  return frond_buffer_new (LOAN_SIZE, 1, error);
}

void
frond_buffer_give_back (gpointer buffer, gsize bytes)
{
  for (guint i = 0; i < N_SPARES && buffer != NULL && is_kept (bytes); i++)
    buffer = atomic_exchange (&spares[i], buffer);
  frond_buffer_free (buffer);
}

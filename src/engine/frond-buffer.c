#include "frond-buffer.h"

#include "frond-error.h"

#include <glib/gi18n-lib.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

enum
{
  CACHE_LINE = 64,
  HUGE_PAGE = 2 << 20,
  /* Clearing one huge page takes as long as the faults on this many bytes of small ones. */
  WORTH_A_HUGE_PAGE = 384 << 10,
  LOAN_SIZE = 12 << 20,
  N_SPARES = 2,
};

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

static gpointer
allocate (gsize bytes)
{
  gboolean huge = bytes >= WORTH_A_HUGE_PAGE && bytes <= G_MAXSSIZE;
  gpointer buffer = NULL;

  if (huge)
    bytes = (bytes + HUGE_PAGE - 1) / HUGE_PAGE * HUGE_PAGE;
  if (is_made_to_fail () || posix_memalign (&buffer, huge ? HUGE_PAGE : CACHE_LINE, MAX (bytes, 1)))
    return NULL;
#ifdef MADV_HUGEPAGE
  /* With small pages, faults take longer than the work. */
  if (huge)
    madvise (buffer, bytes, MADV_HUGEPAGE);
#endif
  return buffer;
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
  gpointer buffer = countable ? allocate (bytes) : NULL;

  if (buffer == NULL)
    set_no_memory (error, countable ? bytes : G_MAXSIZE);
  return buffer;
}

gpointer
frond_buffer_grow (gpointer buffer, gsize bytes, GError **error)
{
  gpointer grown = is_made_to_fail () ? NULL : realloc (buffer, MAX (bytes, 1));

  if (grown == NULL)
    set_no_memory (error, bytes);
  return grown;
}

gpointer
frond_buffer_shrink (gpointer buffer, gsize bytes)
{
  gpointer shrunk = realloc (buffer, MAX (bytes, 1));

  return shrunk != NULL ? shrunk : buffer;
}

void
frond_buffer_free (gpointer buffer)
{
  free (buffer);
}

static gboolean
is_kept (gsize bytes)
{
#ifdef __SANITIZE_ADDRESS__
  /* A larger buffer than was asked for would hide overruns. */
  return FALSE;
#else
  return bytes >= WORTH_A_HUGE_PAGE / 2 && bytes <= LOAN_SIZE;
#endif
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

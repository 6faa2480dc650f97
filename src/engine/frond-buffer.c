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
};

static atomic_int successes_left = -1;

gboolean
frond_buffer_fail_after (int successes)
{
  return atomic_exchange (&successes_left, successes) >= 0;
}

static gpointer
allocate (gsize bytes)
{
  gpointer buffer = NULL;

  if (atomic_load (&successes_left) >= 0 && atomic_fetch_sub (&successes_left, 1) == 0)
    return NULL;
  if (posix_memalign (&buffer, bytes >= HUGE_PAGE ? HUGE_PAGE : CACHE_LINE, MAX (bytes, 1)) != 0)
    return NULL;
#ifdef MADV_HUGEPAGE
  /* With small pages, faults take longer than the work. */
  if (bytes >= HUGE_PAGE)
    madvise (buffer, bytes, MADV_HUGEPAGE);
#endif
  return buffer;
}

gpointer
frond_buffer_new (gsize count, gsize size, GError **error)
{
  gsize bytes = 0;
  gboolean countable = g_size_checked_mul (&bytes, count, size);
  gpointer buffer = countable ? allocate (bytes) : NULL;

  if (buffer == NULL)
    {
      g_autofree char *amount = g_format_size (countable ? bytes : G_MAXSIZE);

      /* Translators: %s is an amount of memory, such as "2.1 GB" */
      g_set_error (error, FROND_ERROR, FROND_ERROR_NO_MEMORY,
                   _("The computer could not spare another %s of memory"), amount);
    }
  return buffer;
}

void
frond_buffer_free (gpointer buffer)
{
  free (buffer);
}

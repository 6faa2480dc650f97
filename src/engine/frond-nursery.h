/* One huge page that small buffers share. In a virtual machine, the faults on a few dozen small
 * pages take longer than the steps that fill them. Any thread may call these. */
#pragma once

#include <glib.h>

enum
{
  FROND_HUGE_PAGE = 2 << 20,
};

/* Asks for memory that is aligned to huge pages to be put on them. */
void frond_advise_huge_pages (gpointer start, gsize bytes);

/* Returns NULL if there is no room. */
gpointer frond_nursery_take (gsize bytes);
/* The bytes that `buffer` has room for, or 0 if it is not from the nursery. */
gsize frond_nursery_get_room (gconstpointer buffer);
void frond_nursery_give_back (gpointer buffer);

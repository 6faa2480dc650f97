/* Which map may follow which: a row for the map that came last, and a column for the next. It draws
 * only the cells in sight, and scrolls by whole cells under headings that stay.
 *
 * Signals:
 *   cursor-moved
 *   edit-factor    the factor at the cursor is to be typed */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

/* Indices of maps. FROND_NO_MAP stands for a heading. */
typedef struct
{
  guint last, next;
} FrondPair;

#define FROND_TYPE_MEMORY_TABLE (frond_memory_table_get_type ())
G_DECLARE_FINAL_TYPE (FrondMemoryTable, frond_memory_table, FROND, MEMORY_TABLE, GtkWidget)

/* The system must have a map. */
void frond_memory_table_show (FrondMemoryTable *self, const FrondSystem *system);
/* Never a heading. */
FrondPair frond_memory_table_get_cursor (FrondMemoryTable *self);
/* The middle of a cell. */
FrondPoint frond_memory_table_locate (FrondMemoryTable *self, FrondPair pair);

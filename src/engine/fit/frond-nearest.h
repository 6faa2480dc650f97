/* The nearest marked cell of a grid, found exactly: first down each column, then along a row. */
#pragma once

#include <glib.h>

/* A row and a column in one number. The macros take a vector of them too. */
typedef gint32 FrondGridCell;
#define FROND_GRID_COLUMN(cell) ((cell) &0xffff)
#define FROND_GRID_ROW(cell) ((cell) >> 16)

/* For each cell, how many rows down the nearest mark in its column is. */
void frond_nearest_scan_columns (const guint8 *marks, int width, int height, gint16 *drops);
/* There must be a mark. It takes time in proportion to the distance. */
FrondGridCell frond_nearest_find (const gint16 *drops, int width, int column, int row);

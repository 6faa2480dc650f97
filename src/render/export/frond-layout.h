/* Where the pictures, legends and captions of an export go. */
#pragma once

#include "frond-export.h"

/* A page cut into pixels. A vector page has pixels too: those of the pictures on it. */
typedef struct
{
  const FrondExport *export;
  int width, height;
  double zoom; /* pixels to a unit of text and lines, which is a pixel on a plain screen */
  guint n_cells, columns, rows;
} FrondLayout;

typedef struct
{
  cairo_rectangle_int_t picture;
  FrondPoint legend; /* its top left corner */
  double legend_zoom;
  FrondPoint caption; /* the middle of its top edge */
} FrondCell;

FrondLayout frond_layout_new (const FrondExport *export);
/* The same page on at most `side` pixels each way. */
FrondLayout frond_layout_shrink (FrondLayout layout, int side);
FrondCell frond_layout_get_cell (const FrondLayout *self, guint index);

/* The height at which an export's pictures have the shape of its view. */
int frond_layout_suggest_height (const FrondExport *export);
/* A width that suits its type, its form and its view. */
int frond_layout_suggest_width (const FrondExport *export);

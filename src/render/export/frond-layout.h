/* Where the pictures, legends and captions of an export go. */
#pragma once

#include "frond-export.h"

enum
{
  FROND_CAPTION_LINE = 17, /* in units of text and lines */
};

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
  cairo_rectangle_int_t panel;   /* which the axes run along */
  cairo_rectangle_int_t picture; /* all of it, or all but the gutters for labels */
  FrondPoint legend;             /* its top left corner */
  double legend_zoom;
  double strip_zoom;  /* of the projections above the panel and to its left; 0 if there are none */
  FrondPoint caption; /* the middle of its top edge */
} FrondLayoutCell;

FrondLayout frond_layout_new (const FrondExport *export);
/* The same page on at most `side` pixels each way. */
FrondLayout frond_layout_shrink (FrondLayout layout, int side);
FrondLayoutCell frond_layout_get_cell (const FrondLayout *self, guint index);
/* The top of the line under a comparison. */
double frond_layout_get_footer (const FrondLayout *self);

/* These set the size so that the pictures have the shape of the view. */
void frond_export_match_height (FrondExport *export);
void frond_export_match_width (FrondExport *export);
/* `side` is the longer one, or 0 for a size that suits the type and the form. */
void frond_export_choose_size (FrondExport *export, int side);

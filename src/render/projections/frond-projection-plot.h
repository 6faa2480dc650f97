/* Draws a projection's curve, with its scale and its title, in line with a picture. */
#pragma once

#include "frond-projection-curve.h"
#include "frond-theme.h"

enum
{
  /* Before magnification. */
  FROND_STRIP_THICKNESS = 76,
  FROND_PLOT_GUTTER = 48, /* enough for most labels of a large plot's scale */
};

typedef struct
{
  FrondCurve curve;
  FrondPalette palette;
  FrondTheme theme;
  FrondView view;    /* of the picture, which need not be the one that was projected */
  FrondPoint size;   /* of the picture, in the units of the cairo context */
  FrondCurve pinned; /* over a difference, on the same scale; otherwise it has no projection */
} FrondProjectionPlot;

/* The strip above the picture for x, or to its left for y, with its top left corner at the origin.
 */
void frond_projection_plot_draw_strip (const FrondProjectionPlot *self, cairo_t *cr);

/* What a large plot's curve leaves free. The labels of its scale take more if they need it. */
typedef struct
{
  double left, right;
  double above_line; /* besides the room for the labels of x */
} FrondPlotMargins;

/* The plot of x in the picture itself, standing over the line y = `line_y`. */
void frond_projection_plot_draw_large (const FrondProjectionPlot *self,
                                       cairo_t *cr,
                                       double line_y,
                                       FrondPlotMargins margins);
/* The same as a bare curve, for a thumbnail. */
void frond_projection_plot_draw_bare (const FrondProjectionPlot *self, cairo_t *cr, double line_y);

/* Draws a projection's curve, with its scale and its title, in line with a picture. */
#pragma once

#include "frond-projection-curve.h"
#include "frond-theme.h"

enum
{
  FROND_STRIP_THICKNESS = 76, /* before magnification */
};

typedef struct
{
  FrondCurve curve;
  FrondPalette palette;
  FrondTheme theme;
  FrondView view;  /* of the picture, which need not be the one that was projected */
  FrondPoint size; /* of the picture, in the units of the cairo context */
} FrondProjectionPlot;

/* The strip above the picture for x, or to its left for y, with its top left corner at the origin.
 */
void frond_projection_plot_draw_strip (const FrondProjectionPlot *self, cairo_t *cr);

/* The plot of x in the picture itself, standing over the line y = `line_y`. It leaves
 * `clearance.x` free at the right edge, and `clearance.y` above the line. On a small picture it is
 * a bare curve. */
void frond_projection_plot_draw_large (const FrondProjectionPlot *self,
                                       cairo_t *cr,
                                       double line_y,
                                       FrondPoint clearance);

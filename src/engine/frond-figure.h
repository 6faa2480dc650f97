/* What a picture shows, apart from its background: the thing that maps are fitted to. */
#pragma once

#include <glib.h>

enum
{
  FROND_FIGURE_MAX_SIDE = 512, /* a larger picture is reduced by a whole factor */
};

typedef enum
{
  FROND_FIGURE_FLAT,    /* one tone, but for its edges */
  FROND_FIGURE_GREY,    /* its tones may be read as weights */
  FROND_FIGURE_DENSITY, /* given as numbers */
} FrondFigureKind;

/* Both arrays hold width × height cells, row 0 on top. Never changed once made. */
typedef struct
{
  FrondFigureKind kind;
  int picture_width, picture_height;
  int reduction; /* a cell is this many of the picture's pixels a side, from its top left corner */
  int width, height;
  guint8 *inside; /* 1 in the figure, which is never empty, and 0 elsewhere */
  float *mass;    /* the ink in each cell, which sums to 1 */
} FrondFigure;

/* From premultiplied ARGB, as cairo holds it; `stride` is in bytes. The figure is what is opaque
 * or, in an opaque picture, what differs from the paper, be that light, dark or unevenly lit. Both
 * of these fail with FROND_ERROR_INVALID if the picture is blank, full or too small to fit. */
FrondFigure *
frond_figure_new (const guint8 *pixels, int width, int height, int stride, GError **error);
FrondFigure *
frond_figure_new_from_density (const double *density, int width, int height, GError **error);

FrondFigure *frond_figure_ref (const FrondFigure *self);
void frond_figure_unref (FrondFigure *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondFigure, frond_figure_unref)

/* Questions about the cells of a figure, and repairs to them. */
#pragma once

#include "frond-figure.h"

typedef struct
{
  int column, row, width, height;
} FrondFigureRange;

static inline gsize
frond_figure_get_size (const FrondFigure *self)
{
  return (gsize) self->width * (gsize) self->height;
}

/* FALSE beyond the picture. */
static inline gboolean
frond_figure_contains (const FrondFigure *self, int column, int row)
{
  return column >= 0 && column < self->width && row >= 0 && row < self->height
         && self->inside[row * self->width + column];
}

/* The least that holds the figure. Its width is not positive if there is none. */
FrondFigureRange frond_figure_get_range (const FrondFigure *self);

/* Whether these look like the holes of a figure that fills its picture to the rim, as a carpet may:
 * they come close to the rim all the way round, but sparsely. */
gboolean frond_figure_is_holes (const FrondFigure *self);

/* Clears the dust of a photograph: parts that are tiny beside the largest. */
gboolean frond_figure_remove_specks (FrondFigure *self, GError **error);

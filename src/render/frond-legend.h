/* The key to a picture's colours: a labelled scale for the measure, or a list of the maps. */
#pragma once

#include "frond-painter.h"

/* The room that it takes: nothing, for the attractor alone. */
FrondPoint frond_legend_get_size (const FrondPaint *paint);

/* With its top left corner at the origin. */
void frond_legend_draw (cairo_t *cr, const FrondPaint *paint);

/* Paints the palette along a line, from the low end to the high. */
cairo_pattern_t *frond_legend_create_gradient (FrondPalette palette,
                                               const FrondTheme *theme,
                                               FrondPoint low,
                                               FrondPoint high);

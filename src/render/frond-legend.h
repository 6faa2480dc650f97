/* The key to a picture's colours: a labelled scale for the measure, or a list of the maps. */
#pragma once

#include "frond-painter.h"

/* The room that it takes: nothing, for the attractor alone. */
FrondPoint frond_legend_get_size (const FrondPaint *paint);

/* That of any legend that there is. */
double frond_legend_get_width (const FrondTheme *theme);
/* Whether the legend of `system` also holds for `other`, shown with the same look and range. */
gboolean frond_legend_is_shared (const FrondSystem *system, const FrondSystem *other);

/* With its top left corner at the origin. */
void frond_legend_draw (cairo_t *cr, const FrondPaint *paint);

/* Paints the palette along a line, from the low end to the high. */
cairo_pattern_t *frond_legend_create_gradient (FrondPalette palette,
                                               const FrondTheme *theme,
                                               FrondPoint low,
                                               FrondPoint high);

/* Likewise, from the most negative difference to the most positive. */
cairo_pattern_t *
frond_legend_create_diverging_gradient (const FrondTheme *theme, FrondPoint low, FrondPoint high);

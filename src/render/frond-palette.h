#pragma once

#include "frond-theme.h"

/* The colour at `position`, from 0 (least weight) to 1. Lightness runs evenly from near the
 * background's to far from it, so a palette reads rightly in grey and to colour-blind eyes. */
FrondColour frond_palette_sample (FrondPalette palette, const FrondTheme *theme, double position);

/* For a difference, from −1 to 1: blue, through a grey that still shows on the background, to red.
 * Equal sizes are equally light. */
FrondColour frond_palette_sample_diverging (const FrondTheme *theme, double position);
/* The colour that stands for one of its two halves. */
FrondColour frond_palette_get_diverging_key (const FrondTheme *theme, gboolean positive);

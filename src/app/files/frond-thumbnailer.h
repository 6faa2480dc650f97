/* Gets thumbnails drawn for the cards of a grid: those in sight first, then those a page away, then
 * better ones for drafts in sight; none while the grid is hidden. It keeps only so many, and
 * follows the theme and the scale. */
#pragma once

#include "frond-gallery-card.h"

typedef struct _FrondThumbnailer FrondThumbnailer;

/* `grid` must outlive it. */
FrondThumbnailer *frond_thumbnailer_new (GtkGridView *grid);
void frond_thumbnailer_free (FrondThumbnailer *self);

/* For whenever the cards or their style may have changed. */
void frond_thumbnailer_wake (FrondThumbnailer *self);

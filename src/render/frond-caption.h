#pragma once

#include "frond-frame.h"

/* One line on what a frame shows, how it was made and how far it can be trusted. `deepest` says
 * that the view can be zoomed no further. */
char *frond_caption_for_frame (const FrondFrame *frame, gboolean deepest);

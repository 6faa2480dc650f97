/* How the pixels on show spread over the display range, above the palette that paints them. */
#pragma once

#include "frond-frame.h"

#include <gtk/gtk.h>

#define FROND_TYPE_HISTOGRAM_VIEW (frond_histogram_view_get_type ())
G_DECLARE_FINAL_TYPE (FrondHistogramView, frond_histogram_view, FROND, HISTOGRAM_VIEW, GtkWidget)

/* `frame` may be NULL. */
void frond_histogram_view_show (FrondHistogramView *self, const FrondFrame *frame);

/* The strip under the picture: the system's description, the notices from reading it, and the way
 * back to the last library. It hides when it has nothing to say. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_CAPTION_BAR (frond_caption_bar_get_type ())
G_DECLARE_FINAL_TYPE (FrondCaptionBar, frond_caption_bar, FROND, CAPTION_BAR, GtkWidget)

void frond_caption_bar_attach (FrondCaptionBar *self, FrondDocument *document);

/* They last until the document has other work. */
void frond_caption_bar_set_notices (FrondCaptionBar *self, const GPtrArray *notices);
void frond_caption_bar_show_notices (FrondCaptionBar *self);

/* Offers win.library under this name. */
void frond_caption_bar_set_library (FrondCaptionBar *self, const char *title);

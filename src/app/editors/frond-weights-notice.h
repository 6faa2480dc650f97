/* What the Maps page has to say of the weights as a whole: that max-plus weights are all 0, or that
 * even weights are being sought or were not found. It takes no room otherwise. */
#pragma once

#include "frond-document.h"

#include <gtk/gtk.h>

#define FROND_TYPE_WEIGHTS_NOTICE (frond_weights_notice_get_type ())
G_DECLARE_FINAL_TYPE (FrondWeightsNotice, frond_weights_notice, FROND, WEIGHTS_NOTICE, GtkBox)

/* Call it once. It adds the action "even-weights", whose search ends when the model changes. */
void
frond_weights_notice_bind (FrondWeightsNotice *self, FrondDocument *document, GActionMap *actions);

/* Pins a system, and makes the edits that lead between it and the live one. It knows no widget.
 *
 * Signals:
 *   changed    something else is pinned, or nothing */
#pragma once

#include "frond-pinned-picture.h"

#define FROND_TYPE_PIN_CONTROLLER (frond_pin_controller_get_type ())
G_DECLARE_FINAL_TYPE (FrondPinController, frond_pin_controller, FROND, PIN_CONTROLLER, GObject)

/* Adds its actions to `map`, which docs/compare.md lists. */
FrondPinController *frond_pin_controller_new (FrondRenderController *live, GActionMap *map);

/* With NULL, it lets go. */
void frond_pin_controller_pin (FrondPinController *self, const FrondSystem *system);

FrondRenderController *frond_pin_controller_get_live (FrondPinController *self);
/* NULL while nothing is pinned. */
FrondPinnedPicture *frond_pin_controller_get_pinned (FrondPinController *self);

/* Where the live system lies, in hundredths from 0, the pinned one, to 1, what it was before it was
 * blended. Any other edit makes it the far end of a new blend. */
double frond_pin_controller_get_blend (FrondPinController *self);
gboolean frond_pin_controller_blend (FrondPinController *self, double position, GError **error);
/* Fails with the reason why there is no blend. */
gboolean frond_pin_controller_check_blend (FrondPinController *self, GError **error);

/* Keeps a picture of a pinned system in step with the live one: the same view, stop, look and
 * colour range. It has a worker of its own, which hears nothing of an edit to the live system. */
#pragma once

#include "frond-render-controller.h"

#define FROND_TYPE_PINNED_PICTURE (frond_pinned_picture_get_type ())
G_DECLARE_FINAL_TYPE (FrondPinnedPicture, frond_pinned_picture, FROND, PINNED_PICTURE, GObject)

/* The live scenes hold the comparison for as long as this lasts. */
FrondPinnedPicture *frond_pinned_picture_new (FrondRenderController *live,
                                              const FrondSystem *system,
                                              FrondCompareMode mode);

const FrondSystem *frond_pinned_picture_get_system (FrondPinnedPicture *self);
void frond_pinned_picture_set_system (FrondPinnedPicture *self, const FrondSystem *system);
/* Two that have no difference to show stay side by side. */
void frond_pinned_picture_set_mode (FrondPinnedPicture *self, FrondCompareMode mode);

/* Moving its view moves the live one. */
FrondRenderController *frond_pinned_picture_get_render_controller (FrondPinnedPicture *self);

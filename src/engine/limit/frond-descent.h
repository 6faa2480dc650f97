/* The engine for affine one-point systems that contract. */
#pragma once

#include "frond-atlas.h"

/* Whether the pieces overlap little enough for a picture of the whole in good time. */
gboolean frond_descent_is_affordable (const FrondAtlas *atlas);

FrondField *frond_descent_draw (const FrondLimitJob *job,
                                FrondAtlas *atlas,
                                FrondLimitReport *report,
                                GError **error);

/* Full screen with everything larger, stepped by the keys that a slide clicker sends. */
#pragma once

#include "frond-study.h"

void frond_presenter_attach (FrondWindow *window, const FrondStudyParts *parts);

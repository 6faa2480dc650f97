/* What the Collage tool offers beyond other tools. */
#pragma once

#include "frond-tools.h"

/* While maps are being fitted it shows the figure alone, and leaves the cores to the search. */
void frond_collage_tool_set_fitting (FrondCollageTool *self, gboolean fitting);

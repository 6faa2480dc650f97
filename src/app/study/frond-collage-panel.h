/* The controls of the Collage tool, with the options of a fit and its verdict. docs/teaching.md
 * lists their actions. */
#pragma once

#include "frond-collage-tool.h"

#define FROND_TYPE_COLLAGE_PANEL (frond_collage_panel_get_type ())
G_DECLARE_FINAL_TYPE (FrondCollagePanel, frond_collage_panel, FROND, COLLAGE_PANEL, GtkWidget)

/* Adds the actions of fitting to `window`. `handles` is the layer of the frames. */
void frond_collage_panel_attach (FrondCollagePanel *self,
                                 GActionMap *window,
                                 FrondCollageTool *tool,
                                 FrondLayer *handles);

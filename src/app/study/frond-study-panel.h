/* The sidebar's page of tools and lessons. One tool at most is in use.
 *
 * Properties:
 *   tool-unattended (boolean, read-only)    a tool is on the canvas while the page is out of sight
 */
#pragma once

#include "frond-tool.h"
#include "frond-window.h"

#define FROND_TYPE_STUDY_PANEL (frond_study_panel_get_type ())
G_DECLARE_FINAL_TYPE (FrondStudyPanel, frond_study_panel, FROND, STUDY_PANEL, GtkWidget)

void frond_study_panel_attach (FrondStudyPanel *self, FrondWindow *window);

/* NULL if none is in use. */
FrondTool *frond_study_panel_get_tool (FrondStudyPanel *self);

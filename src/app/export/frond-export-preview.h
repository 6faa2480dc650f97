/* A small picture of what an export will look like, drawn in the background. */
#pragma once

#include "frond-export-plan.h"

#include <gtk/gtk.h>

#define FROND_TYPE_EXPORT_PREVIEW (frond_export_preview_get_type ())
G_DECLARE_FINAL_TYPE (FrondExportPreview, frond_export_preview, FROND, EXPORT_PREVIEW, GtkWidget)

/* Copies the plan. The picture before stays until the new one is ready; NULL clears it. */
void frond_export_preview_show (FrondExportPreview *self, const FrondExportPlan *plan);
gboolean frond_export_preview_is_busy (FrondExportPreview *self);

/* Where the user chooses what to export. It follows the render controller while it is open, and
 * keeps the choices while it is closed. */
#pragma once

#include "frond-export-plan.h"

#include <gtk/gtk.h>

#define FROND_TYPE_EXPORT_WINDOW (frond_export_window_get_type ())
G_DECLARE_FINAL_TYPE (FrondExportWindow, frond_export_window, FROND, EXPORT_WINDOW, GtkWindow)

/* Called on Export. The window stays open until it is hidden. */
typedef void (*FrondPlanFunc) (const FrondExportPlan *plan, gpointer data);

FrondExportWindow *frond_export_window_new (GtkWindow *parent,
                                            FrondRenderController *render,
                                            FrondPlanFunc chosen,
                                            gpointer data);

/* `kind` is picture, figure, sheet, frames, points, measure, blend, animation or animation:NAME,
 * where NAME is that of a parameter; any other word keeps the last. */
void frond_export_window_present (FrondExportWindow *self, const char *kind);

/* The pictures of an export that sets its system against a pinned one, and the words under them. */
#pragma once

#include "frond-export-panel.h"

typedef struct _FrondExportComparison FrondExportComparison;

/* The job must outlast it. */
FrondExportComparison *frond_export_comparison_new (const FrondExportJob *job, guint stop);
void frond_export_comparison_free (FrondExportComparison *self);

/* Adds a panel for each cell of the layout, the pinned one first. They have one tone, unless their
 * measures differ, and must not outlast `self`. */
gboolean frond_export_comparison_make_panels (FrondExportComparison *self,
                                              const FrondLayout *layout,
                                              GPtrArray *panels,
                                              const FrondControl *control,
                                              GError **error);

/* What tells the two apart, and their distance. `cr` is in the layout's pixels. */
void frond_export_comparison_draw_captions (const FrondExportComparison *self,
                                            cairo_t *cr,
                                            const FrondLayout *layout,
                                            const FrondTheme *theme);

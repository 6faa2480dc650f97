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

/* Those that hold the projections of both. */
FrondSharedScales frond_export_comparison_get_scales (const FrondExportComparison *self);
/* To plot along with the live one. It has no projection unless a difference is shown. */
FrondCurve frond_export_comparison_get_pinned_curve (const FrondExportComparison *self,
                                                     FrondCoordinate coordinate);

/* What tells the two apart, and their distance. `cr` is in the layout's pixels. */
void frond_export_comparison_draw_captions (const FrondExportComparison *self,
                                            cairo_t *cr,
                                            const FrondLayout *layout,
                                            const FrondTheme *theme);

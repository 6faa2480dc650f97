/* The picture of one stop, with its quadtree, ready to draw at any size.
 *
 * A small one is painted once. A large one is computed twice, a band at a time: first to choose its
 * tone, and then as it is drawn. */
#pragma once

#include "frond-export-job.h"
#include "frond-layout.h"
#include "frond-painter.h"

typedef struct _FrondExportPanel FrondExportPanel;

FrondExportPanel *frond_export_panel_new (const FrondExportJob *job,
                                          guint stop,
                                          const FrondLayout *layout,
                                          const FrondViewport *viewport,
                                          const FrondControl *control,
                                          GError **error);
void frond_export_panel_free (FrondExportPanel *self);

/* Whether the pictures of this page are too large to paint once. */
gboolean frond_export_panel_is_large (const FrondLayout *layout, const FrondControl *control);

const FrondPaint *frond_export_panel_get_paint (const FrondExportPanel *self);
/* NULL unless the export has them. Those of a large picture are of an overview. */
const FrondProjectionPair *frond_export_panel_get_projections (const FrondExportPanel *self);
FrondSolutionKind frond_export_panel_get_kind (const FrondExportPanel *self);
gboolean frond_export_panel_is_banded (const FrondExportPanel *self);
/* All zeros unless its job has a pinned one. */
const FrondDistance *frond_export_panel_get_distance (const FrondExportPanel *self);

/* Draws the rows that the clip lets through. `cr` is in the viewport's pixels. */
gboolean frond_export_panel_draw (const FrondExportPanel *self,
                                  cairo_t *cr,
                                  const FrondControl *control,
                                  GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondExportPanel, frond_export_panel_free)

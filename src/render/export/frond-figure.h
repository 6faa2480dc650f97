/* A page of an export: its pictures, with their axes, legends and captions. */
#pragma once

#include "frond-export-job.h"
#include "frond-layout.h"

typedef struct _FrondFigure FrondFigure;

/* `stops` has one for each cell of the layout. The job and the control must outlast the figure. */
FrondFigure *frond_figure_new (const FrondExportJob *job,
                               const FrondLayout *layout,
                               const guint *stops,
                               const FrondControl *control,
                               GError **error);
void frond_figure_free (FrondFigure *self);

/* The page, scaled to this size. */
FrondDrawing frond_figure_get_drawing (FrondFigure *self, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondFigure, frond_figure_free)

/* A page of an export: its pictures, with their axes, legends and captions. */
#pragma once

#include "frond-export-job.h"
#include "frond-layout.h"

typedef struct _FrondPage FrondPage;

/* `stops` has one for each cell of a sheet, and otherwise just one. The job and the control must
 * outlast the page. */
FrondPage *frond_page_new (const FrondExportJob *job,
                           const FrondLayout *layout,
                           const guint *stops,
                           const FrondControl *control,
                           GError **error);
void frond_page_free (FrondPage *self);

/* The page, scaled to this size. */
FrondDrawing frond_page_get_drawing (FrondPage *self, int width, int height);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondPage, frond_page_free)

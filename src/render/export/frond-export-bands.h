/* The field of an export of data, a band of rows at a time, so that its size need not fit in
 * memory. */
#pragma once

#include "frond-export-job.h"

/* `top` is the band's first row. */
typedef gboolean (*FrondBandFunc) (
    const FrondField *band, int top, gpointer data, const FrondControl *control, GError **error);

/* From the top down. It also makes the job's note on how far the whole can be trusted. */
gboolean frond_export_solve_bands (const FrondExportJob *job,
                                   guint stop,
                                   FrondBandFunc func,
                                   gpointer data,
                                   const FrondControl *control,
                                   GError **error);

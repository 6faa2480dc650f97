/* The projections of a picture as a table, with a line for each column and each row of pixels. */
#pragma once

#include "frond-export-job.h"

gboolean frond_projection_csv_write (const FrondExportJob *job,
                                     guint stop,
                                     GOutputStream *stream,
                                     const FrondControl *control,
                                     GError **error);

/* The measure per pixel as a NumPy array: float64, of shape (height, width), row 0 on top. */
#pragma once

#include "frond-export-job.h"

gboolean frond_npy_write (const FrondExportJob *job,
                          guint stop,
                          GOutputStream *stream,
                          const FrondControl *control,
                          GError **error);

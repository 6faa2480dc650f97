/* Writes the files of one export: usually one, or else a numbered sequence. */
#pragma once

#include "frond-export-job.h"

/* Adds each to `outputs` as a closed FrondAtomicFile, so that they can be committed together. */
gboolean frond_export_write_files (FrondExportJob *job,
                                   const char *path,
                                   GPtrArray *outputs,
                                   const FrondControl *control,
                                   GError **error);

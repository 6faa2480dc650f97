/* What the parts of one export share. */
#pragma once

#include "frond-export.h"
#include "frond-projection-curve.h"
#include "frond-tone.h"

typedef struct _FrondExportJob FrondExportJob;

struct _FrondExportJob
{
  const FrondExport *export;
  FrondSolver *solver;
  GPtrArray *notes;  /* may be NULL */
  gboolean has_tone; /* otherwise each picture chooses its own */
  FrondTone tone;
  FrondSharedScales scales; /* of the projections */
  gboolean unbanded; /* a large picture is enlarged, even if its engine could work in bands */
  const FrondExportJob *pinned; /* to measure its pictures against, or NULL */
};

FrondExportJob frond_export_job_start (const FrondExport *export, GPtrArray *notes);
void frond_export_job_clear (FrondExportJob *self);

/* Takes the exact steps that lead to `stop`. If one fails, solving will say why. */
void frond_export_job_advance (const FrondExportJob *self, guint stop, const FrondControl *control);

FrondSolution *frond_export_job_solve (const FrondExportJob *self,
                                       guint stop,
                                       const FrondViewport *viewport,
                                       gboolean tree,
                                       const FrondControl *control,
                                       GError **error);

/* The export's view, on this many pixels. */
FrondViewport frond_export_get_viewport (const FrondExport *export, int width, int height);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondExportJob, frond_export_job_clear)

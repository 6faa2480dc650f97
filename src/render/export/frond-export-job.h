/* What the parts of one export share. */
#pragma once

#include "frond-export.h"

typedef struct
{
  const FrondExport *export;
  FrondSolver *solver;
  GPtrArray *notes; /* may be NULL */
} FrondExportJob;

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

/* A part of some work, which reports its progress as progress of the whole. */
typedef struct
{
  FrondControl control;
  const FrondControl *whole;
  double from, to;
} FrondPhase;

/* The control for the part between two fractions. It lives in `self`. */
const FrondControl *
frond_phase_begin (FrondPhase *self, const FrondControl *whole, double from, double to);

#define FROND_PHASE(whole, from, to) frond_phase_begin (&(FrondPhase){ 0 }, whole, from, to)

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondExportJob, frond_export_job_clear)

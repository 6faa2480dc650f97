/* One export, running on a thread of its own. All calls, and the callback, are on the
 * main thread. */
#pragma once

#include "frond-export-plan.h"

typedef struct _FrondExportTask FrondExportTask;

typedef struct
{
  FrondExportPlan *plan;
  char *path;             /* NULL for a picture */
  GError *error;          /* NULL if all went well */
  GPtrArray *notes;       /* sentences for the user */
  cairo_surface_t *image; /* of a picture */
} FrondExportResult;

/* The task is still the caller's to drop, and this may do so. */
typedef void (*FrondExportFunc) (FrondExportTask *task, gpointer data);

/* These copy the plan. */
FrondExportTask *frond_export_task_save (const FrondExportPlan *plan,
                                         const char *path,
                                         FrondExportFunc done,
                                         gpointer data);
FrondExportTask *frond_export_task_save_fractint (const FrondExportPlan *plan,
                                                  const char *path,
                                                  FrondExportFunc done,
                                                  gpointer data);
/* A picture of at most `side` pixels each way. */
FrondExportTask *frond_export_task_paint (const FrondExportPlan *plan,
                                          int side,
                                          FrondExportFunc done,
                                          gpointer data);

/* The plan and the path can be read at any time, and the rest once it is done. */
const FrondExportResult *frond_export_task_get_result (const FrondExportTask *self);
/* From 0 to 1, never falling. */
double frond_export_task_get_progress (const FrondExportTask *self);

/* The callback still comes. */
void frond_export_task_cancel (FrondExportTask *self);
/* Cancels it, and no callback comes. If it writes files, this waits until it has cleared them away,
 * since the program may be about to end. */
void frond_export_task_drop (FrondExportTask *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondExportTask, frond_export_task_drop)

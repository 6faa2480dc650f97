/* An export of what a render controller shows, with everything that it needs. Whoever made or
 * copied a plan may change it. */
#pragma once

#include "frond-export.h"
#include "frond-render-controller.h"

typedef struct
{
  FrondExport export;
  FrondSystem *system; /* these five are what `export` points to */
  GArray *stops;
  char *text;
  FrondAnimation *animation; /* or NULL */
  FrondSystem *pinned;       /* or NULL */
  guint64 memory_budget;
} FrondExportPlan;

/* A PNG of the picture on screen, in its view and at its size, on white. It is of the live system
 * alone. */
FrondExportPlan *frond_export_plan_new (FrondRenderController *render);
FrondExportPlan *frond_export_plan_copy (const FrondExportPlan *self);
void frond_export_plan_free (FrondExportPlan *self);

/* Takes the array. */
void frond_export_plan_set_stops (FrondExportPlan *self, GArray *stops);
/* Along the path of its slider. A GIF goes there and back. */
void
frond_export_plan_animate (FrondExportPlan *self, const FrondParameter *parameter, guint n_frames);
/* Whether a system is pinned from which a blend leads to the live one. */
gboolean frond_export_plan_can_blend (FrondRenderController *render);
/* From this system to the plan's. */
void frond_export_plan_blend (FrondExportPlan *self, const FrondSystem *from, guint n_frames);
/* Does nothing if nothing is pinned. Each picture keeps about its size. */
void frond_export_plan_compare (FrondExportPlan *self, const FrondComparison *comparison);

/* Adds the plan's extension to a path that lacks it, and then keeps any file of that name, which
 * nobody was asked about. A picture that is given another picture's extension takes that type. */
char *frond_export_plan_accept_path (FrondExportPlan *self, const char *path);

/* Such as "Iteration 4 · 800 × 600 pixels". */
char *frond_export_plan_summarise (const FrondExportPlan *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondExportPlan, frond_export_plan_free)

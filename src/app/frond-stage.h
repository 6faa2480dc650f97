/* Keeps a frame of a document up to date: it holds the stop of the timeline, the size of the
 * picture and the worker. It knows no widget.
 *
 * Signals:
 *   frame    another frame is on show, or none
 * Properties, notified on change:
 *   stop, search, engine, samples (uints), show-previous (boolean)    as in FrondScene
 *   memory (uint)          the budget in MB, or 0 for the default
 *   spotlight (boolean)    whether the selected map is lit up
 *   busy (boolean)         read-only */
#pragma once

#include "frond-document.h"
#include "frond-worker.h"

#define FROND_TYPE_STAGE (frond_stage_get_type ())
G_DECLARE_FINAL_TYPE (FrondStage, frond_stage, FROND, STAGE, GObject)

FrondStage *frond_stage_new (FrondDocument *document);

FrondDocument *frond_stage_get_document (FrondStage *self);

/* An iteration up to the system's last, or FROND_STOP_LIMIT, which any larger number stands for. */
guint frond_stage_get_stop (FrondStage *self);
void frond_stage_set_stop (FrondStage *self, guint stop);

/* Nothing is computed before a size is set. It is in logical pixels. */
void frond_stage_set_size (FrondStage *self, int width, int height, double scale);
void frond_stage_set_theme (FrondStage *self, const FrondTheme *theme);

/* The view is kept in the document's look. */
FrondView frond_stage_get_view (FrondStage *self);
void frond_stage_set_view (FrondStage *self, FrondView view);
/* `view` made `factor` times closer, or as much so as it can be, with `fixed` staying put. */
FrondView frond_stage_zoom_view (FrondStage *self, FrondView view, FrondPoint fixed, double factor);
gboolean frond_stage_is_at_deepest (FrondStage *self);
/* In logical pixels. */
FrondViewport frond_stage_get_viewport (FrondStage *self);

/* What is wanted now. Its system is borrowed from the document. */
FrondScene frond_stage_get_scene (FrondStage *self);
/* What is on show, which lags while busy; NULL at first and just after a load. */
const FrondFrame *frond_stage_get_frame (FrondStage *self);

/* Whether the final frame of the scene is still to come. */
gboolean frond_stage_is_busy (FrondStage *self);
FrondProgress frond_stage_get_progress (FrondStage *self);

/* Keeps a rendering of a document up to date: it holds the stop of the timeline, the size of the
 * picture and the worker. It knows no widget.
 *
 * Signals:
 *   rendered         another rendering is on show, or none
 *   scene-changed    something else may be wanted
 * Properties, notified on change:
 *   stop, search, engine, samples (uints), show-previous (boolean)    as in FrondRequest
 *   memory (uint)          the budget in MB, or 0 for the default
 *   spotlight (boolean)    whether the selected map is lit up
 *   busy (boolean)         read-only */
#pragma once

#include "frond-document.h"
#include "frond-worker.h"

#define FROND_TYPE_RENDER_CONTROLLER (frond_render_controller_get_type ())
G_DECLARE_FINAL_TYPE (
    FrondRenderController, frond_render_controller, FROND, RENDER_CONTROLLER, GObject)

FrondRenderController *frond_render_controller_new (FrondDocument *document);

FrondDocument *frond_render_controller_get_document (FrondRenderController *self);
const FrondSystem *frond_render_controller_get_system (FrondRenderController *self);

/* An iteration up to the system's last, or FROND_STOP_LIMIT, which any larger number stands for. */
guint frond_render_controller_get_stop (FrondRenderController *self);
void frond_render_controller_set_stop (FrondRenderController *self, guint stop);

/* Nothing is computed before a size is set. It is in logical pixels. */
void
frond_render_controller_set_size (FrondRenderController *self, int width, int height, double scale);
void frond_render_controller_set_theme (FrondRenderController *self, const FrondTheme *theme);
void frond_render_controller_set_comparison (FrondRenderController *self,
                                             const FrondComparison *comparison);

/* The view is kept in the document's look. */
FrondView frond_render_controller_get_view (FrondRenderController *self);
void frond_render_controller_set_view (FrondRenderController *self, FrondView view);
/* The view of the region, as it was loaded. */
FrondView frond_render_controller_get_home (FrondRenderController *self);
/* In logical pixels. */
FrondViewport frond_render_controller_get_viewport (FrondRenderController *self);

/* What is wanted now. All that it points to is borrowed. */
FrondScene frond_render_controller_get_scene (FrondRenderController *self);
/* What is on show, which lags while busy; NULL at first and just after a load. */
const FrondRendering *frond_render_controller_get_rendering (FrondRenderController *self);

/* Whether the final rendering of the scene is still to come. */
gboolean frond_render_controller_is_busy (FrondRenderController *self);
FrondProgress frond_render_controller_get_progress (FrondRenderController *self);

/* Fits the maps of a document to its picture, off the main thread. Each better fit is shown as it
 * comes, and all of them are one step of the history. Any other edit ends the search.
 *
 * Signals:
 *   changed    it has started, improved or ended, or its result no longer holds */
#pragma once

#include "frond-fit.h"
#include "frond-render-controller.h"

#define FROND_TYPE_FITTER (frond_fitter_get_type ())
G_DECLARE_FINAL_TYPE (FrondFitter, frond_fitter, FROND, FITTER, GObject)

FrondFitter *frond_fitter_new (FrondRenderController *render);

/* The system must have a picture, and the start must be its maps, or none. The view and the
 * callback are filled in here. */
void frond_fitter_start (FrondFitter *self, const FrondFitOptions *options);
/* The search ends shortly, with the best so far. */
void frond_fitter_stop (FrondFitter *self);
/* It ends now, with what is on show. */
void frond_fitter_cancel (FrondFitter *self);

gboolean frond_fitter_is_running (FrondFitter *self);
/* From 0 to 1, while it runs. */
double frond_fitter_get_progress (FrondFitter *self);
/* The fit that the document shows, and why the last search failed; or NULL. */
const FrondFit *frond_fitter_get_fit (FrondFitter *self);
const char *frond_fitter_get_problem (FrondFitter *self);

/* How far the view may zoom in and out. */
#pragma once

#include "frond-render-controller.h"

/* `view` made `factor` times closer, or as much so as it can be, with `about` staying put; or under
 * a large plot, the point of the line below it. */
FrondView
frond_zoom_view (FrondRenderController *render, FrondView view, FrondPoint about, double factor);
gboolean frond_zoom_is_at_deepest (FrondRenderController *render);

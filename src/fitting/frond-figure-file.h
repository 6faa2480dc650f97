/* From the bytes of a PNG, a JPEG or an NPY array to its figure. For any thread. */
#pragma once

#include "frond-figure.h"

/* Whether they begin as one of these does. */
gboolean frond_figure_file_is_picture (GBytes *bytes);
FrondFigure *frond_figure_file_read (GBytes *bytes, GError **error);

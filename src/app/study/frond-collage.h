/* A system's picture, and its copies under the maps. Everything here is for any thread. */
#pragma once

#include "frond-control.h"
#include "frond-figure.h"
#include "frond-model.h"
#include "frond-theme.h"

/* A picture made ready to draw and to measure. Never changed once made. */
typedef struct
{
  GBytes *png; /* that it was read from */
  FrondFigure *figure;
  guint8 *ink;    /* the figure's tones, as the data of an A8 surface */
  GBytes *points; /* samples of the figure, in cells from its lower left corner */
} FrondTracing;

FrondTracing *frond_tracing_new (GBytes *png, GError **error);
FrondTracing *frond_tracing_ref (FrondTracing *self);
void frond_tracing_unref (FrondTracing *self);

/* Paints the figure with the source of `cr`, whose units are the pixels of `viewport`. */
void frond_tracing_paint (const FrondTracing *self,
                          FrondRect place,
                          cairo_t *cr,
                          const FrondViewport *viewport);

/* The box about the figure, when its picture lies at `place`; and the place that puts the figure in
 * the middle of `bounds`, as large as they are. */
FrondRect frond_figure_find_bounds (const FrondFigure *figure, FrondRect place);
FrondRect frond_figure_find_place (const FrondFigure *figure, FrondRect bounds);

/* These take the tracing of the system's own picture, and a one-point system. The first gives a
 * copy of the figure in each map's colour. */
cairo_surface_t *frond_collage_paint (const FrondTracing *tracing,
                                      const FrondSystem *system,
                                      const FrondViewport *viewport,
                                      const FrondControl *control);
/* The Hausdorff distance between the figure's samples and their images. */
gboolean frond_collage_measure (const FrondTracing *tracing,
                                const FrondSystem *system,
                                const FrondControl *control,
                                double *distance,
                                GError **error);

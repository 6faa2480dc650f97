/* A picture to trace, and its copies under the maps. Everything here is for any thread. */
#pragma once

#include "frond-control.h"
#include "frond-model.h"
#include "frond-theme.h"

/* Never changed once made. It lies in the middle of a system's region, as large as fits. */
typedef struct
{
  cairo_surface_t *image; /* ARGB */
  cairo_surface_t *ink;   /* the figure in it */
  GBytes *points;         /* samples of the figure on the unit square, or NULL if it is blank */
} FrondTracing;

FrondTracing *frond_tracing_new (cairo_surface_t *image);
/* The outline of the paper's maple leaf. */
FrondTracing *frond_tracing_new_leaf (const FrondControl *control, GError **error);
FrondTracing *frond_tracing_ref (FrondTracing *self);
void frond_tracing_unref (FrondTracing *self);

/* The picture, faintly, and over it a copy in each map's colour. */
cairo_surface_t *frond_collage_paint (const FrondTracing *tracing,
                                      const FrondSystem *system,
                                      const FrondViewport *viewport,
                                      const FrondControl *control);

/* The Hausdorff distance between the figure's samples and their images. It must not be blank. */
gboolean frond_collage_measure (const FrondTracing *tracing,
                                const FrondSystem *system,
                                const FrondControl *control,
                                double *distance,
                                GError **error);

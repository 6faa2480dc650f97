/* The selected map as scale, rotation, shear and fixed point. */
#pragma once

#include "frond-live-entry.h"
#include "frond-map.h"

#define FROND_TYPE_GEOMETRY_VIEW (frond_geometry_view_get_type ())
G_DECLARE_FINAL_TYPE (FrondGeometryView, frond_geometry_view, FROND, GEOMETRY_VIEW, GtkBox)

void
frond_geometry_view_bind (FrondGeometryView *self, FrondDocument *document, GtkLabel *explanation);
void frond_geometry_view_show (FrondGeometryView *self,
                               const FrondCoefficients *coefficients,
                               FrondOrder order);

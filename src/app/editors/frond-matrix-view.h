/* The selected map as its coefficients. */
#pragma once

#include "frond-live-entry.h"
#include "frond-map.h"

#define FROND_TYPE_MATRIX_VIEW (frond_matrix_view_get_type ())
G_DECLARE_FINAL_TYPE (FrondMatrixView, frond_matrix_view, FROND, MATRIX_VIEW, GtkBox)

void frond_matrix_view_bind (FrondMatrixView *self, FrondDocument *document, GtkLabel *explanation);
void frond_matrix_view_show (FrondMatrixView *self,
                             const FrondCoefficients *coefficients,
                             FrondOrder order);

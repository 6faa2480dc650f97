/* The picture that a system keeps for its collage: the figure alone, as a grey PNG with a pixel for
 * each cell. Black is outside the figure, and the light of a pixel is its mass. For any thread. */
#pragma once

#include "frond-figure.h"
#include "frond-system.h"

/* It keeps which cells are inside, and their masses to 2% or to 1/65535 of the greatest. */
GBytes *frond_collage_picture_write (const FrondFigure *figure, GError **error);
FrondFigure *frond_collage_picture_read (GBytes *png, GError **error);

/* Takes a reference. With `png` NULL, the system has no picture any more. */
void frond_system_set_collage (FrondSystem *system, GBytes *png, FrondRect place);

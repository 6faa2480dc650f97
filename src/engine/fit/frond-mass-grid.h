/* The invariant measure of a trial on a coarse grid over the figure, and its derivatives. Mass that
 * lands between the centres of cells is shared among them, so all of it changes smoothly. */
#pragma once

#include "frond-fit-target.h"

enum
{
  FROND_SLOPES_PER_MAP = 8, /* its unknowns, in their order, and one to spare */
};

typedef struct
{
  int width, height;
  int factor;             /* the side of its cells, in the figure's */
  FrondFigureRange range; /* in the figure's cells; it may pass the picture's edge */
  FrondPoint first;       /* the centre of its first cell */
} FrondMassGrid;

/* With room for blur of this variance, and for an attractor that the picture's edge cuts. */
FrondMassGrid frond_mass_grid_new (const FrondFitTarget *target, double blur);

/* Iterates from the guess in `mass`. `scratch` is as large. */
void frond_mass_grid_solve (const FrondMassGrid *self,
                            const FrondTrial *trial,
                            float *mass,
                            float *scratch);
/* `slopes` and `scratch` have FROND_SLOPES_PER_MAP numbers for each map in each cell. */
void frond_mass_grid_differentiate (const FrondMassGrid *self,
                                    const FrondTrial *trial,
                                    const float *mass,
                                    float *slopes,
                                    float *scratch);

/* Gaussian blur: how much of it a figure's mass has had, and applying it. */
#pragma once

#include "frond-figure.h"

/* Its variance in cells², judged by how much faster the spectrum falls than a fractal's would. */
double frond_blur_estimate (const FrondFigure *figure);

/* In place, on `channels` numbers for each cell, with zeros beyond the edges. `scratch` is as large
 * as `cells`. */
void frond_blur_apply (
    float *cells, float *scratch, int width, int height, int channels, double variance);

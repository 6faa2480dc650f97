/* Pictures of known systems, and scores for what is fitted to them. All of it is by a plain chaos
 * game, and shares no code with the fitting. */
#pragma once

#include "frond-fit.h"
#include "frond-random.h"

/* Each is R(φ₁)·diag(s₁, s₂)·R(φ₂), with s in [0.2, 0.7], about a fixed point in [−0.75, 0.75]²,
 * with p ∝ |det|. With `mirrors`, half of them reflect too. */
FrondFitMaps frond_case_draw_maps (FrondRandom *random, guint count, gboolean mirrors);
/* With probabilities that reach all of the attractor. */
FrondFitMaps frond_case_load_maps (const char *example);

/* A square about the attractor, with a margin. */
FrondRect frond_case_frame (const FrondFitMaps *maps);
/* How many of `n_points` fall in each of side² pixels, row 0 on top. Free it with g_free(). */
double *
frond_case_count_points (const FrondFitMaps *maps, FrondRect view, int side, guint n_points);
/* Black on white. */
FrondFigure *frond_case_draw_figure (const FrondFitMaps *maps, FrondRect view, int side);
/* The lesser of the shares of the figure and of the attractor within 1.5 pixels of the other. */
double frond_case_get_matched (const FrondFigure *figure, const FrondFitMaps *maps, FrondRect view);

#define FROND_CASE_DENSITY_VIEW ((FrondRect){ -1.5, 1.5, -1.5, 1.5 })

/* By Yamaguti's recipe: four maps, and 16,384 points at 128², blurred with σ = 2 pixels. */
FrondFigure *frond_case_draw_density (FrondRandom *random, FrondFitMaps *maps);
/* Chamfer's distance between 2,048 points of each. */
double frond_case_get_chamfer (const FrondFitMaps *a, const FrondFitMaps *b);

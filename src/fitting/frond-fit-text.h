/* How good a fit is, in words. */
#pragma once

#include "frond-fit.h"

/* A few words, for a search that is still running: "4 maps, 1.3 pixels off on average". */
char *frond_fit_summarise (const FrondFit *fit);
/* The verdict and its grounds, in a few sentences. */
char *frond_fit_describe (const FrondFit *fit);

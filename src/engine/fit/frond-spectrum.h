/* The characteristic function φ(ω) = Σ mass · exp(iω·x) of a target, freed of the picture's blur.
 * That of its image under x ↦ Ax + t is exp(iω·t) φ(Aᵀω), so a collage takes only lookups. */
#pragma once

#include "frond-fit-target.h"

enum
{
  FROND_SPECTRUM_SIZE = 256,  /* frequencies at which a collage is compared */
  FROND_SPECTRUM_SMOOTH = 64, /* the first so many are enough to see where mass is missing */
  FROND_GAP_SAMPLES = 256,
};

/* φ and its derivatives along x and y, each as a real and an imaginary part. */
typedef struct
{
  float re, im, x_re, x_im, y_re, y_im;
} FrondSpectrumEntry;

/* Never changed once made. */
typedef struct
{
  double blur; /* the variance that was taken out, in cells² */

  /* From 0 upwards, in half of the plane. Only the first `count` are of use. */
  guint count;
  float x[FROND_SPECTRUM_SIZE], y[FROND_SPECTRUM_SIZE];
  float re[FROND_SPECTRUM_SIZE], im[FROND_SPECTRUM_SIZE];
  /* Turns a smooth spectrum, all its real parts and then the imaginary, into its density at each of
   * the target's first samples, as a share of the target's own. */
  float to_share[2 * FROND_SPECTRUM_SMOOTH][FROND_GAP_SAMPLES];

  /* The middle entry is that of 0. */
  FrondSpectrumEntry *table;
  int half_width, half_height;
  float step_x, step_y;
} FrondSpectrum;

FrondSpectrum *frond_spectrum_new (const FrondFitTarget *target, GError **error);
void frond_spectrum_free (FrondSpectrum *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondSpectrum, frond_spectrum_free)

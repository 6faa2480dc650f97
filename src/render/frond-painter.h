/* Turns a field into colours, on a transparent background. */
#pragma once

#include "frond-control.h"
#include "frond-system.h"
#include "frond-theme.h"
#include "frond-tone.h"

enum
{
  FROND_HISTOGRAM_BINS = 64,
};

/* How many pixels fall in each part of the tone's range; the two ends also hold those beyond. */
typedef struct
{
  guint32 bins[FROND_HISTOGRAM_BINS];
} FrondHistogram;

typedef struct
{
  const FrondSystem *system; /* for its look and its maps' colours */
  FrondTheme theme;
  FrondTone tone;
  double dot_radius;   /* in pixels; 0 paints single pixels */
  guint spotlight;     /* the other maps fade; or FROND_NO_MAP */
  gboolean faint;      /* all in one pale colour, to lie under another picture */
  gboolean empty;      /* the field has no point at all */
  gboolean difference; /* the field is one of differences, and has the tone below */
  FrondTone difference_tone;
} FrondPaint;

/* Chooses the tone and the size of dots that suit `field`. `discrete` is for an exact iterate,
 * whose points are worth seeing one by one. */
FrondPaint frond_paint_for_field (const FrondField *field,
                                  const FrondSystem *system,
                                  const FrondTheme *theme,
                                  gboolean discrete);

/* An ARGB image of the field's size. `histogram` is optional. */
cairo_surface_t *frond_paint_field (const FrondPaint *paint,
                                    const FrondField *field,
                                    const FrondControl *control,
                                    FrondHistogram *histogram,
                                    GError **error);

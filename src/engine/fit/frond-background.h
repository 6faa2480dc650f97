/* What lies behind the figure of a picture: nothing, one colour, or paper in uneven light. */
#pragma once

#include <glib.h>

enum
{
  FROND_BACKGROUND_TERMS = 10, /* of a cubic in x and y */
};

/* Premultiplied ARGB. */
typedef struct
{
  const guint8 *pixels;
  int width, height, stride;
} FrondPixels;

typedef struct
{
  gboolean transparent;
  double colour[3][FROND_BACKGROUND_TERMS]; /* for each channel, over [−1, 1]² */
  double noise;                             /* its typical contrast with itself */
} FrondBackground;

/* The background is what most of the picture's rim shows. */
FrondBackground frond_background_find (const FrondPixels *picture);
/* How much each pixel of a row differs from it, from 0 to 255. */
void frond_background_get_contrast (const FrondBackground *self,
                                    const FrondPixels *picture,
                                    int row,
                                    guint8 *contrast);

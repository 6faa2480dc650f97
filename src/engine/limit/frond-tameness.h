/* Whether a grid can hold a system: it must be bounded, and must contract along every orbit. */
#pragma once

#include "frond-survey.h"

typedef struct
{
  FrondRect box;      /* of what orbits through every map visit */
  double contraction; /* α over that box: exact for affine maps, and otherwise an estimate */
  double rate;        /* the worst contraction for each step in the long run; 1 or more if wild */
  double reduction;   /* how far words can shrink the attractor before their copies pile up */
} FrondTameness;

FrondTameness frond_tameness_measure (const FrondModel *model, const FrondSurvey *survey);

#pragma once

#include "frond-lanes.h"

/* Of a vector of floats, in an order that does not depend on the instruction set. */
#define FROND_LANES_SUM(v)                                                                         \
  ((((v)[0] + (v)[4]) + ((v)[2] + (v)[6])) + (((v)[1] + (v)[5]) + ((v)[3] + (v)[7])))

/* Systems of one dimension, which are written as systems of the plane. */
#pragma once

#include "frond-system.h"

/* A horizontal line that every active map sends into itself. */
typedef struct
{
  double y;
  double coverage; /* the lengths of the maps' images, added up: below 1 they leave gaps */
} FrondLine;

/* Judged at a few points across the region. Fewer than two maps make a point, and have no line. */
gboolean frond_system_find_line (const FrondSystem *self, FrondLine *line);

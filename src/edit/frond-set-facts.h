/* What the editors and tools need to know of a system's sets, whichever of them are shown. */
#pragma once

#include "frond-system.h"

/* For each named set, the rectangle that stands for it in frames: one about the set or, failing
 * that, the region. NULL if the region stands for all. Muting and memory do not change them. */
FrondRect *frond_system_find_set_boxes (const FrondSystem *system);
/* The one for the source of a map. `boxes` may be NULL. */
FrondRect
frond_system_get_source_box (const FrondSystem *system, const FrondRect *boxes, guint map);

/* Why it may not matter whether a map contracts. */
typedef enum
{
  FROND_EXEMPTION_NONE,
  FROND_EXEMPTION_NO_CYCLE,
  FROND_EXEMPTION_CYCLES_CONTRACT,
} FrondExemption;

/* One for each map. A map that contracts may have none, since it needs none. */
FrondExemption *frond_system_find_exemptions (const FrondSystem *system);

/* How many of its iterations have at most so many points in all sets, if none merge. */
guint frond_system_count_steps_within (const FrondSystem *system, double most_points);

/* The commands that edit a document's maps, for the action group "maps".
 *
 *   add
 *   duplicate, delete, move-up, move-down,
 *   mute, solo, lock, select                 (u) a map's index; the last four toggle
 *   recolour                                 (u) an index for frond_colour_for_index(); acts on
 *                                                the selected map
 *   order                                    (u, state) 1 or 2
 *   measure                                  (s, state) "probability" or "max-plus"
 *   remove-set, toggle-set                   (u) a set's index; the second shows or hides it
 *   source, target                           (uu) a map's index, and a set's
 *   toggle-pair                              (ii) the last map and the next; -1 stands for all
 *   add-set, clear-memory,
 *   equal-weights, area-weights, to-max-plus, to-probability, unlock-all, activate-all */
#pragma once

#include "frond-document.h"

GSimpleActionGroup *frond_maps_actions_new (FrondDocument *document);

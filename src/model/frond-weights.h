/* Reading a weight, and setting all the weights of a system at once. */
#pragma once

#include "frond-system.h"

/* Like frond_number_parse(), but a probability cannot be negative, and a max-plus weight may be
 * -inf. */
gboolean frond_weight_parse (
    const char *text, FrondMeasure measure, FrondNumber *number, FrondSpan *where, GError **error);
gboolean frond_weight_parse_with (const char *text,
                                  const FrondParameters *parameters,
                                  FrondMeasure measure,
                                  FrondNumber *number,
                                  FrondSpan *where,
                                  GError **error);

/* Whether any weight of this measure names a parameter. Such weights are relative: they stay as
 * typed, and only the model normalises them. */
gboolean frond_weights_have_parameters (const FrondSystem *system, FrondMeasure measure);

/* The set whose weights the map's is among, which is below MAX (n_sets, 1). Sets do not
 * apply to two points: there the first has all the weights. */
guint frond_weights_get_set (const FrondSystem *system, guint map);
gboolean frond_weights_set_has_map (const FrondSystem *system, guint set, guint map);

/* Among the maps into each set, makes probabilities sum to 1, or the greatest max-plus weight 0;
 * weights that are all nothing become equal. Returns FALSE, keeping the texts as typed, if that
 * held already or they have parameters. */
gboolean frond_weights_normalise (FrondSystem *system, FrondMeasure measure);
gboolean frond_weights_normalise_set (FrondSystem *system, FrondMeasure measure, guint set);

/* Probabilities in proportion to the area of each map's image, with a small share for flat maps. */
void frond_weights_set_by_area (FrondSystem *system);

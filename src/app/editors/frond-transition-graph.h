/* The maps round a circle, with an arrow to each map that may follow. */
#pragma once

#include "frond-memory-table.h"

#define FROND_TYPE_TRANSITION_GRAPH (frond_transition_graph_get_type ())
G_DECLARE_FINAL_TYPE (
    FrondTransitionGraph, frond_transition_graph, FROND, TRANSITION_GRAPH, GtkWidget)

/* The arrow of `pair` stands out. Among many maps, only the arrows from its first are drawn. */
void
frond_transition_graph_show (FrondTransitionGraph *self, const FrondSystem *system, FrondPair pair);

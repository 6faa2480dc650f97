/* Lists of stops on the timeline, as people type them: "0-4, 8, limit". */
#pragma once

#include "frond-solver.h"

/* Gives an array of guint, never empty. "∞" and "inf" also stand for the limit. */
GArray *frond_stops_parse (const char *text, GError **error);

GArray *frond_stops_new_one (guint stop);
/* The iterations from `first` to `last`, then the limit if it is wanted. */
GArray *frond_stops_new_run (guint first, guint last, gboolean limit);

/* A list of the iterations to `last` and the limit; if `few`, of eight stops at most. */
char *frond_stops_suggest (guint last, gboolean few);

/* "Iteration 4", or "Limit". */
char *frond_stop_get_name (guint stop);

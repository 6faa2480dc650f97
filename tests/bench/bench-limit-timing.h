/* What the benchmarks of the limit share. Each time is in seconds, and the least of a few runs. */
#pragma once

#include "frond-limit.h"

double bench_get_seconds (void);

/* A built-in example, and its view. */
FrondModel *bench_load (const char *name, FrondMeasure measure, FrondView *view);

/* A finished picture, made from nothing. `threads` is 0 for all cores, and `field` is optional. */
double bench_time_limit (
    const FrondModel *model, FrondViewport viewport, guint threads, guint runs, FrondField **field);
/* The floor: to write a picture once. */
double bench_time_writing (FrondViewport viewport);

/* `flam3-render` on all cores, given the text of a flame. NAN if it is not installed. */
double bench_time_flam3 (const char *flame);

double bench_count_lit (const FrondField *field);

/* `relation` is ">=" or "<=". Returns whether the target is met. */
gboolean bench_print_ratio (const char *what, double ratio, const char *relation, double target);

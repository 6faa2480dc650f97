/* Pictures of the limit, and what tests want to know about them. */
#pragma once

#include "frond-limit.h"
#include "frond-test.h"

#define PROBABILITY FROND_MEASURE_PROBABILITY
#define MAX_PLUS FROND_MEASURE_MAX_PLUS

#define FERN                                                                                       \
  "0 @ 0.16y @ 0.01 | 0.85x + 0.04y @ -0.04x + 0.85y + 1.6 @ 0.85"                                 \
  "| 0.2x - 0.26y @ 0.23x + 0.22y + 1.6 @ 0.07 | -0.15x + 0.28y @ 0.26x + 0.24y + 0.44 @ 0.07"
#define FERN_RECT ((FrondRect){ -5.3, 5.3, -0.3, 10.3 })

/* These lie within AROUND_UNIT_SQUARE. */
#define SQUARE FROND_TEST_SIERPINSKI "| x/2 + 1/2 @ y/2 + 1/2"
#define TURNED                                                                                     \
  "0.5x - 0.2y + 0.2 @ 0.2x + 0.5y | 0.4x + 0.55 @ 0.1x + 0.4y | 0.45x + 0.2 @ 0.5y + 0.5"
#define CURVED "x/2 + sin(3y)/10 @ y/2 | 0.4x + 0.5 @ y/2 + sin(3x)/10 | 0.4x + y^2/10 @ y/2 + 1/2"
#define PAIRED "x1/4+y2/5 @ y1/4+y2/5 | x1/4+x2/5 @ y1/4+y2/10+1/2 | x1/4+x2/10+1/2 @ y1/4+y2/5"
#define CURVED_PAIRED "x1/4 + x2 y2/8 @ y1/4 + sin(x2)/8 | x1/4 + 0.6 @ y1/4 + x1 y2/8 + 0.4"
#define SYMMETRIC "x/2 @ y/2 | 1 - y @ x"
#define HEAVY "0.9x @ 0.9y | 0.9x + 0.1 @ 0.9y | 0.9x @ 0.9y + 0.1"

/* Its turn never comes back to where it began. */
#define EVER_TURNING "x/2 @ y/2 | 0.6x - 0.8y + 0.2 @ 0.8x + 0.6y - 0.2"

#define UNIT_SQUARE ((FrondRect){ 0, 1, 0, 1 })
#define AROUND_UNIT_SQUARE ((FrondRect){ -0.107, 1.113, -0.111, 1.109 })

typedef struct
{
  FrondPoint mean;
  double xx, xy, yy;
} FrondMoments;

FrondRequest frond_test_request (FrondRect rect, int size, FrondEngine engine);

/* With a new FrondLimit. It must succeed. `report` is optional. */
FrondField *
frond_test_render (const FrondModel *model, const FrondRequest *request, FrondLimitReport *report);

FrondField *frond_test_render_step (const FrondModel *model,
                                    guint steps,
                                    FrondRequest request,
                                    FrondLimitReport *report);

/* The measure of the pixels whose centres are in `rect`. */
double frond_test_measure (const FrondField *field, FrondRect rect);
gsize frond_test_count_lit (const FrondField *field);
FrondMoments frond_test_moments (const FrondField *field);
/* Between the centres of the lit pixels of two pictures of one viewport, in the plane. */
double frond_test_hausdorff (const FrondField *a, const FrondField *b);
/* Half the L1 distance between two pictures of one size, each scaled to a total of 1, after
 * summing squares of `block` pixels. */
double frond_test_variation (const FrondField *a, const FrondField *b, int block);
void frond_test_assert_same (const FrondField *a, const FrondField *b);

/* Functions of the C library on many numbers at once, in vectors. They are within 4 units in the
 * last place of the library's own, and the same whatever vectors the processor has. Arguments that
 * are huge, tiny, infinite or NaN are passed on to the library. */
#pragma once

#include "frond-formula-program.h"
#include "frond-lanes.h"

/* For an instruction that calls a function, on `count` vectors. `results` overlaps neither `a` nor
 * `b`, and a function of one argument needs `b` only to be readable. */
void frond_quick_math_call (const FrondInstruction *call,
                            const FrondDoubles *a,
                            const FrondDoubles *b,
                            gsize count,
                            FrondDoubles *results);

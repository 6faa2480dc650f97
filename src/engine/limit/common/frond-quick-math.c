/* Each function brings its argument into a short range, and there sums Taylor's series. */

#include "frond-quick-math.h"

typedef guint64 Bits FROND_VECTOR_OF (guint64);

/* Added to a small number, this rounds it and leaves the integer in the low bits. */
#define ROUNDER 0x1.8p52
#define SIGN_BIT (G_GUINT64_CONSTANT (1) << 63)
#define MANTISSA_BITS 52
#define EXPONENT_BIAS 1023

#define ABSOLUTE(x) ((FrondDoubles) ((Bits) (x) & ~SIGN_BIT))

/* As sums. All terms but the last have 33 bits, so that multiples below 2²⁰ are exact. */
static const double half_pi[] = { 0x1.921fb5440p+0, 0x1.0b4611a60p-34, 0x1.3198a2e00p-69,
                                  0x1.b839a252049c1p-104 };
static const double ln_2[] = { 0x1.62e42fef0p-1, 0x1.473de6af278edp-34 };

/* clang-format off */
static const double sine_series[] = {
  1, -1 / 6.0, 1 / 120.0, -1 / 5040.0, 1 / 362880.0, -1 / 39916800.0, 1 / 6227020800.0,
  -1 / 1307674368000.0,
};
static const double cosine_series[] = {
  1, -1 / 2.0, 1 / 24.0, -1 / 720.0, 1 / 40320.0, -1 / 3628800.0, 1 / 479001600.0,
  -1 / 87178291200.0, 1 / 20922789888000.0,
};
static const double exp_series[] = {
  1, 1, 1 / 2.0, 1 / 6.0, 1 / 24.0, 1 / 120.0, 1 / 720.0, 1 / 5040.0, 1 / 40320.0, 1 / 362880.0,
  1 / 3628800.0, 1 / 39916800.0, 1 / 479001600.0, 1 / 6227020800.0,
};
/* Of artanh(t)/t in t², and so of arctan(t)/t in −t². */
static const double artanh_series[] = {
  1, 1 / 3.0, 1 / 5.0, 1 / 7.0, 1 / 9.0, 1 / 11.0, 1 / 13.0, 1 / 15.0, 1 / 17.0, 1 / 19.0,
  1 / 21.0, 1 / 23.0, 1 / 25.0, 1 / 27.0, 1 / 29.0, 1 / 31.0, 1 / 33.0, 1 / 35.0, 1 / 37.0,
  1 / 39.0,
};
/* clang-format on */

enum
{
  LOG_TERMS = 10,
};

/* One vector's worth of a call. */
typedef struct
{
  FrondDoubles a, b, result;
  Bits valid; /* the lanes where the method holds */
} Lanes;

typedef void (*Method) (Lanes *lanes);

/* Replaces `x` by the polynomial's value there. */
FROND_TEMPLATE void
sum_series (const double *series, int count, FrondDoubles *x)
{
  FrondDoubles sum = *x * series[count - 1];

#pragma GCC unroll 20
  for (int i = count - 2; i > 0; i--)
    sum = (sum + series[i]) * *x;
  *x = sum + series[0];
}

FROND_TEMPLATE void
find_turned_sine (Lanes *lanes, guint quarter_turns)
{
  const FrondDoubles rounded = lanes->a * (2 / G_PI) + ROUNDER, k = rounded - ROUNDER;
  const FrondDoubles r =
      lanes->a - k * half_pi[0] - k * half_pi[1] - k * half_pi[2] - k * half_pi[3];
  const Bits quadrant = (Bits) rounded + quarter_turns;
  FrondDoubles sine = r * r, cosine = sine;

  sum_series (sine_series, G_N_ELEMENTS (sine_series), &sine);
  sum_series (cosine_series, G_N_ELEMENTS (cosine_series), &cosine);
  sine = FROND_SELECT (-(quadrant & 1), cosine, sine * r);
  lanes->result = (FrondDoubles) ((Bits) sine ^ (quadrant >> 1 << 63));
  lanes->valid = (Bits) (ABSOLUTE (lanes->a) < 1e6);
}

FROND_TEMPLATE void
find_sin (Lanes *lanes)
{
  find_turned_sine (lanes, 0);
}

FROND_TEMPLATE void
find_cos (Lanes *lanes)
{
  find_turned_sine (lanes, 1);
}

FROND_TEMPLATE void
find_exp (Lanes *lanes)
{
  const FrondDoubles rounded = lanes->a * (1 / G_LN2) + ROUNDER, k = rounded - ROUNDER;
  FrondDoubles power = lanes->a - k * ln_2[0] - k * ln_2[1];

  sum_series (exp_series, G_N_ELEMENTS (exp_series), &power);
  lanes->result = (FrondDoubles) ((Bits) power + ((Bits) rounded << MANTISSA_BITS));
  lanes->valid = (Bits) (ABSOLUTE (lanes->a) < 700);
}

/* With a = 2ᵏ m and m between √½ and √2, ln m = 2 artanh((m − 1)/(m + 1)). */
FROND_TEMPLATE void
find_log (Lanes *lanes)
{
  const FrondDoubles rounder = (FrondDoubles){ 0 } + ROUNDER;
  const Bits exponent = ((Bits) (lanes->a * G_SQRT2) >> MANTISSA_BITS) - EXPONENT_BIAS;
  const FrondDoubles k = (FrondDoubles) ((Bits) rounder + exponent) - ROUNDER;
  const FrondDoubles m = (FrondDoubles) ((Bits) lanes->a - (exponent << MANTISSA_BITS));
  const FrondDoubles t = (m - 1) / (m + 1);
  FrondDoubles sum = t * t;

  sum_series (artanh_series, LOG_TERMS, &sum);
  lanes->result = k * ln_2[0] + (2 * t * sum + k * ln_2[1]);
  lanes->valid = (Bits) ((lanes->a > 1e-300) & (lanes->a < 1e300));
}

/* Reflects the point into the first octant, and measures from the nearer of its edges. */
FROND_TEMPLATE void
find_atan2 (Lanes *lanes)
{
  const FrondDoubles y = ABSOLUTE (lanes->a), x = ABSOLUTE (lanes->b);
  const FrondDoubles low = FROND_LANES_MIN (x, y), high = FROND_LANES_MAX (x, y);
  const Bits diagonal = (Bits) (low > (G_SQRT2 - 1) * high);
  const FrondDoubles t =
      FROND_SELECT (diagonal, low - high, low) / FROND_SELECT (diagonal, low + high, high);
  FrondDoubles angle = -t * t;

  sum_series (artanh_series, G_N_ELEMENTS (artanh_series), &angle);
  angle = FROND_SELECT (diagonal, angle * t + G_PI_4, angle * t);
  angle = FROND_SELECT (y > x, G_PI_2 - angle, angle);
  angle = FROND_SELECT (lanes->b < 0, G_PI - angle, angle);
  lanes->result = (FrondDoubles) ((Bits) angle | ((Bits) lanes->a & SIGN_BIT));
  lanes->valid = (Bits) ((x + y > 1e-290) & (x + y < 1e300));
}

FROND_TEMPLATE void
find_sqrt (Lanes *lanes)
{
  const FrondDoubles a = lanes->a;

  lanes->result = (FrondDoubles){ sqrt (a[0]), sqrt (a[1]), sqrt (a[2]), sqrt (a[3]) };
  lanes->valid = ~(Bits){ 0 };
}

FROND_TEMPLATE void
find_hypot (Lanes *lanes)
{
  lanes->a = lanes->a * lanes->a + lanes->b * lanes->b;
  find_sqrt (lanes);
  lanes->valid = (Bits) ((lanes->a > 1e-280) & (lanes->a < 1e300));
}

FROND_TEMPLATE void
find_nothing (Lanes *lanes)
{
  lanes->valid = (Bits){ 0 };
}

FROND_TEMPLATE void
call_each (Method method,
           const FrondInstruction *call,
           const FrondDoubles *a,
           const FrondDoubles *b,
           gsize count,
           FrondDoubles *restrict results)
{
  Bits valid = ~(Bits){ 0 };

  for (gsize i = 0; i < count; i++)
    {
      Lanes lanes = { a[i], b[i] };

      method (&lanes);
      results[i] = lanes.result;
      valid &= lanes.valid;
    }
  if (G_LIKELY (valid[0] & valid[1] & valid[2] & valid[3]))
    return;
  for (gsize i = 0; i < count; i++)
    {
      Lanes lanes = { a[i], b[i] };

      method (&lanes);
      for (int lane = 0; lane < FROND_DOUBLE_LANES; lane++)
        if (!lanes.valid[lane])
          results[i][lane] = call->op == FROND_OP_CALL_1 ? call->call_1 (a[i][lane])
                                                         : call->call_2 (a[i][lane], b[i][lane]);
    }
}

FROND_KERNEL void
frond_quick_math_call (const FrondInstruction *call,
                       const FrondDoubles *a,
                       const FrondDoubles *b,
                       gsize count,
                       FrondDoubles *results)
{
  const gboolean unary = call->op == FROND_OP_CALL_1;

  if (unary && call->call_1 == sin)
    call_each (find_sin, call, a, b, count, results);
  else if (unary && call->call_1 == cos)
    call_each (find_cos, call, a, b, count, results);
  else if (unary && call->call_1 == exp)
    call_each (find_exp, call, a, b, count, results);
  else if (unary && call->call_1 == log)
    call_each (find_log, call, a, b, count, results);
  else if (unary && call->call_1 == sqrt)
    call_each (find_sqrt, call, a, b, count, results);
  else if (!unary && call->call_2 == atan2)
    call_each (find_atan2, call, a, b, count, results);
  else if (!unary && call->call_2 == hypot)
    call_each (find_hypot, call, a, b, count, results);
  else
    call_each (find_nothing, call, a, b, count, results);
}

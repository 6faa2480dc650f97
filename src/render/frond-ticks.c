#include "frond-ticks.h"

#include "frond-number.h"

#include <float.h>

FrondTicks
frond_ticks_new (double low, double high, double most)
{
  const double slack = 1e-9;
  double least_step = (high - low) / MAX (most, 1);
  double decade = pow (10, floor (log10 (least_step)));
  double ratio = least_step / decade - slack;
  FrondTicks self = { .step = decade * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10) };
  double count;

  self.first = ceil (low / self.step - slack);
  count = floor (high / self.step + slack) - self.first + 1;
  self.count = count > 0 && count < 1e4 ? (guint) count : 0;
  return self;
}

double
frond_ticks_get_value (const FrondTicks *self, guint index)
{
  return (self->first + index) * self->step;
}

char *
frond_ticks_format (const FrondTicks *self, guint index)
{
  double value = frond_ticks_get_value (self, index);
  double digits =
      floor (log10 (MAX (fabs (value), self->step)) + 1e-9) - floor (log10 (self->step) + 1e-9) + 1;

  return frond_format_value (value, (int) digits);
}

char *
frond_format_power_of_ten (int exponent)
{
  static const char *const raised[] = { "⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹" };
  g_autofree char *digits = g_strdup_printf ("%d", exponent);
  GString *text;

  if (ABS (exponent) <= 2)
    return frond_format_value (pow (10, exponent), 1);
  text = g_string_new ("10");
  for (const char *digit = digits; *digit != '\0'; digit++)
    g_string_append (text, *digit == '-' ? "⁻" : raised[*digit - '0']);
  return g_string_free (text, FALSE);
}

double
frond_find_roundest (double low, double high)
{
  const double middle = low / 2 + high / 2;
  double power = pow (10, ceil (log10 (MAX (fabs (low), fabs (high)))));

  for (int digit = 0; digit < DBL_DIG; digit++, power /= 10)
    for (int parts = 1; parts <= 2; parts++)
      {
        /* Adding 0 turns −0 into +0. */
        const double nearest = round (middle / power * parts) * power / parts + 0.0;

        if (nearest >= low && nearest <= high)
          return nearest;
      }
  return middle;
}

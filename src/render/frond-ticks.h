/* Round numbers to mark along an axis. */
#pragma once

#include <glib.h>

/* The values (first + i) × step, for i below count. */
typedef struct
{
  double first; /* a whole number */
  double step;  /* 1, 2 or 5 times a power of ten */
  guint count;
} FrondTicks;

/* At most `most` + 1 of them, from `low` to `high`. */
FrondTicks frond_ticks_new (double low, double high, double most);

double frond_ticks_get_value (const FrondTicks *self, guint index);
/* With as many digits as tell it from its neighbours. */
char *frond_ticks_format (const FrondTicks *self, guint index);

/* Such as 10⁻³. */
char *frond_format_power_of_ten (int exponent);

/* The number from `low` to `high` that is a multiple of the largest step of 1 or 5 times a power of
 * ten. */
double frond_find_roundest (double low, double high);

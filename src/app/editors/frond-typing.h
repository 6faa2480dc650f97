/* What has been typed in a field, and where it is to go. */
#pragma once

#include "frond-system.h"

typedef struct
{
  const char *text;
  guint slot;          /* tells the fields of one owner apart */
  FrondSystem *system; /* to change: a copy of what it was before the typing began */
  FrondSpan where;     /* of a mistake; at first, all of the text */
} FrondTyping;

gboolean frond_typing_read_number (FrondTyping *typing, FrondNumber *number, GError **error);
/* Sets an error about the whole text, and returns FALSE. */
gboolean frond_typing_refuse (FrondTyping *typing, const char *message, GError **error);
/* Writes them into the map at `index`, or refuses if they are not finite. */
gboolean frond_typing_set_coefficients (FrondTyping *typing,
                                        guint index,
                                        const FrondCoefficients *coefficients,
                                        GError **error);

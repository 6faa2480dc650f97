#include "frond-aifs-functions.h"

#include <glib/gi18n-lib.h>

typedef FrondAifsValue Value;

const Value *
frond_aifs_get_constant (FrondAifsSpace *space, const char *name)
{
  static const Value empty = { FROND_AIFS_UNION };

  if (g_str_equal (name, "$pi"))
    return frond_aifs_new_number (space, G_PI);
  if (g_str_equal (name, "$i"))
    return frond_aifs_new_set (space, FROND_NO_SET);
  return g_str_equal (name, "$e") ? &empty : NULL;
}

/* A block of the matrix for each list, down the diagonal. */
static const Value *
make_blocks (FrondAifsSpace *space, const char *name, const GPtrArray *lists)
{
  const gsize n = space->dimension;
  const gboolean companion = g_str_equal (name, "$companion");
  g_autofree double *rows = g_new0 (double, n *n);
  gsize start = 0;

  for (guint k = 0; k < lists->len && start <= n; k++)
    {
      const Value *list = lists->pdata[k];
      const gsize end = list->kind == FROND_AIFS_LIST ? start + list->count : n + 1;

      for (gsize i = start; i < end && end <= n; i++)
        {
          double item = 0;

          frond_aifs_get_number (space, list->items[i - start], &item);
          rows[i * n + (companion ? end - 1 : i)] = companion ? -item : item;
          if (companion && i > start)
            rows[i * n + i - 1] = 1;
        }
      start = end;
    }
  if (start != n)
    /* Translators: %s is the name of a function */
    return frond_aifs_fail (space, FROND_ERROR_INVALID, _ ("%s takes lists with %u numbers in all"),
                            name, space->dimension);
  return frond_aifs_new_linear (space, rows);
}

static const Value *
make_exchange (FrondAifsSpace *space)
{
  const gsize n = space->dimension;
  g_autofree double *rows = g_new0 (double, n *n);

  for (gsize i = 0; i < n; i++)
    rows[i * n + n - 1 - i] = 1;
  return frond_aifs_new_linear (space, rows);
}

/* With one argument, `if` is a step, and with two it compares them. */
static const Value *
compare (FrondAifsSpace *space, const GPtrArray *arguments)
{
  double a = 0, b = 0;

  frond_aifs_get_number (space, arguments->pdata[0], &a);
  if (arguments->len == 1)
    return frond_aifs_new_number (space, a > 0);
  frond_aifs_get_number (space, arguments->pdata[1], &b);
  return frond_aifs_new_number (space, (a > b) - (a < b));
}

const Value *
frond_aifs_call (FrondAifsSpace *space, const char *name, const GPtrArray *arguments)
{
  static const struct
  {
    const char *name;
    double (*function) (double);
  } of_numbers[] = {
    { "sin", sin },     { "cos", cos },   { "tan", tan },  { "asin", asin },
    { "acos", acos },   { "atan", atan }, { "exp", exp },  { "log", log },
    { "floor", floor }, { "ceil", ceil }, { "abs", fabs }, { "sqrt", sqrt },
  };
  double number = 0;

  if (g_str_equal (name, "$companion") || g_str_equal (name, "$diagonal"))
    return make_blocks (space, name, arguments);
  if (g_str_equal (name, "$exchange") && arguments->len == 0)
    return make_exchange (space);
  if (g_str_equal (name, "if") && (arguments->len == 1 || arguments->len == 2))
    return compare (space, arguments);
  for (gsize i = 0; i < G_N_ELEMENTS (of_numbers) && arguments->len == 1; i++)
    if (g_str_equal (name, of_numbers[i].name)
        && frond_aifs_get_number (space, arguments->pdata[0], &number))
      return frond_aifs_new_number (space, of_numbers[i].function (number));
  return NULL;
}

#include "frond-library.h"

#include <string.h>

static gboolean
equal_but_for_case (const char *a, const char *b)
{
  g_autofree char *folded_a = g_utf8_casefold (a, -1);
  g_autofree char *folded_b = g_utf8_casefold (b, -1);

  return g_str_equal (folded_a, folded_b);
}

/* Fractint knows an entry by its first word. */
static gboolean
has_first_word (const char *name, const char *word)
{
  g_autofree char *first = g_strndup (name, strcspn (name, " \t(["));

  return equal_but_for_case (first, word);
}

static gboolean
equal_exactly (const char *a, const char *b)
{
  return g_str_equal (a, b);
}

typedef gboolean (*MatchFunc) (const char *name, const char *wanted);

const FrondEntry *
frond_library_find_entry (const FrondLibrary *self, const char *name)
{
  static const MatchFunc ways[] = { equal_exactly, equal_but_for_case, has_first_word };
  guint64 number;

  for (gsize way = 0; way < G_N_ELEMENTS (ways); way++)
    for (guint i = 0; i < self->n_entries; i++)
      if (ways[way](self->entries[i].name, name))
        return &self->entries[i];
  if (*name == '#' && g_ascii_string_to_unsigned (name + 1, 10, 1, self->n_entries, &number, NULL))
    return &self->entries[number - 1];
  return NULL;
}

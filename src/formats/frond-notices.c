#include "frond-notices.h"

#include "frond-sets.h"
#include "frond-size-limits.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_NOTICES = 20,
};

void
frond_notice (GPtrArray *notices, const char *format, ...)
{
  va_list arguments;

  if (notices == NULL || notices->len > MAX_NOTICES)
    return;
  if (notices->len == MAX_NOTICES)
    {
      g_ptr_array_add (notices, g_strdup (_ ("Further notices are not shown.")));
      return;
    }
  va_start (arguments, format);
  g_ptr_array_add (notices, g_strdup_vprintf (format, arguments));
  va_end (arguments);
}

void
frond_notice_sets (GPtrArray *notices, const FrondSystem *system)
{
  g_auto (GStrv) sentences = notices != NULL ? frond_system_describe_sets (system) : NULL;

  for (guint i = 0; sentences != NULL && sentences[i] != NULL; i++)
    frond_notice (notices, "%s", sentences[i]);
}

gboolean
frond_fail_at (GError **error, FrondError code, guint line, const char *format, ...)
{
  g_autofree char *cause = NULL;
  va_list arguments;

  va_start (arguments, format);
  cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  if (line == 0)
    return frond_fail (error, code, "%s", cause);
  /* Translators: %s is a sentence on what is wrong there */
  return frond_fail (error, code, _ ("Line %u: %s"), line, cause);
}

gboolean
frond_fail_too_many_maps (GError **error, guint line)
{
  return frond_fail_at (error, FROND_ERROR_TOO_LARGE, line, _ ("A system can have at most %d maps"),
                        FROND_MAX_MAPS);
}

char *
frond_list_append (char *list, guint index)
{
  g_autofree char *before = list;

  return before == NULL ? g_strdup_printf ("%u", index + 1)
                        : g_strdup_printf ("%s, %u", before, index + 1);
}

/* The syntax of .frond files. It is GKeyFile's, read here because GKeyFile gives no line numbers,
 * merges repeated groups without a word and refuses much of what people type. */
#pragma once

#include <glib.h>

typedef struct
{
  char *text;  /* the whole line, trimmed */
  char *name;  /* NULL for a comment */
  char *value; /* in `text`, with its escapes */
  guint line;
  guint column; /* of the value, from 1 */
  gboolean taken;
} FrondKey;

typedef struct
{
  char *name;
  guint line;
  GArray *keys; /* of FrondKey */
} FrondKeyGroup;

/* An array of FrondKeyGroup pointers. Keys before any header are in a group called `first`. Reading
 * goes on past a mistake, so there are groups even when `error` is set. */
GPtrArray *frond_key_file_parse (const char *text, const char *first, GError **error);

/* Compares without regard to case, spaces, "_" and "-". */
gboolean frond_key_names_match (const char *a, const char *b);

/* The lines of the group that are not taken, each ending in a newline. */
void frond_key_group_append_untaken (const FrondKeyGroup *self, GString *text);

char *frond_key_unescape (const char *value);
void frond_key_append_escaped (GString *text, const char *value);

/* The same for an item of a list, in which more characters have a meaning. */
void frond_key_append_item (GString *text, const char *item);

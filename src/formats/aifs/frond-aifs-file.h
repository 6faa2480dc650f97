/* The text of an AIFS file, cut into blocks of definitions. No expression is looked into here: a
 * parent holds search templates that mean nothing until a child overrides them. */
#pragma once

#include <glib.h>

typedef struct
{
  char *name;
  char *text; /* without comments; it may go on over further lines */
  guint line;
} FrondAifsDefinition;

typedef struct
{
  char *id, *parent; /* NULL if it has none */
  guint line;
  GArray *definitions; /* its own */
} FrondAifsBlock;

typedef struct
{
  GPtrArray *blocks;
  GHashTable *by_id;
} FrondAifsFile;

gboolean frond_aifs_recognise (const char *text);

/* `self` is to be cleared even after a failure. */
gboolean frond_aifs_file_parse (FrondAifsFile *self, const char *text, GError **error);
void frond_aifs_file_clear (FrondAifsFile *self);

/* Among its own, or NULL. */
const FrondAifsDefinition *frond_aifs_block_find (const FrondAifsBlock *self, const char *name);

/* The length of the name at `text`, which is 0 if there is none. */
gsize frond_aifs_span_name (const char *text);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FrondAifsFile, frond_aifs_file_clear)

/* The systems in a file of any format that Frond reads. Immutable once made. */
#pragma once

#include "frond-reading.h"
#include "frond-system.h"

#include <gio/gio.h>

typedef enum
{
  FROND_FORMAT_NATIVE,
  FROND_FORMAT_PNG, /* a picture that Frond exported, with its system inside */
  FROND_FORMAT_FRACTINT,
  FROND_FORMAT_GIMP,
  FROND_FORMAT_FLAME,
  FROND_FORMAT_AIFS,
  FROND_FORMAT_TABLE,
  FROND_FORMAT_FORMULAS,
} FrondFormat;

typedef struct _FrondEntry FrondEntry;

/* Has either a system, ready to draw, or a problem. */
struct _FrondEntry
{
  char *name;
  guint line; /* where it starts in its file, from 1 */
  FrondSystem *system;
  char *problem;
  GPtrArray *notices; /* sentences on what was assumed, changed or left out; never NULL */
  gboolean has_start; /* in a foreign file, which is otherwise given one */

  FrondReadingSet readings; /* those that were taken, where the text allows several */
  FrondEntry *others;       /* the entry under each other reading; these have none of their own */
  guint n_others;
  gboolean plausible; /* of one of those: it is worth showing beside the first */
};

typedef struct
{
  FrondFormat format;
  FrondEntry *entries; /* at least one */
  guint n_entries;
  GPtrArray *notices; /* on the file as a whole; never NULL */
} FrondLibrary;

/* The PNG text chunk that holds a system as .frond text. It comes before the pixels. */
#define FROND_PNG_KEYWORD "Frond System"

/* To the end, or to a little past FROND_MAX_FILE_BYTES. */
GBytes *frond_library_read_bytes (GInputStream *stream, GCancellable *cancellable, GError **error);

/* The format is told from the content. `name` is for entries that have none of their own. */
FrondLibrary *
frond_library_parse (GBytes *bytes, const char *name, GCancellable *cancellable, GError **error);
FrondLibrary *frond_library_read (GInputStream *stream,
                                  const char *name,
                                  GCancellable *cancellable,
                                  GError **error);
FrondLibrary *frond_library_load (GFile *file, GCancellable *cancellable, GError **error);
/* The first called `name`; or that in any case; or with it as first word; or the third,
 * for “#3”. */
const FrondEntry *frond_library_find_entry (const FrondLibrary *self, const char *name);
/* The entry itself or one of its others, or NULL if its text does not allow that reading. */
const FrondEntry *frond_entry_find_reading (const FrondEntry *self, FrondReading reading);
/* Fails if `file` holds several systems, which saving one there would destroy. */
gboolean frond_library_check_overwrite (GFile *file, GError **error);
FrondLibrary *frond_library_ref (const FrondLibrary *self);
void frond_library_unref (FrondLibrary *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FrondLibrary, frond_library_unref)

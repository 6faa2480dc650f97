/* Keeps a backup of a document for as long as it has unsaved work. */
#pragma once

#include "frond-backup.h"
#include "frond-banner.h"
#include "frond-document.h"

typedef struct _FrondKeeper FrondKeeper;

/* `banner` is told if the backup cannot be written. Both must outlive the keeper. */
FrondKeeper *frond_keeper_new (FrondDocument *document, FrondBanner *banner);
/* Removes the backup, unless it has been left behind. */
void frond_keeper_free (FrondKeeper *self);

/* Loads the orphan's work into the document, as unsaved, and looks after it from now on. */
void frond_keeper_adopt (FrondKeeper *self, const FrondOrphan *orphan);
/* Brings the backup up to date at once, and leaves it for the next start. */
void frond_keeper_leave_behind (FrondKeeper *self);

/* Offers the work that a crash left behind, a piece at a time. Whatever is neither recovered nor
 * discarded is offered again by the next window. */
#pragma once

#include "frond-backup.h"

#include <gtk/gtk.h>

#define FROND_TYPE_RECOVERY_BAR (frond_recovery_bar_get_type ())
G_DECLARE_FINAL_TYPE (FrondRecoveryBar, frond_recovery_bar, FROND, RECOVERY_BAR, GtkWidget)

/* Claims the orphans that no other window has. */
void frond_recovery_bar_search (FrondRecoveryBar *self);

/* The orphan on offer, for the caller to free, or NULL. The next takes its place. */
FrondOrphan *frond_recovery_bar_take (FrondRecoveryBar *self);
/* Lets go of them all. */
void frond_recovery_bar_clear (FrondRecoveryBar *self);

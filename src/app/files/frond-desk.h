/* The body of a window: the work itself, or a gallery in its place, under any offer to recover.
 *
 * Signals:
 *   chosen (const FrondEntry *)    a usable entry was picked in a gallery
 * Properties, notified on change:
 *   examples (boolean)             whether the examples are on show
 *   has-library (boolean)          read-only */
#pragma once

#include "frond-gallery-view.h"
#include "frond-recovery-bar.h"

#define FROND_TYPE_DESK (frond_desk_get_type ())
G_DECLARE_FINAL_TYPE (FrondDesk, frond_desk, FROND, DESK, GtkWidget)

/* `focus` is the part of `work` that takes the keyboard when a gallery closes. */
FrondDesk *frond_desk_new (GtkWidget *work, GtkWidget *focus);

FrondRecoveryBar *frond_desk_get_recovery_bar (FrondDesk *self);

/* Replaces the library before, and returns its gallery. */
FrondGalleryView *
frond_desk_set_library (FrondDesk *self, const FrondLibrary *library, const char *title);

/* Each gallery comes back as it was left. Without a library, the second does nothing. */
void frond_desk_show_work (FrondDesk *self);
void frond_desk_show_library (FrondDesk *self);

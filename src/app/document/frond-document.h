/* The system in a window, with its history and its selection. It knows no widget.
 *
 * Every edit has one form: copy the system, change the copy, commit it.
 *
 * Signals:
 *   changed    the system is another, by an edit, an undo, a load or a change of look
 *   replaced   after "changed", when that was a load: it is other work altogether
 * Properties, all read-only and notified on change:
 *   selected (uint), can-undo, can-redo, modified, dragging (booleans), file (GFile) */
#pragma once

#include "frond-system.h"

#include <gio/gio.h>

#define FROND_TYPE_DOCUMENT (frond_document_get_type ())
G_DECLARE_FINAL_TYPE (FrondDocument, frond_document, FROND, DOCUMENT, GObject)

FrondDocument *frond_document_new (const FrondSystem *system);

/* Lasts until the next change; take a reference to keep it. */
const FrondSystem *frond_document_get_system (FrondDocument *self);

/* Starts afresh, with no history. `file` is where Save writes: a .frond file, or NULL. */
void frond_document_load (FrondDocument *self, const FrondSystem *system, GFile *file);

/* A copy of the system to change and commit. */
FrondSystem *frond_document_edit (FrondDocument *self);
/* Makes it the system, as one step of the history, unless nothing differs. Takes a reference.
 * Commits in a row with one `merge_key` (typing in a field, say) are one step; NULL
 * never merges. */
void
frond_document_commit (FrondDocument *self, const FrondSystem *system, gconstpointer merge_key);
/* A copy of the system as it was before the current drag, or row of commits with `merge_key`. Edits
 * that start from it leave no trace of the values that they passed through. */
FrondSystem *frond_document_edit_again (FrondDocument *self, gconstpointer merge_key);
/* Ends a row: the next commit is a step of its own, whatever its key. */
void frond_document_end_merge (FrondDocument *self);

/* All commits between these two are one step, and the picture may be cheaper meanwhile. Ending
 * with `keep` FALSE puts back the system that the drag began with. An undo, a redo or a load
 * cuts a drag short, so whoever drags must check that it is still going on. */
void frond_document_begin_drag (FrondDocument *self);
void frond_document_end_drag (FrondDocument *self, gboolean keep);
gboolean frond_document_is_dragging (FrondDocument *self);

/* Looks are saved, but are no edits: they add no step, outlast an undo, and leave "modified" be. */
void frond_document_set_look (FrondDocument *self, const FrondLook *look);

gboolean frond_document_can_undo (FrondDocument *self);
gboolean frond_document_can_redo (FrondDocument *self);
/* How many steps can be undone. */
guint frond_document_count_steps (FrondDocument *self);
void frond_document_undo (FrondDocument *self);
void frond_document_redo (FrondDocument *self);
void frond_document_forget_history (FrondDocument *self);

/* The index of a map that exists, or FROND_NO_MAP. It follows its map through edits and undos. */
guint frond_document_get_selected (FrondDocument *self);
void frond_document_select (FrondDocument *self, guint index);

GFile *frond_document_get_file (FrondDocument *self);
gboolean frond_document_is_modified (FrondDocument *self);
/* Records that `file` now holds `saved`, which may be older than the current system. With `saved`
 * NULL, the work counts as unsaved whatever it is. */
void frond_document_mark_saved (FrondDocument *self, const FrondSystem *saved, GFile *file);

/* Where `map`, of another revision, stands unchanged in `system`; or FROND_NO_MAP. */
guint frond_system_find_map (const FrondSystem *system, const FrondMap *map);

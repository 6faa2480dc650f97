/* A window's Save and Save As, and the question that comes before unsaved work is given up. */
#pragma once

#include "frond-window.h"

typedef struct _FrondSaver FrondSaver;

typedef void (*FrondSecuredFunc) (gpointer data);

FrondSaver *frond_saver_new (FrondWindow *window);
void frond_saver_free (FrondSaver *self);

void frond_saver_save (FrondSaver *self);
void frond_saver_save_as (FrondSaver *self);

/* Whether there is neither unsaved work nor a save under way. */
gboolean frond_saver_is_secure (FrondSaver *self);
/* Calls `secured`, perhaps at once, when the work is saved or the user has given it up. It is never
 * called if the user cancels, if the save fails, or after a later request. It may free
 * the saver. */
void frond_saver_secure (FrondSaver *self, FrondSecuredFunc secured, gpointer data);
